"""What was typed when time ran out. Saved in time, it is handed in; sent too late, it is kept."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from threading import Event
from typing import Any

from flask import Flask
from sqlalchemy import Select, bindparam, delete, exists, select, update

from app import problems
from app.accounts.models import User
from app.courses.models import STAFF
from app.homework.access import Access
from app.homework.arrival import arrived_at, arriving_at
from app.homework.kept_models import UnsentAnswers
from app.homework.models import Exercise, Submission
from app.homework.service.assignments import get_assignment, students_exercises
from app.homework.service.permissions import find_access, get_access
from app.homework.service.submissions import as_texts, keep_unsent, submit
from app.language import Language, phrase
from app.web.database import db, transaction
from app.web.errors import Conflict, Refused
from app.web.logs import log
from app.web.paging import Page, Window

IDLE_SECONDS = 10

_UNTIMED = phrase("Answers are saved as you type only while an exam or a time limit is counting down.")
_PENDING = UnsentAnswers.hand_in_at.is_not(None)
_DUE = select(UnsentAnswers.id).where(UnsentAnswers.hand_in_at < bindparam("now"))
_OWN_DUE = _DUE.where(UnsentAnswers.exercise.has(Exercise.user_id == bindparam("user_id")))
_NOT_COUNTED = (
    select(UnsentAnswers)
    .filter_by(exercise_id=bindparam("exercise_id"), hand_in_at=None)
    .order_by(UnsentAnswers.created_at)
)


def save(
    user: User,
    exercise_id: int,
    answers: Mapping[str, Any],
    language: Language,
    attempts_seen: int | None = None,
) -> UnsentAnswers:
    """Saving costs no attempt, and replaces what was saved before."""
    access = get_access(user, exercise_id)
    problems.grade(access.exercise.variant, answers, language)  # Refuses fields that were not asked.
    if refusal := access.submit_refusal:
        keep_unsent(access, answers, language)
        raise refusal
    if not (access.terms and (end := access.terms.counts_down_to)):
        raise Conflict(_UNTIMED, "untimed")
    saved = UnsentAnswers(
        exercise_id=exercise_id,
        answers=as_texts(answers),
        language=language,
        attempts_seen=access.exercise.attempts_used if attempts_seen is None else attempts_seen,
        hand_in_at=end,
        created_at=arrived_at(),
    )
    with transaction():
        db.session.execute(select(Exercise.id).filter_by(id=exercise_id).with_for_update(key_share=True))
        own = UnsentAnswers.exercise_id == exercise_id, _PENDING
        db.session.execute(delete(UnsentAnswers).where(*own, UnsentAnswers.created_at <= saved.created_at))
        if not db.session.scalar(select(exists().where(*own))):  # A later one may have overtaken it.
            db.session.add(saved)
    return saved


def saved_answers(access: Access) -> dict[str, str] | None:
    """What was last saved, to fill the boxes after a reload or on another device."""
    if not (access.terms and access.terms.counts_down_to):
        return None
    query = select(UnsentAnswers).filter_by(exercise_id=access.exercise.id).where(_PENDING)
    saved = db.session.scalar(query.filter_by(attempts_seen=access.exercise.attempts_used))
    return saved.answers if saved else None


def not_counted(exercise: Exercise) -> Sequence[UnsentAnswers]:
    """The answers that never became an attempt, oldest first. The caller has checked who is asking."""
    return db.session.scalars(_NOT_COUNTED, {"exercise_id": exercise.id}).all()


def list_not_counted(user: User, assignment_id: int, window: Window) -> Page[UnsentAnswers]:
    """Every student's answers that never became an attempt, oldest first."""
    theirs = students_exercises(get_assignment(user, assignment_id, *STAFF))
    query = select(UnsentAnswers).filter_by(hand_in_at=None).join(Exercise).where(*theirs)
    return window.of(query.order_by(UnsentAnswers.created_at, UnsentAnswers.id))


def hand_in_own(user_id: int) -> None:
    """Hands in the student's own due answers, so that they need not wait for the background job."""
    _hand_in_due(_OWN_DUE, user_id=user_id)


def work(app: Flask, stopping: Event) -> None:
    """Hands in for those who closed the page, or whose phone died."""
    while not stopping.wait(IDLE_SECONDS):
        try:
            work_once(app)
        except Exception as error:  # Such as a database that is down.
            log.error(
                "Handing in saved answers stopped with %s, and will be tried again.", type(error).__name__
            )


def work_once(app: Flask) -> None:
    with app.app_context():
        _hand_in_due(_DUE)


def _hand_in_due(query: Select[int], **values: object) -> None:
    for each in db.session.scalars(query, {"now": arrived_at(), **values}).all():
        db.session.expire_all()
        if (saved := db.session.get(UnsentAnswers, each)) and saved.hand_in_at:
            db.session.expunge(saved)  # Another process may settle it meanwhile.
            _hand_in(saved, db.session.get_one(Exercise, saved.exercise_id).user_id)


def _hand_in(saved: UnsentAnswers, user_id: int) -> None:
    """Submits the answers as of when they were saved. Handing the same in twice makes one attempt."""
    access = find_access(user_id, saved.exercise_id)
    if access is None or access.terms is None:
        return _wait(saved, None)
    if access.terms.is_open:
        return _wait(saved, access.terms.counts_down_to)
    is_later = Submission.exercise_id == saved.exercise_id, Submission.created_at > saved.created_at
    grade = problems.grade(access.exercise.variant, saved.answers, saved.language)
    readable = {name: text for name, text in saved.answers.items() if name not in grade.unreadable}
    if not db.session.scalar(select(exists().where(*is_later))) and any(
        map(str.strip, saved.answers.values())
    ):
        try:
            with arriving_at(saved.created_at):
                user = db.session.get_one(User, user_id)
                submit(user, saved.exercise_id, readable, saved.language, attempts_seen=saved.attempts_seen)
        except Refused:
            return _wait(saved, None)
        if grade.unreadable:
            return _wait(saved, None)
    with transaction():
        db.session.execute(delete(UnsentAnswers).filter_by(id=saved.id, created_at=saved.created_at))
    return None


def _wait(saved: UnsentAnswers, until: datetime | None) -> None:
    if until != saved.hand_in_at:
        with transaction():
            row = update(UnsentAnswers).filter_by(id=saved.id, created_at=saved.created_at)
            db.session.execute(row.values(hand_in_at=until))
