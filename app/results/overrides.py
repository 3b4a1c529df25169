"""Scores that an instructor sets by hand."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from sqlalchemy import select

from app.accounts.models import User
from app.courses.models import STAFF, Member, Role
from app.courses.service import members_by_name, require_member
from app.homework.models import Assignment, Exercise, Item
from app.homework.service.exercises import issued
from app.homework.service.permissions import exercises_by_item
from app.homework.service.scores import rescore
from app.language import phrase
from app.results.models import Override
from app.results.scope import get_item, get_member, is_student, lock_grades
from app.web.database import db, transaction
from app.web.errors import Conflict, Refused
from app.web.paging import Page, Window

_TOO_MANY = phrase("This problem is worth {most} points at most.")
_WORTHLESS = phrase("This problem is worth no points, so it has no score to set.")
_NONE_SET = phrase("This score has no override to remove.")
_NONE_TYPED = phrase("Type at least one score.")
_STAFF = phrase("Only a student's score can be set.")


def override_score(
    user: User, item_id: int, student_id: int, points: Fraction | None, reason: str
) -> Override:
    """With no points, removes the override, and the attempts count again."""
    item = get_item(user, item_id, Role.INSTRUCTOR)
    _require_student(item, student_id)
    share = None if points is None else _share(points, item)
    # In a pool the score goes to whichever problem the student has.
    held = exercises_by_item(student_id, item.place).values()
    exercise = next(iter(held), None) if share is None else issued(student_id, item)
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


def override_scores(user: User, item_id: int, points: Mapping[int, Fraction], reason: str) -> None:
    """`points` are by the student's id. If one score is refused, none is set."""
    item = get_item(user, item_id, Role.INSTRUCTOR)
    if not points:
        raise Refused(_NONE_TYPED)
    for student_id, given in points.items():
        _require_student(item, student_id)
        _share(given, item, f"points-{student_id}")
    for student_id in points:
        issued(student_id, item)  # Drawing a variant is too slow to do while holding the lock.
    with transaction():
        for student_id, given in points.items():
            override_score(user, item_id, student_id, given, reason)


def list_scores(
    user: User, item_id: int, window: Window, section: str | None = None
) -> Page[tuple[Member, Fraction | None]]:
    """Each student, with their points on the problem."""
    item = get_item(user, item_id, *STAFF)
    course_id = item.assignment.course_id
    page = window.of(members_by_name(course_id).where(is_student(course_id, section)))
    listed = Exercise.user_id.in_([member.user_id for member in page.items])
    exercises = db.session.scalars(
        select(Exercise).where(Exercise.item_id.in_([each.id for each in item.place]), listed)
    )
    points = {exercise.user_id: _points(exercise, item) for exercise in exercises}
    return page.map(lambda member: (member, points.get(member.user_id)))


def list_overrides(user: User, course_id: int, window: Window) -> Page[Override]:
    """Newest first."""
    require_member(user, course_id, *STAFF)
    query = select(Override).join(Exercise).join(Item).join(Assignment).filter_by(course_id=course_id)
    return window.of(query.order_by(Override.id.desc()))


def overrides_of(exercise: Exercise) -> Sequence[Override]:
    """Newest first. The caller has checked who is asking."""
    query = select(Override).filter_by(exercise_id=exercise.id).order_by(Override.id.desc())
    return db.session.scalars(query).all()


def _require_student(item: Item, student_id: int) -> None:
    if get_member(item.assignment.course_id, student_id).is_staff:
        raise Refused(_STAFF, "not-a-student")


def _share(points: Fraction, item: Item, field: str = "points") -> Fraction:
    if not item.points:
        raise Refused(_WORTHLESS, field=field)
    if points > item.points:
        raise Refused(_TOO_MANY.format(most=float(item.points)), field=field)
    return points / item.points


def _points(exercise: Exercise, item: Item) -> Fraction | None:
    return None if exercise.score is None else exercise.score * item.points
