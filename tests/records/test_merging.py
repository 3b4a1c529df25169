"""A student who is on the roster and also has the join code."""

import pytest

from tests.coursework import extend, hours, new_assignment, open_exercise, own_points
from tests.people import PASSWORD, Visitor, new_person
from tests.results.classwork import points_by_login, set_member
from tests.rosters import steps as rosters
from tests.surveys.polls import new_survey

ROSTER = "name,login,email,student id,section\nZoë Peña Ruiz,zpena,zoe@example.edu,0042,B\n"


@pytest.fixture
def register(app, instructor, course):
    assert instructor.api("POST", f"/courses/{course.id}/roster", data=ROSTER.encode()).status_code == 200
    code = instructor.api("GET", f"/courses/{course.id}/join-code").json["code"]
    return lambda **typed: Visitor(app).post("/join", {"code": code, "password": PASSWORD} | typed)


@pytest.fixture
def merge(instructor, course):
    def send(keep, duplicate, end=""):
        ids = {login: each["id"] for login, each in rosters.members(instructor).items()}
        body = {"keep_id": ids[keep], "duplicate_id": ids[duplicate]}
        return instructor.api("POST", f"/courses/{course.id}/merges{end}", body)

    return send


@pytest.mark.parametrize(
    ("name", "login"), [("Z", "ZPena"), ("pena, zoe", "zoe2"), ("Z", "zoe@example.edu"), ("Z", "0042")]
)
def test_the_code_leads_a_listed_student_to_their_own_account(register, instructor, name, login):
    page = register(name=name, login=login)
    assert (page.status_code, "personal link from your instructor" in page.text) == (409, True)
    assert set(rosters.members(instructor)) == {"instructor", "zpena"}


def test_a_namesake_can_join_and_the_instructor_is_told(register, instructor, course):
    assert register(name="Zoe Diaz", login="zdiaz").status_code == 200
    assert register(name="Zoe Pena Ruiz", login="zpena", is_namesake="on").status_code == 409
    assert register(name="Zoe Pena Ruiz", login="zoe2", is_namesake="on").status_code == 200
    assert "merge?keep=zoe2&amp;duplicate=zpena" in instructor.get(f"/courses/{course.id}/people").text


def test_a_duplicate_student_id_is_saved_with_a_warning(register, instructor, student, course):
    url = f"/courses/{course.id}/members/{rosters.members(instructor)['student']['id']}"
    assert "zpena" in instructor.api("PATCH", url, {"student_id": "42"}).json["notes"][0]
    [twins] = instructor.api("GET", f"/courses/{course.id}/duplicates").json["items"]
    assert (twins["shared"], len(twins["members"])) == ("student_id", 2)
    assert instructor.api("PATCH", url, {"student_id": "43"}).json["notes"] == []


def test_the_code_can_be_switched_off_and_on(register, instructor, course):
    instructor.post(f"/courses/{course.id}/switches", {"takes_code": "false"})
    assert "does not take its code" in register(name="Ada", login="ada").text
    instructor.api("PATCH", f"/courses/{course.id}", {"takes_code": True})
    assert register(name="Ada", login="ada").status_code == 200


def test_after_a_merge_the_rosters_row_means_the_account_in_use(
    register, merge, exercise, instructor, course
):
    exercise.submit(exercise.right)
    assert merge("student", "zpena").status_code == 201
    kept = rosters.members(instructor)["student"]
    assert (kept["student_id"], kept["section"]) == ("0042", "B")
    for sheet in ("Login\nzpena", "Login,Email\nzpena,zoe@example.edu", "Name,Student ID\nZoë Peña,0042"):
        url = f"/courses/{course.id}/gradebook-file?fill=total:new"
        assert instructor.api("POST", url, data=f"{sheet}\n".encode()).text.splitlines()[1].endswith(",10.00")
    instructor.api("POST", f"/courses/{course.id}/roster", data=ROSTER.encode())
    assert points_by_login(instructor, course) == {"student": 10}


