import { controls, isEdited } from "./boxes.js";

// A verdict is about the text that was sent, so it fades while the box holds something else.
for (const control of controls) {
  const fade = () => control.closest(".box").classList.toggle("edited", isEdited(control));
  control.addEventListener("input", fade);
  fade();
}

// An equation's box wraps, but is one answer: Enter sends it, as in any other box.
for (const control of controls.filter((each) => each instanceof HTMLTextAreaElement)) {
  control.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    control.form.querySelector(".send [type=submit]")?.click();
  });
}

// A screen reader may pass over an alert that was there when the page loaded, but not over the focus.
const refusal = document.querySelector(".worksheet > [role=alert]");
if (refusal && !controls.includes(document.activeElement)) {
  refusal.tabIndex = -1;
  refusal.focus();
}

// Chromium ignores autofocus inside a platform's frame.
if (document.activeElement === document.body) document.querySelector("#score[autofocus]")?.focus();
