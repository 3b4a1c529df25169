"""Coming into a course with its code."""

import re
from datetime import timedelta

from sqlalchemy import select

from app.accounts import service as accounts
from app.accounts.browsers import this_browser
from app.accounts.logins import normalised_login
from app.accounts.models import User
from app.courses.models import STAFF, Course, Member, Role, new_join_code
from app.courses.service import enrol, find_member, require_member
from app.courses.twins import words_of
from app.language import phrase
from app.web.database import db, transaction
from app.web.errors import Conflict, Refused
from app.web.throttle import Limit, client_address

_UNKNOWN_CODE = phrase("No course has this code. Check it with your instructor.")
_DROPPED = phrase("You were dropped from this course. Ask your instructor to restore you.")
_MERGED = phrase("Your work in this course is now in your other account. Sign in as “{login}”.")
_CODE_OFF = phrase(
    "This course does not take its code. Use the personal link from your instructor, or ask them for one."
)
_ARCHIVED = phrase("This course has ended, and nobody can join it.")
_USE_YOUR_LINK = phrase(
    "This login is on the course's roster. If it is yours, do not make another account: set your password "
    "with the personal link from your instructor, or ask them for one."
)
_SIGN_IN = phrase(
    "This login is already in the course. If it is yours, sign in: do not make another account. "
    "Your instructor can give you a link to set a new password."
)
_NAMESAKE = phrase(
    "The course's roster already has someone with this name, email or ID. If that is you, use the personal "
    "link from your instructor, or sign in: work in a second account would not reach your grades."
)
_RENEW_PASSWORD = phrase(
    "Your password was set through another instructor's link. Choose a new one to join this course."
)
_TOO_MANY = phrase("Too many wrong codes.")

BY_PERSON = Limit("join code, person", 10, timedelta(minutes=10), _TOO_MANY)
# Room for a lecture hall that misreads the board. There are 8 × 10¹⁴ codes.
AT_ADDRESS = Limit("join code, address", 2000, timedelta(minutes=10), _TOO_MANY)


def join(user: User, code: str, **passwords: str) -> Member:
    course = _course_with_code(code, [(BY_PERSON, user.id)])
    if not find_member(user, course.id):
        _check_takes_code(course)
    shut_out_issuer(user, course, **passwords)
    return admit(user, course)


def register(code: str, name: str, login: str, password: str, is_namesake: bool = False) -> Member:
    """Someone who seems to be on the roster is sent to that account, unless they say `is_namesake`."""
    course = _course_with_code(code, [(BY_PERSON, this_browser()), (AT_ADDRESS, client_address())])
    _check_takes_code(course)
    _check_is_new(course, name, normalised_login(login), is_namesake)
    user = accounts.new_user(name, login, password)
    with transaction():
        return enrol(accounts.add_user(user), course, Role.STUDENT)


def must_renew_password(user: User, course: Course) -> bool:
    """Says whether an instructor who is a stranger to the course could have chosen the user's password."""
    if user.password_issuer_id is None or find_member(user, course.id):
        return False
    issuer = select(Member.id).filter_by(
        course_id=course.id, user_id=user.password_issuer_id, role=Role.INSTRUCTOR
    )
    return db.session.scalar(issuer) is None


def shut_out_issuer(user: User, course: Course, current_password: str = "", new_password: str = "") -> None:
    """Has the user replace a password that an instructor of another course may know.

    Call it before `admit` and outside its transaction, because hashing is slow.
    """
    if not must_renew_password(user, course):
        return
    if not new_password:
        raise Conflict(_RENEW_PASSWORD, "new-password-needed", field="new_password")
    accounts.change_password(user, current_password, new_password)
    with transaction():
        accounts.lock_account(user)
        user.password_issuer_id = None


def admit(user: User, course: Course) -> Member:
    """Enrols someone who has shown a secret of the course. Coming in again changes nothing."""
    with transaction():
        accounts.lock_account(user)
        member = find_member(user, course.id)
        if member is None and course.is_archived:
            raise Conflict(_ARCHIVED, "archived")
        member = member or enrol(user, course, Role.STUDENT)
    if member.merged_into_id:
        raise Conflict(_MERGED.format(login=db.session.get_one(User, member.merged_into_id).login), "dropped")
    if member.role is Role.DROPPED:
        raise Conflict(_DROPPED, "dropped")
    return member


def course_to_join(user: User, course_id: int) -> Course:
    """Returns the course to its staff, who give out its code."""
    return require_member(user, course_id, *STAFF).course


def replace_join_code(user: User, course_id: int) -> Course:
    with transaction():
        course = require_member(user, course_id, Role.INSTRUCTOR).course
        course.join_code = new_join_code()
    return course


def _check_takes_code(course: Course) -> None:
    if course.is_archived:
        raise Conflict(_ARCHIVED, "archived", field="code")
    if not course.takes_code:
        raise Conflict(_CODE_OFF, "code-off", field="code")


def _check_is_new(course: Course, name: str, login: str, is_namesake: bool) -> None:
    """Refuses someone who seems to have an account, and says where they should go.

    The code, which the whole class knows, never opens an existing account.
    """
    owner = accounts.find_user(login)
    if owner and find_member(owner, course.id):
        raise Conflict(_USE_YOUR_LINK if owner.awaits_password else _SIGN_IN, "login-taken", field="login")
    if is_namesake:
        return
    known_by = User.name, User.email, Member.student_id, Member.roster_login
    listed = select(*known_by).join(Member).where(Member.course_id == course.id, User.from_roster)
    words = words_of(name)
    for other_name, *identifiers in db.session.execute(listed.where(Member.role == Role.STUDENT)):
        # Many leave out a second surname, but one word in common says nothing.
        shorter, longer = sorted((words, words_of(other_name)), key=len)
        if (len(shorter) > 1 and shorter <= longer) or login in (
            each.lower() for each in identifiers if each
        ):
            raise Conflict(_NAMESAKE, "on-roster", field="is_namesake")


def _course_with_code(code: str, limits: list[tuple[Limit, object]]) -> Course:
    for limit, who in limits:
        limit.check(who)
    course = db.session.scalar(select(Course).filter_by(join_code=re.sub(r"\W", "", code).upper()))
    if course is None:
        for limit, who in limits:
            limit.count(who)
        raise Refused(_UNKNOWN_CODE, "unknown-code", field="code")
    return course
