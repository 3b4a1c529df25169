"""The students in a sheet, and the rows that are not students."""

import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice

from app.accounts.logins import LOGIN, normalised_login
from app.errors import InputError
from app.language import Text, join, phrase
from app.rosters.headings import IDENTIFYING, LABELS, Kind, names_points
from app.rosters.layout import EMAIL, Layout, find_layout, lists_people
from app.rosters.names import given_name_first, without_pronouns
from app.sheets import Row, Sheet, normalised_heading

MOST_STUDENTS = 20_000
LONGEST_VALUE = 200

_TEST_STUDENTS = {"test student", "estudiante de prueba", "de prueba estudiante", "alumno de prueba"}
_STAFF = re.compile(r"teacher|instructor|assistant|\bta\b|grader|observer|designer|profesor|docente|ayudante")
_STUDENT = re.compile(r"student|learner|estudiante|alumn")
# In words, or as Banner's codes. "Estado" may also be where someone lives.
_NOT_ENROLLED = re.compile(
    r"withdr|\bdrop|delet|cancel|inactiv|wait ?list|not (registered|enrolled|current)|unenrol"
    r"|suspend|retir[ao]|anulad"
    r"|\bbaja\b(?! california)|lista de espera|no (inscrit|matriculad)|^(w|w[dlw]|d[cdw])$"
)
_PLACEHOLDERS = {"-", "–", "—", "n/a", "#n/a", "#n/d", "no groups", "no hay grupos"}

_TOO_MANY = phrase("A roster can hold up to 20,000 rows. Split it.")
_ASSUMED_ENCODING = phrase(
    "The file does not name its encoding. If any name looks wrong, save it as “CSV UTF-8” or as .xlsx."
)
_LATER_SHEET = phrase("The workbook's first sheet lists nobody, so the sheet “{name}” was read.")
_OTHER_SHEET = phrase(
    "Only one sheet is read, and the sheet “{name}” lists people too. To import it, save it as its own file."
)
_LEFT = phrase("The registration status is “{status}”.")
_POINTS = phrase("This row gives the points possible.")
_TEST_STUDENT = phrase("This is the platform's test student.")
_HEADING = phrase("This row repeats the headings.")
_NOT_A_STUDENT = phrase("The role is not a student's.")
_ANONYMOUS = phrase("There is no login, email or student ID.")
_UNUSABLE = phrase("“{kind}” is too long, runs over several lines or has unreadable characters.")
_SHIFTED = phrase("This row has more cells than there are headings. Look for a stray separator.")
_BAD_EMAIL = phrase("“{value}” is not an email address.")
_BAD_LOGIN = phrase("“{value}” cannot be a login, which holds up to 100 letters, digits and . @ + - _")
_ROUNDED = phrase(
    "A spreadsheet has rounded the ID to {value}. Format that column as text and export it again."
)
_REPEATED = phrase("“{value}” is already on line {line}.")


@dataclass(frozen=True, slots=True)
class Student:
    line: int
    name: str | None
    login: str | None
    email: str | None
    student_id: str | None
    section: str | None

    @property
    def account_login(self) -> str:
        return normalised_login(self.login or self.email or self.student_id or "")

    @property
    def account_name(self) -> str:
        return self.name or self.account_login


@dataclass(frozen=True)
class Skipped:
    row: Row
    name: str | None
    reason: Text
    has_left: bool = False

    @property
    def text(self) -> str:
        text = " · ".join(filter(None, self.row.texts()))[:120]
        return "".join(each if each.isprintable() else " " for each in text)


@dataclass(frozen=True)
class Roster:
    """A roster has no students while its layout has a question."""

    layout: Layout
    warning: Text | None
    students: list[Student] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)

    def require_clear_layout(self) -> None:
        if self.layout.question:
            raise InputError(self.layout.question, "ambiguous-columns")


def read_roster(
    sheet: Sheet, columns: Sequence[Kind | None] | None = None, headings: bool | None = None
) -> Roster:
    workbook, sheet = sheet, sheet.first_that(lists_people)
    roster = Roster(layout := find_layout(sheet, columns, headings), _warning(sheet, workbook))
    if len(layout.rows) > MOST_STUDENTS:
        raise InputError(_TOO_MANY, "too-large")
    if layout.question:
        return roster
    places = {column.kind: column.number - 1 for column in layout.columns if column.kind}
    # In a workbook a cell past the headings is a note. In text it may be a name split at its comma.
    shifted = _overlong_lines(layout) if sheet.text_format else set()
    first_lines: dict[tuple[Kind, str], int] = {}
    for row in layout.rows:
        cells = {kind: row.text(place) for kind, place in places.items()}
        student = _student(row.line, cells)
        status = cells.get(Kind.STATUS, "")[:60]
        if _NOT_ENROLLED.search(normalised_heading(status)):
            roster.skipped.append(Skipped(row, student.name, _LEFT.format(status=status), has_left=True))
            continue
        reason = (
            _not_a_student(row, student, cells, layout.heading)
            or (_SHIFTED if row.line in shifted else None)
            or _unusable(student, cells)
            or _repeated(student, first_lines)
        )
        if reason:
            roster.skipped.append(Skipped(row, student.name, reason))
        else:
            roster.students.append(student)
    return roster


