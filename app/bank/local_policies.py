"""Tolerances and weights that one assignment uses in place of its problem's own."""

import json
import secrets
from dataclasses import replace

from sqlalchemy import select

from app.bank.models import PolicyVersion, Revision, problem_of
from app.bank.service import OWN_SLUG_MARK, new_entry, revise
from app.problems import Policy, Problem, dump_policy
from app.web.database import db, transaction


def marked_by(revision: Revision, policy: Policy) -> Problem:
    """Stores nothing."""
    return problem_of(revision, PolicyVersion(content=json.dumps(dump_policy(policy))))


def stored_policy(revision: Revision, policy: Policy) -> PolicyVersion:
    """One of the problem's own versions if any is the same.

    Otherwise it is kept in an archived copy without an owner. That is on nobody's shelf, so the
    problem, its history and the other courses that use it stay as they are.
    """
    own = select(PolicyVersion).filter_by(entry_id=revision.entry_id).order_by(PolicyVersion.number.desc())
    for version in db.session.scalars(own).all():
        if json.loads(version.content) == dump_policy(policy):
            return version
    with transaction():
        entry = new_entry(None, f"policy{OWN_SLUG_MARK}{secrets.token_hex(16)}")
        entry.is_archived = True
        revise(entry, replace(marked_by(revision, policy), policy=policy))
    return entry.policy_versions[-1]
