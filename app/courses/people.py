"""The members of a course, as its staff see and change them."""

from typing import Any

from sqlalchemy import case, select

from app.accounts.models import User
from app.accounts.search import person_matches
from app.courses.models import STAFF, Member, Role
from app.courses.service import lock_course, members_by_name, require_member
from app.language import phrase
from app.web.database import db, transaction
from app.web.errors import Conflict, found
from app.web.paging import Page, Window

_OWN_ROLE = phrase("You cannot change your own role. Ask another instructor.")
_NO_PASSWORD = phrase("This person must set their password before they can be an instructor.")


def list_members(
    user: User, course_id: int, window: Window, search: str = "", section: str = "", role: Role | None = None
) -> Page[Member]:
    """The staff come first, and dropped students last."""
    require_member(user, course_id, *STAFF)
    query = members_by_name(course_id).where(person_matches(search, Member.student_id))
    if section:
        query = query.where(Member.section == section)
    if role:
        query = query.where(Member.role == role)
    rank = case(*((Member.role == each, place) for place, each in enumerate(Role)))
    return window.of(query.order_by(None).order_by(rank, User.name, User.id))


def get_member(user: User, course_id: int, member_id: int, *roles: Role) -> Member:
    """The user who asks must have one of `roles`, or by default be any of the staff."""
    require_member(user, course_id, *roles or STAFF)
    return found(db.session.scalar(select(Member).filter_by(id=member_id, course_id=course_id)))


def change_member(user: User, course_id: int, member_id: int, **changes: Any) -> Member:
    """Changes any of role, section and student_id. Dropping and restoring are changes of role."""
    with transaction():
        lock_course(user, course_id)
        member = get_member(user, course_id, member_id)
        role = changes.get("role", member.role)
        if role is not member.role and member.user_id == user.id:  # So a course always keeps an instructor.
            raise Conflict(_OWN_ROLE, "own-role", field="role")
        if role is Role.INSTRUCTOR:
            if member.user.awaits_password:  # Their link would stop working.
                raise Conflict(_NO_PASSWORD, "no-password", field="role")
            member.user.has_taught = True
        for name, value in changes.items():
            setattr(member, name, value)
    return member