def test_a_merge_keeps_the_better_work_on_each_problem_and_loses_none(
    merge, student, classmate, instructor, course
):
    assignment = new_assignment(
        instructor, course, items=[{"problem": "four-bar-analysis", "points": 13}] * 3
    )
    for person, counts in ((student, (5, 9, 0)), (classmate, (7, 2, 4))):
        for index, count in enumerate(counts):
            work = open_exercise(person, index)
            work.submit(work.right_in(count))
    line = {"assignment": "Week 1", "out_of": 39, "kept": 14, "duplicate": 13, "after": 20}
    assert merge("student", "classmate", "/preview").json["lines"] == [line]
    assert points_by_login(instructor, course) == {"student": 14, "classmate": 13}
    assert "Both accounts" in merge("student", "classmate").json["notes"][0]
    assert (points_by_login(instructor, course), own_points(student)) == ({"student": 20}, 20)
    left = instructor.api("GET", f"/assignments/{assignment['id']}/students/{classmate.user.id}").json[
        "items"
    ]
    assert [each["points"] for each in left] == [5, 2, None]
    assert instructor.api("GET", f"/courses/{course.id}/merges").json["items"][0]["lines"] == [line]
    assert "classmate → student" in instructor.get(f"/courses/{course.id}/results/corrections").text
    assert merge("classmate", "student").status_code == 422


def test_a_merge_opens_no_account_to_anyone(app, merge, student, classmate, instructor, assistant, course):
    code = instructor.api("GET", f"/courses/{course.id}/join-code").json["code"]
    assert merge("assistant", "student").status_code == merge("student", "student").status_code == 422
    merge("student", "classmate")
    assert classmate.api("GET", "/me").json["login"] == "classmate"
    assert classmate.api("GET", f"/courses/{course.id}").status_code == 404
    assert "Sign in as “student”" in classmate.post("/join", {"code": code}).text


def test_a_merge_gives_no_second_sitting_and_outlasts_an_erasure(
    app, admin, merge, student, instructor, course
):
    twin = new_person(app, "twin", course)
    set_member(app, twin, time_percent=150)
    timed = new_assignment(instructor, course, time_limit_minutes=30)
    twin.api("POST", f"/items/{timed['items'][0]['id']}/exercise")
    work = open_exercise(twin)
    work.submit(work.right)
    twin.api("POST", f"{work.url}/notes", {"text": "Is L2 right?"})
    closes_at = twin.api("GET", "/me/assignments").json["items"][0]["closes_at"]
    merge("student", "twin")
    assert admin.api("POST", f"/accounts/{twin.user.id}/erasure", {"login": "twin"}).status_code == 204
    [own] = student.api("GET", "/me/assignments").json["items"]
    assert closes_at is not None
    assert (own["points"], own["closes_at"]) == (10, closes_at)
    assert "Is L2 right?" in student.get(f"{work.url}/notes").text


def test_work_keeps_its_dates_and_what_was_granted_comes_along(
    app, merge, student, classmate, instructor, course
):
    set_member(app, student, section="A")
    set_member(app, classmate, section="B")
    later = [{"section": "B", "due_at": hours(2)}]
    made = new_assignment(instructor, course, due_at=hours(-1), late_penalty=50, section_dates=later)
    work = open_exercise(classmate)
    work.submit(work.right)
    extend(instructor, made, "classmate", due_at=hours(-0.5))
    instructor.api("PUT", f"/assignments/{made['id']}/students/{classmate.user.id}/comment", {"text": "Good"})
    new_survey(instructor, course, points=2).answer(classmate, {"1": 4})
    merge("student", "classmate")
    lines = student.api("GET", f"/courses/{course.id}/my-grade").json["lines"]
    assert ([each["points"] for each in lines], lines[0]["comment"]["text"]) == ([10, 2], "Good")
    assert "Has an extension" in instructor.get(f"/assignments/{made['id']}/students/{student.user.id}").text
