"""One student's work on one assignment."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from app.accounts.models import User
from app.courses.models import STAFF, Member
from app.homework.access import Terms
from app.homework.attempts import Attempt
from app.homework.models import Assignment, Counts, Exercise, Extension, Item
from app.homework.review import Review
from app.homework.scoring import Marked, deciding, tally
from app.homework.service.assignments import get_assignment
from app.homework.service.permissions import exercises_by_item, own_items, terms_by_student
from app.homework.service.submissions import latest_attempts
from app.results.course_grade.excusals import excused
from app.results.models import Comment, Override
from app.results.overrides import overrides_of
from app.results.scope import get_member
from app.web.database import db


@dataclass(frozen=True)
class ItemWork:
    item: Item
    review: Review | None  # None until the student opens the item.
    overrides: Sequence[Override] = ()  # Newest first.
    counted_attempt_id: int | None = None  # None under an override.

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
    is_excused: bool = False
    comment: Comment | None = None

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
    is_excused = (student_id, assignment_id) in excused([assignment_id])
    comment = db.session.get(Comment, (assignment_id, student_id))
    return Work(assignment, member, items, terms.extension, is_excused, comment)


def _item_work(item: Item, exercise: Exercise | None, terms: Terms) -> ItemWork:
    if exercise is None:
        return ItemWork(item, None)
    review = Review(exercise, latest_attempts(exercise, terms, shows_marks=True), shows_key=True)
    counted = _counted(terms, review.attempts) if exercise.override is None else None
    return ItemWork(item, review, overrides_of(exercise), counted)


def _counted(terms: Terms, attempts: Sequence[Attempt]) -> int | None:
    """The id of the attempt that counts. Of equals it is the first, or the latest where the last counts."""
    ids = {
        Marked(each.score or Fraction(0), each.arrived_at, each.hints_used): each.id
        for each in attempts[::-1]
    }
    if (decisive := deciding(terms, ids)) is None:
        return None
    is_last = terms.assignment.counts is Counts.LAST and attempts[0].earned == tally(terms, ids, None).score
    return attempts[0].id if is_last else ids[decisive]
