// Puts each label where it covers least, and leaves it there until a clearly better place comes up.

import { distance, distanceToSegment, towards } from "./vectors.js";

const ROOM = 14;
const LEAST_ROOM = 8;
const LOYALTY = 3;
const DIRECTIONS = [-135, -45, -90, 180, 0, 135, 45, 90, -112, -68, -157, -23, 157, 23, 112, 68];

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
    const places = [reach, reach + 6, reach + 14].flatMap((length) => DIRECTIONS.map((angle) => towards(centre, angle, length)));
    this.at(key, symbol, places, style);
  }

  /** In the order asked for. A label with nowhere to go is left out. */
  draw(layer) {
    const placed = [];
    for (const { key, symbol, places, style } of this.#wanted.sort((one, other) => one.yields - other.yields)) {
      const room = places.map((place) => {
        let least = ROOM;
        for (const obstacle of this.#obstacles) least = Math.min(least, distanceToSegment(place, obstacle));
        for (const other of placed) least = Math.min(least, distance(place, other) - 10);
        return least;
      });
      const scores = room.map((gap, index) => gap - index / 10 + (index === this.#chosen.get(key) ? LOYALTY : 0));
      const best = scores.indexOf(Math.max(...scores));
      if (!(room[best] > LEAST_ROOM)) continue;
      this.#chosen.set(key, best);
      placed.push(places[best]);
      layer.text(places[best], symbol, style);
    }
    [this.#obstacles, this.#wanted] = [[], []];
  }
}
