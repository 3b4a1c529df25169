"""One batch of a regrade: marked without any lock, then stored in one short transaction."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from sqlalchemy import ColumnElement, exists, func, insert, select, update

from app.bank.local_policies import marked_by
from app.bank.models import PolicyVersion, problem_of
from app.homework.models import Exercise, Grade, Submission
from app.homework.service.permissions import terms_by_student
from app.homework.service.scores import rescore, store_grade
from app.problems import load_policy
from app.results.models import Move, Regrade, Stage
from app.results.regrading.marking import Remarking
from app.results.scope import lock_grades
from app.web.database import db, transaction
from app.web.models import now

MOST_EXERCISES = 40
# An exercise is never split, so one with more attempts than this is a batch of its own.
MOST_ATTEMPTS = 80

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
        db.session.refresh(regrade)
        if regrade.stage is stage:
            _store(regrade, _still_current(regrade, batch))
            regrade.advanced_at, regrade.failures = now(), 0
            if not batch and not db.session.scalar(select(exists().where(*_pending(regrade)))):
                regrade.stage = _NEXT_STAGE[stage]
    return regrade.is_running


def _pending(regrade: Regrade) -> tuple[ColumnElement[bool], ...]:
    done = select(Move.exercise_id).where(Move.regrade_id == regrade.id, Move.exercise_id == Exercise.id)
    return Exercise.item_id == regrade.item_id, ~done.exists()


def _next_exercises(regrade: Regrade) -> list[Exercise]:
    """On from the last student done, which spares a search from the start. Then any left behind."""
    last = db.session.scalar(select(func.max(Move.user_id)).filter_by(regrade_id=regrade.id)) or 0
    query = select(Exercise).where(*_pending(regrade)).order_by(Exercise.user_id).limit(MOST_EXERCISES)
    found = db.session.scalars(query.where(Exercise.user_id > last)).all() or db.session.scalars(query).all()
    exercises: list[Exercise] = []
    for exercise in found:
        if exercises and sum(each.attempts_used for each in (*exercises, exercise)) > MOST_ATTEMPTS:
            break
        exercises.append(exercise)
    return exercises


def _marked(regrade: Regrade) -> list[Remarking]:
    exercises = _next_exercises(regrade)
    submissions = defaultdict(list)
    theirs = Submission.exercise_id.in_([exercise.id for exercise in exercises])
    for submission in db.session.scalars(select(Submission).where(theirs).order_by(Submission.attempt)):
        submissions[submission.exercise_id].append(submission)
    policy = regrade.policy
    posed = {revision: marked_by(revision, policy) for revision in {each.revision for each in exercises}}
    used = {each.grade.policy_version_id for own in submissions.values() for each in own}
    options = regrade.recomputes_keys, regrade.may_lower, _reweighed(regrade, used)
    return [Remarking(each, submissions[each.id], posed[each.revision], *options) for each in exercises]


def _reweighed(regrade: Regrade, version_ids: set[int]) -> set[int]:
    """Finding the causes of mistakes is most of the work of marking, and new weights change no cause."""
    new = regrade.policy
    if regrade.recomputes_keys or load_policy(regrade.old_grading).weights == new.weights:
        return set()
    versions = db.session.scalars(select(PolicyVersion).where(PolicyVersion.id.in_(version_ids)))
    old = {each.id: problem_of(regrade.item.revision, each).policy for each in versions}
    return {each for each, policy in old.items() if replace(policy, weights=new.weights) == new}


def _still_current(regrade: Regrade, batch: Sequence[Remarking]) -> list[Remarking]:
    """Leaves for a later batch any exercise that was answered or overridden while it was being marked."""
    ours = Exercise.id.in_([each.exercise.id for each in batch])
    query = select(Exercise.id, Exercise.version).where(ours, *_pending(regrade)).order_by(Exercise.id)
    versions = {row.id: row.version for row in db.session.execute(query.with_for_update(of=Exercise))}
    return [each for each in batch if versions.get(each.exercise.id) == each.read_version]


def _store(regrade: Regrade, batch: Sequence[Remarking]) -> None:
    if not batch:
        return
    item, students = regrade.item, [each.exercise.user_id for each in batch]
    terms = terms_by_student(item.assignment, students)
    moves = [each.move(terms[each.exercise.user_id], item.points) for each in batch]
    db.session.execute(insert(Move), [move | {"regrade_id": regrade.id} for move in moves])
    if (policy_version_id := regrade.policy_version_id) is None:  # A preview.
        return
    replaced = [attempt for each in batch for attempt in each.replaced]
    outdated = Grade.id.in_([attempt.submission.grade.id for attempt in replaced])
    db.session.execute(update(Grade).where(outdated).values(is_current=False))
    for attempt in replaced:
        store_grade(attempt.submission.id, policy_version_id, attempt.grade)
    changes = [
        {
            "id": e.exercise.id,
            "key": e.key,
            "tolerances": e.tolerances,
            "policy_version_id": policy_version_id,
        }
        for e in batch
    ]
    db.session.execute(update(Exercise), changes)
    # It raises their versions too, so an attempt that is on its way is marked again under the new policy.
    rescore(item.assignment, students)
