"""The database session, and the one way to write to it."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from inspect import iscoroutinefunction
from itertools import filterfalse
from pathlib import Path

from flask import Flask
from flask_sqlalchemy_lite import SQLAlchemy
from sqlalchemy import URL, Connection, event
from sqlalchemy.orm import ORMExecuteState, Session

from config import Settings

SQLITE_FILE = "linkwork.sqlite"
LOCK_WAIT_SECONDS = 20

# Parameters stay out of error messages, and so out of logs: they hold answers and password hashes.
db = SQLAlchemy(engine_options={"hide_parameters": True}, session_options={"expire_on_commit": False})


def init_app(app: Flask, settings: Settings) -> None:
    sqlite_url = URL.create("sqlite", database=str(Path(app.instance_path, SQLITE_FILE)))
    app.config["SQLALCHEMY_ENGINES"] = {"default": settings.database_url or sqlite_url}
    db.init_app(app)
    # The extension closes async sessions, of which there are none, in a new thread after every request.
    app.teardown_appcontext_funcs[:] = filterfalse(iscoroutinefunction, app.teardown_appcontext_funcs)
    with app.app_context():
        if db.engine.dialect.name == "sqlite":
            event.listen(db.engine, "connect", _configure_sqlite)
        event.listen(db.sessionmaker, "before_flush", _require_transaction)
        event.listen(db.sessionmaker, "do_orm_execute", _require_transaction_to_write)


@contextmanager
def transaction() -> Iterator[None]:
    """Commits on leaving, or rolls back on an error. Inside another transaction it joins that one.

    On SQLite it holds the only write lock, so do slow work (hashing, generating) before it.
    """
    session = db.session
    if session.info.get("writing"):
        yield
        session.flush()
        return
    session.info["writing"] = True
    try:
        lock_for_writing(session.connection())
        yield
        session.commit()
    except BaseException:
        session.rollback()
        raise
    finally:
        session.info["writing"] = False


def lock_for_writing(connection: Connection) -> None:
    """SQLite cannot wait for the lock once a transaction has read, so a writer takes it first."""
    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql("BEGIN IMMEDIATE")


def _configure_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    # The driver begins nothing by itself: each read sees the latest commit, as on PostgreSQL.
    connection.isolation_level = None
    connection.execute(f"PRAGMA busy_timeout = {LOCK_WAIT_SECONDS * 1000}")
    connection.execute("PRAGMA journal_mode = WAL")
    connection.execute("PRAGMA synchronous = FULL")
    connection.execute("PRAGMA foreign_keys = ON")


def _require_transaction(session: Session, *_details: object) -> None:
    if not session.info.get("writing"):
        raise RuntimeError("Write to the database only inside `with transaction():`.")


def _require_transaction_to_write(statement: ORMExecuteState) -> None:
    if statement.is_insert or statement.is_update or statement.is_delete:
        _require_transaction(statement.session)
