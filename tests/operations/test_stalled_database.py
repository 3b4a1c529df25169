import os
import signal

import pytest
from sqlalchemy import func, select

from app.web.database import db

pytestmark = pytest.mark.postgres_only


def test_a_frozen_connection_is_given_up_and_the_answer_is_stored_on_another(app, exercise, monkeypatch):
    monkeypatch.setattr("app.web.postgres.ANSWER_WAIT_SECONDS", 1)
    with app.app_context():
        db.engine.dispose()
        backend = db.session.scalar(select(func.pg_backend_pid()))
    os.kill(backend, signal.SIGSTOP)
    try:
        assert exercise.submit(exercise.right).status_code == 201
    finally:
        os.kill(backend, signal.SIGCONT)


def test_a_statement_that_never_returns_gets_503_and_can_be_sent_again(app, exercise, monkeypatch):
    monkeypatch.setattr("app.web.postgres.ANSWER_WAIT_SECONDS", 1)
    with app.app_context():
        engine = db.engine
    with engine.connect() as blocker:
        blocker.exec_driver_sql("LOCK TABLE submissions")
        stalled = exercise.submit(exercise.right)
    assert (stalled.status_code, stalled.json["error"]["code"]) == (503, "unavailable")
    assert exercise.submit(exercise.right).json["attempt"] == 1
