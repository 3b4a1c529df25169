"""The problems of an assignment. The caller has checked permission and holds the transaction."""

from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import TypedDict

from sqlalchemy import func, select

from app.accounts.models import User
from app.bank.models import BankEntry, PolicyVersion
from app.bank.service import usable_entry
from app.courses.models import STAFF, Member
from app.homework.models import Assignment, Exercise, Item
from app.homework.service.revisions import adopt
from app.language import Text, phrase
from app.web.database import db
from app.web.errors import Refused

USUAL_POINTS = Fraction(10)

_NO_SUCH_ITEM = phrase("Item {id} is not in this assignment, or is listed twice.")
_UNEQUAL_POINTS = phrase("The problems of pool {pool} must be worth the same points.")
_HOLD_SEVERAL = phrase(
    "Some students already have more than one problem of pool {pool}, so these cannot be pooled. A draft's "
    "variants can be cleared under Print."
)


class ItemChoice(TypedDict, total=False):
    """An item by its `id`, or a `problem` of the bank by its slug."""

    id: int
    problem: str
    points: Fraction
    # Each student gets one of the items that have the same name here.
    pool: str | None
    # Take the problem's latest revision. Exercises already issued take only its wording.
    adopt: bool


def set_items(user: User, assignment: Assignment, choices: Sequence[ItemChoice]) -> list[Text]:
    """Leaves exactly these items, in this order. A problem that was removed comes back with its work."""
    spare = {item.id: item for item in sorted(assignment.items_ever, key=lambda item: item.is_removed)}
    by_id = [_claim(spare, choice["id"]) if "id" in choice else None for choice in choices]
    places: dict[str | int, list[tuple[Item, ItemChoice]]] = {}
    for number, (choice, item) in enumerate(zip(choices, by_id, strict=True)):
        item = item or _with_problem(user, assignment, spare, choice["problem"])
        item.pool = choice.get("pool", None if item.is_removed else item.pool)
        places.setdefault(item.pool or number, []).append((item, choice))
    notes = []
    for position, (pool, place) in enumerate(places.items(), start=1):
        points = {choice["points"] for _, choice in place if "points" in choice} or {place[0][0].points}
        if len(points) > 1:
            raise Refused(_UNEQUAL_POINTS.format(pool=pool), "unequal-points")
        if len(place) > 1 and _hold_several(assignment, [item for item, _ in place]):
            raise Refused(_HOLD_SEVERAL.format(pool=pool), "already-issued")
        for item, choice in place:
            item.position, item.points, item.is_removed = position, min(points), False
            if choice.get("adopt"):
                notes += adopt(item, usable_entry(user, item.problem.slug))
    for item in spare.values():
        item.is_removed = True
    return notes


def outdated_items(assignment: Assignment) -> set[int]:
    return outdated_among(assignment.items)


def outdated_among(items: Collection[Item]) -> set[int]:
    """The ids of the items whose problem has been edited since they were set."""
    wanted = BankEntry.id.in_({item.revision.entry_id for item in items})
    entries = db.session.scalars(select(BankEntry).where(wanted)).all()
    revisions = {entry.revisions[-1].id for entry in entries}
    policies = {entry.policy_versions[-1].id for entry in entries}
    return {
        item.id
        for item in items
        if item.revision_id not in revisions
        or not (item.regraded_policy_version_id or item.policy_version_id in policies)
    }


def marking_policy(item: Item) -> PolicyVersion:
    """The policy that marks the item. It is read afresh, so under a lock it follows the latest regrade."""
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
    entry = usable_entry(user, slug)
    item = Item(
        position=0,
        points=USUAL_POINTS,
        revision=entry.revisions[-1],
        policy_version=entry.policy_versions[-1],
    )
    assignment.items_ever.append(item)
    return item


def _hold_several(assignment: Assignment, pool: Sequence[Item]) -> bool:
    students = select(Member.user_id).where(
        Member.course_id == assignment.course_id, Member.role.not_in(STAFF)
    )
    theirs = Exercise.item_id.in_([item.id for item in pool if item.id]), Exercise.user_id.in_(students)
    query = select(Exercise.user_id).where(*theirs).group_by(Exercise.user_id).having(func.count() > 1)
    return db.session.scalar(query.limit(1)) is not None
