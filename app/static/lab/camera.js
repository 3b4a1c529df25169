// Which part of the plane the figure shows.

import { reducedMotion } from "./dom.js";
import { between, minus, plus, times } from "./vectors.js";

const MARGIN = 34;
const GLIDE_MILLISECONDS = 350;

export class Camera {
  size = [300, 300];
  centre = [0, 0];
  scale = 30;
  /** Pixels at the top that a caption covers. */
  inset = 0;
  #box = null;
  #steered = false;
  #glide = 0;

  constructor(onMove) {
    this.onMove = onMove;
  }

  toScreen = ([x, y]) => [
    this.size[0] / 2 + (x - this.centre[0]) * this.scale,
    (this.size[1] + this.inset) / 2 - (y - this.centre[1]) * this.scale,
  ];

  toWorld = ([x, y]) => [
    this.centre[0] + (x - this.size[0] / 2) / this.scale,
    this.centre[1] - (y - (this.size[1] + this.inset) / 2) / this.scale,
  ];

  resize(size) {
    this.size = size;
    if (this.#box && !this.#steered) this.fit(this.#box);
    else this.onMove();
  }

  fit(box = this.#box, glide = false) {
    [this.#box, this.#steered] = [box, false];
    const [from, fromScale, began] = [this.centre, this.scale, performance.now()];
    const step = () => {
      const time =
        glide && !reducedMotion() ? Math.min(1, (performance.now() - began) / GLIDE_MILLISECONDS) : 1;
      const eased = time * time * (3 - 2 * time);
      this.#look(
        between(from, between(...box, 0.5), eased),
        fromScale * (this.#scaleFor(box) / fromScale) ** eased,
      );
      if (time < 1) this.#glide = requestAnimationFrame(step);
    };
    step();
  }

  /** Moves only if the subject has left the picture or shrunk a lot, and the reader has not chosen a view. */
  keep(box) {
    if (!this.#box) return this.fit(box);
    this.#box = box;
    const [[left, bottom], [right, top]] = box.map(this.toScreen);
    const inside = Math.min(left, top - this.inset, this.size[0] - right, this.size[1] - bottom) > MARGIN / 3;
    if (!this.#steered && (!inside || this.#scaleFor(box) > 1.6 * this.scale)) this.fit(box, true);
  }

  stop() {
    cancelAnimationFrame(this.#glide);
  }

  zoom(factor, about = this.centre) {
    const fitted = this.#box ? this.#scaleFor(this.#box) : this.scale;
    if (Math.abs(Math.log((this.scale * factor) / fitted)) > Math.log(200)) return;
    this.#steered = true;
    this.#look(plus(about, times(minus(this.centre, about), 1 / factor)), this.scale * factor);
  }

  pan(shift) {
    this.#steered = true;
    this.#look(plus(this.centre, shift), this.scale);
  }

  #look(centre, scale) {
    this.stop();
    [this.centre, this.scale] = [centre, scale];
    this.onMove();
  }

  #scaleFor([low, high]) {
    const [width, height] = minus(high, low);
    const room = [this.size[0], this.size[1] - this.inset].map((side) => Math.max(side - 2 * MARGIN, MARGIN));
    const scale = Math.min(room[0] / width, room[1] / height);
    return Number.isFinite(scale) ? scale : this.scale;
  }
}
