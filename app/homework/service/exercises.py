"""Issuing each person their own variant, once, and showing its solution."""

import secrets
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sqlalchemy import bindparam, func, select

from app import problems
from app.accounts.models import User
from app.bank.models import PolicyVersion, Revision, problem_of
from app.homework.access import Access, GradedAccess, ItemAccess, Terms
from app.homework.arrival import arrived_at
from app.homework.models import Assignment, Exercise, Item
from app.homework.service.items import marking_policy
from app.homework.service.permissions import (
    begun,
    coursework_of,
    exercises_by_item,
    get_access,
    get_terms,
    own_items,
)
from app.language import Language, phrase
from app.web.database import db, transaction
from app.web.errors import Conflict, NotFound
from app.web.paging import Page, Window

_MISSED = phrase("This assignment closed before you started it. Its questions appear with its solutions.")
_NOT_ASKED_FOR = phrase("Solve this exercise, or give it up, to see its solution.")

_HOLD_ASSIGNMENT = select(Assignment.id).filter_by(id=bindparam("id")).with_for_update(read=True)
_HOLD_USER = select(User.id).filter_by(id=bindparam("id")).with_for_update(key_share=True)
_KEPT = select(Item).filter_by(assignment_id=bindparam("assignment_id"), is_removed=False)
_FIRST_AT = _KEPT.filter_by(position=bindparam("position")).with_only_columns(func.min(Item.id))
_POSITION = select(Item.position).filter_by(id=bindparam("id")).scalar_subquery().correlate(None)
_PLACE = _KEPT.filter_by(position=_POSITION)


@dataclass(frozen=True)
class Solution:
    access: Access
    key: Mapping[str, str]
    steps: Sequence[problems.WorkedStep]


def open_item(user: User, item_id: int) -> Exercise:
    """Any item of a pool leads a student to their own. Staff get an exercise too, which results leave out."""
    return open_under(user, *item_terms(user, item_id))


def open_under(user: User, item: Item, terms: Terms) -> Exercise:
    """As `open_item`, for a caller that has `item_terms` at hand."""
    if not terms.shows_questions:
        raise Conflict(_MISSED, "closed")
    if item.pool and not terms.is_staff:
        item = next(each for each in own_items(user.id, item.assignment) if each.position == item.position)
    exercise = issued(user.id, item, terms.is_staff)
    begun(user.id, terms)
    return exercise


def item_terms(user: User, item_id: int) -> tuple[Item, Terms]:
    item = db.session.get(Item, item_id)
    if item is None or item.is_removed:
        raise NotFound
    return item, get_terms(user, item.assignment_id)


def next_item_id(item: Item) -> int | None:
    """The first of the following place. Opening it leads a student to their own problem of a pool."""
    return db.session.scalar(_FIRST_AT, {"assignment_id": item.assignment_id, "position": item.position + 1})


def list_open_exercises(user: User, window: Window) -> Page[GradedAccess]:
    """Issues those that the student has not opened yet, and so starts their time limits."""

    def with_exercise(each: ItemAccess) -> GradedAccess:
        exercise = each.exercise or issued(user.id, each.item)
        return GradedAccess(begun(user.id, each.terms), exercise.item or each.item, exercise)

    open_items = [each for each in coursework_of(user.id).items if each.terms.is_open]
    return window.of_list(open_items).map(with_exercise)


def solution(user: User, exercise_id: int, language: Language) -> Solution:
    access = get_access(user, exercise_id)
    if not access.shows_solution:
        raise access.solution_refusal or Conflict(_NOT_ASKED_FOR, "not-released")
    variant = access.exercise.variant
    return Solution(
        access, problems.written_key(variant, language), problems.worked_solution(variant, language)
    )


def issued(user_id: int, item: Item, is_staff: bool = False) -> Exercise:
    """The person's exercise, drawn if it is new. A student holds one problem of a pool.

    The caller has checked that this person is to have it.
    """
    if known := exercises_by_item(user_id, [item] if is_staff else item.place):
        return next(iter(known.values()))
    exercise = drawn(user_id, item.revision, item.policy_version)
    with transaction():
        # On PostgreSQL, wait for a change of settings, and for another tab that is issuing the same.
        db.session.execute(_HOLD_ASSIGNMENT, {"id": item.assignment_id})
        db.session.execute(_HOLD_USER, {"id": user_id})
        if known := exercises_by_item(user_id, [item] if is_staff else _place_now(item)):
            return next(iter(known.values()))
        exercise.policy_version = marking_policy(item)
        exercise.item = item
        db.session.add(exercise)
    return exercise


def drawn(user_id: int, revision: Revision, policy_version: PolicyVersion) -> Exercise:
    """A new variant, not yet stored."""
    seed = secrets.randbits(63)
    problem = problem_of(revision, policy_version)
    variant = problems.generate(problem, seed)
    return Exercise(
        user_id=user_id,
        revision=revision,
        policy_version=policy_version,
        seed=seed,
        givens=dict(variant.givens),
        key=dict(variant.key),
        tolerances=dict(variant.tolerances) if problem.is_measured_by(problem.policy) else None,
        created_at=arrived_at(),
    )


def _place_now(item: Item) -> Sequence[Item]:
    """The item and its pool, read afresh, so that under a lock a pool that has just been made is seen."""
    return [item, *db.session.scalars(_PLACE, {"id": item.id, "assignment_id": item.assignment_id})]
