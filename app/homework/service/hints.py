"""Giving hints, and recording their use."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from markupsafe import Markup
from sqlalchemy import func, select

from app import problems
from app.accounts.models import User
from app.homework.access import Access
from app.homework.arrival import arrived_at
from app.homework.models import Exercise, HintUse
from app.homework.service.permissions import get_access
from app.language import Language, phrase
from app.web.database import db, transaction
from app.web.errors import Conflict

_IN_ORDER = phrase("Take hint {level} of this step first.")
_DEARER = phrase(
    "A hint now costs {cost}% of the score, more than this page said. None was taken: ask again if you "
    "still want it."
)


@dataclass(frozen=True)
class Hint:
    step: str
    level: int
    html: Markup


def take_hint(
    user: User,
    exercise_id: int,
    step: str,
    level: int,
    answers: Mapping[str, Any],
    language: Language,
    cost_seen: Fraction | None = None,
) -> Hint:
    """Asking again for a hint already taken is free, and works it with the present `answers`."""
    access = get_access(user, exercise_id)
    exercise = access.exercise
    if not access.shows_marks and (refusal := access.hint_refusal):
        raise refusal
    hint = Hint(step, level, problems.hint(exercise.variant, step, level, language, answers))
    with transaction():
        db.session.refresh(exercise, ["attempts_used", "hints_used", "version"], with_for_update=True)
        taken = levels_taken(exercise).get(step, 0)
        if level <= taken:
            return hint
        if refusal := access.hint_refusal:
            raise refusal
        if level > taken + 1:
            raise Conflict(_IN_ORDER.format(level=taken + 1), "hint-order")
        if cost_seen is not None and access.hint_cost > cost_seen:
            raise Conflict(_DEARER.format(cost=float(access.hint_cost)), "stale")
        db.session.add(HintUse(exercise_id=exercise.id, step=step, level=level, created_at=arrived_at()))
        exercise.hints_used += 1
        exercise.version += 1
    return hint


def hints_taken(access: Access, answers: Mapping[str, Any], language: Language) -> list[Hint]:
    if not (access.shows_marks and access.exercise.hints_used):
        return []
    variant = access.exercise.variant
    taken = levels_taken(access.exercise)
    return [
        Hint(step, level, problems.hint(variant, step, level, language, answers))
        for step, levels in problems.hint_levels(variant).items()
        for level in range(1, min(levels, taken.get(step, 0)) + 1)
    ]


def levels_taken(exercise: Exercise) -> dict[str, int]:
    """The highest level of hint taken, by step."""
    query = select(HintUse.step, func.max(HintUse.level)).filter_by(exercise_id=exercise.id)
    return dict(db.session.execute(query.group_by(HintUse.step)).all())
