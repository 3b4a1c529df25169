"""The unit table: sizes, dimensions and symbols."""

import math
from typing import NamedTuple

from app.errors import InputError
from app.language import phrase


class Unit(NamedTuple):
    measures: str
    per_time: int
    size: float  # in radians, metres and seconds
    symbol: str

    @property
    def dimension(self) -> tuple[str, int]:
        return self.measures, self.per_time


_ANGLES = {"rad": 1.0, "deg": math.pi / 180, "rev": math.tau}
_LENGTHS = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": 0.0254, "ft": 0.3048}
_RATES = {"": (0, 1), "/s": (1, 1), "/min": (1, 60), "/s^2": (2, 1), "/min^2": (2, 3600)}

LENGTH_UNITS = tuple(_LENGTHS)
UNITS = {
    base + rate: Unit(measures, power, size / seconds, (base + rate).replace("deg", "°").replace("^2", "²"))
    for measures, bases in (("angle", _ANGLES), ("length", _LENGTHS))
    for base, size in bases.items()
    for rate, (power, seconds) in _RATES.items()
} | {
    "": Unit("number", 0, 1.0, ""),
    "rpm": Unit("angle", 1, math.tau / 60, "rpm"),
    "rpm/s": Unit("angle", 2, math.tau / 60, "rpm/s"),
}

_UNKNOWN = phrase("“{unit}” is not a known unit.")
_OTHER_DIMENSION = phrase(
    "{given} cannot be converted to {wanted}. Check the unit, and give the answer in {wanted}."
)
_PURE_NUMBER = phrase(
    "A pure number and a quantity in {unit} are different things. Type a pure number without a unit."
)


def unit_named(unit: str) -> Unit:
    try:
        return UNITS[unit]
    except KeyError:
        raise InputError(_UNKNOWN.format(unit=unit)) from None


def unit_symbol(unit: str) -> str:
    return unit_named(unit).symbol


def is_angle(unit: str) -> bool:
    return unit_named(unit).dimension == ("angle", 0)


def convert(value: float, from_unit: str, to_unit: str) -> float:
    """Raises InputError when the units measure different things."""
    given, wanted = unit_named(from_unit), unit_named(to_unit)
    if given is wanted:
        return value
    if not from_unit or not to_unit:
        raise InputError(_PURE_NUMBER.format(unit=given.symbol or wanted.symbol))
    if given.dimension != wanted.dimension:
        raise InputError(_OTHER_DIMENSION.format(given=given.symbol, wanted=wanted.symbol))
    return value * given.size / wanted.size
