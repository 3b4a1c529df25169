"""What each worker does beside serving pages, so that no student's request waits for a platform."""

import traceback
from collections.abc import Callable
from contextlib import suppress
from threading import Event

from flask import Flask

from app.lti import roster
from app.lti.extra import is_installed
from app.lti.failures import PlatformFailure
from app.lti.sender import send_batch
from app.web.logs import log

IDLE_SECONDS = 1
AFTER_ERROR_SECONDS = 10


def work(app: Flask, stopping: Event) -> None:
    if not is_installed():
        return
    wait: float = IDLE_SECONDS
    while not stopping.wait(wait):
        try:
            wait = 0 if work_once(app, stopping.is_set) else IDLE_SECONDS
        except Exception as error:  # Such as a database that is down. Leases run out, and nothing is lost.
            frames = "".join(traceback.format_tb(error.__traceback__)[-3:])
            log.error("Background work for LTI failed with %s\n%s", type(error).__name__, frames.rstrip())
            wait = AFTER_ERROR_SECONDS


def work_once(app: Flask, is_stopping: Callable[[], bool] = lambda: False) -> bool:
    """False if there was nothing to do."""
    with app.app_context():
        if link := roster.take_due_link():
            with suppress(PlatformFailure):  # The course's page shows it.
                roster.sync(link)
            return True
        return send_batch(is_stopping)
