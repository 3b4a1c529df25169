"""Brings a course's people into line with the platform's Names and Roles service."""

from contextlib import closing
from typing import NamedTuple

from sqlalchemy import select, update

from app.courses.models import Member, Role
from app.language import phrase
from app.lti import outbox
from app.lti.claims import Person
from app.lti.enrolments import place
from app.lti.extra import require_installed
from app.lti.failures import PlatformFailure
from app.lti.identities import IS_VALID, identity_for
from app.lti.models import CourseLink, Enrolment, Identity
from app.web.database import db, transaction
from app.web.models import now

# Students' answers wait for SQLite's write lock, so a large class is written in parts.
PEOPLE_A_TRANSACTION = 20

_NOT_OFFERED = phrase(
    "The platform does not share this course's roster. Its administrator can allow Names and Roles; "
    "then open Linkwork from the course again."
)
_NOBODY = phrase("The platform listed nobody, so nothing was changed.")


class Synced(NamedTuple):
    listed: int
    added: int
    dropped: int


def sync(link: CourseLink) -> Synced:
    """Nothing changes unless every page was read. The caller has checked who is asking."""
    enrolled = select(Identity).join(Enrolment).where(Enrolment.link_id == link.id, IS_VALID)
    # Read first, so that someone who launches meanwhile is not taken to have left.
    known = db.session.scalars(enrolled.where(Enrolment.role != Role.DROPPED)).all()
    before = _active_members(link)
    try:
        people = _fetch(link)
    except PlatformFailure as failure:
        with transaction():
            link.sync_problem = failure.message
        raise
    listed = list(people.values())
    for start in range(0, len(listed), PEOPLE_A_TRANSACTION):
        with transaction():
            for person in listed[start : start + PEOPLE_A_TRANSACTION]:
                identity = identity_for(link.platform.issuer, person)
                place(link, identity, person.role or Role.DROPPED, person.student_id, by_roster=True)
                outbox.wake(link, identity.user_id)
    for identity in known:
        if identity.subject not in people:
            place(link, identity, Role.DROPPED, by_roster=True)
    with transaction():
        link.synced_at, link.sync_problem, link.sync_due_at = now(), None, None
    after = _active_members(link)
    return Synced(len(listed), added=len(after - before), dropped=len(before - after))


def take_due_link() -> CourseLink | None:
    """Claims a link whose instructor's launch asked for a sync. Only one process gets it."""
    is_due = CourseLink.sync_due_at <= now()
    link = db.session.scalar(select(CourseLink).where(is_due).limit(1))
    if link is None:
        return None
    with transaction():
        taken = update(CourseLink).where(CourseLink.id == link.id, is_due).values(sync_due_at=None)
        return link if db.session.scalar(taken.returning(CourseLink.id)) else None


def _fetch(link: CourseLink) -> dict[str, Person]:
    require_installed()
    from app.lti.adapter import Client

    if link.roster_url is None:
        raise PlatformFailure(_NOT_OFFERED)
    with closing(Client(link)) as client:
        db.session.commit()  # No database transaction stays open while the platform answers.
        people = {person.subject: person for person in client.members() if person.role}
    if not people:
        raise PlatformFailure(_NOBODY)
    return people


def _active_members(link: CourseLink) -> set[int]:
    members = select(Member.user_id).filter_by(course_id=link.course_id)
    return set(db.session.scalars(members.where(Member.role != Role.DROPPED)))
