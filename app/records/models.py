from typing import Any

from sqlalchemy import JSON, ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.accounts.models import User
from app.web.models import CreatedAt, Id, Model


class Merge(Model):
    """One person's two enrolments made into one. It is never changed."""

    __tablename__ = "merges"

    id: Mapped[Id]
    course_id: Mapped[int] = mapped_column(ForeignKey("courses.id"), index=True)
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    duplicate_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    # For each assignment with a score: its title, the points that each enrolment had, and the result.
    lines: Mapped[list[dict[str, Any]]] = mapped_column(JSON)
    made_by_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    created_at: Mapped[CreatedAt]

    kept: Mapped[User] = relationship(foreign_keys=user_id, lazy="joined", innerjoin=True)
    duplicate: Mapped[User] = relationship(foreign_keys=duplicate_id, lazy="joined", innerjoin=True)
    made_by: Mapped[User] = relationship(foreign_keys=made_by_id, lazy="joined", innerjoin=True)
