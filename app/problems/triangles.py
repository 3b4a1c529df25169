"""Triangles of three known sides, which every position problem comes down to."""

import math

from app.language import Text, phrase
from app.problems.family import UndefinedError
from app.problems.figures.geometry import direction, unit
from app.problems.sides import SIGNS

NO_ASSEMBLY = phrase("The linkage does not assemble at this input.")
_NEAR_TOGGLE = phrase("The linkage is too near a toggle.")

# Nearer to a toggle, rounding by hand swamps the rates.
LEAST_TRANSMISSION_ANGLE = 20


def included_angle(first: float, second: float, opposite: float) -> float:
    """The angle between two sides, in degrees. Raises UndefinedError if not even a flat triangle fits."""
    product = 2 * first * second
    cosine = (first * first + second * second - opposite * opposite) / product if product else math.inf
    if -1 <= cosine <= 1:
        return math.degrees(math.acos(cosine))
    if abs(cosine) <= 1 + 1e-12:
        return 0.0 if cosine > 0 else 180.0
    raise UndefinedError(NO_ASSEMBLY)


def apex(start: complex, end: complex, from_start: float, from_end: float, side: str) -> complex:
    """The point at these distances, on this side of the line from `start` to `end`."""
    opening = included_angle(from_start, abs(end - start), from_end)
    return start + from_start * unit(end - start) * direction(SIGNS[side] * opening)


def acute(degrees: float) -> float:
    return abs(math.remainder(degrees, 180))


def near_toggle(between_links: float) -> Text | None:
    return _NEAR_TOGGLE if acute(between_links) < LEAST_TRANSMISSION_ANGLE else None
