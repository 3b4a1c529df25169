import re
from dataclasses import replace

import pytest

from app.problems import bundled_problems
from app.problems.ranges import OneOf
from tests.coursework import bundle, change, extend, hours, new_assignment, open_exercise
from tests.homework.pages import as_sent, send


def hints_on(page):
    return re.findall(r'id="hint-([^"]+)"', page.text)


def test_a_hint_keeps_what_was_typed_uses_it_and_spends_no_attempt(exercise):
    typed = {"open.theta3": "12.3", "open.theta4": "45,6", "crossed.alpha3": "not yet"}
    page = None
    for level in (1, 2, 3):
        page = send(exercise, ({} if page else typed) | {"_hint": f"{level}:open.velocity"}, page)
    assert typed.items() <= as_sent(page).items()
    assert hints_on(page) == [f"open.velocity-{level}" for level in (1, 2, 3)]
    assert all(f"<mn>{number}</mn>" in page.text for number in ("12.3", "45.6"))
    assert exercise.history() == []
    assert len(hints_on(exercise.student.get(exercise.url))) == 3


def test_hints_come_in_order_and_each_is_recorded_once(exercise):
    assert exercise.hint("open.position", 2).json["error"]["code"] == "hint-order"
    assert [exercise.hint("open.position", level).status_code for level in (1, 1, 2, 1)] == [200] * 4
    assert exercise.submit({"class": "1"}).json["hints_used"] == 2
    steps = exercise.student.api("GET", exercise.url).json["steps"]
    assert {"name": "open.position", "hints": 3, "hints_taken": 2} in steps
    assert len(exercise.student.api("GET", f"{exercise.url}/hints").json["items"]) == 2


@pytest.mark.parametrize("asked", ["9:open.position", "1:nothing", "open.position", "²:x", "1:\0"])
def test_a_hint_that_does_not_exist_loses_nothing(exercise, asked):
    page = send(exercise, {"open.theta3": "12", "_hint": asked})
    assert (page.status_code, as_sent(page)["open.theta3"], hints_on(page)) == (422, "12", [])


def test_a_hint_that_became_dearer_is_not_taken_unawares(exercise, instructor, assignment):
    page = exercise.student.get(exercise.url)
    change(instructor, assignment, hint_cost=10)
    warned = send(exercise, {"_hint": "1:open.position"}, page)
    assert ("now costs 10%" in warned.text, hints_on(warned)) == (True, [])
    assert hints_on(send(exercise, {"_hint": "1:open.position"}, warned)) == ["open.position-1"]


def test_no_new_hints_once_nothing_can_be_sent(exercise, instructor, assignment):
    exercise.hint("open.position", 1)
    change(instructor, assignment, state="closed")
    assert [exercise.hint("open.position", level).status_code for level in (1, 2)] == [200, 409]


def test_the_solution_is_of_the_students_own_variant_and_waits_for_release(exercise, instructor, assignment):
    page = f"{exercise.url}/solution"
    for settings in (
        {"solutions": "after-closing", "due_at": hours(-2)},
        {"solutions": "manual", "state": "closed"},
    ):
        change(instructor, assignment, **settings)
        assert exercise.student.get(page).status_code == exercise.solution().status_code == 409
    change(instructor, assignment, solutions="after-closing", state="open", closes_at=hours(-1))
    assert f'href="{page}"' in exercise.student.get(exercise.url).text
    assert "<math" in exercise.student.get(page).text
    key = exercise.solution().json["key"]["crossed.theta4"]
    assert float(key.rstrip("°")) == pytest.approx(float(exercise.right["crossed.theta4"]), abs=0.02)


def test_a_solution_on_finishing_ends_the_exercise(exercise, classmate, instructor, assignment):
    change(instructor, assignment, solutions="when-finished", attempt_limit=2)
    theirs = open_exercise(classmate)
    theirs.submit(theirs.right)
    assert (theirs.solution().status_code, theirs.submit({"class": "1"}).status_code) == (200, 409)
    assert theirs.submit({"class": "1"}).json["error"]["code"] == "closed"
    for angle, status in (("1", 409), ("2", 200)):
        exercise.submit({"open.theta3": angle})
        assert exercise.solution().status_code == status
    extend(instructor, assignment, "student", extra_attempts=1)
    assert exercise.solution().status_code == 409


def test_a_solution_that_the_class_shares_waits_for_the_closing(app, exercise, student, instructor, course):
    with app.app_context():
        problem = bundled_problems()["four-bar-analysis"]
        ranges = {name: OneOf((exercise.mechanism[name],)) for name in problem.ranges}
        bundle(replace(problem, slug="textbook-row", ranges=ranges))
    fixed = new_assignment(instructor, course, items=[{"problem": "textbook-row"}], solutions="when-finished")
    mine = open_exercise(student, 1)
    assert student.api("POST", f"{mine.url}/practice").json["error"]["code"] == "practice-paused"
    assert (mine.submit(mine.right).json["score"], mine.solution().status_code) == (1, 409)
    change(instructor, fixed, state="closed")
    assert mine.solution().status_code == 200
