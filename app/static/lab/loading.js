// The masses and loads in a mechanism's JSON, and the units in which the page shows them.

import { slideNames } from "./mechanism.js";
import { say } from "./page.js";
import { minus, plus, times, turned } from "./vectors.js";

// The solver needs consistent units, which here are N or lbf, seconds and the chosen length.
// `per` turns the solver's masses, inertias and torques into the units shown.
const labelled = (length, force, mass, torque, inertia, power) => ({ length, force, mass, torque, inertia, power });
const metric = (length, inMetre) => ({
  ...labelled(length, "N", "kg", "N·m", "kg·m²", "W"),
  per: { mass: inMetre, inertia: 1 / inMetre, torque: 1 / inMetre },
  g: 9.81 * inMetre,
});
const SYSTEMS = {
  m: metric("m", 1),
  cm: metric("cm", 100),
  mm: metric("mm", 1000),
  in: {
    ...labelled("in", "lbf", "lb", "lbf·in", "lb·in²", "lbf·in/s"),
    per: { mass: 386.09, inertia: 386.09, torque: 1 },
    g: 386.09,
  },
  any: { per: { mass: 1, inertia: 1, torque: 1 }, g: 9.81 },
};

/** A mechanism that arrives loaded, and does not say in which units, is shown without any. */
export function unitsOf({ values }, { forces }) {
  const name = Object.hasOwn(SYSTEMS, values.units) ? values.units : forces ? "any" : "m";
  return { name, ...SYSTEMS[name] };
}

export const withUnit = (text, unit) => (unit ? `${text} (${unit})` : text);

/** The links, and then the slides' blocks. */
export function bodiesOf({ skeleton, blocks }) {
  const blockOf = ({ name, point }) => ({ name: blocks[name], points: [point], slide: name });
  return [...skeleton.links, ...skeleton.sliders.map(blockOf)];
}

export function bodyName(cycle, name) {
  const { slide } = bodiesOf(cycle).find((body) => body.name === name) ?? {};
  if (name === "ground") return say("ground");
  return slide ? say("blockAt", { name: slide }) : say("linkNamed", { name });
}

/** With each block's mass and loads under the block's name, however the JSON gave them. */
export function plainLoading(mechanism, blocks) {
  const masses = { ...mechanism.masses };
  const names = slideNames(mechanism.sliders ?? []);
  const sliders = mechanism.sliders?.map(({ mass = 0, inertia = 0, ...slider }, index) => {
    if (mass || inertia) masses[blocks[names[index]]] = { mass, inertia };
    return slider;
  });
  const loads = (mechanism.loads ?? []).map(({ slider, ...load }) => ({ link: blocks[slider], ...load }));
  return { ...mechanism, sliders, masses, loads };
}

const firstPlace = ({ links }, { name, points }) => links?.[name]?.[points[0]] ?? [0, 0];

/** In a link's own frame: a named point, or else the middle of all its points. */
export function inFrame(mechanism, link, pose, point) {
  const places = (point ? [point] : link.points).map((name) => pose.points[name]);
  const arm = minus(times(places.reduce(plus), 1 / places.length), pose.points[link.points[0]]);
  const place = plus(firstPlace(mechanism, link), turned(arm, -pose.angles[link.name]));
  return place.map((value) => Number(value.toFixed(6)));
}

/** Where a body's centre of mass lies in a pose. */
export function centreOf(mechanism, body, pose, centre = [0, 0]) {
  if (typeof centre === "string") return pose.points[centre];
  const arm = turned(minus(centre, firstPlace(mechanism, body)), pose.angles[body.name] ?? 0);
  return plus(pose.points[body.points[0]], body.slide ? [0, 0] : arm);
}
