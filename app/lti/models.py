from datetime import datetime
from enum import StrEnum
from fractions import Fraction
from typing import Any

from sqlalchemy import JSON, ForeignKey, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.accounts.models import User
from app.courses.models import Course, Role
from app.homework.models import Assignment
from app.language import Text
from app.lti.origins import origins_of
from app.web.models import CreatedAt, Id, Model

ANY_DEPLOYMENT = "*"


class ToolKey(Model):
    """What Linkwork signs with. A retired key keeps only its public half."""

    __tablename__ = "lti_keys"

    id: Mapped[Id]
    private_pem: Mapped[str | None]
    public_jwk: Mapped[dict[str, Any]]
    created_at: Mapped[CreatedAt]
    retired_at: Mapped[datetime | None]


class Platform(Model):
    __tablename__ = "lti_platforms"
    __table_args__ = (UniqueConstraint("issuer", "client_id"),)

    id: Mapped[Id]
    name: Mapped[str]
    issuer: Mapped[str]
    client_id: Mapped[str]
    deployment_ids: Mapped[list[str]] = mapped_column(JSON)
    authorization_url: Mapped[str]
    token_url: Mapped[str]
    # Whom a request for a token is addressed to, when that is not the token URL. Brightspace needs it.
    token_audience: Mapped[str | None]
    key_set_url: Mapped[str]
    # Where its courses are, when that is not where those three are.
    sites: Mapped[list[str]] = mapped_column(JSON)

    @property
    def origins(self) -> list[str]:
        """All that Linkwork calls, posts forms to, or lets frame it, on this platform's behalf."""
        urls = (self.authorization_url, self.token_url, self.key_set_url, *self.sites)
        return origins_of(urls)

    def accepts(self, deployment_id: str | None) -> bool:
        return deployment_id in self.deployment_ids or ANY_DEPLOYMENT in self.deployment_ids


class RegistrationLink(Model):
    """An administrator's leave for one platform, at these sites, to register itself."""

    __tablename__ = "lti_registration_links"

    digest: Mapped[str] = mapped_column(primary_key=True)
    name: Mapped[str]
    sites: Mapped[list[str]] = mapped_column(JSON)
    is_taken: Mapped[bool] = mapped_column(default=False)
    expires_at: Mapped[datetime]


class Launch(Model):
    """A message that passed every check. The row outlives its state, so its nonce is taken only once."""

    __tablename__ = "lti_launches"

    state: Mapped[str] = mapped_column(primary_key=True)
    nonce: Mapped[str] = mapped_column(unique=True)
    platform_id: Mapped[int] = mapped_column(ForeignKey("lti_platforms.id", ondelete="CASCADE"))
    # Emptied when the person has arrived.
    claims: Mapped[dict[str, Any]]
    user_id: Mapped[int | None] = mapped_column(ForeignKey("users.id", ondelete="CASCADE"))
    expires_at: Mapped[datetime] = mapped_column(index=True)

    platform: Mapped[Platform] = relationship()


class Identity(Model):
    __tablename__ = "lti_identities"
    __table_args__ = (UniqueConstraint("issuer", "subject"), UniqueConstraint("user_id", "issuer"))

    id: Mapped[Id]
    issuer: Mapped[str]
    subject: Mapped[str]
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id", ondelete="CASCADE"))
    # False while only a roster has named the person.
    has_launched: Mapped[bool] = mapped_column(default=False)
    # Linked with a password that an instructor may know: it holds only while the account keeps this stamp.
    stamp: Mapped[str | None]

    user: Mapped[User] = relationship(lazy="joined", innerjoin=True)


