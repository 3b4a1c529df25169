// The numbers that define each type of mechanism.
//
// A dimension is {id, symbol, label, colour, kind, value, set(value)}, where `set` gives the changed
// mechanism and `kind` is "length", "angle" or "place".

import { subscripted } from "./dom.js";
import { STEPHENSON_SIDES, localPoint } from "./mechanism.js";
import { say } from "./page.js";
import { bearing, distance, signed } from "./vectors.js";

export function dimensionsOf(mechanism, skeleton) {
  const plain = (id, symbol, label, colour, kind = "length") => ({
    id,
    symbol,
    label,
    colour,
    kind,
    value: mechanism[id] ?? 0,
    set: (value) => ({ ...mechanism, [id]: value }),
  });
  return BY_TYPE[mechanism.type](mechanism, plain, skeleton);
}

function coordinates(name, place, set) {
  return ["x", "y"].map((axis, index) => ({
    id: `${axis} ${name}`,
    symbol: [axis, name],
    label: say("coordinate"),
    colour: "1",
    kind: "place",
    value: place[index],
    set: (value) => set(index ? [place[0], value] : [value, place[1]]),
  }));
}

const BY_TYPE = {
  "four-bar"(mechanism, plain) {
    const tracer = { distance: 0, angle: 0, ...mechanism.coupler_point };
    const ofTracer = (key, symbol, label, kind) => ({
      id: key,
      symbol,
      label,
      kind,
      colour: "3",
      mayVanish: true,
      value: tracer[key],
      set: (value) => ({
        ...mechanism,
        coupler_point: key === "distance" && !value ? undefined : { ...tracer, [key]: value },
      }),
    });
    return [
      ...["ground", "input", "coupler", "output"].map((role, n) =>
        plain(`L${n + 1}`, ["L", `${n + 1}`], say(role), n + 1),
      ),
      plain("theta1", ["θ", "1"], say("groundAngle"), "1", "angle"),
      ofTracer("distance", ["AP", ""], say("tracerDistance"), "length"),
      ofTracer("angle", ["∠BAP", ""], say("tracerAngle"), "angle"),
    ];
  },

  "slider-crank": (mechanism, plain) => [
    plain("L2", ["L", "2"], say("crank"), "2"),
    plain("L3", ["L", "3"], say("rod"), "3"),
    plain("offset", ["y", "B"], say("offset"), "1", "place"),
  ],

  "stephenson-1": (mechanism, plain, skeleton) => [
    ...Object.entries(STEPHENSON_SIDES).map(([key, ends]) => {
      const { colour } = skeleton.links.find(({ points }) => [...ends].every((end) => points.includes(end)));
      return plain(key, [key, ""], say("side", { from: ends[0], to: ends[1] }), colour);
    }),
    ...["A", "B"].flatMap((name) =>
      coordinates(name, mechanism[name], (place) => ({ ...mechanism, [name]: place })),
    ),
  ],

  linkage: (mechanism, plain, skeleton) => [
    ...skeleton.links.flatMap((link) => linkDimensions(mechanism, link)),
    ...Object.entries(mechanism.ground).flatMap(([name, at]) =>
      coordinates(name, at, (place) => ({ ...mechanism, ground: { ...mechanism.ground, [name]: place } })),
    ),
  ],
};

/** Each point by its distance from the link's first point and its angle from the first side: any values make a link. */
function linkDimensions(mechanism, { name, colour }) {
  const local = mechanism.links[name];
  const [first, second, ...rest] = Object.keys(local);
  if (!second) return [];
  const origin = local[first];
  const side = bearing(origin, local[second]);
  return [second, ...rest].flatMap((point) => {
    const [reach, direction] = [distance(origin, local[point]), bearing(origin, local[point])];
    const put = (...polar) => ({
      ...mechanism,
      links: { ...mechanism.links, [name]: { ...local, [point]: localPoint(origin, ...polar) } },
    });
    const length = {
      id: `${name} ${point}`,
      colour,
      kind: "length",
      value: reach,
      symbol: [subscripted([first, point]), ""],
      label: say("link", { name }),
      set: (value) => put(value, direction),
    };
    const angle = {
      id: `${name} ${point} angle`,
      colour,
      kind: "angle",
      value: signed(direction - side),
      symbol: [subscripted(["∠", second, first, point]), ""],
      label: say("corner"),
      set: (value) => put(reach, side + value),
    };
    return point === second ? [length] : [length, angle];
  });
}
