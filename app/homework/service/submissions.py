"""Grading typed answers and storing them exactly once."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from sqlalchemy import Select, select
from sqlalchemy.orm import joinedload

from app import problems
from app.accounts.models import User
from app.homework.models import Exercise, Grade, Submission, Verdict
from app.homework.service.exercises import get_exercise
from app.language import Language, Text
from app.web.database import db, transaction
from app.web.errors import Conflict, Refused
from app.web.paging import Page, Window

_CLOSED = Text(
    "This assignment is closed, so these answers were not graded.",
    "Esta tarea está cerrada, así que estas respuestas no se calificaron.",
)
_NO_ATTEMPTS = Text(
    "You have no attempts left, so these answers were not graded.",
    "No te quedan intentos, así que estas respuestas no se calificaron.",
)
_BLANK = Text(
    "Answer at least one field. No attempt was used.",
    "Responde al menos un campo. No gastaste ningún intento.",
)
_UNREADABLE = Text(
    "Some answers could not be read, so nothing was graded. No attempt was used.",
    "Algunas respuestas no se pudieron leer, así que no se calificó nada. No gastaste ningún intento.",
)
_KEY_REUSED = Text(
    "Attempt {attempt} was already sent from this page or with this key, with other answers. "
    "These were not graded: send them again to use a new attempt.",
    "El intento {attempt} ya se envió desde esta página o con esta clave, con otras respuestas. "
    "Estas no se calificaron: envíalas de nuevo para usar otro intento.",
)


class UnreadableAnswers(Refused):
    """Says why each could not be read, and nothing about the others, or checking would be free."""

    def __init__(self, reasons: Mapping[str, Text]) -> None:
        super().__init__(_UNREADABLE)
        self.reasons = reasons

    def by_field(self) -> dict[str, Text]:
        return {"": self.message, **self.reasons}

    def as_json(self, language: Language = "en") -> dict[str, Any]:
        fields = {
            name: problems.Verdict("invalid", reason).as_json(language)
            for name, reason in self.reasons.items()
        }
        return {**super().as_json(language), "fields": fields}


class Receipt(NamedTuple):
    submission: Submission
    is_new: bool


def submit(
    user: User,
    exercise_id: int,
    answers: Mapping[str, Any],
    language: Language,
    idempotency_key: str | None = None,
) -> Receipt:
    """A repeat gets the earlier submission back, even after the last attempt or the closing."""
    exercise = get_exercise(user, exercise_id)
    grade = problems.grade(exercise.variant, answers, language)
    typed = {name: problems.answer_text(name, answer) for name, answer in answers.items()}
    submission = Submission(
        exercise_id=exercise.id, idempotency_key=idempotency_key, answers=typed, language=language
    )
    with transaction():
        db.session.refresh(exercise, ["attempts_used", "score"], with_for_update=True)
        if earlier := _repeated(exercise, submission, grade):
            return Receipt(earlier, is_new=False)
        _check_acceptable(exercise, grade)
        _record(exercise, submission, grade)
    return Receipt(submission, is_new=True)


def list_submissions(user: User, exercise_id: int, window: Window) -> Page[Submission]:
    return window.of(submissions_of(get_exercise(user, exercise_id)).order_by(Submission.attempt))


def latest_submissions(exercise: Exercise, most: int | None = None) -> Sequence[Submission]:
    """Newest first. The caller has checked who may see them."""
    return db.session.scalars(submissions_of(exercise).order_by(Submission.attempt.desc()).limit(most)).all()


def submissions_of(exercise: Exercise) -> Select[Submission]:
    verdicts = joinedload(Submission.grade).selectinload(Grade.verdicts)
    return select(Submission).filter_by(exercise_id=exercise.id).options(verdicts)


def _repeated(exercise: Exercise, submission: Submission, grade: problems.Grade) -> Submission | None:
    if not exercise.attempts_used:
        return None
    key = submission.idempotency_key
    match = Submission.attempt == exercise.attempts_used
    if key:
        match |= Submission.idempotency_key == key
    query = select(Submission).filter_by(exercise_id=exercise.id).where(match).order_by(Submission.attempt)
    for earlier in db.session.scalars(query).all():
        same_text = _filled(earlier.answers) == _filled(submission.answers)
        if key and earlier.idempotency_key == key:
            if not same_text:
                raise Conflict(_KEY_REUSED.format(attempt=earlier.attempt), "key-reused")
            return earlier
        # The same text can be another number in the other language.
        if same_text and all(v.value == grade.fields[v.field].value for v in earlier.grade.verdicts):
            return earlier
    return None


def _filled(answers: Mapping[str, str]) -> dict[str, str]:
    return {name: text.strip() for name, text in answers.items() if text.strip()}


def _check_acceptable(exercise: Exercise, grade: problems.Grade) -> None:
    if exercise.is_closed:
        raise Conflict(_CLOSED, "closed")
    if exercise.attempts_left == 0:
        raise Conflict(_NO_ATTEMPTS, "out-of-attempts")
    if grade.unreadable:
        raise UnreadableAnswers(grade.unreadable)
    if all(verdict.status == "blank" for verdict in grade.fields.values()):
        raise Refused(_BLANK, "blank")


def _record(exercise: Exercise, submission: Submission, grade: problems.Grade) -> None:
    exercise.attempts_used += 1
    exercise.score = max(grade.score, exercise.score or grade.score)
    submission.attempt = exercise.attempts_used
    submission.grade = Grade(policy_version_id=exercise.policy_version_id, score=grade.score)
    submission.grade.verdicts = [
        Verdict(
            position=position,
            field=name,
            status=verdict.status,
            diagnosis=verdict.diagnosis,
            credit=verdict.credit,
            value=verdict.value,
            echo=verdict.echo,
            message=verdict.message,
        )
        for position, (name, verdict) in enumerate(grade.fields.items())
    ]
    db.session.add(submission)
