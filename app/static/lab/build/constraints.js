// Moving a point of a sketch while locked lengths hold, and each slide stays on the side that it runs along.

import { bearing, between, distance, dot, minus, polar, towards } from "../vectors.js";
import { GROUND, lockOf, pairsOf, placesOf, sidesOf } from "./sketch.js";

const MOST_ROUNDS = 3000;
// Shares of a length: to count as on a line, and to count as settled.
const ON_LINE = 1e-6;
const SETTLED = 1e-12;

/** How far a place is to the left of the line through two others. */
export const offsetFrom = ([from, to], place) => dot(minus(place, from), polar(1, bearing(from, to) + 90));

export const ontoLine = (ends, place) => towards(place, bearing(...ends) + 90, -offsetFrom(ends, place));

/** For each slide, the two points of its guide that its line passes through, if there are two. */
function railsOf(sketch) {
  return sketch.slides.map(({ point, on, angle }) => {
    const line = [sketch.points[point], towards(sketch.points[point], angle, 1)];
    return pairsOf(on === GROUND ? [] : sketch.links[on]).find((ends) => {
      const places = placesOf(sketch, ends);
      return places.every((end) => Math.abs(offsetFrom(line, end)) < ON_LINE * distance(...places));
    });
  });
}

/** Tells whether the point could go there, or near there. If not, the sketch is no use afterwards. */
export function movePoint(sketch, point, place, rails = railsOf(sketch)) {
  const before = structuredClone(sketch);
  // First the others give way. If they cannot, the point does too.
  const isMet = [[...sketch.ground, point], sketch.ground].some((held) => {
    sketch.points = { ...before.points, [point]: place };
    return relax(sketch, rails, (name) => !held.includes(name));
  });
  sketch.slides.forEach((slide, index) => {
    const side = rails[index] ?? (slide.on !== GROUND && sidesOf(sketch, slide.on)[0]);
    if (side) slide.angle += bearing(...placesOf(sketch, side)) - bearing(...placesOf(before, side));
  });
  return isMet;
}

/** A length that is typed is locked, or typing the next would undo it. */
export function setLength(sketch, ends, length) {
  const [from, to] = sketch.ground.includes(ends[1]) ? ends.toReversed() : ends;
  setLock(sketch, ends, length);
  const [start, end] = placesOf(sketch, [from, to]);
  return movePoint(sketch, to, towards(start, bearing(start, end), length));
}

/** A length of null unlocks. */
export function setLock(sketch, ends, length) {
  const old = lockOf(sketch, ends);
  sketch.locks = [...sketch.locks.filter((lock) => lock !== old), ...(length ? [[...ends, length]] : [])];
}

/** The guide's side is brought into line with the point. */
export function addSlideAlong(sketch, point, on, side) {
  const rails = [...railsOf(sketch), side];
  sketch.slides.push({ point, on, angle: bearing(...placesOf(sketch, side)) });
  return movePoint(sketch, point, sketch.points[point], rails);
}

/** Mends each constraint in turn, until none needs it. */
function relax(sketch, rails, isFree) {
  const menders = [
    ...sketch.locks.map((lock) => () => keepLength(sketch.points, lock, isFree)),
    ...rails.flatMap((ends, n) =>
      ends ? [() => keepInLine(sketch.points, sketch.slides[n].point, ends, isFree)] : [],
    ),
  ];
  for (let round = 0; round < MOST_ROUNDS; round++)
    if (menders.map((mend) => mend()).every((miss) => miss < SETTLED)) return true;
  return false;
}

function keepLength(points, [a, b, length], isFree) {
  const [from, to] = [points[a], points[b]];
  const excess = 1 - length / distance(from, to);
  const share = excess / (isFree(a) + isFree(b));
  if (isFree(a)) points[a] = between(from, to, share);
  if (isFree(b)) points[b] = between(to, from, share);
  return Math.abs(excess);
}

/** A free point steps onto the line. A held one swings the line to it. */
function keepInLine(points, point, ends, isFree) {
  const line = ends.map((end) => points[end]);
  const miss = Math.abs(offsetFrom(line, points[point])) / distance(...line);
  const swung = ends.findLast(isFree);
  if (isFree(point)) points[point] = ontoLine(line, points[point]);
  else if (swung && miss >= SETTLED) {
    const centre = points[ends.find((end) => end !== swung)];
    const side = Math.sign(dot(minus(points[swung], centre), minus(points[point], centre))) || 1;
    points[swung] = towards(centre, bearing(centre, points[point]), side * distance(...line));
  }
  return miss;
}
