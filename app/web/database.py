"""The database session, and the one way to write to it."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from flask import Flask, current_app, g
from sqlalchemy import (
    URL,
    ColumnElement,
    Connection,
    Engine,
    Select,
    Table,
    create_engine,
    event,
    func,
    make_url,
    orm,
    select,
)
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.orm import ORMExecuteState, Session

from app.errors import InputError
from app.language import phrase
from config import Settings

SQLITE_FILE = "linkwork.sqlite"
LOCK_WAIT_SECONDS = 20
CONNECT_WAIT_SECONDS = 5
_WHOLE_DATABASE_LOCK = int.from_bytes(b"Linkwork")

_OTHER_ENGINE = phrase("LINKWORK_DATABASE_URL must begin with postgresql:// or sqlite://.")
_NO_DRIVER = phrase('PostgreSQL needs its driver: in the project\'s folder, run pip install ".[postgres]".')


class Database:
    """The current app's engine, and a session that lasts as long as the app context.

    Flask-SQLAlchemy-Lite does the same, but starts a thread after every request to close async sessions.
    """

    @property
    def sessionmaker(self) -> orm.sessionmaker[Session]:
        make_session: orm.sessionmaker[Session] = current_app.extensions["sessionmaker"]
        return make_session

    @property
    def engine(self) -> Engine:
        engine: Engine = current_app.extensions["engine"]
        return engine

    @property
    def session(self) -> Session:
        if "database_session" not in g:
            g.database_session = self.sessionmaker()
        session: Session = g.database_session
        return session


db = Database()


def init_app(app: Flask, settings: Settings) -> None:
    engine = _new_engine(database_url(settings))
    make_session = orm.sessionmaker(engine, expire_on_commit=False)
    event.listen(make_session, "before_flush", _require_transaction)
    event.listen(make_session, "do_orm_execute", _require_transaction_to_write)
    app.extensions.update(engine=engine, sessionmaker=make_session)
    app.teardown_appcontext(_close_session)


def database_url(settings: Settings) -> URL:
    url = make_url(settings.database_url or "sqlite://")
    if url.get_backend_name() == "sqlite":
        return url.set(database=str(settings.data.resolve() / (url.database or SQLITE_FILE)))
    if url.get_backend_name() not in ("postgres", "postgresql"):
        raise InputError(_OTHER_ENGINE)
    if not find_spec("psycopg"):
        raise InputError(_NO_DRIVER)
    return url.set(drivername="postgresql+psycopg")


@contextmanager
def opened(url: URL) -> Iterator[Engine]:
    """A database as it is, outside the service and without an upgrade."""
    engine = _new_engine(url)
    try:
        yield engine
    finally:
        engine.dispose()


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


def take_turns(connection: Connection) -> None:
    """Processes that start together go one by one, until this transaction ends. On SQLite all writers do."""
    if connection.dialect.name == "postgresql":
        connection.execute(select(func.pg_advisory_xact_lock(_WHOLE_DATABASE_LOCK)))


def count_of(query: Select[*tuple[Any, ...]]) -> int:
    return db.session.execute(select(func.count()).select_from(query.subquery())).scalar_one()


def upsert(model: type[Any]) -> sqlite.Insert | postgresql.Insert:
    """The engine's own INSERT, since only that can say what to do on a conflict."""
    return sqlite.insert(model) if db.engine.dialect.name == "sqlite" else postgresql.insert(model)


def delete_with_dependents(table: Table, condition: ColumnElement[bool]) -> None:
    """Deletes the rows and all that refer to them. It follows the foreign keys, so no table is forgotten."""
    for other in table.metadata.sorted_tables:
        for key in other.foreign_keys:
            if key.references(table) and key.ondelete != "SET NULL":
                delete_with_dependents(other, key.parent.in_(select(key.column).where(condition)))
    db.session.execute(table.delete().where(condition))


def _close_session(_error: BaseException | None) -> None:
    if session := g.pop("database_session", None):
        session.close()


def _new_engine(url: URL) -> Engine:
    # Parameters stay out of error messages: they hold answers and password hashes.
    if url.get_backend_name() == "sqlite":
        # SQLite would make the file readable by everyone.
        with suppress(FileExistsError):
            Path(str(url.database)).touch(mode=0o600, exist_ok=False)
        engine = create_engine(url, hide_parameters=True)
        event.listen(engine, "connect", _configure_sqlite)
        return engine
    connecting = {"client_encoding": "utf8", "connect_timeout": CONNECT_WAIT_SECONDS}
    # With the ping, a connection that a restart of the database broke costs nobody a request.
    engine = create_engine(url, hide_parameters=True, pool_pre_ping=True, connect_args=connecting)
    event.listen(engine, "do_connect", _connect_to_postgres)
    return engine


def _connect_to_postgres(_dialect: object, _record: object, arguments: Any, options: Any) -> Any:
    from app.web.postgres import ImpatientConnection  # The driver is an optional extra.

    return ImpatientConnection.connect(*arguments, **options)


def _configure_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    # The driver begins nothing by itself: each read sees the latest commit, as on PostgreSQL.
    connection.isolation_level = None
    connection.execute(f"PRAGMA busy_timeout = {LOCK_WAIT_SECONDS * 1000}")
    _use_write_ahead_log(connection)
    connection.execute("PRAGMA synchronous = FULL")
    connection.execute("PRAGMA foreign_keys = ON")


def _use_write_ahead_log(connection: sqlite3.Connection) -> None:
    """When two processes make this change to a new file at once, SQLite refuses one without waiting."""
    deadline = time.monotonic() + LOCK_WAIT_SECONDS
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            if not error.sqlite_errorname.startswith("SQLITE_BUSY") or time.monotonic() > deadline:
                raise
            time.sleep(0.01)


def _require_transaction(session: Session, *_details: object) -> None:
    if not session.info.get("writing"):
        raise RuntimeError("Write to the database only inside `with transaction():`.")


def _require_transaction_to_write(statement: ORMExecuteState) -> None:
    if statement.is_insert or statement.is_update or statement.is_delete:
        _require_transaction(statement.session)
