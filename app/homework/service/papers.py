"""Each student's own variants, for an exam on paper."""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import select

from app.accounts.models import User
from app.courses.models import STAFF, Member
from app.courses.service import members_by_name
from app.homework.models import Assignment, Exercise
from app.homework.service.assignments import get_assignment
from app.homework.service.exercises import issued
from app.homework.service.permissions import AS_STUDENT
from app.web.database import db
from app.web.paging import Page, Window

# On one page. Each takes some tens of milliseconds to draw and to lay out.
MOST_EXERCISES = 200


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
        return Paper(member, exercises, len(exercises) == len(items))

    return members.map(paper)


def prepare_papers(user: User, assignment_id: int, window: Window, section: str | None = None) -> Page[Paper]:
    """Issues what this page of students lacks. They get the same variants on the screen."""
    assignment = get_assignment(user, assignment_id, *STAFF)
    for member in _students(assignment, window, section).items:
        for item in assignment.items:
            issued(member.user_id, item)
    return list_papers(user, assignment_id, window, section)


def _students(assignment: Assignment, window: Window, section: str | None) -> Page[Member]:
    query = members_by_name(assignment.course_id).where(AS_STUDENT)
    if section:
        query = query.where(Member.section == section)
    return Window(window.page, min(window.per_page, MOST_EXERCISES // len(assignment.items))).of(query)
