"""Which accounts are an instructor's to manage. Every guard against takeover asks here."""

from sqlalchemy import ColumnElement, SQLColumnExpression, and_, exists, or_, select
from sqlalchemy.orm import aliased

from app.accounts.models import User
from app.courses.models import Member, Role
from app.web.database import db


def managed_by(instructor_id: int | SQLColumnExpression[int]) -> ColumnElement[bool]:
    """A managed User has no rights of their own, and never had a place outside the instructor's courses."""
    place, own = aliased(Member), aliased(Member)
    is_taught = exists().where(
        own.course_id == place.course_id, own.user_id == instructor_id, own.role == Role.INSTRUCTOR
    )
    places = exists().where(place.user_id == User.id).correlate_except(place)
    return and_(
        ~User.is_admin,
        ~User.can_create_courses,
        ~User.has_taught,
        # An account that signs in through a learning platform is that platform's.
        or_(User.from_roster, User.password_hash.is_not(None)),
        places,
        ~places.where(or_(place.role == Role.INSTRUCTOR, ~is_taught.correlate_except(own))),
    )


def enrollable_by(instructor_id: int) -> ColumnElement[bool]:
    """True of a User whom the instructor may put in one more course, since no colleague set the password."""
    issuer = User.password_issuer_id
    return and_(managed_by(instructor_id), or_(issuer.is_(None), issuer == instructor_id))


def manages(instructor: User, account: User) -> bool:
    return (
        db.session.scalar(select(User.id).where(User.id == account.id, managed_by(instructor.id))) is not None
    )
