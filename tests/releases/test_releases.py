"""The database of every released schema opens whole."""

import gzip
import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import select

from app import create_app, problems
from app.homework.models import Exercise, Submission
from app.web.backups import back_up, restore
from app.web.database import database_url, db
from app.web.migrate import known_schemas
from tests.people import PASSWORD, Visitor

FOLDER = Path(__file__).parent
SCHEMAS = sorted(path.name.partition(".")[0] for path in FOLDER.glob("*.sqlite.gz"))


@pytest.fixture(scope="module", params=SCHEMAS)
def release(request, engine, tmp_path_factory):
    """Today's service on that database, the file as it was, and what it showed then."""
    folder = tmp_path_factory.mktemp("release")
    original = folder / "original.sqlite"
    original.write_bytes(gzip.decompress((FOLDER / f"{request.param}.sqlite.gz").read_bytes()))
    settings = engine.settings(folder)
    restore(original, database_url(settings))
    return create_app(settings), original, json.loads((FOLDER / f"{request.param}.json").read_text())


def test_todays_schema_has_its_database():
    assert known_schemas()[0] in SCHEMAS, "Run python -m tests.releases.freeze"


def test_every_stored_value_is_still_there(release, tmp_path):
    """A migration that moves or rewrites data must say here where it went."""
    app, original, _ = release
    back_up(database_url(app.config["SETTINGS"]), tmp_path / "today.sqlite")
    rebuilt_at_start = {"search_text", "version_num"}
    with (
        closing(sqlite3.connect(original)) as then,
        closing(sqlite3.connect(tmp_path / "today.sqlite")) as now,
    ):
        for (table,) in then.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall():
            columns = {row[1] for row in then.execute(f"PRAGMA table_info({table})")} - rebuilt_at_start
            if columns:
                query = f"SELECT {', '.join(f'{table}.`{column}`' for column in columns)} FROM {table}"
                assert set(then.execute(query)) <= set(now.execute(query)), table


def test_the_instructor_sees_the_same_grades_and_survey(release):
    app, _, facts = release

    def get(path):
        return app.test_client().get(f"/api/v1{path}", headers={"Authorization": f"Bearer {facts['token']}"})

    def points(gradebook):
        return [[mark["points"] for mark in row["assignments"]] for row in gradebook["items"]]

    assert points(get(f"/courses/{facts['course']}/results").json) == points(facts["gradebook"])
    assert get(f"/surveys/{facts['survey']}/results").json["responses"] == 5


def test_the_student_signs_in_and_opens_every_exercise(release):
    app, _, _ = release
    student = Visitor(app)
    student.post("/sign-in", {"login": "student", "password": PASSWORD})
    with app.app_context():
        owner = db.session.scalar(select(Exercise.user_id).order_by(Exercise.id))
        exercise_ids = db.session.scalars(select(Exercise.id).filter_by(user_id=owner)).all()
    assert len(exercise_ids) > 40
    for exercise_id in exercise_ids:
        page = student.get(f"/exercises/{exercise_id}")
        assert (page.status_code, page.request.path) == (200, f"/exercises/{exercise_id}")


def test_what_was_typed_still_earns_at_least_its_grade(release):
    app, _, _ = release
    with app.app_context():
        for submission in db.session.scalars(select(Submission)).all():
            variant = db.session.get(Exercise, submission.exercise_id).variant
            assert (
                problems.grade(variant, submission.answers, submission.language).score
                >= submission.grade.score
            )
