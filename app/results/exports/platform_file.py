"""What a gradebook downloaded from Canvas, Moodle or Blackboard holds."""

import re
from dataclasses import dataclass
from fractions import Fraction

from app.errors import InputError
from app.language import phrase
from app.rosters.headings import IDENTIFYING, Kind, meaning_of
from app.rosters.layout import Layout, find_layout
from app.rosters.reading import Roster, read_roster
from app.sheets import Row, Sheet, normalised_heading

_POINTS_ROWS = {"points possible", "puntos posibles"}
# "HW1 [Total Pts: 10 Score] |1281893". A calculated column says "up to" before its number.
_BLACKBOARD = re.compile(
    r"(?P<title>.*) \[[^\[\]:]*: *(?P<limit>[^\[\]\d]*)(?P<points>\d[\d.,]*)[^\[\]]*\] *\|\w+"
)
_CANVAS = re.compile(r"(?P<title>.*) \(\d+\)")
_MOODLE = re.compile(r"(?:[^:]{1,30}: ?)?(?P<title>.*) \((?P<shown>[^\W\d]+)\)")
_MOODLE_SCALES = {"real": None, "percentage": Fraction(100), "porcentaje": Fraction(100)}
_NOT_SCORES = re.compile(
    r"last access|availability|child course id|ultimo acceso|disponibilidad|integration id|root account|notes"
    r"|institution|department|institucion|departamento|suspended|last downloaded .*|ultima descarga .*"
    r"|(course total|total del curso)\b.*|.* (letter|letra|feedback|retroalimentacion)"
    r"|(unposted )?(current|final) (score|points|grade)"
)
_LONGEST_HEADING = 400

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
    points_row: Row | None  # Canvas's.
    columns: list[ScoreColumn]
    # A bare "ID" may be the platform's own row number.
    has_vague_id: bool

    @property
    def first_student_line(self) -> int:
        return (self.points_row or self.heading).line + 1

    @property
    def width(self) -> int:
        return len(self.roster.layout.columns)

    @property
    def place_for_new_columns(self) -> int:
        """From 0. In Canvas they go before the totals, where its own assignments are."""
        if self.points_row is None:
            return self.width
        last = max((column.number for column in self.columns), default=0)
        return next(
            (place for place in range(max(last, 1), self.width) if self.points_row.text(place)), self.width
        )


def read_platform_file(sheet: Sheet) -> PlatformFile:
    layout = find_layout(sheet)
    kinds = _identity_kinds(layout)
    if layout.heading is None or not any(kind in IDENTIFYING for kind in kinds):
        raise InputError(_NO_HEADINGS, "no-headings")
    points_row = next(
        (row for row in layout.rows[:5] if _POINTS_ROWS & set(map(str.lower, row.texts()))), None
    )
    decimal_mark = sheet.text_format.decimal_mark if sheet.text_format else "."
    columns = [
        _score_column(column.number, column.heading, points_row, decimal_mark)
        for column in layout.columns
        if column.heading and not column.kind and not meaning_of(column.heading)
    ]
    has_vague_id = Kind.STUDENT_ID in kinds and _is_vague(
        layout.columns[kinds.index(Kind.STUDENT_ID)].heading
    )
    roster = read_roster(sheet, kinds)
    return PlatformFile(sheet, roster, layout.heading, points_row, list(filter(None, columns)), has_vague_id)


def number_in(text: str, decimal_mark: str) -> Fraction | None:
    grouping = "," if decimal_mark == "." else "."
    if re.fullmatch(rf"[1-9]\d{{0,2}}([{grouping}]\d{{3}})+([{decimal_mark}]\d+)?", text):
        text = text.replace(grouping, "")
    return Fraction(text.replace(",", ".")) if re.fullmatch(r"[0-9]{1,9}([.,][0-9]{1,15})?", text) else None


def _identity_kinds(layout: Layout) -> list[Kind | None]:
    """Of two columns of one kind the first is used: a wrong choice only leaves students unmatched."""
    kinds = [None if column.kind is Kind.SECTION else column.kind for column in layout.columns]
    return [kind if kinds.index(kind) == place else None for place, kind in enumerate(kinds)]


def _is_vague(heading: str) -> bool:
    meaning = meaning_of(heading)
    return meaning is None or meaning[1] > 0


def _score_column(number: int, heading: str, points_row: Row | None, decimal_mark: str) -> ScoreColumn | None:
    """None for a column that the platform works out itself, or that holds no scores."""
    heading = heading[:_LONGEST_HEADING]
    if match := _BLACKBOARD.fullmatch(heading):
        out_of = number_in(match["points"], decimal_mark)
        return (
            None if match["limit"].strip() else ScoreColumn(number, heading, match["title"], out_of or None)
        )
    if _NOT_SCORES.fullmatch(normalised_heading(heading)):
        return None
    if points_row:
        stated, match = points_row.text(number - 1), _CANVAS.fullmatch(heading)
        out_of = number_in(stated, decimal_mark)
        is_read_only = stated and out_of is None
        return (
            None
            if is_read_only
            else ScoreColumn(number, heading, match["title"] if match else heading, out_of or None)
        )
    if (match := _MOODLE.fullmatch(heading)) and match["shown"].lower() in _MOODLE_SCALES:
        return ScoreColumn(number, heading, match["title"], _MOODLE_SCALES[match["shown"].lower()])
    return ScoreColumn(number, heading, heading, None)
