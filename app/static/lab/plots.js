// Position, velocity and acceleration of one link or joint through the cycle.

import { branchName } from "./branches.js";
import { Chart } from "./chart.js";
import { atMostEvery, byId, eachFrame, html, setText } from "./dom.js";
import { driveOf } from "./mechanism.js";
import { written } from "./numbers.js";
import { say } from "./page.js";

export function connectPlots(bench, view) {
  const { player } = bench;
  const [subject, against] = ["plot", "against"].map(byId);
  const charts = [0, 1, 2].map(
    () => new Chart(byId("charts"), (frame) => player.seek(bench.cycle.travel[frame])),
  );
  const isOpen = () => view.values.panel === "plots";
  let drawn = null;

  const point = eachFrame(
    () => drawn === bench.cycle && charts.forEach((chart) => chart.point(player.frame)),
  );
  const read = () => drawn === bench.cycle && charts.forEach((chart) => chart.read(player.frame));
  const draw = eachFrame(() => {
    if (!isOpen()) return;
    const { cycle } = bench;
    const { omega, alpha } = driveOf(cycle.mechanism);
    offerSubjects(subject, cycle, view.values.plot);
    against.querySelector("[value=time]").disabled = !omega;
    against.value = omega && view.values.against === "time" ? "time" : "angle";
    const across = acrossOf(cycle, against.value === "time");
    const strokes = strokesOf(cycle);
    const name = subject.selectedOptions[0].textContent;
    plotsOf(cycle, subject.value, view.shows("both")).forEach((plot, index) => {
      const [range, [least, most]] = rangeOf(cycle, plot, index);
      const description = say("plotDescription", {
        title: plot.title,
        name,
        least: written(least, 4),
        most: written(most, 4),
      });
      charts[index].draw({ ...plot, across, strokes, range, description });
    });
    const notes = [
      !omega && say("atRest"),
      alpha && say("sameRates"),
      cycle.toggles.length && say("unbounded"),
    ];
    setText(byId("plot-note"), notes.filter(Boolean).join(" "));
    drawn = cycle;
    charts.forEach((chart) => chart.point(player.frame));
    read();
  });

  for (const select of [subject, against])
    select.addEventListener("change", () => view.set(select.id, select.value));
  const readSoon = atMostEvery(100, read);
  player.addEventListener("move", () => {
    if (!isOpen()) return;
    point();
    readSoon();
  });
  bench.addEventListener("answer", draw);
  view.addEventListener("change", draw);
  new ResizeObserver(draw).observe(byId("charts"));
}

export function acrossOf(cycle, isTime) {
  const speed = Math.abs(driveOf(cycle.mechanism).omega);
  if (isTime)
    return { values: cycle.travel.map((travel) => (travel * cycle.unit) / speed), label: say("timeAxis") };
  if (cycle.skeleton.drivenSlide) return { values: cycle.input, label: say("strokeAxis") };
  return { values: nearFirstTurn(cycle.input), label: say("angleAxis"), areAngles: true };
}

/** An input that rocks goes out on one branch and comes back on another. Null for a crank. */
export function strokesOf({ toggles, frames, input, branches, singular }) {
  if (!toggles.length) return null;
  const isBack = frames.map((frame) => input[frame + 1] < input[frame]);
  const namesOf = (back) =>
    new Set(branches.filter((_, frame) => isBack[frame] === back && !singular.includes(frame)));
  return { isBack, names: [false, true].map((back) => [...namesOf(back)].map(branchName).join(", ")) };
}

function offerSubjects(select, cycle, chosen) {
  const { links, sliders } = cycle.skeleton;
  const subjects = [
    ...links.map(({ name }) => [`link:${name}`, say("link", { name })]),
    ...Object.keys(cycle.motion.sliders).map((name) => [`slide:${name}`, say("slide", { name })]),
    ...cycle.movingPoints.map((name) => [`point:${name}`, say("point", { name })]),
  ];
  const values = subjects.map(([value]) => value);
  if (String(values) !== String([...select.options].map((option) => option.value))) {
    select.replaceChildren(...subjects.map(([value, label]) => html("option", { value }, label)));
  }
  const ram = sliders.findLast(({ on, name }) => on === "ground" && name !== cycle.skeleton.drivenSlide);
  select.value = [chosen, `point:${ram?.point}`, `link:${links.at(-1).name}`].find((value) =>
    values.includes(value),
  );
}

