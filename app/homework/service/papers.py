"""Each student's own variants, for an exam on paper."""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import select

from app.accounts.models import User
from app.courses.models import STAFF, Member
from app.courses.service import members_by_name
from app.homework.models import Assignment, Exercise, Sitting, State
from app.homework.service.assignments import (
    IS_WORKED_ON,
    get_assignment,
    lock_exercises,
    locked_assignment,
    students_exercises,
)
from app.homework.service.exercises import issued
from app.homework.service.permissions import AS_STUDENT, own_items
from app.language import phrase
from app.web.database import db, delete_with_dependents, transaction
from app.web.errors import Conflict
from app.web.models import Model
from app.web.paging import Page, Window

# On one page. Each takes some tens of milliseconds to draw and to lay out.
MOST_EXERCISES = 200

_NOT_A_DRAFT = phrase("Only a draft's variants can be drawn again.")


@dataclass(frozen=True)
class Paper:
    member: Member
    # In the assignment's order, without those not yet issued.
    exercises: Sequence[Exercise]
    is_complete: bool


def list_papers(user: User, assignment_id: int, window: Window, section: str | None = None) -> Page[Paper]:
    assignment = get_assignment(user, assignment_id, *STAFF)
    members, items = _students(assignment, window, section), assignment.items
    query = select(Exercise).where(
        Exercise.item_id.in_([item.id for item in items]),
        Exercise.user_id.in_([member.user_id for member in members.items]),
    )
    known = {(each.user_id, each.item_id): each for each in db.session.scalars(query)}

    def paper(member: Member) -> Paper:
        exercises = [each for item in items if (each := known.get((member.user_id, item.id)))]
        return Paper(member, exercises, len(exercises) == len(assignment.places))

    return members.map(paper)


def prepare_papers(user: User, assignment_id: int, window: Window, section: str | None = None) -> Page[Paper]:
    """Issues what this page of students lacks. They get the same variants on the screen."""
    assignment = get_assignment(user, assignment_id, *STAFF)
    for member in _students(assignment, window, section).items:
        for item in own_items(member.user_id, assignment):
            issued(member.user_id, item)
    return list_papers(user, assignment_id, window, section)


def clear_papers(user: User, assignment_id: int) -> Assignment:
    """Discards a draft's variants, but for those of students who have started it or have a score."""
    with transaction():
        assignment = locked_assignment(user, assignment_id)
        if assignment.state is not State.DRAFT:
            raise Conflict(_NOT_A_DRAFT, "not-a-draft")
        lock_exercises(assignment)
        in_it, is_students = students_exercises(assignment)
        begun = (
            select(Sitting.user_id)
            .filter_by(assignment_id=assignment.id)
            .where(Sitting.started_at.is_not(None))
        )
        scored = select(Exercise.user_id).where(in_it, IS_WORKED_ON)
        staying = {*db.session.scalars(begun), *db.session.scalars(scored)}
        table = Model.metadata.tables[Exercise.__tablename__]
        delete_with_dependents(table, in_it & ~(is_students & Exercise.user_id.in_(staying)))
    return assignment


def _students(assignment: Assignment, window: Window, section: str | None) -> Page[Member]:
    query = members_by_name(assignment.course_id).where(AS_STUDENT)
    if section:
        query = query.where(Member.section == section)
    return Window(window.page, min(window.per_page, MOST_EXERCISES // len(assignment.places))).of(query)
