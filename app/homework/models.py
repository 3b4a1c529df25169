import json
from collections.abc import Mapping
from datetime import datetime
from enum import StrEnum
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import groupby
from typing import TYPE_CHECKING, Any

from sqlalchemy import (
    JSON,
    BigInteger,
    ForeignKey,
    Index,
    String,
    UniqueConstraint,
    false,
    text,
)
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.accounts.models import User
from app.bank.models import PolicyVersion, Revision, problem_of
from app.homework.dates import Dates, DatesBySection
from app.homework.verdicts import unpacked
from app.language import Language
from app.problems import Problem, Status, Variant, Verdict
from app.web.models import CreatedAt, Id, Model


class State(StrEnum):
    """The instructor's own switch, which outranks the dates."""

    DRAFT = "draft"
    OPEN = "open"  # Opens and closes by its dates.
    CLOSED = "closed"
    RELEASED = "released"  # Closed, and students see the solutions.


class Mode(StrEnum):
    HOMEWORK = "homework"
    EXAM = "exam"


class Counts(StrEnum):
    BEST = "best"
    LAST = "last"


class Solutions(StrEnum):
    MANUAL = "manual"
    AFTER_CLOSING = "after-closing"
    WHEN_FINISHED = "when-finished"


class Assignment(Model):
    __tablename__ = "assignments"

    id: Mapped[Id]
    course_id: Mapped[int] = mapped_column(ForeignKey("courses.id"), index=True)
    title: Mapped[str]
    attempt_limit: Mapped[int | None]
    state: Mapped[State] = mapped_column(default=State.OPEN)
    mode: Mapped[Mode] = mapped_column(default=Mode.HOMEWORK)
    counts: Mapped[Counts] = mapped_column(default=Counts.BEST)
    solutions: Mapped[Solutions] = mapped_column(default=Solutions.MANUAL)
    opens_at: Mapped[datetime | None]
    due_at: Mapped[datetime | None]
    closes_at: Mapped[datetime | None]
    section_dates: Mapped[Mapping[str, Dates]] = mapped_column(
        DatesBySection, default=dict, server_default="{}"
    )
    time_limit_minutes: Mapped[int | None]
    instructions: Mapped[str] = mapped_column(default="", server_default="")
    # The first release kept `extended_until` here, where it could go stale. Nothing reads it.
    _stored_extended_until: Mapped[datetime | None] = mapped_column("extended_until")
    # These two are percentages of an attempt's score.
    late_penalty: Mapped[Fraction] = mapped_column(default=Fraction(0))
    hint_cost: Mapped[Fraction] = mapped_column(default=Fraction(0))
    late_penalty_is_daily: Mapped[bool] = mapped_column(default=False)
    closes_lab: Mapped[bool] = mapped_column(default=False)
    lab_withholds: Mapped[bool] = mapped_column(default=False, server_default=false())
    # Its part in the course grade. Without a category it goes to the one that takes its mode.
    category: Mapped[str | None]
    is_extra_credit: Mapped[bool] = mapped_column(default=False, server_default=false())
    created_at: Mapped[CreatedAt]

    items_ever: Mapped[list["Item"]] = relationship(back_populates="assignment", order_by="Item.position")

    if TYPE_CHECKING:  # SQL works these out, in derived.py.
        extended_until: datetime | None
        most_time_percent: int
        most_extra_minutes: int
        is_archived: bool

    @property
    def items(self) -> list["Item"]:
        """The items that were not removed, in order, with every problem of each pool."""
        kept = (item for item in self.items_ever if not item.is_removed)
        return sorted(kept, key=lambda item: (item.position, item.id or 0))

    @property
    def places(self) -> list[list["Item"]]:
        """The items grouped by position. A student gets one item from each group."""
        return [list(place) for _, place in groupby(self.items, key=lambda item: item.position)]

    @property
    def points(self) -> Fraction:
        return sum((place[0].points for place in self.places), Fraction(0))

    @property
    def is_exam(self) -> bool:
        return self.mode is Mode.EXAM

    @property
    def is_timed(self) -> bool:
        return self.is_exam or self.time_limit_minutes is not None

    @property
    def all_dates(self) -> list[Dates]:
        return [self.dates_of(section) for section in (None, *self.section_dates)]

    def dates_of(self, section: str | None) -> Dates:
        usual = Dates(self.opens_at, self.due_at, self.closes_at)
        own = self.section_dates.get(section) if section else None
        return own.over(usual) if own else usual


