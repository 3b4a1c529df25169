"""Students who need a word: those who are stuck, and those who have not started."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from sqlalchemy import ColumnElement, and_, false, select

from app.accounts.models import User
from app.courses.models import STAFF, Member
from app.courses.service import members_by_name
from app.homework.models import Assignment, Exercise
from app.homework.service.assignments import get_assignment
from app.results.scope import is_student
from app.web.database import count_of, db
from app.web.paging import Page, Window

STUCK_AFTER_ATTEMPTS = 3

Trouble = Literal["stuck", "not-started"]
TROUBLES: tuple[Trouble, ...] = ("stuck", "not-started")
# The end of a list's address, on a page and in the API.
TROUBLE_RULE = "<any(stuck, 'not-started'):trouble>"


@dataclass(frozen=True)
class Flagged:
    member: Member
    stuck_on: Sequence[Exercise]


@dataclass(frozen=True)
class Attention:
    count: int
    page: Page[Flagged]


def needing_attention(
    user: User, assignment_id: int, trouble: Trouble, window: Window, section: str | None = None
) -> Attention:
    assignment = get_assignment(user, assignment_id, *STAFF)
    on_it = Exercise.item_id.in_([item.id for item in assignment.items])
    is_stuck = on_it & _is_stuck(assignment)
    flagged: ColumnElement[bool]
    if trouble == "stuck":
        flagged = Member.user_id.in_(select(Exercise.user_id).where(is_stuck))
    else:
        scored = select(Exercise.id).where(
            Exercise.user_id == Member.user_id, on_it, Exercise.score.is_not(None)
        )
        flagged = ~scored.exists()
    conditions = is_student(assignment.course_id, section), flagged
    count = count_of(select(Member.id).where(*conditions))
    page = window.of(members_by_name(assignment.course_id).where(*conditions))
    listed = Exercise.user_id.in_([member.user_id for member in page.items])
    exercises = db.session.scalars(select(Exercise).where(is_stuck, listed).order_by(Exercise.item_id)).all()
    return Attention(
        count, page.map(lambda member: Flagged(member, [e for e in exercises if e.user_id == member.user_id]))
    )


def attempts_until_stuck(assignment: Assignment) -> int:
    return min(STUCK_AFTER_ATTEMPTS, assignment.attempt_limit or STUCK_AFTER_ATTEMPTS)


def _is_stuck(assignment: Assignment) -> ColumnElement[bool]:
    """An exam gives no verdicts to be stuck on, and an override shows that someone has already looked."""
    if assignment.is_exam:
        return false()
    tried = Exercise.attempts_used >= attempts_until_stuck(assignment)
    return and_(tried, ~Exercise.is_solved, Exercise.override.is_(None))
