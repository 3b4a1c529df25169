import pytest

from tests.homework.pages import as_sent
from tests.people import boxes

FOUR_BAR = {"problem": "four-bar-analysis"}


def listed(person, course):
    return person.api("GET", f"/courses/{course.id}/assignments").json["items"]


def test_an_instructor_sets_an_assignment_on_its_page(instructor, student, course):
    fields = {"title": "Loops", "problems": "four-bar-analysis", "points": "2.5", "attempt_limit": ""}
    instructor.post(f"/courses/{course.id}/assignments/new", fields)
    [assignment] = listed(student, course)
    assert (assignment["title"], assignment["attempt_limit"], assignment["state"]) == ("Loops", None, "open")
    assert [(item["problem"], item["points"]) for item in assignment["items"]] == [("four-bar-analysis", 2.5)]
    assert "Unlimited attempts" in student.get(f"/courses/{course.id}").text


def test_a_refused_form_keeps_its_values(instructor, course):
    fields = {"title": "Loops", "problems": "four-bar-analysis", "points": "5", "attempt_limit": "0"}
    page = instructor.post(f"/courses/{course.id}/assignments/new", fields)
    assert "must be from 1 to 1000" in page.text
    assert boxes(page)["title"] == "Loops"
    assert 'value="four-bar-analysis" checked' in page.text


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        ({"items": []}, "items"),
        ({"items": [FOUR_BAR, {"problem": "cams"}]}, "no problem named cams"),
        ({"items": [FOUR_BAR | {"points": -1}]}, "items.0.points"),
        ({"items": [FOUR_BAR | {"points": "nan"}]}, "finite"),
        ({"items": [FOUR_BAR], "attempt_limit": 2.5}, "whole number"),
    ],
)
def test_a_bad_assignment_is_refused_whole(instructor, course, body, reason):
    response = instructor.api("POST", f"/courses/{course.id}/assignments", {"title": "Loops"} | body)
    assert response.status_code == 422
    assert reason in response.json["error"]["message"]
    assert listed(instructor, course) == []


def test_only_the_instructor_sets_or_changes_assignments(course, assignment, assistant, student, outsider):
    for person, status in ((assistant, 403), (student, 403), (outsider, 404)):
        responses = [
            person.api("POST", f"/courses/{course.id}/assignments", {"title": "Mine", "items": [FOUR_BAR]}),
            person.api("PATCH", f"/assignments/{assignment['id']}", {"state": "released"}),
            person.get(f"/courses/{course.id}/assignments/new"),
            person.get(f"/assignments/{assignment['id']}/settings"),
        ]
        assert {response.status_code for response in responses} == {status}
    assert outsider.api("GET", f"/courses/{course.id}/assignments").status_code == 404


def test_the_settings_page_closes_an_assignment_and_lifts_its_limit(instructor, course, assignment):
    url = f"/assignments/{assignment['id']}/settings"
    page = instructor.get(url)
    assert 'value="open" checked' in page.text
    instructor.post(url, as_sent(page) | {"state": "closed", "attempt_limit": ""})
    assert listed(instructor, course) == [assignment | {"state": "closed", "attempt_limit": None}]
    assert boxes(instructor.get(url))["attempt_limit"] == ""


def test_a_patch_leaves_the_rest_alone(instructor, assignment):
    changed = instructor.api("PATCH", f"/assignments/{assignment['id']}", {"title": "Renamed"}).json
    assert changed == assignment | {"title": "Renamed", "notes": []}
