"""Counts the statements that requests send to the database."""

from contextlib import contextmanager

from sqlalchemy import event

from app.web.database import db


@contextmanager
def statements_sent(app):
    with app.app_context():
        engine, statements = db.engine, []

    def note(connection, cursor, statement, *details):
        statements.append(statement)

    event.listen(engine, "before_cursor_execute", note)
    try:
        yield statements
    finally:
        event.remove(engine, "before_cursor_execute", note)
