// Dragging on a figure by mouse, finger or arrow keys.
//
// A drag is {move(place), end()}, with places in the mechanism's own coordinates.

import { svg, update } from "./dom.js";
import { distance, minus, plus } from "./vectors.js";

const REACH = { mouse: 14, pen: 18, touch: 26 };
const TAP_PIXELS = 4;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export class Gestures {
  #handles = [];
  #drag = null;

  /** `grab(place, reach)` may start a drag away from any handle. `tap(place)` hears of clicks on bare paper. */
  constructor(figure, { grab = () => null, tap = () => {} } = {}) {
    Object.assign(this, { figure, grab, tap });
    const { element, camera } = figure;
    this.group = element.appendChild(svg("g", { class: "handles" }));
    element.addEventListener("pointerdown", (event) => this.#begin(event));
    element.addEventListener("pointermove", (event) => this.#move(event));
    element.addEventListener("pointerup", (event) => this.#end(event));
    element.addEventListener("pointercancel", (event) => this.#end(event));
    this.group.addEventListener("keydown", (event) => this.#press(event));
    // A finger on bare paper still scrolls the page.
    element.addEventListener("touchstart", (event) => this.#drag?.holds && event.preventDefault(), {
      passive: false,
    });
    const zoom = (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      camera.zoom(Math.exp(-Math.max(-30, Math.min(event.deltaY, 30)) / 120), this.#place(event));
    };
    element.addEventListener("wheel", zoom, { passive: false });
  }

  /** Each handle is {name, label, place, grab()}. */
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

  #place({ clientX, clientY }) {
    const { left, top } = this.figure.element.getBoundingClientRect();
    return this.figure.camera.toWorld([clientX - left, clientY - top]);
  }

  #begin(event) {
    if (this.#drag || event.button) return;
    const { camera, element } = this.figure;
    const place = this.#place(event);
    const reach = (REACH[event.pointerType] ?? REACH.mouse) / camera.scale;
    const [handle] = this.#handles
      .filter((each) => distance(each.place, place) < reach)
      .sort((one, other) => distance(one.place, place) - distance(other.place, place));
    const holds = handle ? handle.grab() : this.grab(place, reach * 0.6);
    const offset = handle ? minus(handle.place, place) : [0, 0];
    this.#drag = {
      pointer: event.pointerId,
      from: [event.clientX, event.clientY],
      place,
      offset,
      holds,
      moved: false,
    };
    camera.stop();
    element.setPointerCapture(event.pointerId);
  }

  #move(event) {
    const drag = this.#drag;
    if (drag?.pointer !== event.pointerId) return;
    drag.moved ||= distance(drag.from, [event.clientX, event.clientY]) > TAP_PIXELS;
    if (!drag.moved) return;
    if (drag.holds) drag.holds.move(plus(this.#place(event), drag.offset));
    else if (event.pointerType !== "touch") this.figure.camera.pan(minus(drag.place, this.#place(event)));
  }

  #end(event) {
    const drag = this.#drag;
    if (drag?.pointer !== event.pointerId) return;
    this.#drag = null;
    if (drag.holds) drag.holds.end();
    else if (!drag.moved && event.type === "pointerup") this.tap(drag.place);
  }

  #press(event) {
    const arrow = ARROWS[event.key];
    if (!arrow || this.#drag || event.altKey || event.metaKey) return;
    event.preventDefault();
    const handle = this.#handles[[...this.group.children].indexOf(event.target)];
    const step = (event.shiftKey ? 20 : 4) / this.figure.camera.scale;
    // Keys can repeat faster than the figure is redrawn.
    handle.place = plus(handle.place, [arrow[0] * step, arrow[1] * step]);
    const drag = handle.grab();
    drag.move(handle.place);
    drag.end();
  }
}
