"""Finds the unit at the end of a typed quantity, and settles its meaning by what the field measures."""

import math
import re
from functools import lru_cache

from app.errors import InputError
from app.grader.arithmetic import NOT_UNDERSTOOD
from app.grader.cleaning import quotable
from app.grader.dimensions import NUMBER, TEMPERATURE, TIME
from app.grader.tokens import UnknownWordError, tokenize
from app.grader.unit_names import meanings
from app.grader.unit_table import NAMED
from app.grader.units import UNITS, Unit, likeliest, mismatch, only, unit_of
from app.language import phrase

# The 1 of "1/s" needs a gap before it, or 76.41/s would lose a digit.
_START = re.compile(r"(?:(?<![a-zμ])|(?<=pi))[a-zμ]|[°\"%(/]|\^o|(?<=[\d)] )1(?= ?/)", re.IGNORECASE)
_TON = re.compile(r"(?<![a-z])tons?(?![a-z])", re.IGNORECASE)
_PIECE = re.compile(r"[^\W\d_]+|\d+|\S")
_LONGEST_UNIT = 16  # in such pieces
_STRANGE = re.compile(r"(?<![^\W\d_])(?!(?:per|por|al)\b)[^\W\d_]+|[^\w\s/*·^().,;+-]")

_SAY_WHICH = phrase("That unit could count turns or radians. Name it in full, such as rad/s, rev/s or rpm.")
_WHICH_TON = phrase("A ton could be metric, short or long. Give the answer in {unit}.")
_KILOGRAM_FORCE = phrase("A kilogram is a mass. Type kgf for kilograms-force, or give the answer in {unit}.")
_PER_CENT = phrase("Type this as a plain number, without “%”: 12% is 0.12.")
_MILLI_OR_MEGA = phrase("“mPa” would be millipascals. Type MPa for megapascals.")


def split_unit(text: str, wanted: Unit) -> tuple[str, Unit]:
    """The text before the unit, and the unit, which is `wanted` if none was typed. Takes cleaned text."""
    if _TON.search(text):
        raise InputError(_WHICH_TON.format(unit=wanted.symbol))
    number, written = _split(text)
    if any(map(str.isalpha, number)):
        _refuse_strange_word(number, text)
    return (number.rstrip(" *·"), _settled(written, wanted)) if written else (text, wanted)


def split_kinematic_unit(text: str) -> tuple[str, str | None]:
    """Gives the text before the unit, and the unit's id if it is one of `UNITS`. No field settles a doubt."""
    number, written = _split(text)
    units = [unit_of(meaning.powers) for meaning in meanings(written)]
    if units and all(unit.dimension in (TIME**-1, TIME**-2) for unit in units):  # The radian was left out.
        units = [_settled(written, UNITS["rad/s" if units[0].per_time == 1 else "rad/s^2"])]
    for unit in units:
        alike = [
            name
            for name, each in UNITS.items()
            if each.dimension == unit.dimension and math.isclose(each.size, unit.size)
        ]
        if alike:
            return number.rstrip(" *·"), unit.id if unit.id in alike else alike[0]
    return text, None


def _split(text: str) -> tuple[str, str]:
    """The unit is the longest ending of the text that can be read as one."""
    start = next((m.start() for m in _START.finditer(text) if meanings(text[m.start() :])), len(text))
    return text[:start], text[start:]


def _refuse_strange_word(number: str, text: str) -> None:
    """In "5 rad/s fast" the word to name is the last, although arithmetic already stops at "rad"."""
    try:
        tokenize(number.lower(), "en", never_grouped=True)
    except UnknownWordError as error:
        rest = text[error.position :]
        ends = [word.end() for word in _PIECE.finditer(rest)][:_LONGEST_UNIT]
        known = max((end for end in ends if meanings(rest[:end])), default=0)
        if not known:
            word = rest[: len(error.word)] if rest.lower().startswith(error.word) else error.word
        else:
            after = _STRANGE.search(rest, known)
            word = quotable(after[0] if after else rest)
        raise InputError(NOT_UNDERSTOOD.format(word=word)) from None


@lru_cache(maxsize=1024)
def _settled(written: str, wanted: Unit) -> Unit:
    if "mPa" in written:
        raise InputError(_MILLI_OR_MEGA)
    found = list(meanings(written))
    weighed = [m._replace(powers=tuple(("kgf" if u == "kg" else u, n) for u, n in m.powers)) for m in found]
    if any(name == "kgf" for name, _ in wanted.powers):
        found += weighed
    units = likeliest([m for m in found if unit_of(m.powers).dimension == wanted.dimension])
    units = units or likeliest([m for m in found if _differs_by_radians(unit_of(m.powers), wanted)])
    if not units:
        if any(unit_of(m.powers).dimension == wanted.dimension for m in weighed):
            raise InputError(_KILOGRAM_FORCE.format(unit=wanted.symbol))
        given = likeliest(found)[0]
        if given.dimension.without_angle == wanted.dimension.without_angle == TIME**-1:
            raise InputError(_SAY_WHICH)
        raise mismatch(given, wanted)
    unit = only([each for each in units if math.isclose(each.size, wanted.size)] or units, written)
    if unit.symbol == "%" and not wanted.symbol:  # the question may count in per cent itself
        raise InputError(_PER_CENT)
    if wanted.dimension == TEMPERATURE and unit != wanted:  # a temperature and a rise convert differently
        raise mismatch(unit, wanted)
    missing = int(wanted.dimension.angle - unit.dimension.angle)
    return unit_of((("rad", missing), *unit.powers)) if missing else unit


def _differs_by_radians(given: Unit, wanted: Unit) -> bool:
    """People leave the radian out, as in 1/s and in mm for mm/rad, and leave it in, as in mm·rad/s."""
    measured = wanted.dimension.without_angle
    if given.dimension.without_angle != measured or measured == NUMBER:
        return False
    if not (measured.mass or measured.length):  # Hz and 1/min usually count turns
        return bool(wanted.dimension.angle) and all(name == "s" for name, _ in given.powers)
    angles = [name for name, _ in given.powers + wanted.powers if NAMED[name].dimension.angle]
    return all(name == "rad" for name in angles)
