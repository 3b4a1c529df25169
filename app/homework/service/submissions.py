"""Grading typed answers and storing them exactly once."""

import hashlib
from collections.abc import Mapping
from typing import Any, NamedTuple

from sqlalchemy import bindparam, insert, select, union_all, update
from sqlalchemy.orm.attributes import set_committed_value

from app import problems
from app.accounts.models import User
from app.homework.access import Access, Terms
from app.homework.arrival import arrived_at
from app.homework.attempts import Attempt, seen
from app.homework.kept_models import UnsentAnswers
from app.homework.models import Counts, Exercise, Submission
from app.homework.scoring import Marked, Tally, tally
from app.homework.service.permissions import get_access
from app.homework.service.scores import store_grade
from app.homework.signals import scores_changed
from app.language import Language, Text, join, phrase
from app.web.database import db, transaction
from app.web.errors import Conflict, Refused
from app.web.models import LARGEST_ID, Model
from app.web.paging import Page, Window

MOST_KEPT = 5

_KEPT = phrase("What you typed is kept, and your instructor can see it.")
_NOT_GRADED = phrase("These answers were not graded.")
_BLANK = phrase("Answer at least one field. No attempt was used.")
_UNREADABLE = phrase("Some answers could not be read, so nothing was graded. No attempt was used.")
_KEY_REUSED = phrase(
    "Attempt {attempt} was already sent from this page or with this key, with other answers. "
    "These were not graded: send them again to use a new attempt."
)
_SENT_ELSEWHERE = phrase(
    "Attempt {attempt} was sent from another tab or device after this page was loaded. "
    "These answers were not graded: send them again to use a new attempt."
)

