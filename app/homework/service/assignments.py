"""Making, changing and listing a course's assignments."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, TypedDict

from sqlalchemy import Select, select
from sqlalchemy.orm import joinedload, selectinload

from app.accounts.models import User
from app.bank import service as bank
from app.courses.models import Role
from app.courses.service import require_member
from app.homework.models import Assignment, Item, State
from app.web.database import db, transaction
from app.web.errors import NotFound
from app.web.paging import Page, Window


class NewItem(TypedDict):
    problem: str
    points: Fraction


def assignments_of(course_id: int) -> Select[Assignment]:
    """Oldest first, with their items' problems loaded."""
    items = selectinload(Assignment.items).options(joinedload(Item.revision), joinedload(Item.policy_version))
    return select(Assignment).filter_by(course_id=course_id).options(items).order_by(Assignment.id)


def list_assignments(user: User, course_id: int, window: Window) -> Page[Assignment]:
    """The open ones first."""
    require_member(user, course_id)
    query = assignments_of(course_id).order_by(None)
    return window.of(query.order_by(Assignment.state != State.OPEN, Assignment.id))


def get_assignment(user: User, assignment_id: int, *roles: Role) -> Assignment:
    assignment = db.session.get(Assignment, assignment_id)
    if assignment is None:
        raise NotFound
    require_member(user, assignment.course_id, *roles)
    return assignment


def create_assignment(
    user: User, course_id: int, title: str, items: Sequence[NewItem], attempt_limit: int | None = None
) -> Assignment:
    with transaction():
        require_member(user, course_id, Role.INSTRUCTOR)
        assignment = Assignment(course_id=course_id, title=title, attempt_limit=attempt_limit)
        assignment.items = [_item(position, **item) for position, item in enumerate(items, start=1)]
        db.session.add(assignment)
    return assignment


def change_assignment(user: User, assignment_id: int, **changes: Any) -> Assignment:
    """Takes what AssignmentChangeSchema loads."""
    with transaction():
        assignment = get_assignment(user, assignment_id, Role.INSTRUCTOR)
        for name, value in changes.items():
            setattr(assignment, name, value)
    return assignment


def _item(position: int, problem: str, points: Fraction) -> Item:
    entry = bank.get_entry(problem)
    return Item(
        position=position,
        points=points,
        revision=entry.revisions[-1],
        policy_version=entry.policy_versions[-1],
    )
