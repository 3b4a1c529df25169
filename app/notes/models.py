from datetime import datetime

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.accounts.models import User
from app.homework.models import Exercise
from app.web.models import CreatedAt, Id, Model


class Note(Model):
    __tablename__ = "notes"

    id: Mapped[Id]
    course_id: Mapped[int] = mapped_column(ForeignKey("courses.id"), index=True)
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"), index=True)
    # An exercise keeps its givens for good, so this is the exact variant.
    exercise_id: Mapped[int] = mapped_column(ForeignKey("exercises.id", ondelete="CASCADE"), index=True)
    text: Mapped[str]
    created_at: Mapped[CreatedAt]
    reply: Mapped[str] = mapped_column(default="")
    resolved_at: Mapped[datetime | None]
    resolved_by_id: Mapped[int | None] = mapped_column(ForeignKey("users.id"))

    user: Mapped[User] = relationship(foreign_keys=user_id, lazy="joined", innerjoin=True)
    resolved_by: Mapped[User | None] = relationship(foreign_keys=resolved_by_id, lazy="joined")
    exercise: Mapped[Exercise] = relationship(lazy="selectin")

    @property
    def resolved(self) -> bool:
        return self.resolved_at is not None
