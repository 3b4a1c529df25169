// A drawing of a linkage, which need not run yet. Each function here changes the sketch that it is given.
//
// `points` holds every place on the paper. `ground` and each of `links` list their points, and a point on
// several is a pin. A slide is {point, on, angle}: its line passes through its point, at that angle from +x.
// A lock is [point, point, length].

import { slideNames } from "../mechanism.js";
import { bearing, between, distance, edges, towards } from "../vectors.js";

export const GROUND = "ground";
const JOINT_LETTERS = [..."ABCDEFGHJKLMN"];
const TRACER_LETTERS = [..."PQRSTUVW"];

export const emptySketch = () => ({
  points: {},
  ground: [],
  links: {},
  slides: [],
  locks: [],
  input: { omega: 10, alpha: 0 },
});

export const linksAt = (sketch, point) =>
  Object.keys(sketch.links).filter((link) => sketch.links[link].includes(point));

export const slidesOn = (sketch, link) => sketch.slides.filter((slide) => slide.on === link);

export const pairsOf = (names) => names.flatMap((one, index) => names.slice(index + 1).map((b) => [one, b]));

export const lockOf = (sketch, ends) => sketch.locks.find(([a, b]) => ends.includes(a) && ends.includes(b));

export const placesOf = (sketch, names) => names.map((name) => sketch.points[name]);

/** The lines by which a link is drawn, each as two points. A bare guide reaches to what slides on it. */
export function sidesOf(sketch, link) {
  const points = sketch.links[link];
  return points.length === 1 ? slidesOn(sketch, link).map(({ point }) => [points[0], point]) : edges(points);
}

/** The angle of a link's own x axis: from its first point to its second, or else along its guide. */
export function headingOf(sketch, link) {
  const [first, second] = placesOf(sketch, sketch.links[link]);
  return second && distance(first, second) ? bearing(first, second) : (slidesOn(sketch, link)[0]?.angle ?? 0);
}

/** What could drive it: each link on one pivot, then each slide. */
export function inputsOf(sketch) {
  const pivots = (link) => sketch.links[link].filter((point) => sketch.ground.includes(point));
  const cranks = Object.keys(sketch.links).filter((link) => pivots(link).length === 1);
  return [...cranks.map((link) => ({ link })), ...slideNames(sketch.slides).map((slider) => ({ slider }))];
}

function freeName(taken, names, prefix) {
  const name = names.find((each) => !Object.hasOwn(taken, each));
  for (let number = 2; !name; number++) if (!Object.hasOwn(taken, prefix + number)) return prefix + number;
  return name;
}

export function addPoint(sketch, place, link = null, isTracer = false) {
  const name = freeName(sketch.points, isTracer ? TRACER_LETTERS : JOINT_LETTERS, "P");
  sketch.points[name] = place;
  if (link) sketch.links[link].push(name);
  return name;
}

/** A link is measured from its pivot, so that comes first. */
export function addLink(sketch, points) {
  const name = freeName(sketch.links, [], "");
  const isFree = (point) => !sketch.ground.includes(point);
  sketch.links[name] = [...points].sort((one, other) => isFree(one) - isFree(other));
  return name;
}

/** Gives the point's new name, which for a pivot is O with its link's number. */
export function setPivot(sketch, point, isFixed) {
  const links = linksAt(sketch, point);
  sketch.ground = [...sketch.ground.filter((each) => each !== point), ...(isFixed ? [point] : [])];
  for (const link of isFixed ? links : [])
    sketch.links[link] = [point, ...sketch.links[link].filter((each) => each !== point)];
  const numbered = links.filter((link) => /^\d+$/.test(link)).map((link) => `O${link}`);
  const name = isFixed ? freeName(sketch.points, numbered, "O") : freeName(sketch.points, JOINT_LETTERS, "P");
  const renamed = Object.entries(sketch.points).map(([each, place]) => [each === point ? name : each, place]);
  sketch.points = Object.fromEntries(renamed);
  merge(sketch, point, name);
  return name;
}

/** One pin takes the place of two points. */
export function merge(sketch, point, into) {
  const renamed = (name) => (name === point ? into : name);
  const once = (names) => [...new Set(names.map(renamed))];
  sketch.ground = once(sketch.ground);
  for (const link in sketch.links) sketch.links[link] = once(sketch.links[link]);
  for (const slide of sketch.slides) slide.point = renamed(slide.point);
  sketch.locks = sketch.locks.map(([a, b, length]) => [renamed(a), renamed(b), length]);
  sketch.input.slider &&= renamed(sketch.input.slider);
  delete sketch.points[point];
}

/** The link comes off the pin with an end of its own, a little way back. */
export function unpin(sketch, point, link) {
  const points = sketch.links[link];
  const place = sketch.points[point];
  const other = sketch.points[points.find((each) => each !== point)];
  const end = other ? between(place, other, 0.2) : towards(place, headingOf(sketch, link), 1);
  points[points.indexOf(point)] = addPoint(sketch, end);
}

export function remove(sketch, { point, link, slide }) {
  if (slide !== undefined) sketch.slides.splice(slide, 1);
  if (link) delete sketch.links[link];
  if (!point) return;
  sketch.ground = sketch.ground.filter((each) => each !== point);
  for (const name in sketch.links) sketch.links[name] = sketch.links[name].filter((each) => each !== point);
}

/** Drops whatever a change has left with nothing to hold, and keeps an input chosen. */
export function tidy(sketch) {
  const bodies = () => [sketch.ground, ...Object.values(sketch.links)];
  const isHeld = (point) => bodies().some((points) => points.includes(point));
  for (let parts = Infinity; parts > sketch.slides.length + bodies().length; ) {
    parts = sketch.slides.length + bodies().length;
    sketch.slides = sketch.slides.filter(({ point, on }) => {
      const guide = on === GROUND ? sketch.ground : sketch.links[on];
      return guide && !guide.includes(point) && isHeld(point);
    });
    for (const [link, points] of Object.entries(sketch.links))
      if (points.length + slidesOn(sketch, link).length < 2) delete sketch.links[link];
  }
  for (const point in sketch.points) if (!isHeld(point)) delete sketch.points[point];
  sketch.locks = sketch.locks.filter(
    ([a, b]) => a !== b && bodies().some((points) => points.includes(a) && points.includes(b)),
  );
  const { link, slider, ...rates } = sketch.input;
  const inputs = inputsOf(sketch);
  const chosen = inputs.find((each) => each.link === link && each.slider === slider);
  sketch.input = { ...rates, ...(chosen ?? inputs.find((each) => each.link) ?? inputs[0]) };
}
