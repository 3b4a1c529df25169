// The sketch being built, with its history and the solver's word on it.
//
// It announces "edit" as soon as the sketch or the selection changes, and "answer" when the solver has replied.

import { Cycle } from "../cycle.js";
import { withDrive } from "../mechanism.js";
import { showFault, showMessage } from "../message.js";
import { page, say } from "../page.js";
import { Player } from "../player.js";
import { LatestOnly, ask, reasonFor } from "../server.js";
import { lackOf, mechanismOf } from "./reading.js";
import { emptySketch, tidy } from "./sketch.js";

const MOST_UNDONE = 200;

export class Draft extends EventTarget {
  player = new Player();
  sketch = emptySketch();
  /** {point}, {link} or {slide}, or null. */
  selected = null;
  /** Of the last sketch that was asked about: {sketch, mechanism, branch, cycle, fault}, as far as each is known. */
  answer = {};
  past = [];
  future = [];
  /** The sketch as it was before the drag under way. */
  #kept = this.sketch;
  #queue = new LatestOnly();

  get isAnswered() {
    return this.answer.sketch === this.sketch;
  }

  /** Whether the linkage is shown in another pose than the drawn one. */
  get isAway() {
    const { cycle, playing, position } = this.player;
    return Boolean(cycle) && (playing || position !== cycle.travel[cycle.start]);
  }

  comeBack() {
    if (this.isAway) this.player.seek(this.player.cycle.travel[this.player.cycle.start]);
  }

  select(part) {
    this.selected = part;
    this.dispatchEvent(new Event("edit"));
  }

  /** `change(sketch)` works on a copy, and gives false if the locks forbid it. A drag is `isPassing` until it ends. */
  edit(change, isPassing = false) {
    const sketch = structuredClone(this.#kept);
    const isMet = change(sketch) !== false;
    tidy(sketch);
    const isTooLarge =
      Object.keys(sketch.links).length > page.mostLinks ||
      Math.max(Object.keys(sketch.points).length, sketch.slides.length) > page.mostPoints;
    if (!isMet || isTooLarge) {
      showFault(say(isMet ? "tooLarge" : "locked", { links: page.mostLinks, points: page.mostPoints }));
      this.dispatchEvent(new Event("edit"));
      return false;
    }
    showMessage("");
    if (isPassing) this.#show(sketch);
    else this.commit(sketch);
    return true;
  }

  commit(sketch = this.sketch) {
    if (JSON.stringify(sketch) !== JSON.stringify(this.#kept))
      [this.past, this.future] = [[...this.past, this.#kept].slice(-MOST_UNDONE), []];
    this.#show((this.#kept = sketch));
  }

  abandon() {
    this.#show(this.#kept);
  }

  undo() {
    this.#travel(this.past, this.future);
  }

  redo() {
    this.#travel(this.future, this.past);
  }

  /** The solver moves it rigidly, to another input or onto another branch. */
  async pose({ drive, branch }) {
    const { sketch } = this;
    const mechanism = withDrive(mechanismOf(sketch), drive);
    try {
      const posed = await ask(page.urls.sketch, { mechanism, branch, near: branch ? null : sketch.points });
      if (sketch === this.sketch) this.commit({ ...sketch, ...posed.sketch, locks: sketch.locks });
    } catch (error) {
      showFault(reasonFor(error));
      this.dispatchEvent(new Event("edit"));
    }
  }

  async answered() {
    while (!this.isAnswered)
      await new Promise((resolve) => this.addEventListener("answer", resolve, { once: true }));
    return this.answer;
  }

  #travel(from, to) {
    if (!from.length) return;
    to.push(this.#kept);
    showMessage("");
    this.#show((this.#kept = from.pop()));
  }

  #show(sketch) {
    this.player.pause();
    [this.sketch, this.player.cycle] = [sketch, null];
    const { point, link, slide } = this.selected ?? {};
    if (!(sketch.points[point] || sketch.links[link] || sketch.slides[slide])) this.selected = null;
    const fault = lackOf(sketch);
    if (fault) this.answer = { sketch, fault };
    this.dispatchEvent(new Event("edit"));
    if (fault) this.dispatchEvent(new Event("answer"));
    else this.#queue.run(() => this.#solve(sketch, sketch !== this.#kept));
  }

  async #solve(sketch, draft) {
    const mechanism = mechanismOf(sketch);
    const request = { mechanism, near: sketch.points };
    const answer = { sketch, mechanism };
    try {
      answer.cycle = new Cycle(mechanism, await ask(page.urls.cycle, { ...request, draft }));
      answer.branch = answer.cycle.branches[answer.cycle.start];
    } catch (error) {
      answer.fault = reasonFor(error);
      // One whose slider runs away has no cycle to play, but it has this pose.
      if (error.code === "invalid" && !draft)
        answer.branch = (await ask(page.urls.sketch, request).catch(() => ({}))).branch;
    }
    if (lackOf(this.sketch)) return;
    this.answer = answer;
    if (this.isAnswered && answer.cycle) this.player.load(answer.cycle);
    this.dispatchEvent(new Event("answer"));
  }
}
