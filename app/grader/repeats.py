"""One value written twice, as in 349.3° (−10.7°) or 76.4 rad/s = 729.6 rpm."""

import re
from collections.abc import Callable

from app.errors import InputError
from app.grader.dimensions import ANGLE
from app.grader.formats import NumberFormat
from app.grader.units import unit_named
from app.language import Text, phrase

_SURE = r"(?: ?[=≈≡;|] ?|,? (?:or|o|u|y|and|o bien|i\.e\.|es decir) |, )(?P<second>.+)"
_BRACKETED = r" ?\((?:[=≈] ?|(?:or|o) )?(?P<second>[+-]?\d[^()]*)\)"
_BESIDE = r"(?: ?/ ?| )(?P<second>[+-]?\d.*)"
_SUBTRACTED = r" ?(?P<second>[+-] ?\d.*)"
_PAIRS = [re.compile(rf"(?P<first>.*?\d.*?){joint}") for joint in (_SURE, _BRACKETED, _BESIDE, _SUBTRACTED)]
_TWO_NUMBERS = re.compile(r"\d[^\d]*[ /(=≈≡;|+-][^\d]*\d")
_NUMBER = re.compile(r"[+-]? ?(\d+(?:[.,](\d+))?)(?![\d.,eE])(?:[^\d+*×-]|(?<=[\^(s])\d)*")
_ANGLE_OVER_ANGLE = re.compile(r"[+-]?[\d.,]+(?: ?° ?/ ?[+-]?[\d.,]+ ?°| ?°? ?/ ?-[\d.,]+ ?°?)")

_TWO_ANSWERS = phrase("This could be one angle written twice, or arithmetic. Type the angle once.")

Read = tuple[float, Text]


def read_repeated(text: str, answer_format: NumberFormat, read_one: Callable[[str], Read]) -> Read | None:
    """The finer of two values that agree to the digits typed. None if the text is no such pair."""
    if not _TWO_NUMBERS.search(text):
        return None
    unit = unit_named(answer_format.unit)
    is_direction = unit.dimension == ANGLE and answer_format.axis != "size"
    turn = unit_named("rev").size / unit.size if is_direction else 0.0
    for pattern in _PAIRS if is_direction else _PAIRS[:2]:
        if not (pair := pattern.fullmatch(text)):
            continue
        try:
            both = [(_last_digit(part, (read := read_one(part))[0]), read) for part in pair.groups()]
        except InputError:
            continue
        (fine, finer), (coarse, other) = sorted(both, key=lambda each: each[0])
        gap = abs(finer[0] - other[0])
        turned = round(gap / turn) * turn if turn else 0.0
        if abs(gap - turned) > 0.499 * (fine + coarse) + 1e-9 * abs(finer[0]):
            continue
        if pattern is _PAIRS[0] or (pattern is _PAIRS[1] and not pair["first"][-1].isdigit()):
            return finer
        # Beside each other, two numbers are arithmetic unless they are plainly a whole turn apart.
        if turned and fine and coarse < turn / 359 and abs(both[0][1][0]) != turn:
            in_whole_degrees = fine > turn / 361  # 200 -160 is as likely a subtraction
            if pattern is _PAIRS[3] or (in_whole_degrees and pattern is _PAIRS[2]):
                raise InputError(_TWO_ANSWERS)
            return finer
    if is_direction and _ANGLE_OVER_ANGLE.fullmatch(text):
        raise InputError(_TWO_ANSWERS)
    return None


def _last_digit(text: str, value: float) -> float:
    """What one unit in the last place typed is worth, in the field's unit. Arithmetic is exact."""
    if not (number := _NUMBER.fullmatch(text)):
        return 0.0
    digits = int(re.sub("[.,]", "", number[1]))
    return float(f"{abs(value) / digits:.6g}") if digits else 0.0
