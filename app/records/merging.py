"""Making one enrolment of a student's two. Work moves, and nothing that opens an account ever does."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Any, NamedTuple

from sqlalchemy import select, update

from app.accounts.models import User
from app.courses.models import STAFF, Member, Role
from app.courses.people import get_member
from app.courses.service import lock_course, require_member
from app.homework.models import Assignment, Exercise, Extension, Item, Sitting
from app.homework.service.assignments import locked_assignment
from app.homework.service.permissions import exercises_by_item, terms_by_student
from app.homework.service.scores import rescore
from app.language import Text, phrase
from app.lti.models import Identity
from app.records.models import Merge
from app.results.models import Comment, Excusal
from app.surveys.models import Participation, Survey
from app.web.database import db, transaction
from app.web.errors import Refused
from app.web.models import Model
from app.web.paging import Page, Window

_TWO_STUDENTS = phrase("Choose two different students. Staff cannot be merged.")
_ALREADY = phrase("One of these was already merged into another enrolment.")
_NO_PASSWORD = phrase("“{login}” has no password yet. Give the student its personal link, or keep the other.")
_ON_PLATFORM = phrase(
    "Only “{login}” is linked to the learning platform, so keep that one, or scores will not be sent."
)
_BOTH_WORKED = phrase(
    "Both accounts answered the same problem in: {titles}. The higher score counts, and the other attempts "
    "stay with the dropped enrolment."
)


class Merged(NamedTuple):
    # As in Merge.lines.
    lines: list[dict[str, Any]]
    notes: list[Text]


class _Undo(Exception):
    pass


def preview_merge(user: User, course_id: int, keep_id: int, duplicate_id: int) -> Merged:
    """It is the merge itself, undone, so the two cannot disagree."""
    with suppress(_Undo), transaction():
        found = merge(user, course_id, keep_id, duplicate_id)
        raise _Undo
    return found


def merge(user: User, course_id: int, keep_id: int, duplicate_id: int) -> Merged:
    """Takes members' ids. The duplicate is dropped, and keeps whatever work was not the better."""
    with transaction():
        lock_course(user, course_id)
        kept, duplicate = (get_member(user, course_id, each) for each in (keep_id, duplicate_id))
        if kept is duplicate or kept.is_staff or duplicate.is_staff:
            raise Refused(_TWO_STUDENTS, "not-students")
        if kept.merged_into_id or duplicate.merged_into_id:
            raise Refused(_ALREADY, "already-merged")
        found, pair = Merged([], _account_notes(kept.user, duplicate.user)), (kept.user_id, duplicate.user_id)
        ids = db.session.scalars(select(Assignment.id).filter_by(course_id=course_id).order_by(Assignment.id))
        assignments = [locked_assignment(user, each) for each in ids.all()]
        before = [[_points(each, user_id) for user_id in pair] for each in assignments]
        _move_details(kept, duplicate)
        if clashes := [each.title for each in assignments if _move_work(each, *pair)]:
            found.notes.append(_BOTH_WORKED.format(titles="; ".join(clashes)))
        for survey_id in db.session.scalars(select(Survey.id).filter_by(course_id=course_id)).all():
            _move_unless_held(Participation, *pair, survey_id=survey_id)
        for assignment, (own, other) in zip(assignments, before, strict=True):
            rescore(assignment, pair)
            if own is not None or other is not None:
                points = {"kept": own, "duplicate": other, "after": _points(assignment, kept.user_id)}
                found.lines.append(
                    {"assignment": assignment.title, "out_of": float(assignment.points), **points}
                )
        whose = {"course_id": course_id, "user_id": kept.user_id, "duplicate_id": duplicate.user_id}
        db.session.add(Merge(**whose, lines=found.lines, made_by_id=user.id))
    return found


def list_merges(user: User, course_id: int, window: Window) -> Page[Merge]:
    require_member(user, course_id, *STAFF)
    return window.of(select(Merge).filter_by(course_id=course_id).order_by(Merge.id.desc()))


def _account_notes(kept: User, duplicate: User) -> list[Text]:
    linked = set(
        db.session.scalars(select(Identity.user_id).where(Identity.user_id.in_([kept.id, duplicate.id])))
    )
    notes = [_NO_PASSWORD.format(login=kept.login)] if kept.awaits_password and kept.id not in linked else []
    return [*notes, _ON_PLATFORM.format(login=duplicate.login)] if linked == {duplicate.id} else notes


