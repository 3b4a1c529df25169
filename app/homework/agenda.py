"""What a student should work on next, across their courses."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from app.accounts.models import User
from app.courses.models import Course
from app.courses.service import require_member
from app.homework.access import ItemAccess, Terms
from app.homework.dates import NEVER
from app.homework.service.overview import Progress, own_progress
from app.web.paging import Window

SHOWN = 3
_SEARCHED = 100


@dataclass(frozen=True)
class Task:
    progress: Progress
    course: Course

    @property
    def time_left(self) -> timedelta | None:
        deadline = _next_deadline(self.progress.terms)
        return deadline - self.progress.terms.at if deadline else None

    @property
    def next_problem(self) -> ItemAccess:
        """An untried problem comes first, because an exam never says that a problem is solved."""
        unfinished = (each for each in self.progress.items if each.has_more_to_earn)
        return min(unfinished, key=lambda each: bool(each.exercise and each.exercise.attempts_used))


def due_next(user: User) -> list[Task]:
    """The next assignments with points still to earn. Overdue work that never closes comes last."""
    every = own_progress(user, Window(per_page=_SEARCHED)).items
    unfinished = [each for each in every if any(item.has_more_to_earn for item in each.items)]
    unfinished.sort(key=lambda each: _next_deadline(each.terms) or NEVER)
    return [
        Task(each, require_member(user, each.terms.assignment.course_id).course)
        for each in unfinished[:SHOWN]
    ]


def _next_deadline(terms: Terms) -> datetime | None:
    return terms.due_at if terms.due_at and not terms.is_overdue else terms.closes_at
