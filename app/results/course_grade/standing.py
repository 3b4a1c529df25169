"""One student's term: as the staff see it, or as much of it as the student may."""

from collections.abc import Sequence
from typing import NamedTuple

from app.accounts.models import User
from app.courses.models import STAFF, Role
from app.courses.service import require_member
from app.homework.models import Assignment
from app.homework.service.permissions import visible_terms
from app.results.comments import comments_to
from app.results.gradebook import gradebook_of
from app.results.models import Comment
from app.results.rows import Mark, Row, Status
from app.results.scope import get_member


class Line(NamedTuple):
    mark: Mark
    is_dropped: bool
    comment: Comment | None


class Standing(NamedTuple):
    row: Row
    lines: Sequence[Line]


def student_standing(user: User, course_id: int, student_id: int) -> Standing:
    require_member(user, course_id, *STAFF)
    get_member(course_id, student_id)
    return _standing(course_id, gradebook_of(course_id).rows_of([student_id])[student_id])


def own_standing(user: User, course_id: int) -> Standing:
    """Leaves out the assignments that have not opened, and all that follows from withheld marks."""
    require_member(user, course_id, Role.STUDENT)
    row = gradebook_of(course_id).rows_of([user.id])[user.id]
    visible = {terms.assignment.id for terms in visible_terms(user.id, Assignment.course_id == course_id)}
    shown = [_veiled(mark) if mark.is_withheld else mark for mark in row.assignments]
    row, lines = _standing(course_id, row._replace(assignments=[m for m in shown if m.column.id in visible]))
    return Standing(row, [line._replace(comment=None) if line.mark.is_withheld else line for line in lines])


def _standing(course_id: int, row: Row) -> Standing:
    comments = comments_to(row.student.id, course_id)
    lines = [
        Line(mark, mark.column.key in row.dropped, comments.get(mark.column.id)) for mark in row.assignments
    ]
    return Standing(row, lines + [Line(mark, mark.column.key in row.dropped, None) for mark in row.surveys])


def _veiled(mark: Mark) -> Mark:
    """Hides even that the work is missing, since that would tell whether a score was set by hand."""
    status = Status.DONE if mark.status is Status.MISSING else mark.status
    return Mark(mark.column, None, status=status, is_withheld=True)
