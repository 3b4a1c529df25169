// Instant centres and the arrows of a polygon: each field is one place on the sheet.
import { snapped, squared } from "./construction.js";
import { SIDE, along, digits, distance, heading, number, plus } from "./sheet.js";

const CENTRE = [0, 0];

// The usual forms only. The server reads many more, and says how it read what was sent.
function parsed(text) {
  const far = text.match(/^\s*(?:inf\w*|∞)\s*@?(.+)/i);
  if (far) return Number.isFinite(number(far[1])) ? { far: number(far[1]) } : null;
  const bare = text.replace(/[()]/g, "").trim();
  const parts = [/[@∠]/, ";", /,\s+/, /\s+/, ","].map((mark) => bare.split(mark)).find((each) => each.length > 1);
  const [first, second] = parts?.map(number) ?? [];
  if (parts?.length !== 2 || !Number.isFinite(first + second)) return null;
  return { pair: /[@∠]/.test(bare) ? plus(CENTRE, along(second), first) : [first, second] };
}

export class Marks {
  lines = [];
  #start = null;

  constructor(board) {
    this.board = board;
    this.sheet = board.sheet;
    this.fields = board.fields;
    this.isVector = board.data.kind === "vector";
    this.ruler = board.element.querySelector(".drawn-buttons select");
    this.farButton = board.element.querySelector("[data-far]");
    this.ruler.addEventListener("change", () => this.#prompt());
    this.farButton?.addEventListener("click", () => this.#wantFar(!this.isFar));
    for (const field of this.fields) {
      field.button = board.element.querySelector(`[data-field="${CSS.escape(field.box)}"]`);
      field.button.addEventListener("click", () => this.#choose(field));
    }
    this.#choose(this.fields.find((field) => !field.control.value) ?? this.fields[0]);
  }

  // A finger is down at `place`. Nothing but the chosen box changes until it is lifted.
  move(place) {
    if (this.ruler.value) return this.#lineAt(place);
    const others = this.fields.filter((field) => field !== this.chosen);
    if (this.isFar) return this.board.write(this.chosen, `inf ${squared(heading(CENTRE, place), this.board.data.rulers)}`);
    const at = snapped(place, this.lines, this.isVector ? [CENTRE] : this.#points(others));
    const pair = this.sheet.point(plus(at, this.#tip(this.chosen.tail) ?? CENTRE, -1));
    const noise = 1e-6 / this.sheet.scale;
    this.board.write(this.chosen, pair.map((part) => digits(Math.abs(part) < noise ? 0 : part)).join("; "));
    this.guides = at;
    const size = `${digits(Number(Math.hypot(...pair).toPrecision(3)))} ${this.board.data.unit}`;
    this.board.say(this.isVector ? `${size} ∠ ${Math.round(heading(CENTRE, pair))}°` : this.chosen.control.value);
  }

  drop() {
    this.guides = this.pending = null;
  }

  lift(place) {
    this.drop();
    if (this.isFar) this.#wantFar(false);
    if (!this.ruler.value) return;
    const line = this.#lineAt(place);
    this.drop();
    this.#start = line ? null : this.#snapped(place);
    if (line) {
      this.lines = [...this.lines, line];
      this.ruler.value = "";
    }
    this.#prompt();
  }

  draw() {
    const { sheet } = this;
    for (const { through, angle } of [...this.lines, ...(this.pending ? [this.pending] : [])]) {
      sheet.ray(through, angle, "construction");
    }
    if (this.#start) sheet.dot(this.#start, "");
    // The finger hides the place itself.
    if (this.guides) for (const angle of [0, 90]) sheet.ray(this.guides, angle, "crosshair");
    for (const field of this.fields) this.#drawField(field, `link-${field.link}`);
  }

  #drawField(field, style) {
    const { sheet } = this;
    const far = parsed(this.board.text(field))?.far;
    const tip = far === undefined ? this.#tip(field.name) : plus(CENTRE, along(far), 0.43 * SIDE);
    if (!tip) return;
    if (far !== undefined) sheet.arrow([plus(CENTRE, along(far), 0.32 * SIDE), tip], style);
    else if (!this.isVector) sheet.dot(tip, style);
    else sheet.arrow([this.#tip(field.tail) ?? CENTRE, tip], style);
    for (const other of field.joins ?? []) {
      const start = other ? this.#tip(other) : CENTRE;
      if (start) sheet.line([start, tip], "construction");
    }
    const side = this.isVector ? heading(this.#tip(field.tail) ?? CENTRE, tip) + 35 : 45;
    if (field.symbol) sheet.label(tip, side, field.symbol, style);
  }

  #tip(name) {
    const field = this.fields.find((each) => each.name === name);
    const pair = field && parsed(this.board.text(field))?.pair;
    return pair && plus(this.sheet.place(pair), this.#tip(field.tail) ?? CENTRE);
  }

  #points(fields) {
    return [...this.sheet.anchors.values(), ...fields.map((field) => this.#tip(field.name)).filter(Boolean)];
  }

  #snapped(place) {
    return snapped(place, this.lines, this.#points(this.fields), true);
  }

  #lineAt(place) {
    const through = this.#snapped(place);
    if (this.ruler.value !== "two") this.pending = { through, angle: Number(this.ruler.value) };
    else if (this.#start && distance(this.#start, through) > 4) this.pending = { through, angle: heading(this.#start, through) };
    else this.pending = null;
    return this.pending;
  }

  #choose(chosen) {
    this.chosen = chosen;
    this.ruler.value = "";
    for (const field of this.fields) field.button.ariaPressed = field === chosen;
    this.#wantFar(false);
  }

  #wantFar(isFar) {
    this.isFar = isFar;
    if (this.farButton) this.farButton.ariaPressed = isFar;
    if (isFar) this.ruler.value = "";
    this.#prompt();
  }

  #prompt() {
    if (this.ruler.value !== "two") this.#start = null;
    const { through, second, far } = this.board.prompts;
    const placing = this.isFar ? far : this.chosen.button.title;
    this.board.say(this.#start ? second : this.ruler.value ? through : placing);
  }
}
