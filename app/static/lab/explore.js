// The lab's main page.

import { addressed, keepAddress } from "./address.js";
import { Bench } from "./bench.js";
import { connectBranches } from "./branches.js";
import { connectCaption } from "./caption.js";
import { connectDimensions, connectDrive, connectLayers } from "./controls.js";
import { byId, reducedMotion } from "./dom.js";
import { connectForces } from "./force-panel.js";
import { connectLoading } from "./loading-form.js";
import { driveOf } from "./mechanism.js";
import { showFault, showMessage } from "./message.js";
import { Newton } from "./newton.js";
import { forgetTyping } from "./number-box.js";
import { page, say } from "./page.js";
import { connectPanels } from "./panels.js";
import { connectPlots } from "./plots.js";
import { connectPoseTable } from "./pose-table.js";
import { saveFigure } from "./save-figure.js";
import { createStage } from "./stage.js";
import { connectTransport } from "./transport.js";
import { View } from "./view.js";

const bench = new Bench();
const view = new View(page.view);
connectCaption(bench);
const figure = createStage(bench, view, new Newton(bench, view));
connectDimensions(bench);

/** The linked mechanism, or else the library's along with the reason why the link failed. */
async function openFirst() {
  let fault = "";
  try {
    const linked = addressed();
    // A link shares one pose, and so opens still.
    if (linked && (await bench.open(linked.mechanism, linked.branch, page.firstCycle))) return;
    fault = bench.fault;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    fault = say("linkCut");
  }
  if (!(await bench.open(page.mechanism, page.branch, page.firstCycle))) return;
  if (fault) showFault(say("linkFailed", { reason: fault }));
  else if (!reducedMotion() && view.values.panel !== "newton") bench.player.play();
}

function connectAll() {
  const first = bench.shown;
  const start = page.entry ? page : first;
  let home = driveOf(first.mechanism);
  connectTransport(bench.player, () => {
    bench.player.pause();
    bench.change({ mechanism: bench.cycle.mechanism, drive: home, branch: first.branch });
  });
  connectDrive(bench, (typed) => (home = { ...home, ...typed }));
  connectLayers(bench, view);
  connectBranches(bench);
  connectPanels(bench, view);
  connectPlots(bench, view);
  connectPoseTable(bench, view);
  connectLoading(bench, view);
  connectForces(bench, view);
  keepAddress(bench, view);
  byId("restore").addEventListener("click", () => {
    document.querySelectorAll("[data-typing]").forEach(forgetTyping);
    const { mechanism, branch } = start.mechanism.type === first.mechanism.type ? start : first;
    bench.open(mechanism, branch);
  });
  byId("save-figure").addEventListener("click", () => saveFigure(figure));
  byId("copy-link").addEventListener("click", async () => {
    const copied = await navigator.clipboard?.writeText(location.href).then(
      () => true,
      () => false,
    );
    showMessage(say(copied ? "copied" : "copyByHand"));
  });
  byId("lab").classList.remove("loading");
}

await openFirst();
byId("waiting").remove();
if (bench.cycle) connectAll();
