from datetime import datetime

from sqlalchemy import ForeignKey, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.accounts.models import User
from app.courses.models import Course
from app.web.models import Id, Model


class OneTimeLink:
    """Its secret comes from the nonce and a key that only its maker holds. Only the digest is stored."""

    id: Mapped[Id]
    nonce: Mapped[str]
    digest: Mapped[str] = mapped_column(unique=True)
    expires_at: Mapped[datetime]


class PasswordLink(OneTimeLink, Model):
    __tablename__ = "password_links"

    user_id: Mapped[int] = mapped_column(ForeignKey("users.id", ondelete="CASCADE"), index=True)
    stamp: Mapped[str]
    issuer_id: Mapped[int] = mapped_column(ForeignKey("users.id", ondelete="CASCADE"))
    # None for an administrator's link.
    course_id: Mapped[int | None] = mapped_column(ForeignKey("courses.id", ondelete="CASCADE"), index=True)

    user: Mapped[User] = relationship(foreign_keys=[user_id])


class Invitation(OneTimeLink, Model):
    """A roster's place for someone whose login belongs to an account that the instructor does not manage."""

    __tablename__ = "invitations"
    __table_args__ = (UniqueConstraint("course_id", "login"),)

    course_id: Mapped[int] = mapped_column(ForeignKey("courses.id", ondelete="CASCADE"))
    # The account with that login. It may be someone else's, and nothing is attached to it.
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id", ondelete="CASCADE"), index=True)
    login: Mapped[str]
    name: Mapped[str]
    email: Mapped[str | None]
    student_id: Mapped[str | None]
    section: Mapped[str | None]

    course: Mapped[Course] = relationship()
