"""Points and arrows as text: how they are typed, stored and said back."""

import re

from app.errors import InputError
from app.grader import NumberFormat, Reading, read, unit_symbol
from app.language import Language, Text, numeral_text, phrase
from app.problems.figures.geometry import direction
from app.problems.quantities import to_figures

LARGEST = 1e12

_BRACKETED = re.compile(r"[(\[<⟨](.*)[)\]>⟩]\s*([^\W\d][^\s,;()]*)?", re.DOTALL)
_POLAR = re.compile(r"[@∠]|\s(?:at|a)\s")
# In the order tried, so that a comma separates only where nothing else does.
_SEPARATORS = (r";", r",\s+", r"\s+(?=[-−+]?[\d.])", r",")
_UNIT_VECTORS = re.compile(r"([^;ij]+)[iî]\s*([-−+][^;ij]+)[jĵ](\s[^;]+)?")
_AXIS = re.compile(r"^\s*([xy])\s*[=:]")

_TWO_NUMBERS = phrase("Type x and y, as in 40; −12.5, or a length and an angle, as in 50 @ 30.")
_TOO_LARGE = phrase("This is far off the sheet.")
_PAIR = Text.same("({x}; {y}) {unit}")


def digits(value: float, figures: int = 6) -> str:
    """A number as text, never with three decimals, which could be taken for thousands."""
    text = f"{to_figures(value, figures) + 0.0:.12g}"
    return text + "0" if re.fullmatch(r"-?\d+\.\d{3}", text) else text


def stored_pair(point: complex, noise: float = 0.0) -> str:
    noise = max(noise, 1e-9 * abs(point))
    return ", ".join(digits(part if abs(part) > noise else 0) for part in (point.real, point.imag))


def pair_in(stored: str) -> complex:
    return complex(*map(float, stored.split(",")))


def said_number(value: float) -> Text:
    return numeral_text(digits(value, 4).replace("-", "−"))


def said_pair(point: complex, unit: str) -> Text:
    return _PAIR.format(x=said_number(point.real), y=said_number(point.imag), unit=unit_symbol(unit))


def read_number(text: str, unit: str, language: Language) -> float:
    reading = read(text, NumberFormat(unit), language)
    if not isinstance(reading, Reading):
        raise InputError(reading.reason if reading else _TWO_NUMBERS)
    if not isinstance(reading.value, int | float) or abs(reading.value) > LARGEST:
        raise InputError(_TOO_LARGE)
    return round(reading.value, 15)


def read_pair(text: str, unit: str, language: Language) -> complex:
    """Components, perhaps with i and j or in brackets with one unit after them, or a length at an angle."""
    if len(polar := _POLAR.split(text)) == 2:
        return read_number(polar[0], unit, language) * direction(read_number(polar[1], "deg", language))
    bracketed = _BRACKETED.fullmatch(text)
    inner, suffix = (bracketed[1].strip(), bracketed[2] or "") if bracketed else (text, "")
    if terms := _UNIT_VECTORS.fullmatch(inner):
        inner, suffix = f"{terms[1]};{terms[2]}", terms[3] or suffix
    splits = (re.split(separator, inner) for separator in _SEPARATORS)
    parts = next((each for each in splits if len(each) > 1), [])
    if len(parts) != 2:
        raise InputError(_TWO_NUMBERS)
    if (axis := _AXIS.match(parts[0])) and axis[1] == "y":
        parts.reverse()
    x, y = (read_number(f"{_AXIS.sub('', part)} {suffix}", unit, language) for part in parts)
    return complex(x, y)
