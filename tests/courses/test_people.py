from dataclasses import replace

import pytest

from app.courses import joining
from tests.people import PASSWORD, Visitor, new_person
from tests.rosters.steps import members, set_role

NEW_STUDENT = {"name": "Ana", "login": "ana", "password": PASSWORD}


def test_a_dropped_student_is_shut_out_and_comes_back_to_their_work(course, instructor, student, exercise):
    [listed] = student.api("GET", "/me/exercises").json["items"]
    path = f"/exercises/{listed['id']}/submissions"
    assert student.api("POST", path, {"answers": {"open.theta3": "12"}}).status_code == 201
    set_role(instructor, "student", "dropped")
    assert student.api("GET", "/courses").json["items"] == []
    assert student.api("POST", path, {"answers": {"open.theta3": "13"}}).status_code == 404
    assert "You were dropped" in student.post("/join", {"code": course.join_code}).text
    set_role(instructor, "student", "student")
    assert len(student.api("GET", path).json["items"]) == 1


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("search=PENA, alvaro", ["apena"]),
        ("search=peña", ["apena"]),
        ("search=0042", ["apena"]),
        ("search=%25", []),
        ("search=_", []),
        ("section=B&search=", ["apena"]),
        ("role=instructor", ["instructor"]),
    ],
)
def test_people_are_found_by_name_id_section_and_role(app, course, instructor, student, query, found):
    new_person(app, "apena", course, name="Álvaro Peña")
    path = f"/courses/{course.id}/members"
    instructor.api(
        "PATCH", f"{path}/{members(instructor)['apena']['id']}", {"section": "B", "student_id": "00420"}
    )
    assert [each["user"]["login"] for each in instructor.api("GET", f"{path}?{query}").json["items"]] == found


def test_an_emptied_box_clears_the_section(course, instructor, student):
    url = f"/courses/{course.id}/people/{members(instructor)['student']['id']}"
    instructor.post(url, {"section": "B", "student_id": "007", "role": "student"})
    instructor.post(url, {"section": "", "student_id": "007", "role": "student"})
    assert (members(instructor)["student"]["section"], members(instructor)["student"]["student_id"]) == (
        None,
        "007",
    )


def test_only_the_instructor_changes_the_settings(course, instructor, assistant):
    url, path = f"/courses/{course.id}/settings", f"/courses/{course.id}"
    assert (
        assistant.get(url).status_code == assistant.api("PATCH", path, {"title": "Mine"}).status_code == 403
    )
    instructor.post(url, {"title": "Cams", "time_zone": "Europe/Madrid"})
    changed = instructor.api("PATCH", path, {"title": "Gears"}).json
    assert (changed["title"], changed["time_zone"]) == ("Gears", "Europe/Madrid")


def test_guessing_codes_stops_the_guesser_and_not_the_hall(app, visitor, outsider, course):
    for _ in range(10):
        assert visitor.post("/join", NEW_STUDENT | {"code": "WRONG"}).status_code == 422
        assert outsider.api("POST", "/me/courses", {"code": "WRONG"}).status_code == 422
    right = {"code": course.join_code}
    assert visitor.post("/join", NEW_STUDENT | right).status_code == 429
    refused = outsider.api("POST", "/me/courses", right)
    assert (refused.status_code, int(refused.headers["Retry-After"]) > 0) == (429, True)
    assert "Mechanisms" in Visitor(app).post("/join", NEW_STUDENT | right).text


def test_clearing_cookies_does_not_give_endless_guesses(app, monkeypatch):
    monkeypatch.setattr(joining, "AT_ADDRESS", replace(joining.AT_ADDRESS, uses=2))
    assert [Visitor(app).post("/join", NEW_STUDENT | {"code": "WRONG"}).status_code for _ in range(3)] == [
        422,
        422,
        429,
    ]
