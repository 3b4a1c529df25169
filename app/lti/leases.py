"""Hands each due entry of the outbox to one sender at a time, and records how it went."""

import random
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import and_, or_, select, update

from app.lti.failures import PlatformFailure
from app.lti.models import GradeColumn, OutboxEntry
from app.web.database import db, transaction
from app.web.models import now

BATCH = 25
# After this, the entries of a process that died go to another.
DURATION = timedelta(seconds=90)
LONGEST_PAUSE_SECONDS = 60
LONGEST_BACKOFF_SECONDS = 3600


@dataclass(frozen=True)
class Batch:
    """The entries are detached, so they stay as they were when leased."""

    column: GradeColumn
    entries: list[OutboxEntry]


def take_batch() -> Batch | None:
    """Leases the due entries of one column. An idle outbox costs one indexed read, and no lock."""
    time = now()
    is_free = or_(OutboxEntry.leased_until.is_(None), OutboxEntry.leased_until < time)
    is_awake = or_(GradeColumn.paused_until.is_(None), GradeColumn.paused_until <= time)
    is_due = and_(OutboxEntry.due_at <= time, is_free)
    oldest = select(GradeColumn).join(OutboxEntry).where(is_due, is_awake).order_by(OutboxEntry.due_at)
    column = db.session.scalar(oldest.limit(1))
    if column is None:
        return None
    due = select(OutboxEntry).filter_by(column_id=column.id).where(is_due).order_by(OutboxEntry.due_at)
    with transaction():
        entries = list(db.session.scalars(due.limit(BATCH).with_for_update(skip_locked=True)))
        time = now()
        for entry in entries:
            entry.is_in_doubt |= entry.leased_until is not None
            entry.leased_until = time + DURATION
            entry.tried_at = max(time, (entry.tried_at or time) + timedelta(milliseconds=1))
    for entry in entries:
        db.session.expunge(entry)
    if not entries:
        return None
    fresh = db.session.get(GradeColumn, column.id, populate_existing=True)  # It may have moved meanwhile.
    return Batch(fresh, entries) if fresh else None


def settle(entry: OutboxEntry, outcome: dict[str, Any], **facts: Any) -> None:
    """Ends the lease. The outcome stands only if nothing changed meanwhile; the facts stand anyway."""
    ours = update(OutboxEntry).filter_by(
        column_id=entry.column_id, user_id=entry.user_id, tried_at=entry.tried_at
    )
    with transaction():
        unchanged = ours.filter_by(version=entry.version).values(leased_until=None, **outcome, **facts)
        if not db.session.connection().execute(unchanged).rowcount:
            db.session.connection().execute(ours.values(leased_until=None, **facts))


def backoff(failures: int, longest: int = LONGEST_BACKOFF_SECONDS, at_least: int = 0) -> datetime:
    """Doubles from two seconds, with some scatter."""
    seconds = min(2 ** min(failures, 20), longest) * random.uniform(0.75, 1)
    return now() + timedelta(seconds=max(seconds, at_least))


def pause(column: GradeColumn, failure: PlatformFailure) -> None:
    until = backoff(column.failures + 1, LONGEST_PAUSE_SECONDS, failure.retry_seconds)
    _change(column, failures=column.failures + 1, paused_until=until, problem=failure.message)


def resume(column: GradeColumn) -> None:
    if column.failures or column.problem:
        _change(column, failures=0, paused_until=None, problem=None)


def _change(column: GradeColumn, **values: Any) -> None:
    with transaction():
        db.session.execute(update(GradeColumn).filter_by(id=column.id).values(values))
