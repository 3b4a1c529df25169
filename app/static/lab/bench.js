// The mechanism under study, and every way to change it.
//
// It announces "edit" as soon as something is changed, and "answer" when the solver has replied.

import { Cycle } from "./cycle.js";
import { driveOf, grainFor, reshaped, withDrive } from "./mechanism.js";
import { page, say } from "./page.js";
import { Player } from "./player.js";
import { LatestOnly, ask, reasonFor } from "./server.js";
import { signed } from "./vectors.js";

export class Bench extends EventTarget {
  player = new Player();
  /** Dimensions that the solver has not accepted, or not yet. */
  wanted = null;
  /** The pose under the pointer, which is drawn until the solver catches up with it. */
  held = null;
  fault = "";
  note = "";
  /** Whether more changes are on their way, as in the middle of a drag. */
  isDraft = false;
  #queue = new LatestOnly();
  #drive = {};
  #grabbed = null;

  get cycle() {
    return this.player.cycle;
  }

  get dimensions() {
    return this.wanted ?? this.cycle.mechanism;
  }

  get pose() {
    return this.held ?? this.cycle.pose(this.player.position);
  }

  /** The last good mechanism, at the pose on screen, as the solver would be asked for it. */
  get shown() {
    const { position } = this.player;
    return { mechanism: this.cycle.mechanismAt(position), branch: this.cycle.branch(position) };
  }

  /** Starts afresh. Tells whether the solver accepted the mechanism. `answer` is the solver's, if already known. */
  async open(mechanism, branch, answer) {
    this.player.pause();
    [this.wanted, this.held, this.#grabbed, this.#drive, this.isDraft] = [null, null, null, {}, false];
    await this.#queue.run(() => this.#solve({ mechanism, branch, nudge: true }, answer));
    return !this.fault;
  }

  /** Whatever is not named stays as it is, so a linkage that is playing carries on from where it has got to. */
  change({ mechanism = this.dimensions, drive = {}, branch, near, nudge = true, draft = false }) {
    [this.wanted, this.isDraft] = [mechanism, draft];
    Object.assign(this.#drive, drive);
    this.dispatchEvent(new Event("edit"));
    this.#queue.run(() => {
      const { position } = this.player;
      // A general linkage's branch names may change as it moves, but its joints stay close.
      const stays = mechanism.type === "linkage" && !branch ? this.cycle.pose(position).points : undefined;
      return this.#solve({
        mechanism: withDrive(mechanism, { ...this.cycle.drive(position), ...this.#drive }),
        branch: branch ?? this.cycle.branch(position),
        near: near ?? stays,
        nudge,
        draft,
      });
    });
  }

  /** Starts to drag a joint. */
  grab(name) {
    const wasPlaying = this.player.playing;
    this.player.pause();
    if (!this.held) this.#grabbed = { mechanism: this.cycle.mechanism, grain: grainFor(this.cycle.size) };
    const [{ mechanism, grain }, pose] = [this.#grabbed, this.pose];
    let last = null;
    const put = (place, draft) => {
      this.held = { ...pose, points: { ...pose.points, [name]: place } };
      const moved = reshaped(mechanism, this.held, grain);
      this.change({
        mechanism: moved,
        drive: { theta: driveOf(moved).theta },
        near: this.held.points,
        draft,
      });
    };
    return {
      move: (place) => put((last = place), true),
      end: () => {
        if (last) put(last, false);
        if (wasPlaying) this.player.play();
      },
    };
  }

  async #solve(request, answer) {
    const { odometer } = this.player;
    const wasHeld = this.held !== null;
    try {
      const cycle = new Cycle(request.mechanism, answer ?? (await ask(page.urls.cycle, request)));
      const gap = cycle.input[cycle.start] - driveOf(request.mechanism).theta;
      const moved = Math.abs(cycle.skeleton.drivenSlide ? gap / cycle.unit : signed(gap)) > 1;
      [this.fault, this.note] = ["", moved ? say("nudged", { angle: cycle.inputText(cycle.start) }) : ""];
      this.player.load(cycle, wasHeld ? 0 : this.player.odometer - odometer);
    } catch (error) {
      [this.fault, this.note] = [reasonFor(error), ""];
    }
    if (!this.#queue.isStale) this.#settle(request.draft, wasHeld);
    this.dispatchEvent(new Event("answer"));
  }

  #settle(draft, wasHeld) {
    if (draft && wasHeld) return;
    // Typed lengths stay in their boxes after a refusal, since the next one typed may mend them.
    if (!this.fault || wasHeld) this.wanted = null;
    [this.held, this.#drive] = [null, {}];
  }
}
