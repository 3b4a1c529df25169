"""Finds the unit at the end of a typed quantity, however it is spelled in English or Spanish."""

import re

from app.errors import InputError
from app.language import phrase

_BASES = {
    "rad": r"radian(?:e?s)?|rads?",
    "deg": r"degrees?|degs?|grados?(?: sexagesimales)?|°|\^o",
    "rev": r"revolutions?|revolucion(?:es)?|revs?|turns?|vueltas?|r(?= ?/ ?min)",
    "mm": r"millimet(?:er|re)s?|milimetros?|mms?",
    "cm": r"centimet(?:er|re)s?|centimetros?|cms?",
    "m": r"met(?:er|re)s?|metros?|mts?|m",
    "in": r"inch(?:es)?|in|pulgadas?|pulgs?|plg|\"",
    "ft": r"feet|foot|ft|pies?",
    "rpm": r"r\.? ?p\.? ?m\.?s?",
    "rev/s": r"r\.? ?p\.? ?s",
    "in/s": r"ips",
    "ft/s": r"fps",
}
_SECOND = r"(?:seconds?|segundos?|secs?|segs?|sg|s)\.?"
_MINUTE = r"(?:minutes?|minutos?|mins?)\.?"
_PER = r"(?: ?/ ?| (?:per|por|sobre) )"
_SQUARED = r"(?: ?\^? ?2| ?\^ ?\(2\)| squared| (?:al )?cuadrado)"


def _inverse(time: str, power: int) -> str:
    return rf" ?[*·.]? ?{time} ?\^? ?(?:-{power}|\(-{power}\))"


def _rates(name: str, time: str) -> dict[str, str]:
    squared = rf"(?:{time}{_SQUARED}|\({time}{_SQUARED}\)|{time}{_PER}{time}|\({time}[*·]{time}\))"
    return {
        f"/{name}": f"{_PER}{time}|{_inverse(time, 1)}",
        f"/{name}^2": f"{_PER}{squared}|{_inverse(time, 2)}",
    }


def _any_of(spellings: dict[str, str], prefix: str) -> str:
    return "|".join(f"(?P<{prefix}{n}>{pattern})" for n, pattern in enumerate(spellings.values()))


_RATES = _rates("s", _SECOND) | _rates("min", _MINUTE)
_NAMES = {f"base{n}": name for n, name in enumerate(_BASES)}
_NAMES |= {f"rate{n}": name for n, name in enumerate(_RATES)}
# The 1 of "1/s" needs a gap before it, or 76.41/s would lose a digit.
_BASE = rf"(?:(?<![a-z])|(?<=pi)|(?=°))(?:{_any_of(_BASES, 'base')})\.?|(?<=[\d)] )1(?= ?/)|(?<=\()1(?= ?/)"
_UNIT = re.compile(
    rf"(?P<bracket>\( ?)?(?:{_BASE}|(?<![a-z]))(?:{_any_of(_RATES, 'rate')})?(?(bracket) ?\))$"
)
_COMPOUNDS = {"rev/s/s": "rev/s^2", "in/s/s": "in/s^2", "ft/s/s": "ft/s^2", "rpm/min": "rev/min^2"}
_TURNS_OR_RADIANS = re.compile(r"(?<![a-z])(?:hz|hertz|hercios?)$")

_SAY_WHICH = phrase("That unit could count turns or radians. Name it in full, such as rad/s, rev/s or rpm.")


def split_unit(text: str) -> tuple[str, str | None]:
    """The text before the unit, and the unit's id if there is one. Takes cleaned lower-case text."""
    if _TURNS_OR_RADIANS.search(text):
        raise InputError(_SAY_WHICH)
    match = _UNIT.search(text, len(text) - len(text.lstrip("+-0123456789.,")))
    unit = "".join(name for group, name in _NAMES.items() if match[group]) if match else ""
    if not match or not unit:
        return text, None
    if unit.startswith("/min"):
        raise InputError(_SAY_WHICH)
    if unit.startswith("/"):
        unit = "rad" + unit
    return text[: match.start()].rstrip(" *·"), _COMPOUNDS.get(unit, unit)
