"""Fixtures of the web service. Each test gets its own copy of a database that is migrated once."""

import os

import pytest
from flask import has_app_context, has_request_context
from flask.globals import app_ctx, request_ctx

from app import create_app
from app.courses.models import Role
from tests.coursework import new_assignment, open_exercise
from tests.engines import Postgres, Sqlite
from tests.people import Visitor, new_course, new_person


def pytest_addoption(parser):
    parser.addoption("--postgres", action="store_true", help="Run the database tests, on PostgreSQL.")


def pytest_collection_modifyitems(config, items):
    on_postgres = config.getoption("--postgres")

    def applies(item):
        if on_postgres:
            return "engine_kind" in item.fixturenames and not item.get_closest_marker("sqlite_only")
        return not item.get_closest_marker("postgres_only")

    config.hook.pytest_deselected(items=[item for item in items if not applies(item)])
    items[:] = filter(applies, items)


@pytest.fixture(scope="session")
def engine_kind(request):
    return Postgres if request.config.getoption("--postgres") else Sqlite


@pytest.fixture(scope="session")
def engine(engine_kind):
    """Makes databases: `engine.settings(folder)` is a new, empty one."""
    with engine_kind(durable=False) as started:
        yield started


@pytest.fixture(scope="session")
def migrated(engine, tmp_path_factory):
    app = create_app(engine.settings(tmp_path_factory.mktemp("data")))
    app.testing = True
    with engine.snapshot(app) as reset:
        yield app, reset


@pytest.fixture
def app(migrated, monkeypatch):
    """Use services inside `with app.app_context():`, and make requests outside it."""
    app, reset = migrated
    reset()
    monkeypatch.setenv("LINKWORK_DATABASE_URL", app.config["SETTINGS"].database_url or "")
    return app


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


@pytest.fixture(autouse=True)
def _nothing_left_open():
    """A context that a test leaves would lend its session, and perhaps its lock, to every later test."""
    yield
    if has_app_context():
        while has_app_context():
            (request_ctx if has_request_context() else app_ctx)._get_current_object().pop()
        pytest.fail("This test left a Flask context open.")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """In CI a skip fails, so that a missing browser cannot pass for a green run."""
    report = yield
    if report.skipped and os.environ.get("CI") and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"CI allows no skips. {report.longrepr[2]}"
    return report
