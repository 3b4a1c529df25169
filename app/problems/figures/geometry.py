"""Plane geometry on complex numbers."""

import cmath
import math


def direction(degrees: float) -> complex:
    return cmath.rect(1, math.radians(degrees))


def heading(vector: complex) -> float:
    """In degrees, in [0, 360)."""
    degrees = math.degrees(cmath.phase(vector)) % 360
    return 0.0 if degrees > 360 - 1e-9 else degrees


def unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 1 + 0j


def cross(first: complex, second: complex) -> float:
    return first.real * second.imag - first.imag * second.real


def angle_between(first: complex, second: complex) -> float:
    """In degrees, from 0 to 180."""
    return abs(math.degrees(cmath.phase(first * second.conjugate())))


def distance_to_segment(point: complex, start: complex, end: complex) -> float:
    if start == end:
        return abs(point - start)
    along = ((point - start) / (end - start)).real
    nearest = start if along <= 0 else end if along >= 1 else start + along * (end - start)
    return abs(point - nearest)
