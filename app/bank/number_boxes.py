"""Numbers in the editor's boxes, with a decimal point or comma."""

import re
from decimal import Decimal

from app.errors import InputError
from app.grader.numerals import read_numeral
from app.language import Language, decimal_mark, phrase
from app.problems.ranges import tidy

_NUMBER = re.compile(r"([+-]?)([0-9]{1,30}(?:[.,][0-9]{1,30})?|[.,][0-9]{1,30})(?:e([+-]?[0-9]{1,2}))?")
_SEPARATOR = re.compile(r",\s+|[;\s]+")

_NOT_A_NUMBER = phrase("Type a number, such as 12.5.")
_ONE_VALUE = phrase("List two or more values with semicolons between them, such as 35; 40; 42.5.")


def write_number(value: float, language: Language, scale: int = 1) -> str:
    """Writes every digit, so that saving an untouched form changes nothing."""
    digits = f"{(Decimal(str(value)) * scale).normalize():f}"
    return digits.replace(".", decimal_mark(language))


def read_number(text: str, language: Language, scale: int = 1) -> float:
    """The page's own mark is always decimal. The other is asked back where it could group thousands."""
    match = _NUMBER.fullmatch(text.strip().lower().replace("−", "-"))
    if match is None:
        raise InputError(_NOT_A_NUMBER)
    sign, digits, exponent = match.groups("")
    numeral = read_numeral(digits, language, never_grouped=decimal_mark(language) == "," and "," in digits)
    if numeral.doubtful_mark:
        raise numeral.ask_back()
    return tidy(Decimal(f"{sign}{digits.replace(',', '.')}e{exponent or 0}") / scale)


def read_numbers(text: str, language: Language) -> list[float]:
    items = [item for item in _SEPARATOR.split(text) if item]
    if len(items) < 2:  # Or "35,40" would pass for one decimal.
        raise InputError(_ONE_VALUE)
    return [read_number(item, language) for item in items]
