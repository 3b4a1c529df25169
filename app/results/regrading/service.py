"""Previewing and applying a regrade."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from sqlalchemy import Select, delete, select

from app.accounts.models import User
from app.bank.local_policies import stored_policy
from app.courses.models import STAFF, Role
from app.courses.service import require_member
from app.homework.models import Assignment, Item
from app.homework.service.assignments import get_assignment
from app.language import phrase
from app.problems import dump_policy
from app.results.models import Move, Regrade, Stage
from app.results.regrading import policies, runner
from app.results.scope import get_item, lock_grades
from app.web.database import db, transaction
from app.web.errors import Conflict, NotFound
from app.web.models import now
from app.web.paging import Page, Window

_BUSY = phrase("A regrade of this problem is still being applied. Wait for it to finish.")
_NOT_READY = {
    Stage.PREVIEWING: phrase("The preview is not finished yet."),
    Stage.APPLYING: _BUSY,
    Stage.APPLIED: phrase("This regrade is already applied."),
    Stage.SUPERSEDED: phrase("A later preview has replaced this one."),
}
_STALE = phrase("The problem has changed since this preview. Preview the regrade again.")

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
    """Every attempt is marked afresh, so those that came after the preview are included."""
    regrade = get_regrade(user, regrade_id, Role.INSTRUCTOR)
    item = regrade.item
    with transaction():
        lock_grades(item)
        db.session.refresh(regrade)
        if regrade.stage is not Stage.PREVIEWED:
            raise Conflict(_NOT_READY[regrade.stage], regrade.stage.value)
        current = item.revision_id, dump_policy(policies.marked_problem(item).policy)
        if current != (regrade.revision_id, regrade.old_grading):
            raise Conflict(_STALE, "stale")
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


def get_regrade(user: User, regrade_id: int, *roles: Role) -> Regrade:
    regrade = db.session.get(Regrade, regrade_id)
    if regrade is None:
        raise NotFound
    get_assignment(user, regrade.item.assignment_id, *(roles or STAFF))
    return regrade


def list_regrades(user: User, course_id: int, window: Window) -> Page[Regrade]:
    """Newest first, without the previews."""
    return window.of(_in_course(user, course_id).where(Regrade.applied_at.is_not(None)))


def unfinished_regrades(user: User, course_id: int) -> Sequence[Regrade]:
    """While there is one, some of the course's scores are new and some are not."""
    return db.session.scalars(_in_course(user, course_id).where(Regrade.stage == Stage.APPLYING)).all()


def _in_course(user: User, course_id: int) -> Select[Regrade]:
    require_member(user, course_id, *STAFF)
    query = select(Regrade).join(Item).join(Assignment).filter_by(course_id=course_id)
    return query.order_by(Regrade.id.desc())


def _supersede_previews(item: Item) -> None:
    unsettled = Regrade.stage.not_in((Stage.APPLIED, Stage.SUPERSEDED))
    query = select(Regrade).filter_by(item_id=item.id).where(unsettled)
    for earlier in db.session.scalars(query.execution_options(populate_existing=True)).all():
        if earlier.stage is Stage.APPLYING:
            raise Conflict(_BUSY, Stage.APPLYING.value)
        earlier.stage = Stage.SUPERSEDED
        db.session.execute(delete(Move).filter_by(regrade_id=earlier.id))
