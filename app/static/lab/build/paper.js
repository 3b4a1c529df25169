// The builder's figure: what it draws, and the handles by which it is worked.

import { byId, setText, subscripted } from "../dom.js";
import { drawLinkage } from "../draw-linkage.js";
import { drawAngles, drawCurves } from "../draw-overlays.js";
import { Figure } from "../figure.js";
import { Gestures } from "../gestures.js";
import { GAP } from "../layer.js";
import { written } from "../numbers.js";
import { say } from "../page.js";
import { bearing, between, boxAround, distance, minus, plus, towards } from "../vectors.js";
import { Hand } from "./hand.js";
import { connectPicture } from "./picture.js";
import { drawingOf, sizeOf } from "./reading.js";
import { lockOf, pairsOf, placesOf, sidesOf } from "./sketch.js";

const EMPTY_PAPER = [
  [-2, -1],
  [6, 6],
];
const PROMPT_PIXELS = 26;
const SMALLEST_PIXELS = 40;

/** Gives the hand that works on it, and functions that bring the linkage into view: at once, or if it is lost. */
export function createPaper(draft) {
  const { player } = draft;
  const figure = new Figure(byId("stage"), { still, moving });
  const { camera, labels, element } = figure;
  const hand = new Hand(draft, camera);
  const placePicture = connectPicture(figure);
  const gestures = new Gestures(figure, {
    grab: (place, reach) => hand.grab(hand.pickAt(place, reach), reach),
    tap: (place, reach) => hand.use(hand.pickAt(place, reach)),
    stride: () => (hand.snaps ? hand.grid : 4 / camera.scale),
  });
  const hasCursor = () => document.activeElement?.matches(".handle[data-name=' ']");
  const isOut = (place, margin) =>
    camera.toScreen(place).some((pixel, axis) => pixel < margin || pixel > camera.size[axis] - margin);

  function still(layer) {
    const { cycle } = draft.answer;
    if (cycle) drawCurves(layer, figure, cycle, cycle.movingPoints, false);
    placePicture();
    setText(byId("grid-step"), written(hand.grid));
  }

  function moving(layer) {
    const { sketch, isAway } = draft;
    const { cycle, position } = player;
    const [drawn, pose] = cycle ? [cycle, cycle.pose(position)] : drawingOf(sketch);
    if (!isAway) drawSelection(layer);
    drawLinkage(layer, figure, drawn, pose);
    drawAngles(layer, figure, drawn, pose);
    if (!isAway) drawLengths();
    drawPicks(layer);
    const handles = Object.entries(sketch.points).map(([point, place]) => ({
      name: point,
      label: say("handle", { name: point }),
      place: pose.points[point],
      grab: (reach, byKey) => hand.grab({ point, place }, reach, byKey),
      press: () => hand.use({ point, place }),
    }));
    gestures.show([cursor(), ...handles]);
  }

  /** No point's name is a space. */
  const cursor = () => ({
    name: " ",
    label: say("cursor"),
    place: hand.cursor,
    forKeys: true,
    grab: () => ({ move: moveCursor, end() {} }),
    press: () => hand.use(hand.pickAt(hand.cursor)),
  });

  function moveCursor(to) {
    const place = hand.snapped(to);
    const aim = hand.pickAt(place);
    if (isOut(place, 20)) camera.pan(minus(place, camera.centre));
    hand.set({ cursor: place, aim });
    const [x, y] = place.map((value) => written(value));
    const on = aim.point ? say("point", { name: aim.point }) : aim.link ? say("link", { name: aim.link }) : "";
    setText(byId("whereabouts"), `x = ${x}; y = ${y}. ${on}`);
  }

  function drawSelection(layer) {
    const { sketch, selected } = draft;
    const point = selected?.point ?? sketch.slides[selected?.slide]?.point;
    const sides = point ? [[point, point]] : selected ? sidesOf(sketch, selected.link) : [];
    layer.line(
      sides.flatMap((side) => [...placesOf(sketch, side).map(camera.toScreen), GAP]),
      point ? "selected wide" : "selected",
    );
  }

  /** Those that are locked, and those that the selected part has. */
  function drawLengths() {
    const { sketch, selected } = draft;
    for (const [link, points] of Object.entries(sketch.links)) {
      for (const ends of pairsOf(points)) {
        const isLocked = lockOf(sketch, ends);
        if (isLocked || selected?.link === link || ends.includes(selected?.point))
          measure(subscripted(ends), placesOf(sketch, ends), isLocked ? "measure locked" : "measure");
      }
    }
  }

  function measure(name, ends, style) {
    const [from, to] = ends.map(camera.toScreen);
    // The words are wide, so they stand further from an upright side.
    const gap = 16 + (24 * Math.abs(to[1] - from[1])) / distance(from, to);
    const places = [0.5, 0.35, 0.65].flatMap((share) =>
      [-gap, gap].map((side) => towards(between(from, to, share), bearing(from, to) + 90, side)),
    );
    labels.at(`length ${name}`, `${name} = ${written(distance(...ends), 4)}`, places, style, true);
  }

  function drawPicks(layer) {
    const places = [...hand.picks, ...(hand.aim ? [hand.aim] : [])].map(({ place }) => place);
    const pixels = places.map(camera.toScreen);
    layer.line(pixels.length > 2 ? [...pixels, pixels[0]] : pixels, "rubber");
    if (hand.tool !== "move") for (const pixel of pixels) layer.disc(pixel, 7, "picked");
    if (places.length > 1 && ["link", "plate"].includes(hand.tool)) measure("L", places.slice(-2), "measure");
    if (!hasCursor()) return;
    const centre = camera.toScreen(hand.cursor);
    const arm = (angle) => [towards(centre, angle, 4), towards(centre, angle, 19), GAP];
    layer.line([0, 90, 180, 270].flatMap(arm), "crosshair");
  }

  /** With room to go on building. */
  function wholeBox() {
    const places = Object.values(draft.sketch.points);
    if (places.length < 2) return boxAround([...EMPTY_PAPER, ...places]);
    const [low, high] = boxAround([...places, ...(player.cycle?.box() ?? [])]);
    const margin = Array(2).fill(sizeOf(draft.sketch) / 12);
    return [minus(low, margin), plus(high, margin)];
  }

  /** A typed dimension or an undo can put a point off the paper, or shrink the linkage to a speck. */
  function follow() {
    const places = Object.values(draft.sketch.points);
    const isSpeck = sizeOf(draft.sketch) * camera.scale < SMALLEST_PIXELS;
    if (isSpeck || places.some((place) => isOut(place, 0))) camera.keep(wholeBox());
  }

  element.addEventListener("pointermove", (event) => {
    if (event.pointerType !== "mouse" || event.buttons) return;
    const { left, top } = element.getBoundingClientRect();
    const place = camera.toWorld([event.clientX - left, event.clientY - top]);
    hand.set({ aim: hand.pickAt(place, 8.4 / camera.scale) });
  });
  element.addEventListener("pointerleave", () => hand.set({ aim: null }));
  byId("stage").addEventListener("focusin", ({ target }) => {
    const place = draft.sketch.points[target.dataset.name];
    if (place && target.matches(":focus-visible")) hand.cursor = place;
  });
  for (const type of ["focusin", "focusout"]) byId("stage").addEventListener(type, figure.redraw);
  // The view never moves by itself under a drawing hand.
  const showAll = (glide) => camera.fit(wholeBox(), glide);
  byId("stage").querySelector("[data-zoom='0']").addEventListener("click", () => showAll(true));
  player.addEventListener("play", () => camera.keep(boxAround([...player.cycle.box(), ...wholeBox()])));
  player.addEventListener("move", figure.redraw);
  hand.addEventListener("change", figure.redraw);
  draft.addEventListener("edit", figure.redraw);
  draft.addEventListener("answer", figure.redrawAll);
  camera.inset = PROMPT_PIXELS;
  return { hand, showAll, follow };
}
