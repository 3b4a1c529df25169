"""More time or more attempts for some students, with who granted it, when and why."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import datetime
from itertools import zip_longest
from typing import Any

from sqlalchemy import select, update
from sqlalchemy.orm import joinedload

from app.accounts.logins import normalised_login
from app.accounts.models import User
from app.courses.models import STAFF, Member
from app.courses.service import members_by_name
from app.homework.access import varies
from app.homework.arrival import arrived_at
from app.homework.models import Assignment, Exercise, Extension, Sitting
from app.homework.service.assignments import IS_WORKED_ON, course_clock, get_assignment, locked_assignment
from app.homework.service.permissions import AS_STUDENT, item_accesses, terms_by_student
from app.homework.service.score_changes import Record, recorded
from app.homework.signals import scores_changed
from app.homework.terms import Terms, last_closing
from app.language import Text, phrase
from app.web.database import db, transaction
from app.web.errors import Refused, found
from app.web.paging import Page, Window

_NO_SUCH_STUDENT = phrase("No student of this course has the login {login}.")
_EMPTY = phrase("Give a due time, a closing time or extra attempts.")
_CLOSES_FIRST = phrase("The closing cannot come before the due time.")
_NOBODY = phrase("Name at least one student.")
_UNTIMED = phrase("Extra minutes need an exam or a time limit. Give a later due time instead.")
_GRANTED = phrase("An extension was granted")
_WITHDRAWN = phrase("An extension was withdrawn")
_STILL_CLOSED = phrase("{name}: it is still closed to them. Give a later due time or closing to reopen it.")
_OUT_OF_TIME = phrase("{name}: their time limit has run out. Give extra minutes, or restart their clock.")
_FRESH = phrase(
    "{name}: the key was already shown, so they get new numbers in the problems that they had not answered."
)
_SAME_NUMBERS = phrase(
    "{name}: the key was already shown for problems that they have answered, and those keep their numbers."
)
_SHARED_ANSWER = phrase(
    "{name}: the solutions were shown, and a problem here has an answer that classmates share."
)
_CLASS_WAITS = phrase(
    "The release now waits for this extension, so the class has lost sight of its solutions, and an exam has "
    "left their course grades. To give them back now, choose “Closed and released now” in the settings."
)


def list_extensions(user: User, assignment_id: int, window: Window) -> Page[Extension]:
    """The extensions in force come first, then the ended ones, each from the newest."""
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
    **more: Any,
) -> tuple[Extension, Sequence[Text]]:
    """As `grant_extensions`, to one student."""
    grant = {"due_at": due_at, "closes_at": closes_at, "extra_attempts": extra_attempts} | more
    [extension], notes = grant_extensions(user, assignment_id, [login], reason=reason, **grant)
    return extension, notes


def grant_extensions(
    user: User,
    assignment_id: int,
    logins: Sequence[str],
    seen: str | None = None,
    due_at: datetime | None = None,
    closes_at: datetime | None = None,
    **grant: Any,
) -> tuple[list[Extension], Sequence[Text]]:
    """Grants all the extensions or none. Each replaces its student's earlier one."""
    with transaction():
        assignment = locked_assignment(user, assignment_id)
        students = {
            each.user_id: each.user for each in (student_named(assignment.course_id, x) for x in logins)
        }
        if not students:
            raise Refused(_NOBODY, field="login")
        clock = course_clock(user, assignment.course_id)
        grant |= {"due_at": clock.typed("due_at", due_at), "closes_at": clock.typed("closes_at", closes_at)}
        _check(assignment, grant)
        before = terms_by_student(assignment, students)
        shown = {each: _keys_shown(each, before[each]) for each in students}
        were_released = {each for each, terms in before.items() if terms.is_released}
        was_out = Terms(assignment, None, arrived_at()).is_released
        with _following(user, assignment, students, seen, _GRANTED) as record:
            for earlier in (terms.extension for terms in before.values()):
                if earlier:
                    _end(earlier, user)
            common = {"assignment_id": assignment.id, "granted_by": user, "created_at": arrived_at()}
            granted = [Extension(student=each, **common, **grant) for each in students.values()]
            db.session.add_all(granted)
            if grant.get("restarts_clock"):
                theirs = Sitting.assignment_id == assignment.id, Sitting.user_id.in_(students)
                db.session.execute(update(Sitting).where(*theirs).values(started_at=None))
        by_kind = defaultdict(list)
        if was_out and not Terms(assignment, None, arrived_at()).is_released:
            by_kind[_CLASS_WAITS].append(_CLASS_WAITS)
        for each, terms in terms_by_student(assignment, students).items():
            for note in _reopen(terms, shown[each], each in were_released):
                by_kind[note].append(note.format(name=students[each].name))
    # One of each kind comes first, because a page shows only a few.
    notes = [note for row in zip_longest(*by_kind.values()) for note in row if note]
    return granted, [*clock.notes, *record.notes, *notes]


