"""People who use the service through its pages and its API."""

from functools import cache
from html.parser import HTMLParser

from flask import session
from flask.testing import FlaskClient
from flask_wtf.csrf import generate_csrf

from app.accounts import sign_ins
from app.accounts.models import User
from app.accounts.passwords import hash_password
from app.accounts.service import add_user
from app.accounts.tokens import create_token
from app.courses.models import Course, Role
from app.courses.service import enrol
from app.web.database import db, transaction

PASSWORD = "four bars in a loop"


class _Client(FlaskClient):
    """Reads each response to its end. A download left unread keeps its request open into later tests."""

    def open(self, *request, buffered=True, **options):
        return super().open(*request, buffered=buffered, **options)


class Visitor:
    """A browser with its own cookies. It follows redirects."""

    def __init__(self, app):
        self.client = _Client(app, app.response_class)
        with app.test_request_context():
            self.csrf_token = generate_csrf()
            secret = session["csrf_token"]
        with self.client.session_transaction() as cookie:
            cookie["csrf_token"] = secret

    def get(self, url, **options):
        return self.client.get(url, follow_redirects=True, **options)

    def post(self, url, fields=(), **options):
        data = {"csrf_token": self.csrf_token, **dict(fields)}
        return self.client.post(url, data=data, follow_redirects=True, **options)


class Person(Visitor):
    """Signed in, and with an API token."""

    def __init__(self, app, user, token):
        super().__init__(app)
        self.user = user
        self.token = token
        with app.app_context():
            secret = sign_ins.begin(user)
        with self.client.session_transaction() as cookie:
            cookie["sign_in"] = secret

    def api(self, method, path, json=None, headers=(), **options):
        headers = {"Authorization": f"Bearer {self.token}", **dict(headers)}
        if json is not None:
            options["json"] = json
        return self.client.open(f"/api/v1{path}", method=method, headers=headers, **options)


def new_course(app, title="Mechanisms"):
    course = Course(title=title, time_zone="America/Bogota")
    with app.app_context(), transaction():
        db.session.add(course)
    return course


def new_person(app, login, course=None, role=Role.STUDENT, **columns):
    with app.app_context(), transaction():
        user = add_user(
            User(login=login, password_hash=_password_hash(), **{"name": login.title()} | columns)
        )
        if course:
            enrol(user, db.session.get(Course, course.id), role)
        token = create_token(user, "tests")
    return Person(app, user, token)


def boxes(response):
    """The name and value of every input on a page."""
    values = {}

    class Inputs(HTMLParser):
        def handle_starttag(self, tag, attrs):
            attributes = dict(attrs)
            if tag == "input" and "name" in attributes:
                values[attributes["name"]] = attributes.get("value", "")

    Inputs().feed(response.text)
    return values


@cache
def _password_hash():
    return hash_password(PASSWORD)
