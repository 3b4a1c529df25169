"""How far a regrade has got, and whom it moves."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, case, func, select

from app.accounts.models import User
from app.bank.editor_boxes import SETTINGS
from app.courses.models import Member
from app.homework.models import Exercise
from app.problems import load_policy
from app.results.models import Move, Outcome, Regrade, Stage
from app.results.regrading.service import get_regrade
from app.results.scope import is_student
from app.web.database import count_of, db
from app.web.paging import Page, Window

_FIRST_LISTED = (Outcome.FALLS, Outcome.SPARED, Outcome.RISES, Outcome.OVERRIDDEN)


class Change(NamedTuple):
    """A change to the setting of this name, or to the weight of the field of this name."""

    name: str
    old: float
    new: float


@dataclass(frozen=True)
class Report:
    regrade: Regrade
    # Exercises, staff's included.
    done: int
    total: int
    # The rest count students.
    outcomes: dict[str, int]
    mistakes_passed: int
    keys_changed: int
    keys_unsolvable: int

    @property
    def changed_settings(self) -> list[Change]:
        old, new = asdict(load_policy(self.regrade.old_grading)), asdict(self.regrade.policy)
        return [Change(name, old[name], new[name]) for name in SETTINGS if old[name] != new[name]]

    @property
    def changed_rule(self) -> str | None:
        """The new rule for tolerances, "fixed" or "measured", if it is another."""
        problem, old = self.regrade.item.problem, load_policy(self.regrade.old_grading)
        was_measured, is_measured = problem.is_measured_by(old), problem.is_measured_by(self.regrade.policy)
        return None if was_measured == is_measured else "measured" if is_measured else "fixed"

    @property
    def changed_weights(self) -> list[Change]:
        old, new = load_policy(self.regrade.old_grading), self.regrade.policy
        names = (name for name in {**old.weights, **new.weights} if old.weight(name) != new.weight(name))
        return [Change(name, float(old.weight(name)), float(new.weight(name))) for name in names]


def report_of(regrade: Regrade) -> Report:
    """The caller has checked who is asking."""
    flags = Move.passes_mistake, Move.old_key.is_not(None), Move.is_unsolvable
    counts = (func.count(case((flag, 1))) for flag in flags)
    query = select(Move.outcome, func.count(), *counts).where(*_of_students(regrade))
    rows: Sequence[Any] = db.session.execute(query.group_by(Move.outcome)).all()
    outcomes = Counter({row[0]: row[1] for row in rows})
    done = count_of(select(Move.exercise_id).filter_by(regrade_id=regrade.id))
    issued = count_of(select(Exercise.id).filter_by(item_id=regrade.item_id))
    return Report(
        regrade,
        done,
        done if regrade.stage in (Stage.PREVIEWED, Stage.APPLIED, Stage.SUPERSEDED) else issued,
        {outcome.value: outcomes[outcome] for outcome in Outcome},
        *(sum(row[place] for row in rows) for place in (2, 3, 4)),
    )


def list_moves(user: User, regrade_id: int, window: Window) -> Page[Move]:
    """Falls first. Students whom it leaves as they were are not listed, unless by an override."""
    regrade = get_regrade(user, regrade_id)
    rank = case(*((Move.outcome == outcome, place) for place, outcome in enumerate(_FIRST_LISTED)))
    query = select(Move).join(User).where(*_of_students(regrade), Move.outcome != Outcome.UNCHANGED)
    return window.of(query.order_by(rank, User.name, User.id))


def _of_students(regrade: Regrade) -> tuple[ColumnElement[bool], ...]:
    students = select(Member.user_id).where(is_student(regrade.item.assignment.course_id))
    return Move.regrade_id == regrade.id, Move.user_id.in_(students)
