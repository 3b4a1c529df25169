// The tool in hand, the places picked with it so far, and the keyboard's cursor. It announces "change".

import { grainFor, roundedTo } from "../mechanism.js";
import { distance } from "../vectors.js";
import { movePoint } from "./constraints.js";
import { linksAt, merge } from "./sketch.js";
import { TOOLS, pickAt } from "./tools.js";

const GRID_PIXELS = 13;
const KEY_REACH_PIXELS = 7;
const STILL = { move() {}, end() {} };

export class Hand extends EventTarget {
  tool = "link";
  snaps = true;
  picks = [];
  /** The pick that would come next, while the pointer or the cursor is on its way there. */
  aim = null;
  cursor = [0, 0];

  constructor(draft, camera) {
    super();
    Object.assign(this, { draft, camera });
  }

  /** 1, 2 or 5 times a power of ten, which follows the zoom. */
  get grid() {
    const least = GRID_PIXELS / this.camera.scale;
    const power = 10 ** Math.floor(Math.log10(least));
    return [1, 2, 5, 10].map((times) => times * power).find((step) => step >= least);
  }

  snapped = (place) =>
    place.map((value) => roundedTo(value, this.snaps ? this.grid : grainFor(1000 / this.camera.scale)));

  set(changes) {
    Object.assign(this, changes);
    this.dispatchEvent(new Event("change"));
  }

  take(tool = this.tool) {
    this.set({ tool, picks: [], aim: null });
  }

  pickAt(place, reach = KEY_REACH_PIXELS / this.camera.scale) {
    const sliding = this.tool === "slide" ? this.picks[0]?.point : null;
    return pickAt(this.draft.sketch, place, reach, this.snapped, sliding);
  }

  /** A tap while the linkage is in another pose only brings it back. */
  use(pick) {
    const { draft } = this;
    if (draft.isAway) return draft.comeBack();
    const { picks: needed, takes = () => true, acts } = TOOLS[this.tool];
    if (!acts) return draft.select(pick.point ? { point: pick.point } : pick.link ? { link: pick.link } : null);
    if (!takes(pick, this.picks)) return;
    const picks = [...this.picks, pick];
    if (picks.length < needed) return this.set({ picks });
    this.take();
    let made = null;
    if (draft.edit((sketch) => (made = acts(sketch, picks, this.snaps)))) draft.select(made);
  }

  /** What a press starts, on a point or elsewhere. Null leaves the pointer to move the paper or the page. */
  grab(pick, reach, byKey = false) {
    if (this.draft.isAway) return this.draft.comeBack() ?? STILL;
    if (pick.point && (byKey || this.tool === "move")) return this.#dragPoint(pick, reach);
    const { picks, takes = () => true } = TOOLS[this.tool];
    return picks > 1 && (this.picks.length || takes(pick, [])) ? this.#stroke(pick, reach) : null;
  }

  /** Dragging from one place to another picks both. */
  #stroke(start, reach) {
    const isFirst = !this.picks.length;
    let end = null;
    return {
      followsPointer: true,
      move: (place) => {
        if (isFirst && !end) this.use(start);
        this.set({ aim: (end = this.pickAt(place, reach)) });
      },
      end: () => this.use(end ?? start),
      cancel: () => isFirst && this.take(),
    };
  }

  /** Dropped on a point of another link, it is pinned there. */
  #dragPoint({ point }, reach) {
    const { draft } = this;
    const { sketch } = draft;
    const own = [point, ...linksAt(sketch, point).flatMap((link) => sketch.links[link])];
    const others = Object.keys(sketch.points).filter((each) => !own.includes(each));
    draft.select({ point });
    return {
      move: (place) => {
        const into = others.find((each) => distance(sketch.points[each], place) < reach);
        draft.edit((moved) => {
          if (!movePoint(moved, point, into ? moved.points[into] : this.snapped(place))) return false;
          if (into && !distance(moved.points[point], moved.points[into])) merge(moved, point, into);
        }, true);
        draft.selected = { point: draft.sketch.points[point] ? point : into };
      },
      end: () => draft.sketch !== sketch && draft.commit(),
      cancel: () => draft.sketch !== sketch && draft.abandon(),
    };
  }
}
