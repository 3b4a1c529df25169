"""Finds the table in a sheet of responses: its rows of headings, and the responses under them."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from app.sheets import Row, Sheet, normalised_heading
from app.surveys.sheet_cells import is_code, is_number, is_plain_rating, is_skipped, number_in

_ROWS_SEARCHED = 30
_ROWS_SAMPLED = 200
_DATE_OR_EMAIL = re.compile(r"\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}\b.{0,30}|[^\s@]{1,64}@\S+")
# Under the questions, Qualtrics gives each column's ID and SurveyMonkey its kind.
_FILLER = re.compile(r'\{"ImportId".*|(open-ended )?response|respuesta( abierta)?', re.IGNORECASE)
# Canvas heads a question "4821: Wording", and the next column with its points.
_CANVAS_QUESTION = re.compile(r"\d+: .+", re.DOTALL)
# Blackboard gives each question several columns, of which "Answer 3" is the one that was answered.
_BESIDE_AN_ANSWER = re.compile(
    r"(?:question(?: id)?|possible points|(?:auto|manual) score|(?:id de )?pregunta|puntos posibles"
    r"|puntuacion (?:automatica|manual)) (\d+)"
)
_SUMMARY_ROW = re.compile(r"mean|average|avg|median|sd|totals?|sum|suma|media|promedio|desviacion.*")


class Table(NamedTuple):
    headings: list[Row]
    rows: list[Row]

    def headings_of(self, index: int) -> tuple[str, ...]:
        """Lists a column's headings from the top down. The last is the most particular."""
        texts = [text for row in self.headings if (text := row.text(index))]
        return (*texts[:1], *(text for text in texts[1:] if not _FILLER.fullmatch(text)))

    def companions(self) -> set[int]:
        """The columns that a platform's quiz puts beside each answer."""
        if not self.headings:
            return set()
        keys = [normalised_heading(text[:60]) for text in self.headings[-1].texts()]
        answers = {key.rpartition(" ")[2] for key in keys if re.fullmatch(r"(answer|respuesta) \d+", key)}
        matches = enumerate(map(_BESIDE_AN_ANSWER.fullmatch, keys))
        beside = {index for index, match in matches if match and match[1] in answers}
        points = _points_headings(self.headings[-1])
        # Canvas ends with the quiz's score, which may well lie between 1 and 5.
        return beside | points | {index for index, key in enumerate(keys) if points and key == "score"}


def find_table(sheet: Sheet) -> Table:
    """The table leaves out the title rows above it, and the totals and footnote below it."""
    rows = [row for row in sheet.rows if any(map(str.isalnum, "".join(row.cells)))]  # Not ruled lines.
    place = _heading_place(rows[:_ROWS_SEARCHED])
    start = end = 0 if place is None else place + 1
    if place is not None:
        start = place - 1 if place and _completes(rows[place - 1], rows[place]) else place
        while end < min(len(rows), place + 4) and _goes_on_heading(
            rows[end - 1], rows[end], rows[end + 1 : _ROWS_SAMPLED]
        ):
            end += 1
    below = rows[end:]
    while below and _is_footer(below[-1]):
        below.pop()
    return Table(rows[start:end], below)


def counts_up(cells: Sequence[str]) -> bool:
    return all(number_in(cell) == number for number, cell in enumerate(cells, start=1))


def _heading_place(rows: Sequence[Row]) -> int | None:
    """The fullest row of words, or of items numbered 1, 2, 3…, above the first full row of ratings."""
    numbers = [_data_in(row) for row in rows]
    fullest = max(map(len, numbers), default=0)
    heading, width = None, 0
    for place, (row, found) in enumerate(zip(rows, numbers, strict=True)):
        # Under headings that already span it, 1, 2, 3 is somebody's ratings.
        numbers_items = len(found) > width + 1 and counts_up(found)
        filled = sum(map(bool, row.texts()))
        is_words = not found and not (width > 1 and _recurs(row, rows[place + 1 :]))
        if (numbers_items or is_words) and filled > width:
            heading, width = place, filled
        if found and len(found) == fullest:
            break
    return heading


def _data_in(row: Row) -> list[str]:
    points = _points_headings(row)
    cells = (cell for index, cell in enumerate(row.texts()) if index not in points)
    return [cell for cell in cells if is_plain_rating(cell) or _DATE_OR_EMAIL.fullmatch(cell)]


def _points_headings(row: Row) -> set[int]:
    return {
        index
        for index, (left, cell) in enumerate(pairwise(row.texts()), start=1)
        if _CANVAS_QUESTION.fullmatch(left) and is_number(cell) and not is_plain_rating(left)
    }


def _completes(above: Row, heading: Row) -> bool:
    """The row above is a heading, and no title, if it heads a column that the one under it leaves bare."""
    filled = [index for index, text in enumerate(above.texts()) if text]
    return len(filled) > 1 and not _data_in(above) and not all(map(heading.text, filled))


def _goes_on_heading(above: Row, row: Row, later: Sequence[Row]) -> bool:
    """A row is a further heading if its words stand over columns of answers, and cannot be such answers."""
    if any(each.text(0).startswith('{"ImportId"') for each in (row, *later[:1])):
        return True
    if _data_in(row) or _recurs(row, later) or any(map(is_code, row.texts())):
        return False
    columns = {
        index: [each.text(index) for each in later]
        for index, text in enumerate(row.texts())
        if not is_skipped(text)
    }
    if sum(any(map(is_plain_rating, cells)) for cells in columns.values()) > 1:
        return True
    # Over unknown labels, it must fill a gap in the row above or be wordier than they are.
    wordier = (
        len(row.text(index).split()) > max((len(cell.split()) for cell in cells), default=0) + 1
        for index, cells in columns.items()
    )
    return len(columns) > 1 and (not all(map(above.text, columns)) or sum(wordier) > 1)


def _recurs(row: Row, later: Sequence[Row]) -> bool:
    cells = {text for text in row.texts() if text and not _FILLER.fullmatch(text)}
    return any(not cells.isdisjoint(each.texts()) for each in later if each.cells != row.cells)


def _is_footer(row: Row) -> bool:
    first, *others = row.texts()
    is_sentence = first[:1].isalpha() and len(first.split()) > 2 and number_in(first) is None
    return bool(_SUMMARY_ROW.fullmatch(normalised_heading(first))) or (is_sentence and not any(others))
