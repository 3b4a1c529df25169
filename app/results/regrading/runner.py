"""Carries a regrade through its batches. Its state is in the database, so a process may die at any time."""

import time
from datetime import timedelta
from threading import Event

from flask import Flask
from sqlalchemy import select, update

from app.results.models import RUNNING, Regrade
from app.results.regrading.batches import advance
from app.web.database import db, transaction
from app.web.logs import log
from app.web.models import now

# A class of ordinary size is done within the request.
SECONDS_IN_REQUEST = 2.0
IDLE_SECONDS = 1
# SQLite's waiting writers poll for the lock, and would starve if it were taken again at once.
PAUSE_SECONDS = 0.03
# A batch takes well under a second, so after this long without one its process is gone.
ABANDONED_AFTER = timedelta(seconds=10)


def run(regrade_id: int) -> None:
    """In a request, which leaves what it has no time for to the workers."""
    deadline = time.monotonic() + SECONDS_IN_REQUEST
    while advance(regrade_id):
        if time.monotonic() > deadline:
            with transaction():
                db.session.execute(update(Regrade).filter_by(id=regrade_id).values(advanced_at=None))
            break
    db.session.expire_all()


def work(app: Flask, stopping: Event) -> None:
    while not stopping.wait(IDLE_SECONDS):
        try:
            work_once(app, stopping)
        except Exception as error:  # Such as a database that is down.
            log.error("A regrade stopped with %s, and will be taken up again.", type(error).__name__)
            stopping.wait(ABANDONED_AFTER.total_seconds())


def work_once(app: Flask, stopping: Event) -> None:
    with app.app_context():
        if regrade_id := _take_one():
            while advance(regrade_id) and not stopping.wait(PAUSE_SECONDS):
                pass


def _take_one() -> int | None:
    """Only to spare work: two processes on one regrade would do no harm."""
    is_unattended = Regrade.advanced_at.is_(None) | (Regrade.advanced_at < now() - ABANDONED_AFTER)
    waiting = select(Regrade.id).where(Regrade.stage.in_(RUNNING), is_unattended).order_by(Regrade.id)
    if (regrade_id := db.session.scalar(waiting.limit(1))) is None:
        return None
    with transaction():
        claim = update(Regrade).where(Regrade.id == regrade_id, is_unattended).values(advanced_at=now())
        return db.session.scalar(claim.returning(Regrade.id))
