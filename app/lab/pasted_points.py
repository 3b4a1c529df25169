"""Precision points as they are pasted from a spreadsheet."""

import math
import re
from collections.abc import Sequence

from app.errors import InputError
from app.grader.cleaning import clean, quotable
from app.grader.numerals import DIGITS, Numeral, read_numeral
from app.language import Language, Text, decimal_mark, phrase
from app.sheets import Row, normalised_heading, read_sheet
from app.solver import MOST_PRECISION_POINTS

# The first two of each are required. Without a header, the columns come in this order.
COLUMNS = {
    "path": ("x", "y", "d_theta2"),
    "motion": ("x", "y", "angle"),
    "function": ("d_theta2", "d_theta4", "omega2", "omega4", "alpha2", "alpha4"),
}
_ANGLE = r"(?:(?:d|delta|δ) ?)?(?:θ|theta|th|teta|t|φ|phi|ang(?:le|ulo)?) ?"
_HEADINGS = {
    "x": r"p? ?x ?p?",
    "y": r"p? ?y ?p?",
    "angle": rf"{_ANGLE}3?|rota[tc]ion|orienta[tc]ion|turn|giro",
    "d_theta2": rf"{_ANGLE}2|input|entrada|crank|manivela",
    "d_theta4": rf"{_ANGLE}4|output|salida|rocker|balancin",
    **{f"omega{link}": rf"(?:ω|omega|w) ?{link}" for link in "24"},
    **{f"alpha{link}": rf"(?:α|alpha|alfa|a) ?{link}" for link in "24"},
}
_INDEX = re.compile(
    r"|n|no|num|numero|number|i|j|k|id|idx|ind(ex|ice)|p(oin)?t|punto|pos(ition|icion)?|fila|row"
)
_SYMBOLS = {"d_theta": "Δθ", "omega": "ω", "alpha": "α", "2": "₂", "4": "₄"}
_FIELD_PATH = re.compile(r"\bpoints\.(\d+)(?:\.(\w+))?|\bd_theta2\.(\d+)")
_NUMBER = re.compile(rf"\(?(?P<sign>[+-]?) ?(?P<digits>{DIGITS})(?P<exponent>[eE][+-]?\d{{1,3}})? ?°?\)?")

_NO_POINTS = phrase("No points were found. Paste a row of numbers for each point.")
_TOO_MANY = phrase("There may be at most {most} points.")
_ON_LINE = phrase("Line {line}: {reason}")
_NOT_A_NUMBER = phrase("“{text}” is not a number.")
_INCOMPLETE = phrase("a point needs both {first} and {second}.")
_INDEX_OR_X = phrase(
    "The first column counts 1, 2, 3, so it could be x or the points' numbers. "
    "Add a header row, such as “n x y” or “x y Δθ2”."
)
_POINT = phrase("point {number}")
_TOO_WIDE = phrase("there are more than {most} columns. Add a header row that names them: {names}.")


def read_points(text: str, task: str, language: Language) -> list[list[float | None]]:
    """A row for each point, in the order of COLUMNS. Titles and a header may stand above the numbers."""
    rows = read_sheet(_with_tabs(text).encode(errors="replace")).rows
    first = next((index for index, row in enumerate(rows) if _holds_numbers(row)), None)
    if first is None:
        raise InputError(_NO_POINTS)
    heading, body = rows[first - 1] if first else None, rows[first:]
    body = [row for row in body if not heading or row.texts() != heading.texts()]
    if len(body) > MOST_PRECISION_POINTS:
        raise InputError(_TOO_MANY.format(most=MOST_PRECISION_POINTS))
    names = COLUMNS[task]
    places = next(filter(None, (_named_places(row, names) for row in reversed(rows[:first]))), None)
    places = places or _places_in_order(body, names, heading)
    cells = [[_cell(row, place) for place in places] for row in body]
    grouping = _grouping_mark([cell[0] for row in cells for cell in row if cell], language)
    points = []
    for row, numbers in zip(body, cells, strict=True):
        if None in numbers[:2]:
            raise _fault(row, _INCOMPLETE.format(first=_symbol(names[0]), second=_symbol(names[1])))
        points.append([cell and _value(row, *cell, grouping) for cell in numbers])
    return points


def in_page_words(message: str, language: Language) -> str:
    """With the table's own names for a synthesis task's keys: "points.0.omega4" is "Point 1, ω₄"."""

    def place(path: re.Match[str]) -> str:
        key = path[2] or ("d_theta2" if path[3] else "")
        point = _POINT.format(number=int(path[1] or path[3]) + 1).to(language).capitalize()
        return ", ".join(filter(None, [point, {"0": "x", "1": "y"}.get(key, key)]))

    placed = _FIELD_PATH.sub(place, message)
    return re.sub(r"\b(d_theta|omega|alpha)[24]\b", lambda key: _symbol(key[0]), placed)


