// The forces through the cycle and at the pose on screen, and the flywheel that they call for.

import { Chart } from "./chart.js";
import { atMostEvery, byId, eachFrame, html, setText, typeset } from "./dom.js";
import { reactionSymbol, sizesOf, usualForce } from "./draw-forces.js";
import { bodyName, unitsOf, withUnit } from "./loading.js";
import { driveOf } from "./mechanism.js";
import { keepAsInvalid, numberBox, showNumber } from "./number-box.js";
import { like, written } from "./numbers.js";
import { say } from "./page.js";
import { acrossOf, strokesOf } from "./plots.js";
import { numberRow } from "./pose-table.js";

const MULTIPLES = [
  [1e6, "M", "×10⁶"],
  [1e3, "k", "×10³"],
];

export function connectForces(bench, view) {
  const { player } = bench;
  const joint = byId("joint");
  const seek = (frame) => player.seek(bench.cycle.travel[frame]);
  const charts = [0, 1, 2].map(() => new Chart(byId("force-charts"), seek));
  const showFlywheel = connectFlywheel(bench, view);
  let [drawn, typical] = [null, 1];
  const isShown = () => view.values.panel === "forces" && drawn === bench.cycle;

  const point = eachFrame(() => isShown() && charts.forEach((chart) => chart.point(player.frame)));
  function read() {
    if (!isShown()) return;
    charts.forEach((chart) => chart.read(player.frame));
    fillTable(drawn, player.frame, typical);
  }

  const draw = eachFrame(() => {
    const { cycle } = bench;
    const { forces } = cycle;
    if (view.values.panel !== "forces") return;
    [byId("unloaded").hidden, byId("loaded").hidden] = [Boolean(forces), !forces];
    if (!forces) return;
    const units = unitsOf(view, cycle);
    forces.reactions.forEach((reaction, index) =>
      setText(joint.options[index] ?? joint.appendChild(html("option", { value: index })), nameOf(cycle, reaction)),
    );
    joint.value = forces.reactions[Number(view.values.joint)] ? Number(view.values.joint) : 0;
    typical = Math.max(...forces.reactions.map((each) => usualForce(cycle, sizesOf(each)))) || 1;
    const shared = { across: acrossOf(cycle, false), strokes: strokesOf(cycle) };
    plotsOf(cycle, forces.reactions[joint.value], units).forEach((plot, index) => {
      const noise = 1e-7 * typical * (index || cycle.skeleton.drivenSlide ? 1 : cycle.size * units.per.torque);
      charts[index].draw({ ...plot, ...shared, ...rangeOf(cycle, plot, noise / plot.divisor) });
    });
    byId("force-note").hidden = !cycle.singular.length && !forces.near_singular.length;
    for (const label of byId("force-table").querySelectorAll("[data-unit]"))
      setText(label, withUnit("", units.force));
    setText(byId("sheet-units"), units.length ? say("sheetUnits", units) : "");
    showFlywheel(forces.energy, units);
    drawn = cycle;
    point();
    read();
  });

  joint.addEventListener("change", () => view.set("joint", joint.value));
  player.addEventListener("move", point);
  player.addEventListener("move", atMostEvery(150, read));
  bench.addEventListener("answer", draw);
  view.addEventListener("change", draw);
  new ResizeObserver(draw).observe(byId("panel-forces"));
}

function nameOf(cycle, { joint, on, by, is_slide }) {
  const giver = by ? bodyName(cycle, by) : say("thePin");
  return say(is_slide ? "slideForce" : "pinForce", { joint, by: giver, on: bodyName(cycle, on) });
}

function plotsOf(cycle, reaction, units) {
  const { forces, skeleton } = cycle;
  const parts = (columns) => [
    { symbol: ["x", ""], values: columns.x, style: "along-x" },
    { symbol: ["y", ""], values: columns.y, style: "along-y" },
    { symbol: ["|F|", ""], values: sizesOf(columns), style: "magnitude" },
  ];
  const [letter, effort, unit, factor] = skeleton.drivenSlide
    ? ["P", "thrustPlot", units.force, 1]
    : ["T", "torquePlot", units.torque, units.per.torque];
  const values = forces.input.map((value) => value && value * factor);
  return [
    plot(cycle, say(effort), unit, [{ symbol: [letter, ""], values, style: "drive" }]),
    plot(cycle, say("jointPlot", { name: reaction.joint }), units.force, parts(reaction)),
    plot(cycle, say("shakingPlot"), units.force, parts(forces.shaking)),
  ];
}

