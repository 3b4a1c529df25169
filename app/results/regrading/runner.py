"""Carries a regrade through its batches. Its state is in the database, so a process may die at any time."""

import time
import traceback
from datetime import timedelta
from threading import Event

from flask import Flask
from sqlalchemy import select, update

from app.results.models import RUNNING, Regrade, Stage
from app.results.regrading.batches import advance
from app.web.database import db, transaction
from app.web.logs import log
from app.web.models import now

# A class of ordinary size is done within the request.
SECONDS_IN_REQUEST = 2.0
IDLE_SECONDS = 1
# SQLite's waiting writers poll for the lock. They also get it while the next batch is being marked.
PAUSE_SECONDS = 0.01
# A batch takes well under a second, so after this long without one its process is gone.
ABANDONED_AFTER = timedelta(seconds=10)
# A regrade stops after this many failures in a row. A process that dies on a batch counts too.
MOST_FAILURES = 3


def run(regrade_id: int) -> None:
    """Works on the regrade within a request, and leaves what it has no time for to the workers."""
    deadline = time.monotonic() + SECONDS_IN_REQUEST
    while _step(regrade_id):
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
            while _step(regrade_id) and not stopping.wait(PAUSE_SECONDS):
                pass


def _step(regrade_id: int) -> bool:
    """Does one batch or counts one more failure, and says whether to go on."""
    try:
        return advance(regrade_id)
    except Exception as error:
        # Its message could hold a student's answer, so only the place is logged.
        place = traceback.extract_tb(error.__traceback__)[-1]
        log.error(
            "Regrade %d met %s at %s:%s.", regrade_id, type(error).__name__, place.filename, place.lineno
        )
        db.session.rollback()
        return _count_failure(regrade_id)


def _count_failure(regrade_id: int) -> bool:
    with transaction():
        regrade = db.session.get_one(Regrade, regrade_id)
        db.session.refresh(regrade, ["stage", "failures"], with_for_update={"of": Regrade})
        regrade.failures += 1
        if regrade.is_running and regrade.failures >= MOST_FAILURES:
            regrade.stage = Stage.FAILED
    return regrade.is_running


def _take_one() -> int | None:
    """Claims a regrade that nobody attends. The claim only spares work: two on one would do no harm."""
    is_unattended = Regrade.advanced_at.is_(None) | (Regrade.advanced_at < now() - ABANDONED_AFTER)
    waiting = select(Regrade.id, Regrade.advanced_at).where(Regrade.stage.in_(RUNNING), is_unattended)
    if (found := db.session.execute(waiting.order_by(Regrade.id).limit(1)).first()) is None:
        return None
    regrade_id, was_abandoned = found.id, found.advanced_at is not None
    with transaction():
        claim = update(Regrade).where(Regrade.id == regrade_id, is_unattended).values(advanced_at=now())
        taken = db.session.scalar(claim.returning(Regrade.id))
        return None if taken and was_abandoned and not _count_failure(taken) else taken
