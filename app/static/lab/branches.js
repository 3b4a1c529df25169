// Choosing among a mechanism's assemblies: two buttons where there are two, or else a gallery.

import { atMostEvery, byId, html, setText, svg } from "./dom.js";
import { drawLinks } from "./draw-linkage.js";
import { Layer } from "./layer.js";
import { page, say } from "./page.js";
import { between, boxAround, minus } from "./vectors.js";

const PAIRS = { "four-bar": ["open", "crossed"], "slider-crank": ["right", "left"] };
const THUMBNAIL = [96, 72];

export const branchName = (branch) => page.branches[branch] ?? branch;

export function otherBranch({ type }, branch) {
  return PAIRS[type].find((each) => each !== branch);
}

export function connectBranches(bench) {
  const pair = PAIRS[bench.cycle.mechanism.type];
  byId("branch-pair").hidden = !pair;
  if (pair) connectPair(bench, pair);
  else connectGallery(bench);
}

function connectPair(bench, pair) {
  const radios = pair.map((branch) => {
    const radio = html("input", { type: "radio", name: "branch", value: branch });
    radio.addEventListener("change", () => bench.change({ branch }));
    byId("branch-pair").append(html("label", {}, radio, branchName(branch)));
    return radio;
  });
  const show = () => {
    if (bench.wanted && !bench.fault) return;
    for (const radio of radios) radio.checked = radio.value === bench.cycle.branch(bench.player.position);
  };
  bench.player.addEventListener("move", atMostEvery(100, show));
  bench.addEventListener("answer", show);
  show();
}

function connectGallery(bench) {
  const gallery = byId("assemblies");
  const { player } = bench;

  function show() {
    if (bench.isDraft) return;
    const { assemblies, skeleton, start, travel } = bench.cycle;
    const theta = bench.cycle.drive(travel[start]).theta;
    const focused = gallery.contains(document.activeElement) && document.activeElement.value;
    setText(
      byId("assemblies-count"),
      say("assemblies", { count: assemblies.length, angle: bench.cycle.inputText(start) }),
    );
    const box = boxAround(assemblies.flatMap(({ points }) => Object.values(points)));
    const buttons = assemblies.map(({ branch, points }) => {
      const pressed = branch === bench.cycle.branches[start];
      const button = html(
        "button",
        { type: "button", value: branch, "aria-pressed": pressed },
        thumbnail(skeleton, points, box),
        branch,
      );
      if (bench.cycle.mechanism.type === "stephenson-1") button.append(html("small", {}, signsOf(branch)));
      button.addEventListener("click", () =>
        bench.change({ mechanism: bench.cycle.mechanism, drive: { theta }, branch }),
      );
      return button;
    });
    gallery.replaceChildren(...buttons);
    buttons.find((button) => button.value === focused)?.focus();
  }

  // The assemblies are those of one input angle, so they are asked for again wherever the linkage stops.
  const refresh = () => {
    if (!player.playing && !bench.wanted && player.frame !== bench.cycle.start) bench.change({});
  };
  let timer;
  player.addEventListener("rest", () => {
    clearTimeout(timer);
    timer = setTimeout(refresh, 600);
  });
  bench.addEventListener("answer", show);
  show();
}

/** T1 to T32 count the five signs in binary, with minus as the digit 1. */
const signsOf = (branch) =>
  [...(Number(branch.slice(1)) - 1).toString(2).padStart(5, "0")].map((digit) => "+−"[digit]).join("");

function thumbnail(skeleton, points, [low, high]) {
  const [width, height] = THUMBNAIL;
  const [spread, centre] = [minus(high, low), between(low, high, 0.5)];
  const scale = Math.min((width - 8) / spread[0], (height - 8) / spread[1]);
  const place = ([x, y]) => [width / 2 + (x - centre[0]) * scale, height / 2 - (y - centre[1]) * scale];
  const at = Object.fromEntries(Object.entries(points).map(([name, point]) => [name, place(point)]));
  const picture = svg("svg", {
    class: "linkage-figure thumbnail",
    viewBox: `0 0 ${width} ${height}`,
    "aria-hidden": "true",
  });
  new Layer(picture).paint((layer) => {
    drawLinks(layer, skeleton, at, "");
    for (const name of skeleton.ground) layer.disc(at[name], 2.5, "head");
  });
  return picture;
}
