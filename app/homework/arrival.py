"""The time that counts for a deadline: when the request arrived, not when the database got to it."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime

from flask import Blueprint, g, request

from app.web.models import now


def note_arrivals(blueprint: Blueprint) -> None:
    # This hook runs before those that identify the user, which may have to wait for a connection.
    @blueprint.url_value_preprocessor
    def note(_endpoint: object, _values: object) -> None:
        request.get_data()  # Whole, or a request begun in time could be finished at leisure.
        g.arrived_at = now()


def arrived_at() -> datetime:
    time: datetime = g.get("arrived_at") or now()
    return time


@contextmanager
def arriving_at(time: datetime) -> Iterator[None]:
    """Treats what is done inside as arriving at `time`: simulated work, or answers saved earlier."""
    before, g.arrived_at = g.get("arrived_at"), time
    try:
        yield
    finally:
        g.arrived_at = before
