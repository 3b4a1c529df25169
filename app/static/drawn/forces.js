// The arrows of a free body. Its one box lists them: "A: 0; A: 90; ccw".
import { squared } from "./construction.js";
import { SIDE, along, distance, heading, nearest, number, plus } from "./sheet.js";

// A shorter stroke, in pixels, only chooses a point.
const SHORTEST = 18;
const COUPLE_RADIUS = 30;
const AXES = { x: 0, y: 90, "-x": 180, "-y": 270 };

export class Forces {
  #from = null;

  constructor(board) {
    this.board = board;
    this.sheet = board.sheet;
    [this.field] = board.fields;
    for (const button of board.element.querySelectorAll("[data-couple]")) {
      button.addEventListener("click", () => {
        board.remember();
        this.#append(button.dataset.couple);
      });
    }
  }

  move(place) {
    const anchors = this.sheet.anchors;
    const closest = nearest([...anchors.values()], place);
    const isAtAPoint = distance(closest, place) < SHORTEST;
    if (!this.isMoving) [this.down, this.isHeld] = [place, isAtAPoint];
    // A stroke belongs to the point where it starts, or else to the one that it reaches.
    if (!this.#from || (isAtAPoint && !(this.isMoving && this.isHeld))) {
      this.#from = [...anchors.keys()].find((name) => anchors.get(name) === closest);
    }
    this.isMoving = true;
    const start = anchors.get(this.#from);
    // A push is drawn towards its point.
    const isPush = distance(start, place) < distance(start, this.down) - SHORTEST;
    const [tail, tip] = isPush ? [this.down, start] : [start, place];
    this.angle = distance(tail, tip) < SHORTEST ? null : squared(heading(tail, tip), this.board.data.rulers);
    this.board.say(this.angle === null ? this.board.prompts.force : `${this.#from}: ${this.angle}°`);
  }

  drop() {
    this.isMoving = false;
    this.#from = this.angle = null;
  }

  lift(place) {
    this.move(place);
    const [from, angle] = [this.#from, this.angle];
    this.isMoving = false;
    if (angle === null) return;
    this.drop();
    this.#append(`${from}: ${angle}`);
  }

  draw() {
    const { sheet } = this;
    const style = `link-${this.field.link}`;
    const items = this.board.text(this.field).split(";").map((item) => item.split(":").map((part) => part.trim()));
    if (this.#from) {
      sheet.dot(sheet.anchors.get(this.#from), style);
      if (this.angle !== null) items.push([this.#from, String(this.angle)]);
    }
    for (const [name, way = ""] of items) {
      const [start, angle, sense] = [sheet.anchors.get(name), AXES[way] ?? number(way), { ccw: 1, cw: -1 }[name]];
      if (start && Number.isFinite(angle)) sheet.arrow([start, plus(start, along(angle), this.field.length * SIDE)], style);
      if (Math.abs(sense) !== 1) continue;
      const turns = Array.from({ length: 17 }, (_, step) => 90 + sense * 15 * (step - 8));
      sheet.arrow(turns.map((turn) => plus([0, 0], along(turn), COUPLE_RADIUS)), style);
    }
  }

  #append(item) {
    this.board.write(this.field, [this.field.control.value.trim().replace(/;$/, ""), item].filter(Boolean).join("; "));
  }
}
