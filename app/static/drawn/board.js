// Answers on the figure. The boxes hold them: a gesture writes a box, and the sheet shows what the boxes hold.
import { Forces } from "./forces.js";
import { Marks } from "./marks.js";
import { Sheet } from "./sheet.js";

class Board {
  #history = [];

  constructor(element) {
    this.element = element;
    this.data = JSON.parse(element.dataset.board);
    this.sheet = new Sheet(element.querySelector(".sheet"), this.data);
    this.fields = this.data.fields.map((field) => ({ ...field, control: document.getElementById(field.box) }));
    this.prompt = element.querySelector(".drawn-prompt");
    this.prompts = this.prompt.dataset;
    this.undoButton = element.querySelector("[data-undo]");
    this.tool = new (this.data.kind === "free-body" ? Forces : Marks)(this);
    for (const { control } of this.fields) control.addEventListener("input", () => this.draw());
    if (!this.fields[0].control.readOnly) this.#listen();
    this.draw();
  }

  // What was sent is drawn as the server read it.
  text({ control, read }) {
    return (control.value === control.defaultValue && control.value && read) || control.value;
  }

  write({ control }, text) {
    control.value = text;
    control.dispatchEvent(new Event("input", { bubbles: true }));
  }

  say(text) {
    this.prompt.textContent = text;
  }

  draw() {
    this.sheet.clear();
    this.tool.draw();
  }

  remember() {
    this.#history.push({ texts: this.fields.map(({ control }) => control.value), lines: this.tool.lines });
    this.undoButton.disabled = false;
  }

  #undo() {
    const { texts, lines } = this.#history.pop();
    this.tool.lines = lines;
    this.fields.forEach((field, index) => this.write(field, texts[index]));
    this.undoButton.disabled = !this.#history.length;
  }

  #listen() {
    const { svg } = this.sheet;
    let finger = null;
    const follow = (action) => (event) => {
      if (event.pointerId !== finger) return;
      this.tool[action](this.sheet.under(event));
      if (action === "lift") finger = null;
      this.draw();
    };
    svg.addEventListener("pointerdown", (event) => {
      if (!event.isPrimary || event.button) return;
      svg.setPointerCapture((finger = event.pointerId));
      this.remember();
      follow("move")(event);
    });
    svg.addEventListener("pointermove", follow("move"));
    // Chromium would take a quick stroke for a fling, and spend the next tap on stopping it.
    svg.addEventListener("touchmove", (event) => event.touches.length === 1 && event.preventDefault(), { passive: false });
    svg.addEventListener("pointerup", follow("lift"));
    // The browser has taken the touch for a pinch, which must not move an answer.
    svg.addEventListener("pointercancel", (event) => {
      if (event.pointerId !== finger) return;
      finger = null;
      this.tool.drop();
      this.#undo();
    });
    this.undoButton.addEventListener("click", () => this.#undo());
    this.element.querySelector("[data-clear]").addEventListener("click", () => {
      this.remember();
      this.tool.lines = [];
      for (const field of this.fields) this.write(field, "");
    });
    this.element.querySelector(".drawn-tools").hidden = false;
    svg.classList.add("live");
  }
}

for (const element of document.querySelectorAll("[data-board]")) new Board(element);