function plotsOf(cycle, subject, withTwin) {
  const name = subject.slice(subject.indexOf(":") + 1);
  // A rocking input passes through both branches by itself.
  const twin = withTwin && !cycle.toggles.length ? cycle.twin : null;
  if (subject.startsWith("slide:")) {
    return Object.entries({ s: "position", v: "velocity", a: "acceleration" }).map(([key, quantity]) => ({
      title: say(`${quantity}Plot`),
      series: [{ symbol: [key, name], values: cycle.motion.sliders[name][key], style: "along-x" }],
    }));
  }
  if (subject.startsWith("link:")) {
    const { colour } = cycle.skeleton.links.find((link) => link.name === name);
    return [
      ["theta", "θ"],
      ["omega", "ω"],
      ["alpha", "α"],
    ].map(([key, letter]) => {
      const areAngles = key === "theta";
      const of = (motion) => (areAngles ? nearFirstTurn(motion.links[name][key]) : motion.links[name][key]);
      const series = {
        symbol: [letter, name],
        values: of(cycle.motion),
        twin: twin && of(twin),
        style: `link-${colour}`,
      };
      return { title: say(`${key}Plot`), areAngles, series: [series] };
    });
  }
  return [
    ["", "position"],
    ["v", "velocity"],
    ["a", "acceleration"],
  ].map(([prefix, quantity]) => {
    const part = (axis) => (motion) => motion.points[name][prefix + axis];
    const size = (motion) =>
      part("x")(motion).map((x, frame) => (x === null ? null : Math.hypot(x, part("y")(motion)[frame])));
    const parts = [
      [prefix ? [prefix, "x"] : ["x", ""], part("x"), "along-x"],
      [prefix ? [prefix, "y"] : ["y", ""], part("y"), "along-y"],
      ...(prefix ? [[[`|${prefix}|`, ""], size, "magnitude"]] : []),
    ];
    const series = parts.map(([symbol, of, style]) => ({
      symbol,
      values: of(cycle.motion),
      twin: twin && of(twin),
      style,
    }));
    return { title: say(`${quantity}Plot`), series };
  });
}

/** An angle's curve is kept unbroken, and moved by whole turns to lie within 0° to 360°, or else across 0°. */
function nearFirstTurn(angles) {
  const [least, most] = [Math.min(...angles), Math.max(...angles)];
  const end = most - least < 1e-3 ? most + 1e-3 : most - 1e-3;
  const turns = most - least < 359 ? Math.floor(end / 360) : Math.floor((least + most) / 720);
  return angles.map((angle) => angle - 360 * turns);
}

/** The range to show, and the range of the values. A rate's spike beside a toggle is cut off. */
function rangeOf(cycle, { series }, order) {
  const columns = series.flatMap(({ values, twin }) => (twin ? [values, twin] : [values]));
  const known = columns.flat().filter((value) => value !== null);
  const [least, most] = [Math.min(...known), Math.max(...known)];
  const cap = order ? Math.max(...columns.map((values) => cycle.usualSize(values))) : Infinity;
  const [low, high] = [Math.max(least, -cap), Math.min(most, cap)];
  // A constant is drawn flat, and so is a position that only rounding keeps from zero.
  const isZero = Math.max(-low, high) <= (order ? 0 : 1e-7 * Math.min(cycle.size, 100));
  const isFlat = high - low < 1e-6 * Math.max(-low, high);
  const margin = isZero ? 1 : isFlat ? Math.abs(high) / 2 : (high - low) / 14;
  return [
    [low - margin, high + margin],
    [least, most],
  ];
}
