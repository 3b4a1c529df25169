"""Copying a course's assignments into a new course."""

from collections.abc import Sequence
from datetime import date, timedelta

from app.accounts.models import User
from app.courses.models import Member, Role
from app.courses.service import create_course
from app.homework.local_times import Clock
from app.homework.models import Assignment, Item, State
from app.homework.service.assignments import DATES, assignments_of, course_clock
from app.language import Text
from app.web.database import db, transaction
from app.web.models import now

_NOT_COPIED = {"id", "course_id", "state", "extended_until", "created_at", *DATES}


def copy_course(
    user: User, course_id: int, title: str, starts_on: date | None = None
) -> tuple[Member, Sequence[Text]]:
    """No people and no work. The first date moves to `starts_on` and the others follow, at the same time
    of day; without it they are dropped. What would be open at once becomes a draft.
    """
    with transaction():
        clock = course_clock(user, course_id, Role.INSTRUCTOR)
        member = create_course(user, title, clock.zone.key)
        originals = db.session.scalars(assignments_of(course_id)).all()
        first = _first_day(originals, clock)
        shift = starts_on - first if starts_on and first else None
        db.session.add_all([_copy(each, member.course_id, clock, shift) for each in originals])
    return member, list(dict.fromkeys(clock.notes))


def first_day(user: User, course_id: int) -> date | None:
    clock = course_clock(user, course_id, Role.INSTRUCTOR)
    return _first_day(db.session.scalars(assignments_of(course_id)).all(), clock)


def _first_day(assignments: Sequence[Assignment], clock: Clock) -> date | None:
    times = filter(None, (getattr(each, name) for each in assignments for name in DATES))
    return min((clock.local(time).date() for time in times), default=None)


def _copy(original: Assignment, course_id: int, clock: Clock, shift: timedelta | None) -> Assignment:
    names = (column.name for column in Assignment.__table__.columns if column.name not in _NOT_COPIED)
    copy = Assignment(course_id=course_id, **{name: getattr(original, name) for name in names})
    for name in DATES:
        if shift is not None and (time := getattr(original, name)):
            setattr(copy, name, clock.nearest(name, clock.local(time) + shift))
    opens_later = copy.opens_at is not None and copy.opens_at > now()
    copy.state = State.OPEN if opens_later and original.state is not State.DRAFT else State.DRAFT
    copy.items_ever = [
        Item(
            position=item.position,
            points=item.points,
            revision_id=item.revision_id,
            policy_version_id=item.policy_version_id,
        )
        for item in original.items
    ]
    return copy
