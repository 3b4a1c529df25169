import json
from dataclasses import replace
from functools import lru_cache

from sqlalchemy import ForeignKey, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.accounts.models import User
from app.language import Text
from app.problems import Problem, load_problem
from app.problems.pictures import Picture
from app.web.database import db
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
    # None where a regrade made it for one assignment.
    entry_id: Mapped[int | None] = mapped_column(ForeignKey("bank_entries.id"))
    number: Mapped[int]
    content: Mapped[str]
    created_at: Mapped[CreatedAt]


class PictureFile(Model):
    """A picture is kept once, however many revisions show it, and apart from them to keep them light."""

    __tablename__ = "picture_files"

    digest: Mapped[str] = mapped_column(primary_key=True)
    data: Mapped[bytes]


class Share(Model):
    """Lets another instructor see, assign and copy a problem, but not edit it."""

    __tablename__ = "bank_shares"

    entry_id: Mapped[int] = mapped_column(ForeignKey("bank_entries.id"), primary_key=True)
    user_id: Mapped[int] = mapped_column(
        ForeignKey("users.id", ondelete="CASCADE"), primary_key=True, index=True
    )

    user: Mapped[User] = relationship(lazy="joined", innerjoin=True)


class BankEntry(Model):
    """A problem through all its edits. One without an owner is bundled."""

    __tablename__ = "bank_entries"
    __table_args__ = (UniqueConstraint("owner_id", "file_slug"),)

    id: Mapped[Id]
    # Unique on the server, and also the slug of `problem`.
    slug: Mapped[str] = mapped_column(unique=True)
    # The slug in problem files, which is unique only within its owner's bank.
    file_slug: Mapped[str]
    owner_id: Mapped[int | None] = mapped_column(ForeignKey("users.id"))
    is_archived: Mapped[bool] = mapped_column(default=False)
    is_shared_with_all: Mapped[bool] = mapped_column(default=False)
    search_text: Mapped[str]
    created_at: Mapped[CreatedAt]

    owner: Mapped[User | None] = relationship(lazy="selectin")
    shares: Mapped[list[Share]] = relationship(cascade="all, delete-orphan", order_by=Share.user_id)
    revisions: Mapped[list[Revision]] = relationship(order_by=Revision.number, lazy="selectin")
    policy_versions: Mapped[list[PolicyVersion]] = relationship(
        order_by=PolicyVersion.number, lazy="selectin"
    )

    @property
    def problem(self) -> Problem:
        return problem_of(self.revisions[-1], self.policy_versions[-1])

    @property
    def filed_problem(self) -> Problem:
        """This is the problem as its author writes it, under the slug of their files."""
        return replace(self.problem, slug=self.file_slug)

    @property
    def version(self) -> str:
        return version_name(self.revisions[-1], self.policy_versions[-1])


def version_name(revision: Revision, policy_version: PolicyVersion) -> str:
    return f"{revision.number}.{policy_version.number}"


def problem_of(revision: Revision, policy_version: PolicyVersion) -> Problem:
    return _parsed(revision.content, policy_version.content)


@lru_cache(maxsize=512)
def _parsed(revision: str, policy_version: str) -> Problem:
    definition, policy = json.loads(revision), json.loads(policy_version)
    # A regrade may pair a revision with a later policy, which can weigh fields that it never asked.
    weights = {name: weight for name, weight in policy["weights"].items() if name in definition["ask"]}
    stored = definition.pop("pictures", {})
    # A statement stored without `typeset` is from before its dollar signs meant mathematics.
    problem = load_problem({"typeset": False} | definition | {"grading": policy | {"weights": weights}})
    pictures = {
        name: Picture(_picture_data(each["digest"]), Text(**each["alt"])) for name, each in stored.items()
    }
    return replace(problem, pictures=pictures)


@lru_cache(maxsize=32)
def _picture_data(digest: str) -> bytes:
    return db.session.get_one(PictureFile, digest).data
