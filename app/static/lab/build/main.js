// The page on which a linkage is built.

import { byId, setText } from "../dom.js";
import { showMessage } from "../message.js";
import { say } from "../page.js";
import { connectTransport } from "../transport.js";
import { Draft } from "./draft.js";
import { connectKeeping } from "./keeping.js";
import { createPaper } from "./paper.js";
import { connectParts, removeSelected } from "./parts.js";
import { connectInput, connectStatus } from "./running.js";

const draft = new Draft();
const { hand, showAll, follow } = createPaper(draft);
const tools = [...document.querySelectorAll("[name=tool]")];

function showHand() {
  for (const radio of tools) radio.checked = radio.value === hand.tool;
  byId("stage").dataset.tool = hand.tool;
  setText(byId("prompt"), say(draft.isAway ? "away" : `${hand.tool}-${hand.picks.length + 1}`));
  for (const [id, steps] of Object.entries({ undo: draft.past, redo: draft.future }))
    byId(id).setAttribute("aria-disabled", !steps.length);
}

function travel(way) {
  if (way === "undo" && hand.picks.length) return hand.take();
  draft[way]();
  follow();
}

/** The digits choose a tool only from the figure or its tools, so that they never catch a stray key. */
function press(event) {
  const { key, target } = event;
  if (target.matches("[type=text], select") || event.altKey) return;
  const letter = key.toLowerCase();
  const point = target.matches(".handle") && target.dataset.name.trim();
  if (event.ctrlKey || event.metaKey) {
    if (letter !== "z" && letter !== "y") return;
    travel(letter === "y" || event.shiftKey ? "redo" : "undo");
  } else if (!target.closest(".stage")) return;
  else if (key === "Escape") hand.take();
  else if (["Delete", "Backspace"].includes(key)) {
    removeSelected(draft, point ? { point } : undefined);
    // The point's handle goes with it, and the cursor's is the first.
    if (point) target.parentNode.firstChild.focus();
  } else if (tools[key - 1]) hand.take(tools[key - 1].value);
  else return;
  event.preventDefault();
}

for (const radio of tools) radio.addEventListener("change", () => hand.take(radio.value));
for (const way of ["undo", "redo"]) byId(way).addEventListener("click", () => travel(way));
byId("snap").addEventListener("change", ({ target }) => hand.set({ snaps: target.checked }));
byId("part").addEventListener("change", follow);
byId("message").addEventListener("click", () => showMessage(""));
addEventListener("keydown", press);
hand.snaps = byId("snap").checked;
hand.addEventListener("change", showHand);
draft.addEventListener("edit", () => hand.take());
for (const type of ["play", "rest"]) draft.player.addEventListener(type, showHand);
connectTransport(draft.player, () => draft.comeBack());
connectStatus(draft);
connectInput(draft);
connectParts(draft);
connectKeeping(draft, () => {
  hand.take(Object.keys(draft.sketch.links).length ? "move" : "link");
  showAll(false);
});
byId("lab").classList.remove("loading");
