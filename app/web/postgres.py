"""A PostgreSQL connection that gives up on a server which has stopped answering.

A frozen server enforces no statement_timeout, and its kernel still acknowledges every packet, so only
the client can keep the time.
"""

import time
from typing import Any, TypeVar

import psycopg
from flask import has_request_context
from psycopg.abc import PQGen

ANSWER_WAIT_SECONDS = 20

Result = TypeVar("Result")


class ImpatientConnection(psycopg.Connection[Any]):
    """It gives up only within a request, since an upgrade or a backup may rightly take longer."""

    def wait(self, gen: PQGen[Result], *arguments: Any, **options: Any) -> Result:
        return super().wait(self._in_time(gen) if has_request_context() else gen, *arguments, **options)

    def _in_time(self, exchange: PQGen[Result]) -> PQGen[Result]:
        deadline = time.monotonic() + ANSWER_WAIT_SECONDS
        try:
            awaited = next(exchange)
            while time.monotonic() < deadline:
                awaited = exchange.send((yield awaited))
        except StopIteration as finished:
            result: Result = finished.value
            return result
        self.close()
        raise psycopg.OperationalError(f"The server did not answer within {ANSWER_WAIT_SECONDS} seconds.")