def _warning(sheet: Sheet, workbook: Sheet) -> Text | None:
    notes = [_LATER_SHEET.format(name=sheet.name)] if sheet.name else []
    with suppress(InputError):  # A sheet that is not imported need not be readable.
        others = (each for each in workbook.read_later() if each.name != sheet.name and lists_people(each))
        notes += [_OTHER_SHEET.format(name=each.name) for each in islice(others, 1)]
    if notes:
        return join(" ", notes)
    encoding = sheet.text_format.encoding if sheet.text_format else "utf-8"
    return None if encoding.startswith("utf") else _ASSUMED_ENCODING


def _overlong_lines(layout: Layout) -> set[int]:
    if layout.heading is None:
        return set()
    width = len(layout.heading.cells)
    return {row.line for row in layout.rows if "".join(row.cells[width:]).strip()}


def _student(line: int, cells: dict[Kind, str]) -> Student:
    def value(kind: Kind) -> str | None:
        text = " ".join(cells.get(kind, "").split())
        if text.lower() in _PLACEHOLDERS:
            return None
        if kind in IDENTIFYING:
            return text.removeprefix("#") or None  # Brightspace's mark, with which Excel keeps the zeros.
        return (text if kind is Kind.SECTION else without_pronouns(text[: 2 * LONGEST_VALUE])) or None

    parts = filter(None, map(value, (Kind.FIRST_NAME, Kind.LAST_NAME, Kind.SECOND_LAST_NAME)))
    name = given_name_first(value(Kind.NAME) or "") or " ".join(parts)
    email = (value(Kind.EMAIL) or "").lower().removeprefix("mailto:").strip("<>;,")
    login = normalised_login(value(Kind.LOGIN) or "")
    return Student(
        line, name or None, login or None, email or None, value(Kind.STUDENT_ID), value(Kind.SECTION)
    )


def _not_a_student(row: Row, student: Student, cells: dict[Kind, str], heading: Row | None) -> Text | None:
    role = cells.get(Kind.ROLE, "").lower()
    if names_points(row.text(0)) or names_points(student.name or ""):
        return _POINTS
    if student.account_login.endswith("_previewuser") or _is_test_student(student):
        return _TEST_STUDENT
    if heading and row.text(0) == heading.text(0) and row.texts() == heading.texts():
        return _HEADING
    if _STAFF.search(role) and not _STUDENT.search(role):
        return _NOT_A_STUDENT
    return None if student.account_login else _ANONYMOUS


def _is_test_student(student: Student) -> bool:
    """Canvas's test student has no email or SIS ID, unlike an instructor's own trial account."""
    return not student.email and normalised_heading((student.name or "")[:50]) in _TEST_STUDENTS


def _unusable(student: Student, cells: dict[Kind, str]) -> Text | None:
    for kind, text in cells.items():
        if len(text) > LONGEST_VALUE or "\ufffd" in text or _has_controls(text):
            return _UNUSABLE.format(kind=LABELS[kind])
    if student.email and not EMAIL.fullmatch(student.email):
        return _BAD_EMAIL.format(value=student.email)
    for value in (student.student_id, student.login):
        if value and re.fullmatch(r"\d([.,]\d+)?[eE]\+\d+", value):
            return _ROUNDED.format(value=value)
    return None if LOGIN.fullmatch(student.account_login) else _BAD_LOGIN.format(value=student.account_login)


def _has_controls(text: str) -> bool:
    """A tab is only a space. A line end is the mark of a quotation that swallowed the rows after it."""
    return not text.isprintable() and any(
        unicodedata.category(each) == "Cc" for each in text.replace("\t", "")
    )


def _repeated(student: Student, first_lines: dict[tuple[Kind, str], int]) -> Text | None:
    values = (student.account_login, student.email, student.student_id)
    keys = [(kind, value) for kind, value in zip(IDENTIFYING, values, strict=True) if value]
    for key in keys:
        if key in first_lines:
            return _REPEATED.format(value=key[1], line=first_lines[key])
    first_lines.update(dict.fromkeys(keys, student.line))
    return None
