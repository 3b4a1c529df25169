// The boxes and sliders beside the figure.

import { dimensionsOf } from "./dimensions.js";
import { atMostEvery, byId, eachFrame, html, typeset } from "./dom.js";
import { grainFor, roundedTo } from "./mechanism.js";
import { showFault } from "./message.js";
import { forgetTyping, numberBox, showNumber } from "./number-box.js";
import { written } from "./numbers.js";
import { say } from "./page.js";
import { signed } from "./vectors.js";

export function connectDimensions(bench) {
  const current = () => dimensionsOf(bench.dimensions, bench.cycle.skeleton);
  let rows = [];
  let longest = 0;

  function build({ id, symbol, label, colour, kind, mayVanish }, index) {
    const set = (value, draft) => bench.change({ mechanism: current()[index].set(value), draft });
    const options = { positive: kind === "length", mayVanish };
    const box = numberBox(
      { id: `dimension-${index}`, name: id },
      (value) => set(value, false),
      showFault,
      options,
    );
    const slider = html("input", { type: "range", "aria-label": `${symbol.join("")} ${label}` });
    slider.addEventListener("input", () => {
      forgetTyping(box);
      set(roundedTo(Number(slider.value), Number(slider.step)), true);
    });
    // There is no "change" if the slider is let go where it began.
    for (const type of ["change", "pointerup"])
      slider.addEventListener(type, () => bench.isDraft && bench.change({}));
    const name = html(
      "label",
      { for: box.id, title: label },
      typeset(symbol, colour),
      html("small", {}, label),
    );
    const unit = html("span", { class: "unit" }, kind === "angle" ? "°" : "");
    return {
      id,
      box,
      slider,
      element: html("div", { class: `dimension link-${colour}` }, name, slider, box, unit),
    };
  }

  const show = eachFrame(() => {
    if (!bench.cycle) return;
    const dimensions = current();
    if (String(rows.map((row) => row.id)) !== String(dimensions.map((each) => each.id))) {
      rows = dimensions.map(build);
      byId("dimensions").replaceChildren(...rows.map((row) => row.element));
    }
    // The sliders keep their scale unless it no longer suits, and never change it under a finger.
    const most = Math.max(
      ...dimensions.filter((each) => each.kind !== "angle").map((each) => Math.abs(each.value)),
    );
    if (!bench.isDraft && !(most < 1.55 * longest && most > longest / 3)) longest = most;
    const step = Number((grainFor(longest) * 5).toPrecision(1));
    const reach = roundedTo(1.6 * longest, step);
    dimensions.forEach(({ kind, value, mayVanish }, index) => {
      const { box, slider } = rows[index];
      const ranges = {
        length: [mayVanish ? 0 : step, reach, step],
        place: [-reach, reach, step],
        angle: [-180, 180, 1],
      };
      [slider.min, slider.max, slider.step] = ranges[kind];
      slider.value = kind === "angle" && Math.abs(value) > 180 ? signed(value) : value;
      slider.setAttribute("aria-valuetext", written(value));
      showNumber(box, kind === "angle" ? roundedTo(value, 1e-4) : value, 6);
    });
  });
  bench.addEventListener("edit", show);
  bench.addEventListener("answer", show);
}

/** For the input's position and its two rates: the key, the letter, the unit and the name. */
export const driveParts = (isSlide, angle = "θ") =>
  isSlide
    ? [
        ["theta", "s", say("lengthUnit"), say("s")],
        ["omega", "v", `${say("lengthUnit")}/s`, say("v")],
        ["alpha", "a", `${say("lengthUnit")}/s²`, say("a")],
      ]
    : [
        ["theta", angle, "°", say("theta")],
        ["omega", "ω", "rad/s", say("omega")],
        ["alpha", "α", "rad/s²", say("alpha")],
      ];

/** The input's angle and rates, which follow the animation. `onTyped(drive)` hears of each one typed. */
export function connectDrive(bench, onTyped) {
  const { player } = bench;
  const { skeleton, mechanism } = bench.cycle;
  const colour = skeleton.links.find((link) => link.name === skeleton.input)?.colour;
  const isStephenson = mechanism.type === "stephenson-1";
  const boxes = driveParts(skeleton.drivenSlide, isStephenson ? "φ" : "θ").map(([key, letter, unit, title]) => {
    const accept = (value) => {
      if (key === "theta") player.pause();
      bench.change({ drive: { [key]: value }, nudge: key !== "theta" });
      onTyped({ [key]: value });
    };
    const box = numberBox({ id: key, title }, accept, showFault);
    if (key === "theta") box.addEventListener("focus", () => player.pause());
    const symbol = typeset([letter, isStephenson ? "" : (skeleton.input ?? skeleton.drivenSlide)], colour);
    byId("drive").append(
      html("label", {}, html("span", {}, symbol, " ", html("small", {}, `(${unit})`)), box),
    );
    return [key, box];
  });
  const show = () => {
    const drive = bench.cycle.drive(bench.cycle.travel[player.frame]);
    for (const [key, box] of boxes)
      if (!bench.wanted || bench.fault || bench.held) showNumber(box, drive[key]);
  };
  player.addEventListener("move", atMostEvery(100, show));
  bench.addEventListener("answer", show);
  show();
}

export function connectLayers(bench, view) {
  const boxes = [...document.querySelectorAll("[name=show]")];
  for (const box of boxes) {
    box.checked = view.shows(box.value);
    box.addEventListener("change", () => {
      view.set(
        "show",
        boxes
          .filter((each) => each.checked)
          .map((each) => each.value)
          .join(","),
      );
    });
  }
  document.querySelector("[name=show][value=both]").parentElement.hidden = !bench.cycle.twin;
}
