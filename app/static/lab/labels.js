// Puts each label where it covers least, and leaves it there until a clearly better place comes up.

import { distance, distanceToSegment, isPlace, polar } from "./vectors.js";

const ROOM = 14;
const LEAST_ROOM = 8;
const LOYALTY = 3;
const OFF_THE_PAPER = [-99, -99];
const DIRECTIONS = [-135, -45, -90, 180, 0, 135, 45, 90, -112, -68, -157, -23, 157, 23, 112, 68];
const RING = [0, 6, 14].flatMap((extra) => DIRECTIONS.map((angle) => [...polar(1, angle), extra]));

export class Labels {
  #chosen = new Map();
  #obstacles = [];
  #wanted = [];

  avoid(start, end = start) {
    this.#obstacles.push([start, end]);
  }

  /** One that `yields` is placed after all the others. */
  at(key, symbol, places, style = "", yields = false) {
    this.#wanted.push({ key, symbol, places, style, yields });
  }

  around(key, symbol, centre, style = "", reach = 19) {
    const places = RING.map(([x, y, extra]) => [
      centre[0] + x * (reach + extra),
      centre[1] + y * (reach + extra),
    ]);
    this.at(key, symbol, places, style);
  }

  /** In the order asked for. A label with nowhere to go is hidden, and keeps its element. */
  draw(layer) {
    const placed = [];
    for (const { key, symbol, places, style } of this.#wanted.sort(
      (one, other) => one.yields - other.yields,
    )) {
      const best = this.#best(places, placed, this.#chosen.get(key));
      if (best !== null) {
        this.#chosen.set(key, best);
        placed.push(places[best]);
      }
      layer.text(places[best] ?? OFF_THE_PAPER, symbol, style);
    }
    [this.#obstacles, this.#wanted] = [[], []];
  }

  /** The last frame's place is tried first, since it usually spares measuring the others. */
  #best(places, placed, last = 0) {
    let [best, bestScore] = [null, -Infinity];
    for (let turn = 0; turn < places.length; turn++) {
      const index = (last + turn) % places.length;
      if (!isPlace(places[index])) continue;
      const bonus = (index === last ? LOYALTY : 0) - index / 10;
      const needed = Math.max(LEAST_ROOM, bestScore - bonus);
      let room = ROOM;
      for (let n = 0; n < this.#obstacles.length && room > needed; n++) {
        room = Math.min(room, distanceToSegment(places[index], this.#obstacles[n]));
      }
      for (let n = 0; n < placed.length && room > needed; n++) {
        room = Math.min(room, distance(places[index], placed[n]) - 10);
      }
      if (room > needed) [best, bestScore] = [index, room + bonus];
    }
    return best;
  }
}
