"""What the service logs: never an answer, a password, a token or the secret part of an address."""

import logging
import re
import time
import traceback
from typing import Any

from flask import Flask, Response, g, request
from sqlalchemy.exc import OperationalError

log = logging.getLogger("linkwork")


def init_app(app: Flask, log_requests: bool) -> None:
    if not log.handlers:
        handler = logging.StreamHandler()
        handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s [%(process)d] %(message)s"))
        log.addHandler(handler)
        log.setLevel(logging.INFO)
    app.log_exception = _log_failure  # type: ignore[method-assign]
    if log_requests:
        app.before_request(_start_clock)
        app.after_request(_log_request)


def _log_failure(exc_info: Any) -> None:
    """Logs an error's kind and where it arose, but not its message, which may quote what was typed."""
    kind, _error, trace = exc_info
    frames = "".join(traceback.format_tb(trace))
    log.error("%s failed with %s\n%s", _request_line(), kind.__name__, frames.rstrip())


def log_outage(error: Exception) -> None:
    # The driver's first line names the cause. Those after it may quote a row.
    cause = (
        str(error.orig).partition("\n")[0] if isinstance(error, OperationalError) else type(error).__name__
    )
    log.error("%s failed in the database: %s", _request_line(), cause)


def _request_line() -> str:
    """The route with its numbers filled in. Other parts of an address can be one-time links."""
    if request.url_rule is None:
        return "(no such route)"
    values = request.view_args or {}
    path = re.sub(r"<int:(\w+)>", lambda part: str(values.get(part[1])), request.url_rule.rule)
    return f"{request.method} {path}"


def _start_clock() -> None:
    g.began = time.perf_counter()


def _log_request(response: Response) -> Response:
    milliseconds = 1000 * (time.perf_counter() - g.began)
    log.info(
        "%s %d %.0f ms from %s", _request_line(), response.status_code, milliseconds, request.remote_addr
    )
    return response
