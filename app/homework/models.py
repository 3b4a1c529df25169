from collections.abc import Mapping
from enum import StrEnum
from fractions import Fraction
from functools import cached_property
from typing import Any

from sqlalchemy import BigInteger, ForeignKey, Index, String, UniqueConstraint, text
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.bank.models import PolicyVersion, Revision, problem_of
from app.language import Language, Text
from app.problems import Problem, Status, Variant
from app.web.models import CreatedAt, Id, JsonScalar, Model


class State(StrEnum):
    OPEN = "open"
    CLOSED = "closed"
    RELEASED = "released"  # Closed, and students see the key.


class Assignment(Model):
    __tablename__ = "assignments"

    id: Mapped[Id]
    course_id: Mapped[int] = mapped_column(ForeignKey("courses.id"), index=True)
    title: Mapped[str]
    attempt_limit: Mapped[int | None]
    state: Mapped[State] = mapped_column(default=State.OPEN)
    created_at: Mapped[CreatedAt]

    items: Mapped[list["Item"]] = relationship(back_populates="assignment", order_by="Item.position")

    @property
    def points(self) -> Fraction:
        return sum((item.points for item in self.items), Fraction(0))


class Item(Model):
    """A problem in an assignment, held at one revision so that the whole class is asked the same."""

    __tablename__ = "items"

    id: Mapped[Id]
    assignment_id: Mapped[int] = mapped_column(ForeignKey("assignments.id"), index=True)
    position: Mapped[int]
    points: Mapped[Fraction]
    revision_id: Mapped[int] = mapped_column(ForeignKey("revisions.id"))
    policy_version_id: Mapped[int] = mapped_column(ForeignKey("policy_versions.id"))

    assignment: Mapped[Assignment] = relationship(back_populates="items", lazy="joined")
    revision: Mapped[Revision] = relationship()
    policy_version: Mapped[PolicyVersion] = relationship()

    @property
    def problem(self) -> Problem:
        return problem_of(self.revision, self.policy_version)


class Exercise(Model):
    """One person's variant of a problem. Without an item it counts towards no grade."""

    __tablename__ = "exercises"
    __table_args__ = (UniqueConstraint("item_id", "user_id"),)

    id: Mapped[Id]
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"), index=True)
    item_id: Mapped[int | None] = mapped_column(ForeignKey("items.id"))
    revision_id: Mapped[int] = mapped_column(ForeignKey("revisions.id"))
    policy_version_id: Mapped[int] = mapped_column(ForeignKey("policy_versions.id"))
    # Never shown: `linkwork generate` would turn it into the key.
    seed: Mapped[int] = mapped_column(BigInteger)
    givens: Mapped[dict[str, Any]]
    key: Mapped[dict[str, Any]]
    # These two sum up the submissions, so that a gradebook reads one row for each exercise.
    attempts_used: Mapped[int] = mapped_column(default=0)
    score: Mapped[Fraction | None]
    created_at: Mapped[CreatedAt]

    item: Mapped[Item | None] = relationship(lazy="joined")
    revision: Mapped[Revision] = relationship(lazy="joined", innerjoin=True)
    policy_version: Mapped[PolicyVersion] = relationship(lazy="joined", innerjoin=True)

    @cached_property
    def variant(self) -> Variant:
        return Variant(problem_of(self.revision, self.policy_version), self.givens, self.key)

    @property
    def is_closed(self) -> bool:
        return self.item is not None and self.item.assignment.state is not State.OPEN

    @property
    def is_released(self) -> bool:
        return self.item is not None and self.item.assignment.state is State.RELEASED

    @property
    def attempts_left(self) -> int | None:
        limit = self.item.assignment.attempt_limit if self.item else None
        return None if limit is None else max(0, limit - self.attempts_used)


class Submission(Model):
    """What was typed, exactly. Never changed."""

    __tablename__ = "submissions"
    __table_args__ = (
        UniqueConstraint("exercise_id", "attempt"),
        UniqueConstraint("exercise_id", "idempotency_key"),
    )

    id: Mapped[Id]
    exercise_id: Mapped[int] = mapped_column(ForeignKey("exercises.id"))
    attempt: Mapped[int]
    idempotency_key: Mapped[str | None]
    answers: Mapped[dict[str, Any]]
    # It decides how "23.510" is read, so a regrade needs it.
    language: Mapped[Language] = mapped_column(String(8))
    created_at: Mapped[CreatedAt]

    grade: Mapped["Grade"] = relationship(
        primaryjoin="and_(Grade.submission_id == Submission.id, Grade.is_current)", lazy="joined"
    )


class Grade(Model):
    """A submission marked under one policy. To regrade, add another and make it the current one."""

    __tablename__ = "grades"
    __table_args__ = (
        Index(
            "uq_grades_current",
            "submission_id",
            unique=True,
            sqlite_where=text("is_current = 1"),
            postgresql_where=text("is_current"),
        ),
    )

    id: Mapped[Id]
    submission_id: Mapped[int] = mapped_column(ForeignKey("submissions.id"), index=True)
    policy_version_id: Mapped[int] = mapped_column(ForeignKey("policy_versions.id"))
    score: Mapped[Fraction]
    is_current: Mapped[bool] = mapped_column(default=True)
    created_at: Mapped[CreatedAt]

    verdicts: Mapped[list["Verdict"]] = relationship(order_by="Verdict.position")

    @property
    def fields(self) -> Mapping[str, "Verdict"]:
        return {verdict.field: verdict for verdict in self.verdicts}


class Verdict(Model):
    """A row for each field, so that SQL can count by field, status and diagnosis."""

    __tablename__ = "verdicts"

    grade_id: Mapped[int] = mapped_column(ForeignKey("grades.id"), primary_key=True)
    position: Mapped[int] = mapped_column(primary_key=True)
    field: Mapped[str]
    status: Mapped[Status] = mapped_column(String)
    diagnosis: Mapped[str | None]
    credit: Mapped[Fraction]
    value: Mapped[float | str | None] = mapped_column(JsonScalar)
    echo: Mapped[Text | None]
    message: Mapped[Text]
