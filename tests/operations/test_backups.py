import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from click.testing import CliRunner

from app import create_app
from app.cli import main
from app.demo import prepare_demo
from app.errors import InputError
from app.web.database import database_url, opened
from config import Settings
from tests.operations.rows import all_rows
from tests.people import new_course


def linkwork(settings, *arguments):
    variables = {"LINKWORK_DATABASE_URL": settings.database_url, "LINKWORK_LANGUAGE": "en"}
    return CliRunner().invoke(main, [*map(str, arguments), "--data", str(settings.data)], env=variables)


@pytest.fixture
def settings(app):
    return app.config["SETTINGS"]


def test_a_backup_restores_every_row_into_either_engine(app, settings, engine, tmp_path):
    with app.app_context():
        prepare_demo(tmp_path / "accounts.json", 6)
    backup = tmp_path / "backup.sqlite"
    assert linkwork(settings, "backup", backup).exit_code == 0
    assert backup.stat().st_mode & 0o077 == 0
    for target in (Settings(data=tmp_path / "sqlite"), engine.settings(tmp_path / "same")):
        assert linkwork(target, "restore", backup).exit_code == 0
        assert all_rows(target) == all_rows(settings)
    assert new_course(create_app(target)).id > 1


def test_a_backup_taken_while_answers_arrive_is_one_moment(
    settings, instructor, assignment, exercise, tmp_path
):
    instructor.api("PATCH", f"/assignments/{assignment['id']}", {"attempt_limit": None})
    with ThreadPoolExecutor(1) as pool:
        sent = pool.map(lambda angle: exercise.submit({"open.theta3": angle}).status_code, range(60))
        for number in range(3):
            next(sent)
            linkwork(settings, "backup", tmp_path / f"{number}.sqlite")
        assert set(sent) == {201}
    for number in range(3):
        with closing(sqlite3.connect(tmp_path / f"{number}.sqlite")) as backup:
            counts = "SELECT attempts_used, (SELECT count(*) FROM submissions) FROM exercises"
            attempts, submissions = backup.execute(counts).fetchone()
            assert attempts == submissions > number


def test_restoring_over_accounts_must_be_asked_for_and_keeps_them(app, settings, student, tmp_path):
    linkwork(settings, "backup", tmp_path / "old.sqlite")
    old = all_rows(settings)
    new_course(app, "Made later")
    recent = all_rows(settings)
    refused = linkwork(settings, "restore", tmp_path / "old.sqlite")
    assert (refused.exit_code, "--replace" in refused.stderr, all_rows(settings)) == (1, True, recent)

    assert linkwork(settings, "restore", tmp_path / "old.sqlite", "--replace").exit_code == 0
    assert all_rows(settings) == old
    [kept] = settings.data.glob("before-restore-*")
    assert all_rows(Settings(database_url=f"sqlite:///{kept}")) == recent


@pytest.mark.parametrize("damage", [lambda data: data[: len(data) // 2], lambda _: b"Name\n", lambda _: b""])
def test_a_damaged_backup_is_refused(settings, tmp_path, damage):
    backup = tmp_path / "backup.sqlite"
    linkwork(settings, "backup", backup)
    backup.write_bytes(damage(backup.read_bytes()))
    before = all_rows(settings)
    assert "is damaged" in linkwork(settings, "restore", backup).stderr
    assert all_rows(settings) == before


def test_a_backup_neither_overwrites_a_file_nor_saves_a_missing_database(settings, engine, tmp_path):
    (tmp_path / "thesis").write_text("Chapter 1")
    assert "already exists" in linkwork(settings, "backup", tmp_path / "thesis").stderr
    assert "no Linkwork database" in linkwork(engine.settings(tmp_path), "backup", tmp_path / "b").stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["Chapter 1"]


def test_a_database_from_a_newer_version_is_refused(settings, student):
    with opened(database_url(settings)) as engine, engine.begin() as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(InputError, match="newer Linkwork"):
        create_app(settings)
    assert student.client.get("/readyz").status_code == 503
