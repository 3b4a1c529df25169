// The numbers of the pose on screen, on both branches where there are two.

import { branchName, otherBranch } from "./branches.js";
import { pairAt } from "./cycle.js";
import { atMostEvery, byId, html, symbolOf, typeset } from "./dom.js";
import { angleText, like } from "./numbers.js";
import { say } from "./page.js";
import { isPlace } from "./vectors.js";

export function connectPoseTable(bench, view) {
  function show() {
    if (view.values.panel !== "table") return;
    const { cycle, player } = bench;
    const { frame } = player;
    const branch = cycle.branch(cycle.travel[frame]);
    const motions = [
      [branch, cycle.motion],
      ...(cycle.twin ? [[otherBranch(cycle.mechanism, branch), cycle.twin]] : []),
    ];
    const { typical } = cycle;
    const pair = (columns, prefix, scale) =>
      pairAt(columns, frame, prefix).map((value) => like(value, typical.length * scale));

    const linkRows = ({ links }) =>
      cycle.skeleton.links.map(({ name, colour }) => [
        html("span", { class: `lab-symbol link-${colour}` }, name),
        angleText(links[name].theta[frame], 3),
        ...["omega", "alpha"].map((key) => like(links[name][key][frame], typical[key])),
      ]);
    const pointRows = ({ points }) =>
      cycle.movingPoints.map((name) => [
        typeset(symbolOf(name)),
        ...[
          ["", 1],
          ["v", typical.omega],
          ["a", typical.alpha],
        ].flatMap(([prefix, scale]) => pair(points[name], prefix, scale)),
      ]);
    fill(
      "link-table",
      motions.map(([name, motion]) => [branchName(name), linkRows(motion)]),
    );
    fill(
      "point-table",
      motions.map(([name, motion]) => [branchName(name), pointRows(motion)]),
    );
    const slides = Object.entries(cycle.motion.sliders).map(([name, { s, v, a }]) => [
      typeset(symbolOf(name)),
      like(s[frame], typical.length),
      like(v[frame], typical.length * typical.omega),
      like(a[frame], typical.length * typical.alpha),
    ]);
    fill("slide-table", [[branchName(branch), slides]]);
    byId("slide-table").parentElement.hidden = !slides.length;
    const centres = Object.entries(cycle.centres).map(([name, centre]) => [
      typeset(["I", name]),
      ...(isPlace(pairAt(centre, frame)) || cycle.singular.includes(frame)
        ? pair(centre, "", 1)
        : ["∞", "∞"]),
    ]);
    fill("centre-table", [[branchName(branch), centres]]);
    byId("singular-note").hidden = !cycle.singular.includes(frame);
  }

  bench.player.addEventListener("move", atMostEvery(150, show));
  view.addEventListener("change", show);
  show();
}

/** Each group is a branch's name and its rows. A row begins with its heading. */
function fill(id, groups) {
  const table = byId(id);
  const colspan = table.tHead.rows[0].cells.length;
  const bodies = groups.map(([name, rows]) => {
    const title = html("tr", {}, html("th", { scope: "rowgroup", colspan }, say("branch", { name })));
    return html("tbody", {}, title, ...rows.map(numberRow));
  });
  table.replaceChildren(table.caption, table.tHead, ...bodies);
}

export function numberRow([heading, ...cells]) {
  return html("tr", {}, html("th", { scope: "row" }, heading), ...cells.map((cell) => html("td", {}, cell)));
}
