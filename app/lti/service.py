"""What an instructor sees of a course's link to its platform, and does with it."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass

from sqlalchemy import Exists, case, delete, exists, func, select
from sqlalchemy.orm import contains_eager

from app.accounts.models import User
from app.courses.models import Member, Role
from app.courses.service import require_member
from app.homework.models import Assignment
from app.homework.service.assignments import assignments_of, get_assignment
from app.lti import columns, outbox, roster
from app.lti.claims import Message
from app.lti.models import CourseLink, Delivery, GradeColumn, OutboxEntry
from app.web.database import db, transaction
from app.web.errors import NotFound, found
from app.web.paging import Page, Window

_WORST_FIRST = (Delivery.REFUSED, Delivery.DIFFERS, Delivery.UNMATCHED, Delivery.PENDING)


@dataclass(frozen=True)
class Sending:
    assignment: Assignment
    column: GradeColumn | None
    counts: dict[str, int]


@dataclass(frozen=True)
class Overview:
    link: CourseLink
    assignments: Sequence[Sending]


def find_link(course_id: int) -> CourseLink | None:
    return db.session.scalar(select(CourseLink).filter_by(course_id=course_id))


def get_link(user: User, course_id: int) -> CourseLink:
    require_member(user, course_id, Role.INSTRUCTOR)
    return found(find_link(course_id))


def overview(user: User, course_id: int) -> Overview:
    link = get_link(user, course_id)
    own = GradeColumn.link_id == link.id
    by_assignment = {each.assignment_id: each for each in db.session.scalars(select(GradeColumn).where(own))}
    groups = GradeColumn.assignment_id, OutboxEntry.status
    counts: dict[int, Counter[Delivery]] = defaultdict(Counter)
    totals = (
        select(*groups, func.count())
        .join(OutboxEntry.column)
        .where(own, _is_student(course_id))
        .group_by(*groups)
    )
    for assignment_id, status, count in db.session.execute(totals):
        counts[assignment_id][status] = count
    sendings = [
        Sending(each, by_assignment.get(each.id), {s.value: counts[each.id][s] for s in Delivery})
        for each in db.session.scalars(assignments_of(course_id))
    ]
    return Overview(link, sendings)


def undelivered(user: User, course_id: int, window: Window) -> Page[OutboxEntry]:
    """Released scores that the platform does not have yet."""
    link = get_link(user, course_id)
    rank = case(*((OutboxEntry.status == each, place) for place, each in enumerate(_WORST_FIRST)))
    return window.of(
        select(OutboxEntry)
        .join(OutboxEntry.column)
        .join(OutboxEntry.user)
        .options(contains_eager(OutboxEntry.user))
        .options(contains_eager(OutboxEntry.column).joinedload(GradeColumn.assignment))
        .where(GradeColumn.link_id == link.id, OutboxEntry.status.in_(_WORST_FIRST), _is_student(course_id))
        .order_by(rank, GradeColumn.assignment_id, User.name, User.id)
    )


def retry(user: User, course_id: int) -> None:
    with transaction():
        outbox.retry(get_link(user, course_id))


def sync_roster(user: User, course_id: int) -> roster.Synced:
    return roster.sync(get_link(user, course_id))


def unlink(user: User, course_id: int) -> None:
    with transaction():
        db.session.execute(delete(CourseLink).filter_by(id=get_link(user, course_id).id))


def start_sending(user: User, assignment_id: int) -> Assignment:
    """Makes the column on the platform too, if it has none."""
    with transaction():
        assignment = get_assignment(user, assignment_id, Role.INSTRUCTOR)
        column = columns.column_for(get_link(user, assignment.course_id), assignment)
        column.may_create, column.paused_until = True, None
    return assignment


def stop_sending(user: User, assignment_id: int) -> Assignment:
    with transaction():
        assignment = get_assignment(user, assignment_id, Role.INSTRUCTOR)
        db.session.execute(delete(GradeColumn).filter_by(assignment_id=assignment.id))
    return assignment


def pickable(user: User, course_id: int) -> Sequence[Assignment]:
    get_link(user, course_id)
    return db.session.scalars(assignments_of(course_id)).all()


def pick(user: User, course_id: int, message: Message, assignment_ids: Sequence[int], launch_url: str) -> str:
    """The signed answer to a deep-linking request."""
    from app.lti.adapter import Client

    link = get_link(user, course_id)
    picked = [each for each in pickable(user, course_id) if each.id in assignment_ids]
    if len(picked) < len(set(assignment_ids)):
        raise NotFound
    with closing(Client(link)) as client:
        answer = client.deep_link_answer(message.deep_linking, picked, launch_url)
    for assignment in picked:
        columns.column_for(link, assignment)
    return answer


def _is_student(course_id: int) -> Exists:
    """A dropped student's entries wait out of sight, in case they come back."""
    return exists().where(
        Member.course_id == course_id, Member.user_id == OutboxEntry.user_id, Member.role == Role.STUDENT
    )
