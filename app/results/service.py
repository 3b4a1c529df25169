"""The gradebook, and one student's work on one assignment."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from sqlalchemy import select

from app.accounts.models import User
from app.courses.models import STAFF, Member, Role
from app.courses.service import members_by_name, require_member
from app.homework.access import Terms
from app.homework.models import Assignment, Exercise, Item
from app.homework.review import Review
from app.homework.service.assignments import assignments_of, get_assignment
from app.homework.service.permissions import exercises_by_item, terms_by_student
from app.homework.service.submissions import latest_attempts
from app.web.database import db
from app.web.errors import NotFound
from app.web.paging import Page, Window


@dataclass(frozen=True)
class Mark:
    assignment: Assignment
    points: Fraction | None  # None until something is submitted.


@dataclass(frozen=True)
class Row:
    student: User
    marks: list[Mark]

    @property
    def total(self) -> Fraction:
        return sum((mark.points for mark in self.marks if mark.points), Fraction(0))


@dataclass(frozen=True)
class Gradebook:
    assignments: Sequence[Assignment]
    rows: Page[Row]


@dataclass(frozen=True)
class ItemWork:
    item: Item
    review: Review | None  # None until the student opens the item.


@dataclass(frozen=True)
class Work:
    assignment: Assignment
    student: User
    items: list[ItemWork]


def gradebook(user: User, course_id: int, window: Window) -> Gradebook:
    """Takes the same number of queries whatever the size of the course."""
    require_member(user, course_id, *STAFF)
    assignments = db.session.scalars(assignments_of(course_id)).all()
    members = window.of(members_by_name(course_id).where(Member.role == Role.STUDENT))
    earned = _points_earned(assignments, [member.user_id for member in members.items])

    def row(member: Member) -> Row:
        return Row(member.user, [Mark(each, earned.get((member.user_id, each.id))) for each in assignments])

    return Gradebook(assignments, members.map(row))


def student_work(user: User, assignment_id: int, student_id: int) -> Work:
    assignment = get_assignment(user, assignment_id, *STAFF)
    student = db.session.get(User, student_id)
    if student is None:
        raise NotFound
    require_member(student, assignment.course_id)
    issued = exercises_by_item(student.id, assignment.items)
    terms = terms_by_student(assignment, [student.id])[student.id]
    items = [_item_work(item, issued.get(item.id), terms) for item in assignment.items]
    return Work(assignment, student, items)


def _item_work(item: Item, exercise: Exercise | None, terms: Terms) -> ItemWork:
    if exercise is None:
        return ItemWork(item, None)
    return ItemWork(
        item, Review(exercise, latest_attempts(exercise, terms, shows_marks=True), shows_key=True)
    )


def _points_earned(assignments: Sequence[Assignment], user_ids: list[int]) -> dict[tuple[int, int], Fraction]:
    """By user and assignment."""
    items = {item.id: item for assignment in assignments for item in assignment.items}
    query = select(Exercise.user_id, Exercise.item_id, Exercise.score).where(
        Exercise.user_id.in_(user_ids), Exercise.item_id.in_(items)
    )
    earned: dict[tuple[int, int], Fraction] = defaultdict(Fraction)
    for user_id, item_id, score in db.session.execute(query):
        if item_id and score is not None:
            earned[user_id, items[item_id].assignment_id] += score * items[item_id].points
    return earned
