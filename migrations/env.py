"""Run by Alembic, on the connection that app/web/migrate.py hands it."""

from typing import Any, Literal

import sqlalchemy as sa
from alembic import context

from app.web.models import Model


def render_item(kind: str, item: Any, _context: object) -> str | Literal[False]:
    """Write our own column types as plain ones, so that a migration never imports the app."""
    if kind == "type" and isinstance(item, sa.TypeDecorator):
        return f"sa.{item.impl!r}"
    if kind == "type" and isinstance(item, sa.Enum):
        return f"sa.String({item.length})"
    if kind == "server_default" and isinstance(getattr(item, "arg", None), sa.False_ | sa.True_):
        return f"sa.{item.arg}()"  # SQLite's 0 and 1 are no booleans to PostgreSQL.
    return False


context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=Model.metadata,
    render_as_batch=True,
    render_item=render_item,
)
context.run_migrations()
