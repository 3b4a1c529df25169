// The Newton-Raphson panel: a guess for A and B, and the iterations that the solver makes from it.

import { branchName } from "./branches.js";
import { atMostEvery, byId, html, setText, typeset } from "./dom.js";
import { grainFor, roundedTo } from "./mechanism.js";
import { numberBox, showNumber } from "./number-box.js";
import { angleText, like, written } from "./numbers.js";
import { page, say } from "./page.js";
import { numberRow } from "./pose-table.js";
import { LatestOnly, ask, reasonFor } from "./server.js";

const UNKNOWNS = [
  ["x", "A"],
  ["y", "A"],
  ["x", "B"],
  ["y", "B"],
];

/** It announces "change" when there is something new to draw on the figure. */
export class Newton extends EventTarget {
  #queue = new LatestOnly();
  #iterations = [];

  constructor(bench, view) {
    super();
    Object.assign(this, { bench, view });
    this.boxes = UNKNOWNS.map((symbol, index) => {
      const accept = (value) =>
        this.#setGuess(this.#guess.map((old, each) => (each === index ? value : old)));
      const box = numberBox({ name: symbol.join("") }, accept, (sentence) =>
        setText(byId("newton-outcome"), sentence),
      );
      byId("guess").append(html("label", {}, typeset(symbol), box));
      return box;
    });
    const refresh = atMostEvery(60, () => this.#refresh());
    bench.addEventListener("answer", refresh);
    bench.player.addEventListener("rest", refresh);
    bench.player.addEventListener("play", refresh);
    view.addEventListener("change", () => {
      if (this.#isOpen) bench.player.pause();
      refresh();
    });
  }

  get #isOpen() {
    return this.view.values.panel === "newton" && Boolean(this.bench.cycle?.four_bar);
  }

  /** Until one is chosen, a rough guess beside the pose on screen. */
  get #guess() {
    const chosen = this.view.values.guess.split(",").map(parseFloat);
    if (chosen.length === 4 && chosen.every(Number.isFinite)) return chosen;
    const { cycle, pose } = this.bench;
    const offsets = [0.06, -0.04, 0.12, 0.08];
    return [...pose.points.A, ...pose.points.B].map((value, index) =>
      roundedTo(value + offsets[index] * cycle.size, grainFor(cycle.size) * 10),
    );
  }

  #setGuess(guess) {
    this.view.set("guess", guess.join(","));
  }

  handles() {
    if (!this.#isOpen || this.bench.player.playing) return [];
    return ["A", "B"].map((name, index) => {
      const move = (place) => {
        const guess = this.#guess;
        guess.splice(
          2 * index,
          2,
          ...place.map((value) => roundedTo(value, grainFor(this.bench.cycle.size))),
        );
        this.#setGuess(guess);
      };
      const place = this.#guess.slice(2 * index, 2 * index + 2);
      return {
        name: `guess-${name}`,
        label: say("guess", { name }),
        place,
        grab: () => ({ move, end() {} }),
      };
    });
  }

  draw(layer, { camera, labels }) {
    const handles = this.handles();
    if (!handles.length) return;
    const { O2, O4 } = this.bench.pose.points;
    const guess = handles.map(({ place }) => place);
    const steps = this.#iterations.slice(1, 8).map(({ q }) => [q.slice(0, 2), q.slice(2)]);
    for (const joints of [guess, ...steps])
      layer.line([O2, ...joints, O4].map(camera.toScreen), "construction");
    ["A", "B"].forEach((name, index) => {
      const trail = [guess, ...steps].map((joints) => camera.toScreen(joints[index]));
      layer.line(trail, "curve target");
      for (const place of trail.slice(1)) layer.disc(place, 2.5, "head target");
      layer.disc(trail[0], 5.5, "centre target");
      labels.around(`guess ${name}`, [name, "0"], trail[0], "target");
    });
  }

  #refresh() {
    if (!this.#isOpen) return;
    if (this.bench.player.playing) return this.#show(say("pauseForNewton"));
    const guess = this.#guess;
    guess.forEach((value, index) => showNumber(this.boxes[index], value));
    this.#queue.run(async () => {
      const { mechanism } = this.bench.shown;
      try {
        const run = await ask(page.urls.newton, { mechanism, A: guess.slice(0, 2), B: guess.slice(2) });
        const outcome = run.outcome === "converged" && !run.branch ? "mirrored" : run.outcome;
        const values = {
          count: run.iterations.length - 1,
          branch: branchName(run.branch),
          angle: angleText(mechanism.theta2),
        };
        this.#show(say(`newton-${outcome}`, values), run);
      } catch (error) {
        this.#show(reasonFor(error));
      }
    });
  }

  #show(sentence, run) {
    const cells = (values) => values.map((value) => like(value, this.bench.cycle.size / 5));
    const rates =
      run?.branch && run.velocity
        ? [
            ["q̇", run.velocity],
            ["q̈", run.acceleration],
          ]
        : [];
    this.#iterations = run?.iterations ?? [];
    setText(byId("newton-outcome"), sentence);
    byId("newton-table").tBodies[0].replaceChildren(
      ...this.#iterations.map(({ q, norm }, index) =>
        numberRow([
          String(index),
          ...cells(q),
          norm < 1e-4 ? written(Number(norm.toPrecision(2))) : like(norm, 1),
        ]),
      ),
      ...rates.map(([symbol, values]) => numberRow([typeset([symbol, ""]), ...cells(values), ""])),
    );
    for (const form of ["cosine", "sine"]) byId(`newton-${form}`).hidden = run?.input_form !== form;
    this.dispatchEvent(new Event("change"));
  }
}
