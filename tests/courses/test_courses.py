import re

import pytest

from app.accounts.service import find_user
from app.courses.service import require_member
from tests.coursework import hours, new_assignment
from tests.people import PASSWORD, boxes, new_person

NEW_STUDENT = {"name": "Ana", "login": "ana", "password": PASSWORD}


def roles(person):
    return {course["title"]: course["role"] for course in person.api("GET", "/courses").json["items"]}


def role_url(app, course, person):
    with app.app_context():
        return f"/courses/{course.id}/people/{require_member(person.user, course.id).id}/role"


def test_whoever_creates_a_course_teaches_it(instructor):
    instructor.post("/courses/new", {"title": "Cams", "time_zone": "Europe/Madrid"})
    assert roles(instructor)["Cams"] == "instructor"


def test_a_student_cannot_create_a_course(student):
    assert student.post("/courses/new", {"title": "Mine"}).status_code == 403
    assert student.api("POST", "/courses", {"title": "Mine"}).status_code == 403


def test_an_unknown_zone_is_refused_and_the_title_kept(instructor):
    page = instructor.post("/courses/new", {"title": "Cams", "time_zone": "../Bogota"})
    assert "must be a time zone" in page.text
    assert boxes(page)["title"] == "Cams"


def test_a_student_registers_with_the_code_as_it_is_shown(visitor, instructor, course):
    shown = re.search(r'id="join-code">(.*?)<', instructor.get(f"/courses/{course.id}/people").text)[1]
    assert "Mechanisms" in visitor.post("/join", NEW_STUDENT | {"code": f" {shown.lower()} "}).text
    assert "Ana" in instructor.get(f"/courses/{course.id}/people").text


def test_a_replaced_code_makes_no_account(app, visitor, instructor, course):
    instructor.post(f"/courses/{course.id}/join-code")
    assert "No course has this code" in visitor.post("/join", NEW_STUDENT | {"code": course.join_code}).text
    with app.app_context():
        assert find_user("ana") is None


def test_registering_cannot_take_over_a_login(visitor, instructor, course):
    page = visitor.post("/join", NEW_STUDENT | {"code": course.join_code, "login": "Instructor"})
    assert page.status_code == 409
    assert visitor.get("/").request.path == "/sign-in"


def test_joining_makes_a_student_and_never_changes_a_role(instructor, outsider, course):
    for person in (instructor, outsider, outsider):
        person.post("/join", {"code": course.join_code})
    assert roles(instructor) == {"Mechanisms": "instructor"}
    assert roles(outsider) == {"Mechanisms": "student", "Statics": "instructor"}


def test_only_staff_see_the_people(course, assistant, student, outsider, admin):
    seen = [
        each.get(f"/courses/{course.id}/people").status_code for each in (assistant, student, outsider, admin)
    ]
    assert seen == [200, 403, 404, 404]


def test_only_the_instructor_changes_roles_and_not_their_own(app, course, instructor, assistant, student):
    promotion = {"role": "assistant"}
    assert assistant.post(role_url(app, course, student), promotion).status_code == 403
    assert instructor.post(role_url(app, course, instructor), promotion).status_code == 409
    instructor.post(role_url(app, course, student), promotion)
    assert roles(student) == {"Mechanisms": "assistant"}


def test_an_instructor_cannot_reach_a_member_of_another_course(app, course, student, outsider):
    own_course = outsider.api("GET", "/courses").json["items"][0]["id"]
    url = role_url(app, course, student).replace(f"/courses/{course.id}/", f"/courses/{own_course}/")
    assert outsider.post(url, {"role": "instructor"}).status_code == 404


def test_names_stay_text(app, course, instructor):
    new_person(app, "mallory", course, name='<b>"bold"</b>')
    page = instructor.get(f"/courses/{course.id}/people").text
    assert "&lt;b&gt;&#34;bold" in page
    assert "<b>" not in page


@pytest.mark.parametrize(
    ("typed", "zone"),
    [
        ("Chicago", "America/Chicago"),
        (" bogotá ", "America/Bogota"),
        ("new york", "America/New_York"),
        ("Ciudad de México", "America/Mexico_City"),
        ("Buenos Aires", "America/Argentina/Buenos_Aires"),
        ("europe/madrid", "Europe/Madrid"),
        ("Boston", "America/New_York"),
        ("medellin", "America/Bogota"),
        ("GMT+5", None),
        ("Atlantis", None),
    ],
)
def test_a_time_zone_can_be_named_by_its_city(instructor, course, typed, zone):
    assert (
        instructor.api("PATCH", f"/courses/{course.id}", {"time_zone": typed}).json.get("time_zone") == zone
    )


def test_an_archived_course_is_read_but_takes_no_answers_or_people(
    app, exercise, instructor, outsider, course
):
    url, student = f"/courses/{course.id}", exercise.student
    code = instructor.api("GET", f"{url}/join-code").json["code"]
    exercise.submit(exercise.right_in(1))
    new_assignment(instructor, course, due_at=hours(5))
    before = student.api("GET", f"{url}/my-grade").json
    assert instructor.api("PATCH", url, {"is_archived": True}).json["is_archived"]
    assert exercise.submit(exercise.right).status_code == 409
    assert outsider.api("POST", "/me/courses", {"code": code}).status_code == 409
    assert student.api("GET", f"{url}/my-grade").json == before
    assert "Archived courses" in student.get("/").text
    instructor.post(f"{url}/switches", {"is_archived": "false"})
    assert exercise.submit(exercise.right).status_code == 201
