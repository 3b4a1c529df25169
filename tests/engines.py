"""The two database engines, for tests and benchmarks. PostgreSQL is a private server on loopback."""

import itertools
import os
import shutil
import socket
import sqlite3
import subprocess
import tempfile
from contextlib import closing, contextmanager
from pathlib import Path

import psycopg
import pytest

from app.web.database import SQLITE_FILE, db
from config import Settings


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def variables_of(settings):
    """What leads a command to the same database, besides its --data."""
    return {"LINKWORK_DATABASE_URL": settings.database_url} if settings.database_url else {}


class Sqlite:
    name = "SQLite"

    def __init__(self, durable=True, inside=None):
        pass

    def __enter__(self):
        return self

    def __exit__(self, *error):
        pass

    def settings(self, data, **others):
        return Settings(data=data, **others)

    @contextmanager
    def snapshot(self, app):
        """Gives a function that puts the app's database back as it is now."""
        path = Path(app.instance_path, SQLITE_FILE)

        def reset():
            with closing(sqlite3.connect(path)) as database:
                kept.backup(database)

        with closing(sqlite3.connect(":memory:")) as kept:
            with closing(sqlite3.connect(path)) as database:
                database.backup(kept)
            yield reset


class Postgres:
    name = "PostgreSQL"

    def __init__(self, durable=True, inside=None):
        on_path = shutil.which("pg_ctl")
        found = [Path(on_path)] if on_path else sorted(Path("/usr/lib/postgresql").glob("*/bin/pg_ctl"))
        if not found:
            pytest.skip("These tests need PostgreSQL's server programs: install them, or put pg_ctl on PATH.")
        self.programs = found[-1].parent
        # PostgreSQL will not run as root.
        self.owner = "postgres" if os.geteuid() == 0 else None
        self.folder = Path(tempfile.mkdtemp(prefix="linkwork-postgres-", dir=inside))
        self.port = free_port()
        self.durable = durable
        self.numbers = itertools.count(1)

    def __enter__(self):
        if self.owner:
            shutil.chown(self.folder, self.owner)
        self._run(
            "initdb", "--no-sync", "--auth=trust", "--username=linkwork", "--encoding=UTF8", "--no-locale"
        )
        self.start()
        return self

    def __exit__(self, *error):
        self.crash(check=False)
        shutil.rmtree(self.folder)

    def start(self):
        options = f"-h 127.0.0.1 -p {self.port} -k '' {'' if self.durable else '-F'}"
        self._run("pg_ctl", "start", "--wait", "--options", options, "--log", self.folder / "log")

    def crash(self, check=True):
        """Stops with no checkpoint, so that the next start has to recover."""
        self._run("pg_ctl", "stop", "--mode=immediate", check=check)

    def settings(self, data, **others):
        name = f"linkwork{next(self.numbers)}"
        self._administer(f"CREATE DATABASE {name}")
        return Settings(data=data, database_url=self._url(name), **others)

    @contextmanager
    def snapshot(self, app):
        with app.app_context():
            pool = db.engine
        name = pool.url.database
        pool.dispose()
        self._administer(f"CREATE DATABASE {name}_kept TEMPLATE {name}")

        def reset():
            pool.dispose()
            self._administer(
                f"DROP DATABASE {name} WITH (FORCE)", f"CREATE DATABASE {name} TEMPLATE {name}_kept"
            )

        yield reset

    def _url(self, name):
        return f"postgresql://linkwork@127.0.0.1:{self.port}/{name}"

    def _administer(self, *statements):
        with psycopg.connect(self._url("postgres"), autocommit=True) as connection:
            for statement in statements:
                connection.execute(statement)

    def _run(self, program, *arguments, check=True):
        subprocess.run(
            [self.programs / program, *arguments, "--pgdata", self.folder / "data"],
            user=self.owner,
            cwd=self.folder,
            stdout=subprocess.DEVNULL,
            check=check,
        )
