"""Finds the table in a sheet of responses, and tells ratings from timestamps, names and comments."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from app.errors import InputError
from app.language import Text, phrase
from app.sheets import Row, Sheet, normalised_heading
from app.sheets.limits import check_shape
from app.surveys.questionnaire import RATINGS
from app.surveys.sheet_cells import is_plain_rating, is_skipped, number_in, shortened

MOST_COLUMNS = 200
_ROWS_SEARCHED = 30

_ABOUT_THE_RESPONDENT = re.compile(
    r"time ?stamp|marca (temporal|de tiempo)|date( ?time)?|time|fecha( y hora)?|hora"
    r"|(start|end|completion|last modified|submission|submitted|recorded) ?(time|date|on|at)"
    r"|(hora|fecha) de (inicio|fin|finalizacion|envio|la ultima modificacion)"
    r"|((response|respondent|participant|student|user) ?)?(id|number)|id de \w+"
    r"|response|respondent|participant|student|respuesta|encuestado|participante|estudiante|alumno"
    r"|n|no|num|numero|codigo|((full|first|last|user) ?)?name|nombres?( completo)?|apellidos?"
    r"|e ?mail( address)?|(direccion de )?correo( electronico)?"
    r"|section|seccion|group|grupo|course|curso|term|semester|semestre|age|edad"
    r"|total( points| score)?|score|puntuacion|total de puntos|sum|suma|mean|average|promedio|media"
)
_COULD_BE_AN_ITEM = re.compile("time|response|respuesta|course|curso|score|puntuacion|media")
_COMMENT_WORD = r"(comments?|comentarios?|suggestions?|sugerencias?|observaci(on|ones)|remarks?|notes?)"
_COMMENTS = re.compile(rf"(\w+ ){{0,2}}{_COMMENT_WORD}( optional| opcional| adicionales)?")
_OPEN_QUESTION = re.compile(
    rf"\b{_COMMENT_WORD}\b|^(\d+ )?(what|why|anything|que|por que|algo mas)\b|^feedback$"
)
_SUMMARY_ROW = re.compile(r"mean|average|avg|median|sd|totals?|sum|suma|media|promedio|desviacion.*")

_NO_ROWS = phrase("The sheet has headings but no responses.")
_TOO_WIDE = phrase("A sheet of responses can have at most {limit} columns.")
_NO_HEADING = phrase("stands under no heading")
_AT_CELL = phrase("Row {row}, column {column}: “{cell}” {fault}.")
_NOT_A_RATING = phrase("is not a rating, which is a whole number from 1 to 5")


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    rows: Sequence[Row]

    @cached_property
    def cells(self) -> list[str]:
        return [row.text(self.index) for row in self.rows]

    @cached_property
    def key(self) -> str:
        return normalised_heading(self.heading)

    @property
    def letter(self) -> str:
        earlier, last = divmod(self.index, 26)
        return (chr(ord("A") + earlier - 1) if earlier else "") + chr(ord("A") + last)

    @property
    def label(self) -> str:
        return f"{self.letter} ({shortened(self.heading)})" if self.heading else self.letter

    @property
    def is_about_respondent(self) -> bool:
        if _COULD_BE_AN_ITEM.fullmatch(self.key) and not _counts_up(self.cells):
            given = [number_in(cell) for cell in self.cells if cell]
            return 2 * sum(number in RATINGS for number in given) <= len(given)
        is_serial = self.index == 0 and len(self.rows) > len(RATINGS) and _counts_up(self.cells)
        if is_serial and not any(map(str.isdigit, self.key)):
            return True
        return self.heading == "#" or bool(_ABOUT_THE_RESPONDENT.fullmatch(self.key))

    @property
    def asks_for_comment(self) -> bool:
        return bool(_OPEN_QUESTION.search(self.key))

    @cached_property
    def holds_ratings(self) -> bool:
        """By most of its cells, so that one bad cell is refused and does not hide the whole item."""
        if self.is_about_respondent or _COMMENTS.fullmatch(self.key):
            return False
        given = [cell for cell in self.cells if not is_skipped(cell)]
        if not given:
            return not self.asks_for_comment
        return 2 * sum(number_in(cell) is not None for cell in given) >= len(given)

    def ratings(self) -> list[int | None]:
        return [self._rating(row, cell) for row, cell in zip(self.rows, self.cells, strict=True)]

    def refusal(self, row: Row, fault: Text) -> InputError:
        cell = shortened(row.text(self.index))
        return InputError(_AT_CELL.format(row=row.line, column=self.label, cell=cell, fault=fault))

    def _rating(self, row: Row, cell: str) -> int | None:
        if is_skipped(cell):
            return None
        number = number_in(cell)
        if number is None or number not in RATINGS:
            raise self.refusal(row, _NOT_A_RATING)
        return int(number)


def find_columns(sheet: Sheet) -> list[Column]:
    """Without the title rows above the table, or the totals and footnote below it."""
    heading = _heading_row(sheet.rows[:_ROWS_SEARCHED])
    rows = _response_rows(sheet.rows, heading)
    if not rows:
        raise InputError(_NO_ROWS, "empty")
    width = max(len(row.cells) for row in (heading or rows[0], *rows))
    if width > MOST_COLUMNS:
        raise InputError(_TOO_WIDE.format(limit=MOST_COLUMNS), "too-large")
    check_shape(cells=width * len(rows))
    columns = [Column(index, heading.text(index) if heading else "", rows) for index in range(width)]
    columns = [column for column in columns if column.heading or any(column.cells)]
    if heading is None:
        return columns
    for column in columns:
        if not column.heading and column.index > 0 and column.holds_ratings:
            raise column.refusal(next(row for row in rows if row.text(column.index)), _NO_HEADING)
    # A first column with no heading is a row label.
    return [column for column in columns if column.heading or column.index > 0]


def _heading_row(rows: Sequence[Row]) -> Row | None:
    """The fullest row of words, or of items numbered 1, 2, 3…, above the first full row of ratings."""
    numbers = [[cell for cell in row.texts() if is_plain_rating(cell)] for row in rows]
    fullest = max(map(len, numbers))
    heading, width = None, 0
    for row, found in zip(rows, numbers, strict=True):
        # Under headings that already span it, 1, 2, 3 is somebody's ratings.
        numbers_items = len(found) > width + 1 and _counts_up(found)
        filled = sum(map(bool, row.texts()))
        if (numbers_items or not found) and filled > width:
            heading, width = row, filled
        if found and len(found) == fullest:
            break
    return heading


def _response_rows(rows: Sequence[Row], heading: Row | None) -> list[Row]:
    below = [row for row in rows if heading is None or row.line > heading.line]
    below = [row for row in below if any(map(str.isalnum, "".join(row.cells)))]  # Not ruled lines.
    while below and _is_footer(below[-1]):
        below.pop()
    return below


def _is_footer(row: Row) -> bool:
    first, *others = row.texts()
    is_sentence = first[:1].isalpha() and len(first.split()) > 2 and number_in(first) is None
    return bool(_SUMMARY_ROW.fullmatch(normalised_heading(first))) or (is_sentence and not any(others))


def _counts_up(cells: Sequence[str]) -> bool:
    return all(number_in(cell) == number for number, cell in enumerate(cells, start=1))
