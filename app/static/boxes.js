// The answer boxes of an exercise. On a slow connection they may be typed in before any script has run.
export const controls = [...document.querySelectorAll(".box :is(input, textarea, select)")];

export function servedValue(control) {
  return control.defaultValue ?? control.querySelector("option[selected]")?.value ?? "";
}

export const isEdited = (control) => control.value !== servedValue(control);
