"""Tolerances and weights that one assignment uses in place of its problem's own."""

import json

from sqlalchemy import select

from app.bank.models import PolicyVersion, Revision, problem_of
from app.problems import Policy, Problem, dump_policy
from app.web.database import db, transaction


def marked_by(revision: Revision, policy: Policy) -> Problem:
    """Returns the revision's problem under this policy, and stores nothing."""
    return problem_of(revision, PolicyVersion(content=json.dumps(dump_policy(policy))))


def stored_policy(revision: Revision, policy: Policy) -> PolicyVersion:
    """Returns the problem's own version of this policy, or else stores one outside its history."""
    own = select(PolicyVersion).filter_by(entry_id=revision.entry_id).order_by(PolicyVersion.number.desc())
    for version in db.session.scalars(own).all():
        if json.loads(version.content) == dump_policy(policy):
            return version
    local = PolicyVersion(entry_id=None, number=1, content=json.dumps(dump_policy(policy)))
    with transaction():
        db.session.add(local)
    return local
