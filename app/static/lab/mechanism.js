// The solver's JSON for a mechanism: its input, and the mechanism that a dragged pose describes.

import { bearing, distance, dot, minus, polar, plus, signed, towards, turned, wrapped } from "./vectors.js";

const DRIVE_KEYS = {
  "four-bar": ["theta2", "omega2", "alpha2"],
  "slider-crank": ["theta2", "omega2", "alpha2"],
  "stephenson-1": ["phi", "omega", "alpha"],
  linkage: ["theta", "omega", "alpha"],
};

export const STEPHENSON_SIDES = {
  a: "AC",
  b: "AD",
  c: "CD",
  d: "CE",
  e: "BE",
  f: "BF",
  g: "EF",
  h: "FG",
  i: "DG",
  j: "DP",
  k: "GP",
};

const keysOf = ({ type, input }) => (input && "slider" in input ? ["s", "v", "a"] : DRIVE_KEYS[type]);

/** The input's angle and rates, or under the same names a driven slide's s, v and a. */
export function driveOf(mechanism) {
  const [theta, omega = 0, alpha = 0] = keysOf(mechanism).map(
    (key) => (mechanism.input ?? mechanism)[key],
  );
  return { theta, omega, alpha };
}

export function withDrive(mechanism, drive) {
  const { theta, omega, alpha } = { ...driveOf(mechanism), ...drive };
  const values = Object.fromEntries(
    [theta, omega, alpha].map((value, n) => [keysOf(mechanism)[n], value]),
  );
  return mechanism.input
    ? { ...mechanism, input: { ...mechanism.input, ...values } }
    : { ...mechanism, ...values };
}

/** A power of ten small enough not to show, so that dragging gives lengths that a person could type. */
export const grainFor = (size) => 10 ** Math.floor(Math.log10(size / 300));

export const roundedTo = (value, grain) => Number((Math.round(value / grain) * grain).toPrecision(12));

/** The mechanism whose joints lie at `points`. `angles` are its links' before the drag. */
export function reshaped(mechanism, { points, angles }, grain) {
  const tidy = (value, before, step) =>
    Math.abs(value - before) < step / 50 ? before : roundedTo(value, step);
  const measure = {
    number: (value, before = 0) => tidy(value, before, grain),
    length: (from, to, before, step = grain) => tidy(distance(points[from], points[to]), before, step),
    angle: (angle, before = 0) =>
      Math.abs(signed(angle - before)) < 2e-3 ? before : roundedTo(signed(angle), 0.1),
    place: (name, before = [0, 0]) => points[name].map((value, axis) => tidy(value, before[axis], grain)),
    input: (from, to) => roundedTo(wrapped(bearing(points[from], points[to])), 0.01),
  };
  return RESHAPE[mechanism.type](mechanism, measure, points, angles, grain);
}

const RESHAPE = {
  "four-bar"(before, { length, angle, place, input }, { O2, O4, A, B, P }) {
    const tracer = P && {
      distance: length("A", "P", before.coupler_point.distance),
      angle: angle(bearing(A, P) - bearing(A, B), before.coupler_point.angle),
    };
    return {
      ...before,
      L1: length("O2", "O4", before.L1),
      L2: length("O2", "A", before.L2),
      L3: length("A", "B", before.L3),
      L4: length("O4", "B", before.L4),
      theta1: angle(bearing(O2, O4), before.theta1),
      theta2: input("O2", "A"),
      origin: place("O2", before.origin),
      coupler_point: tracer,
    };
  },

  "slider-crank": (before, { number, length, input }, { B }) => ({
    ...before,
    L2: length("O2", "A", before.L2),
    L3: length("A", "B", before.L3),
    offset: number(B[1], before.offset),
    theta2: input("O2", "A"),
  }),

  "stephenson-1"(before, { length, place, input }, points, angles, grain) {
    // Finer, because a nearly flat triangle magnifies the rounding of its sides.
    const sides = Object.entries(STEPHENSON_SIDES).map(([key, ends]) => [
      key,
      length(...ends, before[key], grain / 100),
    ]);
    return {
      ...before,
      ...Object.fromEntries(sides),
      A: place("A", before.A),
      B: place("B", before.B),
      phi: input("A", "C"),
    };
  },

  linkage(before, measure, points, angles) {
    const each = (object, change) =>
      Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(key, value)]));
    const frames = each(before.links, (name, local) => reframed(local, angles[name], points, measure));
    const sliders = before.sliders?.map((slider) => {
      const frame = frames[slider.on];
      if (!frame) return lineThrough(slider, points[slider.point], slider.angle ?? 0);
      const angle = (slider.angle ?? 0) + angles[slider.on] - frame.theta;
      return frame.toLocal ? lineThrough(slider, frame.toLocal(points[slider.point]), angle) : slider;
    });
    const driven = sliders?.[slideNames(sliders).indexOf(before.input.slider)];
    const local = driven && (frames[driven.on]?.toLocal ?? ((place) => place))(points[driven.point]);
    const input = driven
      ? { s: dot(minus(local, driven.through), polar(1, driven.angle)) }
      : { theta: roundedTo(wrapped(frames[before.input.link].theta), 0.01) };
    return {
      ...before,
      ground: each(before.ground, measure.place),
      links: each(frames, (_, frame) => frame.local),
      sliders,
      input: { ...before.input, ...input },
    };
  },
};

/** A slide is named by its point. A second slide at that point adds its guide. */
export const slideNames = (sliders) =>
  sliders.map(({ point, on = "ground" }, index) =>
    sliders.findIndex((each) => each.point === point) === index ? point : `${point}/${on}`,
  );

/** The line passes through the point, and s is still measured from beside its old start. */
function lineThrough(slider, place, angle) {
  const s = dot(minus(place, slider.through), polar(1, angle));
  return { ...slider, through: towards(place, angle, -s).map((value) => Number(value.toFixed(10))), angle };
}

/** A link's frame follows its first two points, so that its angle still means what it meant. */
function reframed(local, oldTheta, points, { length, angle }) {
  const [first, second = first] = Object.keys(local);
  if (!first) return { theta: oldTheta, local };
  const turns = distance(local[first], local[second]) > 0;
  const theta = turns
    ? bearing(points[first], points[second]) - bearing(local[first], local[second])
    : oldTheta;
  const moved = Object.entries(local).map(([name, at]) => {
    const reach = length(first, name, distance(local[first], at));
    const direction = angle(bearing(points[first], points[name]) - theta, bearing(local[first], at));
    return [name, localPoint(local[first], reach, direction)];
  });
  const toLocal = (place) => plus(local[first], turned(minus(place, points[first]), -theta));
  return { theta, local: Object.fromEntries(moved), toLocal };
}

/** To ten figures, which keeps an address short. */
export const localPoint = (origin, reach, direction) =>
  plus(origin, polar(reach, direction)).map((value) =>
    reach ? roundedTo(value, grainFor(reach) / 1e7) : value,
  );
