"""Runs the app on a production server: gunicorn, or waitress on Windows."""

import gc
import os
import socket
import sys
from threading import Event, Thread

from flask import Flask

from app.errors import InputError
from app.language import phrase
from app.web.database import db

THREADS = 4
# A learning platform's login may carry 10,000 characters of hints, percent-encoded.
LONGEST_REQUEST_LINE = 32_000
GRACE_SECONDS = 10

_CANNOT_LISTEN = phrase("Cannot listen on {host}, port {port}: {reason}. Choose another port with --port.")


class _Background:
    """The features' jobs. Threads do not survive a fork, so each worker starts its own."""

    def __init__(self, app: Flask) -> None:
        self.app = app
        self.stopping = Event()
        self.threads: list[Thread] = []

    def start(self) -> None:
        for job in self.app.config.get("BACKGROUND_JOBS", ()):
            self.threads.append(Thread(target=job, args=(self.app, self.stopping), daemon=True))
            self.threads[-1].start()

    def stop(self) -> None:
        for thread in self.threads:
            self.stopping.set()
            thread.join(GRACE_SECONDS)


def listen(host: str, port: int) -> socket.socket:
    """Port 0 picks a free one. Connections wait on the socket until `serve` takes them."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno and error.errno > 0 else error.strerror
        raise InputError(_CANNOT_LISTEN.format(host=host, port=port, reason=reason)) from error


def address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def serve(app: Flask, listener: socket.socket, workers: int) -> None:
    with app.app_context():
        db.engine.dispose()  # A connection must not be shared across a fork.
    gc.freeze()  # What is loaded by now lasts, and the workers can go on sharing its pages.
    if sys.platform == "win32":
        import waitress

        _Background(app).start()
        waitress.serve(app, sockets=[listener], threads=THREADS * workers)
    else:
        _run_gunicorn(app, listener, workers)


def _run_gunicorn(app: Flask, listener: socket.socket, workers: int) -> None:
    # Unlike gunicorn's command, BaseApplication neither imports from the current folder nor reads it.
    from gunicorn.app.base import BaseApplication
    from gunicorn.http import message

    message.MAX_REQUEST_LINE = (
        LONGEST_REQUEST_LINE  # Its setting stops at 8,190 bytes, or has no limit at all.
    )
    background = _Background(app)
    options = {
        "bind": f"fd://{listener.detach()}",
        "workers": workers,
        "threads": THREADS,
        "graceful_timeout": GRACE_SECONDS,
        "post_worker_init": lambda _worker: background.start(),
        "worker_exit": lambda _master, _worker: background.stop(),
        "limit_request_line": LONGEST_REQUEST_LINE,
        "loglevel": "warning",
        "worker_tmp_dir": app.instance_path,
        "control_socket_disable": True,  # It would be made in the home folder.
    }

    class Server(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name, value in options.items():
                self.cfg.set(name, value)

        def load(self) -> Flask:
            return app

    Server().run()
