"""Whose work results are about, and who may look at it."""

from sqlalchemy import ColumnElement, and_, select, tuple_

from app.accounts.models import User
from app.courses.models import Member, Role
from app.courses.service import find_member
from app.homework.models import Item
from app.homework.service.assignments import get_assignment
from app.web.database import db
from app.web.errors import NotFound, found


def is_student(course_id: int, section: str | None = None) -> ColumnElement[bool]:
    """A condition on Member. Staff who try a problem and students who were dropped do not count."""
    enrolled = and_(Member.course_id == course_id, Member.role == Role.STUDENT)
    return enrolled & (Member.section == section) if section else enrolled


def get_item(user: User, item_id: int, *roles: Role) -> Item:
    item = db.session.get(Item, item_id)
    if item is None or item.is_removed:
        raise NotFound
    get_assignment(user, item.assignment_id, *roles)
    return item


def get_member(course_id: int, user_id: int) -> Member:
    """Finds a dropped student too, whose work is kept. The caller has checked who is asking."""
    return found(find_member(found(db.session.get(User, user_id)), course_id))


def neighbours(member: Member, section: str | None) -> tuple[User | None, User | None]:
    """The students before and after this one, by name."""
    students = select(User).join(Member).where(is_student(member.course_id, section)).limit(1)
    order, here = tuple_(User.name, User.id), (member.user.name, member.user_id)
    return (
        db.session.scalar(students.where(order < here).order_by(User.name.desc(), User.id.desc())),
        db.session.scalar(students.where(order > here).order_by(User.name, User.id)),
    )


def lock_grades(item: Item) -> None:
    """Inside a transaction: corrections, changes of settings and issuing take turns on the assignment."""
    db.session.refresh(item.assignment, with_for_update={"key_share": True})
    db.session.refresh(item)
