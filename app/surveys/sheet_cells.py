"""One cell of a sheet of responses."""

import re
from functools import lru_cache

from app.sheets import normalised_heading
from app.surveys.rating_words import Wording, wording_of

LONGEST_LABEL = 60

_NUMBER = re.compile(r"[+-]?\d+([.,]\d*)?(e[+-]?\d+)?", re.IGNORECASE)
# As form tools label a scale: "4 - Agree", "4 Agree", "4 (Agree)", "(4) Agree" and "Agree (4)".
_LABELLED = re.compile(r"\(?(\d+) ?[-–=:.()] ?[^\W\d]\D{0,40}|\D{1,40}[(\[](\d+)[)\]]")
# LimeSurvey numbers a question's answers A1, A2… or AO01, AO02….
_CODE = re.compile(r"AO?(\d{1,3})")
_SKIPPED = re.compile(
    r"|n ?a|nan|null|ns ?nc|no aplica|no aplicable|not applicable|does not apply|no answer|sin respuesta"
    r"|(i )?(don ?t|do not) know|no (lo )?se|no sabe( no (contesta|responde))?|no opinion|sin opinion"
    r"|prefer not to (say|answer)|prefiero no (responder|contestar|decirlo)"
)


@lru_cache(maxsize=256)
def is_skipped(cell: str) -> bool:
    """A skipped cell is blank, a dash, or a mark such as N/A."""
    return len(cell) < 30 and bool(_SKIPPED.fullmatch(normalised_heading(cell)))


def number_in(cell: str) -> float | None:
    """The rating that the cell is meant as, whether or not it is on the scale."""
    return _number_in(cell) if len(cell) <= LONGEST_LABEL else None


def words_in(cell: str) -> Wording | None:
    """What its words say, whatever number stands beside them."""
    return wording_of(re.sub(r"\d", "", cell)) if len(cell) <= LONGEST_LABEL else None


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell.replace("−", "-")))


def is_code(cell: str) -> bool:
    return bool(_CODE.fullmatch(cell))


def is_plain_rating(cell: str) -> bool:
    """A plain rating is a number or the scale's own words, unlike a heading such as "1. Layout" or "A1"."""
    return number_in(cell) is not None and (is_number(cell) or words_in(cell) is not None)


@lru_cache(maxsize=256)
def _number_in(cell: str) -> float | None:
    if is_number(cell):
        return float(cell.replace("−", "-").replace(",", "."))
    if numbered := _LABELLED.fullmatch(cell) or _CODE.fullmatch(cell):
        return float(numbered[numbered.lastindex or 1])
    wording, digits = words_in(cell), re.findall(r"\d+", cell)
    if wording is None or len(digits) > 1:
        return None
    return float(digits[0]) if digits else wording.rating


def shortened(text: str) -> str:
    """Makes a cell short and safe enough to quote in a message or a terminal."""
    line = "".join(each if each.isprintable() else " " for each in text[:41])
    return line if len(line) <= 40 else f"{line[:39]}…"
