// One cycle as the solver computed it. A position in it is the input's travel from the first frame, in degrees.
// A driven slide's travel is counted likewise, with `unit` lengths to the degree.

import { driveOf, withDrive } from "./mechanism.js";
import { angleText, written } from "./numbers.js";
import { between, boxAround, distance, wrapped } from "./vectors.js";

/** One frame of a pair of columns. NaN where the solver gave no value. */
export const pairAt = (columns, frame, prefix = "") => [
  columns[`${prefix}x`][frame] ?? NaN,
  columns[`${prefix}y`][frame] ?? NaN,
];

export class Cycle {
  constructor(mechanism, answer) {
    Object.assign(this, answer);
    const { givens, ...bare } = mechanism;
    this.mechanism = bare;
    this.period = this.travel.at(-1);
    this.frames = [...this.travel.keys()];
    this.movingPoints = Object.keys(this.motion.points).filter(
      (name) => !this.skeleton.ground.includes(name),
    );
    this.size = distance(...this.box());
  }

  path(name, motion = this.motion) {
    return this.frames.map((frame) => pairAt(motion.points[name], frame));
  }

  box(withTwin = false) {
    const motions = withTwin && this.twin ? [this.motion, this.twin] : [this.motion];
    const places = motions.flatMap((motion) =>
      Object.keys(motion.points).flatMap((name) => this.path(name, motion)),
    );
    return boxAround(places.filter(([x]) => Number.isFinite(x)));
  }

  /** The frame before a position, and the share of the way to the next. */
  locate(position) {
    let [low, high] = [0, this.travel.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.travel[middle] <= position) low = middle;
      else high = middle;
    }
    return [low, (position - this.travel[low]) / (this.travel[high] - this.travel[low])];
  }

  frameAt(position) {
    const [frame, share] = this.locate(position);
    return frame + Math.round(share);
  }

  /** Between frames, for drawing. Numbers are only ever shown for a frame itself. */
  pose(position, motion = this.motion) {
    const [frame, share] = this.locate(position);
    const each = (columns, value) =>
      Object.fromEntries(Object.entries(columns).map(([name, one]) => [name, value(one)]));
    return {
      points: each(motion.points, (point) => between(pairAt(point, frame), pairAt(point, frame + 1), share)),
      angles: each(motion.links, ({ theta }) => theta[frame] + share * (theta[frame + 1] - theta[frame])),
    };
  }

  /** Past a toggle the input runs back, with its rates reversed. */
  drive(position) {
    const [frame, share] = this.locate(position);
    const { omega, alpha } = driveOf(this.mechanism);
    const step = this.input[frame + 1] - this.input[frame];
    const sign = step < 0 === omega < 0 ? 1 : -1;
    const input = this.input[frame] + share * step;
    const theta = this.skeleton.drivenSlide ? input : Number(wrapped(input).toFixed(8)) % 360;
    return { theta, omega: sign * omega + 0, alpha: sign * alpha + 0 };
  }

  inputText(frame) {
    return this.skeleton.drivenSlide ? `s = ${written(this.input[frame])}` : angleText(this.input[frame]);
  }

  /** The usual sizes of lengths and of the links' rates. */
  get typical() {
    const { omega, alpha } = driveOf(this.mechanism);
    const length = this.size / 5;
    const lever = this.skeleton.drivenSlide ? length : 1;
    return { length, omega: Math.abs(omega / lever), alpha: (omega / lever) ** 2 + Math.abs(alpha / lever) };
  }

  /** Both branches meet at a singular frame, so the frame beside it names the branch. */
  branch(position) {
    const [frame] = this.locate(position);
    return this.branches[this.singular.includes(frame) ? frame + 1 : frame];
  }

  mechanismAt(position) {
    return withDrive(this.mechanism, this.drive(position));
  }

  /** The largest size outside a `margin`, as a share of the cycle, about the toggles, where rates have no bound. */
  usualSize(values, margin = 1 / 50) {
    const far = (frame) =>
      this.singular.every((at) => Math.abs(this.travel[at] - this.travel[frame]) > this.period * margin);
    const sizes = values.filter(
      (value, frame) => Number.isFinite(value) && (!this.toggles.length || far(frame)),
    );
    return sizes.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  }
}
