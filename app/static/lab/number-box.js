// A text box for one number, which takes either decimal mark.

import { html } from "./dom.js";
import { typed, written } from "./numbers.js";
import { say } from "./page.js";

/** `accept(value)` hears of each number typed, or null for an optional box left empty. `refuse` hears why not. */
export function numberBox(
  attributes,
  accept,
  refuse,
  { positive = false, mayVanish = false, optional = false } = {},
) {
  const box = html("input", { type: "text", autocomplete: "off", spellcheck: "false", ...attributes });
  // A phone's number pad has no minus sign.
  if (positive) box.inputMode = "decimal";
  box.addEventListener("input", () => (box.dataset.typing = ""));
  box.addEventListener("blur", () => box.hasAttribute("aria-invalid") || delete box.dataset.typing);
  box.addEventListener("change", () => {
    const value = optional && !box.value.trim() ? null : typed(box.value);
    const isTooSmall = positive && (mayVanish ? value < 0 : value <= 0);
    if (Number.isNaN(value) || isTooSmall) {
      box.setAttribute("aria-invalid", "true");
      return refuse(say(isTooSmall ? "notPositive" : "notANumber", { text: box.value.slice(0, 30) }));
    }
    forgetTyping(box);
    accept(value);
  });
  return box;
}

/** For a number that its reader will not take. It stays in the box until it is mended. */
export function keepAsInvalid(box) {
  box.dataset.typing = "";
  box.setAttribute("aria-invalid", "true");
}

export function forgetTyping(box) {
  delete box.dataset.typing;
  box.removeAttribute("aria-invalid");
}

/** Never over what someone is typing, or has yet to mend. */
export function showNumber(box, value, figures = 7) {
  const text = written(value, figures);
  if (!("typing" in box.dataset) && box.value !== text) box.value = text;
}
