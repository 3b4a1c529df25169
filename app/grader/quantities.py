"""Reads a typed quantity: `[name =] [direction] arithmetic [unit] [direction]`."""

import re

from app.errors import InputError
from app.grader.arithmetic import calculate, expand_minutes
from app.grader.cleaning import clean
from app.grader.directions import CLOCKWISE, DIRECTION_NAMES, split_direction
from app.grader.formats import NumberFormat
from app.grader.numerals import could_group, is_always_decimal, is_near
from app.grader.pitfalls import refuse_pitfalls
from app.grader.symbols import LONE_NAME
from app.grader.unit_names import split_unit
from app.grader.units import convert, is_angle, unit_named, unit_symbol
from app.language import Language, Text, join, number_text, numeral_text, phrase

_PLAIN = re.compile(r"([-−]?)([0-9]{1,12})(?:([.,])([0-9]{1,17}))? ?(.*)")
_LEAD_IN = re.compile(
    rf"^(?:{LONE_NAME} ?[=≈:]|=)? ?(?:≈|sample:|ejemplo:|about|app?rox(?:imately|imadamente|\.)?)? ?"
)
_MINUS_WORD = re.compile(r"^(?:minus|menos|negative|neg)(?![a-z]) ?")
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
    return value, _exactly(value, unit)


def read_quantity(text: str, answer_format: NumberFormat, language: Language) -> tuple[float, Text]:
    text, direction = split_direction(clean(text).lower())
    text = _without_wording(text)
    if is_angle(answer_format.unit):
        text = expand_minutes(text)
    text, typed_unit = split_unit(text)
    unit = typed_unit or answer_format.unit
    convert(1.0, unit, answer_format.unit)  # a wrong unit is the first thing to report
    refuse_pitfalls(text)
    typed = calculate(text, unit, answer_format, language) + 0.0
    if direction and unit_named(unit).measures != "angle":
        raise InputError(_DOES_NOT_TURN)
    signed = typed < 0 or text.startswith(("-", "+") if direction == CLOCKWISE else "-")
    if direction and signed:
        raise InputError(_SIGN_AND_DIRECTION)
    value = convert(typed * (direction or 1), unit, answer_format.unit) + 0.0
    return value, _echo(typed, unit, direction, value, answer_format.unit)


def _without_wording(text: str) -> str:
    text = _LEAD_IN.sub("", text).rstrip(" .,;")
    if "=" in text or "≈" in text:
        raise InputError(_FINAL_VALUE_ONLY)
    if bracketed := _BRACKETED.fullmatch(text):
        text = bracketed[1].strip()
    return _MINUS_WORD.sub("-", text)


def _echo(typed: float, typed_unit: str, direction: int | None, value: float, unit: str) -> Text:
    as_typed = _briefly(typed, typed_unit)
    if direction:
        as_typed = join(" ", [as_typed, DIRECTION_NAMES[direction]])
    if typed_unit == unit:
        return join(" = ", [as_typed, _briefly(value, unit)]) if direction else as_typed
    figures = len(f"{abs(typed):.5e}".partition("e")[0].replace(".", "").rstrip("0"))
    return join(" = ", [as_typed, _rounded(value, unit, max(4, figures))])


def _briefly(value: float, unit: str) -> Text:
    """Typed digits are all shown; the endless ones that arithmetic leaves are cut to six."""
    ends = float(f"{value:.10g}") == float(f"{value:.14g}")
    return _exactly(value, unit) if ends else _rounded(value, unit, 6)


def _exactly(value: float, unit: str) -> Text:
    return numeral_text(f"{value:.12g}".replace("-", "−") + _suffix(unit))


def _rounded(value: float, unit: str, figures: int) -> Text:
    return join("", [number_text(value, figures), Text.same(_suffix(unit))])


def _suffix(unit: str) -> str:
    symbol = unit_symbol(unit)
    return symbol if symbol in ("", "°") else " " + symbol
