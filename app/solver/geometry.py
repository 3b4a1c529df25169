"""Plane geometry on complex numbers, for lengths scaled to about 1."""

import math

import numpy as np
from numpy.typing import ArrayLike

from app.solver.motion import Reals, Vectors

# Lengths that differ by less than this part of the mechanism's size are equal.
TOLERANCE = 1e-10
# A gap this small is rounding alone. Its square root would still show in the eighth digit.
ROUNDING = 4e-15


def scale_of(size: float) -> float:
    """A power of two near `size`, so that dividing by it rounds nothing and squares never overflow."""
    return math.ldexp(1.0, math.frexp(size)[1] - 1)


def turn(angle: ArrayLike) -> Vectors:
    """e^(i·angle), faster than numpy's complex exponential."""
    rotation = np.empty(np.shape(angle), complex)
    np.cos(angle, out=rotation.real)
    np.sin(angle, out=rotation.imag)
    return rotation


def dot(first: Vectors, second: Vectors) -> Reals:
    return (first.conjugate() * second).real


def cross(first: Vectors, second: Vectors) -> Reals:
    return (first.conjugate() * second).imag


def unit(vector: Vectors) -> Vectors:
    return vector / np.abs(vector)


def apex(base: Vectors, first: float, second: float, side: ArrayLike) -> tuple[Vectors, Reals]:
    """Where circles about 0 and about `base` meet, on the left of `base` when `side` is +1.

    The second result is the slack: how far the centres may move before the circles part. The point
    is NaN where they have parted, and where they coincide.
    """
    distance = np.abs(base)
    longest, shortest = first + second, abs(first - second)
    stretch, fold = longest - distance, distance - shortest
    slack = np.minimum(stretch, fold)
    # Heron's formula as a product, which keeps its digits in a thin triangle.
    area = stretch * fold * (longest + distance) * (distance + shortest)
    square = distance * distance
    meet = (slack >= -TOLERANCE) & (distance > TOLERANCE)
    ratio = np.empty(np.broadcast(base, side).shape, complex)
    ratio.real = square + longest * (first - second)
    ratio.imag = np.multiply(side, root(area, slack))
    return ratio * base * (0.5 / np.where(meet, square, np.nan)), slack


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
