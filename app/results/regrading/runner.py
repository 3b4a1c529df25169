"""Carries a regrade through its batches. Its state is in the database, so a thread may die at any time."""

import time
from threading import Thread

from flask import Flask, current_app

from app.results.regrading.batches import advance
from app.web.database import db

# A class of ordinary size is done within the request.
SECONDS_IN_REQUEST = 2.0
# SQLite's waiting writers poll for the lock, and would starve if it were taken again at once.
PAUSE_SECONDS = 0.03


def run(regrade_id: int) -> None:
    deadline = time.monotonic() + SECONDS_IN_REQUEST
    while advance(regrade_id):
        if time.monotonic() > deadline:
            app = current_app._get_current_object()  # type: ignore[attr-defined]
            Thread(target=_finish, args=(app, regrade_id), name=f"regrade-{regrade_id}", daemon=True).start()
            break
    db.session.expire_all()


def _finish(app: Flask, regrade_id: int) -> None:
    with app.app_context():
        try:
            while advance(regrade_id):
                time.sleep(PAUSE_SECONDS)
        except Exception:
            app.logger.exception("Regrade %d stopped, and can be resumed from its page.", regrade_id)
