from datetime import datetime

import pytest

from app.homework import arrival
from app.homework.signals import scores_changed
from app.web.database import db


@pytest.fixture
def set_clock(monkeypatch):
    """Later requests arrive at this time."""
    return lambda time: monkeypatch.setattr(arrival, "now", lambda: datetime.fromisoformat(time))


@pytest.fixture
def announced():
    """The `user_ids` of each `scores_changed`, which must come inside a transaction."""
    heard = []

    def listen(assignment, user_ids):
        assert db.session.info["writing"]
        heard.append(user_ids)

    with scores_changed.connected_to(listen):
        yield heard
