// Whether the sketch runs, what drives it, and the ways on from here.

import { queryFor } from "../address.js";
import { driveParts } from "../controls.js";
import { byId, html, setText } from "../dom.js";
import { driveOf } from "../mechanism.js";
import { angleText, written } from "../numbers.js";
import { say } from "../page.js";
import { distance } from "../vectors.js";
import { Fields } from "./fields.js";
import { mechanismOf, mobilityOf, sizeOf } from "./reading.js";
import { inputsOf } from "./sketch.js";

export function connectStatus(draft) {
  function show() {
    const { sketch, answer, isAnswered } = draft;
    const { n, j, mobility } = mobilityOf(sketch);
    const isEmpty = n === 1;
    setText(byId("mobility"), isEmpty ? "" : say("mobility", { mobility: written(mobility) }));
    setText(byId("count"), isEmpty ? "" : `3(${n} − 1) − 2·${j}`);
    if (isAnswered) setText(byId("verdict"), answer.fault ?? motionOf(answer.cycle));
    byId("status").dataset.state = isEmpty ? "" : answer.fault ? "lacking" : "running";
    byId("status").dataset.answered = isAnswered;
    byId("transport").inert = !answer.cycle;
    for (const link of document.querySelectorAll("a[data-path]")) {
      link.setAttribute("aria-disabled", !answer.branch);
      if (answer.branch) link.href = `${link.dataset.path}?${queryFor(answer)}`;
      else link.removeAttribute("href");
    }
  }
  for (const type of ["edit", "answer"]) draft.addEventListener(type, show);
}

function motionOf({ toggles, input, skeleton }) {
  if (!toggles.length) return say("turnsFully");
  const ends = [Math.min(...input), Math.max(...input)];
  const [from, to] = ends.map((end) => (skeleton.drivenSlide ? written(end, 4) : angleText(end)));
  return say("rocks", { from, to });
}

export function connectInput(draft) {
  const select = byId("input");
  const fields = new Fields(byId("drive"));
  const isChosen = ({ link, slider }) => link === draft.sketch.input.link && slider === draft.sketch.input.slider;

  function show() {
    const { sketch, answer } = draft;
    const inputs = inputsOf(sketch);
    const names = inputs.map(({ link, slider }) => say(link ? "link" : "slide", { name: link ?? slider }));
    byId("driving").hidden = !inputs.length;
    if (!inputs.length) return;
    if (String(names) !== String([...select.options].map((option) => option.text)))
      select.replaceChildren(...names.map((name) => html("option", {}, name)));
    select.selectedIndex = inputs.findIndex(isChosen);
    const drive = driveOf(mechanismOf(sketch));
    const boxes = driveParts(sketch.input.slider).map(([key, letter, unit, title]) => ({
      key,
      label: [letter, sketch.input.link ?? sketch.input.slider],
      unit,
      title,
      value: drive[key],
      disabled: key === "theta" && !answer.branch,
      set: (value) =>
        key === "theta"
          ? draft.pose({ drive: { theta: value } })
          : draft.edit((next) => void (next.input[key] = value)),
    }));
    const branch = nextAssembly(answer);
    const flip = { key: "flip", label: say("otherAssembly"), style: "apart", act: () => draft.pose({ branch }) };
    fields.show([...boxes, { ...flip, disabled: !branch }]);
  }

  select.addEventListener("change", () =>
    draft.edit((next) => {
      const chosen = inputsOf(next)[select.selectedIndex];
      const usual = { omega: chosen.link ? 10 : Number(sizeOf(next).toPrecision(1)), alpha: 0 };
      const { omega, alpha } = !chosen.link === !next.input.link ? next.input : usual;
      next.input = { ...chosen, omega, alpha };
    }),
  );
  for (const type of ["edit", "answer"]) draft.addEventListener(type, show);
}

/** The branch of the next assembly that looks different, if there is one. */
function nextAssembly({ cycle, branch }) {
  if (!cycle) return null;
  const isSame = (one, other) =>
    Object.keys(one.points).every((name) => distance(one.points[name], other.points[name]) < 1e-6 * cycle.size);
  const drawn = cycle.assemblies.find((each) => each.branch === branch) ?? cycle.assemblies[0];
  const distinct = cycle.assemblies.filter((each, n, all) => all.findIndex((one) => isSame(one, each)) === n);
  const next = distinct[(distinct.findIndex((each) => isSame(each, drawn)) + 1) % distinct.length];
  return distinct.length > 1 ? next.branch : null;
}
