"""Backups. Whatever the engine, a backup is one SQLite file, so it also moves a service between engines."""

import sqlite3
import tempfile
from pathlib import Path
from typing import Any

import sqlalchemy as sa
from sqlalchemy.exc import DatabaseError

from app.errors import InputError
from app.language import phrase
from app.web.database import lock_for_writing, opened, take_turns
from app.web.migrate import copy_sqlite, schema_of, upgrade

ROWS_AT_A_TIME = 2000

_EXISTS = phrase("{path} already exists. Choose another name.")
_NO_DATABASE = phrase("There is no Linkwork database at {place}. Check --data or LINKWORK_DATABASE_URL.")
_NOT_A_BACKUP = phrase("{path} is damaged or is not a Linkwork backup. Nothing was changed.")
_IN_USE = phrase("This database already has accounts. Restore into an empty one, or add --replace.")


def back_up(url: sa.URL, backup: Path) -> None:
    """Copies the database as it stands at one moment, while the service goes on."""
    if backup.exists():
        raise InputError(_EXISTS.format(path=backup))
    is_sqlite = url.get_backend_name() == "sqlite"
    missing = InputError(_NO_DATABASE.format(place=url.database))
    if is_sqlite and not Path(str(url.database)).exists():
        raise missing
    with opened(url) as engine, engine.connect() as source:
        if not is_sqlite:
            source.execution_options(isolation_level="REPEATABLE READ")
        schema = schema_of(source)
        if schema is None:
            raise missing
        if is_sqlite:
            copy_sqlite(Path(str(url.database)), backup)
            return
        with tempfile.TemporaryDirectory(dir=backup.parent) as folder:
            draft = Path(folder, "draft.sqlite")
            with opened(_url_of(draft)) as copy:
                upgrade(copy, schema)
                with copy.begin() as target:
                    lock_for_writing(target)
                    _replace_rows(source, target)
            copy_sqlite(draft, backup)


def restore(backup: Path, url: sa.URL, replace: bool = False) -> None:
    """Restores all or nothing. An earlier version's backup is upgraded on the way, and is not changed."""
    with tempfile.TemporaryDirectory() as folder:
        draft = Path(folder, "draft.sqlite")
        _copy_if_sound(backup, draft)
        with opened(_url_of(draft)) as copy, opened(url) as engine:
            upgrade(copy)
            upgrade(engine)
            with copy.connect() as source, engine.begin() as target:
                lock_for_writing(target)
                take_turns(target)
                if not replace and has_accounts(target):
                    raise InputError(_IN_USE, "in-use")
                _replace_rows(source, target)


def has_accounts(connection: sa.Connection) -> bool:
    return sa.inspect(connection).has_table("users") and bool(
        connection.exec_driver_sql("SELECT 1 FROM users LIMIT 1").first()
    )


def _url_of(path: Path) -> sa.URL:
    return sa.URL.create("sqlite", database=str(path))


def _copy_if_sound(backup: Path, draft: Path) -> None:
    backup.stat()  # SQLite would make a missing file.
    try:
        copy_sqlite(backup, draft)
        with opened(_url_of(draft)) as engine, engine.connect() as connection:
            is_whole = connection.exec_driver_sql("PRAGMA integrity_check").scalar() == "ok"
            if is_whole and schema_of(connection) and sa.inspect(connection).has_table("submissions"):
                return
    except (sqlite3.DatabaseError, DatabaseError) as error:
        raise InputError(_NOT_A_BACKUP.format(path=backup)) from error
    raise InputError(_NOT_A_BACKUP.format(path=backup))


class _JsonText(sa.types.UserDefinedType[str]):
    """JSON copied letter for letter, with JSON's null kept apart from SQL's."""

    cache_ok = True

    def column_expression(self, column: sa.ColumnElement[str]) -> sa.ColumnElement[str]:
        return sa.cast(column, sa.Text)


def _tables(connection: sa.Connection) -> dict[str, sa.Table]:
    """The tables by name, each after those that it refers to."""
    schema = sa.MetaData()

    @sa.event.listens_for(schema, "column_reflect")
    def keep_json_as_text(_inspector: object, _table: object, column: dict[str, Any]) -> None:
        if isinstance(column["type"], sa.JSON):
            column["type"] = _JsonText()

    schema.reflect(connection)
    return {table.name: table for table in schema.sorted_tables if table.name != "alembic_version"}


def _replace_rows(source: sa.Connection, target: sa.Connection) -> None:
    originals, copies = _tables(source), _tables(target)
    # A PostgreSQL database may hold other programs' tables too.
    tables = [table for name, table in copies.items() if name in originals]
    for table in reversed(tables):
        target.execute(table.delete())
    for table in tables:
        original = originals[table.name]
        query = original.select().order_by(*original.primary_key)
        rows = source.execute(query, execution_options={"yield_per": ROWS_AT_A_TIME})
        for batch in rows.mappings().partitions():
            target.execute(table.insert(), [dict(row) for row in batch])
        if target.dialect.name == "postgresql":
            _resume_numbering(target, table)


def _resume_numbering(connection: sa.Connection, table: sa.Table) -> None:
    if (column := table.autoincrement_column) is not None:
        sequence = sa.func.pg_get_serial_sequence(table.name, column.name)
        connection.execute(sa.select(sa.func.setval(sequence, sa.func.max(column))))
