import html
import json
import re
from dataclasses import replace
from datetime import timedelta
from urllib.parse import parse_qs, urlsplit

import pytest

from app import create_app
from app.web.models import now
from tests.coursework import new_assignment, open_exercise
from tests.people import Person, Visitor

FOUR_BAR = {"type": "four-bar", "L1": 7, "L2": 2, "L3": 6, "L4": 4.5, "theta2": 60}
TASK = {"type": "function", "points": [{"d_theta2": 30, "d_theta4": 20}]}
# One that each route would accept, so that a refusal can only be the lab's closing.
BODIES = {
    "solve": FOUR_BAR,
    "sweep": {"mechanism": FOUR_BAR},
    "flywheel": {"mechanism": FOUR_BAR | {"omega2": 1, "masses": {"3": {"mass": 1}}}, "fluctuation": 0.1},
    "cycle": {"mechanism": FOUR_BAR},
    "sketch": {"mechanism": FOUR_BAR},
    "sketch_file": FOUR_BAR,
    "newton_raphson": {"mechanism": FOUR_BAR, "A": [1, 2], "B": [6, 4]},
    "synthesize": TASK,
    "pasted_points": {"type": "path", "text": "1\t2"},
}


@pytest.fixture(scope="module")
def public_app(migrated):
    return create_app(replace(migrated[0].config["SETTINGS"], public_lab=True))


def every_answer(app, person):
    headers = {"Authorization": f"Bearer {person.token}", "X-CSRFToken": person.csrf_token}
    for rule in app.url_map.iter_rules():
        blueprint, _, view = rule.endpoint.partition(".")
        if blueprint in ("lab", "lab_data", "lab_api"):
            method = "POST" if "POST" in rule.methods else "GET"
            url = re.sub(r"<any\((\w+).*?>", r"\1", rule.rule)
            yield url, person.client.open(url, method=method, json=BODIES.get(view), headers=headers)


def exam_dates():
    return {
        "opens_at": (now() - timedelta(hours=1)).isoformat(),
        "due_at": (now() + timedelta(hours=1)).isoformat(),
    }


@pytest.mark.parametrize("is_public", [False, True])
@pytest.mark.parametrize("settings", [{"mode": "exam"}, {"closes_lab": True}], ids=["exam", "by choice"])
def test_an_assignment_closes_every_route_to_its_students_alone(
    app, public_app, instructor, student, course, settings, is_public
):
    new_assignment(instructor, course, title="Midterm", **settings, **exam_dates())
    served = public_app if is_public else app
    answers = dict(every_answer(served, Person(served, student.user, student.token)))
    assert len(answers) >= 15
    for url, response in answers.items():
        assert (response.status_code, "Midterm" in response.text) == (403, True), url
    assert instructor.get("/lab").status_code == instructor.api("POST", "/solve", FOUR_BAR).status_code == 200


def test_ordinary_homework_leaves_the_lab_open(student, assignment):
    for url in ("/lab", "/lab/synthesis", "/lab/help/conventions", "/lab/help/methods", "/lab/help/using"):
        assert student.get(url).status_code == 200
    assert student.get("/lab?entry=perpetual-motion").status_code == 404


def test_only_a_public_lab_admits_visitors_and_only_to_the_lab(app, public_app):
    welcome, stranger = Visitor(public_app).client, Visitor(app).client
    assert welcome.get("/lab").status_code == welcome.post("/api/v1/solve", json=FOUR_BAR).status_code == 200
    assert welcome.get("/").status_code == stranger.get("/lab").status_code == 302
    assert stranger.post("/api/v1/solve", json=FOUR_BAR).status_code == 401


def test_the_sign_in_page_links_to_a_public_lab_and_back(app, public_app):
    assert 'href="/lab"' not in Visitor(app).get("/").text
    assert 'href="/lab"' in Visitor(public_app).get("/").text
    assert ">Sign in</a>" in Visitor(public_app).get("/lab").text


def lab_links(page):
    return [html.unescape(link) for link in re.findall(r'href="(/lab\?[^"]+)"', page.text)]


def test_an_exercise_opens_in_the_lab_once_it_is_finished(student, instructor, course, exercise):
    assert lab_links(student.get(exercise.url)) == []
    exercise.submit(exercise.right)
    [link] = lab_links(student.get(exercise.url))
    opened = json.loads(parse_qs(urlsplit(link).query)["mechanism"][0])
    assert opened == {key: value for key, value in exercise.mechanism.items() if key != "givens"}
    new_assignment(instructor, course, closes_lab=True)
    assert lab_links(student.get(exercise.url)) == []


def test_a_finished_design_opens_the_students_own_linkage(student, instructor, course):
    assignment = new_assignment(instructor, course, items=[{"problem": "crank-rocker-design"}])
    exercise, lengths = open_exercise(student), {"L1": 10, "L2": 2, "L3": 8, "L4": 5}
    exercise.submit(lengths)
    instructor.api("PATCH", f"/assignments/{assignment['id']}", {"state": "released"})
    [link] = lab_links(student.get(exercise.url))
    assert json.loads(parse_qs(urlsplit(link).query)["mechanism"][0]).items() >= lengths.items()
