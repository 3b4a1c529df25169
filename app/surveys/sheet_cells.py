"""One cell of a sheet of responses."""

import re
from functools import lru_cache

from app.sheets import normalised_heading
from app.surveys.questionnaire import RATING_LABELS, RATINGS

_NUMBER = re.compile(r"[+-]?\d+([.,]\d*)?(e[+-]?\d+)?", re.IGNORECASE)
# As form tools label a scale: "4 - Agree", "4 (Agree)" and "Agree (4)".
_LABELLED = re.compile(r"(\d+) ?[-–=:.()] ?[^\W\d]\D{0,40}|\D{1,40}\((\d+)\)")
_SKIPPED = {"", "na", "n a", "nan", "null", "ns nc", "no aplica", "not applicable"}
_WORDS = {
    normalised_heading(words): rating
    for rating, label in zip(RATINGS, RATING_LABELS, strict=True)
    for words in (label.en, label.es)
} | {"muy en desacuerdo": 1, "neutral": 3, "neutro": 3, "muy de acuerdo": 5}


@lru_cache(maxsize=256)
def is_skipped(cell: str) -> bool:
    """Blank, a dash, or a mark such as N/A."""
    return len(cell) < 20 and normalised_heading(cell) in _SKIPPED


def number_in(cell: str) -> float | None:
    """The rating that the cell is meant as, whether or not it is on the scale."""
    return _number_in(cell) if len(cell) < 50 else None


def is_plain_rating(cell: str) -> bool:
    """A number or the scale's own words, and so not a heading such as "1. Layout"."""
    words = normalised_heading(re.sub(r"\d", "", cell))
    return number_in(cell) is not None and (bool(_NUMBER.fullmatch(cell)) or words in _WORDS)


@lru_cache(maxsize=256)
def _number_in(cell: str) -> float | None:
    cell = cell.replace("−", "-")
    if _NUMBER.fullmatch(cell):
        return float(cell.replace(",", "."))
    if labelled := _LABELLED.fullmatch(cell):
        return float(labelled[1] or labelled[2])
    return _WORDS.get(normalised_heading(cell))


def shortened(text: str) -> str:
    """To quote in a message or a terminal."""
    line = "".join(each if each.isprintable() else " " for each in text[:41])
    return line if len(line) <= 40 else f"{line[:39]}…"
