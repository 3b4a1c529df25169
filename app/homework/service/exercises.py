"""Issuing each person their own variant, once."""

import secrets
from collections.abc import Iterable

from sqlalchemy import select

from app.accounts.models import User
from app.courses.models import Member, Role
from app.courses.service import require_member
from app.homework.models import Assignment, Exercise, Item, State
from app.problems import generate
from app.web.database import db, transaction
from app.web.errors import NotFound
from app.web.paging import Page, Window


def get_exercise(user: User, exercise_id: int) -> Exercise:
    """Only its owner gets it this way."""
    exercise = db.session.get(Exercise, exercise_id)
    if exercise is None or exercise.user_id != user.id:
        raise NotFound
    return exercise


def open_item(user: User, item_id: int) -> Exercise:
    """Staff get an exercise too, to try the problem. Results leave theirs out."""
    item = db.session.get(Item, item_id)
    if item is None:
        raise NotFound
    require_member(user, item.assignment.course_id)
    return _issued(user, item)


def list_open_exercises(user: User, window: Window) -> Page[Exercise]:
    """Issues those that the student has not opened yet."""
    page = window.of(
        select(Item)
        .join(Item.assignment)
        .join(Member, Member.course_id == Assignment.course_id)
        .where(Member.user_id == user.id, Member.role == Role.STUDENT, Assignment.state == State.OPEN)
        .order_by(Assignment.id, Item.position)
    )
    known = exercises_by_item(user, page.items)
    return page.map(lambda item: known.get(item.id) or _issued(user, item))


def exercises_by_item(user: User, items: Iterable[Item]) -> dict[int | None, Exercise]:
    """Those already issued to the user."""
    query = (
        select(Exercise).filter_by(user_id=user.id).where(Exercise.item_id.in_([item.id for item in items]))
    )
    return {exercise.item_id: exercise for exercise in db.session.scalars(query)}


def _issued(user: User, item: Item) -> Exercise:
    if exercise := _find(user, item):
        return exercise
    seed = secrets.randbits(63)
    variant = generate(item.problem, seed)
    with transaction():
        # Another tab may have got there while this variant was being drawn. PostgreSQL waits for it here.
        db.session.execute(select(User.id).filter_by(id=user.id).with_for_update(key_share=True))
        if exercise := _find(user, item):
            return exercise
        exercise = Exercise(
            user_id=user.id,
            item=item,
            revision=item.revision,
            policy_version=item.policy_version,
            seed=seed,
            givens=dict(variant.givens),
            key=dict(variant.key),
        )
        db.session.add(exercise)
    return exercise


def _find(user: User, item: Item) -> Exercise | None:
    return db.session.scalar(select(Exercise).filter_by(user_id=user.id, item_id=item.id))
