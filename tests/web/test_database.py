import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import select, text, update

from app.courses.models import Course
from app.web import migrate
from app.web.database import SQLITE_FILE, db, transaction
from app.web.models import Model


def test_models_and_migrations_agree(app):
    with app.app_context():
        assert compare_metadata(MigrationContext.configure(db.session.connection()), Model.metadata) == []


def test_migrations_form_one_line_in_the_order_of_their_names():
    scripts = ScriptDirectory.from_config(migrate.alembic_config())
    assert len(scripts.get_heads()) == 1
    assert [script.revision for script in scripts.walk_revisions()] == migrate.known_schemas()


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("pragma", "value"), [("journal_mode", "wal"), ("synchronous", 2), ("foreign_keys", 1)]
)
def test_sqlite_is_durable_and_checks_keys_even_after_an_upgrade(app, pragma, value):
    with app.app_context():
        migrate.upgrade(db.engine)
        assert db.session.scalar(text(f"PRAGMA {pragma}")) == value


def test_simultaneous_writers_lose_no_update(app, course):
    def append(_):
        with app.app_context(), transaction():
            db.session.get(Course, course.id, with_for_update=True).title += "+"

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(append, range(24)))
    with app.app_context():
        assert db.session.scalar(select(Course.title)) == "Mechanisms" + "+" * 24


@pytest.mark.sqlite_only
def test_pages_are_read_while_another_process_holds_the_write_lock(app, student):
    with closing(sqlite3.connect(f"{app.instance_path}/{SQLITE_FILE}")) as writer:
        writer.execute("BEGIN IMMEDIATE")
        assert "Mechanisms" in student.get("/").text


def test_an_error_undoes_the_inner_transaction_too(app):
    def write_and_fail():
        with transaction():
            with transaction():
                db.session.add(Course(title="Cams", time_zone="UTC"))
            raise KeyError

    with app.app_context():
        with pytest.raises(KeyError):
            write_and_fail()
        assert db.session.scalar(select(Course)) is None


def test_writing_outside_a_transaction_is_an_error(app):
    with app.app_context():
        with pytest.raises(RuntimeError, match="transaction"):
            db.session.execute(update(Course).values(title=""))
        db.session.add(Course(title="Cams", time_zone="UTC"))
        with pytest.raises(RuntimeError, match="transaction"):
            db.session.flush()


@pytest.fixture
def upgrade_with(app, tmp_path, monkeypatch):
    """Runs one more migration, with the given body, after the real ones."""
    real_config = migrate.alembic_config
    scripts = ScriptDirectory.from_config(real_config())

    def config(connection):
        extended = real_config(connection)
        extended.set_main_option("path_separator", "newline")
        extended.set_main_option("version_locations", f"{scripts.dir}/versions\n{tmp_path}")
        return extended

    def run(body):
        head = f"from alembic import op\nrevision = 'next'\ndown_revision = {scripts.get_current_head()!r}\n"
        (tmp_path / "next.py").write_text(f"{head}def upgrade():\n    {body}\n")
        known = ["next", *migrate.known_schemas()]
        monkeypatch.setattr(migrate, "known_schemas", lambda: known)
        monkeypatch.setattr(migrate, "alembic_config", config)
        with app.app_context():
            migrate.upgrade(db.engine)

    return run


@pytest.mark.sqlite_only
def test_rebuilding_a_table_keeps_the_rows_that_refer_to_it(app, student, upgrade_with):
    upgrade_with("with op.batch_alter_table('users', recreate='always') as t: t.create_index('ix', ['name'])")
    assert student.api("GET", "/me").json["login"] == "student"
    with app.app_context():
        assert migrate.schema_of(db.session.connection()) == "next"


@pytest.mark.sqlite_only
def test_a_migration_that_would_orphan_rows_is_undone_whole(student, upgrade_with):
    with pytest.raises(RuntimeError, match="without their users"):
        upgrade_with("op.drop_table('api_tokens'); op.execute('DELETE FROM users')")
    assert student.api("GET", "/me").json["login"] == "student"


@pytest.mark.sqlite_only
def test_a_sqlite_file_is_copied_once_before_an_upgrade(app, student, upgrade_with):
    folder = Path(app.instance_path)
    for earlier in folder.glob("linkwork-schema-*"):
        earlier.unlink()
    upgrade_with("op.execute(\"UPDATE users SET name = 'Changed'\")")
    [copy] = folder.glob("linkwork-schema-*")
    with closing(sqlite3.connect(copy)) as connection:
        assert connection.execute("SELECT name FROM users").fetchall() == [("Student",)]
    copy.unlink()
    with app.app_context():
        migrate.upgrade(db.engine)
    assert list(folder.glob("linkwork-schema-*")) == []


def test_a_session_gives_its_connection_back_when_its_app_context_ends(app):
    with app.app_context():
        pool = db.engine.pool
        db.session.execute(select(1))
        assert pool.checkedout() == 1
    assert pool.checkedout() == 0
