"""Brings a database up to the current schema."""

from alembic import command
from alembic.config import Config
from sqlalchemy import Connection, Engine

from app.bundled import bundled_folder
from app.web.database import lock_for_writing


def alembic_config(connection: Connection | None = None) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(bundled_folder("migrations")).replace("%", "%%"))
    return config


def upgrade(engine: Engine) -> None:
    """All of it or none of it, in one transaction."""
    with engine.connect() as connection:
        is_sqlite = connection.dialect.name == "sqlite"
        if is_sqlite:
            # SQLite alters a table by copying and dropping it, and the drop would cascade to other tables.
            connection.exec_driver_sql("PRAGMA foreign_keys = OFF")
        try:
            lock_for_writing(connection)
            config = alembic_config(connection)
            command.upgrade(config, "head")
            if is_sqlite and config.attributes.get("changed"):
                _check_foreign_keys(connection)
            connection.commit()
        finally:
            # Never back to the pool with its foreign keys off.
            connection.invalidate()


def _check_foreign_keys(connection: Connection) -> None:
    if orphan := connection.exec_driver_sql("PRAGMA foreign_key_check").first():
        raise RuntimeError(f"The upgrade would leave rows of {orphan[0]} without their {orphan[2]}.")
