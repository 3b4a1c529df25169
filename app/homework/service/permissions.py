"""Reads what `app.homework.access` needs in order to decide."""

import random
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, Select, and_, bindparam, case, func, select, update
from sqlalchemy.orm import contains_eager, joinedload, selectinload

from app.accounts.models import User
from app.courses.models import STAFF, Member, Role
from app.homework.access import Access, Coursework, GradedAccess, ItemAccess, PracticeAccess, Terms
from app.homework.arrival import arrived_at
from app.homework.derived import ITS_EXTENSION, ITS_SITTING, TIME_PERCENT
from app.homework.models import Assignment, Exercise, Extension, Item, Sitting
from app.homework.terms import USUAL_SEAT, Seat
from app.web.database import db, transaction, upsert
from app.web.errors import Forbidden, NotFound

WITH_PROBLEMS = selectinload(Assignment.items_ever).options(
    joinedload(Item.revision), joinedload(Item.policy_version)
)
AS_STUDENT = Member.role == Role.STUDENT

_ENROLLED = (Role.STUDENT, *STAFF)
_SEAT = (
    case((Sitting.time_percent.is_(None), Member.section), else_=Sitting.section),
    TIME_PERCENT,
    Sitting.started_at,
)
# Beyond this many students, reading the whole class is cheaper than naming them.
_MOST_NAMED = 200
# The queries that most requests run are built once, since building one costs more than running it.
_OWN_EXERCISE = (
    select(Exercise, Member.role, Extension, *_SEAT)
    .select_from(Exercise)
    .outerjoin(Exercise.item)
    .outerjoin(Item.assignment)
    .outerjoin(Member, and_(Member.course_id == Assignment.course_id, Member.user_id == Exercise.user_id))
    .outerjoin(Extension, ITS_EXTENSION)
    .outerjoin(Sitting, ITS_SITTING)
    .options(contains_eager(Exercise.item).contains_eager(Item.assignment))
    .where(Exercise.id == bindparam("exercise_id"), Exercise.user_id == bindparam("user_id"))
)
# For `terms_from`, with any further conditions on Assignment and Member.
OWN_TERMS = (
    select(Assignment, Member.role, Extension, *_SEAT)
    .select_from(Assignment)
    .join(Member, Member.course_id == Assignment.course_id)
    .outerjoin(Extension, ITS_EXTENSION)
    .outerjoin(Sitting, ITS_SITTING)
    .where(Member.user_id == bindparam("user_id"), Member.role.in_(_ENROLLED))
    .options(WITH_PROBLEMS)
    .order_by(Assignment.id)
)
TERMS_AS_STUDENT = OWN_TERMS.where(AS_STUDENT)
_TERMS_OF_ONE = OWN_TERMS.where(Assignment.id == bindparam("assignment_id"))
_ISSUED = select(Exercise).where(
    Exercise.user_id == bindparam("user_id"), Exercise.item_id.in_(bindparam("item_ids"))
)


def get_access(user: User, exercise_id: int) -> Access:
    """Only its owner gets an exercise this way. Seeing it starts a time limit."""
    access = find_access(user.id, exercise_id)
    if access is None:
        raise NotFound
    if isinstance(access, GradedAccess):
        if access.terms.awaits_start:
            access = replace(access, terms=begun(user.id, access.terms))
        if access.shows_solution and not access.exercise.is_key_seen:
            with transaction():
                db.session.execute(update(Exercise).filter_by(id=exercise_id).values(is_key_seen=True))
    return access


def begun(user_id: int, terms: Terms) -> Terms:
    """Notes when a student first sees a question. Of two tabs, the first to arrive sets the time."""
    if terms.is_staff or terms.seat.started_at or not terms.is_open:
        return terms
    row = upsert(Sitting).values(assignment_id=terms.assignment.id, user_id=user_id, started_at=terms.at)
    first = {"started_at": func.coalesce(Sitting.started_at, row.excluded.started_at)}
    row = row.on_conflict_do_update(index_elements=["assignment_id", "user_id"], set_=first)
    with transaction():
        started_at = db.session.scalar(row.returning(Sitting.started_at))
    return replace(terms, seat=terms.seat._replace(started_at=started_at))


