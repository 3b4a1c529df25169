"""The staff's table of a course: a few queries, whatever the size of the class."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction

from sqlalchemy import func, select

from app.accounts.models import User
from app.courses.models import STAFF, Member
from app.courses.service import require_member
from app.homework.dates import NEVER
from app.homework.models import Assignment, Exercise, Item
from app.homework.service.items import outdated_among
from app.homework.service.permissions import AS_STUDENT, visible_terms
from app.homework.signals import counting_notes
from app.homework.terms import Seat, Terms
from app.web.database import count_of, db
from app.web.paging import Page, Window

_LIVELIEST_FIRST = ("open", "overdue", "scheduled", "draft", "closed", "released")


@dataclass(frozen=True)
class Line:
    assignment: Assignment
    # That of the section which is furthest from being done.
    status: str
    students: int
    submitted: int
    # A share of the points, among those who have a score.
    mean: Fraction | None
    open_notes: int
    is_outdated: bool


def course_lines(user: User, course_id: int, window: Window) -> Page[Line]:
    """A line for each assignment, in the order of their deadlines."""
    require_member(user, course_id, *STAFF)
    every = visible_terms(user.id, Assignment.course_id == course_id)
    page = window.of_list(
        sorted(every, key=lambda terms: terms.due_at or terms.assignment.closes_at or NEVER)
    )
    items = {item.id: item for terms in page.items for item in terms.assignment.items}
    students = select(Member.user_id).where(Member.course_id == course_id, AS_STUDENT)
    size = count_of(students)
    scored = Exercise.item_id.in_(items), Exercise.score.is_not(None), (Exercise.user_id + 0).in_(students)
    by_assignment = select(Item.assignment_id, func.count(Exercise.user_id.distinct())).join(Exercise)
    submitted = dict(db.session.execute(by_assignment.where(*scored).group_by(Item.assignment_id)).all())
    totals = {terms.assignment.id: Fraction(0) for terms in page.items}
    by_score = select(Exercise.item_id, Exercise.score, func.count()).group_by(
        Exercise.item_id, Exercise.score
    )
    for item_id, score, count in db.session.execute(by_score.where(*scored)):
        if item_id and score:
            totals[items[item_id].assignment_id] += score * count * items[item_id].points
    notes = sum((counts for _, counts in counting_notes.send(course_id)), Counter[int]())
    outdated = {items[each].assignment_id for each in outdated_among(items.values())}

    def line(terms: Terms) -> Line:
        it, count = terms.assignment, submitted.get(terms.assignment.id, 0)
        mean = totals[it.id] / count / it.points if count and it.points else None
        statuses = (Terms(it, None, terms.at, seat=Seat(each)).status for each in (None, *it.section_dates))
        status = min(statuses, key=_LIVELIEST_FIRST.index)
        return Line(it, status, size, count, mean, notes[it.id], it.id in outdated)

    return page.map(line)
