// A linkage in one pose, drawn as the exercises draw it.

import { pairAt } from "./cycle.js";
import { symbolOf } from "./dom.js";
import { GAP } from "./layer.js";
import { STEPHENSON_SIDES } from "./mechanism.js";
import { bearing, between, distance, dot, edges, isPlace, minus, polar, signed, towards } from "./vectors.js";

const JOINT_RADIUS = 5;
const rails = new WeakMap();

export const onScreen = (points, camera) =>
  Object.fromEntries(Object.entries(points).map(([name, place]) => [name, camera.toScreen(place)]));

export function drawLinkage(layer, { camera, labels }, cycle, pose) {
  const { skeleton, mechanism } = cycle;
  const at = onScreen(pose.points, camera);
  if (mechanism.type === "four-bar") {
    layer.line([at.O2, at.O4], "guide link-1");
    labels.avoid(at.O2, at.O4);
    labelSide(labels, "L1", ["L", "1"], at.O2, at.O4, "link-1");
  }
  for (const name of skeleton.ground) drawPivot(layer, labels, at[name]);
  for (const slider of skeleton.sliders) drawSlider(layer, camera, labels, cycle, pose, slider);
  drawLinks(layer, skeleton, at, "");
  for (const [name, place] of Object.entries(at)) {
    const tracedBy =
      skeleton.tracers.includes(name) && skeleton.links.find((link) => link.points.includes(name));
    layer.disc(place, JOINT_RADIUS, tracedBy ? `tracer link-${tracedBy.colour}` : "joint");
    const symbol = symbolOf(name);
    labels.around(`point ${name}`, symbol, place, "", symbol[1] ? 23 : 19);
  }
  for (const link of skeleton.links) labelLink(labels, mechanism.type, link, at);
}

/** The other branch, dashed and faint. */
export function drawTwin(layer, { camera, labels }, cycle, position) {
  const at = onScreen(cycle.pose(position, cycle.twin).points, camera);
  if (!Object.values(at).every(isPlace)) return;
  const links = cycle.skeleton.links.filter((link) => link.name !== cycle.skeleton.input);
  drawLinks(layer, { links }, at, "twin");
  for (const link of links) edges(link.points).forEach(([from, to]) => labels.avoid(at[from], at[to]));
  for (const name of cycle.movingPoints.filter((each) => each !== "A")) {
    layer.disc(at[name], JOINT_RADIUS - 1, "joint twin");
    labels.around(`twin ${name}`, [`${name}′`, ""], at[name], "link-1");
  }
}

export function drawLinks(layer, { links }, at, style) {
  for (const { points, colour } of links) {
    const corners = points.map((name) => at[name]);
    if (corners.length > 2) layer.shape(corners, `plate bar link-${colour} ${style}`);
    else layer.line(corners, `bar link-${colour} ${style}`);
  }
}

function labelLink(labels, type, { name, points, colour }, at) {
  edges(points).forEach(([from, to], index) => {
    labels.avoid(at[from], at[to]);
    const side = Object.keys(STEPHENSON_SIDES).find((key) =>
      [from + to, to + from].includes(STEPHENSON_SIDES[key]),
    );
    const symbol = { "stephenson-1": [side, ""], linkage: name }[type] ?? ["L", name];
    if (index === 0 || type === "stephenson-1") {
      labelSide(labels, `link ${name} ${index}`, symbol, at[from], at[to], `link-${colour}`);
    }
  });
}

function labelSide(labels, key, symbol, start, end, style) {
  const across = bearing(start, end) + 90;
  const places = [0.5, 0.38, 0.62].flatMap((share) =>
    [16, -16].map((gap) => towards(between(start, end, share), across, gap)),
  );
  labels.at(key, symbol, distance(start, end) < 42 ? [] : places, style, true);
}

function drawPivot(layer, labels, [x, y]) {
  layer.shape(
    [
      [x, y],
      [x - 9, y + 15],
      [x + 9, y + 15],
    ],
    "bearing",
  );
  drawGround(layer, [x - 14, y + 15], [x + 14, y + 15]);
  labels.avoid([x, y], [x, y + 15]);
  labels.avoid([x - 12, y + 17], [x + 12, y + 17]);
}

function drawGround(layer, start, end) {
  const along = bearing(start, end);
  const count = Math.min(Math.floor(distance(start, end) / 5), 400);
  const feet = Array.from({ length: count }, (_, index) => towards(start, along, 5 * (index + 1)));
  layer.line([start, end], "ground");
  layer.line(
    feet.flatMap((foot) => [foot, towards(foot, along + 130, 7), GAP]),
    "hatch",
  );
}

function drawSlider(layer, camera, labels, cycle, pose, slider) {
  const host = cycle.skeleton.links.find((link) => link.name === slider.on);
  const direction = slider.angle + (host ? pose.angles[host.name] : 0);
  const place = pose.points[slider.point];
  const anchor = pose.points[anchorOf(cycle.skeleton, slider, host)];
  const along = dot(minus(place, host ? anchor : [0, 0]), polar(1, direction));
  const [least, most] = cycle.motion ? railOf(cycle, slider, host) : [host ? 0 : along, host ? 0 : along];
  // The guide runs on past the block's travel, but not past its own pivot.
  const beyond = (reach) => (host && !reach ? 0 : host || cycle.motion ? 22 : 40);
  const [start, end] = [Math.min(least, along), Math.max(most, along)].map((reach, index) =>
    towards(camera.toScreen(towards(place, direction, reach - along)), -direction, (index ? 1 : -1) * beyond(reach)),
  );
  if (host) {
    layer.line([start, end], `bar link-${host.colour}`);
    layer.line(
      [camera.toScreen(anchor), camera.toScreen(towards(place, direction, -along))],
      `bar link-${host.colour}`,
    );
  } else {
    const ends = Math.abs(signed(direction)) > 90 ? [end, start] : [start, end];
    drawGround(layer, ...ends.map((each) => towards(each, bearing(...ends) + 90, 10)));
  }
  const centre = camera.toScreen(place);
  layer.shape(
    [32, 148, 212, 328].map((corner) => towards(centre, corner - direction, 18)),
    "block",
  );
  labels.avoid(start, end);
  for (const side of [-50, -130, 50, 130]) labels.avoid(centre, towards(centre, side - direction, 12));
}

/** A guide need have no point of its own, as a trammel's ground has none. */
const anchorOf = (skeleton, slider, host) => (host?.points ?? skeleton.ground)[0] ?? slider.point;

/** How far the slider runs along its line, from its link's first point or from the origin. */
function railOf(cycle, slider, host) {
  if (!rails.has(slider)) {
    const { points, links } = cycle.motion;
    const anchor = points[anchorOf(cycle.skeleton, slider, host)];
    const reaches = cycle.frames.map((frame) => {
      const direction = polar(1, slider.angle + (host ? links[host.name].theta[frame] : 0));
      return dot(minus(pairAt(points[slider.point], frame), host ? pairAt(anchor, frame) : [0, 0]), direction);
    });
    if (host) reaches.push(0);
    rails.set(slider, [Math.min(...reaches), Math.max(...reaches)]);
  }
  return rails.get(slider);
}
