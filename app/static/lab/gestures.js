// Dragging on a figure by mouse, finger or arrow keys, and pinching it.
//
// A drag is {move(place), end(), cancel()?}, with places in the mechanism's own coordinates.

import { svg, update } from "./dom.js";
import { between, distance, minus, plus } from "./vectors.js";

const REACH = { mouse: 14, pen: 18, touch: 26 };
const TAP_PIXELS = { mouse: 4, pen: 6, touch: 8 };
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export class Gestures {
  #handles = [];
  #drag = null;
  /** Where each finger is, in pixels. */
  #fingers = new Map();

  /** `grab(place, reach)` may start a drag away from any handle. `tap(place, reach)` hears of clicks on bare
   *  paper. `stride()` is how far an arrow key moves a handle. */
  constructor(figure, { grab = () => null, tap = () => {}, stride = () => 4 / figure.camera.scale } = {}) {
    Object.assign(this, { figure, grab, tap, stride });
    const { element, camera } = figure;
    this.group = element.appendChild(svg("g", { class: "handles" }));
    element.addEventListener("pointerdown", (event) => this.#begin(event));
    element.addEventListener("pointermove", (event) => this.#move(event));
    element.addEventListener("pointerup", (event) => this.#end(event));
    element.addEventListener("pointercancel", (event) => this.#end(event));
    this.group.addEventListener("keydown", (event) => this.#press(event));
    // One finger on bare paper still scrolls the page.
    const keep = (event) =>
      (this.isHolding || this.#fingers.size > 1) && event.cancelable && event.preventDefault();
    for (const type of ["touchstart", "touchmove"]) element.addEventListener(type, keep, { passive: false });
    const zoom = (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      camera.zoom(Math.exp(-Math.max(-30, Math.min(event.deltaY, 30)) / 120), this.#place(event));
    };
    element.addEventListener("wheel", zoom, { passive: false });
  }

  get isHolding() {
    return Boolean(this.#drag?.holds);
  }

  /** Each handle is {name, label, place, grab(reach, byKey)}. It may have `press()`, for Enter and the space bar,
   *  and be `forKeys` alone. */
  show(handles) {
    this.#handles = handles;
    while (this.group.children.length > handles.length) this.group.lastChild.remove();
    handles.forEach(({ name, label, place }, index) => {
      const circle =
        this.group.children[index] ??
        this.group.appendChild(svg("circle", { class: "handle", r: 12, tabindex: 0, role: "button" }));
      const [cx, cy] = this.figure.camera.toScreen(place);
      update(circle, { cx, cy, "data-name": name, "aria-label": label });
    });
  }

  #pixel({ clientX, clientY }) {
    const { left, top } = this.figure.element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  #place(event) {
    return this.figure.camera.toWorld(this.#pixel(event));
  }

  #begin(event) {
    if (event.pointerType === "touch") this.#fingers.set(event.pointerId, this.#pixel(event));
    if (this.#fingers.size > 1) return this.#letGo(true);
    if (this.#drag || event.button) return;
    const { camera, element } = this.figure;
    const place = this.#place(event);
    const reach = (REACH[event.pointerType] ?? REACH.mouse) / camera.scale;
    const [handle] = this.#handles
      .filter((each) => !each.forKeys && distance(each.place, place) < reach)
      .sort((one, other) => distance(one.place, place) - distance(other.place, place));
    const holds = handle ? handle.grab(reach * 0.6, false) : this.grab(place, reach * 0.6);
    const offset = handle && !holds?.followsPointer ? minus(handle.place, place) : [0, 0];
    this.#drag = { pointer: event.pointerId, from: this.#pixel(event), place, reach, offset, holds };
    camera.stop();
    element.setPointerCapture(event.pointerId);
  }

  #move(event) {
    if (this.#fingers.has(event.pointerId)) this.#pinch(event);
    const drag = this.#drag;
    if (drag?.pointer !== event.pointerId) return;
    drag.moved ||= distance(drag.from, this.#pixel(event)) > (TAP_PIXELS[event.pointerType] ?? 4);
    if (!drag.moved) return;
    if (drag.holds) drag.holds.move(plus(this.#place(event), drag.offset));
    else if (event.pointerType !== "touch") this.figure.camera.pan(minus(drag.place, this.#place(event)));
  }

  /** The paper stays under both fingers. */
  #pinch(event) {
    const before = [...this.#fingers.values()];
    this.#fingers.set(event.pointerId, this.#pixel(event));
    const after = [...this.#fingers.values()];
    if (after.length !== 2 || !distance(...before) || !distance(...after)) return;
    const { camera } = this.figure;
    const held = camera.toWorld(between(...before, 0.5));
    camera.zoom(distance(...after) / distance(...before), held);
    camera.pan(minus(held, camera.toWorld(between(...after, 0.5))));
  }

  #end(event) {
    this.#fingers.delete(event.pointerId);
    const drag = this.#drag;
    if (drag?.pointer !== event.pointerId) return;
    this.#letGo(event.type !== "pointerup");
    if (!drag.holds && !drag.moved && event.type === "pointerup") this.tap(drag.place, drag.reach * 0.6);
  }

  #letGo(isCancelled) {
    const holds = this.#drag?.holds;
    this.#drag = null;
    if (isCancelled && holds?.cancel) holds.cancel();
    else holds?.end();
  }

  #press(event) {
    if (this.#drag || event.altKey || event.metaKey || event.ctrlKey) return;
    const handle = this.#handles[[...this.group.children].indexOf(event.target)];
    const arrow = ARROWS[event.key];
    if (!arrow && !(handle.press && ["Enter", " "].includes(event.key))) return;
    event.preventDefault();
    if (!arrow) return handle.press();
    const step = (event.shiftKey ? 5 : 1) * this.stride();
    // Keys can repeat faster than the figure is redrawn.
    handle.place = plus(handle.place, [arrow[0] * step, arrow[1] * step]);
    const drag = handle.grab(0, true);
    drag.move(handle.place);
    drag.end();
  }
}
