import pytest
from flask import Flask, request

from app.lti.adapter import connector, platform_keys
from tests.coursework import open_exercise
from tests.lti.platform import Platform, serving
from tests.lti.steps import Campus


@pytest.fixture
def platform(request):
    """A test names another product with `on_product`."""
    # A later platform may get this one's port.
    connector._tokens.clear()
    platform_keys._remembered.clear()
    with getattr(request, "param", Platform).running() as running:
        yield running


@pytest.fixture
def campus(app, platform):
    return Campus.registered(app, platform)


@pytest.fixture
def linked(campus, instructor, course):
    """The course is linked, and its roster has synced."""
    campus.link(instructor, course)
    return campus


@pytest.fixture
def graded(linked, assignment):
    """The exercise of s1, who has launched the assignment's activity."""
    linked.launch("s1", linked.pick(assignment))
    return open_exercise(linked.person("s1"))


@pytest.fixture
def stranger():
    """A second server, which is not registered. It answers anything, and notes that it was asked."""
    app = Flask(__name__)
    app.calls = []

    @app.before_request
    def answer():
        app.calls.append(request.path)
        return {"members": [], "keys": []}

    with serving(app) as port:
        app.address = f"http://127.0.0.1:{port}"
        yield app