/** In thousands or millions where the axis would have no room for the numbers. */
function plot(cycle, name, unit = "", series) {
  const largest = Math.max(...series.map(({ values }) => usualForce(cycle, values)));
  const [divisor, prefix, power] = MULTIPLES.find(([each]) => largest >= 10 * each) ?? [1, "", ""];
  const shown = unit.startsWith("N") ? prefix + unit : `${power} ${unit}`.trim();
  const divided = (each) => ({ ...each, values: each.values.map((value) => value && value / divisor) });
  return { title: withUnit(name, shown), series: series.map(divided), divisor };
}

/** It always holds zero. A spike beside a singular pose is cut off, and rounding is drawn flat. */
function rangeOf(cycle, { title, series }, noise) {
  const known = series.flatMap(({ values }) => values).filter((value) => value !== null);
  const [least, most] = [Math.min(...known), Math.max(...known)];
  const cap = Math.max(...series.map(({ values }) => usualForce(cycle, values)));
  const [low, high] = [Math.max(Math.min(least, 0), -cap), Math.min(Math.max(most, 0), cap)];
  const margin = cap > noise ? (high - low) / 14 : 1;
  const values = { name: say("forces"), title, least: written(least, 4), most: written(most, 4) };
  return { range: [low - margin, high + margin], description: say("plotDescription", values) };
}

function fillTable(cycle, frame, typical) {
  const { reactions, shaking } = cycle.forces;
  const row = (heading, { x, y }) => {
    const values = [x[frame], y[frame], x[frame] === null ? null : Math.hypot(x[frame], y[frame])];
    return numberRow([heading, ...values.map((value) => like(value, typical))]);
  };
  const heading = (each) => html("span", {}, typeset(reactionSymbol(each)), " ", html("small", {}, nameOf(cycle, each)));
  byId("force-table").tBodies[0].replaceChildren(
    ...reactions.map((each) => row(heading(each), each)),
    row(say("shakingPlot"), shaking),
  );
}

/** Gives the function that shows it. */
function connectFlywheel(bench, view) {
  const isAllowed = (value) => value > 0 && value <= 1;
  function refuse(reason) {
    setText(byId("fluctuation-fault"), reason);
    byId("flywheel-inertia").hidden = Boolean(reason);
  }
  function accept(value) {
    refuse(isAllowed(value) ? "" : say("badFluctuation"));
    if (isAllowed(value)) view.set("fluctuation", String(value));
    else keepAsInvalid(box);
  }
  const box = numberBox({ name: "fluctuation", inputmode: "decimal" }, accept, () => refuse(say("badFluctuation")));
  byId("fluctuation").append(box);
  return ({ refusal = "", swing, mean_torque }, units) => {
    setText(byId("no-flywheel"), refusal);
    byId("flywheel").hidden = Boolean(refusal);
    if (refusal) return;
    const { omega } = driveOf(bench.cycle.mechanism);
    const fluctuation = [view.values, view.defaults].map((each) => Number(each.fluctuation)).find(isAllowed);
    showNumber(box, fluctuation);
    const mean = Math.abs(mean_torque) > 1e-5 * usualForce(bench.cycle, bench.cycle.forces.input) ? mean_torque : 0;
    for (const [id, value, unit = ""] of [
      ["flywheel-inertia", (swing / fluctuation / omega ** 2) * units.per.inertia, units.inertia],
      ["energy-swing", swing * units.per.torque, units.torque],
      ["mean-torque", mean * units.per.torque, units.torque],
      ["mean-power", mean * omega * units.per.torque, units.power],
    ])
      setText(byId(id), `${written(value, 4)} ${unit}`.trim());
  };
}
