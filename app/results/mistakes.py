"""Who made one mistake on a problem, and in which answers."""

import re
from dataclasses import dataclass

from sqlalchemy import select

from app.accounts.models import User
from app.courses.models import STAFF, Member
from app.homework.models import Exercise, Grade, Miss, Submission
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


def who_made(user: User, item_id: int, code: str, section: str | None = None) -> list[Maker]:
    """By name, over all attempts, as the ranking counts them."""
    item = get_item(user, item_id, *STAFF)
    if not re.fullmatch(r"[a-z0-9-]{1,60}", code):
        raise NotFound
    query = (
        select(User.id, User.name, Exercise.is_solved, Submission.id, Miss.field)
        .select_from(Exercise)
        .join(User, User.id == Exercise.user_id)
        .join(Member, Member.user_id == User.id)
        .join(Submission, Submission.exercise_id == Exercise.id)
        .join(Grade, (Grade.submission_id == Submission.id) & Grade.is_current)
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
