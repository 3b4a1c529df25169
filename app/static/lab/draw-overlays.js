// What can be drawn over a linkage: curves, angles, arrows and instant centres.

import { pairAt } from "./cycle.js";
import { onScreen } from "./draw-linkage.js";
import { GAP } from "./layer.js";
import { bearing, between, distance, isPlace, plus, signed, times, towards, wrapped } from "./vectors.js";

const ARC_RADIUS = 24;
const ARROW_SHARE = 0.22;
const ARROW_MARGIN = 1 / 14;
const EDGE = 8;
const arrowScales = new WeakMap();

export function drawCurves(layer, { camera }, cycle, names, withTwin) {
  for (const name of names) {
    const { links, ground } = cycle.skeleton;
    const holders = links.filter((link) => link.points.includes(name));
    const { colour } =
      holders.find((link) => link.points.some((point) => ground.includes(point))) ?? holders[0];
    const style = cycle.skeleton.tracers.includes(name) ? "curve" : "curve faint";
    if (withTwin && cycle.twin) {
      layer.line(cycle.path(name, cycle.twin).map(camera.toScreen), `${style} twin link-${colour}`);
    }
    layer.line(cycle.path(name).map(camera.toScreen), `${style} link-${colour}`);
  }
}

/** A ray at each input angle where the linkage locks. */
export function drawToggles(layer, { camera }, { skeleton }, pose, toggles) {
  const input = skeleton.links.find((link) => link.name === skeleton.input);
  const pivot = input.points.find((name) => skeleton.ground.includes(name));
  const centre = camera.toScreen(pose.points[pivot]);
  const reach = Math.max(
    30,
    ...input.points.map((name) => distance(centre, camera.toScreen(pose.points[name]))),
  );
  for (const angle of toggles)
    layer.line([centre, towards(centre, -angle, reach + 12)], `limit link-${input.colour}`);
}

export function drawAngles(layer, { camera, labels }, { skeleton, mechanism }, pose) {
  const at = onScreen(pose.points, camera);
  const isFourBar = mechanism.type === "four-bar";
  const all = isFourBar || mechanism.type === "slider-crank";
  for (const { name, points, colour } of skeleton.links.filter(
    (link) => all || link.name === skeleton.input,
  )) {
    const centre = at[points.find((point) => skeleton.ground.includes(point)) ?? points[0]];
    const angle =
      mechanism.type === "linkage"
        ? pose.angles[name]
        : bearing(pose.points[points[0]], pose.points[points[1]]);
    const symbol = mechanism.type === "stephenson-1" ? ["φ", ""] : ["θ", name];
    const reference = [centre, towards(centre, 0, ARC_RADIUS + 10)];
    layer.line(reference, "reference");
    labels.avoid(...reference);
    const curve = drawArc(layer, labels, symbol, centre, 0, wrapped(angle), `link-${colour}`);
    layer.line(wrapped(angle) > 28 ? arrowhead(curve.at(-3), curve.at(-2), 7) : [], `head link-${colour}`);
  }
  if (!isFourBar) return;
  const { A, B, O4 } = pose.points;
  const opening = signed(bearing(B, A) - bearing(B, O4));
  const isAcute = Math.abs(opening) <= 90;
  // The acute angle of an obtuse corner lies between the output and the coupler's extension.
  layer.line(isAcute ? [] : [at.B, towards(at.B, -bearing(A, B), ARC_RADIUS + 10)], "reference");
  drawArc(
    layer,
    labels,
    ["μ", ""],
    at.B,
    bearing(B, O4),
    isAcute ? opening : signed(opening + 180),
    "link-1",
  );
}

function drawArc(layer, labels, symbol, centre, from, sweep, style) {
  const on = (share, radius = ARC_RADIUS) => towards(centre, -(from + sweep * share), radius);
  const pieces = Math.ceil(Math.abs(sweep) / 7) + 2;
  const curve = Array.from({ length: pieces + 1 }, (_, index) => on(index / pieces));
  layer.line(curve, `arc ${style}`);
  for (let index = 0; index <= pieces; index += 3) labels.avoid(curve[index]);
  const places = [15, 25].flatMap((gap) =>
    [0.5, 0.3, 0.7, 0.15, 0.85].map((share) => on(share, ARC_RADIUS + gap)),
  );
  labels.at(`arc ${symbol}`, symbol, places, style);
  return curve;
}

