"""Sends what the outbox holds. Scores are read now, so that only the latest, and only released ones, go."""

import time
from collections.abc import Callable
from contextlib import closing, suppress
from datetime import datetime, timedelta
from fractions import Fraction
from typing import Any

from sqlalchemy import select, update

from app.courses.models import Member
from app.homework.access import Terms, release_time
from app.homework.service.permissions import AS_STUDENT, terms_by_student
from app.homework.service.scores import released_points, scored_at
from app.language import Text, phrase
from app.lti import leases
from app.lti.failures import PlatformFailure, PlatformRefusal
from app.lti.identities import IS_VALID
from app.lti.models import Delivery, GradeColumn, Identity, OutboxEntry
from app.results.course_grade.excusals import excused
from app.web.database import db, transaction

# No send begins later than this into a lease, so that the slowest ends within it.
BATCH_SECONDS = 10

_UNMATCHED = phrase(
    "This account is not linked to the platform. The student can link it by opening Linkwork from there."
)
_DIFFERS = phrase(
    "Moodle took the score but keeps {points} of {most}: the grade is overridden, locked or adjusted there. "
    "Undo that in its gradebook, and send the score again."
)


def send_batch(is_stopping: Callable[[], bool] = lambda: False) -> bool:
    """False if nothing was due."""
    batch = leases.take_batch()
    if batch is None:
        return False
    deadline = time.monotonic() + BATCH_SECONDS
    waiting = list(batch.entries)
    with closing(_Sender(batch)) as sender:
        try:
            while waiting and time.monotonic() < deadline and not is_stopping():
                if sender.deliver(waiting[0]):
                    waiting.pop(0)
        except PlatformFailure as failure:
            leases.pause(batch.column, failure)
            failed = waiting.pop(0)
            # It goes to the back, so that a score on which the platform chokes holds up no other.
            retry_at = leases.backoff(failed.failures + 1, at_least=failure.retry_seconds)
            outcome = _outcome(Delivery.PENDING, retry_at, failure.message) | {
                "failures": failed.failures + 1
            }
            leases.settle(failed, outcome, is_in_doubt=True)
    if waiting:
        with transaction():
            for entry in sorted(waiting, key=lambda entry: entry.user_id):  # As `outbox.queue` locks them.
                leases.settle(entry, {})
    return True


class _Sender:
    def __init__(self, batch: leases.Batch) -> None:
        from app.lti.adapter import Client

        self.column, self.assignment = batch.column, batch.column.assignment
        self.client = Client(self.column.link)
        user_ids = [entry.user_id for entry in batch.entries]
        # Terms first: a release between the two reads must not look like a released lack of score.
        self.terms = terms_by_student(self.assignment, user_ids)
        # LTI cannot say "excused". A cleared score is one that platforms leave out of their running total.
        counted = set(user_ids) - {user_id for user_id, _ in excused([self.assignment.id])}
        self.points = released_points(self.assignment, counted)
        self.subjects = self._subjects(user_ids)
        self.submitted_at = scored_at(self.assignment, user_ids)
        db.session.commit()  # No database transaction stays open while the platform answers.

    def close(self) -> None:
        self.client.close()

    def deliver(self, entry: OutboxEntry) -> bool:
        """False if it had to find the column first, which may have used up the batch's time."""
        terms, subject = self.terms[entry.user_id], self.subjects.get(entry.user_id)
        score = self._score(entry)
        if not terms.shows_marks:
            leases.settle(entry, _outcome(Delivery.HELD, _next_look(terms)))
        elif subject is None:
            leases.settle(entry, _outcome(Delivery.UNMATCHED, problem=_UNMATCHED))
        elif not self._is_news(entry, score, f"{self.column.url} {subject}"):
            leases.settle(entry, _outcome(Delivery.SENT if score else Delivery.EMPTY))
        elif self.column.url is None:
            self._find_column()
            return False
        else:
            self._send(entry, self.column.url, subject, score)
        return True

    def _score(self, entry: OutboxEntry) -> tuple[Fraction, Fraction] | None:
        points, out_of = self.points.get(entry.user_id), self.assignment.points
        return (points, out_of) if points is not None and out_of else None

    @staticmethod
    def _is_news(entry: OutboxEntry, score: tuple[Fraction, Fraction] | None, recipient: str) -> bool:
        is_there = entry.sent_to == recipient and entry.sent_points is not None
        return entry.is_in_doubt or score != ((entry.sent_points, entry.sent_out_of) if is_there else None)

    def _find_column(self) -> None:
        url = self.client.column_url(self.assignment, self.column.may_create)
        with transaction():
            db.session.execute(update(GradeColumn).filter_by(id=self.column.id, url=None).values(url=url))
            db.session.refresh(self.column)

    def _send(
        self, entry: OutboxEntry, url: str, subject: str, score: tuple[Fraction, Fraction] | None
    ) -> None:
        timestamp = entry.tried_at or self.terms[entry.user_id].at
        try:
            self.client.send_score(url, subject, score, timestamp, self.submitted_at.get(entry.user_id))
        except PlatformRefusal as refusal:
            leases.settle(entry, _outcome(Delivery.REFUSED, problem=refusal.message))
        else:
            points, out_of = score or (None, None)
            facts = {"sent_to": f"{url} {subject}", "sent_points": points, "sent_out_of": out_of}
            difference = self._difference(url, subject, score)
            status = Delivery.DIFFERS if difference else Delivery.SENT if score else Delivery.EMPTY
            leases.settle(entry, _outcome(status, problem=difference), is_in_doubt=bool(difference), **facts)
        leases.resume(self.column)

    def _difference(self, url: str, subject: str, score: tuple[Fraction, Fraction] | None) -> Text | None:
        """Moodle answers 200 even where a teacher's override stands, so its grade is read back."""
        kept = None
        if self.column.link.product == "moodle":
            with suppress(PlatformFailure):  # The score itself has arrived.
                kept = self.client.kept_score(url, subject)
        if kept is None or (score and abs(kept[0] - kept[1] * score[0] / score[1]) <= 0.01):
            return None
        return _DIFFERS.format(points=round(kept[0], 2), most=round(kept[1], 2))

    def _subjects(self, user_ids: list[int]) -> dict[int, str]:
        query = (
            select(Identity.user_id, Identity.subject)
            .join(Member, Member.user_id == Identity.user_id)
            .where(Member.course_id == self.assignment.course_id, AS_STUDENT, Member.user_id.in_(user_ids))
            .where(Identity.issuer == self.column.link.platform.issuer, IS_VALID)
        )
        return dict(db.session.execute(query).all())


def _outcome(status: Delivery, due_at: datetime | None = None, problem: Text | None = None) -> dict[str, Any]:
    return {"status": status, "due_at": due_at, "problem": problem, "failures": 0}


def _next_look(terms: Terms) -> datetime | None:
    """When the clock alone might show the score. Anything else that shows it sends `scores_changed`."""
    times = (terms.opens_at, terms.closes_at, release_time(terms.assignment))
    coming = [time for time in times if time and time >= terms.at]
    return min(coming) + timedelta(milliseconds=1) if coming else None