class Item(Model):
    """A problem in an assignment, held at one revision so that the whole class is asked the same."""

    __tablename__ = "items"

    id: Mapped[Id]
    assignment_id: Mapped[int] = mapped_column(ForeignKey("assignments.id"), index=True)
    position: Mapped[int]
    points: Mapped[Fraction]
    # Items with the same name here share a position and their points.
    pool: Mapped[str | None]
    revision_id: Mapped[int] = mapped_column(ForeignKey("revisions.id"))
    # Variants are drawn under this policy, and marked under it too until a regrade sets the next column.
    policy_version_id: Mapped[int] = mapped_column(ForeignKey("policy_versions.id"))
    regraded_policy_version_id: Mapped[int | None] = mapped_column(ForeignKey("policy_versions.id"))
    # It keeps its students' work, which counts again if it is put back.
    is_removed: Mapped[bool] = mapped_column(default=False)

    assignment: Mapped[Assignment] = relationship(back_populates="items_ever", lazy="joined")
    revision: Mapped[Revision] = relationship()
    policy_version: Mapped[PolicyVersion] = relationship(foreign_keys=policy_version_id)

    @property
    def problem(self) -> Problem:
        return problem_of(self.revision, self.policy_version)

    @property
    def place(self) -> list["Item"]:
        """The items at this one's position: its pool, or itself alone."""
        return [each for each in self.assignment.items if each.position == self.position]


class Sitting(Model):
    """One student's dealings with one assignment."""

    __tablename__ = "sittings"

    assignment_id: Mapped[int] = mapped_column(ForeignKey("assignments.id"), primary_key=True)
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"), primary_key=True)
    # When they first saw a question. Printing their paper does not count.
    started_at: Mapped[datetime | None]
    # These two are set together, when the member's own change too late for this assignment.
    section: Mapped[str | None]
    time_percent: Mapped[int | None]


class Extension(Model):
    """More time or attempts for one student. A change ends it and adds another, so the history stays."""

    __tablename__ = "extensions"
    __table_args__ = (
        Index(
            "uq_extensions_current",
            "assignment_id",
            "user_id",
            unique=True,
            sqlite_where=text("ended_at IS NULL"),
            postgresql_where=text("ended_at IS NULL"),
        ),
    )

    id: Mapped[Id]
    assignment_id: Mapped[int] = mapped_column(ForeignKey("assignments.id"), index=True)
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    due_at: Mapped[datetime | None]
    closes_at: Mapped[datetime | None]
    extra_attempts: Mapped[int] = mapped_column(default=0)
    extra_minutes: Mapped[int] = mapped_column(default=0, server_default="0")
    restarts_clock: Mapped[bool] = mapped_column(default=False, server_default=false())
    reason: Mapped[str]
    granted_by_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    created_at: Mapped[CreatedAt]
    ended_by_id: Mapped[int | None] = mapped_column(ForeignKey("users.id"))
    ended_at: Mapped[datetime | None]

    student: Mapped[User] = relationship(foreign_keys=user_id)
    granted_by: Mapped[User] = relationship(foreign_keys=granted_by_id)
    ended_by: Mapped[User | None] = relationship(foreign_keys=ended_by_id)

    @property
    def until(self) -> datetime | None:
        return self.closes_at or self.due_at