def _symbol(name: str) -> str:
    return _SYMBOLS.get(name[:-1], name[:-1]) + _SYMBOLS.get(name[-1], name[-1])


def _with_tabs(text: str) -> str:
    """Numbers typed by hand are parted by spaces, and their commas may then be decimal."""
    if re.search(r'[\t;|"]|, | ,', text) or not re.search(
        r"(?m)^ *(?:[A-Za-z]\d* +)?[-−+\d.,]+[°)]? +[-−+\d.,]", text
    ):
        return text
    return re.sub(r"(?<=\S) +(?=[^\s(])", "\t", text)


def _holds_numbers(row: Row) -> bool:
    return any(_NUMBER.fullmatch(clean(text[:60])) for text in row.texts())


def _named_places(heading: Row, names: Sequence[str]) -> list[int | None] | None:
    titles = [normalised_heading(text[:60]) for text in heading.texts()]
    places = [
        next((n for n, title in enumerate(titles) if re.match(rf"(?:{_HEADINGS[name]})\b", title)), None)
        for name in names
    ]
    return None if None in places[:2] else places


def _places_in_order(body: Sequence[Row], names: Sequence[str], heading: Row | None) -> list[int | None]:
    filled = sorted({place for row in body for place, text in enumerate(row.texts()) if text})
    if len(filled) > 1 and _is_index(body, filled, names, heading):
        del filled[0]
    if filled[-1] - filled[0] >= len(names):
        row = next(row for row in body if row.text(filled[-1]))
        raise _fault(row, _TOO_WIDE.format(most=len(names), names=", ".join(map(_symbol, names))))
    return [filled[0] + index for index in range(len(names))]


def _is_index(body: Sequence[Row], filled: list[int], names: Sequence[str], heading: Row | None) -> bool:
    """Whether the first column only numbers or names the points."""
    cells = [row.text(filled[0]) for row in body]
    if heading and heading.text(filled[1]) and _INDEX.fullmatch(normalised_heading(heading.text(filled[0]))):
        return True
    if all(re.fullmatch(r"[^\W\d]+ ?\d*", cell) for cell in cells):
        return True
    counted = [cell.rstrip(".)") for cell in cells]
    if len(cells) < 2 or not any(counted == [str(start + n) for n in range(len(cells))] for start in (0, 1)):
        return False
    if len(filled) == len(names) == 3 and len(cells) > 2:
        raise InputError(_INDEX_OR_X)
    # A function's columns come in pairs.
    return len(filled) > len(names) or (len(filled) % 2 == 1 and len(names) % 2 == 0)


def _cell(row: Row, place: int | None) -> tuple[Numeral, float] | None:
    """Its digits, and the factor that its sign and exponent stand for."""
    if place is None or not (text := row.text(place)):
        return None
    number = _NUMBER.fullmatch(clean(text)) if len(text) <= 60 else None
    # One bracket is an end of "(x, y)". Two may be an accountant's minus sign.
    if not number or (number[0].startswith("(") and number[0].endswith(")")):
        raise _fault(row, _NOT_A_NUMBER.format(text=quotable(text)))
    try:
        # Read as Spanish, in which either mark is in doubt. The sheet as a whole then decides.
        numeral = read_numeral(number["digits"], "es", never_grouped=bool(number["exponent"]))
    except InputError as error:
        raise _fault(row, error.message) from error
    return numeral, float(f"{number['sign']}1{number['exponent'] or ''}")


def _grouping_mark(numerals: Sequence[Numeral], language: Language) -> str | None:
    """The mark that is not the decimal one, by the numbers that leave no doubt or else the language."""
    sure = (
        re.search(r"([.,])\d+$", each.digits)
        for each in numerals
        if not each.doubtful_mark and each.value % 1
    )
    marks = {found[1] for found in sure if found}
    if marks:
        return "".join({".", ","} - marks)
    usual = decimal_mark(language)
    return "" if all(each.doubtful_mark in ("", usual) for each in numerals) else None


def _value(row: Row, numeral: Numeral, factor: float, grouping: str | None) -> float:
    if grouping is None and numeral.doubtful_mark:
        raise _fault(row, numeral.ask_back().message)
    if not math.isfinite(value := numeral.read(grouping or "") * factor):
        raise _fault(row, _NOT_A_NUMBER.format(text=quotable(numeral.digits)))
    return value


def _fault(row: Row, reason: Text) -> InputError:
    return InputError(_ON_LINE.format(line=row.line, reason=reason))
