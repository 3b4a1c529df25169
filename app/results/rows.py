"""One student's line of the gradebook, and the course grade that follows from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from typing import NamedTuple

from app.results.course_grade.arithmetic import ZERO, Category, Entry, Subtotal, percent_of, subtotal, total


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
    category: str = ""
    is_extra_credit: bool = False
    is_draft: bool = False
    # The category that it was put in by hand, if any.
    chosen: str | None = None

    @property
    def key(self) -> str:
        return f"{self.kind}-{self.id}" if self.id else self.kind


class Status(StrEnum):
    UPCOMING = "upcoming"  # Or a draft.
    OPEN = "open"  # Only the problems that were answered count so far.
    DONE = "done"
    MISSING = "missing"
    EXCUSED = "excused"


class Mark(NamedTuple):
    column: Column
    points: Fraction | None  # None until something is submitted.
    is_overridden: bool = False
    status: Status = Status.OPEN
    # The points that it is out of in the course grade so far, which are 0 while it does not count.
    counts_out_of: Fraction = ZERO
    # An exam that this student may not see the marks of yet. It counts for nobody's eyes until then.
    is_withheld: bool = False
    is_late: bool = False

    @property
    def is_excused(self) -> bool:
        return self.status is Status.EXCUSED


class Row(NamedTuple):
    student: Student
    assignments: list[Mark]
    surveys: list[Mark]
    categories: Sequence[Subtotal] = ()

    @property
    def marks(self) -> list[Mark]:
        return self.assignments + self.surveys

    @property
    def total(self) -> Fraction:
        return total(mark.points for mark in self.marks if mark.points)

    @property
    def percent(self) -> Fraction | None:
        return percent_of(self.categories)

    @property
    def dropped(self) -> list[str]:
        return [key for each in self.categories for key in each.dropped]

    @property
    def named_categories(self) -> list[Subtotal]:
        return [each for each in self.categories if each.category.name]


def subtotal_of(category: Category, marks: Sequence[Mark]) -> Subtotal:
    own = [mark for mark in marks if mark.column.category == category.name and not mark.column.is_draft]
    entries = [
        Entry(mark.column.key, mark.points or ZERO, mark.counts_out_of, mark.column.is_extra_credit)
        for mark in own
        if mark.counts_out_of
    ]
    found = subtotal(category, entries)
    if own and all(mark.column.is_extra_credit for mark in own):
        # Out of all that is offered, so that trying one more can never lower it.
        offered = total(mark.column.out_of for mark in own if not mark.is_excused)
        return found._replace(out_of=offered, is_bonus=True)
    return found
