from datetime import datetime
from enum import StrEnum
from fractions import Fraction
from typing import Any

from sqlalchemy import JSON, ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.accounts.models import User
from app.bank.models import PolicyVersion
from app.homework.models import Assignment, Exercise, Item
from app.language import Text
from app.problems import Policy, load_policy
from app.results.course_grade.arithmetic import Category
from app.web.models import CreatedAt, Id, Model, now


class Override(Model):
    """A score set by hand, or its removal. Never changed, so the rows are the audit trail."""

    __tablename__ = "overrides"

    id: Mapped[Id]
    exercise_id: Mapped[int] = mapped_column(ForeignKey("exercises.id"), index=True)
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    is_removal: Mapped[bool]
    # In points, as the problem was worth then. None is no score.
    before: Mapped[Fraction | None]
    after: Mapped[Fraction | None]
    reason: Mapped[str]
    made_by_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    created_at: Mapped[CreatedAt]

    exercise: Mapped[Exercise] = relationship(lazy="joined", innerjoin=True)
    student: Mapped[User] = relationship(foreign_keys=user_id, lazy="joined", innerjoin=True)
    made_by: Mapped[User] = relationship(foreign_keys=made_by_id, lazy="joined", innerjoin=True)


class Stage(StrEnum):
    PREVIEWING = "previewing"
    PREVIEWED = "previewed"
    APPLYING = "applying"
    APPLIED = "applied"
    SUPERSEDED = "superseded"  # A preview that a later one replaced.
    FAILED = "failed"  # It waits to be tried again or cancelled.
    CANCELLED = "cancelled"


RUNNING = (Stage.PREVIEWING, Stage.APPLYING)


class Regrade(Model):
    """Marking all the attempts at one item again: first as a preview, then in earnest."""

    __tablename__ = "regrades"

    id: Mapped[Id]
    item_id: Mapped[int] = mapped_column(ForeignKey("items.id"), index=True)
    revision_id: Mapped[int] = mapped_column(ForeignKey("revisions.id"))
    stage: Mapped[Stage] = mapped_column(default=Stage.PREVIEWING)
    old_grading: Mapped[dict[str, Any]]
    new_grading: Mapped[dict[str, Any]]
    recomputes_keys: Mapped[bool]
    # English and Spanish pairs: the known mistakes that the new policy would accept.
    passing: Mapped[list[list[Any]]] = mapped_column(JSON)
    # Why no fair variant can be drawn under the new policy, if none can.
    unfairness: Mapped[Text | None]
    # When a process last worked on it. None while it waits for one.
    advanced_at: Mapped[datetime | None] = mapped_column(default=now)
    # Since its last good batch.
    failures: Mapped[int] = mapped_column(default=0, server_default="0")
    # The rest is set when it is applied.
    may_lower: Mapped[bool] = mapped_column(default=False)
    reason: Mapped[str | None]
    applied_by_id: Mapped[int | None] = mapped_column(ForeignKey("users.id"))
    applied_at: Mapped[datetime | None]
    policy_version_id: Mapped[int | None] = mapped_column(ForeignKey("policy_versions.id"))

    item: Mapped[Item] = relationship(lazy="joined", innerjoin=True)
    applied_by: Mapped[User | None] = relationship(lazy="joined")
    policy_version: Mapped[PolicyVersion | None] = relationship()

    @property
    def policy(self) -> Policy:
        return load_policy(self.new_grading)

    @property
    def passing_mistakes(self) -> list[Text]:
        return [Text.restored(pair) for pair in self.passing]

    @property
    def is_running(self) -> bool:
        return self.stage in RUNNING


class Outcome(StrEnum):
    RISES = "rises"
    FALLS = "falls"
    SPARED = "spared"  # It would have fallen.
    OVERRIDDEN = "overridden"
    UNCHANGED = "unchanged"


class Move(Model):
    """What a regrade does to one exercise. Those without one are still to do, by any process."""

    __tablename__ = "regrade_moves"

    regrade_id: Mapped[int] = mapped_column(ForeignKey("regrades.id"), primary_key=True)
    exercise_id: Mapped[int] = mapped_column(ForeignKey("exercises.id"), primary_key=True)
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    outcome: Mapped[Outcome]
    # What the attempts earn, in points, whether or not the score is overridden or spared.
    before: Mapped[Fraction | None]
    after: Mapped[Fraction | None]
    # An answer that was diagnosed as a mistake is now correct.
    passes_mistake: Mapped[bool]
    # Only where it was replaced.
    old_key: Mapped[dict[str, Any] | None] = mapped_column(JSON(none_as_null=True))
    # Its givens no longer have an answer, so it keeps its key.
    is_unsolvable: Mapped[bool]

    student: Mapped[User] = relationship(lazy="joined", innerjoin=True)


class Confirmation(Model):
    """A grade that a preview marked again and found the same, which applying need not do a second time."""

    __tablename__ = "regrade_confirmations"

    grade_id: Mapped[int] = mapped_column(ForeignKey("grades.id", ondelete="CASCADE"), primary_key=True)
    regrade_id: Mapped[int] = mapped_column(ForeignKey("regrades.id"), primary_key=True)
    created_at: Mapped[CreatedAt]


class Scheme(Model):
    """How the course grade is made up. The latest holds, and the others are the audit trail."""

    __tablename__ = "grade_schemes"

    id: Mapped[Id]
    course_id: Mapped[int] = mapped_column(ForeignKey("courses.id"), index=True)
    # Each has the fields of a Category, with its weight as text.
    categories: Mapped[list[dict[str, Any]]] = mapped_column(JSON)
    surveys_are_extra: Mapped[bool]
    # How many course grades it moved.
    rises: Mapped[int] = mapped_column(default=0)
    falls: Mapped[int] = mapped_column(default=0)
    made_by_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    created_at: Mapped[CreatedAt]

    made_by: Mapped[User] = relationship(lazy="joined", innerjoin=True)

    @property
    def named(self) -> list[Category]:
        return [Category(**each | {"weight": Fraction(each["weight"])}) for each in self.categories]


class Excusal(Model):
    """Takes an assignment out of one student's course grade, or puts it back. The latest holds."""

    __tablename__ = "excusals"

    id: Mapped[Id]
    assignment_id: Mapped[int] = mapped_column(ForeignKey("assignments.id"), index=True)
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    is_excused: Mapped[bool]
    reason: Mapped[str]
    made_by_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    created_at: Mapped[CreatedAt]

    assignment: Mapped[Assignment] = relationship(lazy="selectin")
    student: Mapped[User] = relationship(foreign_keys=user_id, lazy="joined", innerjoin=True)
    made_by: Mapped[User] = relationship(foreign_keys=made_by_id, lazy="joined", innerjoin=True)


class Comment(Model):
    """What the staff say to one student about one assignment."""

    __tablename__ = "comments"

    assignment_id: Mapped[int] = mapped_column(ForeignKey("assignments.id"), primary_key=True)
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"), primary_key=True)
    text: Mapped[str]
    made_by_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    created_at: Mapped[CreatedAt]

    made_by: Mapped[User] = relationship(foreign_keys=made_by_id, lazy="joined", innerjoin=True)