def _move_work(assignment: Assignment, kept_id: int, duplicate_id: int) -> bool:
    """Says whether both had answered the same problem, or the same pool."""
    removed = [[item] for item in assignment.items_ever if item.is_removed]
    has_clash = has_moved = False
    had_work = _points(assignment, kept_id) is not None
    for place in assignment.places + removed:
        own, other = _held(kept_id, place), _held(duplicate_id, place)
        has_clash |= bool(own and other and own.score is not None and other.score is not None)
        if other and (own is None or _merit(other) > _merit(own)):
            _exchange(own, other, kept_id, duplicate_id)
            has_moved = True
    whose = {"assignment_id": assignment.id}
    if has_moved:
        _move_seat(assignment, kept_id, duplicate_id, had_work)
    _move_unless_held(Extension, kept_id, duplicate_id, **whose, ended_at=None)
    for model in (Excusal, Comment):
        _move_unless_held(model, kept_id, duplicate_id, **whose)
    return has_clash


def _move_seat(assignment: Assignment, kept_id: int, duplicate_id: int, had_work: bool) -> None:
    """Work keeps the dates that it was done under, and the clock runs from the first sight of a question."""
    terms = terms_by_student(assignment, [kept_id, duplicate_id])
    ours, theirs = terms[kept_id].seat, terms[duplicate_id].seat
    if ours != theirs:
        sitting = db.session.merge(Sitting(assignment_id=assignment.id, user_id=kept_id))
        sitting.started_at = min(filter(None, (ours.started_at, theirs.started_at)), default=None)
        if not had_work:
            sitting.section, sitting.time_percent = (
                theirs.section,
                max(ours.time_percent, theirs.time_percent),
            )


def _held(user_id: int, place: Sequence[Item]) -> Exercise | None:
    return next(iter(exercises_by_item(user_id, place).values()), None)


def _merit(exercise: Exercise) -> Fraction:
    return Fraction(-1) if exercise.score is None else exercise.score


def _exchange(own: Exercise | None, other: Exercise, kept_id: int, duplicate_id: int) -> None:
    """A student holds one exercise of an item, so theirs steps aside while the other comes in."""
    if own is None:
        return _give(other, {"user_id": kept_id})
    item_id = own.item_id
    _give(own, {"user_id": duplicate_id, "item_id": None})
    _give(other, {"user_id": kept_id})
    return _give(own, {"user_id": duplicate_id, "item_id": item_id})


def _give(exercise: Exercise, columns: Mapping[str, int | None]) -> None:
    """Its notes, overrides and regrades go with it, or erasing the other account would take them."""
    db.session.execute(update(Exercise).filter_by(id=exercise.id).values(**columns))
    for table in Model.metadata.sorted_tables:
        if "exercise_id" in table.c and "user_id" in table.c:
            db.session.execute(
                update(table).filter_by(exercise_id=exercise.id).values(user_id=columns["user_id"])
            )


def _move_unless_held(model: type[Model], kept_id: int, duplicate_id: int, **which: object) -> None:
    if db.session.scalar(select(model).filter_by(user_id=kept_id, **which).limit(1)) is None:
        db.session.execute(update(model).filter_by(user_id=duplicate_id, **which).values(user_id=kept_id))


def _move_details(kept: Member, duplicate: Member) -> None:
    """The roster's word on the student ID and the section outranks that of an account made with the code."""
    is_listed = duplicate.user.from_roster and not kept.user.from_roster
    for name in ("student_id", "section", "roster_login"):
        own, other = getattr(kept, name), getattr(duplicate, name)
        setattr(kept, name, (other or own) if is_listed else (own or other))
    kept.role, kept.time_percent = Role.STUDENT, max(kept.time_percent, duplicate.time_percent)
    duplicate.role, duplicate.student_id, duplicate.roster_login = Role.DROPPED, None, None
    earlier = update(Member).filter_by(course_id=kept.course_id, merged_into_id=duplicate.user_id)
    db.session.execute(earlier.values(merged_into_id=kept.user_id))
    duplicate.merged_into_id = kept.user_id
    db.session.flush()


def _points(assignment: Assignment, user_id: int) -> float | None:
    worth: dict[int | None, Fraction] = {item.id: item.points for item in assignment.items}
    query = (
        select(Exercise.item_id, Exercise.score).filter_by(user_id=user_id).where(Exercise.item_id.in_(worth))
    )
    earned = [score * worth[item_id] for item_id, score in db.session.execute(query) if score is not None]
    return float(sum(earned)) if earned else None
