"""What is kept beside the work: answers that were typed but not sent, and changes that moved scores."""

from datetime import datetime
from fractions import Fraction
from typing import Any

from sqlalchemy import ForeignKey, String
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.accounts.models import User
from app.homework.models import Assignment, Exercise
from app.language import Language, Text
from app.web.models import CreatedAt, Id, Model


class UnsentAnswers(Model):
    """The boxes of a timed exercise as they stood, or as they came too late."""

    __tablename__ = "unsent_answers"

    id: Mapped[Id]
    exercise_id: Mapped[int] = mapped_column(ForeignKey("exercises.id"), index=True)
    answers: Mapped[dict[str, Any]]
    language: Mapped[Language] = mapped_column(String(8))
    attempts_seen: Mapped[int]
    # None for those that will never be an attempt, and are kept for the instructor to judge.
    hand_in_at: Mapped[datetime | None] = mapped_column(index=True)
    created_at: Mapped[CreatedAt]

    exercise: Mapped[Exercise] = relationship(lazy="selectin")
    student: Mapped[User] = relationship(secondary="exercises", viewonly=True, lazy="selectin")


class ScoreMove(Model):
    __tablename__ = "score_moves"

    change_id: Mapped[int] = mapped_column(ForeignKey("score_changes.id"), primary_key=True)
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"), primary_key=True)
    # In points of the whole assignment. None is no score.
    before: Mapped[Fraction | None]
    after: Mapped[Fraction | None]

    student: Mapped[User] = relationship(lazy="joined", innerjoin=True)


class ScoreChange(Model):
    """A change of settings or of an extension that moved scores. It is never changed."""

    __tablename__ = "score_changes"

    id: Mapped[Id]
    assignment_id: Mapped[int] = mapped_column(ForeignKey("assignments.id"), index=True)
    what: Mapped[Text]
    out_of_before: Mapped[Fraction]
    out_of_after: Mapped[Fraction]
    rises: Mapped[int]
    falls: Mapped[int]
    made_by_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    created_at: Mapped[CreatedAt]

    assignment: Mapped[Assignment] = relationship(lazy="selectin")
    made_by: Mapped[User] = relationship(lazy="joined", innerjoin=True)