/** `letter` is "v" or "a". Each kind has one scale for the whole cycle. */
export function drawArrows(layer, { camera, labels }, cycle, { points }, position, letter) {
  const [frame, share] = cycle.locate(position);
  const style = letter === "v" ? "velocity" : "acceleration";
  const shafts = [];
  const heads = [];
  for (const name of cycle.movingPoints) {
    const ends = [frame, frame + 1].map((each) => pairAt(cycle.motion.points[name], each, letter));
    const arrow = times(share ? between(...ends, share) : ends[0], arrowScale(cycle, letter));
    const shortened = times(arrow, Math.min(1, cycle.size / distance(arrow)));
    const [tail, tip] = [points[name], plus(points[name], shortened)].map(camera.toScreen);
    const shows = distance(tail, tip) > 8;
    labels.around(`${letter} ${name}`, [letter, name], shows ? tip : GAP, style, 15);
    if (!shows) continue;
    shafts.push(tail, towards(tip, bearing(tip, tail), 8), GAP);
    heads.push(...arrowhead(tail, tip, 10), GAP);
    labels.avoid(tail, tip);
  }
  layer.line(shafts, `vector ${style}`);
  layer.line(heads, `head ${style}`);
}

export const arrowhead = (from, tip, size) => [
  tip,
  ...[-20, 20].map((side) => towards(tip, bearing(tip, from) + side, size)),
];

function arrowScale(cycle, letter) {
  if (!arrowScales.has(cycle)) {
    const usual = (prefix) =>
      cycle.movingPoints.map((name) =>
        cycle.usualSize(
          cycle.frames.map((frame) => distance(pairAt(cycle.motion.points[name], frame, prefix))),
          ARROW_MARGIN,
        ),
      );
    const scale = (prefix) => (ARROW_SHARE * cycle.size) / Math.max(...usual(prefix));
    arrowScales.set(cycle, { v: scale("v"), a: scale("a") });
  }
  return arrowScales.get(cycle)[letter];
}

const viewOf = ({ size, inset }) => [
  [EDGE, size[0] - EDGE],
  [inset + EDGE + (inset ? 12 : 0), size[1] - EDGE],
];

const isInView = (camera, place) =>
  viewOf(camera).every(([low, high], axis) => low <= place[axis] && place[axis] <= high);

/** On the way from a place in view to one beyond it. */
function lastInView(camera, from, to) {
  const shares = viewOf(camera).map(([low, high], axis) =>
    Math.abs(((to[axis] < from[axis] ? low : high) - from[axis]) / (to[axis] - from[axis])),
  );
  return between(from, to, Math.min(...shares));
}

/** Those that lie at no pin, each with the lines on which Kennedy's theorem finds it. */
export function drawCentres(layer, { camera, labels }, cycle, pose, position) {
  const at = onScreen(pose.points, camera);
  const [frame, share] = cycle.locate(position);
  const far = Math.max(...camera.size);
  const lines = [];
  const heads = [];
  const places = [];
  for (const [name, centre] of Object.entries(cycle.centres)) {
    const [here, next] = [frame, frame + 1].map((each) => camera.toScreen(pairAt(centre, each)));
    // A centre passes through infinity between two frames, and must not be drawn flying across.
    const place = distance(here, next) < far ? between(here, next, share) : [here, next][Math.round(share)];
    if (!isPlace(place)) continue;
    const rays = centre.lines.map((pins) =>
      pins.map((pin) => at[pin]).sort((one, other) => distance(other, place) - distance(one, place)),
    );
    if (isInView(camera, place)) {
      places.push(place);
      labels.around(`centre ${name}`, ["I", name], place);
      lines.push(...rays.flatMap((ray) => [...ray, place, GAP]));
      continue;
    }
    // Out of view, each line to it ends at the edge with an arrow and its name.
    let named = GAP;
    (rays.length ? rays : [[times(camera.size, 0.5)]]).forEach((ray, index) => {
      const from = ray.findLast((pin) => isInView(camera, pin));
      if (!from) return;
      const tip = lastInView(camera, from, place);
      const way = bearing(from, place);
      const beside = [20, 38, 56].flatMap((back) =>
        [90, -90].map((side) => towards(towards(tip, way, -back), way + side, 15)),
      );
      lines.push(...(rays.length ? ray : [towards(tip, way, -30)]), tip, GAP);
      heads.push(...arrowhead(towards(tip, way, -1), tip, 8), GAP);
      const inView = beside.filter((each) => isInView(camera, each));
      labels.at(`centre ${name} ${index}`, ["I", name], distance(tip, named) < 30 ? [] : inView);
      named = tip;
    });
  }
  layer.line(lines, "kennedy");
  layer.line(heads, "head link-1");
  layer.dots(places, "dots centre-rim");
  layer.dots(places, "dots centre-fill");
  layer.dots(places, "dots");
}
