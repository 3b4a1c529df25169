"""The marking that a regrade can spare itself, because it would give the verdicts that are stored.

Finding the causes of mistakes is most of a regrade's work.
"""

from collections.abc import Sequence
from dataclasses import replace

from sqlalchemy import delete, insert, select

from app.bank.models import PolicyVersion, problem_of
from app.homework.models import Grade
from app.problems import load_policy
from app.results.models import Confirmation, Regrade
from app.web.database import db
from app.web.models import now

# What was confirmed before this may have been marked by another release.
_STARTED_AT = now()


def reweighable_policies(regrade: Regrade, grades: Sequence[Grade]) -> set[int]:
    """The ids of these grades' policies that differ from the regrade's in their weights alone."""
    new = regrade.policy
    if regrade.recomputes_keys or load_policy(regrade.old_grading).weights == new.weights:
        return set()
    # An attempt that was spared then still has the verdicts of its old key.
    recomputed = select(Regrade.id).filter_by(item_id=regrade.item_id, recomputes_keys=True)
    if db.session.scalar(recomputed.where(Regrade.applied_at.is_not(None)).limit(1)):
        return set()
    used = PolicyVersion.id.in_({grade.policy_version_id for grade in grades})
    versions = db.session.scalars(select(PolicyVersion).where(used))
    old = {each.id: problem_of(regrade.item.revision, each).policy for each in versions}
    return {each for each, policy in old.items() if replace(policy, weights=new.weights) == new}


def confirm(regrade: Regrade, grades: Sequence[Grade]) -> None:
    """Notes that the preview has found these grades right under the new policy."""
    if rows := [{"regrade_id": regrade.id, "grade_id": grade.id} for grade in grades]:
        db.session.connection().execute(insert(Confirmation), rows)


def confirmed_grades(regrade: Regrade, grades: Sequence[Grade]) -> set[int]:
    """The ids of those that the regrade's preview found right."""
    query = select(Confirmation.grade_id).where(
        Confirmation.regrade_id == regrade.id,
        Confirmation.grade_id.in_([grade.id for grade in grades]),
        Confirmation.created_at >= _STARTED_AT,
    )
    return set(db.session.scalars(query))


def forget_confirmed(regrade: Regrade) -> None:
    db.session.execute(delete(Confirmation).filter_by(regrade_id=regrade.id))
