"""Reads a typed quantity: `[name =] [direction] arithmetic [unit] [direction]`."""

import re

from app.errors import InputError
from app.grader.arithmetic import calculate, expand_minutes
from app.grader.cleaning import clean
from app.grader.dimensions import TORQUE
from app.grader.directions import CLOCKWISE, DIRECTION_NAMES, split_direction
from app.grader.formats import NumberFormat
from app.grader.numerals import could_group, is_always_decimal, is_near
from app.grader.pitfalls import refuse_pitfalls
from app.grader.symbols import LONE_NAME
from app.grader.typed_units import split_unit
from app.grader.units import Unit, is_angle, unit_named, unit_symbol
from app.language import Language, Text, join, number_text, numeral_text, phrase

_PLAIN = re.compile(r"([-−]?)([0-9]{1,12})(?:([.,])([0-9]{1,17}))? ?(.*)")
_LEAD_IN = re.compile(
    rf"^(?:{LONE_NAME} ?[=≈:]|=)? ?(?:≈|sample:|ejemplo:|about|app?rox(?:imately|imadamente|\.)?)? ?",
    re.IGNORECASE,
)
_MINUS_WORD = re.compile(r"^(?:minus|menos|negative|neg)(?![a-z]) ?", re.IGNORECASE)
_BRACKETED = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)")

_FINAL_VALUE_ONLY = phrase("Type only the final value, without the steps that lead to it.")
_SIGN_AND_DIRECTION = phrase(
    "A sign together with a direction can be read in two ways. Type one or the other: −5 and “5 cw” "
    "mean the same."
)
_DOES_NOT_TURN = phrase(
    "This quantity is not a rotation, so it has no clockwise or counterclockwise. Use a sign instead."
)


def read_plain_number(
    text: str, answer_format: NumberFormat, language: Language
) -> tuple[float, Text] | None:
    """A short cut for the usual answer: digits, and perhaps the field's own unit. None for anything else."""
    match = _PLAIN.fullmatch(text)
    unit = answer_format.unit
    if not match or (match[5] and match[5] not in (unit, unit_symbol(unit))):
        return None
    sign, whole, mark, fraction, _ = match.groups("")
    value = float(f"{whole}.{fraction}")
    if could_group(whole, fraction) and not is_always_decimal(mark, language, is_angle(unit)):
        if is_near(grouped := float(whole + fraction), answer_format.typical):
            value = grouped
        elif not is_near(value, answer_format.typical):
            return None
    if sign and value:
        value = -value
    return value, _exactly(value, unit_named(unit))


def read_quantity(text: str, answer_format: NumberFormat, language: Language) -> tuple[float, Text]:
    text, direction = split_direction(clean(text))
    text = _without_wording(text)
    if is_angle(answer_format.unit):
        text = expand_minutes(text)
    wanted = unit_named(answer_format.unit)
    text, unit = split_unit(text, wanted)  # a wrong unit is the first thing to report
    text, scale = text.lower(), unit.size / wanted.size
    refuse_pitfalls(text)
    typed = calculate(text, unit, (answer_format.typical or 0.0) / scale, language) + 0.0
    if direction and wanted.dimension.angle <= 0 and wanted.dimension != TORQUE:
        raise InputError(_DOES_NOT_TURN)
    signed = typed < 0 or text.startswith(("-", "+") if direction == CLOCKWISE else "-")
    if direction and signed:
        raise InputError(_SIGN_AND_DIRECTION)
    value = typed * (direction or 1) * scale + 0.0
    return value, _echo(typed, unit, direction, value, wanted)


def _without_wording(text: str) -> str:
    text = _LEAD_IN.sub("", text).rstrip(" .,;")
    if "=" in text or "≈" in text:
        raise InputError(_FINAL_VALUE_ONLY)
    if bracketed := _BRACKETED.fullmatch(text):
        text = bracketed[1].strip()
    return _MINUS_WORD.sub("-", text)


def _echo(typed: float, typed_unit: Unit, direction: int | None, value: float, unit: Unit) -> Text:
    as_typed = _briefly(typed, typed_unit)
    if direction:
        as_typed = join(" ", [as_typed, DIRECTION_NAMES[direction]])
    if typed_unit == unit:
        return join(" = ", [as_typed, _briefly(value, unit)]) if direction else as_typed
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
