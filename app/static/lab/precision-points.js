// The precision points of a synthesis, and their table. It announces "change".

import { setAddress } from "./address.js";
import { atMostEvery, byId, html } from "./dom.js";
import { showFault } from "./message.js";
import { numberBox, showNumber } from "./number-box.js";
import { page, say } from "./page.js";
import { Refusal } from "./server.js";

const LONGEST_ADDRESS = 1500;
const SYMBOLS = {
  x: "x",
  y: "y",
  angle: "φ",
  d_theta2: "Δθ₂",
  d_theta4: "Δθ₄",
  omega2: "ω₂",
  omega4: "ω₄",
  alpha2: "α₂",
  alpha4: "α₄",
};

export const IS_MOTION = page.task === "motion";

const padded = (row) => page.columns.map((_, column) => (Number.isFinite(row[column]) ? row[column] : null));

export class PrecisionPoints extends EventTarget {
  /** Each holds a number, or null, for every one of the page's columns. */
  rows = [];
  #body = byId("points").tBodies[0];
  #more = byId("more");

  constructor() {
    super();
    this.#more.addEventListener("change", () => this.#changed());
    this.addEventListener(
      "change",
      atMostEvery(400, () => this.#writeAddress()),
    );
    const linked = new URLSearchParams(location.search).get("points");
    this.replace(linked ? linked.split("_").map((row) => row.split("*").map(parseFloat)) : []);
  }

  /** The points that have both coordinates, each with its number. */
  get placed() {
    const all = this.rows.map((row, index) => ({ index, name: String(index + 1), place: row.slice(0, 2) }));
    return all.filter(({ place }) => !place.includes(null));
  }

  /** What the solver takes. Throws a Refusal that names any box which still needs a number. */
  get task() {
    const isPath = page.task !== "function";
    const used = this.#more.checked ? page.columns.length : 2;
    this.rows.forEach((row, index) => {
      const boxes = [...this.#body.rows[index].querySelectorAll("input")];
      const lacks = (column) =>
        boxes[column].hasAttribute("aria-invalid") || (row[column] === null && (isPath || column < 2));
      const column = [...row.keys()].slice(0, used).find(lacks);
      if (column === undefined) return;
      boxes[column].focus();
      throw new Refusal({
        message: say("missingCell", { name: index + 1, column: SYMBOLS[page.columns[column]] }),
      });
    });
    if (IS_MOTION) return { type: "motion", poses: this.rows };
    if (isPath) {
      const timing = used > 2 ? this.rows.map((row) => row[2]) : undefined;
      return { type: "path", points: this.rows.map((row) => row.slice(0, 2)), d_theta2: timing };
    }
    const named = (row) =>
      Object.fromEntries(page.columns.slice(0, used).map((key, column) => [key, row[column] ?? undefined]));
    return { type: "function", points: this.rows.map(named) };
  }

  replace(rows) {
    this.rows = rows.slice(0, page.mostPoints).map(padded);
    this.#more.checked = IS_MOTION || this.rows.some((row) => row.slice(2).some((value) => value !== null));
    this.#body.replaceChildren();
    this.#changed();
  }

  /** Gives the new row's first box. */
  add(place = []) {
    if (this.rows.length >= page.mostPoints)
      return showFault(say("tooManyPoints", { most: page.mostPoints }));
    // A new pose starts at the angle of the one before.
    const angle = IS_MOTION && place.length ? [this.rows.at(-1)?.[2] ?? 0] : [];
    this.rows.push(padded([...place, ...angle]));
    this.#changed();
    return this.#body.lastChild.querySelector("input");
  }

  /** Sets a row's first columns. */
  move(index, values) {
    this.rows[index].splice(0, values.length, ...values);
    this.#changed();
  }

  #remove(index) {
    this.rows.splice(index, 1);
    this.#body.replaceChildren();
    this.#changed();
    (this.#body.rows[index]?.querySelector("button") ?? byId("add")).focus();
  }

  #changed() {
    byId("points-frame").hidden = !this.rows.length;
    byId("points").classList.toggle("with-optional", this.#more.checked);
    this.rows.forEach((row, index) => {
      const boxes = (
        this.#body.rows[index] ?? this.#body.appendChild(this.#tableRow(index))
      ).querySelectorAll("input");
      row.forEach((value, column) => value === null || showNumber(boxes[column], value, 12));
    });
    this.dispatchEvent(new Event("change"));
  }

  #tableRow(index) {
    const name = index + 1;
    const cells = page.columns.map((key, column) => {
      const accept = (value) => {
        this.rows[index][column] = value;
        this.#changed();
      };
      const box = numberBox(
        { "aria-label": say("cell", { column: SYMBOLS[key], name }) },
        accept,
        showFault,
        { optional: true },
      );
      return html("td", column > 1 ? { class: "optional" } : {}, box);
    });
    const remove = html(
      "button",
      { type: "button", class: "tool", "aria-label": say("remove", { name }) },
      "×",
    );
    remove.addEventListener("click", () => this.#remove(index));
    return html("tr", {}, html("th", { scope: "row" }, String(name)), ...cells, html("td", {}, remove));
  }

  /** With separators that an address need not escape. A server refuses a very long one. */
  #writeAddress() {
    const points = this.rows
      .map((row) => row.slice(0, this.#more.checked ? undefined : 2).join("*"))
      .join("_");
    setAddress(
      new URLSearchParams({
        task: page.task,
        ...(points && points.length < LONGEST_ADDRESS ? { points } : {}),
      }),
    );
  }
}
