"""The gradebook as a sheet, in the language of the request."""

from collections.abc import Iterator
from fractions import Fraction

from flask import Response

from app.accounts.models import User
from app.courses.service import require_member
from app.results.gradebook import Gradebook, get_gradebook
from app.results.rows import Row
from app.rosters.headings import LABELS, Kind
from app.sheets import Cell
from app.web.downloads import SheetKind, sheet_download
from app.web.i18n import gettext as _
from app.web.i18n import points, say

# The end of the sheet's address, on a page and in the API.
SHEET_RULE = "grades.<any(csv, xlsx):kind>"
# As Canvas writes it.
EXCUSED = "EX"

_IDENTITY = (Kind.NAME, Kind.LOGIN, Kind.EMAIL, Kind.STUDENT_ID, Kind.SECTION)


def export_grades(user: User, course_id: int, kind: SheetKind, section: str | None = None) -> Response:
    book = get_gradebook(user, course_id)
    name = [require_member(user, course_id).course.title[:50], _("Grades"), *filter(None, [section])]
    # The deadlines are worked out now, since the assignments have left their session once the sheet streams.
    return sheet_download(" - ".join(name), _cells(book, book.rows(section)), kind)


def _cells(book: Gradebook, rows: Iterator[Row]) -> Iterator[list[Cell]]:
    yield [
        *(say(LABELS[kind]) for kind in _IDENTITY),
        *(_heading(column.title, column.out_of) for column in book.columns),
        _heading(_("Total"), book.out_of),
        *(f"{category.name} (%)" for category in book.weighting.named),
        f"{_('Course grade')} (%)",
    ]
    for row in rows:
        student = row.student
        yield [
            *(student.name, student.login, student.email, student.student_id, student.section),
            *(EXCUSED if mark.is_excused else _rounded(mark.points) for mark in row.marks),
            *map(_rounded, (row.total, *(each.percent for each in row.named_categories), row.percent)),
        ]


def _rounded(amount: Fraction | None) -> Fraction | None:
    return None if amount is None else round(amount, 2)


def _heading(title: str, most: Fraction) -> str:
    return f"{title} ({_('out of %(points)s', points=points(most))})"