# Built once and on the tables, which spares each submission the work of the ORM.
_exercises, _submissions = (Model.metadata.tables[each.__tablename__] for each in (Exercise, Submission))
_CLAIM_ATTEMPT = update(_exercises).where(
    _exercises.c.id == bindparam("exercise_id"), _exercises.c.version == bindparam("read_version")
)
_INSERT = insert(_submissions).returning(_submissions.c.id)
# Each half has its own index, so this takes as long after a thousand attempts as after one.
_EARLIER = union_all(
    *(
        select(*_submissions.c["id", "attempt", "idempotency_key", "fingerprint"]).where(
            _submissions.c.exercise_id == bindparam("exercise_id"), _submissions.c[name] == bindparam(name)
        )
        for name in ("idempotency_key", "fingerprint")
    )
)
_LATEST = (
    select(Submission)
    .filter_by(exercise_id=bindparam("exercise_id"))
    .order_by(Submission.attempt.desc())
    .limit(bindparam("most"))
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
    access: Access
    attempt: Attempt
    is_new: bool


def submit(
    user: User,
    exercise_id: int,
    answers: Mapping[str, Any],
    language: Language,
    idempotency_key: str | None = None,
    *,
    attempts_seen: int | None = None,
) -> Receipt:
    """A repeat gets the earlier attempt back, even after the last attempt or the closing.

    A page says in `attempts_seen` how many attempts it knew of. Everything is decided before the write
    lock is taken, and decided again if the exercise changed meanwhile.
    """
    at = arrived_at()
    access = get_access(user, exercise_id)
    grade = problems.grade(access.exercise.variant, answers, language)
    while True:
        exercise = access.exercise
        row = {
            "exercise_id": exercise.id,
            "attempt": exercise.attempts_used + 1,
            "idempotency_key": idempotency_key,
            "answers": as_texts(answers),
            "fingerprint": _fingerprint(grade),
            "language": language,
            "hints_used": exercise.hints_used,
            "created_at": at,
        }
        if earlier := _repeated(access, row):
            return Receipt(access, seen(earlier, access.terms, access.shows_marks), is_new=False)
        if refusal := access.submit_refusal:
            kept = [_KEPT] if keep_unsent(access, answers, language) else []
            raise Conflict(join(" ", [refusal.message, _NOT_GRADED, *kept]), refusal.code)
        _check_acceptable(access, grade, attempts_seen)
        if stored := _record(access, row, grade):
            return Receipt(access, seen(stored, access.terms, access.shows_marks, grade), is_new=True)
        policy_version_id, key = exercise.policy_version_id, exercise.key
        db.session.expire_all()
        access = get_access(user, exercise_id)
        if (exercise.policy_version_id, exercise.key) != (policy_version_id, key):  # A regrade came between.
            del exercise.variant
            grade = problems.grade(exercise.variant, answers, language)


def as_texts(answers: Mapping[str, Any]) -> dict[str, str]:
    """The answers as they are stored. Grading has already refused a list where one option is asked for."""
    return {name: problems.answer_text(name, answer, several=True) for name, answer in answers.items()}


def keep_unsent(access: Access, answers: Mapping[str, Any], language: Language) -> bool:
    """Keeps the first few sets of answers that came after the closing. Says whether these are among them."""
    texts = as_texts(answers)
    if access.terms is None or access.terms.is_open or not any(map(str.strip, texts.values())):
        return False
    exercise = access.exercise
    with transaction():
        kept = db.session.scalars(select(UnsentAnswers.answers).filter_by(exercise_id=exercise.id)).all()
        if texts not in kept and len(kept) < MOST_KEPT:
            row = {"answers": texts, "language": language, "attempts_seen": exercise.attempts_used}
            db.session.add(UnsentAnswers(exercise_id=exercise.id, created_at=arrived_at(), **row))
            return True
    return texts in kept


def list_attempts(user: User, exercise_id: int, window: Window) -> Page[Attempt]:
    access = get_access(user, exercise_id)
    page = window.of(select(Submission).filter_by(exercise_id=exercise_id).order_by(Submission.attempt))
    return page.map(lambda submission: seen(submission, access.terms, access.shows_marks))


def latest_attempts(
    exercise: Exercise, terms: Terms | None, shows_marks: bool, most: int | None = None
) -> list[Attempt]:
    """The exercise's attempts, newest first. The caller has checked who may see them."""
    latest = db.session.scalars(
        _LATEST, {"exercise_id": exercise.id, "most": LARGEST_ID if most is None else most}
    )
    return [seen(submission, terms, shows_marks) for submission in latest]


def _fingerprint(grade: problems.Grade) -> str:
    """It goes by value: 10 and 10.0 are one answer, while "23.510" can be two in two languages."""
    values = [(verdict.value, verdict.status == "invalid") for verdict in grade.fields.values()]
    return hashlib.blake2b(ascii(values).encode(), digest_size=16).hexdigest()


def _repeated(access: Access, row: dict[str, Any]) -> Submission | None:
    attempts_used, key = access.exercise.attempts_used, row["idempotency_key"]
    if not attempts_used:
        return None
    matches = db.session.connection().execute(_EARLIER, row).all()
    for match in matches:
        if key and match.idempotency_key == key:
            earlier = db.session.get_one(Submission, match.id)
            if match.fingerprint != row["fingerprint"] and earlier.answers != row["answers"]:
                raise Conflict(_KEY_REUSED.format(attempt=match.attempt), "key-reused")
            return earlier
    if access.terms and access.terms.assignment.counts is Counts.LAST:
        # Going back to older answers changes the score here, so it is an attempt like any other.
        matches = [match for match in matches if match.attempt == attempts_used]
    return db.session.get_one(Submission, max(match.id for match in matches)) if matches else None


def _check_acceptable(access: Access, grade: problems.Grade, attempts_seen: int | None) -> None:
    if attempts_seen is not None and attempts_seen < access.exercise.attempts_used:
        raise Conflict(_SENT_ELSEWHERE.format(attempt=access.exercise.attempts_used), "stale")
    if grade.unreadable:
        raise UnreadableAnswers(grade.unreadable)
    if all(verdict.status == "blank" for verdict in grade.fields.values()):
        raise Refused(_BLANK, "blank")


def _record(access: Access, row: dict[str, Any], grade: problems.Grade) -> Submission | None:
    """Stores the attempt and its grade, or returns None if the exercise has changed since it was read."""
    exercise = access.exercise
    before = Tally(exercise.score, exercise.is_solved)
    marked = Marked(grade.score, row["created_at"], row["hints_used"])
    after = tally(access.terms, [marked], exercise.override, before)
    changes = {"attempts_used": row["attempt"], "version": exercise.version + 1, **after._asdict()}
    with transaction():
        connection = db.session.connection()
        claim = {"exercise_id": exercise.id, "read_version": exercise.version, **changes}
        if not connection.execute(_CLAIM_ATTEMPT, claim).rowcount:
            return None
        submission_id = connection.execute(_INSERT, row).scalar_one()
        store_grade(submission_id, exercise.policy_version_id, grade)
        for name, value in changes.items():
            set_committed_value(exercise, name, value)
        if access.terms and after.score != before.score:
            scores_changed.send(access.terms.assignment, user_ids=[exercise.user_id])
    return Submission(id=submission_id, **row)
