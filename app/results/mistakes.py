"""Who made one mistake on a problem, and in which answers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import select

from app.accounts.models import User
from app.courses.models import STAFF, Member
from app.homework.attempts import seen
from app.homework.models import Exercise, Grade, Miss, Submission
from app.homework.review import Review
from app.language import Text, join
from app.results.scope import get_item, is_student
from app.web.database import db
from app.web.errors import NotFound


@dataclass(frozen=True)
class Maker:
    user_id: int
    name: str
    is_solved: bool
    attempt_id: int  # Their first with the mistake.
    fields: list[str]


@dataclass(frozen=True)
class Example:
    """One attempt with the mistake, which says nothing of whose it is."""

    review: Review
    field: str

    @property
    def typed(self) -> str:
        return self.review.attempts[0].answers.get(self.field, "")

    @property
    def explanation(self) -> Text:
        verdict = self.review.last_verdicts[self.field]
        missed = [each.message for each in verdict.requirements if each.message and not each.is_met]
        return join(" ", missed) if missed else verdict.message

    @property
    def key(self) -> str:
        return self.review.key[self.field]


def example_among(makers: Sequence[Maker], code: str, number: int = 0) -> Example | None:
    """Examples are numbered in the order of their arrival, so none can be matched to the list of names."""
    if not makers:
        return None
    attempt_ids = sorted(maker.attempt_id for maker in makers)
    submission = db.session.get_one(Submission, attempt_ids[number % len(makers)])
    attempt, exercise = seen(submission, None, True), db.session.get_one(Exercise, submission.exercise_id)
    field = next((name for name, verdict in attempt.verdicts.items() if verdict.diagnosis == code), None)
    return Example(Review(exercise, [attempt], shows_key=True), field) if field else None


def who_made(user: User, item_id: int, code: str, section: str | None = None) -> list[Maker]:
    """Lists by name the students who made the mistake in any attempt, as the ranking counts them."""
    item = get_item(user, item_id, *STAFF)
    if not re.fullmatch(r"[a-z0-9-]{1,60}", code):
        raise NotFound
    query = (
        select(User.id, User.name, Exercise.is_solved, Submission.id, Miss.field)
        .select_from(Exercise)
        .join(User, User.id == Exercise.user_id)
        .join(Member, Member.user_id == User.id)
        .join(Submission, Submission.exercise_id == Exercise.id)
        .join(Submission.grade)
        .join(Miss, Miss.grade_id == Grade.id)
        .where(Exercise.item_id == item.id, Miss.diagnosis == code)
        .where(is_student(item.assignment.course_id, section))
        .order_by(User.name, User.id, Submission.attempt, Miss.field)
    )
    makers: dict[int, Maker] = {}
    for user_id, name, is_solved, attempt_id, field in db.session.execute(query):
        maker = makers.setdefault(user_id, Maker(user_id, name, is_solved, attempt_id, []))
        if field not in maker.fields:
            maker.fields.append(field)
    return list(makers.values())
