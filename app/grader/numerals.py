"""One run of digits, with its decimal mark and grouping."""

import re
from typing import NamedTuple

from app.errors import InputError
from app.grader.cleaning import quotable
from app.language import Language, decimal_mark, phrase

# Generous on purpose: a malformed run is refused whole, never split into two numbers.
DIGITS = r"(?:[0-9]|[.,](?=[0-9]))(?:[0-9]|[.,'](?=[0-9])| (?=[0-9]{3}))*\.?"

_LONE_MARK = re.compile(r"([0-9]*)(?:([.,'])([0-9]+))?")
_GROUPED = re.compile(
    r"(?P<whole>[1-9][0-9]{0,2}(?P<mark>[.,' ])[0-9]{3}(?:(?P=mark)[0-9]{3})*"
    r"|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3})"  # lakhs and crores
    r"(?:(?P<point>[.,])(?P<fraction>[0-9]+))?"
)

_MALFORMED = phrase(
    "“{digits}” is not one number. Type it with no grouping and one decimal mark, such as 23510.5."
)
_AMBIGUOUS = phrase(
    "“{digits}” can be read in two ways. Type {grouped} for the whole number, or {decimal} for the decimal."
)


class Numeral(NamedTuple):
    digits: str
    value: float
    doubtful_mark: str = ""  # a lone mark, read as decimal in `value`, that could also group thousands

    def read(self, grouping_marks: str) -> float:
        if self.doubtful_mark and self.doubtful_mark in grouping_marks:
            return float(self.digits.replace(self.doubtful_mark, ""))
        return self.value

    def ask_back(self) -> InputError:
        shortened = self.digits.rstrip("0").rstrip(self.doubtful_mark)
        decimal = self.digits + "0" if shortened == self.digits else shortened
        grouped = self.digits.replace(self.doubtful_mark, "")
        return InputError(_AMBIGUOUS.format(digits=self.digits, grouped=grouped, decimal=decimal))


def could_group(whole: str, fraction: str) -> bool:
    return len(fraction) == 3 and 1 <= len(whole) <= 3 and whole[0] != "0"


def is_always_decimal(mark: str, language: Language, never_grouped: bool) -> bool:
    return never_grouped or (mark == "." == decimal_mark(language))


def is_near(value: float, typical: float | None) -> bool:
    """A value is near within a factor of ten in size, the edge included."""
    return 0.1 - 1e-12 <= abs(value / typical) <= 10 + 1e-12 if typical else False


def is_too_large_to_group(decimal: float, typical: float | None, language: Language) -> bool:
    """677,294 is large beside a typical 36, but 677294 is out of the question.

    This holds only where the decimal mark is a comma. Elsewhere a comma is far more often meant to group.
    """
    return bool(typical and abs(decimal) > 10 * abs(typical)) and decimal_mark(language) == ","


def read_numeral(digits: str, language: Language, never_grouped: bool) -> Numeral:
    digits = digits.removesuffix(".")
    lone = _LONE_MARK.fullmatch(digits)
    # The apostrophe is a decimal mark in Spanish handwriting; in English it only groups.
    if lone and (lone[2] != "'" or decimal_mark(language) == "," or never_grouped):
        whole, mark, fraction = lone.groups("")
        doubtful = could_group(whole, fraction) and not is_always_decimal(mark, language, never_grouped)
        return Numeral(digits, float(f"{whole}.{fraction}"), mark if doubtful else "")
    grouped = _GROUPED.fullmatch(digits)
    if not grouped or grouped["point"] == (grouped["mark"] or ","):
        raise InputError(_MALFORMED.format(digits=quotable(digits)))
    whole = re.sub("[^0-9]", "", grouped["whole"])
    return Numeral(digits, float(f"{whole}.{grouped['fraction'] or 0}"))
