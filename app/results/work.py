"""One student's work on one assignment."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from app.accounts.models import User
from app.courses.models import STAFF, Member
from app.homework.access import Terms
from app.homework.models import Assignment, Exercise, Extension, Item
from app.homework.review import Review
from app.homework.service.assignments import get_assignment
from app.homework.service.permissions import exercises_by_item, own_items, terms_by_student
from app.homework.service.submissions import latest_attempts
from app.results.models import Override
from app.results.overrides import overrides_of
from app.results.scope import get_member


@dataclass(frozen=True)
class ItemWork:
    item: Item
    review: Review | None  # None until the student opens the item.
    overrides: Sequence[Override] = ()  # Newest first.

    @property
    def points(self) -> Fraction | None:
        score = self.review.exercise.score if self.review else None
        return None if score is None else score * self.item.points

    @property
    def is_overridden(self) -> bool:
        return self.review is not None and self.review.exercise.override is not None

    def drawn(self, attempt_id: int | None) -> Review | None:
        """The review whose figure shows that attempt, or else the latest."""
        if self.review is None:
            return None
        chosen = [attempt for attempt in self.review.attempts if attempt.id == attempt_id]
        return Review(self.review.exercise, chosen, shows_key=True) if chosen else self.review


@dataclass(frozen=True)
class Work:
    assignment: Assignment
    member: Member
    items: list[ItemWork]
    extension: Extension | None

    @property
    def points(self) -> Fraction | None:
        scored = [each.points for each in self.items if each.points is not None]
        return sum(scored, Fraction(0)) if scored else None


def student_work(user: User, assignment_id: int, student_id: int) -> Work:
    assignment = get_assignment(user, assignment_id, *STAFF)
    member = get_member(assignment.course_id, student_id)
    issued = exercises_by_item(student_id, assignment.items)
    terms = terms_by_student(assignment, [student_id])[student_id]
    items = [_item_work(item, issued.get(item.id), terms) for item in own_items(student_id, assignment)]
    return Work(assignment, member, items, terms.extension)


def _item_work(item: Item, exercise: Exercise | None, terms: Terms) -> ItemWork:
    if exercise is None:
        return ItemWork(item, None)
    review = Review(exercise, latest_attempts(exercise, terms, shows_marks=True), shows_key=True)
    return ItemWork(item, review, overrides_of(exercise))
