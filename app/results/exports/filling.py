"""Filling our scores into the instructor's own gradebook file."""

import re
import time
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from flask import Response

from app.accounts.models import User
from app.language import Text, phrase
from app.results.exports.matching import Matches, match_students
from app.results.exports.platform_file import PlatformFile, ScoreColumn, read_platform_file
from app.results.exports.products import DOWNLOAD_TIME, MOODLE_HEADING, Product, plain_heading
from app.results.exports.rewriting import Edits, rewritten
from app.results.exports.table import EXCUSED
from app.results.gradebook import Column, Gradebook, get_gradebook
from app.sheets import Cell, normalised_heading
from app.web.downloads import XLSX_TYPE, download
from app.web.errors import Refused
from app.web.i18n import say
from app.web.uploads import Upload

NEW = "new"
TOTAL = "total"
PERCENT = "percent"
STALE_SECONDS = 3600

_EXCUSED = re.compile(r"ex|excused|exempt|exent[oa]|eximid[oa]", re.IGNORECASE)
_TOTAL = phrase("Linkwork total")
_PERCENT = phrase("Linkwork course grade")
_NO_SUCH_SOURCE = phrase("This course has no scores named {key}.")
_NO_SUCH_COLUMN = phrase("Column {number} of the file does not take scores.")
_TWICE = phrase("“{heading}” is chosen twice. Give each score its own column.")
_NOTHING_CHOSEN = phrase("Choose a column for at least one score.")
_RENAMED = phrase("Canvas ignores a column headed “{title}”, so it will be headed “{heading}”.")
_PERCENTAGES = phrase(
    "The “(Percentage)” columns take no scores, because Moodle imports every number as points. "
    "Export with the display type Real, or add a new column and map it to the grade item."
)
_STALE = phrase(
    "Moodle refuses a file that is older than its grades, so this one's download time will be renewed. "
    "If grades have changed there since, download it again: importing a column brings back its old cells."
)


class Choice(NamedTuple):
    source: str  # The key of one of our columns.
    number: int | None  # That of the file's column, or None for a new one.
    out_of: Fraction | None = None  # In place of what the file says.


class Transfer(NamedTuple):
    source: Column
    target: ScoreColumn | None
    out_of: Fraction


