// Construction lines, and the snapping that lets a finger use them exactly. They are never sent or marked.
import { along, cross, distance, nearest, plus } from "./sheet.js";

// In pixels. What a finger may only be passing by pulls less than what it is aiming at.
const POINT_PULL = 16;
const LINE_PULL = 8;
const ANGLE_PULL = 4;

function crossing(one, other) {
  const sine = cross(along(one.angle), along(other.angle));
  if (Math.abs(sine) < 1e-3) return [];
  return [plus(one.through, along(one.angle), cross(plus(other.through, one.through, -1), along(other.angle)) / sine)];
}

function foot({ through, angle }, place) {
  return plus(place, along(angle + 90), cross(plus(place, through, -1), along(angle)));
}

export function snapped(place, lines, points, isAiming = false) {
  const crossings = lines.flatMap((line, index) => lines.slice(0, index).flatMap((other) => crossing(line, other)));
  const pulls = [
    [isAiming ? [...points, ...crossings] : crossings, POINT_PULL],
    [points, LINE_PULL],
    [lines.map((line) => foot(line, place)), LINE_PULL],
  ];
  const near = pulls.map(([places, pull]) => nearest(places.filter((at) => distance(at, place) < pull), place));
  return near.find(Boolean) ?? place;
}

// In whole degrees: along or across an axis, a link or a guide, if one is near.
export function squared(angle, rulers) {
  const offs = [0, ...rulers].map((ruler) => ((ruler - angle + 765) % 90) - 45);
  const [least] = offs.sort((a, b) => Math.abs(a) - Math.abs(b));
  return (Math.round(Math.abs(least) < ANGLE_PULL ? angle + least : angle) + 360) % 360;
}
