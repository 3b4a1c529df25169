"""Who took part is in one table and what was said in another, where a survey's responses share one value."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from enum import StrEnum
from fractions import Fraction
from typing import cast

import sqlalchemy as sa
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.courses.models import Course
from app.language import Text
from app.surveys.questionnaire import Questionnaire, Response, build_questionnaire
from app.web.models import CreatedAt, Id, Model

FEWEST_RESPONSES = 5


class State(StrEnum):
    DRAFT = "draft"
    OPEN = "open"
    CLOSED = "closed"  # With too few responses: nothing is shown, and it may open again.
    FINAL = "final"  # Closed for good, with its results shown.


class StoredQuestionnaire(sa.TypeDecorator[Questionnaire]):
    """JSON as text, which SQL can compare to find the surveys that ask the same."""

    impl = sa.Text
    cache_ok = True

    def process_bind_param(self, value: Questionnaire | None, dialect: sa.Dialect) -> str | None:
        return None if value is None else json.dumps(asdict(value), sort_keys=True)

    def process_result_value(self, value: str | None, dialect: sa.Dialect) -> Questionnaire | None:
        return None if value is None else build_questionnaire(**json.loads(value))


class Survey(Model):
    __tablename__ = "surveys"

    id: Mapped[Id]
    course_id: Mapped[int] = mapped_column(sa.ForeignKey("courses.id"), index=True)
    author_id: Mapped[int] = mapped_column(sa.ForeignKey("users.id"))
    assignment_id: Mapped[int | None] = mapped_column(sa.ForeignKey("assignments.id", ondelete="SET NULL"))
    title: Mapped[str]
    questionnaire: Mapped[Questionnaire] = mapped_column(StoredQuestionnaire)
    # Goes up with each change of items, so that answers to the old ones are not filed under the new.
    revision: Mapped[int] = mapped_column(default=1)
    points: Mapped[Fraction] = mapped_column(default=Fraction(0))
    state: Mapped[State] = mapped_column(default=State.DRAFT)
    created_at: Mapped[CreatedAt]

    course: Mapped[Course] = relationship()


class Participation(Model):
    """That someone answered, with no id and no time."""

    __tablename__ = "survey_participations"
    __table_args__ = ({"sqlite_with_rowid": False},)

    survey_id: Mapped[int] = mapped_column(sa.ForeignKey("surveys.id"), primary_key=True)
    user_id: Mapped[int] = mapped_column(sa.ForeignKey("users.id"), primary_key=True)


class _Pile:
    """Responses as sorted lines of JSON: the same text in whatever order they came.

    A row for each would not do, even under a random key. Its place on disk, and on PostgreSQL its xmin,
    would match those of the participation that was written with it.
    """

    lines: Mapped[str] = mapped_column(sa.Text, default="", deferred=True)

    def add(self, responses: Iterable[Response]) -> None:
        new = [json.dumps(response, separators=(",", ":")) for response in responses]
        self.lines = "\n".join(sorted((self.lines or "").splitlines() + new))


def responses_in(lines: str) -> list[Response]:
    responses: list[Response] = json.loads("[" + lines.replace("\n", ",") + "]")
    return responses


class BallotBox(_Pile, Model):
    """Everything that the course's own students said."""

    __tablename__ = "survey_ballot_boxes"

    survey_id: Mapped[int] = mapped_column(sa.ForeignKey("surveys.id", ondelete="CASCADE"), primary_key=True)


class Import(_Pile, Model):
    """One sheet of responses that were gathered elsewhere."""

    __tablename__ = "survey_imports"

    id: Mapped[Id]
    survey_id: Mapped[int] = mapped_column(sa.ForeignKey("surveys.id", ondelete="CASCADE"), index=True)
    name: Mapped[str]
    count: Mapped[int]
    # The label of each item's column, by the item's number. None for a sheet from before they were kept.
    item_columns: Mapped[dict[str, str] | None] = mapped_column(sa.JSON)
    ignored_columns: Mapped[list[str]] = mapped_column(sa.JSON)
    created_at: Mapped[CreatedAt]

    # Said once, when the sheet is imported, and not stored.
    warnings = cast(Sequence[Text], ())
