from dataclasses import replace

import pytest
from sqlalchemy import event

from app.bank import service
from app.bank.models import problem_of
from app.problems import bundled_problems
from app.web.database import db
from tests.bank.authoring import ROCKER, fetch, listed
from tests.coursework import four_bar_answers, new_assignment, open_exercise

FOUR_BAR = "four-bar-analysis"


@pytest.fixture
def edit(instructor, rocker):
    def save(based_on=None, **changes):
        body = {"definition": ROCKER | changes, "based_on": based_on}
        return instructor.api("PUT", f"/problems/{rocker['slug']}", body)

    return save


def restart(app, monkeypatch, problems):
    """The queries of a start whose release bundles these problems."""
    monkeypatch.setattr(service, "bundled_problems", lambda: {each.slug: each for each in problems})
    queries = []

    def note(*details):
        queries.append(details[2])

    with app.app_context():
        event.listen(db.engine, "before_cursor_execute", note)
        service.store_bundled_problems()
        event.remove(db.engine, "before_cursor_execute", note)
    return queries


def test_every_bundled_problem_is_in_the_bank(instructor):
    items = instructor.api("GET", "/problems?per_page=500", headers={"Accept-Language": "es"}).json["items"]
    assert {each["slug"]: each["title"] for each in items} == {
        slug: problem.title.es for slug, problem in bundled_problems().items()
    }


def test_no_bundled_slug_could_be_an_instructors():
    assert [slug for slug in bundled_problems() if service.OWN_SLUG_MARK in slug] == []


def test_starting_again_writes_nothing_and_takes_no_more_queries_for_more_problems(app, monkeypatch):
    counts = []
    for size in (2, 40):
        problems = [replace(bundled_problems()[FOUR_BAR], slug=f"p{number}") for number in range(size)]
        restart(app, monkeypatch, problems)
        queries = restart(app, monkeypatch, problems)
        assert [query for query in queries if query.startswith(("INSERT", "UPDATE"))] == []
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_a_release_can_add_a_slug_in_use_and_withdraw_a_problem(app, monkeypatch, instructor, rocker):
    restart(app, monkeypatch, [replace(bundled_problems()[FOUR_BAR], slug="rocker")])
    assert listed(instructor) == [rocker["slug"], "rocker"]
    assert fetch(instructor, rocker) == rocker


def test_the_policy_is_versioned_apart_from_the_question(instructor, rocker, edit):
    grading = {"angle_tolerance": 1, "weights": {"open.theta3": 2}}
    assert edit().json["version"] == "1.1"
    assert edit(grading=grading).json["version"] == "1.2"
    assert edit(grading=grading, title="Edited").json["version"] == "2.2"
    assert edit().json["version"] == "3.3"
    versions = instructor.api("GET", f"/problems/{rocker['slug']}/versions").json["items"]
    assert [(each["version"], each["changed"]) for each in versions] == [
        ("3.3", ["title", "grading"]),
        ("2.2", ["title"]),
        ("1.2", ["grading"]),
        ("1.1", []),
    ]


def test_an_earlier_revision_can_be_marked_by_a_later_policy(app, instructor, rocker, edit):
    edit(ask=["open.theta3", "class"], grading={"weights": {"open.theta3": 2, "class": 3}})
    with app.app_context():
        entry = service.usable_entry(instructor.user, rocker["slug"])
        assert problem_of(entry.revisions[0], entry.policy_versions[1]).policy.weights == {"open.theta3": 2}


def test_the_api_refuses_a_stale_edit_a_taken_slug_and_a_new_slug(instructor, edit):
    assert edit("1.1", title="First").status_code == 200
    assert edit("1.1", title="Second").json["error"]["code"] == "stale"
    assert instructor.api("POST", "/problems", {"definition": ROCKER}).status_code == 409
    assert "must stay rocker" in edit(slug="other").json["error"]["message"]


def test_an_edit_reaches_new_assignments_only(instructor, course, student, classmate, rocker, edit):
    items = [{"problem": rocker["slug"]}]
    new_assignment(instructor, course, items=items)
    issued = open_exercise(student)
    edit(title="Edited", givens=ROCKER["givens"] | {"L3": 105}, grading={"angle_tolerance": 2})
    new_assignment(instructor, course, items=items)
    instructor.api("PATCH", f"/problems/{rocker['slug']}", {"archived": True})
    assert open_exercise(student).mechanism == issued.mechanism
    for index, coupler, status in ((0, 100, "incorrect"), (1, 105, "correct")):
        exercise = open_exercise(classmate, index)
        right = float(four_bar_answers({"omega2": 0, "alpha2": 0} | exercise.mechanism)["open.theta3"])
        verdict = exercise.submit({"open.theta3": f"{right + 1:.2f}"}).json["fields"]["open.theta3"]
        assert (exercise.mechanism["L3"], verdict["status"]) == (coupler, status)
