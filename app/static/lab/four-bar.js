// A four-bar's class, toggles and transmission angle, so that they follow a drag without waiting for the
// network. The solver's answer replaces them when it comes, and a test holds these to the solver.

import { DEGREE, clamp, wrapped } from "./vectors.js";

const TOLERANCE = 1e-10;

const toleranceFor = (size) => TOLERANCE * 2 ** Math.floor(Math.log2(size));

/** Grashof's two sums: the shortest and longest links, and the other two. */
export function grashofSums({ L1, L2, L3, L4 }) {
  const [s, p, q, l] = [L1, L2, L3, L4].sort((a, b) => a - b);
  return [s + l, p + q];
}

/** Null if the lengths make no four-bar. */
export function preview({ L1, L2, L3, L4, theta1 = 0 }) {
  const lengths = [L1, L2, L3, L4];
  const [s, p, q, l] = [...lengths].sort((a, b) => a - b);
  if (!(s > 0) || s + p + q - l <= TOLERANCE * l) return null;
  const tolerance = toleranceFor(l);
  const excess = l - q - (p - s);
  let barker = 9 + lengths.indexOf(s);
  if (excess > tolerance) barker = 5 + lengths.indexOf(l);
  else if (excess < -tolerance) barker = 1 + lengths.indexOf(s);
  else if (l - s <= tolerance) barker = 14;
  else if (p - s <= tolerance) barker = 13;
  const offsets = [Math.abs(L3 - L4), L3 + L4].flatMap((diagonal) => {
    const [fold, stretch] = [diagonal - Math.abs(L1 - L2), L1 + L2 - diagonal];
    if (Math.min(fold, stretch) < -tolerance) return [];
    if (Math.min(fold, stretch) <= tolerance) return [fold <= stretch ? 0 : 180];
    const offset = includedAngle(L1, L2, diagonal);
    return [offset, -offset];
  });
  return { barker, toggles: offsets.map((offset) => wrapped(theta1 + offset)).sort((a, b) => a - b) };
}

export function transmissionAngle({ L1, L2, L3, L4, theta1 = 0, theta2 }) {
  const across = (theta2 - theta1) * DEGREE;
  const angle = includedAngle(L3, L4, Math.hypot(L1 - L2 * Math.cos(across), L2 * Math.sin(across)));
  return Math.min(angle, 180 - angle);
}

function includedAngle(first, second, opposite) {
  return Math.acos(clamp((first ** 2 + second ** 2 - opposite ** 2) / (2 * first * second), -1, 1)) / DEGREE;
}
