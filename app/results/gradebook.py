"""Each student's points, in the same number of queries whatever the size of the course."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from sqlalchemy import Select, String, case, cast, func, select

from app.accounts.models import User
from app.accounts.search import person_matches
from app.courses.models import STAFF, Member
from app.courses.service import require_member
from app.homework.models import Assignment, Exercise
from app.homework.service.assignments import assignments_of
from app.results.scope import is_student
from app.surveys.service.turnout import Credit, survey_credits
from app.web.database import db
from app.web.paging import Page, Window

ROWS_AT_A_TIME = 500


class Student(NamedTuple):
    id: int
    login: str
    name: str
    email: str | None
    student_id: str | None
    section: str | None


@dataclass(frozen=True)
class Column:
    """An assignment, or a survey that carries credit."""

    kind: str
    id: int | None
    title: str
    out_of: Fraction

    @property
    def key(self) -> str:
        return f"{self.kind}-{self.id}" if self.id else self.kind


class Mark(NamedTuple):
    column: Column
    points: Fraction | None  # None until something is submitted.
    is_overridden: bool = False


class Row(NamedTuple):
    student: Student
    assignments: list[Mark]
    surveys: list[Mark]

    @property
    def marks(self) -> list[Mark]:
        return self.assignments + self.surveys

    @property
    def total(self) -> Fraction:
        return sum((mark.points for mark in self.marks if mark.points), Fraction(0))


class Gradebook:
    def __init__(self, course_id: int, assignments: Sequence[Assignment], credits: Sequence[Credit]) -> None:
        self.course_id = course_id
        self.assignments = [Column("assignment", each.id, each.title, each.points) for each in assignments]
        self.surveys = [Column("survey", each.survey_id, each.title, each.points) for each in credits]
        self.columns = self.assignments + self.surveys
        self.out_of = sum((column.out_of for column in self.columns), Fraction(0))
        self._earners = [credit.user_ids for credit in credits]
        self._items = {
            item.id: (place, item.points) for place, each in enumerate(assignments) for item in each.items
        }
        self._worth: dict[str, tuple[int, Fraction]] = {}

    def page(self, window: Window, section: str | None = None, search: str = "") -> Page[Row]:
        students = self._students(section).where(person_matches(search, Member.student_id))
        students = students.offset((window.page - 1) * window.per_page).limit(window.per_page + 1)
        rows = list(self._rows(students))
        return Page(rows[: window.per_page], window.page, len(rows) > window.per_page)

    def rows(self, section: str | None = None) -> Iterator[Row]:
        """Read from the database as they are needed."""
        return self._rows(self._students(section))

    def _students(self, section: str | None) -> Select[*tuple[Any, ...]]:
        columns = User.id, User.login, User.name, User.email, Member.student_id, Member.section
        query = select(*columns).join(Member.user).where(is_student(self.course_id, section))
        return query.order_by(User.name, User.id)

    def _rows(self, students: Select[*tuple[Any, ...]]) -> Iterator[Row]:
        """SQL cannot add exact fractions, so it hands over each student's scores as "12 5/6,13 1 *"."""
        listed = students.subquery()
        flag = case((Exercise.override.is_not(None), " *"), else_="")
        entry = cast(Exercise.item_id, String) + " " + cast(Exercise.score, String) + flag
        # The sum keeps SQLite on the index by user, and off one search for each item.
        theirs = (Exercise.user_id == listed.c.id, (Exercise.item_id + 0).in_(self._items))
        scores = select(func.aggregate_strings(entry, ",")).where(*theirs).scalar_subquery()
        query = select(listed, scores).order_by(listed.c.name, listed.c.id)
        for *student, entries in db.session.execute(query.execution_options(yield_per=ROWS_AT_A_TIME)):
            yield self._row(Student(*student), entries.split(",") if entries else [])

    def _row(self, student: Student, entries: list[str]) -> Row:
        earned: dict[int, Fraction] = {}
        overridden = set()
        for entry in entries:
            place, points = self._worth.get(entry) or self._read(entry)
            earned[place] = earned[place] + points if place in earned else points
            if entry.endswith("*"):
                overridden.add(place)
        return Row(
            student,
            [Mark(each, earned.get(at), at in overridden) for at, each in enumerate(self.assignments)],
            [
                Mark(survey, survey.out_of if student.id in earners else None)
                for survey, earners in zip(self.surveys, self._earners, strict=True)
            ],
        )

    def _read(self, entry: str) -> tuple[int, Fraction]:
        item_id, score, *_flag = entry.split()
        place, points = self._items[int(item_id)]
        self._worth[entry] = place, Fraction(score) * points
        return self._worth[entry]


def get_gradebook(user: User, course_id: int) -> Gradebook:
    require_member(user, course_id, *STAFF)
    assignments = db.session.scalars(assignments_of(course_id)).all()
    return Gradebook(course_id, assignments, survey_credits(course_id))
