// The words on the figure: a four-bar's class, toggles and transmission angle, and what went wrong.

import { atMostEvery, byId, setText } from "./dom.js";
import { grashofSums, preview, transmissionAngle } from "./four-bar.js";
import { showMessage } from "./message.js";
import { angleText, written } from "./numbers.js";
import { page, say } from "./page.js";

const POOR_TRANSMISSION = 45;
const RELATIONS = { grashof: "<", "non-grashof": ">", "change-point": "=" };

export function connectCaption(bench) {
  function showClass() {
    byId("caption").hidden = !bench.cycle?.four_bar;
    byId("rocker").hidden = !bench.cycle?.four_bar?.rocker;
    if (!bench.cycle?.four_bar) return;
    // Only the server knows which linkages are withheld, so then nothing is shown ahead of it.
    const previewed = bench.wanted && !page.withholds && preview(bench.wanted);
    const { barker, toggles } = previewed || bench.cycle.four_bar;
    const type = page.barker[barker - 1];
    if (page.entry) byId("entry").hidden = barker !== preview(page.mechanism)?.barker;
    byId("rocker").hidden ||= barker !== bench.cycle.four_bar.barker;
    const [extremes, others] = grashofSums(previewed ? bench.wanted : bench.cycle.mechanism).map((sum) =>
      written(sum, 6),
    );
    byId("caption").dataset.grashof = type.grashof;
    setText(byId("grashof"), say(type.grashof));
    setText(byId("barker"), say("barker", { ...type, number: barker }));
    setText(byId("sums"), `s + l = ${extremes} ${RELATIONS[type.grashof]} p + q = ${others}`);
    const angles = toggles.map((angle) => angleText(angle)).join(" · ");
    setText(byId("toggles"), angles ? say("toggles", { angles }) : say("noToggles"));
    const { rocker } = bench.cycle.four_bar;
    if (rocker)
      setText(
        byId("rocker"),
        say("rocker", { swing: angleText(rocker.swing), ratio: written(rocker.time_ratio, 4) }),
      );
    showTransmission();
  }

  function showTransmission() {
    if (!bench.cycle.four_bar) return;
    const angle = bench.held && !page.withholds
      ? transmissionAngle(bench.dimensions)
      : bench.cycle.four_bar.transmission[bench.player.frame];
    const isPoor = angle < POOR_TRANSMISSION;
    setText(
      byId("transmission"),
      say(isPoor ? "poorTransmission" : "transmission", { angle: angleText(angle) }),
    );
    byId("transmission").classList.toggle("poor", isPoor);
  }

  // A message covers part of the figure, so a tap or a new start puts it away.
  byId("message").addEventListener("click", () => showMessage(""));
  bench.player.addEventListener("play", () => bench.fault || showMessage(""));
  bench.addEventListener("edit", showClass);
  bench.addEventListener("answer", () => {
    showClass();
    showMessage(bench.fault || bench.note, Boolean(bench.fault));
  });
  bench.player.addEventListener("move", atMostEvery(80, showTransmission));
}
