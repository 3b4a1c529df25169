// Shows the time left, and saves the boxes to the server, which hands them in when the time ends.
// The server alone decides what is in time. Only the length of the wait is taken from this device's clock.
import { controls, isEdited } from "./boxes.js";

const SAVE_EVERY = 3000;
const SAVE_AT_ONCE_WITHIN = 15000;
const SOON = 5 * 60 * 1000;

const panel = document.querySelector("#countdown");
const status = panel.querySelector("[role=status]");
const form = document.querySelector("form.worksheet");

// A screen reader says every change, so the same words are not written twice.
function say(what) {
  if (status.textContent !== status.dataset[what]) status.textContent = status.dataset[what];
}

// Back can show an old copy of the page, whose seconds ran from when it was first fetched.
function fetchedAt() {
  const now = performance.timeOrigin + (performance.getEntriesByType("navigation")[0]?.requestStart ?? 0);
  try {
    const key = `linkwork-fetched:${panel.dataset.at}`;
    return Number((sessionStorage[key] ??= now));
  } catch {
    return now;
  }
}

let endsAt = fetchedAt() + 1000 * panel.dataset.seconds;
// This browser's own draft may be older than an attempt sent from another, so it waits to be typed in.
const wasRefused = Boolean(document.querySelector("#draft[data-unsent]"));
let isUnsaved = wasRefused || (controls.some(isEdited) && form.elements._attempts.value === "0");
let isSaving = false;
let savedAt = 0;
let isOver = false;
let isLeaving = false;

async function save() {
  const body = new URLSearchParams(new FormData(form));
  body.set("_save", "true");
  [isUnsaved, isSaving, savedAt] = [false, true, Date.now()];
  const sentAt = savedAt;
  try {
    const response = await fetch(form.action, { method: "POST", body, keepalive: true });
    if (response.status !== 409) {
      endsAt = sentAt + 1000 * (await response.json()).seconds;
      say("saved");
    }
  } catch {
    isUnsaved = true;
    say("unsaved");
  }
  isSaving = false;
}

function tick() {
  const left = Math.max(0, endsAt - Date.now());
  const clock = new Date(left).toISOString().slice(14, 19);
  const hours = Math.floor(left / 3600000);
  panel.querySelector("[role=timer]").textContent = hours ? `${hours}:${clock}` : clock;
  if (left < SOON && !panel.classList.contains("warning")) say("soon");
  panel.classList.toggle("warning", left < SOON);
  if (isSaving || isLeaving) return;
  const wait = left && left < SAVE_AT_ONCE_WITHIN ? 0 : SAVE_EVERY;
  if (isUnsaved && Date.now() - savedAt >= wait) save();
  if (!left && !isOver) say("over");
  isOver = !left;
  // A second later the server's time has surely ended too, and its page says what was handed in.
  if (Date.now() > endsAt + 1000 && !isUnsaved && !isSaving && navigator.onLine) {
    isLeaving = true;
    location.replace(location.pathname);
  }
}

if (form) {
  form.addEventListener("input", () => (isUnsaved = true), { capture: true });
  form.addEventListener("submit", (event) => {
    isLeaving = !event.defaultPrevented;
    setTimeout(() => (isLeaving = false), SAVE_AT_ONCE_WITHIN); // In case it never gets through.
  });
  document.addEventListener("visibilitychange", () => isUnsaved && !isLeaving && save());
}
panel.querySelector(".ends").hidden = true;
panel.querySelector(".running").hidden = false;
tick();
setInterval(tick, 250);
