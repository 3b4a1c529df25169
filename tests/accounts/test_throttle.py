from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from sqlalchemy import select

from app.web import throttle
from app.web.database import db
from app.web.models import now
from app.web.throttle import Limit, RateCount, Throttled, client_address

LIMIT = Limit("test", 3, timedelta(minutes=1))


def test_simultaneous_uses_do_not_pass_the_limit(app):
    def is_allowed(_):
        with app.app_context():
            try:
                LIMIT.spend("eva")
            except Throttled:
                return False
            return True

    with ThreadPoolExecutor(8) as pool:
        assert sum(pool.map(is_allowed, range(16))) == 3


def test_ended_counts_start_over_or_are_removed(app, monkeypatch):
    with app.app_context():
        for who in ("eva", "eva", "eva", "tom"):
            LIMIT.spend(who)
        monkeypatch.setattr(throttle, "now", lambda: now() + timedelta(minutes=2))
        LIMIT.spend("eva")
        assert db.session.scalars(select(RateCount.uses)).all() == [1]


@pytest.mark.parametrize(
    ("remote", "counted_as"),
    [("192.0.2.1", "192.0.2.1"), ("::ffff:192.0.2.1", "192.0.2.1"), ("2001:db8:0:1::9", "2001:db8:0:1::/64")],
)
def test_one_subscriber_is_one_address(app, remote, counted_as):
    with app.test_request_context(environ_base={"REMOTE_ADDR": remote}):
        assert client_address() == counted_as
