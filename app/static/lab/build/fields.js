// A group of controls that is described afresh after each edit, and keeps its elements and its focus.
//
// Each field has a `key` and a `label`, which is text or a symbol. A number has `value` and `set(value)`, a
// tick has `checked` and `set(checked)`, and a button has `act()`.

import { html, typeset } from "../dom.js";
import { showFault } from "../message.js";
import { numberBox, showNumber } from "../number-box.js";

export class Fields {
  #fields = [];
  #controls = [];

  /** `refuge` takes the focus from a control that has gone. */
  constructor(parent, refuge = null) {
    Object.assign(this, { parent, refuge });
  }

  show(fields) {
    const shape = (all) => JSON.stringify(all.map(({ key, label, style }) => [key, label, style]));
    const isNew = shape(fields) !== shape(this.#fields);
    this.#fields = fields;
    if (isNew) this.#build();
    fields.forEach(({ value, checked, pressed, disabled = false }, index) => {
      const control = this.#controls[index];
      control.disabled = disabled;
      if (value !== undefined) showNumber(control, value, 6);
      if (checked !== undefined) control.checked = checked;
      if (pressed !== undefined) control.setAttribute("aria-pressed", pressed);
    });
  }

  #build() {
    const focused = this.parent.contains(document.activeElement) && document.activeElement.name;
    const built = this.#fields.map((field, index) => build(field, () => this.#fields[index]));
    this.#controls = built.map(([control]) => control);
    this.parent.replaceChildren(...built.map((elements) => elements.at(-1)));
    if (focused) (this.#controls.find(({ name }) => name === focused) ?? this.refuge)?.focus();
  }
}

/** The control, and then its label if that wraps it. */
function build({ key: name, label, unit, title, style = "", act, checked, positive }, latest) {
  const words = Array.isArray(label) ? typeset(label) : label;
  const named = title ? { "aria-label": title, title } : {};
  if (act) {
    const attributes = { type: "button", name, class: `secondary outline small ${style}`, ...named };
    const button = html("button", attributes, words);
    button.addEventListener("click", () => latest().act());
    return [button];
  }
  if (checked !== undefined) {
    const tick = html("input", { type: "checkbox", name, ...named });
    tick.addEventListener("change", () => latest().set(tick.checked));
    return [tick, html("label", { class: `option ${style}` }, tick, words)];
  }
  const box = numberBox({ name, ...named }, (value) => latest().set(value), showFault, { positive });
  const caption = html("span", {}, words, unit ? html("small", {}, ` (${unit})`) : "");
  return [box, html("label", { class: `number ${style}` }, caption, box)];
}
