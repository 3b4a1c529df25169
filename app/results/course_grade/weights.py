"""Changing how the course grade is made up, with a preview of who moves."""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from sqlalchemy import select

from app.accounts.models import User
from app.courses.models import STAFF, Role
from app.courses.service import lock_course, require_member
from app.homework.models import Assignment
from app.homework.signals import course_copied
from app.language import phrase
from app.results.course_grade.arithmetic import Category
from app.results.course_grade.scheme import Weighting, schemes_of
from app.results.gradebook import Gradebook, Student, gradebook_of
from app.results.models import Scheme
from app.web.database import db, transaction
from app.web.errors import Refused
from app.web.paging import Page, Window

_NOT_HERE = phrase("This course has no such assignment.")
_NO_SUCH_CATEGORY = phrase("There is no category named “{name}”.")
_SAME_NAME = phrase("Two categories are named “{name}”.")
_TAKEN_TWICE = phrase("Only one category can take each kind of new work.")
_WEIGHTLESS = phrase("Give at least one category a weight.")


class GradeMove(NamedTuple):
    student: Student
    before: Fraction | None
    after: Fraction | None

    @property
    def gain(self) -> Fraction:
        return Fraction(self.after or 0) - (self.before or 0)


class Change(NamedTuple):
    """Takes what WeightsSchema loads. An assignment that it does not name stays as it is."""

    categories: Sequence[Mapping[str, Any]]
    assignments: Sequence[Mapping[str, Any]] = ()
    surveys_are_extra: bool = False


def preview_weights(user: User, course_id: int, change: Change) -> list[GradeMove]:
    """Falls first. It changes nothing."""
    require_member(user, course_id, Role.INSTRUCTOR)
    return _moves(gradebook_of(course_id), change)


def set_weights(user: User, course_id: int, change: Change) -> Gradebook:
    moves = preview_weights(user, course_id, change)  # Too slow for a large class to do under the lock.
    with transaction():
        lock_course(user, course_id)
        placed = {each["id"]: each for each in change.assignments}
        for assignment in db.session.scalars(select(Assignment).where(Assignment.id.in_(placed))):
            assignment.category = placed[assignment.id]["category"]
            assignment.is_extra_credit = placed[assignment.id]["is_extra_credit"]
        falls = sum(move.gain < 0 for move in moves)
        scheme = Scheme(
            course_id=course_id,
            categories=[{**each, "weight": str(each["weight"])} for each in change.categories],
            surveys_are_extra=change.surveys_are_extra,
            rises=len(moves) - falls,
            falls=falls,
            made_by_id=user.id,
        )
        db.session.add(scheme)
    return gradebook_of(course_id)


def list_schemes(user: User, course_id: int, window: Window) -> Page[Scheme]:
    require_member(user, course_id, *STAFF)
    return window.of(schemes_of(course_id))


@course_copied.connect
def _copy_scheme(course_id: int, user: User, original_id: int, **_others: Any) -> None:
    if old := db.session.scalar(schemes_of(original_id).limit(1)):
        kept = {"categories": old.categories, "surveys_are_extra": old.surveys_are_extra}
        db.session.add(Scheme(course_id=course_id, made_by_id=user.id, **kept))


def _moves(book: Gradebook, change: Change) -> list[GradeMove]:
    categories = [Category(**each) for each in change.categories]
    _check(categories, change.assignments, {column.id for column in book.assignments})
    before = {row.student.id: row.percent for row in book.rows()}
    placed = {each["id"]: (each["category"], each["is_extra_credit"]) for each in change.assignments}
    book.weigh(Weighting(categories, change.surveys_are_extra), placed)
    moves = (GradeMove(row.student, before.get(row.student.id), row.percent) for row in book.rows())
    return sorted((move for move in moves if move.before != move.after), key=lambda move: move.gain)


def _check(
    categories: Sequence[Category], placed: Sequence[Mapping[str, Any]], ids: Collection[int | None]
) -> None:
    names, kinds = (
        [each.name for each in categories],
        [kind for each in categories for kind in set(each.takes)],
    )
    if twice := [name for name in names if names.count(name) > 1]:
        raise Refused(_SAME_NAME.format(name=twice[0]))
    if len(set(kinds)) < len(kinds):
        raise Refused(_TAKEN_TWICE)
    if categories and not any(each.weight for each in categories):
        raise Refused(_WEIGHTLESS)
    for each in placed:
        if each["id"] not in ids:
            raise Refused(_NOT_HERE)
        if each["category"] not in (None, *names):
            raise Refused(_NO_SUCH_CATEGORY.format(name=each["category"]))
