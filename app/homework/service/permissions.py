"""Reads what `app.homework.access` needs in order to decide."""

from collections.abc import Iterable, Sequence

from sqlalchemy import ColumnElement, and_, bindparam, select
from sqlalchemy.orm import contains_eager, joinedload, selectinload

from app.accounts.models import User
from app.courses.models import STAFF, Member, Role
from app.homework.access import Access, Coursework, GradedAccess, ItemAccess, PracticeAccess, Terms
from app.homework.arrival import arrived_at
from app.homework.models import Assignment, Exercise, Extension, Item
from app.web.database import db
from app.web.errors import Forbidden, NotFound

WITH_PROBLEMS = selectinload(Assignment.items_ever).options(
    joinedload(Item.revision), joinedload(Item.policy_version)
)
AS_STUDENT = Member.role == Role.STUDENT

_ENROLLED = (Role.STUDENT, *STAFF)
_MEMBERS_EXTENSION = and_(
    Extension.assignment_id == Assignment.id,
    Extension.user_id == Member.user_id,
    Extension.ended_at.is_(None),
)
# Built once, because every submission runs it.
_OWN_EXERCISE = (
    select(Exercise, Member.role, Extension)
    .select_from(Exercise)
    .outerjoin(Exercise.item)
    .outerjoin(Item.assignment)
    .outerjoin(Member, and_(Member.course_id == Assignment.course_id, Member.user_id == Exercise.user_id))
    .outerjoin(Extension, _MEMBERS_EXTENSION)
    .options(contains_eager(Exercise.item).contains_eager(Item.assignment))
    .where(Exercise.id == bindparam("exercise_id"), Exercise.user_id == bindparam("user_id"))
)


def get_access(user: User, exercise_id: int) -> Access:
    """Only its owner gets an exercise this way."""
    access = find_access(user.id, exercise_id)
    if access is None:
        raise NotFound
    return access


def find_access(user_id: int, exercise_id: int) -> Access | None:
    row = db.session.execute(_OWN_EXERCISE, {"exercise_id": exercise_id, "user_id": user_id}).first()
    if row is None:
        return None
    exercise, role, extension = row
    if exercise.item is None:
        return PracticeAccess(exercise, coursework_of(user_id))
    terms = Terms(exercise.item.assignment, extension, arrived_at(), role in STAFF)
    if role not in _ENROLLED or exercise.item.is_removed or not terms.is_visible:
        return None
    return GradedAccess(terms, exercise.item, exercise)


def get_terms(user: User, assignment_id: int, *roles: Role) -> Terms:
    """To a student, an assignment that has not opened does not exist."""
    found = visible_terms(user.id, Assignment.id == assignment_id)
    if not found:
        raise NotFound
    if roles and not visible_terms(user.id, Assignment.id == assignment_id, Member.role.in_(roles)):
        raise Forbidden
    return found[0]


def visible_terms(user_id: int, *conditions: ColumnElement[bool]) -> list[Terms]:
    """Oldest assignment first. The conditions are on Assignment and Member."""
    query = (
        select(Assignment, Member.role, Extension)
        .select_from(Assignment)
        .join(Member, Member.course_id == Assignment.course_id)
        .outerjoin(Extension, _MEMBERS_EXTENSION)
        .where(Member.user_id == user_id, Member.role.in_(_ENROLLED), *conditions)
        .options(WITH_PROBLEMS)
        .order_by(Assignment.id)
    )
    at = arrived_at()
    rows = db.session.execute(query)
    every = (Terms(assignment, extension, at, role in STAFF) for assignment, role, extension in rows)
    return [terms for terms in every if terms.is_visible]


def terms_by_student(assignment: Assignment, user_ids: Iterable[int]) -> dict[int, Terms]:
    """The caller has checked who may know."""
    query = select(Extension).filter_by(assignment_id=assignment.id, ended_at=None)
    extensions = {extension.user_id: extension for extension in db.session.scalars(query)}
    at = arrived_at()
    return {user_id: Terms(assignment, extensions.get(user_id), at) for user_id in user_ids}


def item_accesses(user_id: int, assignments: Sequence[Terms]) -> list[ItemAccess]:
    items = [(terms, item) for terms in assignments for item in terms.assignment.items]
    issued = exercises_by_item(user_id, (item for _, item in items))
    return [ItemAccess(terms, item, issued.get(item.id)) for terms, item in items]


def coursework_of(user_id: int) -> Coursework:
    return Coursework(item_accesses(user_id, visible_terms(user_id, AS_STUDENT)))


def exercises_by_item(user_id: int, items: Iterable[Item]) -> dict[int | None, Exercise]:
    """Those already issued to the user."""
    wanted = Exercise.item_id.in_([item.id for item in items])
    query = select(Exercise).filter_by(user_id=user_id).where(wanted)
    return {exercise.item_id: exercise for exercise in db.session.scalars(query)}
