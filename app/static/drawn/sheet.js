// A sheet's geometry and its ink. Places are [x, y] in pixels from the sheet's centre, with y up.
export const SIDE = 360;
const ORIGIN = [180, 135];

export const plus = (a, b, times = 1) => [a[0] + times * b[0], a[1] + times * b[1]];
export const distance = (a, b) => Math.hypot(...plus(a, b, -1));
export const cross = (a, b) => a[0] * b[1] - a[1] * b[0];
export const along = (degrees) => [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
export const heading = (from, to) => ((Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI + 360) % 360;
export const nearest = (places, to) => [...places].sort((a, b) => distance(a, to) - distance(b, to))[0];
export const number = (text) => Number(text.trim().replace("−", "-").replace(",", ".").replace("°", "") || NaN);

// Never with three decimals, which the server could take for thousands.
export const digits = (value) => String(Number(value.toPrecision(4))).replace(/\.\d{3}$/, "$&0");

export class Sheet {
  constructor(svg, { centre, width, anchors }) {
    this.svg = svg;
    this.layer = svg.querySelector(".own");
    this.centre = centre;
    this.scale = SIDE / width;
    this.anchors = new Map(Object.entries(anchors).map(([name, at]) => [name, this.place(at)]));
  }

  place(point) {
    return plus(point, this.centre, -1).map((part) => part * this.scale);
  }

  point(place) {
    return plus(this.centre, place, 1 / this.scale);
  }

  under({ clientX, clientY }) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.svg.getScreenCTM().inverse());
    return [x - ORIGIN[0], ORIGIN[1] - y].map((part) => Math.max(-SIDE / 2, Math.min(SIDE / 2, part)));
  }

  clear() {
    this.layer.replaceChildren();
  }

  line(places, style, shape = "polyline") {
    this.#add(shape, { class: style, points: places.map(onScreen).join(" ") });
  }

  ray(through, degrees, style) {
    this.line([-2, 2].map((reach) => plus(through, along(degrees), reach * SIDE)), style);
  }

  dot(place, style) {
    const [cx, cy] = onScreen(place);
    this.#add("circle", { class: `spot ${style}`, cx, cy, r: 4 });
  }

  arrow(places, style) {
    const [before, tip] = places.slice(-2);
    const barbs = [-20, 20].map((turn) => plus(tip, along(heading(tip, before) + turn), 11));
    this.line(places, `vector ${style}`);
    this.line([tip, ...barbs], `head ${style}`, "polygon");
  }

  label(place, degrees, [letter, subscript, superscript], style) {
    const inside = plus(place, along(degrees), 22).map((part) => Math.max(-158, Math.min(158, part)));
    const [x, y] = onScreen(inside);
    const text = this.#add("text", { class: style, x, y: y + 5 });
    this.#add("tspan", { class: "letter" }, text).textContent = letter;
    if (superscript) this.#add("tspan", { class: "index", dy: -6 }, text).textContent = superscript;
    this.#add("tspan", { class: "index", dx: superscript ? -4 : 0, dy: superscript ? 10 : 3.5 }, text).textContent = subscript;
  }

  #add(name, attributes, parent = this.layer) {
    const element = parent.appendChild(document.createElementNS(this.svg.namespaceURI, name));
    for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
    return element;
  }
}

const onScreen = ([x, y]) => [ORIGIN[0] + x, ORIGIN[1] - y];
