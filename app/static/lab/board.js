// The figures of the synthesis page: the paper on which points are placed, and the linkage that meets them.

import { byId } from "./dom.js";
import { drawLinkage } from "./draw-linkage.js";
import { drawCurves } from "./draw-overlays.js";
import { Figure } from "./figure.js";
import { Gestures } from "./gestures.js";
import { grainFor, roundedTo } from "./mechanism.js";
import { page, say } from "./page.js";
import { IS_MOTION } from "./precision-points.js";
import { FIRST_NUMBER } from "./solutions.js";
import { bearing, boxAround, distance, edges, minus, plus, signed, times, towards } from "./vectors.js";

const IS_PATH = page.task !== "function";
const EMPTY_PAPER = IS_PATH
  ? [
      [0, 0],
      [10, 6],
    ]
  : [
      [-10, -30],
      [180, 90],
    ];
const TURNS = [-720, -360, 0, 360, 720];
const NEAR_DEGREES = 6;
const MOST_LABELS = 40;
const BODY_PIXELS = 52;

/** Gives a function that brings all the points into view. */
export function createBoard(points, solutions) {
  const { player } = solutions;
  const board = new Figure(byId("board"), {
    still: IS_PATH ? drawPath : drawFunction,
    moving: drawBoard,
    areAngles: !IS_PATH,
  });
  const machine = IS_PATH ? null : new Figure(byId("machine"), { still: () => {}, moving: drawMachine });
  const figures = [board, machine].filter(Boolean);
  const tidy = (place) => place.map((value) => roundedTo(value, grainFor(1000 / board.camera.scale)));
  const gestures = new Gestures(board, { tap: (place) => points.add(tidy(place)) });

  /** Lit while the linkage passes it, and flagged if it lies on another branch than the first. */
  function styleOf(number, colour) {
    const point = solutions.playing?.points[number - FIRST_NUMBER];
    if (!point) return colour;
    const isHere = Math.abs(signed(player.cycle.input[player.frame] - point.theta2)) < NEAR_DEGREES;
    const isMet = isHere && point.branch === player.cycle.branch(player.position);
    return `${colour} ${isMet ? "met" : ""} ${point.branch === solutions.playing.branch ? "" : "astray"}`;
  }

  function mark(layer, { camera, labels }, key, number, place, colour = "target") {
    const style = styleOf(number, colour);
    layer.disc(camera.toScreen(place), 7, `mark ${style}`);
    if (points.rows.length <= MOST_LABELS) labels.around(key, String(number), camera.toScreen(place), style);
  }

  const noseOf = (place, angle) => towards(place, angle, BODY_PIXELS / board.camera.scale);

  /** A pennant, with its point at the corner and its nose along its angle. */
  function drawBody(layer, place, angle, style) {
    const corner = board.camera.toScreen(place);
    const outline = [corner, towards(corner, -angle, BODY_PIXELS), towards(corner, -angle - 90, BODY_PIXELS / 2.5)];
    layer.shape(outline, `mark body ${style}`);
    edges(outline).forEach((edge) => board.labels.avoid(...edge));
  }

  /** Each pose, and the body on the coupler. Gives the handles that turn the poses. */
  function drawPoses(layer) {
    if (solutions.playing) {
      const pose = player.cycle.pose(player.position);
      const { A, B } = solutions.playing.joints;
      drawBody(layer, pose.points.P, points.rows[0][2] + pose.angles[3] - bearing(A, B), "link-3");
    }
    return points.placed.map(({ name, index, place }) => {
      const angle = points.rows[index][2] ?? 0;
      drawBody(layer, place, angle, styleOf(index + 1, "target"));
      const turn = (to) => points.move(index, [...place, roundedTo(bearing(place, to), 0.5)]);
      const grab = () => ({ move: turn, end() {} });
      return { name: `turn${name}`, place: noseOf(place, angle), label: say("poseAngle", { name }), grab };
    });
  }

  function drawPath(layer) {
    if (solutions.playing)
      drawCurves(layer, board, player.cycle, ["P"], solutions.playing.defects.length > 0);
  }

  /** The rotations that the linkage really makes, at one frame of its cycle. */
  function rotations(frame, motion = player.cycle.motion) {
    const { mechanism } = solutions.playing;
    return [
      player.cycle.input[frame] - mechanism.theta2,
      motion.links[4].theta[frame] - solutions.firstOutput,
    ];
  }

  const everyTurn = (draw) => TURNS.forEach((across) => TURNS.forEach((up) => draw([across, up])));

  function drawFunction(layer) {
    if (!solutions.playing) return;
    const { frames, motion, twin } = player.cycle;
    for (const each of solutions.playing.defects.length ? [twin, motion] : [motion]) {
      const curve = frames.map((frame) => rotations(frame, each));
      const style = `curve link-4 ${each === twin ? "twin" : ""}`;
      everyTurn((shift) =>
        layer.line(
          curve.map((place) => board.camera.toScreen(plus(place, shift))),
          style,
        ),
      );
    }
  }

  function drawBoard(layer) {
    const turners = IS_MOTION ? drawPoses(layer) : [];
    if (!IS_PATH) mark(layer, board, "point 0", 0, [0, 0]);
    for (const { name, index, place } of points.placed) mark(layer, board, `point ${name}`, index + 1, place);
    if (solutions.playing && IS_PATH)
      drawLinkage(layer, board, player.cycle, player.cycle.pose(player.position));
    else if (solutions.playing) {
      everyTurn((shift) =>
        layer.disc(board.camera.toScreen(plus(rotations(player.frame), shift)), 4.5, "head link-4"),
      );
    }
    gestures.show([
      ...points.placed.map(({ name, index, place }) => ({
        name,
        place,
        label: say("precisionPoint", { name }),
        grab: () => ({ move: (to) => points.move(index, tidy(to)), end() {} }),
      })),
      ...turners,
    ]);
  }

  /** The crank's and the rocker's positions at each point. */
  function drawMachine(layer) {
    if (!solutions.playing) return;
    const { mechanism } = solutions.playing;
    const pose = player.cycle.pose(player.position);
    [[0, 0], ...points.rows].forEach(([input, output], number) => {
      mark(
        layer,
        machine,
        `input ${number}`,
        number,
        towards(pose.points.O2, mechanism.theta2 + input, mechanism.L2),
        "link-2",
      );
      mark(
        layer,
        machine,
        `output ${number}`,
        number,
        towards(pose.points.O4, solutions.firstOutput + output, mechanism.L4),
        "link-4",
      );
    });
    drawLinkage(layer, machine, player.cycle, pose);
  }

  function fitPoints() {
    const places = [...(IS_PATH ? [] : [[0, 0]]), ...points.placed.map(({ place }) => place)];
    const [low, high] = places.length ? boxAround(places) : EMPTY_PAPER;
    const margin = times([1, 1], distance(low, high) / (IS_MOTION ? 5 : 8));
    board.camera.fit(
      distance(low, high) ? [minus(low, margin), plus(high, margin)] : boxAround([...EMPTY_PAPER, low]),
    );
  }

  player.addEventListener("move", () => figures.forEach((figure) => figure.redraw()));
  solutions.addEventListener("change", () => {
    byId("invitation").hidden = points.rows.length > 0;
    if (machine) byId("machine").hidden = !solutions.playing;
    if (solutions.playing) {
      const targets = IS_PATH ? points.placed.map(({ place }) => place) : [];
      (machine ?? board).camera.fit(
        boxAround([...player.cycle.box(solutions.playing.defects.length > 0), ...targets]),
        IS_PATH,
      );
    }
    figures.forEach((figure) => figure.redrawAll());
  });
  return fitPoints;
}
