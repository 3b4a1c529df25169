// A drawing on squared paper, which can be panned and zoomed.

import { Camera } from "./camera.js";
import { eachFrame } from "./dom.js";
import { Labels } from "./labels.js";
import { GAP, Layer } from "./layer.js";
import { ticks, written } from "./numbers.js";

const GRID_PIXELS = 48;

export class Figure {
  labels = new Labels();
  #stale = true;

  /** `still` draws what changes only with the camera or the mechanism, and `moving` the rest. */
  constructor(frame, { still, moving, areAngles = false }) {
    this.element = frame.querySelector("svg.lab-figure");
    const [grid, backdrop, scene, lettering] = [1, 2, 3, 4].map(() => new Layer(this.element));
    this.redraw = eachFrame(() => {
      if (this.#stale) {
        grid.paint((layer) => drawGrid(layer, this.camera, areAngles));
        backdrop.paint(still);
      }
      this.#stale = false;
      scene.paint(moving);
      lettering.paint((layer) => this.labels.draw(layer));
    });
    this.camera = new Camera(this.redrawAll);
    new ResizeObserver(
      ([
        {
          contentRect: { width, height },
        },
      ]) => {
        if (!width) return;
        this.element.setAttribute("viewBox", `0 0 ${width} ${height}`);
        this.camera.resize([width, height]);
      },
    ).observe(this.element.parentElement);
    for (const button of frame.querySelectorAll("[data-zoom]")) {
      const factor = Number(button.dataset.zoom);
      button.addEventListener("click", () =>
        factor ? this.camera.zoom(factor) : this.camera.fit(undefined, true),
      );
    }
  }

  redrawAll = () => {
    this.#stale = true;
    this.redraw();
  };
}

function drawGrid(layer, camera, areAngles) {
  const [width, height] = camera.size;
  const [[left, bottom], [right, top]] = [camera.toWorld([0, height]), camera.toWorld([width, 0])];
  const columns = ticks(left, right, width / GRID_PIXELS, areAngles).map((x) => [
    x,
    camera.toScreen([x, 0])[0],
  ]);
  const rows = ticks(bottom, top, height / GRID_PIXELS, areAngles).map((y) => [
    y,
    camera.toScreen([0, y])[1],
  ]);
  const upright = ([, x]) => [[x, 0], [x, height], GAP];
  const level = ([, y]) => [[0, y], [width, y], GAP];
  const isAxis = ([value]) => value === 0;
  layer.line([...columns.flatMap(upright), ...rows.flatMap(level)], "grid");
  layer.line(
    [...columns.filter(isAxis).flatMap(upright), ...rows.filter(isAxis).flatMap(level)],
    "grid zero",
  );
  for (const [value, x] of columns) {
    if (x > 24 && x < width - 14) layer.text([x, height - 8], written(value, 8), "tick");
  }
  for (const [value, y] of rows) {
    if (y > camera.inset + 8 && y < height - 22) layer.text([4, y], written(value, 8), "tick start");
  }
}
