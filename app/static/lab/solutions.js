// The linkages that a synthesis found, and the one being played. It announces "change".

import { queryFor } from "./address.js";
import { branchName } from "./branches.js";
import { Cycle } from "./cycle.js";
import { byId, html, reducedMotion, symbolOf, typeset } from "./dom.js";
import { showFault } from "./message.js";
import { angleText, like, written } from "./numbers.js";
import { page, say } from "./page.js";
import { Player } from "./player.js";
import { numberRow } from "./pose-table.js";
import { LatestOnly, ask, reasonFor } from "./server.js";

/** A function's implied first position is point 0. */
export const FIRST_NUMBER = page.task === "function" ? 0 : 1;

const missText = (miss) => (miss < 1e-9 ? "0" : written(miss, 2));

export class Solutions extends EventTarget {
  player = new Player();
  /** The solution whose cycle the player holds. */
  playing = null;
  /** Its output's angle at the first point. */
  firstOutput = 0;
  #chosen = null;
  #queue = new LatestOnly();

  clear() {
    this.player.pause();
    this.playing = this.#chosen = null;
    byId("results").hidden = byId("transport").inert = true;
    this.dispatchEvent(new Event("change"));
  }

  show(solutions) {
    byId("solutions").replaceChildren(...solutions.map((solution) => this.#card(solution)));
    byId("results").hidden = false;
    byId("solutions").querySelector("input").click();
  }

  /** Assembles the chosen linkage at one of the points, which may take it onto another circuit. */
  goTo(index, thenPlay = false) {
    const solution = this.#chosen;
    const { theta2, branch } = solution.points[index];
    const mechanism = { ...driven(solution), theta2 };
    this.player.pause();
    this.#queue.run(async () => {
      try {
        const cycle = new Cycle(mechanism, await ask(page.urls.cycle, { mechanism, branch, nudge: true }));
        if (solution !== this.#chosen) return;
        this.playing = solution;
        if (index === 0) this.firstOutput = cycle.motion.links[4].theta[cycle.start];
        this.player.load(cycle);
        byId("transport").inert = false;
        if (thenPlay) this.player.play();
        this.dispatchEvent(new Event("change"));
      } catch (error) {
        showFault(reasonFor(error));
      }
    });
  }

  #card(solution) {
    const { mechanism, barker, defects, error } = solution;
    const radio = html("input", { type: "radio", name: "solution" });
    radio.addEventListener("change", () => this.#choose(solution));
    const lengths = [1, 2, 3, 4].map(
      (link) => `L${"₁₂₃₄"[link - 1]}\u00a0=\u00a0${written(mechanism[`L${link}`])}`,
    );
    const badges = defects.length
      ? defects.map((code) => html("span", { class: "badge error" }, say(`defect-${code}`)))
      : [html("span", { class: "badge success" }, say("sound"))];
    const quality = say("quality", {
      error: missText(error),
      angle: angleText(solution.transmission_min, 0),
    });
    const words = [
      html("strong", {}, page.barker[barker - 1].name),
      " ",
      ...badges,
      html("small", {}, lengths.join("; ")),
      html("small", {}, quality),
    ];
    return html("label", { class: "solution" }, radio, html("span", {}, ...words));
  }

  #choose(solution) {
    this.#chosen = solution;
    byId("defects").replaceChildren(
      ...solution.defects.map((code) => html("p", { class: "notice error" }, page.defects[code])),
    );
    byId("open").search = queryFor({ mechanism: driven(solution), branch: solution.branch });
    const rows = solution.points.map((point, index) => {
      const name = String(index + FIRST_NUMBER);
      const button = html(
        "button",
        { type: "button", class: "link", "aria-label": say("goTo", { name }) },
        say("point", { name }),
      );
      button.addEventListener("click", () => this.goTo(index));
      const rates = [
        ["φ", point.angle_miss],
        ["ω₄", point.omega_miss],
        ["α₄", point.alpha_miss],
      ].filter(([, miss]) => miss !== undefined);
      const misses = [missText(point.miss), ...rates.map(([symbol, miss]) => `${symbol}: ${missText(miss)}`)];
      return numberRow([button, angleText(point.theta2, 2), branchName(point.branch), misses.join("; ")]);
    });
    byId("miss-table").tBodies[0].replaceChildren(...rows);
    const joints = Object.entries(solution.joints).map(([name, place]) =>
      numberRow([typeset(symbolOf(name)), ...place.map((value) => like(value, solution.mechanism.L1))]),
    );
    byId("joint-table").tBodies[0].replaceChildren(...joints);
    this.goTo(0, !reducedMotion());
  }
}

/** With its input turning the way that meets the points in order. */
function driven({ mechanism, points }) {
  return { ...mechanism, omega2: points.find((point) => point.d_theta2)?.d_theta2 < 0 ? -1 : 1 };
}
