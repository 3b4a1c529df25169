// A group of SVG shapes that is described afresh for each frame, and reuses the last frame's elements.

import { svg } from "./dom.js";
import { bearing, isPlace, towards } from "./vectors.js";

// Browsers are slow to dash a line that runs miles off the screen.
const FARTHEST = 20_000;

const pixel = (value) => Math.round(Math.max(-FARTHEST, Math.min(value, FARTHEST)) * 100) / 100;

/** A gap in the points is a gap in the line. */
function pathThrough(points) {
  let joined = false;
  let path = "";
  for (const point of points) {
    if (isPlace(point)) path += `${joined ? "L" : "M"}${pixel(point[0])} ${pixel(point[1])}`;
    joined = isPlace(point);
  }
  return path;
}

export const GAP = [NaN, NaN];

export class Layer {
  #next = null;

  constructor(parent, className = "") {
    this.group = parent.appendChild(svg("g", { class: className, "aria-hidden": "true" }));
  }

  paint(draw) {
    this.#next = this.group.firstChild;
    draw(this);
    while (this.#next) {
      const unused = this.#next;
      this.#next = unused.nextSibling;
      unused.remove();
    }
  }

  line(points, style) {
    this.#add("path", { class: style, d: pathThrough(points) });
  }

  shape(points, style) {
    this.#add("path", { class: style, d: `${pathThrough(points)}Z` });
  }

  disc([x, y], r, style) {
    this.#add("circle", { class: style, cx: pixel(x), cy: pixel(y), r });
  }

  arrowhead(from, tip, style, size = 9) {
    const back = bearing(tip, from);
    this.shape([tip, towards(tip, back - 20, size), towards(tip, back + 20, size)], style);
  }

  /** Centred on its place. A symbol, [letter, subscript], is set in italics. */
  text([x, y], content, style = "") {
    const element = this.#add("text", { class: style, x: pixel(x), y: pixel(y), dy: "0.3em" });
    if (element.shows === String(content)) return;
    element.shows = String(content);
    if (!Array.isArray(content)) return element.replaceChildren(content);
    const [letter, index] = content;
    element.replaceChildren(svg("tspan", { class: "letter" }, letter), svg("tspan", { class: "index", dy: 4 }, index));
  }

  #add(tag, attributes) {
    let element = this.#next;
    if (element?.tagName === tag) this.#next = element.nextSibling;
    else element = this.group.insertBefore(svg(tag), this.#next);
    for (const [name, value] of Object.entries(attributes)) {
      if (element.getAttribute(name) !== String(value)) element.setAttribute(name, value);
    }
    return element;
  }
}
