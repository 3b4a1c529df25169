// The boxes that give one body at a time its mass and its loads.

import { byId, html, setText, typeset } from "./dom.js";
import { bodiesOf, bodyName, inFrame, plainLoading, unitsOf } from "./loading.js";
import { keepAsInvalid, numberBox, showNumber } from "./number-box.js";
import { say } from "./page.js";

const LOADED = " •";
const NEVER_NEGATIVE = ["m", "I", "g"];

const showFault = (text) => setText(byId("loading-fault"), text);
const tidy = (value) => Number(value.toPrecision(12));

export function connectLoading(bench, view) {
  const [chooser, system, weight] = ["body", "units", "weight"].map(byId);
  const current = () => plainLoading(bench.dimensions, bench.cycle.blocks);
  const body = () => bodiesOf(bench.cycle).find(({ name }) => name === chooser.value);
  const units = () => unitsOf(view, bench.cycle);
  /** Each puts the latest value in one control. */
  let refreshers = [];
  let shape = "";

  function change(changes) {
    const isFirst = !bench.cycle.forces;
    view.set("units", units().name);
    if (isFirst) byId("tab-forces").click();
    if (isFirst && !view.shows("forces")) document.querySelector("[name=show][value=forces]").click();
    bench.change({ mechanism: { ...current(), ...changes } });
  }

  /** A link that has no mass yet is offered the middle of its points as its centre. */
  function massOf() {
    const [mechanism, chosen] = [current(), body()];
    const given = Object.hasOwn(mechanism.masses, chosen.name) ? mechanism.masses[chosen.name] : null;
    if (chosen.slide) return { mass: 0, inertia: 0, ...given };
    const centre = given ? (given.centre ?? [0, 0]) : null;
    const place = Array.isArray(centre) ? centre : inFrame(mechanism, chosen, bench.pose, centre);
    return { mass: 0, inertia: 0, ...given, centre: place };
  }

  const setMass = (changes) =>
    change({ masses: { ...current().masses, [chooser.value]: { ...massOf(), ...changes } } });

  function box(symbol, title, unit, value, set) {
    function accept(typed) {
      const isRefused = typed < 0 && NEVER_NEGATIVE.includes(symbol[0]);
      showFault(isRefused ? say("negative", { name: title }) : "");
      if (isRefused) keepAsInvalid(input);
      else set(typed ?? 0);
    }
    const input = numberBox({ name: symbol.join(""), title }, accept, showFault, { optional: true });
    refreshers.push(() => showNumber(input, value(), 6));
    const words = html("span", { class: "visually-hidden" }, `${title} `);
    const caption = html("span", {}, words, typeset(symbol), " ", html("small", {}, unit ? `(${unit})` : ""));
    return html("label", {}, caption, input);
  }

  function massBoxes({ mass, inertia, length, per }) {
    const amount = (letter, key, unit) =>
      box(letter, say(key), unit, () => massOf()[key] * per[key], (value) =>
        setMass({ [key]: tidy(value / per[key]) }),
      );
    const place = (letter, axis) =>
      box([letter, "G"], say("massCentre"), length, () => massOf().centre[axis], (value) =>
        setMass({ centre: massOf().centre.with(axis, value) }),
      );
    const centre = body().slide ? [] : ["x", "y"].map(place);
    return [amount(["m", ""], "mass", mass), amount(["I", "G"], "inertia", inertia), ...centre];
  }

  function loadRow(index, { force, torque, per }) {
    const { points } = body();
    const load = () => ({ force: [0, 0], torque: 0, point: points.at(-1), ...current().loads[index] });
    const set = (changes) => change({ loads: current().loads.with(index, { ...load(), ...changes }) });
    const point = html("select", {}, ...points.map((name) => html("option", { value: name }, name)));
    point.addEventListener("change", () => set({ point: point.value }));
    refreshers.push(() => (point.value = load().point));
    const remove = html("button", { type: "button", class: "tool", "aria-label": say("removeLoad") }, "×");
    remove.addEventListener("click", () => {
      change({ loads: current().loads.filter((_, each) => each !== index) });
      byId("add-load").focus();
    });
    const part = (letter, axis) =>
      box(["F", letter], say("loadForce"), force, () => load().force[axis], (value) =>
        set({ force: load().force.with(axis, value) }),
      );
    return html(
      "div",
      { class: "boxes load" },
      html("label", {}, html("small", {}, say("loadPoint")), point),
      ...["x", "y"].map(part),
      box(["T", ""], say("loadTorque"), torque, () => load().torque * per.torque, (value) =>
        set({ torque: tidy(value / per.torque) }),
      ),
      remove,
    );
  }

  function offerBodies({ masses, loads }) {
    bodiesOf(bench.cycle).forEach(({ name }, index) => {
      const option = chooser.options[index] ?? chooser.appendChild(html("option", { value: name }));
      const isLoaded = masses[name]?.mass || masses[name]?.inertia || loads.some(({ link }) => link === name);
      setText(option, bodyName(bench.cycle, name) + (isLoaded ? LOADED : ""));
    });
  }

  function show() {
    const [mechanism, shown] = [current(), units()];
    offerBodies(mechanism);
    const own = [...mechanism.loads.keys()].filter((index) => mechanism.loads[index].link === chooser.value);
    if (shape !== (shape = JSON.stringify([chooser.value, shown.name, own]))) {
      refreshers = [];
      showFault("");
      byId("mass").replaceChildren(...massBoxes(shown));
      byId("loads").replaceChildren(...own.map((index) => loadRow(index, shown)));
      const unit = shown.length && `${shown.length}/s²`;
      byId("gravity").replaceChildren(
        box(["g", ""], say("gravity"), unit, () => current().gravity ?? 0, (gravity) => change({ gravity })),
      );
    }
    system.value = shown.name;
    weight.checked = Boolean(mechanism.gravity);
    byId("gravity").hidden = !weight.checked;
    refreshers.forEach((refresh) => refresh());
  }

  chooser.addEventListener("change", show);
  weight.addEventListener("change", () => change({ gravity: weight.checked ? units().g : 0 }));
  // The numbers in the boxes stay, and now count in the new units.
  system.addEventListener("change", () => {
    const [before, { masses, loads, gravity }] = [units(), current()];
    view.set("units", system.value);
    const { per, g } = units();
    const each = (object, turn) =>
      Object.fromEntries(Object.entries(object).map(([key, value]) => [key, turn(value, key)]));
    const scaled = (part) =>
      each(part, (value, key) => (key in per ? tidy((value * before.per[key]) / per[key]) : value));
    change({ masses: each(masses, scaled), loads: loads.map(scaled), gravity: gravity ? g : 0 });
  });
  byId("add-load").addEventListener("click", () => {
    const load = { link: chooser.value, point: body().points.at(-1), force: [0, 0] };
    change({ loads: [...current().loads, load] });
    byId("loads").lastChild.querySelector("input").select();
  });
  byId("start-loading").addEventListener("click", () => {
    byId("loading").open = true;
    byId("mass").querySelector("input").select();
  });
  for (const type of ["edit", "answer"]) bench.addEventListener(type, show);
  byId("loading").open = Boolean(bench.cycle.forces);
  offerBodies(current());
  chooser.selectedIndex = Math.max(0, [...chooser.options].findIndex(({ text }) => text.endsWith(LOADED)));
  show();
}
