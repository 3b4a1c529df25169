"""The policy that marks an item, and what is wrong with another."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from sqlalchemy import select

from app import problems
from app.accounts.models import User
from app.bank.checks import fairness
from app.bank.local_policies import marked_by
from app.bank.models import Revision, problem_of
from app.bank.service import usable_entry
from app.homework.models import Exercise, Item
from app.homework.service.items import marking_policy
from app.language import Text
from app.problems import Policy, Problem
from app.web.database import db
from app.web.errors import Refused

VARIANTS_CHECKED = 12


def marked_problem(item: Item) -> Problem:
    return problem_of(item.revision, marking_policy(item))


def bank_policy(user: User, item: Item) -> Policy:
    """The latest policy of the item's problem. It is refused if the user can no longer use that problem."""
    return problem_of(item.revision, usable_entry(user, item.problem.slug).policy_versions[-1]).policy


def newer_in_bank(user: User, item: Item) -> Policy | None:
    with suppress(Refused):
        if (policy := bank_policy(user, item)) != marked_problem(item).policy:
            return policy
    return None


def changed_policy(item: Item, base: Policy, changes: Mapping[str, Any]) -> Policy:
    """The changes are checked as a problem file's `grading` is. Weights that are left out stay."""
    grading = problems.dump_policy(base) | dict(changes)
    if isinstance(grading["weights"], Mapping):
        grading["weights"] = {**base.weights, **grading["weights"]}
    policy = problems.load_problem(problems.dump_problem(item.problem) | {"grading": grading}).policy
    issued = select(Exercise.revision_id).filter_by(item_id=item.id)
    for revision in db.session.scalars(select(Revision).where(Revision.id.in_(issued))):
        marked_by(revision, policy)  # Refuses weights that leave an earlier revision none.
    return policy


def has_same_tolerances(one: Policy, other: Policy) -> bool:
    credits = ("weights", "follow_through_credit", "requirement_credit")
    return one == replace(other, **{name: getattr(one, name) for name in credits})


def unfairness(item: Item, policy: Policy) -> Text | None:
    """Why new variants could not be drawn under this policy."""
    if has_same_tolerances(item.problem.policy, policy):
        return None
    return fairness(marked_by(item.revision, policy)).error


def passing_mistakes(item: Item, policy: Policy) -> list[Text]:
    """The known mistakes that the policy would accept in a sample of the students' own variants."""
    if has_same_tolerances(marked_problem(item).policy, policy):
        return []
    sample = select(Exercise).filter_by(item_id=item.id).order_by(Exercise.id).limit(VARIANTS_CHECKED)
    variants = [exercise.variant for exercise in db.session.scalars(sample)]
    variants += [problems.generate(item.problem, seed) for seed in range(VARIANTS_CHECKED - len(variants))]
    found = {text for variant in variants for text in problems.accepted_mistakes(variant, policy)}
    return sorted(found, key=lambda text: text.en)