class CourseLink(Model):
    """A course here and its course (LTI's "context") on a platform."""

    __tablename__ = "lti_course_links"
    __table_args__ = (UniqueConstraint("platform_id", "deployment_id", "context_id"),)

    id: Mapped[Id]
    course_id: Mapped[int] = mapped_column(ForeignKey("courses.id", ondelete="CASCADE"), unique=True)
    platform_id: Mapped[int] = mapped_column(ForeignKey("lti_platforms.id", ondelete="CASCADE"))
    deployment_id: Mapped[str]
    context_id: Mapped[str]
    title: Mapped[str]
    # What the platform's software calls itself, such as "moodle".
    product: Mapped[str | None]
    roster_url: Mapped[str | None]
    line_items_url: Mapped[str | None]
    scopes: Mapped[list[str]] = mapped_column(JSON, default=list)
    sync_due_at: Mapped[datetime | None] = mapped_column(index=True)
    synced_at: Mapped[datetime | None]
    sync_problem: Mapped[Text | None]

    course: Mapped[Course] = relationship()
    platform: Mapped[Platform] = relationship(lazy="joined", innerjoin=True)


class Enrolment(Model):
    """The role that the platform last gave. A change made here stands until the platform gives another."""

    __tablename__ = "lti_enrolments"

    link_id: Mapped[int] = mapped_column(
        ForeignKey("lti_course_links.id", ondelete="CASCADE"), primary_key=True
    )
    identity_id: Mapped[int] = mapped_column(
        ForeignKey("lti_identities.id", ondelete="CASCADE"), primary_key=True
    )
    role: Mapped[Role]
    # What its roster last said, which a launch may contradict. None until a roster has been read.
    listed_role: Mapped[Role | None]


class GradeColumn(Model):
    """An assignment's column (LTI's "line item") in the platform's gradebook."""

    __tablename__ = "lti_columns"

    id: Mapped[Id]
    link_id: Mapped[int] = mapped_column(ForeignKey("lti_course_links.id", ondelete="CASCADE"), index=True)
    assignment_id: Mapped[int] = mapped_column(ForeignKey("assignments.id", ondelete="CASCADE"), unique=True)
    # None until a launch tells it, or the sender finds it.
    url: Mapped[str | None]
    may_create: Mapped[bool] = mapped_column(default=False)
    # While the platform fails, the whole column waits, so that a class does not hammer it.
    failures: Mapped[int] = mapped_column(default=0)
    paused_until: Mapped[datetime | None]
    problem: Mapped[Text | None]

    link: Mapped[CourseLink] = relationship()
    assignment: Mapped[Assignment] = relationship()


class Delivery(StrEnum):
    PENDING = "pending"
    HELD = "held"  # Until the student may see it.
    UNMATCHED = "unmatched"  # The platform has no such student, as far as Linkwork knows.
    REFUSED = "refused"
    DIFFERS = "differs"  # The platform took the score, and keeps another grade.
    SENT = "sent"
    EMPTY = "empty"  # There is no score, here or there.


class OutboxEntry(Model):
    """Says that a student's score may have changed. The score itself is read when it is sent."""

    __tablename__ = "lti_outbox"

    column_id: Mapped[int] = mapped_column(ForeignKey("lti_columns.id", ondelete="CASCADE"), primary_key=True)
    user_id: Mapped[int] = mapped_column(
        ForeignKey("users.id", ondelete="CASCADE"), primary_key=True, index=True
    )
    status: Mapped[Delivery]
    due_at: Mapped[datetime | None] = mapped_column(index=True)
    # Rises with each change, so that one made during a send is not taken for sent.
    version: Mapped[int] = mapped_column(default=0)
    failures: Mapped[int] = mapped_column(default=0)
    problem: Mapped[Text | None]
    # One sender holds the entry until then.
    leased_until: Mapped[datetime | None]
    # The timestamp of the latest try. It only rises, and a platform ignores an older one.
    tried_at: Mapped[datetime | None]
    # The column's address and the person's subject: a score sent elsewhere does not count as sent.
    sent_to: Mapped[str | None]
    sent_points: Mapped[Fraction | None]
    sent_out_of: Mapped[Fraction | None]
    # A try got no clear answer, so the platform may hold something other than what was last sent.
    is_in_doubt: Mapped[bool] = mapped_column(default=False)

    column: Mapped[GradeColumn] = relationship()
    user: Mapped[User] = relationship()

    @property
    def reason(self) -> Text | None:
        return self.problem or self.column.problem

    @property
    def next_try_at(self) -> datetime | None:
        return self.due_at and max(self.due_at, self.column.paused_until or self.due_at)