class Exercise(Model):
    """One person's variant of a problem. Without an item it is practice, and counts towards no grade."""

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
    # How far rounding can move each answer, where the policy that issued it measured that.
    tolerances: Mapped[dict[str, Any] | None] = mapped_column(JSON(none_as_null=True))
    # These four sum up its submissions and hints, so that a gradebook reads one row for each exercise.
    attempts_used: Mapped[int] = mapped_column(default=0)
    hints_used: Mapped[int] = mapped_column(default=0)
    score: Mapped[Fraction | None]
    # The attempt that counts is wholly right, whatever its penalties.
    is_solved: Mapped[bool] = mapped_column(default=False)
    # An instructor's score, which takes the place of the computed one.
    override: Mapped[Fraction | None]
    # Practice only: its owner asked to see the solution.
    is_given_up: Mapped[bool] = mapped_column(default=False)
    # Its owner has had its key before them, which matters if it opens again.
    is_key_seen: Mapped[bool] = mapped_column(default=False, server_default=false())
    # Rises with everything that bears on the next attempt, which is stored only if it has not.
    version: Mapped[int] = mapped_column(default=0)
    created_at: Mapped[CreatedAt]

    item: Mapped[Item | None] = relationship(lazy="joined")
    revision: Mapped[Revision] = relationship(lazy="joined", innerjoin=True)
    policy_version: Mapped[PolicyVersion] = relationship(lazy="joined", innerjoin=True)

    @property
    def problem(self) -> Problem:
        return problem_of(self.revision, self.policy_version)

    @cached_property
    def variant(self) -> Variant:
        return _variant(self.problem, json.dumps([self.givens, self.key, self.tolerances]))


@lru_cache(maxsize=256)
def _variant(problem: Problem, stored: str) -> Variant:
    """What a variant works out serves its later requests. It is found by its content, so is never stale."""
    return Variant(problem, *json.loads(stored))


class HintUse(Model):
    __tablename__ = "hint_uses"

    exercise_id: Mapped[int] = mapped_column(ForeignKey("exercises.id"), primary_key=True)
    step: Mapped[str] = mapped_column(primary_key=True)
    level: Mapped[int] = mapped_column(primary_key=True)
    created_at: Mapped[CreatedAt]


class Submission(Model):
    """What was typed, exactly. Never changed."""

    __tablename__ = "submissions"
    __table_args__ = (
        UniqueConstraint("exercise_id", "attempt"),
        UniqueConstraint("exercise_id", "idempotency_key"),
        Index(None, "exercise_id", "fingerprint"),
    )

    id: Mapped[Id]
    exercise_id: Mapped[int] = mapped_column(ForeignKey("exercises.id"))
    attempt: Mapped[int]
    idempotency_key: Mapped[str | None]
    answers: Mapped[dict[str, Any]]
    # Of the answers as they were read, by which a repeat is found.
    fingerprint: Mapped[str]
    # It decides how "23.510" is read, so a regrade needs it.
    language: Mapped[Language] = mapped_column(String(8))
    # Those taken before it. Later ones cost it nothing.
    hints_used: Mapped[int] = mapped_column(default=0)
    # When the request arrived.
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
    # Before any penalty.
    score: Mapped[Fraction]
    verdicts: Mapped[dict[str, Any]]
    is_current: Mapped[bool] = mapped_column(default=True)
    created_at: Mapped[CreatedAt]

    @cached_property
    def fields(self) -> Mapping[str, Verdict]:
        return unpacked(self.verdicts)


class Miss(Model):
    """A row for each field that is not correct, so that SQL can count by field, status and diagnosis."""

    __tablename__ = "misses"

    grade_id: Mapped[int] = mapped_column(ForeignKey("grades.id"), primary_key=True)
    field: Mapped[str] = mapped_column(primary_key=True)
    status: Mapped[Status] = mapped_column(String)
    diagnosis: Mapped[str | None]
