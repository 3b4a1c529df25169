"""From an accepted launch to an account, a course and an assignment."""

from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import exists, select
from sqlalchemy.exc import IntegrityError

from app.accounts.authentication import authenticate
from app.accounts.models import User
from app.courses.models import Course, Member, Role
from app.courses.service import enrol, lock_course
from app.homework.models import Assignment
from app.language import phrase
from app.lti import columns, identities, outbox
from app.lti.claims import Message, read_message
from app.lti.enrolments import place
from app.lti.failures import LaunchRefused
from app.lti.models import CourseLink, Launch
from app.lti.origins import origins_of
from app.web.database import db, transaction
from app.web.errors import Conflict, Forbidden
from app.web.models import now

SYNC_INTERVAL = timedelta(hours=1)

_NOT_SET_UP = phrase("This course is not set up in Linkwork yet. Its instructor has to open this link first.")
_DROPPED = phrase("You were dropped from this course in Linkwork. Ask your instructor to restore you.")
_ALREADY_LINKED = phrase("One of the two courses has just been linked. Open the activity again.")


class Arrival:
    def __init__(self, launch: Launch) -> None:
        self.launch, self.issuer = launch, launch.platform.issuer
        self.message: Message = read_message(launch.claims)
        self.person = self.message.person
        self.context = {
            "platform_id": launch.platform_id,
            "deployment_id": self.message.deployment_id,
            "context_id": self.message.context_id,
        }
        self.link = db.session.scalar(select(CourseLink).filter_by(**self.context)) or self._former_link()
        if self.link is None and self.person.role is not Role.INSTRUCTOR:
            raise LaunchRefused(_NOT_SET_UP, "not-set-up")

    @property
    def may_have_account(self) -> bool:
        """Whether to ask for an existing account. Most students have none, and go straight to their work."""
        if not identities.may_link(identities.find_identity(self.issuer, self.person.subject)):
            return False
        if self.link is None or self.person.role is not Role.STUDENT:
            return True
        return identities.has_local_students(self.link.course_id, self.issuer)

    def identify(self) -> User:
        with transaction():
            identity = identities.identity_for(self.issuer, self.person)
            identity.has_launched = True
            self.launch.user_id = identity.user_id
        return identity.user

    def link_account(self, login: str, password: str) -> User:
        account = authenticate(login, password)
        with transaction():
            identities.link_account(self.issuer, self.person, account)
            return self.identify()

    def linkable_courses(self) -> Sequence[Course]:
        taught = select(Course).join(Member).filter_by(user_id=self.launch.user_id, role=Role.INSTRUCTOR)
        is_linked = exists().where(CourseLink.course_id == Course.id)
        return db.session.scalars(taught.where(~is_linked).order_by(Course.id.desc())).all()

    def link_course(self, user: User, course_id: int | None, title: str, time_zone: str) -> None:
        """Links a course that the user teaches, or else a new one. The platform vouches for their right."""
        if self.person.role is not Role.INSTRUCTOR or self.launch.user_id != user.id:
            raise Forbidden
        try:
            with transaction():
                if course_id is None:
                    course = enrol(user, Course(title=title, time_zone=time_zone), Role.INSTRUCTOR).course
                else:
                    course = lock_course(user, course_id)
                db.session.add(CourseLink(course=course, title=self.message.context_title, **self.context))
        except IntegrityError as error:
            raise Conflict(_ALREADY_LINKED, "already-linked") from error

    def enter(self, link: CourseLink) -> tuple[Member, Assignment | None]:
        with transaction():
            identity = identities.identity_for(self.issuer, self.person)
            member = place(link, identity, self.person.role or Role.DROPPED, self.person.student_id)
            self._note_services(link, member)
            assignment = self._assignment(link)
            if assignment and self.message.line_item_url:
                columns.attach(link, assignment, self.message.line_item_url, member.is_instructor)
            outbox.wake(link, member.user_id)
        if member.role is Role.DROPPED:
            raise LaunchRefused(_DROPPED, "dropped")
        return member, assignment

    def _former_link(self) -> CourseLink | None:
        """Reinstalling the tool gives a course a new deployment. A course of the same id at another site,
        such as a test copy of the platform, is another course.
        """
        sites = origins_of([self.message.roster_url, self.message.line_items_url])
        alike = select(CourseLink).filter_by(
            platform_id=self.launch.platform_id, context_id=self.message.context_id
        )
        for link in db.session.scalars(alike.order_by(CourseLink.id.desc())):
            known = origins_of([link.roster_url, link.line_items_url])
            if not (sites and known and set(sites).isdisjoint(known)):
                return link
        return None

    def _note_services(self, link: CourseLink, member: Member) -> None:
        message = self.message
        link.title, link.deployment_id = message.context_title, message.deployment_id
        link.product = message.product or link.product
        link.roster_url = message.roster_url or link.roster_url
        link.line_items_url = message.line_items_url or link.line_items_url
        # A link that carries no grade may name fewer scopes than the course has.
        if message.line_item_url or not set(message.scopes) <= set(link.scopes):
            link.scopes = message.scopes
        is_stale = link.synced_at is None or link.synced_at < now() - SYNC_INTERVAL
        if member.is_instructor and link.roster_url and is_stale:
            link.sync_due_at = now()

    def _assignment(self, link: CourseLink) -> Assignment | None:
        """In a copied course the links still name last term's assignments, whose copies keep their titles."""
        named = self.message.assignment_id and db.session.get(Assignment, self.message.assignment_id)
        if not named or named.course_id == link.course_id:
            return named or None
        alike = db.session.scalars(select(Assignment).filter_by(course_id=link.course_id, title=named.title))
        copies = alike.all()
        return copies[0] if len(copies) == 1 else None
