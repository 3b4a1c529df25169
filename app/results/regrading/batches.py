"""One batch of a regrade: marked without any lock, then stored in one short transaction."""

from collections import defaultdict
from collections.abc import Sequence

from sqlalchemy import ColumnElement, exists, func, insert, select, update
from sqlalchemy.orm import lazyload

from app.bank.local_policies import marked_by
from app.homework.models import Exercise, Grade, Submission
from app.homework.service.permissions import terms_by_student
from app.homework.service.scores import rescore, store_grades
from app.results.models import Move, Regrade, Stage
from app.results.regrading.marking import Remarking
from app.results.regrading.shortcuts import confirm, confirmed_grades, forget_confirmed, reweighable_policies
from app.results.scope import lock_grades
from app.web.database import db, transaction
from app.web.models import now

MOST_EXERCISES = 80
# An exercise is never split, so one with more attempts than this is a batch of its own.
MOST_ATTEMPTS = 160

_NEXT_STAGE = {Stage.PREVIEWING: Stage.PREVIEWED, Stage.APPLYING: Stage.APPLIED}


def advance(regrade_id: int) -> bool:
    """Does the next batch, and says whether more is left. Several processes may do this at once."""
    db.session.expire_all()
    regrade = db.session.get_one(Regrade, regrade_id)
    if not regrade.is_running:
        return False
    stage, batch = regrade.stage, _marked(regrade)
    with transaction():
        lock_grades(regrade.item)
        db.session.refresh(regrade, ["stage", "failures"])
        if regrade.stage is stage:
            _store(regrade, _still_current(regrade, batch))
            regrade.advanced_at, regrade.failures = now(), 0
            if not batch and not db.session.scalar(select(exists().where(*_pending(regrade)))):
                regrade.stage = _NEXT_STAGE[stage]
                if regrade.stage is Stage.APPLIED:
                    forget_confirmed(regrade)
    return regrade.is_running


def _pending(regrade: Regrade) -> tuple[ColumnElement[bool], ...]:
    done = select(Move.exercise_id).where(Move.regrade_id == regrade.id, Move.exercise_id == Exercise.id)
    return Exercise.item_id == regrade.item_id, ~done.exists()


def _next_exercises(regrade: Regrade) -> list[Exercise]:
    """Goes on from the last student done, which spares a search from the start, and then looks behind."""
    last = db.session.scalar(select(func.max(Move.user_id)).filter_by(regrade_id=regrade.id)) or 0
    query = select(Exercise).where(*_pending(regrade)).order_by(Exercise.user_id).limit(MOST_EXERCISES)
    query = query.options(lazyload("*"))  # Otherwise each row brings the same item and revision along.
    found = db.session.scalars(query.where(Exercise.user_id > last)).all() or db.session.scalars(query).all()
    exercises: list[Exercise] = []
    for exercise in found:
        if exercises and sum(each.attempts_used for each in (*exercises, exercise)) > MOST_ATTEMPTS:
            break
        exercises.append(exercise)
    return exercises


def _marked(regrade: Regrade) -> list[Remarking]:
    exercises = _next_exercises(regrade)
    theirs = Submission.exercise_id.in_([exercise.id for exercise in exercises])
    attempts = db.session.scalars(select(Submission).where(theirs).order_by(Submission.attempt)).all()
    by_exercise = defaultdict(list)
    for submission in attempts:
        by_exercise[submission.exercise_id].append(submission)
    policy, grades = regrade.policy, [submission.grade for submission in attempts]
    posed = {revision: marked_by(revision, policy) for revision in {each.revision for each in exercises}}
    shortcuts = reweighable_policies(regrade, grades), confirmed_grades(regrade, grades)
    options = regrade.recomputes_keys, regrade.may_lower, *shortcuts
    return [Remarking(each, by_exercise[each.id], posed[each.revision], *options) for each in exercises]


def _still_current(regrade: Regrade, batch: Sequence[Remarking]) -> list[Remarking]:
    """Leaves for a later batch any exercise that was answered or overridden while it was being marked."""
    ours = Exercise.id.in_([each.exercise.id for each in batch])
    query = select(Exercise.id, Exercise.version).where(ours, *_pending(regrade)).order_by(Exercise.id)
    versions = {row.id: row.version for row in db.session.execute(query.with_for_update(of=Exercise))}
    return [each for each in batch if versions.get(each.exercise.id) == each.read_version]


def _store(regrade: Regrade, batch: Sequence[Remarking]) -> None:
    if not batch:
        return
    item = regrade.item
    terms = terms_by_student(item.assignment, [each.exercise.user_id for each in batch])
    moves = [each.move(terms[each.exercise.user_id], item.points) for each in batch]
    db.session.connection().execute(insert(Move).values(regrade_id=regrade.id), moves)
    if (policy_version_id := regrade.policy_version_id) is None:  # A preview.
        confirm(regrade, [it.submission.grade for each in batch for it in each.attempts if not it.differs])
        return
    _store_exercises(batch, policy_version_id)
    if replaced := [attempt for each in batch for attempt in each.replaced]:
        outdated = Grade.id.in_([attempt.submission.grade.id for attempt in replaced])
        db.session.connection().execute(update(Grade).where(outdated).values(is_current=False))
        store_grades({each.submission.id: each.packed_grade for each in replaced}, policy_version_id)
        rescore(item.assignment, [each.exercise.user_id for each in batch if each.replaced])


def _store_exercises(batch: Sequence[Remarking], policy_version_id: int) -> None:
    """Their versions rise, so an attempt that is on its way is marked again under the new policy."""
    ours = update(Exercise).where(Exercise.id.in_([each.exercise.id for each in batch]))
    db.session.connection().execute(
        ours.values(policy_version_id=policy_version_id, version=Exercise.version + 1)
    )
    for each in batch:  # The session writes only those that differ.
        each.exercise.key, each.exercise.tolerances = each.key, each.tolerances
