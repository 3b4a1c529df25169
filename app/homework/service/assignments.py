"""Making and changing a course's assignments."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Select, exists, select

from app.accounts.models import User
from app.courses.models import STAFF, Member, Role
from app.courses.service import require_member
from app.homework.arrival import arrived_at
from app.homework.dates import DATES as DATES
from app.homework.kept_models import UnsentAnswers
from app.homework.local_times import Clock
from app.homework.models import Assignment, Exercise, Item, Sitting
from app.homework.service import settings as rules
from app.homework.service.items import ItemChoice, set_items
from app.homework.service.permissions import WITH_PROBLEMS, get_terms, terms_by_student
from app.homework.service.score_changes import recorded
from app.language import Text, phrase
from app.web.database import db, delete_with_dependents, transaction
from app.web.errors import Conflict
from app.web.models import Model

IS_WORKED_ON = Exercise.score.is_not(None) | exists().where(UnsentAnswers.exercise_id == Exercise.id)

_KEYS_SEEN = phrase(
    "Students who have seen their solutions can now answer again, with the same numbers: {count}. "
    "A duplicate of the assignment would give them new ones."
)
_CLOCKS_RUNNING = phrase(
    "The time limit counts from when each student started, also for those who already have."
)
_HAS_WORK = phrase(
    "Students have work in this assignment, so it cannot be deleted. Make it a draft to hide it."
)


class Saved(NamedTuple):
    assignment: Assignment
    # What the instructor should know, such as how a local time that happens twice was taken.
    notes: Sequence[Text]


def assignments_of(course_id: int) -> Select[Assignment]:
    """A course's assignments, oldest first, with their problems. It includes drafts, so is for staff."""
    return select(Assignment).filter_by(course_id=course_id).options(WITH_PROBLEMS).order_by(Assignment.id)


def get_assignment(user: User, assignment_id: int, *roles: Role) -> Assignment:
    return get_terms(user, assignment_id, *roles).assignment


def locked_assignment(user: User, assignment_id: int) -> Assignment:
    """The assignment, locked for its instructor to change. Call it inside a transaction."""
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
        assignment = Assignment(course_id=course_id, title=title, section_dates={})
        rules.apply(assignment, settings, clock)
        set_items(user, assignment, items)
        db.session.add(assignment)
    return Saved(assignment, [*clock.notes, *rules.warnings(assignment)])


def change_assignment(
    user: User,
    assignment_id: int,
    items: Sequence[ItemChoice] | None = None,
    seen: str | None = None,
    **settings: Any,
) -> Saved:
    """Takes what AssignmentChangeSchema loads. Scores already earned follow the new settings."""
    with transaction():
        assignment = locked_assignment(user, assignment_id)
        clock = course_clock(user, assignment.course_id)
        before, limit = rules.described(assignment, clock), assignment.time_limit_minutes
        informed = open_with_key(assignment)
        with recorded(user, [assignment], seen) as record:
            rules.apply(assignment, settings, clock)
            notes = [] if items is None else set_items(user, assignment, items)
            record.what = rules.differences(before, rules.described(assignment, clock))
        notes += reopening_notes(open_with_key(assignment) - informed)
        has_begun = exists().where(Sitting.assignment_id == assignment.id, Sitting.started_at.is_not(None))
        if assignment.time_limit_minutes not in (None, limit) and db.session.scalar(select(has_begun)):
            notes.append(_CLOCKS_RUNNING)
    return Saved(assignment, [*clock.notes, *rules.warnings(assignment), *notes, *record.notes])


def open_with_key(assignment: Assignment) -> set[int]:
    """The students to whom it is open, or will be, although they have seen a key of it."""
    query = select(Exercise.user_id).where(*students_exercises(assignment), Exercise.is_key_seen)
    terms = terms_by_student(assignment, set(db.session.scalars(query)))
    return {
        user_id
        for user_id, each in terms.items()
        if each.is_open or (each.closes_at and each.closes_at > arrived_at())
    }


def reopening_notes(informed: set[int]) -> list[Text]:
    return [_KEYS_SEEN.format(count=len(informed))] if informed else []


def delete_assignment(user: User, assignment_id: int) -> Assignment:
    """Variants that nobody answered go with it, and so do the staff's trials."""
    with transaction():
        assignment = locked_assignment(user, assignment_id)
        lock_exercises(assignment)
        if has_work(assignment):
            raise Conflict(_HAS_WORK, "has-work")
        table = Model.metadata.tables[Assignment.__tablename__]
        delete_with_dependents(table, table.c.id == assignment.id)
    return assignment


def lock_exercises(assignment: Assignment) -> None:
    """On PostgreSQL, waits for the answers that are being stored."""
    query = select(Exercise.id).where(Exercise.item_id.in_([item.id for item in assignment.items_ever]))
    db.session.execute(query.order_by(Exercise.id).with_for_update())


def has_work(assignment: Assignment) -> bool:
    """Whether any student has worked on it, even one who was dropped, or on a removed problem."""
    return bool(db.session.scalar(select(exists().where(*students_exercises(assignment), IS_WORKED_ON))))


def students_exercises(assignment: Assignment) -> tuple[ColumnElement[bool], ...]:
    staff = select(Member.user_id).where(Member.course_id == assignment.course_id, Member.role.in_(STAFF))
    items = select(Item.id).filter_by(assignment_id=assignment.id)
    return Exercise.item_id.in_(items), Exercise.user_id.not_in(staff)
