// Forces over a linkage: what each joint bears, the loads, the driver's effort and the centres of mass.

import { pairAt } from "./cycle.js";
import { arrowhead } from "./draw-overlays.js";
import { GAP } from "./layer.js";
import { bodiesOf, centreOf, plainLoading } from "./loading.js";
import { bearing, between, distance, minus, plus, times, towards } from "./vectors.js";

const ARROW_SHARE = 0.25;
const TORQUE_RADIUS = 17;
// Shares of the cycle beside a singular pose that are left out of a plot's range, and of the arrows' scale.
const [PLOT_MARGIN, ARROW_MARGIN] = [1 / 40, 1 / 14];
const scenes = new WeakMap();

/** Fij between links that have numbers, and otherwise F at the joint. N is a guide's push. */
export function reactionSymbol({ joint, on, by, is_slide }) {
  const pair = `${by === "ground" ? 1 : by}${on}`;
  if (/^\d\d$/.test(pair)) return ["F", pair];
  return [is_slide ? "N" : "F", by ? joint : `${joint},${on}`];
}

export const sizesOf = ({ x, y }) => x.map((each, frame) => (each === null ? null : Math.hypot(each, y[frame])));

/** The largest size away from the singular poses, beside which forces have no bound. */
export function usualForce({ singular, travel, period, forces }, values, margin = PLOT_MARGIN) {
  const steep = new Set(forces.near_singular);
  const isClear = (frame) =>
    !steep.has(frame) && singular.every((at) => Math.abs(travel[at] - travel[frame]) > period * margin);
  const most = (kept) => Math.max(0, ...kept.map(Math.abs));
  return most(values.filter((_, frame) => isClear(frame))) || most(values);
}

const pointOf = ({ skeleton }, { joint, is_slide }) =>
  is_slide ? skeleton.sliders.find(({ name }) => name === joint).point : joint;

/** What stays the same through a cycle. All the forces share one scale. */
function sceneOf(cycle) {
  if (!scenes.has(cycle)) {
    const { masses, loads } = plainLoading(cycle.mechanism, cycle.blocks);
    const largest = Math.max(
      ...cycle.forces.reactions.map((each) => usualForce(cycle, sizesOf(each), ARROW_MARGIN)),
      ...loads.map(({ force = [0, 0] }) => distance(force)),
    );
    const effort = usualForce(cycle, cycle.forces.input, ARROW_MARGIN);
    scenes.set(cycle, { masses, loads, effort, scale: (ARROW_SHARE * cycle.size) / (largest || 1) });
  }
  return scenes.get(cycle);
}

/** Places that the view must hold, so that the arrows stay in sight. */
export function arrowEnds(cycle) {
  const { loads, scale } = sceneOf(cycle);
  const tips = cycle.forces.reactions.flatMap((reaction) =>
    cycle.path(pointOf(cycle, reaction)).map((place, frame) => {
      const force = pairAt(reaction, frame);
      return plus(place, times(force, Math.min(scale, (ARROW_SHARE * cycle.size) / distance(force))));
    }),
  );
  const tails = loads.flatMap(({ link, point, force = [0, 0] }) => {
    const name = point ?? bodiesOf(cycle).find((body) => body.name === link).points[0];
    return cycle.path(name).map((place) => minus(place, times(force, scale)));
  });
  return [...tips, ...tails];
}

export function drawForces(layer, { camera, labels }, cycle, pose, position) {
  const { skeleton, forces, mechanism } = cycle;
  const { masses, loads, effort, scale } = sceneOf(cycle);
  const [frame, share] = cycle.locate(position);

  /** A joint's force leaves its point, and a load arrives at its own. */
  function arrow(key, symbol, place, force, style) {
    const reach = times(force, Math.min(scale, cycle.size / 2 / distance(force)));
    const ends = style === "force" ? [place, plus(place, reach)] : [minus(place, reach), place];
    const [tail, tip] = ends.map(camera.toScreen);
    const shows = distance(tail, tip) > 8;
    labels.around(key, symbol, shows ? (style === "force" ? tip : tail) : GAP, style, 16);
    // The halo lets an arrow be seen where it runs along its link.
    layer.line(shows ? [towards(tail, bearing(tail, tip), 7), tip] : [], "halo");
    layer.line(shows ? [tail, towards(tip, bearing(tip, tail), 8)] : [], `vector ${style}`);
    layer.line(shows ? arrowhead(tail, tip, 10) : [], `head ${style}`);
    if (shows) labels.avoid(tail, tip);
  }

  /** `sweep` is in degrees, counter-clockwise. */
  function couple(key, index, place, sweep, style) {
    const [centre, shows] = [camera.toScreen(place), Math.abs(sweep) > 20];
    const curve = Array.from({ length: 21 }, (_, n) => towards(centre, -90 - sweep * (n / 20 - 0.5), TORQUE_RADIUS));
    labels.around(key, ["T", index], shows ? curve.at(-1) : GAP, style, 14);
    layer.line(shows ? curve : [], `vector ${style}`);
    if (shows) curve.forEach((each, n) => n % 4 || labels.avoid(each));
    const heading = bearing(curve.at(-2), curve.at(-1));
    layer.line(shows ? arrowhead(curve.at(-1), towards(curve.at(-1), heading, 6), 9) : [], `head ${style}`);
  }

  for (const body of bodiesOf(cycle)) {
    const { mass, centre } = masses[body.name] ?? {};
    if (mass) drawMassCentre(layer, labels, camera.toScreen(centreOf(mechanism, body, pose, centre)));
    const places = body.points.map((name) => pose.points[name]);
    loads.forEach(({ link, point = body.points[0], force = [0, 0], torque }, index) => {
      if (link !== body.name) return;
      arrow(`load ${index}`, ["F", ""], pose.points[point], force, "load");
      const middle = times(places.reduce(plus), 1 / places.length);
      if (torque) couple(`couple ${index}`, link, middle, Math.sign(torque) * 220, "load");
    });
  }
  forces.reactions.forEach((reaction, index) => {
    const [here, next] = [frame, frame + 1].map((each) => pairAt(reaction, each));
    const place = pose.points[pointOf(cycle, reaction)];
    arrow(`force ${index}`, reactionSymbol(reaction), place, share ? between(here, next, share) : here, "force");
  });
  const input = forces.input[cycle.frameAt(position)] ?? 0;
  if (skeleton.drivenSlide) {
    const { point, on, angle } = skeleton.sliders.find(({ name }) => name === skeleton.drivenSlide);
    arrow("drive", ["P", ""], pose.points[point], towards([0, 0], angle + (pose.angles[on] ?? 0), input), "drive");
  } else {
    const { points } = skeleton.links.find(({ name }) => name === skeleton.input);
    const pivot = pose.points[points.find((name) => skeleton.ground.includes(name))];
    couple("drive", skeleton.input, pivot, 280 * Math.max(-1, Math.min(input / effort, 1)), "drive");
  }
}

function drawMassCentre(layer, labels, centre) {
  labels.avoid(centre);
  const quarter = (from) => [centre, ...[0, 30, 60, 90].map((angle) => towards(centre, from + angle, 5.5)), GAP];
  layer.disc(centre, 5.5, "centre link-1");
  layer.line([...quarter(0), ...quarter(180)], "head link-1");
}
