"""Leaving an assignment out of one student's course grade."""

from collections.abc import Collection

from sqlalchemy import select

from app.accounts.models import User
from app.courses.models import STAFF, Role
from app.courses.service import require_member
from app.homework.models import Assignment
from app.homework.service.assignments import locked_assignment
from app.homework.signals import scores_changed
from app.language import phrase
from app.results.models import Excusal
from app.results.scope import get_member
from app.web.database import db, transaction
from app.web.errors import Refused
from app.web.paging import Page, Window

_STAFF = phrase("Only a student can be excused.")


def excuse(user: User, assignment_id: int, student_id: int, reason: str, is_excused: bool = True) -> Excusal:
    """Their work and its score stay. Saying again what already holds adds no record."""
    with transaction():
        assignment = locked_assignment(user, assignment_id)
        if get_member(assignment.course_id, student_id).role not in (Role.STUDENT, Role.DROPPED):
            raise Refused(_STAFF, "not-a-student")
        excusal = latest_excusal(assignment_id, student_id)
        if excusal is None or (excusal.is_excused, excusal.reason) != (is_excused, reason):
            whose = {"assignment_id": assignment_id, "user_id": student_id}
            excusal = Excusal(**whose, is_excused=is_excused, reason=reason, made_by_id=user.id)
            db.session.add(excusal)
            scores_changed.send(assignment, user_ids=[student_id])
    return excusal


def latest_excusal(assignment_id: int, student_id: int) -> Excusal | None:
    query = select(Excusal).filter_by(assignment_id=assignment_id, user_id=student_id)
    return db.session.scalar(query.order_by(Excusal.id.desc()).limit(1))


def excused(assignment_ids: Collection[int]) -> set[tuple[int, int]]:
    """Pairs of a student's id and an assignment's. The caller has checked who is asking."""
    query = select(Excusal.user_id, Excusal.assignment_id, Excusal.is_excused).order_by(Excusal.id)
    rows = db.session.execute(query.where(Excusal.assignment_id.in_(assignment_ids)))
    latest = {(row.user_id, row.assignment_id): row.is_excused for row in rows}
    return {pair for pair, is_excused in latest.items() if is_excused}


def list_excusals(user: User, course_id: int, window: Window) -> Page[Excusal]:
    """Newest first, with those that were taken back."""
    require_member(user, course_id, *STAFF)
    query = select(Excusal).join(Assignment).filter_by(course_id=course_id)
    return window.of(query.order_by(Excusal.id.desc()))
