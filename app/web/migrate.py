"""Brings a database up to the current schema. Alembic takes 11 MB, so it loads only when there is work."""

import os
import sqlite3
from contextlib import closing
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from sqlalchemy import Connection, Engine, inspect

from app.bundled import bundled_folder
from app.errors import InputError
from app.language import phrase
from app.web.database import lock_for_writing, take_turns
from app.web.models import now

if TYPE_CHECKING:
    from alembic.config import Config

_NEWER = phrase(
    "This database comes from a newer Linkwork: its schema is {found}, and this version knows up to "
    "{known}. Nothing was changed. Install the newer version."
)


def alembic_config(connection: Connection | None = None) -> "Config":
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(bundled_folder("migrations")).replace("%", "%%"))
    return config


@cache
def known_schemas() -> list[str]:
    """The schemas' revisions, newest first. A migration's file name begins with its revision."""
    scripts = (bundled_folder("migrations") / "versions").glob("[0-9]*.py")
    return sorted((script.name.partition("_")[0] for script in scripts), reverse=True)


def schema_of(connection: Connection) -> str | None:
    """The database's revision, or None if it is empty. A database from a newer version is refused."""
    if not inspect(connection).has_table("alembic_version"):
        return None
    found: str | None = connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()
    if found and found not in known_schemas():
        raise InputError(_NEWER.format(found=found, known=known_schemas()[0]), "newer-database")
    return found


def upgrade(engine: Engine, target: str | None = None) -> None:
    """Runs every migration or none, in one transaction, and once however many processes start together."""
    target = target or known_schemas()[0]
    with engine.connect() as connection:
        is_sqlite = connection.dialect.name == "sqlite"
        if is_sqlite:
            # SQLite alters a table by copying and dropping it, and the drop would cascade to other tables.
            connection.exec_driver_sql("PRAGMA foreign_keys = OFF")
        try:
            lock_for_writing(connection)
            take_turns(connection)
            found = schema_of(connection)
            if found == target:
                return
            if is_sqlite and found:
                _keep_a_copy(Path(str(engine.url.database)), found)
            from alembic import command

            command.upgrade(alembic_config(connection), target)
            if is_sqlite:
                _check_foreign_keys(connection)
            connection.commit()
        finally:
            # Never back to the pool with its foreign keys off.
            connection.invalidate()


def copy_sqlite(source: Path, copy: Path) -> None:
    """A consistent copy, even while others write. It takes its name only once it is whole."""
    partial = copy.with_name(f"{copy.name}.partial")
    partial.unlink(missing_ok=True)
    partial.touch(mode=0o600)
    try:
        with closing(sqlite3.connect(source)) as connection:
            connection.execute("VACUUM INTO ?", [str(partial)])
        with partial.open("r+b") as file:
            os.fsync(file.fileno())
        partial.replace(copy)
    finally:
        partial.unlink(missing_ok=True)


def _keep_a_copy(database: Path, schema: str) -> None:
    copy_sqlite(database, database.with_stem(f"{database.stem}-schema-{schema}-{now():%Y%m%dT%H%M%SZ}"))


def _check_foreign_keys(connection: Connection) -> None:
    if orphan := connection.exec_driver_sql("PRAGMA foreign_key_check").first():
        raise RuntimeError(f"The upgrade would leave rows of {orphan[0]} without their {orphan[2]}.")
