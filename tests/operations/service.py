"""A small course in a database of its own, served by real processes and used over HTTP."""

import os
import signal
from contextlib import contextmanager
from dataclasses import dataclass

import requests

from app import create_app
from app.courses.models import Role
from app.web.database import db
from tests.coursework import new_assignment, open_exercise
from tests.engines import variables_of
from tests.people import PASSWORD, boxes, new_course, new_person
from tests.running import running


@dataclass
class Service:
    settings: object
    exercises: list

    @classmethod
    def filled(cls, settings, students=1, **assignment):
        app = create_app(settings)
        course = new_course(app)
        new_assignment(new_person(app, "instructor", course, Role.INSTRUCTOR), course, **assignment)
        exercises = [open_exercise(new_person(app, f"student{n}", course)) for n in range(students)]
        with app.app_context():
            db.engine.dispose()
        return cls(settings, exercises)

    @contextmanager
    def served(self, data=None, variables=(), **options):
        variables = variables_of(self.settings) | dict(variables)
        with running(
            "serve", data or self.settings.data, variables=variables, start_new_session=True, **options
        ) as server:
            yield server


def kill(server):
    """The master and its workers, with no chance to tidy up."""
    os.killpg(server.process.pid, signal.SIGKILL)


def browser():
    session = requests.Session()
    session.trust_env = False
    return session


def call(server, exercise, method, body=None, key=None):
    headers = {"Authorization": f"Bearer {exercise.student.token}", "Idempotency-Key": key}
    with browser() as session:
        url = f"{server.address}/api/v1{exercise.url}/submissions"
        return session.request(method, url, json=body, headers=headers, params={"per_page": 500}, timeout=30)


def submit(server, exercise, angle, key=None):
    return call(server, exercise, "POST", {"answers": {"open.theta3": str(angle)}}, key)


def stored_angles(server, exercise):
    return [each["answers"]["open.theta3"] for each in call(server, exercise, "GET").json()["items"]]


def post_form(session, url, fields, shown_at=None):
    """Fills in the page at `shown_at`, by default the same address, and sends it to `url`."""
    return session.post(url, boxes(session.get(shown_at or url)) | fields)


def sign_in(session, address, login, password=PASSWORD):
    return post_form(session, f"{address}/sign-in", {"login": login, "password": password})
