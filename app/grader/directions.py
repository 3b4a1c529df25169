"""Clockwise and counterclockwise, in words, initials and arrows."""

import re

from app.errors import InputError
from app.language import phrase

CLOCKWISE, COUNTERCLOCKWISE = -1, 1
DIRECTION_NAMES = {
    CLOCKWISE: phrase("clockwise"),
    COUNTERCLOCKWISE: phrase("counterclockwise"),
}

_CLOCK = r"(?:(?:las )?(?:agujas|manecillas) del )?reloj"
_CLOCKWISE = rf"clock[- ]?wise|horari[oa]|c\.?w|smr|s\.?h|(?:a favor )?del? {_CLOCK}"
_COUNTERCLOCKWISE = (
    r"(?:counter|anti)[- ]?clock[- ]?wise|(?:anti|contra)[- ]?h?orari[oa]|[ca]\.?c\.?w|scmr|(?:s\.?)?a\.?h"
    rf"|(?:contrario|opuesto) al?(?: del?)? {_CLOCK}|contra (?:del? |el )?{_CLOCK}"
)
_WORDS = (
    r"(?<![a-z])(?:(?:in (?:the|a) |en (?:el )?)?(?:sentido |direccion )?)"
    rf"(?:(?P<counter>{_COUNTERCLOCKWISE})|{_CLOCKWISE})(?: direction| sense)?(?![a-z])(?:\.(?![0-9]))?"
)
_DIRECTION = re.compile(
    rf"(?:[,;] ?)?(?P<bracket>\( ?)?(?:{_WORDS}|(?P<counter_arrow>[↺⟲↶⥀🔄])|[↻⟳↷⥁🔃])(?(bracket) ?\))[,;:]?",
    re.IGNORECASE,
)

_BOTH = phrase("It says both clockwise and counterclockwise. Keep one.")


def split_direction(text: str) -> tuple[str, int | None]:
    """The text without its direction, and that direction's sign. Takes cleaned text."""
    found = {
        COUNTERCLOCKWISE if match["counter"] or match["counter_arrow"] else CLOCKWISE
        for match in _DIRECTION.finditer(text)
    }
    if not found:
        return text, None
    if len(found) > 1:
        raise InputError(_BOTH)
    return " ".join(_DIRECTION.sub(" ", text).split()), found.pop()
