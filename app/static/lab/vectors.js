// Plane vectors as [x, y]. Angles are degrees.

export const DEGREE = Math.PI / 180;

export const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
export const times = (a, factor) => [a[0] * factor, a[1] * factor];
export const between = (a, b, share) => plus(a, times(minus(b, a), share));
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
export const distance = (a, b = [0, 0]) => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const bearing = (from, to) => Math.atan2(to[1] - from[1], to[0] - from[0]) / DEGREE;
export const polar = (length, angle) => [
  length * Math.cos(angle * DEGREE),
  length * Math.sin(angle * DEGREE),
];
export const towards = (from, angle, length) => plus(from, polar(length, angle));
export const turned = (a, angle) => polar(distance(a), bearing([0, 0], a) + angle);
export const isPlace = (a) => Number.isFinite(a[0]) && Number.isFinite(a[1]);

export const wrapped = (angle) => ((angle % 360) + 360) % 360;
export const signed = (angle) => 180 - wrapped(180 - angle);
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** Written out, since placing labels calls it thousands of times in a frame. */
export function distanceToSegment(point, segment) {
  const x = point[0] - segment[0][0];
  const y = point[1] - segment[0][1];
  const alongX = segment[1][0] - segment[0][0];
  const alongY = segment[1][1] - segment[0][1];
  const share = clamp((x * alongX + y * alongY) / (alongX ** 2 + alongY ** 2) || 0, 0, 1);
  return Math.sqrt((x - share * alongX) ** 2 + (y - share * alongY) ** 2);
}

/** The lower left and upper right corners of the box around some points. */
export function boxAround(points) {
  const corner = (pick) => points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]);
  return [corner(Math.min), corner(Math.max)];
}

/** The sides of a link: one for a bar, and all the way round for a plate. */
export function edges(corners) {
  const count = corners.length > 2 ? corners.length : corners.length - 1;
  return Array.from({ length: count }, (_, index) => [corners[index], corners[(index + 1) % corners.length]]);
}
