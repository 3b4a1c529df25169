"""Units as products of named ones: their sizes, dimensions and symbols.

>>> round(convert(100, "lb-in", "Nm"), 2), unit_symbol("kg*m^2")
(11.3, 'kg·m²')
"""

import math
import re
from collections import Counter
from functools import lru_cache
from typing import NamedTuple

from app.errors import InputError
from app.grader.cleaning import clean, quotable
from app.grader.dimensions import ANGLE, NUMBER, Dimension, product_symbol
from app.grader.unit_names import MAX_UNIT_LENGTH, Meaning, Powers, meanings
from app.grader.unit_table import NAMED, SYMBOLS
from app.language import phrase

LENGTH_UNITS = ("mm", "cm", "m", "in", "ft")

_UNKNOWN = phrase("“{unit}” is not a known unit.")
_TWO_MEANINGS = phrase("“{unit}” could be {first} or {second}. Write the one that you mean.")
_OTHER_DIMENSION = phrase(
    "{given} cannot be converted to {wanted}. Check the unit, and give the answer in {wanted}."
)
_PURE_NUMBER = phrase(
    "A pure number and a quantity in {unit} are different things. Type a pure number without a unit."
)


class Unit(NamedTuple):
    """A unit is a product of named ones. `unit_named` makes it from any spelling.

    >>> unit = unit_named("kilonewton metres")
    >>> unit.symbol, unit.size
    ('kN·m', 1000.0)
    """

    powers: Powers
    dimension: Dimension
    size: float  # in kilograms, metres, seconds and radians
    symbol: str

    @property
    def id(self) -> str:
        """The id is a spelling with one meaning, such as lbf*in*s^2."""
        return re.sub(r"\((\d+)\)", r"\1", clean(product_symbol(self.powers))).replace("·", "*")

    @property
    def measures(self) -> str:
        return "angle" if self.dimension.angle else "length" if self.dimension.length else "number"

    @property
    def per_time(self) -> float:
        return -self.dimension.time


@lru_cache(maxsize=1024)
def unit_of(powers: Powers) -> Unit:
    merged: Counter[tuple[str, bool]] = Counter()
    for name, power in powers:  # s/s is s², but mm/mm stays as it was written
        merged[name, power > 0] += power
    powers = tuple((name, power) for (name, _), power in merged.items())
    dimension = math.prod((NAMED[name].dimension ** power for name, power in powers), start=NUMBER)
    above = math.prod(NAMED[name].size ** power for name, power in powers if power > 0)
    below = math.prod(NAMED[name].size ** -power for name, power in powers if power < 0)
    symbol = product_symbol((SYMBOLS.get(name, name), power) for name, power in powers)
    return Unit(powers, dimension, above / below, symbol)


def likeliest(found: list[Meaning]) -> list[Unit]:
    """The different units among the meanings that assume least."""
    least = min((meaning.liberties for meaning in found), default=0)
    units = [unit_of(meaning.powers) for meaning in found if meaning.liberties == least]
    return list({(unit.dimension, f"{unit.size:.9e}"): unit for unit in units}.values())


def unit_meanings(unit: str, dimension: Dimension | None = None) -> list[Unit]:
    """Most spellings give one unit, and lb gives two. A `dimension` that one has rules out the rest."""
    if len(unit) > MAX_UNIT_LENGTH:
        raise InputError(_UNKNOWN.format(unit=quotable(unit)))
    found = list(meanings(text)) if (text := clean(unit)) else [Meaning(())]
    if not found:
        raise InputError(_UNKNOWN.format(unit=quotable(unit)))
    wanted = dimension and dimension.without_angle
    return likeliest([m for m in found if unit_of(m.powers).dimension.without_angle == wanted] or found)


def only(units: list[Unit], written: str) -> Unit:
    if units[1:]:
        raise InputError(_TWO_MEANINGS.format(unit=written, first=units[0].symbol, second=units[1].symbol))
    return units[0]


@lru_cache(maxsize=1024)
def unit_named(unit: str, dimension: Dimension | None = None) -> Unit:
    """Raises InputError for an unknown unit, and for one that could be two."""
    return only(unit_meanings(unit, dimension), unit)


def unit_symbol(unit: str) -> str:
    return unit_named(unit).symbol


def is_angle(unit: str) -> bool:
    return unit_named(unit).dimension == ANGLE


def mismatch(given: Unit, wanted: Unit) -> InputError:
    if not given.symbol or not wanted.symbol:
        return InputError(_PURE_NUMBER.format(unit=given.symbol or wanted.symbol))
    return InputError(_OTHER_DIMENSION.format(given=given.symbol, wanted=wanted.symbol))


def convert(value: float, from_unit: str, to_unit: str) -> float:
    """Raises InputError when the units measure different things. One side may settle the other's lb."""
    given, wanted = _convertible(from_unit, to_unit)
    return value if given.size == wanted.size else value * given.size / wanted.size


@lru_cache(maxsize=1024)
def _convertible(from_unit: str, to_unit: str) -> tuple[Unit, Unit]:
    targets = unit_meanings(to_unit)
    given = unit_named(from_unit, None if targets[1:] else targets[0].dimension)
    wanted = unit_named(to_unit, given.dimension)
    if given.dimension != wanted.dimension:
        raise mismatch(given, wanted)
    return given, wanted


# The units of kinematics, by id.
UNITS = {unit: unit_named(unit) for unit in ("", "rpm", "rpm/s")} | {
    base + rate: unit_named(base + rate)
    for base in ("rad", "deg", "rev", *LENGTH_UNITS)
    for rate in ("", "/s", "/min", "/s^2", "/min^2")
}
