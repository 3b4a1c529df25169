"""Copying assignments, within a course or into a new one, and moving their dates."""

from collections.abc import Sequence
from datetime import date, timedelta

from sqlalchemy import select

from app.accounts.models import User
from app.courses.models import Member, Role
from app.courses.service import create_course
from app.homework.dates import DATES, Dates
from app.homework.local_times import Clock
from app.homework.models import Assignment, Item, State
from app.homework.service import settings
from app.homework.service.assignments import (
    assignments_of,
    course_clock,
    get_assignment,
    has_work,
    locked_assignment,
    open_with_key,
    reopening_notes,
)
from app.homework.service.score_changes import recorded
from app.homework.signals import course_copied
from app.language import Language, Text, phrase
from app.web.database import db, transaction
from app.web.errors import Refused
from app.web.models import now

LONGEST_TITLE = 200

_NOT_COPIED = {"id", "course_id", "state", "extended_until", "created_at"}
_COPY = phrase("{title} (copy)")
_NOT_HERE = phrase("This course has no such assignment.")
_SHIFTED = phrase("Dates shifted, in days: {days}")
_STAYS_OPEN = phrase("“{title}” keeps its opening, because students have work in it.")


def copy_course(
    user: User, course_id: int, title: str, starts_on: date | None = None
) -> tuple[Member, Sequence[Text]]:
    """Copies the assignments, without people or work. What would be open at once becomes a draft.

    The first date moves to `starts_on` and the others follow, at the same time of day. Without
    `starts_on` the dates are dropped.
    """
    with transaction():
        clock = course_clock(user, course_id, Role.INSTRUCTOR)
        member = create_course(user, title, clock.zone.key)
        originals = db.session.scalars(assignments_of(course_id)).all()
        first = _first_day(originals, clock)
        copies = {each.id: _copy(each, member.course_id) for each in originals}
        for original, copy in zip(originals, copies.values(), strict=True):
            if starts_on and first:
                _shift(copy, starts_on - first, clock)
            else:
                copy.opens_at = copy.due_at = copy.closes_at = None
                copy.section_dates = {}
            opens_later = all(each.opens_at and each.opens_at > now() for each in copy.all_dates)
            copy.state = State.OPEN if opens_later and original.state is not State.DRAFT else State.DRAFT
        db.session.add_all(copies.values())
        db.session.flush()
        ids = {original_id: copy.id for original_id, copy in copies.items()}
        course_copied.send(member.course_id, user=user, original_id=course_id, assignment_ids=ids)
    return member, list(dict.fromkeys(clock.notes))


def duplicate(user: User, assignment_id: int, language: Language) -> Assignment:
    """A draft with the same settings and problems, in which everyone gets new numbers."""
    with transaction():
        original = get_assignment(user, assignment_id, Role.INSTRUCTOR)
        copy = _copy(original, original.course_id)
        room = LONGEST_TITLE - len(_COPY.format(title="").to(language))
        copy.title = _COPY.format(title=original.title[:room]).to(language)
        db.session.add(copy)
    return copy


def shift_dates(
    user: User, course_id: int, days: int, assignment_ids: Sequence[int], seen: str | None = None
) -> tuple[list[Assignment], Sequence[Text]]:
    """Moves all or none, with their sections' dates, keeping the time of day. Extensions stay as granted."""
    with transaction():
        clock = course_clock(user, course_id, Role.INSTRUCTOR)
        if set(assignment_ids) - set(
            db.session.scalars(select(Assignment.id).filter_by(course_id=course_id))
        ):
            raise Refused(_NOT_HERE, field="assignment_ids")
        chosen = [locked_assignment(user, each) for each in sorted(set(assignment_ids))]
        informed = {each: open_with_key(each) for each in chosen}
        with recorded(user, chosen, seen) as record:
            record.what = [_SHIFTED.format(days=days)]
            for each in chosen:
                is_begun = days > 0 and has_work(each)
                _shift(each, timedelta(days=days), clock, keeps_past_openings=is_begun)
                settings.check_dates(each)
                if is_begun and each.opens_at:
                    clock.notes.append(_STAYS_OPEN.format(title=each.title))
        reopened = reopening_notes({who for each in chosen for who in open_with_key(each) - informed[each]})
    return chosen, [*dict.fromkeys(clock.notes), *reopened, *record.notes]


def first_day(user: User, course_id: int) -> date | None:
    clock = course_clock(user, course_id, Role.INSTRUCTOR)
    return _first_day(db.session.scalars(assignments_of(course_id)).all(), clock)


def _first_day(assignments: Sequence[Assignment], clock: Clock) -> date | None:
    times = (time for each in assignments for dates in each.all_dates for time in dates.given.values())
    return min((clock.local(time).date() for time in times), default=None)


def _shift(assignment: Assignment, shift: timedelta, clock: Clock, keeps_past_openings: bool = False) -> None:
    def shifted(dates: Dates) -> Dates:
        times = {name: clock.nearest(name, clock.local(time) + shift) for name, time in dates.given.items()}
        if keeps_past_openings and dates.opens_at and dates.opens_at <= now():
            times["opens_at"] = dates.opens_at
        return Dates(**times)

    usual = shifted(assignment.dates_of(None))
    assignment.section_dates = {
        section: shifted(dates) for section, dates in assignment.section_dates.items()
    }
    for name in DATES:
        setattr(assignment, name, getattr(usual, name))


def _copy(original: Assignment, course_id: int) -> Assignment:
    names = (column.name for column in Assignment.__table__.columns if column.name not in _NOT_COPIED)
    copy = Assignment(
        course_id=course_id, state=State.DRAFT, **{name: getattr(original, name) for name in names}
    )
    kept = ("position", "points", "pool", "revision_id", "policy_version_id")
    copy.items_ever = [Item(**{name: getattr(item, name) for name in kept}) for item in original.items]
    return copy
