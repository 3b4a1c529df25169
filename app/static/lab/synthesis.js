// The synthesis page.

import { createBoard } from "./board.js";
import { byId, reducedMotion } from "./dom.js";
import { showFault, showMessage } from "./message.js";
import { page, say } from "./page.js";
import { PrecisionPoints } from "./precision-points.js";
import { ask, listen, reasonFor } from "./server.js";
import { Solutions } from "./solutions.js";
import { connectTransport } from "./transport.js";

const EXAMPLES = {
  path: [
    [2, 2],
    [4, 2],
    [6, 2],
    [5, 3.5],
    [3, 3.5],
  ],
  motion: [
    [1, 1, 0],
    [3, 3.5, -10],
    [6, 4.2, -30],
    [8.5, 3, -60],
  ],
  // y = log x from 1 to 2, with the input and the output each turning through 60°.
  function: [
    [15, 19.316],
    [30, 35.098],
    [45, 48.441],
    [60, 60],
  ],
};

const points = new PrecisionPoints();
const solutions = new Solutions();
const fitPoints = createBoard(points, solutions);
let search = null;

function showSearching(isSearching) {
  const hadFocus = document.activeElement === byId(isSearching ? "run" : "stop");
  byId("run").hidden = isSearching;
  byId("stop").hidden = byId("progress").hidden = !isSearching;
  byId("progress").value = 0;
  if (hadFocus) byId(isSearching ? "stop" : "run").focus();
}

async function run() {
  const { signal } = (search = new AbortController());
  try {
    const { task } = points;
    solutions.clear();
    showSearching(true);
    showMessage(say("searching"));
    for await (const line of listen(page.urls.synthesize, task, signal)) {
      if (line.solutions) return showFound(line.solutions);
      byId("progress").value = line.progress;
    }
  } catch (error) {
    if (signal.aborted) showMessage(say("stopped"));
    else showFault(reasonFor(error));
  } finally {
    showSearching(false);
  }
}

function showFound(found) {
  showMessage(say("found", { count: found.length }));
  solutions.show(found);
  revealFigure();
}

function revealFigure() {
  byId("board").scrollIntoView({ block: "nearest", behavior: reducedMotion() ? "auto" : "smooth" });
}

function replacePoints(rows) {
  points.replace(rows);
  fitPoints();
}

async function readPasted(text) {
  byId("pasted").value = text;
  try {
    const { points: rows } = await ask(page.urls.pasted, { type: page.task, text });
    if (rows.length > page.mostPoints) return showFault(say("tooManyPoints", { most: page.mostPoints }));
    replacePoints(rows);
    showMessage(say("pasted", { count: points.rows.length }));
  } catch (error) {
    byId("pasted").closest("details").open = true;
    showFault(reasonFor(error));
  }
}

points.addEventListener("change", () => {
  search?.abort();
  solutions.clear();
  showMessage("");
});
byId("points").addEventListener("change", fitPoints);
// On a phone the results lie far below the figure. The keyboard's clicks have no detail, and keep their place.
byId("results").addEventListener("click", ({ detail, target }) => {
  if (detail && target.closest("label, button")) revealFigure();
});
byId("run").addEventListener("click", run);
byId("stop").addEventListener("click", () => search.abort());
byId("add").addEventListener("click", () => points.add()?.focus());
byId("clear").addEventListener("click", () => replacePoints([]));
byId("example").addEventListener("click", () => replacePoints(EXAMPLES[page.task]));
byId("read").addEventListener("click", () => readPasted(byId("pasted").value));
document.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  if (event.target === byId("pasted") || !text.trim().includes("\n")) return;
  event.preventDefault();
  readPasted(text);
});
connectTransport(solutions.player, () => solutions.goTo(0));
solutions.clear();
fitPoints();
