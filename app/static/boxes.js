// The answer boxes of an exercise. On a slow connection they may be typed in before any script has run.
export const controls = [...document.querySelectorAll(".box :is(.entry :is(input, textarea, select), .option-list)")];

// A list of options acts as one control, whose value is those that are ticked.
for (const list of document.querySelectorAll(".option-list")) {
  const inputs = [...list.elements];
  const joined = (state) => inputs.filter((input) => input[state]).map((input) => input.value).join();
  list.defaultValue = joined("defaultChecked");
  Object.defineProperty(list, "value", {
    get: () => joined("checked"),
    set: (value) => inputs.forEach((input) => (input.checked = value.split(",").includes(input.value))),
  });
}

export function servedValue(control) {
  return control.defaultValue ?? control.querySelector("option[selected]")?.value ?? "";
}

export const isEdited = (control) => control.value !== servedValue(control);