@dataclass(frozen=True)
class Filling:
    upload: Upload
    book: Gradebook
    file: PlatformFile
    matches: Matches
    sources: list[Column]

    @property
    def suggested(self) -> list[Choice]:
        """The columns whose titles are the same, where that leaves no doubt."""
        ours = Counter(_comparable(source.title) for source in self.sources)
        theirs = defaultdict(list)
        for column in self.file.columns:
            theirs[_comparable(column.title)].append(column)
        titles = {source.key: _comparable(source.title) for source in self.sources}
        return [
            Choice(key, theirs[title][0].number)
            for key, title in titles.items()
            if ours[title] == len(theirs[title]) == 1
        ]

    @property
    def warnings(self) -> list[Text]:
        file = self.file
        titles = dict.fromkeys(
            [*(each.title for each in self.sources), *(each.heading for each in file.columns)]
        )
        found = [
            _RENAMED.format(title=title, heading=heading)
            for title in titles
            if (heading := file.product.readable(title)) != title
        ]
        moodles = filter(
            None, (MOODLE_HEADING.fullmatch(plain_heading(text)) for text in file.heading.texts())
        )
        if any(match["percent"] for match in moodles):
            found.append(_PERCENTAGES)
        return [*found, _STALE] if self._renewed_times() else found

    def download(self, choices: Sequence[Choice], zeros: bool = False) -> Response:
        """Where we have no score the cell stays as it is, unless `zeros`. An excused cell always stays."""
        content = rewritten(self.upload.data, self.file, self._edits(self._transfers(choices), zeros))
        name = self.upload.name
        if self.file.text_format is None:
            return download(name or "gradebook.xlsx", content, XLSX_TYPE)
        if name and self.file.sheet.text_format is None:
            name = f"{name.removesuffix('.xlsx')}.csv"
        return download(name or "gradebook.csv", content, "application/octet-stream")

    def _renewed_times(self) -> dict[int, dict[int, Cell]]:
        """Moodle's download times that are old or spoilt, each with one that is a minute ago by any clock."""
        place, clock = self.file.place_of(DOWNLOAD_TIME), int(time.time())
        return {
            row.line: {place: clock - 60}
            for row in self.file.roster.layout.rows
            if place is not None
            and (text := row.text(place))
            and not (re.fullmatch("[0-9]{10}", text) and abs(clock - int(text)) < STALE_SECONDS)
        }

    def _transfers(self, choices: Sequence[Choice]) -> list[Transfer]:
        if not choices:
            raise Refused(_NOTHING_CHOSEN, "no-columns")
        columns = {column.number: column for column in self.file.columns}
        sources = {source.key: source for source in self.sources}
        transfers: list[Transfer] = []
        for key, number, out_of in choices:
            if key not in sources:
                raise Refused(_NO_SUCH_SOURCE.format(key=key))
            if number is not None and number not in columns:
                raise Refused(_NO_SUCH_COLUMN.format(number=number))
            source, target = sources[key], columns.get(number or 0)
            if any(each.target is target and (target or each.source is source) for each in transfers):
                raise Refused(_TWICE.format(heading=target.heading if target else source.title))
            transfers.append(Transfer(source, target, out_of or (target and target.out_of) or source.out_of))
        return transfers

    def _edits(self, transfers: list[Transfer], zeros: bool) -> Edits:
        new = [each for each in transfers if each.target is None]
        added: dict[int, list[Cell]] = defaultdict(list)
        product, heading = self.file.product, self.file.heading
        added[heading.line] = [product.new_heading(each.source.title, each.out_of) for each in new]
        if self.file.points_row:
            added[self.file.points_row.line] = [_hundredths(each.out_of) for each in new]
        changed: dict[int, dict[int, Cell]] = defaultdict(dict, self._renewed_times())
        for column in filter(None, (each.target for each in transfers)):
            if (readable := product.readable(column.heading)) != column.heading:
                changed[heading.line][column.number - 1] = readable  # Canvas finds it by its number.
        rows = {row.line: row for row in self.file.sheet.rows}
        for line, earned in self._points_by_line(zeros):
            for source, target, out_of in transfers:
                score: Cell = EXCUSED if product is Product.CANVAS else None  # No other importer reads it.
                if source.key in earned:
                    points = earned[source.key]
                    score = None if points is None else _hundredths(points * out_of / (source.out_of or 1))
                if target is None:
                    added[line].append(score)
                elif score is not None and not _EXCUSED.fullmatch(rows[line].text(target.number - 1)):
                    changed[line][target.number - 1] = score
        return Edits(changed, added, len(new))

    def _points_by_line(self, zeros: bool) -> Iterator[tuple[int, dict[str, Fraction | None]]]:
        """What is excused is left out."""
        nothing = Fraction(0) if zeros else None
        for row in self.book.rows():
            if line := self.matches.lines.get(row.student.id):
                counted = (mark for mark in row.marks if not mark.is_excused)
                earned = {
                    mark.column.key: nothing if mark.points is None else mark.points for mark in counted
                }
                has_any = any(mark.points is not None for mark in row.marks)
                yield line, earned | {TOTAL: row.total if has_any else nothing, PERCENT: row.percent}


def prepare_filling(user: User, course_id: int, upload: Upload) -> Filling:
    """The file is never stored."""
    book = get_gradebook(user, course_id)
    file = read_platform_file(upload.sheet())
    sources = [*book.columns, Column(TOTAL, None, say(_TOTAL), book.out_of)]
    sources.append(Column(PERCENT, None, say(_PERCENT), Fraction(100)))
    return Filling(upload, book, file, match_students(course_id, file), sources)


def _hundredths(points: Fraction) -> Decimal:
    return Decimal(round(points * 100)).scaleb(-2)


def _comparable(title: str) -> str:
    """So that "HW 1" is "HW1", while "HW 1.1" is not "HW 11"."""
    return " ".join(re.findall(r"\d+|[^\d ]+", normalised_heading(title)))