def withdraw_extension(user: User, extension_id: int, seen: str | None = None) -> Extension:
    """Work sent under the extension stays, and is late if it came after the usual due time."""
    with transaction():
        extension = found(db.session.get(Extension, extension_id))
        assignment = locked_assignment(user, extension.assignment_id)
        db.session.refresh(extension)
        if extension.ended_at is None:
            with _following(user, assignment, [extension.user_id], seen, _WITHDRAWN):
                _end(extension, user)
    return extension


def students_of(user: User, assignment_id: int, window: Window) -> Page[Member]:
    assignment = get_assignment(user, assignment_id, *STAFF)
    return window.of(members_by_name(assignment.course_id).where(AS_STUDENT))


def student_named(course_id: int, login: str) -> Member:
    """The caller has checked who is asking."""
    member = db.session.scalar(
        members_by_name(course_id).where(AS_STUDENT, User.login == normalised_login(login))
    )
    if member is None:
        raise Refused(_NO_SUCH_STUDENT.format(login=login), "unknown-student", "login")
    return member


def _check(assignment: Assignment, grant: Mapping[str, Any]) -> None:
    if not any(value for name, value in grant.items() if name != "reason"):
        raise Refused(_EMPTY)
    if grant["due_at"] and grant["closes_at"] and grant["closes_at"] < grant["due_at"]:
        raise Refused(_CLOSES_FIRST, field="closes_at")
    if grant.get("extra_minutes") and not assignment.is_timed:
        raise Refused(_UNTIMED, field="extra_minutes")


def _keys_shown(student_id: int, terms: Terms) -> list[Exercise]:
    return [
        each.exercise
        for each in item_accesses(student_id, [terms])
        if each.exercise and (each.exercise.is_key_seen or each.shows_solution)
    ]


def _reopen(terms: Terms, shown: Sequence[Exercise], was_released: bool) -> Iterator[Text]:
    """An unanswered exercise whose key was shown becomes practice, so the next visit draws a new one."""
    if not terms.is_open:
        if terms.has_opened:
            yield _OUT_OF_TIME if terms.is_out_of_time else _STILL_CLOSED
        return
    unanswered = select(Exercise).where(Exercise.id.in_([each.id for each in shown]), ~IS_WORKED_ON)
    fresh = db.session.scalars(unanswered).all()
    for exercise in fresh:
        exercise.item = None
    if fresh:
        yield _FRESH
    if len(fresh) < len(shown):
        yield _SAME_NUMBERS
    if was_released and not all(varies(item.problem) for item in terms.assignment.items):
        yield _SHARED_ANSWER


def _end(extension: Extension, user: User) -> None:
    extension.ended_at, extension.ended_by = arrived_at(), user
    db.session.flush()


@contextmanager
def _following(
    user: User, assignment: Assignment, student_ids: Collection[int], seen: str | None, what: Text
) -> Iterator[Record]:
    before = last_closing(assignment)
    with recorded(user, [assignment], seen, list(student_ids)) as record:
        record.what = [what]
        yield record
    db.session.expire(assignment, ["extended_until", "most_extra_minutes"])
    if assignment.is_exam and last_closing(assignment) != before:  # The class waits for the last one.
        scores_changed.send(assignment, user_ids=None)
