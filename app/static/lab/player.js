// The clock of an animation. It announces "move" for every new position and "rest" when it stops on a frame.

const DEGREES_PER_SECOND = 72;
const LONGEST_TICK = 100;

export class Player extends EventTarget {
  cycle = null;
  position = 0;
  /** All the travel so far, which tells how far the picture has moved while the solver was asked. */
  odometer = 0;
  speed = 1;
  playing = false;
  #request = 0;

  get frame() {
    return this.cycle.frameAt(this.position);
  }

  /** At the pose that the cycle was asked for, or `ahead` of it. */
  load(cycle, ahead = 0) {
    this.cycle = cycle;
    this.#place(cycle.travel[cycle.start] + ahead);
    if (!this.playing) this.#place(cycle.travel[this.frame]);
  }

  play() {
    if (this.playing || !this.cycle) return;
    this.playing = true;
    let last = null;
    const tick = (now) => {
      this.#advance((Math.min(now - (last ?? now), LONGEST_TICK) / 1000) * DEGREES_PER_SECOND * this.speed);
      last = now;
      this.#request = requestAnimationFrame(tick);
    };
    this.#request = requestAnimationFrame(tick);
    this.dispatchEvent(new Event("play"));
  }

  pause() {
    if (this.playing) this.seek(this.position);
  }

  /** Stops on the frame nearest a position. */
  seek(position) {
    if (!this.cycle) return;
    this.playing = false;
    cancelAnimationFrame(this.#request);
    this.#advance(this.cycle.travel[this.cycle.frameAt(position)] - this.position);
    this.#place(this.cycle.travel[this.frame]);
    this.dispatchEvent(new Event("rest"));
  }

  step(frames) {
    if (!this.cycle) return;
    const count = this.cycle.travel.length - 1;
    this.seek(this.cycle.travel[(((this.frame + frames) % count) + count) % count]);
  }

  #advance(travel) {
    this.odometer += travel;
    this.#place(this.position + travel);
  }

  #place(position) {
    const { period } = this.cycle;
    const beyond = position < -1e-9 || position > period + 1e-9;
    this.position = beyond ? ((position % period) + period) % period : Math.max(0, position);
    this.dispatchEvent(new Event("move"));
  }
}
