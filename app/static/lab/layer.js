// A group of SVG shapes that is described afresh for each frame, and reuses the last frame's elements.

import { svg, update } from "./dom.js";
import { isPlace } from "./vectors.js";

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

  constructor(parent) {
    this.group = parent.appendChild(svg("g", { "aria-hidden": "true" }));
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

  /** Many in one element: each is a line of no length, with round ends. */
  dots(points, style) {
    this.line(
      points.flatMap((point) => [point, point, GAP]),
      style,
    );
  }

  /** Centred on its place. A symbol, [letter, subscript], is set in italics. */
  text([x, y], content, style = "") {
    const element = this.#add("text", {
      class: style,
      transform: `translate(${pixel(x)} ${pixel(y)})`,
      dy: "0.3em",
    });
    if (element.shows === String(content)) return;
    element.shows = String(content);
    if (!Array.isArray(content)) return element.replaceChildren(content);
    const [letter, index] = content;
    element.replaceChildren(
      svg("tspan", { class: "letter" }, letter),
      svg("tspan", { class: "index", dy: 4 }, index),
    );
  }

  #add(tag, attributes) {
    let element = this.#next;
    if (element?.tagName === tag) this.#next = element.nextSibling;
    else element = this.group.insertBefore(svg(tag), this.#next);
    update(element, attributes);
    return element;
  }
}
