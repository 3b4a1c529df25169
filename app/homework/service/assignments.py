"""Making and changing a course's assignments."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any, NamedTuple

from sqlalchemy import Select, select

from app.accounts.models import User
from app.courses.models import Role
from app.courses.service import require_member
from app.homework.local_times import Clock
from app.homework.models import Assignment, Solutions
from app.homework.service.items import ItemChoice, set_items
from app.homework.service.permissions import WITH_PROBLEMS, get_terms
from app.homework.service.scores import rescore
from app.language import Text, phrase
from app.web.database import db, transaction
from app.web.errors import Refused

DATES = ("opens_at", "due_at", "closes_at")

_OUT_OF_ORDER = {
    "due_at": phrase("The due time must come after the opening."),
    "closes_at": phrase("The closing must come after the opening, and not before the due time."),
}
_EXAM_SOLUTIONS = phrase("An exam shows nothing before it closes. Choose another time for its solutions.")


class Saved(NamedTuple):
    assignment: Assignment
    # How each local time that happens twice was taken.
    notes: Sequence[Text]


def assignments_of(course_id: int) -> Select[Assignment]:
    """Oldest first, with their items' problems loaded. For staff: it includes those not yet open."""
    return select(Assignment).filter_by(course_id=course_id).options(WITH_PROBLEMS).order_by(Assignment.id)


def get_assignment(user: User, assignment_id: int, *roles: Role) -> Assignment:
    return get_terms(user, assignment_id, *roles).assignment


def locked_assignment(user: User, assignment_id: int) -> Assignment:
    """For an instructor to change, inside a transaction."""
    assignment = get_assignment(user, assignment_id, Role.INSTRUCTOR)
    db.session.refresh(assignment, with_for_update=True)
    return assignment


def course_clock(user: User, course_id: int, *roles: Role) -> Clock:
    return Clock(require_member(user, course_id, *roles).course.time_zone)


def create_assignment(
    user: User, course_id: int, title: str, items: Sequence[ItemChoice], **settings: Any
) -> Saved:
    """Takes what NewAssignmentSchema loads."""
    with transaction():
        clock = course_clock(user, course_id, Role.INSTRUCTOR)
        assignment = Assignment(course_id=course_id, title=title)
        _apply(assignment, settings, clock)
        set_items(user, assignment, items)
        db.session.add(assignment)
    return Saved(assignment, clock.notes)


def change_assignment(
    user: User, assignment_id: int, items: Sequence[ItemChoice] | None = None, **settings: Any
) -> Saved:
    """Takes what AssignmentChangeSchema loads. Scores already earned follow the new settings."""
    with transaction():
        assignment = locked_assignment(user, assignment_id)
        clock = course_clock(user, assignment.course_id)
        _apply(assignment, settings, clock)
        if items is not None:
            set_items(user, assignment, items)
        db.session.flush()
        rescore(assignment)
    return Saved(assignment, clock.notes)


def _apply(assignment: Assignment, settings: dict[str, Any], clock: Clock) -> None:
    for name, value in settings.items():
        setattr(
            assignment, name, clock.typed(name, value, getattr(assignment, name)) if name in DATES else value
        )
    dates = [(name, time) for name in DATES if (time := getattr(assignment, name))]
    for (first, earlier), (name, later) in combinations(dates, 2):
        if later < earlier or (later == earlier and first == "opens_at"):
            raise Refused(_OUT_OF_ORDER[name], field=name)
    if assignment.is_exam and assignment.solutions is Solutions.WHEN_FINISHED:
        raise Refused(_EXAM_SOLUTIONS, field="solutions")
