"""Rows of givens, typed or pasted from a spreadsheet under a line of headings."""

import csv
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from app.bank.number_boxes import read_number, write_number
from app.errors import InputError
from app.grader import convert
from app.language import Language, phrase
from app.problems.schemas import MOST_CHOICES
from app.problems.symbols import plain
from app.sheets import Row

LONGEST_TEXT = 100_000

_HEADING = re.compile(r"(?P<name>.*?)\s*(?:[(\[](?P<unit>.*)[)\]])?")
_DECIMAL_COMMA = re.compile(r"[-−]?\d*,(\d{1,2}|\d{4,})")
_SUMMARY = re.compile("(total(es|s)?|suma?|mean|average|media|promedio):?")
# A textbook letters its rows.
_ROW_NAMES = ("", "#", "row", "fila", "case", "caso", "no.", "n.o", "problem", "problema")

_TOO_LONG = phrase("At most {most} rows can be taken.")
_NO_HEADINGS = phrase("Begin with a line that names the givens, from among: {known}.")
_NO_ROWS = phrase("Add a line of values under the headings.")
_UNKNOWN = phrase("The heading “{heading}” names no given. The givens are: {known}.")
_TWICE = phrase("Two columns are headed {name}.")
_OTHER_UNIT = phrase("The column “{heading}” is not in this given's unit. Change the unit or the numbers.")
_RAGGED = phrase("Line {line} has {cells} values under {headings} headings.")
_NO_ROW = phrase("Line {line}, “{name}”, is no row for a student. Remove it.")
_IN_CELL = phrase("Line {line}, {name}: {reason}")


@dataclass(frozen=True)
class Column:
    """A given that a heading may name."""

    name: str
    unit: str = ""
    labels: tuple[str, ...] = ()
    is_word: bool = False


def write_rows(rows: Sequence[Mapping[str, Any]], language: Language) -> str:
    names = list(rows[0]) if rows else []
    cells = [
        [v if isinstance(v := row[n], str) else write_number(v, language) for n in names] for row in rows
    ]
    return "\n".join("; ".join(line) for line in (names, *cells))


def read_rows(text: str, columns: Sequence[Column], language: Language) -> list[dict[str, Any]]:
    if len(text) > LONGEST_TEXT:
        raise InputError(_TOO_LONG.format(most=MOST_CHOICES))
    lines = [(n, line) for n, line in enumerate(text.splitlines(), start=1) if line.strip(" \t;,|-:\ufeff")]
    if not lines:
        return []
    known = ", ".join(column.name for column in columns)
    # A title may stand above the headings.
    for start, (_, line) in enumerate(lines[:5]):
        separator = next((mark for mark in "\t;|," if mark in line), " ")
        headings = _cells(line, separator)
        named = [_named(heading, columns) for heading in headings]
        if any(named) and (all(named) or separator != " " or len(headings) <= sum(map(bool, named)) + 1):
            under = _checked(headings, named, known)
            return _rows({n: _cells(each, separator) for n, each in lines[start + 1 :]}, under, language)
    raise InputError(_NO_HEADINGS.format(known=known))


def _cells(line: str, separator: str) -> list[str]:
    """A line pasted under typed ones has tabs whatever they have."""
    separator = "\t" if "\t" in line else ";" if ";" in line else separator
    if separator == " ":
        cells = re.split(r"\s+(?![(\[\s])", line.strip())
    else:
        cells = next(csv.reader([line.strip("|")], delimiter=separator, skipinitialspace=True))
    cells = Row(0, cells).texts()
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _named(heading: str, columns: Sequence[Column]) -> Column | None:
    """Finds a heading's given by its name, or else by a symbol or label that only one has, in any case."""
    name = _HEADING.sub(r"\g<name>", heading[:200])
    exact = [column for column in columns if column.name == name]
    alike = [c for c in columns if _folded(name) in map(_folded, (c.name, plain(c.name), *c.labels))]
    return found[0] if len(found := exact or alike) == 1 else None


def _folded(text: str) -> str:
    return re.sub(r"[\s_]", "", unicodedata.normalize("NFKC", text).casefold())


def _checked(headings: list[str], named: list[Column | None], known: str) -> list[Column | None]:
    for heading, column in zip(headings, named, strict=True):
        if column is None:
            if _folded(heading) not in _ROW_NAMES:
                raise InputError(_UNKNOWN.format(heading=heading[:80], known=known))
        elif named.count(column) > 1:
            raise InputError(_TWICE.format(name=column.name))
        elif (unit := _HEADING.sub(r"\g<unit>", heading[:200])) and not _is_same_unit(unit, column.unit):
            raise InputError(_OTHER_UNIT.format(heading=heading[:80]))
    return named


def _is_same_unit(written: str, unit: str) -> bool:
    try:
        return written == unit or abs(convert(1, written, unit) - 1) < 1e-9
    except InputError:
        return not unit  # Such as "teeth".


def _rows(
    lines: dict[int, list[str]], under: list[Column | None], language: Language
) -> list[dict[str, Any]]:
    if not lines:
        raise InputError(_NO_ROWS)
    # Beside 40,5 a point may group thousands, whatever the page's language, and so is asked back.
    if any(_DECIMAL_COMMA.fullmatch(cell) for cells in lines.values() for cell in cells):
        language = "es"
    return [_row(line, cells, under, language) for line, cells in lines.items()]


def _row(line: int, cells: list[str], under: list[Column | None], language: Language) -> dict[str, Any]:
    if len(cells) != len(under):
        raise InputError(_RAGGED.format(line=line, cells=len(cells), headings=len(under)))
    row: dict[str, Any] = {}
    for column, cell in zip(under, cells, strict=True):
        if column is None:
            if _SUMMARY.fullmatch(_folded(cell)):
                raise InputError(_NO_ROW.format(line=line, name=cell))
            continue
        bare = cell.removesuffix("°" if column.unit == "deg" else column.unit).replace("–", "-")
        try:
            row[column.name] = cell if column.is_word else read_number(bare, language)
        except InputError as error:
            raise InputError(_IN_CELL.format(line=line, name=column.name, reason=error.message)) from error
    return row
