"""Courses and their members. `require_member` is the permission check of everything inside a course."""

from sqlalchemy import Select, bindparam, select
from sqlalchemy.orm import contains_eager

from app.accounts.models import User
from app.courses.models import Course, Member, Role
from app.web.database import db, transaction
from app.web.errors import Forbidden, NotFound
from app.web.models import now
from app.web.paging import Page, Window

# Built once, since building it costs more than running it, and nearly every page does.
_MEMBER = select(Member).filter_by(course_id=bindparam("course_id"), user_id=bindparam("user_id"))


def require_member(user: User, course_id: int, *roles: Role) -> Member:
    """Returns the user's place in the course, which must be one of `roles` if any are given."""
    member = find_member(user, course_id)
    if member is None or member.role is Role.DROPPED:
        raise NotFound
    if roles and member.role not in roles:
        raise Forbidden
    return member


def find_member(user: User, course_id: int) -> Member | None:
    """Finds the user's place in the course, even if they were dropped."""
    return db.session.scalar(_MEMBER, {"course_id": course_id, "user_id": user.id})


def lock_course(user: User, course_id: int) -> Course:
    """Holds the course for its instructor until the transaction ends, so that enrolments take turns."""
    db.session.execute(select(Course.id).filter_by(id=course_id).with_for_update(key_share=True))
    return require_member(user, course_id, Role.INSTRUCTOR).course


def list_courses(user: User, window: Window) -> Page[Member]:
    query = select(Member).where(Member.user_id == user.id, Member.role != Role.DROPPED)
    return window.of(query.join(Course).order_by(Course.archived_at.is_not(None), Course.id.desc()))


def require_course_creator(user: User) -> None:
    if not user.can_create_courses:
        raise Forbidden


def create_course(user: User, title: str, time_zone: str) -> Member:
    require_course_creator(user)
    with transaction():
        return enrol(user, Course(title=title, time_zone=time_zone), Role.INSTRUCTOR)


def change_course(
    user: User,
    course_id: int,
    title: str | None = None,
    time_zone: str | None = None,
    takes_code: bool | None = None,
    is_archived: bool | None = None,
) -> Member:
    """Deadlines keep their instant: a new zone changes only how they are written."""
    with transaction():
        member = require_member(user, course_id, Role.INSTRUCTOR)
        member.course.title = title or member.course.title
        member.course.time_zone = time_zone or member.course.time_zone
        if takes_code is not None:
            member.course.takes_code = takes_code
        if is_archived is not None:
            member.course.archived_at = (member.course.archived_at or now()) if is_archived else None
    return member


def enrol(user: User, course: Course, role: Role) -> Member:
    """The caller has checked that the user may come in: a matching login or email is never enough."""
    member = Member(user=user, course=course, role=role)
    with transaction():
        if role is Role.INSTRUCTOR:
            user.has_taught = True
        db.session.add(member)
    return member


def members_by_name(course_id: int) -> Select[Member]:
    query = select(Member).filter_by(course_id=course_id).join(Member.user)
    return query.options(contains_eager(Member.user)).order_by(User.name, User.id)


def sections_of(course_id: int) -> list[str]:
    """Lists the sections that have a student. The caller has checked who is asking."""
    query = select(Member.section).filter_by(course_id=course_id, role=Role.STUDENT).distinct()
    return sorted(filter(None, db.session.scalars(query)))
