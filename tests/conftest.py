"""Fixtures of the web service. Each test gets its own copy of a database that is migrated once."""

import os
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from app import create_app
from app.courses.models import Role
from app.web.database import SQLITE_FILE
from config import Settings
from tests.coursework import new_assignment, open_exercise
from tests.people import Visitor, new_course, new_person


@pytest.fixture(scope="session")
def migrated(tmp_path_factory):
    app = create_app(Settings(data=tmp_path_factory.mktemp("data")))
    app.testing = True
    with closing(sqlite3.connect(":memory:")) as empty, closing(open_database(app)) as database:
        database.backup(empty)
        yield app, empty


@pytest.fixture
def app(migrated):
    """Use services inside `with app.app_context():`, and make requests outside it."""
    app, empty = migrated
    with closing(open_database(app)) as database:
        empty.backup(database)
    return app


def open_database(app):
    return sqlite3.connect(Path(app.instance_path, SQLITE_FILE))


@pytest.fixture
def visitor(app):
    return Visitor(app)


@pytest.fixture
def admin(app):
    return new_person(app, "admin", is_admin=True, can_create_courses=True)


@pytest.fixture
def course(app):
    return new_course(app)


@pytest.fixture
def instructor(app, course):
    return new_person(app, "instructor", course, Role.INSTRUCTOR, can_create_courses=True)


@pytest.fixture
def assistant(app, course):
    return new_person(app, "assistant", course, Role.ASSISTANT)


@pytest.fixture
def student(app, course):
    return new_person(app, "student", course)


@pytest.fixture
def classmate(app, course):
    return new_person(app, "classmate", course)


@pytest.fixture
def outsider(app):
    """The instructor of another course."""
    return new_person(app, "outsider", new_course(app, "Statics"), Role.INSTRUCTOR, can_create_courses=True)


@pytest.fixture
def assignment(instructor, course):
    """As the API shows it: four-bar-analysis for 10 points, with three attempts."""
    return new_assignment(instructor, course, attempt_limit=3)


@pytest.fixture
def exercise(student, assignment):
    return open_exercise(student)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """In CI a skip fails, so that a missing browser cannot pass for a green run."""
    report = yield
    if report.skipped and os.environ.get("CI") and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"CI allows no skips. {report.longrepr[2]}"
    return report
