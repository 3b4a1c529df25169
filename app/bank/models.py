import json
from functools import lru_cache

from sqlalchemy import ForeignKey, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.problems import Problem, load_problem
from app.web.models import CreatedAt, Id, Model


class Revision(Model):
    """What a problem asks. Never changed: an edit adds the next one."""

    __tablename__ = "revisions"
    __table_args__ = (UniqueConstraint("entry_id", "number"),)

    id: Mapped[Id]
    entry_id: Mapped[int] = mapped_column(ForeignKey("bank_entries.id"))
    number: Mapped[int]
    # JSON, without the grading policy. Kept as text, so that it is parsed once and not once a query.
    content: Mapped[str]
    created_at: Mapped[CreatedAt]


class PolicyVersion(Model):
    """How a problem is marked. Never changed, and numbered apart from what the problem asks."""

    __tablename__ = "policy_versions"
    __table_args__ = (UniqueConstraint("entry_id", "number"),)

    id: Mapped[Id]
    entry_id: Mapped[int] = mapped_column(ForeignKey("bank_entries.id"))
    number: Mapped[int]
    content: Mapped[str]
    created_at: Mapped[CreatedAt]


class BankEntry(Model):
    """A problem through all its edits."""

    __tablename__ = "bank_entries"

    id: Mapped[Id]
    slug: Mapped[str] = mapped_column(unique=True)
    created_at: Mapped[CreatedAt]

    revisions: Mapped[list[Revision]] = relationship(order_by=Revision.number, lazy="selectin")
    policy_versions: Mapped[list[PolicyVersion]] = relationship(
        order_by=PolicyVersion.number, lazy="selectin"
    )

    @property
    def problem(self) -> Problem:
        return problem_of(self.revisions[-1], self.policy_versions[-1])


def problem_of(revision: Revision, policy_version: PolicyVersion) -> Problem:
    return _parsed(revision.content, policy_version.content)


@lru_cache(maxsize=512)
def _parsed(revision: str, policy: str) -> Problem:
    return load_problem(json.loads(revision) | {"grading": json.loads(policy)})
