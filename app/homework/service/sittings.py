"""Extra time, and what a student keeps when that or their section changes."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

from sqlalchemy import event, inspect, select, update
from sqlalchemy.orm import Session

from app.accounts.models import User
from app.courses.models import STAFF, Member
from app.courses.people import change_member, get_member
from app.courses.service import members_by_name, require_member
from app.homework.models import Assignment, Exercise, Item, Sitting
from app.homework.service.permissions import AS_STUDENT, terms_by_student
from app.homework.signals import scores_changed
from app.homework.terms import Terms
from app.language import phrase
from app.web.database import db, upsert
from app.web.errors import Refused
from app.web.paging import Page, Window

_STAFF = phrase("Only a student can have extra time.")


def list_extra_time(user: User, course_id: int, window: Window) -> Page[Member]:
    require_member(user, course_id, *STAFF)
    return window.of(members_by_name(course_id).where(AS_STUDENT, Member.time_percent != 100))


def set_extra_time(user: User, course_id: int, member_id: int, factor: Fraction) -> Member:
    if get_member(user, course_id, member_id).is_staff:
        raise Refused(_STAFF, "not-a-student")
    return change_member(user, course_id, member_id, time_percent=round(factor * 100))


def revisit_releases(course_id: int) -> None:
    """Announces the exams' scores again, since someone for whom a release waited may no longer hold it up."""
    for assignment in db.session.scalars(select(Assignment).filter_by(course_id=course_id)).all():
        if assignment.is_exam:
            scores_changed.send(assignment, user_ids=None)


@event.listens_for(Session, "before_flush")
def _follow_members(session: Session, *_details: object) -> None:
    """Rosters, platforms and the People page all move students, and none of them knows of homework."""
    moved: dict[int, dict[int, dict[str, Any]]] = defaultdict(dict)
    courses = set()
    for member in (each for each in session.dirty if isinstance(each, Member)):
        changed = {each.key for each in inspect(member).attrs if each.history.has_changes()}
        if seat := {name: getattr(member, name) for name in changed & {"section", "time_percent"}}:
            moved[member.course_id][member.user_id] = seat
        if changed & {"role", "time_percent"}:
            courses.add(member.course_id)
    for course_id, changes in moved.items():
        for assignment in session.scalars(select(Assignment).filter_by(course_id=course_id)).all():
            if assignment.section_dates or assignment.is_timed:
                _keep_seats(assignment, changes)
    for course_id in courses:
        revisit_releases(course_id)


def _keep_seats(assignment: Assignment, changes: Mapping[int, Mapping[str, Any]]) -> None:
    """Sees that a move changes no score, takes no chance to answer away, and gives no second sitting."""
    answered = select(Exercise.user_id).join(Item).where(Item.assignment_id == assignment.id)
    with_work = set(db.session.scalars(answered.where(Exercise.attempts_used > 0)))
    for user_id, old in terms_by_student(assignment, changes).items():  # The changes are not yet flushed.
        new = replace(old, seat=old.seat._replace(**changes[user_id]))
        whose = {"assignment_id": assignment.id, "user_id": user_id}
        if _times(old) != _times(new) and _keeps(old, new, user_id in with_work):
            kept = {"section": old.seat.section, "time_percent": old.seat.time_percent}
            row = upsert(Sitting).values(whose | kept)
            db.session.execute(row.on_conflict_do_update(index_elements=list(whose), set_=kept))
        else:
            earlier = update(Sitting).filter_by(**whose).where(Sitting.time_percent.is_not(None))
            db.session.execute(earlier.values(changes[user_id]))


def _keeps(old: Terms, new: Terms, has_work: bool) -> bool:
    if has_work or old.seat.started_at:
        return _is_past(old) or _is_past(new) or old.has_opened > new.has_opened
    return old.is_released or (_is_past(new) and not _is_past(old))


def _is_past(terms: Terms) -> bool:
    return terms.has_opened and (terms.is_overdue or not terms.is_open)


def _times(terms: Terms) -> tuple[object, ...]:
    return terms.opens_at, terms.due_at, terms.closes_at, terms.time_limit
