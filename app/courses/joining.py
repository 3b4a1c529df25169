"""Coming into a course with its code."""

import re
from datetime import timedelta

from sqlalchemy import select

from app.accounts import service as accounts
from app.accounts.browsers import this_browser
from app.accounts.models import User
from app.courses.models import STAFF, Course, Member, Role, new_join_code
from app.courses.service import enrol, find_member, require_member
from app.language import Text
from app.web.database import db, transaction
from app.web.errors import Conflict, Refused
from app.web.throttle import Limit, client_address

_UNKNOWN_CODE = Text(
    "No course has this code. Check it with your instructor.",
    "Ningún curso tiene este código. Confírmalo con tu docente.",
)
_DROPPED = Text(
    "You were dropped from this course. Ask your instructor to restore you.",
    "Se te dio de baja de este curso. Pide a tu docente que te readmita.",
)
_TOO_MANY = Text("Too many wrong codes.", "Demasiados códigos incorrectos.")

BY_PERSON = Limit("join code, person", 10, timedelta(minutes=10), _TOO_MANY)
# Room for a lecture hall that misreads the board. There are 8 × 10¹⁴ codes.
AT_ADDRESS = Limit("join code, address", 2000, timedelta(minutes=10), _TOO_MANY)


def join(user: User, code: str) -> Member:
    return admit(user, _course_with_code(code, [(BY_PERSON, user.id)]))


def register(code: str, name: str, login: str, password: str) -> Member:
    course = _course_with_code(code, [(BY_PERSON, this_browser()), (AT_ADDRESS, client_address())])
    user = accounts.new_user(name, login, password)
    with transaction():
        return enrol(accounts.add_user(user), course, Role.STUDENT)


def admit(user: User, course: Course) -> Member:
    """For someone who has shown a secret of the course. Coming in again changes nothing."""
    with transaction():
        accounts.lock_account(user)
        member = find_member(user, course.id) or enrol(user, course, Role.STUDENT)
    if member.role is Role.DROPPED:
        raise Conflict(_DROPPED, "dropped")
    return member


def course_to_join(user: User, course_id: int) -> Course:
    """For staff, who give out its code."""
    return require_member(user, course_id, *STAFF).course


def replace_join_code(user: User, course_id: int) -> Course:
    with transaction():
        course = require_member(user, course_id, Role.INSTRUCTOR).course
        course.join_code = new_join_code()
    return course


def _course_with_code(code: str, limits: list[tuple[Limit, object]]) -> Course:
    for limit, who in limits:
        limit.check(who)
    course = db.session.scalar(select(Course).filter_by(join_code=re.sub(r"\W", "", code).upper()))
    if course is None:
        for limit, who in limits:
            limit.count(who)
        raise Refused(_UNKNOWN_CODE, "unknown-code", field="code")
    return course
