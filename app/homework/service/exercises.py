"""Issuing each person their own variant, once, and showing its solution."""

import secrets
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sqlalchemy import select

from app import problems
from app.accounts.models import User
from app.bank.models import PolicyVersion, Revision, problem_of
from app.homework.access import Access, GradedAccess, ItemAccess
from app.homework.arrival import arrived_at
from app.homework.models import Assignment, Exercise, Item
from app.homework.service.items import marking_policy
from app.homework.service.permissions import coursework_of, exercises_by_item, get_access, get_terms
from app.language import Language, phrase
from app.web.database import db, transaction
from app.web.errors import Conflict, NotFound
from app.web.paging import Page, Window

_NOT_ASKED_FOR = phrase("Solve this exercise, or give it up, to see its solution.")


@dataclass(frozen=True)
class Solution:
    access: Access
    key: Mapping[str, str]
    steps: Sequence[problems.WorkedStep]


def open_item(user: User, item_id: int) -> Exercise:
    """Staff get an exercise too, to try the problem. Results leave theirs out."""
    item = db.session.get(Item, item_id)
    if item is None or item.is_removed:
        raise NotFound
    get_terms(user, item.assignment_id)
    return issued(user.id, item)


def list_open_exercises(user: User, window: Window) -> Page[GradedAccess]:
    """Issues those that the student has not opened yet."""

    def with_exercise(each: ItemAccess) -> GradedAccess:
        return GradedAccess(each.terms, each.item, each.exercise or issued(user.id, each.item))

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


def issued(user_id: int, item: Item) -> Exercise:
    """The caller has checked that this person is to have it."""
    if known := exercises_by_item(user_id, [item]):
        return known[item.id]
    exercise = drawn(user_id, item.revision, item.policy_version)
    with transaction():
        # On PostgreSQL, wait for a change of settings, and for another tab that is issuing the same.
        db.session.execute(select(Assignment.id).filter_by(id=item.assignment_id).with_for_update(read=True))
        db.session.execute(select(User.id).filter_by(id=user_id).with_for_update(key_share=True))
        if known := exercises_by_item(user_id, [item]):
            return known[item.id]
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
