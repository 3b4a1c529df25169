// What a sketch amounts to: its mobility, what it lacks, the solver's JSON and a pose to draw.

import { slideNames } from "../mechanism.js";
import { page, say } from "../page.js";
import { boxAround, distance, dot, minus, polar, signed, towards, turned, wrapped } from "../vectors.js";
import { GROUND, headingOf, linksAt, slidesOn } from "./sketch.js";

const FIGURES = 9;

const eachOf = (names, value) => Object.fromEntries(names.map((name) => [name, value(name)]));
const bodiesAt = (sketch, point) => linksAt(sketch, point).length + sketch.ground.includes(point);
const isJoint = (sketch, point) =>
  bodiesAt(sketch, point) > 1 || sketch.slides.some((slide) => slide.point === point);

/** Grübler's count as a textbook makes it: a slide's block is a link, with a pin and a slide. */
export function mobilityOf(sketch) {
  const pins = Object.keys(sketch.points).reduce((sum, point) => sum + bodiesAt(sketch, point) - 1, 0);
  const n = 1 + Object.keys(sketch.links).length + sketch.slides.length;
  const j = pins + 2 * sketch.slides.length;
  return { n, j, mobility: 3 * (n - 1) - 2 * j };
}

/** The first thing that keeps it from running, as far as counting can tell. Empty if there is none. */
export function lackOf(sketch) {
  const links = Object.keys(sketch.links);
  const { mobility } = mobilityOf(sketch);
  if (!links.length) return say("lacksLinks");
  if (!sketch.ground.some((point) => isJoint(sketch, point)) && !slidesOn(sketch, GROUND).length)
    return say("lacksGround");
  for (const link of links) {
    const loose = sketch.links[link].filter((point) => !isJoint(sketch, point));
    if (sketch.links[link].length - loose.length + slidesOn(sketch, link).length < 2)
      return say("lacksJoint", { link, point: loose[0] });
  }
  if (mobility > 1) return say("tooFree", { mobility });
  return mobility < 1 ? say("tooStiff") : "";
}

export function sizeOf(sketch) {
  const places = Object.values(sketch.points);
  return (places.length && distance(...boxAround(places))) || 1;
}

/** Each link's frame starts at its first point. */
export function mechanismOf(sketch) {
  const decimals = Math.max(0, Math.min(FIGURES - Math.ceil(Math.log10(sizeOf(sketch))), 100));
  const length = (value) => Number(value.toFixed(decimals)) + 0;
  const degrees = (angle) => Number(angle.toFixed(FIGURES - 2)) + 0;
  const heading = (body) => (body === GROUND ? 0 : headingOf(sketch, body));
  const local = (body, point) => {
    const origin = (body !== GROUND && sketch.points[sketch.links[body][0]]) || [0, 0];
    return turned(minus(sketch.points[point], origin), -heading(body));
  };
  const pointsOf = (body, names) => eachOf(names, (point) => local(body, point).map(length));
  const travels = [];
  const sliders = sketch.slides.map((slide) => {
    const [place, angle] = [local(slide.on, slide.point), signed(slide.angle - heading(slide.on))];
    travels.push(dot(place, polar(1, angle)));
    return { ...slide, through: towards(place, angle, -travels.at(-1)).map(length), angle: degrees(angle) };
  });
  const { link, slider, omega, alpha } = sketch.input;
  return {
    type: "linkage",
    ground: pointsOf(GROUND, sketch.ground),
    links: eachOf(Object.keys(sketch.links), (name) => pointsOf(name, sketch.links[name])),
    ...(sliders.length && { sliders }),
    input: link
      ? { link, theta: degrees(wrapped(heading(link))) % 360, omega, alpha }
      : { slider, s: length(travels[slideNames(sliders).indexOf(slider)]), v: omega, a: alpha },
    ...loadingOf(sketch),
  };
}

/** The masses and loads that it was opened with, while the parts that they name remain. */
function loadingOf({ loading, links, slides }) {
  if (!loading) return {};
  const blocks = slideNames(slides).map((name, index) => [`block ${name}`, [slides[index].point]]);
  const bodies = { ...links, ...Object.fromEntries(blocks) };
  const remains = (body, point) => bodies[body] && (typeof point !== "string" || bodies[body].includes(point));
  const masses = Object.entries(loading.masses).filter(([body, { centre }]) => remains(body, centre));
  const loads = loading.loads.filter(({ link, point }) => remains(link, point));
  return { masses: Object.fromEntries(masses), loads, gravity: loading.gravity };
}

export function colourOf(sketch, link) {
  const names = Object.keys(sketch.links);
  const isNumbered = names.every((name) => page.colours.includes(name));
  return isNumbered ? link : page.colours[names.indexOf(link) % page.colours.length];
}

/** In the shapes that a cycle and its poses have, so that the same code draws both. */
export function drawingOf(sketch) {
  const links = Object.keys(sketch.links);
  const angles = eachOf(links, (link) => headingOf(sketch, link));
  const skeleton = {
    ground: sketch.ground,
    links: links.map((name) => ({ name, points: sketch.links[name], colour: colourOf(sketch, name) })),
    input: sketch.input.link,
    sliders: sketch.slides.map((slide) => ({ ...slide, angle: slide.angle - (angles[slide.on] ?? 0) })),
    tracers: Object.keys(sketch.points).filter((point) => !isJoint(sketch, point)),
  };
  return [
    { skeleton, mechanism: { type: "linkage" } },
    { points: sketch.points, angles },
  ];
}
