"""Plane geometry on complex numbers."""

import cmath
import math
from collections.abc import Mapping


def direction(degrees: float) -> complex:
    return cmath.rect(1, math.radians(degrees))


def heading(vector: complex) -> float:
    """The vector's angle from +x in degrees, in [0, 360)."""
    degrees = math.degrees(cmath.phase(vector)) % 360
    return 0.0 if degrees > 360 - 1e-9 else degrees


def unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 1 + 0j


def cross(first: complex, second: complex) -> float:
    return first.real * second.imag - first.imag * second.real


def angle_between(first: complex, second: complex) -> float:
    """The angle between two vectors in degrees, from 0 to 180."""
    return abs(math.degrees(cmath.phase(first * second.conjugate())))


def off_line(first: complex, second: complex) -> float:
    """The angle between two lines in degrees, from 0 to 90, whichever way each vector points."""
    return 90 - abs(90 - angle_between(first, second))


def distance_to_segment(point: complex, start: complex, end: complex) -> float:
    if start == end:
        return abs(point - start)
    along = ((point - start) / (end - start)).real
    nearest = start if along <= 0 else end if along >= 1 else start + along * (end - start)
    return abs(point - nearest)


def hull(points: Mapping[str, complex]) -> tuple[str, ...]:
    """The corners of the smallest convex outline, counter-clockwise. Points on one line have just two."""
    ordered = sorted(points, key=lambda name: (round(points[name].real, 9), points[name].imag))
    corners: list[str] = []
    for names in (ordered, ordered[::-1]):
        side: list[str] = []
        for name in names:
            while (
                len(side) > 1
                and cross(*(unit(points[n] - points[side[-2]]) for n in (side[-1], name))) < 1e-9
            ):
                side.pop()
            side.append(name)
        corners += side[:-1]
    return tuple(corners or ordered)
