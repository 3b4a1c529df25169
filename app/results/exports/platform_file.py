"""What a gradebook downloaded from Canvas, Moodle, Blackboard or Brightspace holds."""

import math
import re
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from app.errors import InputError
from app.language import phrase
from app.results.exports import stated_points
from app.results.exports.products import DOWNLOAD_TIME, END_OF_LINE, MOODLE_HEADING, Product, plain_heading
from app.results.exports.stated_points import number_in as number_in
from app.rosters.headings import IDENTIFYING, Kind, meaning_of
from app.rosters.layout import Layout, find_layout, lists_people
from app.rosters.reading import Roster, read_roster
from app.sheets import Row, Sheet, TextFormat, excel_format, normalised_heading

_CANVAS = re.compile(r"(?P<title>.*) \(\d+\)")
_NOT_SCORES = re.compile(
    r"last access|availability|child course id|ultimo acceso|disponibilidad|integration id|root account|notes"
    r"|institution|department|institucion|departamento|suspended"
    r"|.* (max points|submission time|lateness h m s)"
    r"|(course total|total del curso)\b.*|.* (letter|letra|feedback|retroalimentacion)"
    r"|(unposted )?(current|final) (score|points|grade)"
)
# Brightspace imports only a "Points Grade".
_NOT_POINTS = re.compile(r"\b(weighted grade|text grade|(scheme|grade) symbol|numerator|denominator)\b")

_NO_HEADINGS = phrase(
    "This file has no row of headings with a login, an email or a student ID. "
    "Upload the gradebook as your platform gives it to you."
)


@dataclass(frozen=True)
class ScoreColumn:
    number: int  # From 1.
    heading: str
    title: str  # Without what the platform adds to it.
    out_of: Fraction | None  # None where the file does not say.


@dataclass(frozen=True)
class PlatformFile:
    sheet: Sheet
    roster: Roster
    heading: Row
    points_row: Row | None
    columns: list[ScoreColumn]
    # A bare "ID" may be the platform's own row number.
    has_vague_id: bool
    product: Product = Product.OTHER

    @property
    def first_student_line(self) -> int:
        """The line after the headings, or after the row of points where that comes before the students."""
        first = min((student.line for student in self.roster.students), default=math.inf)
        return max(row.line for row in (self.heading, self.points_row) if row and row.line < first) + 1

    @property
    def width(self) -> int:
        return len(self.roster.layout.columns)

    @cached_property
    def place_for_new_columns(self) -> int:
        """From 0. They go before Canvas's totals, and before Brightspace's end of the line."""
        last = max((column.number for column in self.columns), default=1)
        totals = (
            place for place in range(last, self.width) if self.points_row and self.points_row.text(place)
        )
        end = self.place_of(END_OF_LINE) or self.width
        return next(totals, end) if self.product is Product.CANVAS else end

    @property
    def text_format(self) -> TextFormat | None:
        """How it goes back. The platforms import no workbook, and Moodle wants decimal points."""
        form = self.sheet.text_format or (None if self.product is Product.OTHER else excel_format("en"))
        return replace(form, decimal_mark=".") if form and self.product is Product.MOODLE else form

    def place_of(self, heading: re.Pattern[str]) -> int | None:
        keys = map(normalised_heading, self.heading.texts())
        return next((place for place, key in enumerate(keys) if heading.fullmatch(key)), None)

    def is_preamble(self, row: Row) -> bool:
        """The row of points, and what Canvas puts between it and the headings."""
        last = self.points_row.line if self.points_row else 0
        return row.line == last or (row.line < last and self.product is Product.CANVAS and not row.text(0))


def read_platform_file(sheet: Sheet) -> PlatformFile:
    sheet = sheet.first_that(lists_people)
    layout = find_layout(sheet)
    kinds = _identity_kinds(layout)
    if layout.heading is None or not any(kind in IDENTIFYING for kind in kinds):
        raise InputError(_NO_HEADINGS, "no-headings")
    headings = [plain_heading(column.heading) for column in layout.columns]
    product, points_row = Product.of(headings), stated_points.points_row(sheet, layout)
    decimal_mark = sheet.text_format.decimal_mark if sheet.text_format else "."
    companions = {
        heading.lower().removesuffix(stated_points.COMPANION): column.examples[0]
        for heading, column in zip(headings, layout.columns, strict=True)
        if heading.lower().endswith(stated_points.COMPANION) and column.examples
    }
    columns = []
    for heading, column in zip(headings, layout.columns, strict=True):
        if heading and not column.kind and not meaning_of(heading):
            stated = points_row.text(column.number - 1) if points_row else companions.get(heading.lower(), "")
            columns.append(_score_column(column.number, heading, stated, product, decimal_mark))
    has_vague_id = Kind.STUDENT_ID in kinds and _is_vague(headings[kinds.index(Kind.STUDENT_ID)])
    roster = read_roster(sheet, kinds)
    return PlatformFile(
        sheet, roster, layout.heading, points_row, list(filter(None, columns)), has_vague_id, product
    )


def _identity_kinds(layout: Layout) -> list[Kind | None]:
    """Of two columns of one kind the first is used: a wrong choice only leaves students unmatched."""
    kinds = [None if column.kind in (Kind.SECTION, Kind.STATUS) else column.kind for column in layout.columns]
    return [kind if kinds.index(kind) == place else None for place, kind in enumerate(kinds)]


def _is_vague(heading: str) -> bool:
    meaning = meaning_of(heading)
    return meaning is None or meaning[1] > 0


def _score_column(number: int, heading: str, stated: str, product: Product, mark: str) -> ScoreColumn | None:
    """None for a column that the platform works out itself, or whose scores it would not read back."""
    key, out_of = normalised_heading(heading), stated_points.in_cell(stated, mark)
    is_read_only = stated.startswith("(") or (product is Product.CANVAS and stated and out_of is None)
    if (
        is_read_only
        or _NOT_SCORES.fullmatch(key)
        or END_OF_LINE.fullmatch(key)
        or DOWNLOAD_TIME.fullmatch(key)
    ):
        return None
    if product is Product.BRIGHTSPACE and _NOT_POINTS.search(key):
        return None
    if match := MOODLE_HEADING.fullmatch(heading):
        return None if match["percent"] else ScoreColumn(number, heading, match["title"], out_of or None)
    if stated and (match := _CANVAS.fullmatch(heading)):
        return ScoreColumn(number, heading, match["title"], out_of or None)
    if match := stated_points.in_heading(heading):
        out_of = out_of or stated_points.number_in(match["points"], mark)
        is_calculated = match.groupdict().get("limit", "").strip()
        return None if is_calculated else ScoreColumn(number, heading, match["title"], out_of or None)
    match = _CANVAS.fullmatch(heading) if product is Product.CANVAS else None
    title = match["title"] if match else heading.removesuffix(" Points Grade")
    return ScoreColumn(number, heading, title, out_of or None)
