// What each tool does with the places that are picked, by finger, mouse or keyboard alike.
//
// A pick is {place}, with `point` if it is on one, or else `link` and `side` if it is on a link.

import { bearing, distance, distanceToSegment, edges, signed } from "../vectors.js";
import { addSlideAlong, offsetFrom, ontoLine } from "./constraints.js";
import { GROUND, addLink, addPoint, linksAt, placesOf, remove, setPivot, sidesOf } from "./sketch.js";

const SNAP_DEGREES = 15;
// A point further from a link's side than this share of it is meant to slide across that side.
const ACROSS = 0.3;

/** `snapped(place)` is the place on the grid. Links that hold the point `besides` are passed over. */
export function pickAt(sketch, place, reach, snapped, besides = null) {
  const nearest = (all, most) => all.filter(({ gap }) => gap <= most).sort((a, b) => a.gap - b.gap)[0];
  const points = Object.entries(sketch.points).map(([point, at]) => ({
    point,
    place: at,
    gap: distance(at, place),
  }));
  const links = Object.keys(sketch.links).filter((link) => !sketch.links[link].includes(besides));
  const sides = links.flatMap((link) =>
    sidesOf(sketch, link).map((side) => {
      const ends = placesOf(sketch, side);
      return { link, side, place: ontoLine(ends, snapped(place)), gap: distanceToSegment(place, ends) };
    }),
  );
  const plate = links.find((link) => encloses(placesOf(sketch, sketch.links[link]), place));
  const inside = plate && { link: plate, side: sidesOf(sketch, plate)[0] };
  return (
    nearest(points, reach / 0.6) ??
    nearest(sides, reach * 0.7) ??
    points.find((each) => !distance(each.place, snapped(place))) ?? { ...inside, place: snapped(place) }
  );
}

function encloses(corners, place) {
  const turns = edges(corners).map(([from, to]) => signed(bearing(place, to) - bearing(place, from)));
  return corners.length > 2 && Math.abs(turns.reduce((sum, turn) => sum + turn)) > 180;
}

const pointFor = (sketch, { point, place, link }) => point ?? addPoint(sketch, place, link);

/** The first link of all starts at a pivot, which nearly every linkage needs. */
function drawLink(sketch, picks) {
  const isFirst = !Object.keys(sketch.points).length;
  const points = picks.map((pick, index) =>
    isFirst && !index ? setPivot(sketch, pointFor(sketch, pick), true) : pointFor(sketch, pick),
  );
  return { link: addLink(sketch, points) };
}

function drawSlide(sketch, [block, guide], snaps) {
  const point = pointFor(sketch, block);
  const part = { slide: sketch.slides.length };
  const add = (on, angle) => sketch.slides.push({ point, on, angle }) && part;
  const angle = distance(block.place, guide.place) ? bearing(guide.place, block.place) : 0;
  if (guide.point && guide.point !== point && !linksAt(sketch, point).some((link) => sketch.links[link].includes(guide.point)))
    return add(addLink(sketch, [guide.point]), angle);
  if (!guide.link || guide.link === block.link) {
    const rounded = snaps ? SNAP_DEGREES * Math.round(angle / SNAP_DEGREES) : angle;
    return add(GROUND, signed(2 * rounded) / 2);
  }
  const ends = placesOf(sketch, guide.side);
  if (Math.abs(offsetFrom(ends, block.place)) > ACROSS * distance(...ends))
    return add(guide.link, bearing(...ends) + 90);
  return addSlideAlong(sketch, point, guide.link, guide.side) && part;
}

const isApart = (pick, earlier) => earlier.every(({ place }) => distance(place, pick.place) > 0);

/** Each takes so many `picks`, if it `takes` them, and then `acts` on the sketch. That gives the part to select,
 *  or false if the locks forbid it. */
export const TOOLS = {
  move: { picks: 1 },
  link: { picks: 2, takes: isApart, acts: drawLink },
  plate: { picks: 3, takes: isApart, acts: drawLink },
  pivot: {
    picks: 1,
    acts: (sketch, [pick]) => ({
      point: setPivot(sketch, pointFor(sketch, pick), !sketch.ground.includes(pick.point)),
    }),
  },
  slide: {
    picks: 2,
    takes: ({ point, link }, earlier) => earlier.length || point || link,
    acts: drawSlide,
  },
  point: {
    picks: 2,
    takes: ({ link }, earlier) => earlier.length || link,
    acts(sketch, [{ link }, { point, place }]) {
      if (point && !sketch.links[link].includes(point)) sketch.links[link].push(point);
      return { point: point ?? addPoint(sketch, place, link, true) };
    },
  },
  erase: {
    picks: 1,
    takes: ({ point, link }) => point || link,
    acts(sketch, [{ point, link }]) {
      const slide = sketch.slides.findLastIndex((each) => each.point === point);
      remove(sketch, slide < 0 ? { point, link } : { slide });
      return null;
    },
  },
};
