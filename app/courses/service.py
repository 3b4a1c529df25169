"""Courses and their members. `require_member` is the permission check of everything inside a course."""

import re
from datetime import timedelta

from sqlalchemy import Select, select
from sqlalchemy.orm import contains_eager

from app.accounts import service as accounts
from app.accounts.models import User
from app.courses.models import STAFF, Course, Member, Role, new_join_code
from app.language import Text
from app.web.database import db, transaction
from app.web.errors import Conflict, Forbidden, NotFound, Refused
from app.web.paging import Page, Window
from app.web.throttle import Limit

_UNKNOWN_CODE = Text(
    "No course has this code. Check it with your instructor.",
    "Ningún curso tiene este código. Confírmalo con tu docente.",
)
_DROPPED = Text(
    "You were dropped from this course. Ask your instructor to restore you.",
    "Se te dio de baja de este curso. Pide a tu docente que te readmita.",
)
_OWN_ROLE = Text(
    "You cannot change your own role. Ask another instructor.",
    "No puedes cambiar tu propio rol. Pídeselo a otro docente.",
)
_WRONG_CODES = Limit(
    "join code", 10, timedelta(minutes=10), Text("Too many wrong codes.", "Demasiados códigos incorrectos.")
)


def require_member(user: User, course_id: int, *roles: Role) -> Member:
    """The user's place in the course, which must be one of `roles` if any are given."""
    member = _find_member(user, course_id)
    if member is None or member.role is Role.DROPPED:
        raise NotFound
    if roles and member.role not in roles:
        raise Forbidden
    return member


def list_courses(user: User, window: Window) -> Page[Member]:
    query = select(Member).where(Member.user_id == user.id, Member.role != Role.DROPPED)
    return window.of(query.order_by(Member.course_id.desc()))


def require_course_creator(user: User) -> None:
    if not user.can_create_courses:
        raise Forbidden


def create_course(user: User, title: str, time_zone: str) -> Member:
    require_course_creator(user)
    with transaction():
        return enrol(user, Course(title=title, time_zone=time_zone), Role.INSTRUCTOR)


def enrol(user: User, course: Course, role: Role) -> Member:
    """The caller has checked that the user may come in."""
    member = Member(user=user, course=course, role=role)
    with transaction():
        db.session.add(member)
    return member


def join(user: User, code: str) -> Member:
    """Joining again changes nothing."""
    _WRONG_CODES.spend(user.id)
    course = _course_with_code(code)
    _WRONG_CODES.refund(user.id)
    with transaction():
        member = _find_member(user, course.id) or enrol(user, course, Role.STUDENT)
    if member.role is Role.DROPPED:
        raise Conflict(_DROPPED, "dropped")
    return member


def register(code: str, name: str, login: str, password: str) -> Member:
    course = _course_with_code(code)
    user = accounts.new_user(name, login, password)
    with transaction():
        return enrol(accounts.add_user(user), course, Role.STUDENT)


def replace_join_code(user: User, course_id: int) -> None:
    with transaction():
        require_member(user, course_id, Role.INSTRUCTOR).course.join_code = new_join_code()


def members_by_name(course_id: int) -> Select[Member]:
    query = select(Member).filter_by(course_id=course_id).join(Member.user)
    return query.options(contains_eager(Member.user)).order_by(User.name, User.id)


def sections_of(course_id: int) -> list[str]:
    """Those that have a student. The caller has checked who is asking."""
    query = select(Member.section).filter_by(course_id=course_id, role=Role.STUDENT).distinct()
    return sorted(filter(None, db.session.scalars(query)))


def list_members(user: User, course_id: int, window: Window) -> Page[Member]:
    """Staff first."""
    require_member(user, course_id, *STAFF)
    query = members_by_name(course_id).order_by(None)
    return window.of(query.order_by(Member.role == Role.STUDENT, User.name, User.id))


def change_role(user: User, course_id: int, member_id: int, role: Role) -> Member:
    with transaction():
        instructor = require_member(user, course_id, Role.INSTRUCTOR)
        member = db.session.get(Member, member_id)
        if member is None or member.course_id != course_id:
            raise NotFound
        if member is instructor:  # So a course always keeps an instructor.
            raise Conflict(_OWN_ROLE, "own-role")
        member.role = role
    return member


def _find_member(user: User, course_id: int) -> Member | None:
    return db.session.scalar(select(Member).filter_by(course_id=course_id, user_id=user.id))


def _course_with_code(code: str) -> Course:
    course = db.session.scalar(select(Course).filter_by(join_code=re.sub(r"\W", "", code).upper()))
    if course is None:
        raise Refused(_UNKNOWN_CODE, "unknown-code", field="code")
    return course
