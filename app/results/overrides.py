"""Scores that an instructor sets by hand."""

from collections.abc import Sequence
from fractions import Fraction

from sqlalchemy import select

from app.accounts.models import User
from app.courses.models import STAFF, Role
from app.courses.service import require_member
from app.homework.models import Assignment, Exercise, Item
from app.homework.service.exercises import issued
from app.homework.service.permissions import exercises_by_item
from app.homework.service.scores import rescore
from app.language import Text
from app.results.models import Override
from app.results.scope import get_item, get_member, lock_grades
from app.web.database import db, transaction
from app.web.errors import Conflict, Refused
from app.web.paging import Page, Window

_TOO_MANY = Text(
    "This problem is worth {most} points at most.", "Este problema vale {most} puntos como máximo."
)
_WORTHLESS = Text(
    "This problem is worth no points, so it has no score to set.",
    "Este problema no vale puntos, así que no tiene nota que fijar.",
)
_NONE_SET = Text("This score has no override to remove.", "Esta nota no tiene ningún ajuste que quitar.")
_STAFF = Text("Only a student's score can be set.", "Solo se puede fijar la nota de un estudiante.")


def override_score(
    user: User, item_id: int, student_id: int, points: Fraction | None, reason: str
) -> Override:
    """With no points, removes the override, and the attempts count again."""
    item = get_item(user, item_id, Role.INSTRUCTOR)
    if get_member(item.assignment.course_id, student_id).is_staff:
        raise Refused(_STAFF, "not-a-student")
    share = None if points is None else _share(points, item)
    exercise = (
        exercises_by_item(student_id, [item]).get(item.id) if share is None else issued(student_id, item)
    )
    if exercise is None:
        raise Conflict(_NONE_SET, "no-override")
    with transaction():
        lock_grades(item)
        db.session.refresh(exercise, ["score", "override"], with_for_update={"of": Exercise})
        if share is None and exercise.override is None:
            raise Conflict(_NONE_SET, "no-override")
        before, exercise.override = _points(exercise, item), share
        db.session.flush()
        rescore(item.assignment, [student_id])
        db.session.refresh(exercise)
        record = Override(
            exercise=exercise,
            user_id=student_id,
            is_removal=share is None,
            before=before,
            after=_points(exercise, item),
            reason=reason,
            made_by_id=user.id,
        )
        db.session.add(record)
    return record


def list_overrides(user: User, course_id: int, window: Window) -> Page[Override]:
    """Newest first."""
    require_member(user, course_id, *STAFF)
    query = select(Override).join(Exercise).join(Item).join(Assignment).filter_by(course_id=course_id)
    return window.of(query.order_by(Override.id.desc()))


def overrides_of(exercise: Exercise) -> Sequence[Override]:
    """Newest first. The caller has checked who is asking."""
    query = select(Override).filter_by(exercise_id=exercise.id).order_by(Override.id.desc())
    return db.session.scalars(query).all()


def _share(points: Fraction, item: Item) -> Fraction:
    if not item.points:
        raise Refused(_WORTHLESS, field="points")
    if points > item.points:
        raise Refused(_TOO_MANY.format(most=float(item.points)), field="points")
    return points / item.points


def _points(exercise: Exercise, item: Item) -> Fraction | None:
    return None if exercise.score is None else exercise.score * item.points
