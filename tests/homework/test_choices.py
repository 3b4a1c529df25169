"""An author's choices on the exercise page, without JavaScript, and in the API."""

import re

import pytest

from tests.coursework import new_assignment, open_exercise
from tests.homework.pages import send

LOWER_PAIRS = ("A screw", "A ball in its", "A piston")


@pytest.fixture
def pairs(instructor, course, student):
    new_assignment(instructor, course, items=[{"problem": "concept-pairs", "points": 10}])
    return open_exercise(student)


def question(exercise):
    return exercise.student.api("GET", exercise.url).json["fields"][1]


def right_values(exercise):
    return [each["value"] for each in question(exercise)["options"] if each["label"].startswith(LOWER_PAIRS)]


def test_the_page_and_the_api_list_the_options_in_one_order_and_hold_no_feedback(pairs):
    page, listed = pairs.student.get(pairs.url).text, question(pairs)
    assert listed["several"]
    assert re.findall(r'type="checkbox" name="lower" value="(\w+)"', page) == [
        o["value"] for o in listed["options"]
    ]
    assert page.count('type="radio" name="pair"') == 4
    assert "touch over a surface" not in page + pairs.student.api("GET", pairs.url).text


def test_several_ticked_boxes_are_marked_together_and_stay_ticked(pairs):
    ticked = right_values(pairs)
    page = send(pairs, {"lower": ticked}).text
    assert pairs.history()[0]["fields"]["lower"]["status"] == "correct"
    assert re.findall(r'name="lower" value="(\w+)" checked', page) == ticked
    assert "The threads touch over a surface." in page


def test_the_api_takes_several_options_as_a_list(pairs):
    ticked = right_values(pairs)
    marked = [
        pairs.submit({"lower": each}).json["fields"]["lower"]["status"] for each in (ticked[1:], ticked)
    ]
    assert marked == ["incorrect", "correct"]


def test_practice_offers_gears_cams_balancing_and_flywheels(student):
    page = student.get("/practice").text
    assert all(skill in page for skill in ("Gear trains", "Cam motion", "Balancing", "Flywheels"))


def test_a_list_of_options_that_comes_after_the_closing_is_kept(pairs, instructor, course):
    ticked, [assignment] = (
        right_values(pairs),
        instructor.api("GET", f"/courses/{course.id}/assignments").json["items"],
    )
    instructor.api("PATCH", f"/assignments/{assignment['id']}", {"state": "closed"})
    assert pairs.submit({"lower": ticked}).status_code == 409
    [kept] = instructor.api("GET", f"/assignments/{assignment['id']}/unsent-answers").json["items"]
    assert kept["answers"] == {"lower": ",".join(ticked)}
