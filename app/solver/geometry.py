"""Plane geometry on complex numbers, for lengths scaled to about 1."""

import math

import numpy as np

from app.solver.motion import Mask, Reals, Vectors

# Lengths that differ by less than this part of the mechanism's size are equal.
TOLERANCE = 1e-10
# A gap this small is rounding alone. Its square root would still show in the eighth digit.
ROUNDING = 4e-15
# A slider this many mechanism sizes away has gone to infinity.
FARTHEST = 1e4


def scale_of(size: float) -> float:
    """A power of two near `size`, so that dividing by it rounds nothing and squares never overflow."""
    return math.ldexp(1.0, math.frexp(size)[1] - 1)


def turn(angle: Reals) -> Vectors:
    """e^(i·angle), faster than numpy's complex exponential."""
    rotation = np.empty(angle.shape, complex)
    np.cos(angle, out=rotation.real)
    np.sin(angle, out=rotation.imag)
    return rotation


def dot(first: Vectors, second: Vectors) -> Reals:
    return (first.conjugate() * second).real


def cross(first: Vectors, second: Vectors) -> Reals:
    return (first.conjugate() * second).imag


def unit(vector: Vectors) -> Vectors:
    return vector / np.abs(vector)


def apex(base: Vectors, first: Reals | float, second: Reals | float) -> tuple[Vectors, Reals, Mask]:
    """Where circles about 0 and about `base` meet on its left, as a multiple of `base`.

    The conjugate is the point on the right. Both are NaN where the circles miss or coincide. Also gives
    the slack, which is how far the centres may move before the circles part, and whether they only touch.
    """
    distance = np.abs(base)
    square = distance * distance
    longest, shortest = first + second, first - second
    slack = np.minimum(first, second) - np.abs(distance - np.maximum(first, second))
    touching = np.abs(slack) <= TOLERANCE
    heron = (longest * longest - square) * (square - shortest * shortest)
    twice = square + square
    if np.count_nonzero(touching):
        heron = np.where(touching & (slack <= ROUNDING), 0.0, heron)
        twice = np.where(distance <= TOLERANCE, np.nan, twice)
    ratio = np.empty(distance.shape, complex)
    np.divide(square + longest * shortest, twice, out=ratio.real)
    np.divide(np.sqrt(heron), twice, out=ratio.imag)
    return ratio, slack, touching


def root(square: Reals, slack: Reals) -> Reals:
    """The square root of a quantity that vanishes with the slack: exactly 0 at a tangency and past it."""
    return np.sqrt(np.where(slack > ROUNDING, square, 0.0))


def included_angle(first: float, second: float, opposite: float) -> float | None:
    """The angle between two sides of a triangle, which may be flat. None if there is no such triangle."""
    longest, shortest = first + second, abs(first - second)
    stretch, fold = longest - opposite, opposite - shortest
    if min(stretch, fold) < -TOLERANCE:
        return None
    if min(stretch, fold) <= TOLERANCE:
        return 0.0 if fold <= stretch else math.pi
    return 2 * math.atan2(math.sqrt(fold * (opposite + shortest)), math.sqrt(stretch * (longest + opposite)))


def degrees(angle: float) -> float:
    """In [0, 360). An angle that only rounding keeps from a full turn is 0."""
    wrapped = math.degrees(angle % math.tau)
    return 0.0 if wrapped > 360 - 1e-9 else wrapped


def all_degrees(angles: Reals) -> Reals:
    wrapped = np.degrees(angles % math.tau)
    return np.where(wrapped > 360 - 1e-9, 0.0, wrapped)
