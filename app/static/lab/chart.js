// One plot, with a cursor that follows the animation and can be dragged.

import { html, setText, svg, typeset } from "./dom.js";
import { GAP, Layer } from "./layer.js";
import { angleText, like, ticks, written } from "./numbers.js";

const PADDING = { left: 46, right: 12, top: 8, bottom: 34 };

export class Chart {
  #plot = null;

  /** `onPick(frame)` hears which frame the pointer is over while it is down. */
  constructor(parent, onPick) {
    this.title = html("strong");
    this.legend = html("span", { class: "legend" });
    this.strokes = html("span", { class: "legend strokes" });
    this.element = svg("svg", { class: "linkage-figure chart", role: "img" });
    this.area = html("div", { class: "chart-area" }, this.element);
    parent.append(html("figure", {}, html("figcaption", {}, this.title, this.legend, this.strokes), this.area));
    [this.lines, this.cursor] = [new Layer(this.element), new Layer(this.element)];
    const pick = (event) => event.buttons === 1 && this.#plot && onPick(this.#frameUnder(event));
    this.element.addEventListener("pointermove", pick);
    this.element.addEventListener("pointerdown", (event) => {
      this.element.setPointerCapture(event.pointerId);
      if (event.pointerType !== "touch") pick(event);
    });
  }

  /** `across` is {values, label, areAngles}. Each series is {symbol, values, twin, style}.
   *  `strokes` is {isBack, names} if the input runs out and back. */
  draw({ title, description, across, series, strokes, range: [low, high], areAngles }) {
    const { clientWidth: width, clientHeight: height } = this.area;
    if (!width) return;
    const { left, right, top, bottom } = PADDING;
    const [first, last] = [Math.min(...across.values), Math.max(...across.values)];
    const x = (value) => left + ((value - first) / (last - first)) * (width - left - right);
    const y = (value) => height - bottom - ((value - low) / (high - low)) * (height - top - bottom);
    const place = (values, frame) => {
      const value = values[frame] ?? NaN;
      return value >= low && value <= high ? [x(across.values[frame]), y(value)] : GAP;
    };
    const readouts = series.map(() => html("span", { class: "readout" }));
    this.#plot = {
      across,
      series,
      x,
      place,
      readouts,
      areAngles,
      foot: height - bottom,
      typical: Math.max(-low, high),
    };
    setText(this.title, title);
    this.legend.replaceChildren(
      ...series.map(({ symbol, style }, index) =>
        html("span", { class: `key ${style}` }, typeset(symbol), " ", readouts[index]),
      ),
    );
    const tint = series.length > 1 ? "magnitude" : series[0].style;
    this.strokes.replaceChildren(
      ...(strokes?.names ?? []).map((name, back) =>
        html("span", { class: `key ${back ? "back" : tint}` }, name),
      ),
    );
    this.element.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.element.setAttribute("aria-label", description);
    this.lines.paint((layer) => {
      for (const value of ticks(low, high, 5, areAngles)) {
        layer.line(
          [
            [left, y(value)],
            [width - right, y(value)],
          ],
          value ? "grid" : "grid zero",
        );
        layer.text([left - 5, y(value)], written(value, 6), "tick end");
      }
      for (const value of ticks(first, last, (width - left) / 55, across.areAngles)) {
        layer.line(
          [
            [x(value), top],
            [x(value), height - bottom],
          ],
          "grid",
        );
        layer.text([x(value), height - bottom + 10], written(value, 6), "tick");
      }
      layer.line(
        [
          [left, top],
          [left, height - bottom],
          [width - right, height - bottom],
        ],
        "reference",
      );
      layer.text([(left + width - right) / 2, height - 8], across.label, "tick");
      for (const { values, twin, style } of series) {
        if (twin)
          layer.line(
            twin.map((_, frame) => place(twin, frame)),
            `series twin ${style}`,
          );
        for (const back of strokes ? [false, true] : [false]) {
          const isOn = (frame) => !strokes || [frame, frame - 1].some((each) => strokes.isBack[each] === back);
          layer.line(
            values.map((_, frame) => (isOn(frame) ? place(values, frame) : GAP)),
            `series ${style} ${back ? "back" : ""} ${series.length > 1 ? "among" : ""}`,
          );
        }
      }
    });
  }

  point(frame) {
    if (!this.#plot) return;
    const { across, series, x, place, foot } = this.#plot;
    this.cursor.paint((layer) => {
      const at = x(across.values[frame]);
      layer.line(
        [
          [at, PADDING.top],
          [at, foot],
        ],
        "cursor",
      );
      for (const { values, style } of series) {
        if (place(values, frame) !== GAP) layer.disc(place(values, frame), 3.5, `head ${style}`);
      }
    });
  }

  read(frame) {
    if (!this.#plot) return;
    const { series, readouts, areAngles, typical } = this.#plot;
    series.forEach(({ values }, index) => {
      setText(readouts[index], areAngles ? angleText(values[frame], 2) : like(values[frame], typical * 10));
    });
  }

  /** A rocker passes each angle twice, so of two frames the one nearer the pointer's height wins. */
  #frameUnder({ clientX, clientY }) {
    const { across, series, x, place } = this.#plot;
    const { left, top } = this.element.getBoundingClientRect();
    const gaps = across.values.map(
      (value, frame) =>
        Math.abs(x(value) - clientX + left) +
        (Math.abs(place(series[0].values, frame)[1] - clientY + top) || 0) / 50,
    );
    return gaps.indexOf(Math.min(...gaps));
  }
}
