"""More time or more attempts for one student, with who granted it, when and why."""

from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import select
from sqlalchemy.orm import joinedload

from app.accounts.logins import normalised_login
from app.accounts.models import User
from app.courses.models import STAFF, Member
from app.courses.service import members_by_name
from app.homework.arrival import arrived_at
from app.homework.models import Assignment, Extension
from app.homework.service.assignments import course_clock, get_assignment, locked_assignment
from app.homework.service.permissions import AS_STUDENT
from app.homework.service.scores import rescore
from app.homework.signals import scores_changed
from app.language import Text, phrase
from app.web.database import db, transaction
from app.web.errors import NotFound, Refused
from app.web.paging import Page, Window

_NO_SUCH_STUDENT = phrase("No student of this course has the login {login}.")
_EMPTY = phrase("Give a due time, a closing time or extra attempts.")
_CLOSES_FIRST = phrase("The closing cannot come before the due time.")


def list_extensions(user: User, assignment_id: int, window: Window) -> Page[Extension]:
    """Those in force first, then the ended ones; newest first."""
    get_assignment(user, assignment_id, *STAFF)
    people = map(joinedload, (Extension.student, Extension.granted_by, Extension.ended_by))
    query = select(Extension).filter_by(assignment_id=assignment_id).options(*people)
    return window.of(query.order_by(Extension.ended_at.is_not(None), Extension.id.desc()))


def grant_extension(
    user: User,
    assignment_id: int,
    login: str,
    reason: str,
    due_at: datetime | None = None,
    closes_at: datetime | None = None,
    extra_attempts: int = 0,
) -> tuple[Extension, Sequence[Text]]:
    """It replaces the student's earlier one. The notes say how a local time that happens twice was taken."""
    with transaction():
        assignment = locked_assignment(user, assignment_id)
        student = _student(assignment, login)
        clock = course_clock(user, assignment.course_id)
        due_at, closes_at = clock.typed("due_at", due_at), clock.typed("closes_at", closes_at)
        if not (due_at or closes_at or extra_attempts):
            raise Refused(_EMPTY)
        if due_at and closes_at and closes_at < due_at:
            raise Refused(_CLOSES_FIRST, field="closes_at")
        for earlier in _in_force(assignment):
            if earlier.user_id == student.id:
                _end(earlier, user)
        extension = Extension(
            assignment_id=assignment.id,
            student=student,
            due_at=due_at,
            closes_at=closes_at,
            extra_attempts=extra_attempts,
            reason=reason,
            granted_by=user,
            created_at=arrived_at(),
        )
        db.session.add(extension)
        _follow(assignment, student.id)
    return extension, clock.notes


def withdraw_extension(user: User, extension_id: int) -> Extension:
    """Work sent under it stays, and is late if it came after the usual due time."""
    with transaction():
        extension = db.session.get(Extension, extension_id)
        if extension is None:
            raise NotFound
        assignment = locked_assignment(user, extension.assignment_id)
        db.session.refresh(extension)
        if extension.ended_at is None:
            _end(extension, user)
            _follow(assignment, extension.user_id)
    return extension


def students_of(user: User, assignment_id: int, window: Window) -> Page[Member]:
    assignment = get_assignment(user, assignment_id, *STAFF)
    return window.of(members_by_name(assignment.course_id).where(AS_STUDENT))


def _student(assignment: Assignment, login: str) -> User:
    query = members_by_name(assignment.course_id).where(AS_STUDENT, User.login == normalised_login(login))
    member = db.session.scalar(query)
    if member is None:
        raise Refused(_NO_SUCH_STUDENT.format(login=login), "unknown-student", "login")
    return member.user


def _in_force(assignment: Assignment) -> Sequence[Extension]:
    return db.session.scalars(select(Extension).filter_by(assignment_id=assignment.id, ended_at=None)).all()


def _end(extension: Extension, user: User) -> None:
    extension.ended_at, extension.ended_by = arrived_at(), user
    db.session.flush()


def _follow(assignment: Assignment, student_id: int) -> None:
    before = assignment.extended_until
    assignment.extended_until = max(filter(None, (e.until for e in _in_force(assignment))), default=None)
    rescore(assignment, [student_id])
    if assignment.is_exam and assignment.extended_until != before:  # The class waits for the last one.
        scores_changed.send(assignment, user_ids=None)
