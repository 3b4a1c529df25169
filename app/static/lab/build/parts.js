// The list of a sketch's parts, and the exact dimensions of the one selected.

import { byId, eachFrame, setText, subscripted, symbolOf } from "../dom.js";
import { slideNames } from "../mechanism.js";
import { say } from "../page.js";
import { bearing, distance, signed, towards, wrapped } from "../vectors.js";
import { movePoint, setLength, setLock } from "./constraints.js";
import { Fields } from "./fields.js";
import { colourOf, sizeOf } from "./reading.js";
import { GROUND, linksAt, lockOf, pairsOf, placesOf, remove, setPivot, unpin } from "./sketch.js";

const tidyAngle = (angle) => Number(angle.toFixed(6));

export function connectParts(draft) {
  const list = new Fields(byId("parts"), byId("parts-title"));
  const details = new Fields(byId("part"), byId("parts-title"));
  const show = eachFrame(() => {
    const { sketch, selected } = draft;
    const parts = partsOf(sketch);
    const chosen = parts.find(({ part }) => JSON.stringify(part) === JSON.stringify(selected));
    list.show(parts.map((each) => ({ ...each, pressed: each === chosen, act: () => draft.select(each.part) })));
    byId("part-card").hidden = !chosen;
    byId("no-part").hidden = Boolean(chosen);
    if (!chosen) return details.show([]);
    const [[kind, name]] = Object.entries(selected);
    setText(byId("part-title"), chosen.title);
    const removal = { key: "remove", label: say("removePart"), style: "apart", act: () => removeSelected(draft) };
    details.show([...DETAILS[kind](draft, name), removal]);
  });
  draft.addEventListener("edit", show);
}

export function removeSelected(draft, part = draft.selected) {
  draft.selected = null;
  if (part) draft.edit((sketch) => remove(sketch, part));
}

function partsOf(sketch) {
  const entry = (kind, id, name, label, style = "") => ({
    key: `${kind} ${name}`,
    part: { [kind]: id },
    title: say(kind, { name }),
    label: label ?? say(kind, { name }),
    style,
  });
  return [
    ...Object.keys(sketch.links).map((link) => entry("link", link, link, null, `link-${colourOf(sketch, link)}`)),
    ...slideNames(sketch.slides).map((name, index) => entry("slide", index, name)),
    ...Object.keys(sketch.points).map((point) => entry("point", point, point, symbolOf(point))),
  ];
}

const DETAILS = {
  link(draft, link) {
    const { sketch } = draft;
    const [first, second, ...corners] = sketch.links[link];
    // Every pair of a plate's corners, but only enough of a larger link's to fix it.
    const sides = pairsOf(sketch.links[link]).filter(([from]) => [first, second].includes(from));
    const lengths = sides.flatMap((ends) => {
      const [name, length] = [subscripted(ends), distance(...placesOf(sketch, ends))];
      return [
        {
          key: `length ${ends.join(" ")}`,
          label: [name, ""],
          style: "row",
          positive: true,
          value: length,
          set: (value) => draft.edit((next) => setLength(next, ends, value)),
        },
        {
          key: `lock ${ends.join(" ")}`,
          label: say("lock"),
          title: say("lockOf", { name }),
          checked: Boolean(lockOf(sketch, ends)),
          set: (isLocked) => draft.edit((next) => setLock(next, ends, isLocked ? length : null)),
        },
      ];
    });
    const angles = corners.map((corner) => {
      const [origin, along, place] = placesOf(sketch, [first, second, corner]);
      const turnedTo = (angle) => towards(origin, bearing(origin, along) + angle, distance(origin, place));
      return {
        key: `angle ${corner}`,
        label: [subscripted(["∠", second, first, corner]), ""],
        unit: "°",
        style: "row",
        value: tidyAngle(signed(bearing(origin, place) - bearing(origin, along))),
        set: (angle) => draft.edit((next) => movePoint(next, corner, turnedTo(angle))),
      };
    });
    return [...lengths, ...angles];
  },

  point(draft, point) {
    const { sketch } = draft;
    const place = sketch.points[point];
    const holders = linksAt(sketch, point);
    const isPivot = sketch.ground.includes(point);
    const coordinates = ["x", "y"].map((axis, index) => ({
      key: axis,
      label: [axis, ""],
      value: Math.abs(place[index]) < 1e-9 * sizeOf(sketch) ? 0 : place[index],
      set: (value) => draft.edit((next) => movePoint(next, point, place.with(index, value))),
    }));
    const pivot = {
      key: "pivot",
      label: say("onGround"),
      style: "row",
      checked: isPivot,
      set: (isFixed) => draft.edit((next) => (draft.selected = { point: setPivot(next, point, isFixed) })),
    };
    const pins = Object.keys(sketch.links).map((link) => ({
      key: `on ${link}`,
      label: say("onLink", { name: link }),
      checked: holders.includes(link),
      disabled: holders.includes(link) && holders.length + isPivot === 1,
      set: (isOn) => draft.edit((next) => (isOn ? next.links[link].push(point) : unpin(next, point, link))),
    }));
    return [...coordinates, pivot, ...pins];
  },

  slide(draft, index) {
    const { on, angle } = draft.sketch.slides[index];
    return [
      {
        key: "angle",
        label: on === GROUND ? say("guideOnGround") : say("guideOnLink", { name: on }),
        unit: "°",
        style: "whole",
        value: tidyAngle(wrapped(angle)) % 360,
        set: (value) => draft.edit((next) => void (next.slides[index].angle = value)),
      },
    ];
  },
};
