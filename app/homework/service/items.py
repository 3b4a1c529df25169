"""The problems of an assignment. The caller has checked permission and holds the transaction."""

from collections.abc import Sequence
from fractions import Fraction
from typing import TypedDict

from sqlalchemy import select

from app.accounts.models import User
from app.bank.models import BankEntry, PolicyVersion
from app.bank.service import usable_entry
from app.homework.models import Assignment, Item
from app.language import phrase
from app.web.database import db
from app.web.errors import Refused

USUAL_POINTS = Fraction(10)

_NO_SUCH_ITEM = phrase("Item {id} is not in this assignment, or is listed twice.")


class ItemChoice(TypedDict, total=False):
    """An item by its `id`, or a `problem` of the bank by its slug."""

    id: int
    problem: str
    points: Fraction
    # Take the problem's latest revision, for the exercises not yet issued.
    adopt: bool


def set_items(user: User, assignment: Assignment, choices: Sequence[ItemChoice]) -> None:
    """Exactly these, in this order. A problem that was ever in the assignment comes back with its work."""
    spare = {item.id: item for item in sorted(assignment.items_ever, key=lambda item: item.is_removed)}
    by_id = [_claim(spare, choice["id"]) if "id" in choice else None for choice in choices]
    for position, (choice, item) in enumerate(zip(choices, by_id, strict=True), start=1):
        item = item or _with_problem(user, assignment, spare, choice["problem"])
        item.position, item.is_removed = position, False
        item.points = choice.get("points", item.points)
        if choice.get("adopt"):
            _use_latest(item, usable_entry(user, item.problem.slug))
    for item in spare.values():
        item.is_removed = True


def outdated_items(assignment: Assignment) -> set[int]:
    """The ids of those whose problem has been edited since."""
    wanted = BankEntry.id.in_([item.revision.entry_id for item in assignment.items])
    entries = db.session.scalars(select(BankEntry).where(wanted)).all()
    revisions = {entry.revisions[-1].id for entry in entries}
    policies = {entry.policy_versions[-1].id for entry in entries}
    return {
        item.id
        for item in assignment.items
        if item.revision_id not in revisions
        or not (item.regraded_policy_version_id or item.policy_version_id in policies)
    }


def marking_policy(item: Item) -> PolicyVersion:
    """Read afresh, so that under a lock it sees a regrade that has just been applied."""
    regraded = Item.regraded_policy_version_id == PolicyVersion.id
    query = select(PolicyVersion).join(Item, regraded).where(Item.id == item.id)
    return db.session.scalar(query) or item.policy_version


def _claim(spare: dict[int, Item], item_id: int) -> Item:
    if item_id not in spare:
        raise Refused(_NO_SUCH_ITEM.format(id=item_id), "unknown-item")
    return spare.pop(item_id)


def _with_problem(user: User, assignment: Assignment, spare: dict[int, Item], slug: str) -> Item:
    for item in spare.values():
        if item.problem.slug == slug:
            return spare.pop(item.id)
    item = Item(position=0, points=USUAL_POINTS)
    _use_latest(item, usable_entry(user, slug))
    assignment.items_ever.append(item)
    return item


def _use_latest(item: Item, entry: BankEntry) -> None:
    item.revision, item.policy_version = entry.revisions[-1], entry.policy_versions[-1]
    item.regraded_policy_version_id = None
