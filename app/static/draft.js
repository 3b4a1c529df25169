// Keeps what is typed in this browser until the server has it, for each person and exercise.
import { controls, isEdited, servedValue } from "./boxes.js";

const PREFIX = "linkwork-draft:";
const KEPT_MILLISECONDS = 30 * 24 * 3600 * 1000;

const panel = document.querySelector("#draft");
const notice = panel.querySelector(".restored");
const form = panel.closest("form");
const key = PREFIX + panel.dataset.key;
const typed = () => Object.fromEntries(controls.map((control) => [control.name, control.value]));

// Storage may be forbidden or full, and the page works without it.
function withStorage(action) {
  try {
    return action(localStorage);
  } catch {
    return null;
  }
}

const read = (name) => withStorage((storage) => JSON.parse(storage.getItem(name)));
const forget = (name) => withStorage((storage) => storage.removeItem(name));
const save = () => withStorage((storage) => storage.setItem(key, JSON.stringify({ at: Date.now(), answers: typed() })));

function fill(control, value) {
  control.value = value;
  control.dispatchEvent(new Event("input"));
}

for (const name of withStorage(Object.keys) ?? []) {
  if (name.startsWith(PREFIX) && !(read(name)?.at > Date.now() - KEPT_MILLISECONDS)) forget(name);
}
// Back and Forward show an old copy of the page, which says nothing of what was typed since.
const isFresh = performance.getEntriesByType("navigation")[0]?.type !== "back_forward";
if ("received" in panel.dataset && isFresh) forget(key);

// A locked page keeps the draft, for an extension, but shows only what was sent.
const isLocked = controls.some((control) => control.readOnly || control.disabled);
if (!isLocked) {
  const draft = read(key)?.answers ?? {};
  const lost = controls.filter((each) => !isEdited(each) && (draft[each.name] ?? each.value) !== each.value);
  for (const control of lost) fill(control, draft[control.name]);
  notice.hidden = lost.length === 0;
  if ("unsent" in panel.dataset || controls.some(isEdited)) save();
}

form.addEventListener("input", save);
form.addEventListener("submit", (event) => {
  if (!isLocked) save();
  // A server on this machine or this network may answer a browser that calls itself offline, so a
  // second try goes through.
  const warning = document.querySelector("#offline");
  if (!navigator.onLine && warning.hidden) {
    event.preventDefault();
    warning.hidden = false;
  }
});
addEventListener("online", () => (document.querySelector("#offline").hidden = true));
notice.querySelector("button").addEventListener("click", () => {
  for (const control of controls) fill(control, servedValue(control));
  forget(key);
  notice.hidden = true;
  controls[0].focus();
});
