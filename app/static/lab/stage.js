// The lab's main figure: what it draws, and what dragging on it does.

import { pairAt } from "./cycle.js";
import { byId } from "./dom.js";
import { drawForces, arrowEnds } from "./draw-forces.js";
import { drawLinkage, drawTwin } from "./draw-linkage.js";
import { drawAngles, drawArrows, drawCentres, drawCurves, drawToggles } from "./draw-overlays.js";
import { Figure } from "./figure.js";
import { preview } from "./four-bar.js";
import { Gestures } from "./gestures.js";
import { page, say } from "./page.js";
import { boxAround, distance, distanceToSegment, edges, isPlace, minus, plus, turned } from "./vectors.js";

const MAGNET_PIXELS = 3.5;

/** `newton` adds its guesses and iterations while its panel is open. */
export function createStage(bench, view, newton) {
  const { player } = bench;
  const figure = new Figure(byId("stage"), { still, moving });
  const gestures = new Gestures(figure, {
    grab: (place, reach) => bench.cycle && grabLink(bench, place, reach),
  });

  function still(layer) {
    const { cycle } = bench;
    if (!cycle || !view.shows("curves")) return;
    drawCurves(layer, figure, cycle, cycle.movingPoints, view.shows("both"));
  }

  function moving(layer) {
    const { cycle, held } = bench;
    if (!cycle) return;
    const { pose } = bench;
    const overlay = (name) => !held && view.shows(name);
    if (view.shows("angles") && cycle.skeleton.input) {
      const toggles = (held && cycle.four_bar && !page.withholds && preview(bench.dimensions)?.toggles) || cycle.toggles;
      drawToggles(layer, figure, cycle, pose, toggles);
    }
    if (overlay("centres")) drawCentres(layer, figure, cycle, pose, player.position);
    if (overlay("both") && cycle.twin) drawTwin(layer, figure, cycle, player.position);
    drawLinkage(layer, figure, cycle, pose);
    if (view.shows("angles")) drawAngles(layer, figure, cycle, pose);
    if (overlay("velocities")) drawArrows(layer, figure, cycle, pose, player.position, "v");
    if (overlay("accelerations")) drawArrows(layer, figure, cycle, pose, player.position, "a");
    if (overlay("forces") && cycle.forces) drawForces(layer, figure, cycle, pose, player.position);
    newton.draw(layer, figure);
    const isFixed = (name) => cycle.mechanism.type === "slider-crank" && name === "O2";
    const joints = Object.keys(pose.points).filter((name) => !isFixed(name));
    gestures.show([
      ...newton.handles(),
      ...joints.map((name) => ({
        name,
        label: say("joint", { name }),
        place: pose.points[name],
        grab: () => grabJoint(name),
      })),
    ]);
  }

  /** A pivot clings to the level of another. */
  function grabJoint(name) {
    const { ground } = bench.cycle.skeleton;
    const others = ground.includes(name) ? ground.filter((other) => other !== name) : [];
    const levels = others.map((other) => bench.pose.points[other][1]);
    const drag = bench.grab(name);
    const level = (y) => levels.find((each) => Math.abs(each - y) * figure.camera.scale < MAGNET_PIXELS) ?? y;
    return { ...drag, move: ([x, y]) => drag.move([x, level(y)]) };
  }

  function reframe() {
    if (bench.cycle && !bench.isDraft && !gestures.isHolding) {
      // It never shrinks, so that a caption which wraps and unwraps does not jog the picture.
      figure.camera.inset = Math.max(figure.camera.inset, byId("caption").offsetHeight - 12);
      const guesses = newton.handles().map(({ place }) => place);
      const ends = bench.cycle.forces && view.shows("forces") ? arrowEnds(bench.cycle).filter(isPlace) : [];
      figure.camera.keep(boxAround([...bench.cycle.box(view.shows("both")), ...guesses, ...ends]));
    }
    figure.redrawAll();
  }

  player.addEventListener("move", figure.redraw);
  newton.addEventListener("change", () => (newton.handles().length ? reframe() : figure.redraw()));
  bench.addEventListener("edit", figure.redraw);
  bench.addEventListener("answer", reframe);
  view.addEventListener("change", reframe);
  return figure;
}

/** Pulling on a link drives the linkage to wherever that spot of the link comes nearest the pointer. */
function grabLink({ cycle, player, pose }, place, reach) {
  const touches = ({ points }) =>
    edges(points.map((name) => pose.points[name])).some((edge) => distanceToSegment(place, edge) < reach);
  const link = cycle.skeleton.links.find(touches);
  if (!link) return null;
  player.pause();
  const [first] = link.points;
  const spot = turned(minus(place, pose.points[first]), -pose.angles[link.name]);
  const { points, links } = cycle.motion;
  const count = cycle.frames.length - 1;
  const track = cycle.frames.map((frame) =>
    plus(pairAt(points[first], frame), turned(spot, links[link.name].theta[frame])),
  );
  return {
    move(target) {
      if (player.cycle !== cycle) return;
      // Only nearby frames, so that it never leaps to another part of the cycle.
      const nearby = Array.from(
        { length: 41 },
        (_, index) => (player.frame + count + ((index + 1) >> 1) * (index % 2 ? 1 : -1)) % count,
      );
      const gaps = nearby.map((frame) => distance(track.at(frame), target));
      player.seek(cycle.travel.at(nearby[gaps.indexOf(Math.min(...gaps))]));
    },
    end() {},
  };
}