def find_access(user_id: int, exercise_id: int) -> Access | None:
    row = db.session.execute(_OWN_EXERCISE, {"exercise_id": exercise_id, "user_id": user_id}).first()
    if row is None:
        return None
    exercise, role, extension, *seat = row
    if exercise.item is None:
        return PracticeAccess(exercise, coursework_of(user_id))
    terms = _terms(arrived_at(), exercise.item.assignment, role, extension, *seat)
    if role not in _ENROLLED or exercise.item.is_removed or not terms.is_visible:
        return None
    if not (terms.shows_questions or exercise.attempts_used):
        return None
    return GradedAccess(terms, exercise.item, exercise)


def get_terms(user: User, assignment_id: int, *roles: Role) -> Terms:
    """To a student, an assignment that has not opened does not exist."""
    found = terms_from(_TERMS_OF_ONE, user.id, assignment_id=assignment_id)
    if not found:
        raise NotFound
    if roles and not visible_terms(user.id, Assignment.id == assignment_id, Member.role.in_(roles)):
        raise Forbidden
    return found[0]


def visible_terms(user_id: int, *conditions: ColumnElement[bool]) -> list[Terms]:
    """The user's terms in each assignment that they see, oldest first. Conditions may be on Member too."""
    return terms_from(OWN_TERMS.where(*conditions), user_id)


def terms_from(query: Select[*tuple[Any, ...]], user_id: int, **values: object) -> list[Terms]:
    """As `visible_terms`, by a query that was built from OWN_TERMS."""
    at = arrived_at()
    every = (_terms(at, *row) for row in db.session.execute(query, {"user_id": user_id, **values}))
    return [terms for terms in every if terms.is_visible]


def terms_by_student(assignment: Assignment, user_ids: Iterable[int]) -> dict[int, Terms]:
    """Each student's terms, by user id. The caller has checked who may know them."""
    query = select(Extension).filter_by(assignment_id=assignment.id, ended_at=None)
    extensions = {extension.user_id: extension for extension in db.session.scalars(query)}
    user_ids, at = list(user_ids), arrived_at()
    seats = _seats(assignment, user_ids) if assignment.section_dates or assignment.is_timed else {}
    return {
        each: Terms(assignment, extensions.get(each), at, seat=seats.get(each, USUAL_SEAT))
        for each in user_ids
    }


def item_accesses(user_id: int, assignments: Sequence[Terms]) -> list[ItemAccess]:
    """Staff get every problem of a pool."""
    issued = exercises_by_item(user_id, (item for terms in assignments for item in terms.assignment.items))
    return [
        ItemAccess(terms, item, issued.get(item.id))
        for terms in assignments
        for item in (terms.assignment.items if terms.is_staff else _drawn(user_id, terms.assignment, issued))
    ]


def own_items(user_id: int, assignment: Assignment) -> list[Item]:
    """One item from each place: the one that the student holds, or else the one that they will get."""
    return _drawn(user_id, assignment, exercises_by_item(user_id, assignment.items))


def coursework_of(user_id: int) -> Coursework:
    return Coursework(item_accesses(user_id, terms_from(TERMS_AS_STUDENT, user_id)))


def exercises_by_item(user_id: int, items: Iterable[Item]) -> dict[int | None, Exercise]:
    """The exercises that have already been issued to the user for these items."""
    issued = db.session.scalars(_ISSUED, {"user_id": user_id, "item_ids": [item.id for item in items]})
    return {exercise.item_id: exercise for exercise in issued}


def _drawn(user_id: int, assignment: Assignment, issued: Mapping[int | None, Exercise]) -> list[Item]:
    def one_of(place: list[Item]) -> Item:
        held = [item for item in place if item.id in issued]
        return held[0] if held else random.Random(f"{place[0].id} {user_id}").choice(place)

    return [one_of(place) if len(place) > 1 else place[0] for place in assignment.places]


def _terms(
    at: datetime, assignment: Assignment, role: Role, extension: Extension | None, *seat: Any
) -> Terms:
    is_staff = role in STAFF
    return Terms(assignment, extension, at, is_staff, USUAL_SEAT if is_staff else Seat(*seat))


def _seats(assignment: Assignment, user_ids: Sequence[int]) -> dict[int, Seat]:
    query = (
        select(Member.user_id, *_SEAT)
        .select_from(Assignment)
        .join(Member, Member.course_id == Assignment.course_id)
        .outerjoin(Sitting, ITS_SITTING)
        .where(Assignment.id == assignment.id, Member.role.not_in(STAFF))
    )
    if len(user_ids) <= _MOST_NAMED:
        query = query.where(Member.user_id.in_(user_ids))
    return {user_id: Seat(*seat) for user_id, *seat in db.session.execute(query)}
