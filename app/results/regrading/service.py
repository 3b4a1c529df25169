"""Previewing and applying a regrade."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from sqlalchemy import Select, delete, select, update

from app.accounts.models import User
from app.bank.local_policies import stored_policy
from app.courses.models import STAFF, Role
from app.courses.service import require_member
from app.homework.models import Assignment, Item
from app.homework.service.assignments import get_assignment
from app.language import phrase
from app.problems import dump_policy, load_policy
from app.results.models import Move, Regrade, Stage
from app.results.regrading import policies, runner
from app.results.regrading.shortcuts import forget_confirmed
from app.results.scope import get_item, lock_grades
from app.web.database import db, transaction
from app.web.errors import Conflict, found
from app.web.models import now
from app.web.paging import Page, Window

_BUSY = phrase("A regrade of this problem is still being applied. Wait for it to finish.")
_NOT_READY = {
    Stage.PREVIEWING: phrase("The preview is not finished yet."),
    Stage.APPLYING: _BUSY,
    Stage.APPLIED: phrase("This regrade is already applied."),
    Stage.SUPERSEDED: phrase("A later preview has replaced this one."),
    Stage.FAILED: phrase("This regrade has failed. Try it again, or cancel it."),
    Stage.CANCELLED: phrase("This regrade was cancelled."),
}
_NOT_FAILED = phrase("Only a regrade that has failed can be tried again.")
_STALE = phrase("The problem has changed since this preview. Preview the regrade again.")
_SETTLED = (Stage.APPLIED, Stage.SUPERSEDED, Stage.CANCELLED)

Runner = Callable[[int], None]


def preview_regrade(
    user: User,
    item_id: int,
    grading: Mapping[str, Any] | None = None,
    from_bank: bool = False,
    recompute_keys: bool = False,
    run: Runner = runner.run,
) -> Regrade:
    """Changes no grade. `grading` is laid over the item's policy, or over the bank's latest."""
    item = get_item(user, item_id, Role.INSTRUCTOR)
    old = policies.marked_problem(item).policy
    new = policies.changed_policy(item, policies.bank_policy(user, item) if from_bank else old, grading or {})
    regrade = Regrade(
        item_id=item.id,
        revision_id=item.revision_id,
        old_grading=dump_policy(old),
        new_grading=dump_policy(new),
        recomputes_keys=recompute_keys,
        passing=[text.stored() for text in policies.passing_mistakes(item, new)],
        unfairness=policies.unfairness(item, new),
    )
    with transaction():
        lock_grades(item)
        _supersede_previews(item)
        db.session.add(regrade)
    run(regrade.id)
    return regrade


def apply_regrade(
    user: User, regrade_id: int, reason: str, may_lower: bool = False, run: Runner = runner.run
) -> Regrade:
    """It goes through the whole class again, so attempts that came after the preview are included."""
    regrade = get_regrade(user, regrade_id, Role.INSTRUCTOR)
    item = regrade.item
    with transaction():
        lock_grades(item)
        db.session.refresh(regrade)
        if regrade.stage is not Stage.PREVIEWED:
            raise Conflict(_NOT_READY[regrade.stage], regrade.stage.value)
        current = item.revision_id, policies.marked_problem(item).policy
        if current != (regrade.revision_id, load_policy(regrade.old_grading)):
            raise Conflict(_STALE, "stale")
        failed = update(Regrade).filter_by(item_id=item.id, stage=Stage.FAILED)
        db.session.execute(failed.values(stage=Stage.CANCELLED))  # This one marks everybody afresh.
        version = stored_policy(item.revision, regrade.policy)
        if regrade.unfairness is None:  # Otherwise new variants are still drawn under the old one.
            item.policy_version_id = version.id
        regrade.policy_version_id = item.regraded_policy_version_id = version.id
        regrade.stage, regrade.reason, regrade.may_lower = Stage.APPLYING, reason, may_lower
        regrade.applied_by_id = user.id
        regrade.applied_at = regrade.advanced_at = now()
        db.session.execute(delete(Move).filter_by(regrade_id=regrade.id))
    run(regrade.id)
    return regrade


def retry_regrade(user: User, regrade_id: int, run: Runner = runner.run) -> Regrade:
    """It goes on from the batch that failed."""
    regrade = get_regrade(user, regrade_id, Role.INSTRUCTOR)
    with transaction():
        lock_grades(regrade.item)
        db.session.refresh(regrade)
        if regrade.stage is not Stage.FAILED:
            raise Conflict(_NOT_FAILED, regrade.stage.value)
        if regrade.applied_at:
            _supersede_previews(regrade.item)
        regrade.stage = Stage.APPLYING if regrade.applied_at else Stage.PREVIEWING
        regrade.failures, regrade.advanced_at = 0, now()
    run(regrade.id)
    return regrade


def cancel_regrade(user: User, regrade_id: int) -> Regrade:
    """Whoever was already marked keeps the new marks. Those who open the problem later get the old policy."""
    regrade = get_regrade(user, regrade_id, Role.INSTRUCTOR)
    item, old = regrade.item, load_policy(regrade.old_grading)
    is_old_fair = regrade.applied_at is not None and policies.unfairness(item, old) is None
    with transaction():
        lock_grades(item)
        db.session.refresh(regrade)
        if regrade.stage in _SETTLED:
            raise Conflict(_NOT_READY[regrade.stage], regrade.stage.value)
        regrade.stage = Stage.CANCELLED
        forget_confirmed(regrade)
        if regrade.applied_at is None:
            db.session.execute(delete(Move).filter_by(regrade_id=regrade.id))
        elif item.regraded_policy_version_id == regrade.policy_version_id:
            item.regraded_policy_version_id = stored_policy(item.revision, old).id
            if is_old_fair:
                item.policy_version_id = item.regraded_policy_version_id
    return regrade


def get_regrade(user: User, regrade_id: int, *roles: Role) -> Regrade:
    regrade = found(db.session.get(Regrade, regrade_id))
    get_assignment(user, regrade.item.assignment_id, *(roles or STAFF))
    return regrade


def list_regrades(user: User, course_id: int, window: Window) -> Page[Regrade]:
    """Newest first, without the previews."""
    return window.of(_in_course(user, course_id).where(Regrade.applied_at.is_not(None)))


def unfinished_regrades(user: User, course_id: int) -> Sequence[Regrade]:
    """While there is one, some of the course's scores are new and some are not."""
    is_unfinished = Regrade.stage.in_((Stage.APPLYING, Stage.FAILED)), Regrade.applied_at.is_not(None)
    return db.session.scalars(_in_course(user, course_id).where(*is_unfinished)).all()


def _in_course(user: User, course_id: int) -> Select[Regrade]:
    require_member(user, course_id, *STAFF)
    query = select(Regrade).join(Item).join(Assignment).filter_by(course_id=course_id)
    return query.order_by(Regrade.id.desc())


def _supersede_previews(item: Item) -> None:
    query = select(Regrade).filter_by(item_id=item.id).where(Regrade.stage.not_in(_SETTLED))
    for earlier in db.session.scalars(query.execution_options(populate_existing=True)).all():
        if earlier.stage is Stage.APPLYING:
            raise Conflict(_BUSY, Stage.APPLYING.value)
        forget_confirmed(earlier)
        if earlier.applied_at is None:  # One that failed half-way keeps its record.
            earlier.stage = Stage.SUPERSEDED
            db.session.execute(delete(Move).filter_by(regrade_id=earlier.id))
