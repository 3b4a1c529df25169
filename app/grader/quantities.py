"""Reads a typed quantity: `[name =] [direction] arithmetic [unit] [direction]`."""

import re

from app.errors import InputError
from app.grader.arithmetic import value_of
from app.grader.cleaning import clean
from app.grader.dimensions import ANGLE, TORQUE
from app.grader.directions import DIRECTION_NAMES, split_direction
from app.grader.formats import Axis, NumberFormat
from app.grader.latex import without_latex
from app.grader.numerals import could_group, is_always_decimal, is_near, is_too_large_to_group
from app.grader.pitfalls import refuse_pitfalls
from app.grader.repeats import read_repeated
from app.grader.typed_units import split_unit
from app.grader.units import Unit, is_angle, unit_named, unit_symbol
from app.grader.vectors import (
    Way,
    component,
    refuse_thousands,
    split_way,
    ways_in,
    with_signed_vectors_named,
    without_angle,
)
from app.grader.wording import (
    as_arithmetic,
    split_label,
    with_degree_signs,
    with_mixed_number,
    without_remarks,
)
from app.language import Language, Text, join, number_text, numeral_text, phrase

_PLAIN = re.compile(r"([-−]?)([0-9]{1,12})(?:([.,])([0-9]{1,17}))? ?(.*)")
_REVERSED: dict[Axis, tuple[Axis, int]] = {"-x": ("x", -1), "-y": ("y", -1)}

_SIGN_AND_DIRECTION = phrase(
    "A sign together with a direction can be read in two ways. Type one or the other: −5 and “5 cw” "
    "mean the same."
)
_SIGN_AND_WAY = phrase("A sign together with a direction can be read in two ways. Type one or the other.")
_SIGN_UNCLEAR = phrase(
    "The name before the number leaves its sign unclear. Type only the number, with its sign."
)
_DOES_NOT_TURN = phrase(
    "This quantity is not a rotation, so it has no clockwise or counterclockwise. Use a sign instead."
)


def read_plain_number(
    text: str, answer_format: NumberFormat, language: Language
) -> tuple[float, Text] | None:
    """Reads the usual answer, which is digits and perhaps the field's own unit, and gives None for any other.

    It takes 5 µs where `read_quantity` takes 60, and every box of every submission and regrade is read.
    """
    match = _PLAIN.fullmatch(text)
    unit = answer_format.unit
    if not match or (match[5] and match[5] not in (unit, unit_symbol(unit))):
        return None
    sign, whole, mark, fraction, _ = match.groups("")
    value = float(f"{whole}.{fraction}")
    if could_group(whole, fraction) and not is_always_decimal(mark, language, is_angle(unit)):
        if is_near(grouped := float(whole + fraction), answer_format.typical):
            value = grouped
        elif not (
            is_near(value, answer_format.typical)
            or is_too_large_to_group(value, answer_format.typical, language)
        ):
            return None
    if sign and value:
        value = -value
    return value, _exactly(value, unit_named(unit))


def read_quantity(text: str, answer_format: NumberFormat, language: Language) -> tuple[float, Text]:
    label, text = split_label(clean(without_latex(text)))
    text = with_signed_vectors_named(without_remarks(text))
    if is_angle(answer_format.unit):
        text = with_degree_signs(text)

    def read_one(part: str) -> tuple[float, Text]:
        return _read_one(label, part, answer_format, language)

    return read_repeated(text, answer_format, read_one) or read_one(text)


def _read_one(label: str, text: str, answer_format: NumberFormat, language: Language) -> tuple[float, Text]:
    wanted = unit_named(answer_format.unit)
    axis, sense = _REVERSED.get(answer_format.axis, (answer_format.axis, 1))
    turns = wanted.dimension.angle > 0 or wanted.dimension == TORQUE
    if wanted.dimension != ANGLE:
        text = without_angle(text, axis)
    text, way = _split_any_direction(label, text, axis, turns)
    along, bare_k = component(text, axis, turns)
    # A direction or a unit vector is the page's, whichever way the field counts as positive.
    sign = way.sign * sense if way and axis != "size" else sense if along != text else 1
    text, unit = split_unit(as_arithmetic(along, wanted), wanted)
    text, scale = with_mixed_number(text.lower(), unit), unit.size / wanted.size
    refuse_pitfalls(text)
    typical = (answer_format.typical or 0.0) / scale
    typed = value_of(text, unit, typical, language) + 0.0
    if bare_k:
        refuse_thousands(typed, typical)
    if way and (typed < 0 or text.startswith(("-", "+") if way.sign < 0 else "-")):
        raise InputError(_SIGN_AND_DIRECTION if turns else _SIGN_AND_WAY)
    # |vB| = 5 gives no sign, and the "left" of vB(left) = 5 may name an assembly or a direction.
    unsigned = label.startswith("|") or any(each.sign != sense for each in ways_in(label))
    if unsigned and typed > 0 and not way and (axis in ("x", "y") or (turns and not axis)):
        raise InputError(_SIGN_UNCLEAR)
    if axis == "size":
        way = None
    value = typed * sign * scale + 0.0
    return value, _echo(typed if way else typed * sign + 0.0, unit, way, value, wanted)


def _split_any_direction(label: str, text: str, axis: Axis, turns: bool) -> tuple[str, Way | None]:
    """A sense of rotation may also stand in the label, as in "cw: 5"."""
    rest, direction = split_direction(f"{label} \0 {text}" if label else text)
    if not direction:
        return split_way(text, axis)
    if not turns:
        raise InputError(_DOES_NOT_TURN)
    rest = split_label(rest.split("\0", 1)[-1].strip() if label else rest)[1]
    return without_remarks(rest), Way("", direction, DIRECTION_NAMES[direction])


def _echo(typed: float, typed_unit: Unit, way: Way | None, value: float, unit: Unit) -> Text:
    as_typed = _briefly(typed, typed_unit)
    if way:
        as_typed = join(" ", [as_typed, way.name])
    if typed_unit == unit:
        return join(" = ", [as_typed, _briefly(value, unit)]) if way else as_typed
    figures = len(f"{abs(typed):.5e}".partition("e")[0].replace(".", "").rstrip("0"))
    return join(" = ", [as_typed, _rounded(value, unit, max(4, figures))])


def _briefly(value: float, unit: Unit) -> Text:
    """Typed digits are all shown; the endless ones that arithmetic leaves are cut to six."""
    ends = float(f"{value:.10g}") == float(f"{value:.14g}")
    return _exactly(value, unit) if ends else _rounded(value, unit, 6)


def _exactly(value: float, unit: Unit) -> Text:
    return numeral_text(f"{value:.12g}".replace("-", "−") + _suffix(unit))


def _rounded(value: float, unit: Unit, figures: int) -> Text:
    return join("", [number_text(value, figures), Text.same(_suffix(unit))])


def _suffix(unit: Unit) -> str:
    return unit.symbol if unit.symbol in ("", "°") else " " + unit.symbol
