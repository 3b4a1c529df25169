import secrets
from datetime import datetime
from enum import StrEnum

from sqlalchemy import ForeignKey, UniqueConstraint, true
from sqlalchemy.orm import Mapped, mapped_column, relationship, validates

from app.accounts.models import User
from app.web.models import CreatedAt, Id, Model

# Without 0, O, 1, I and L, which are confused when copied from a board.
_CODE_ALPHABET = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"


class Role(StrEnum):
    INSTRUCTOR = "instructor"
    ASSISTANT = "assistant"
    STUDENT = "student"
    DROPPED = "dropped"  # A student who left. Their work stays, and they can be restored.


STAFF = (Role.INSTRUCTOR, Role.ASSISTANT)


def new_join_code() -> str:
    return "".join(secrets.choice(_CODE_ALPHABET) for _ in range(10))


class Course(Model):
    __tablename__ = "courses"

    id: Mapped[Id]
    title: Mapped[str]
    time_zone: Mapped[str]
    join_code: Mapped[str] = mapped_column(unique=True, default=new_join_code)
    takes_code: Mapped[bool] = mapped_column(default=True, server_default=true())
    # An archived course takes no more answers and no more people.
    archived_at: Mapped[datetime | None]
    created_at: Mapped[CreatedAt]

    @property
    def is_archived(self) -> bool:
        return self.archived_at is not None


class Member(Model):
    __tablename__ = "members"
    __table_args__ = (UniqueConstraint("course_id", "user_id"),)

    id: Mapped[Id]
    course_id: Mapped[int] = mapped_column(ForeignKey("courses.id"))
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"), index=True)
    role: Mapped[Role]
    section: Mapped[str | None]
    student_id: Mapped[str | None]
    # What the course's roster calls them, when their account has another login.
    roster_login: Mapped[str | None]
    # Of the usual time, in exams and under time limits.
    time_percent: Mapped[int] = mapped_column(default=100, server_default="100")
    # The same person's other account, which took this enrolment's work. As a second foreign key to users
    # it would make every join of the two tables ambiguous.
    merged_into_id: Mapped[int | None]
    created_at: Mapped[CreatedAt]

    course: Mapped[Course] = relationship(lazy="joined", innerjoin=True)
    user: Mapped[User] = relationship()

    @validates("role")
    def _forget_merge(self, _name: str, role: Role) -> Role:
        """Whoever is restored stands for themselves again."""
        if role is not Role.DROPPED:
            self.merged_into_id = None
        return role

    @property
    def is_staff(self) -> bool:
        return self.role in STAFF

    @property
    def is_instructor(self) -> bool:
        return self.role is Role.INSTRUCTOR
