from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from app.homework.service.starter_term import plan
from app.problems import bundled_problems
from tests.coursework import change, extend, hours, new_assignment, open_exercise, own_points
from tests.homework.pages import as_sent, confirmed
from tests.homework.sittings import at, move, new_exam
from tests.surveys.polls import new_survey


def listed(person, course_id, what):
    return person.api("GET", f"/courses/{course_id}/{what}").json["items"]


def test_the_plan_covers_every_skill_of_the_bank():
    bank = bundled_problems()
    used = [bank[slug] for week in plan() for place in week.places for slug in place]
    assert 12 <= len(plan()) <= 15
    assert {skill for each in used for skill in each.skills} >= {
        s for each in bank.values() for s in each.skills
    }


def test_one_date_sets_a_term_that_keeps_its_hours_when_the_clocks_change(
    instructor, student, course, set_clock
):
    instructor.api("PATCH", f"/courses/{course.id}", {"time_zone": "America/Chicago"})
    url, body = f"/courses/{course.id}/starter-term", {"starts_on": "2040-01-16"}
    made = instructor.api("POST", url, body, {"Accept-Language": "es"}).json["assignments"]
    homework = [each for each in made if each["mode"] == "homework"]
    due = [
        datetime.fromisoformat(each["due_at"]).astimezone(ZoneInfo("America/Chicago")) for each in homework
    ]
    assert ({f"{each:%a %H:%M}" for each in due}, due[0].day, len({each.utcoffset() for each in due})) == (
        {"Sun 23:59"},
        22,
        2,
    )
    [exam] = (each for each in made if each["mode"] == "exam")
    assert (exam["closes_at"], exam["counts"], exam["time_limit_minutes"]) == (exam["due_at"], "last", 90)
    assert [each["assignment_id"] for each in listed(instructor, course.id, "surveys")] == [made[-1]["id"]]
    assert instructor.api("POST", url, body).status_code == 409
    set_clock("2040-01-17T12:00Z")
    assert [each["title"][:8] for each in listed(student, course.id, "assignments")] == ["Semana 1"]


def test_a_new_term_has_the_surveys_pools_and_section_dates(instructor, course):
    pool = [{"problem": "four-bar-class", "pool": "A"}] * 2
    exam = new_exam(instructor, course, items=pool, section_dates=[{"section": "B", "due_at": at("16:00")}])
    new_survey(instructor, course, points=2, assignment_id=exam["id"])
    copy = instructor.api(
        "POST", f"/courses/{course.id}/copies", {"title": "Next", "starts_on": "2040-09-06"}
    ).json
    [again], [survey] = (
        listed(instructor, copy["id"], "assignments"),
        listed(instructor, copy["id"], "surveys"),
    )
    assert (survey["state"], survey["points"], survey["assignment_id"]) == ("draft", 2, again["id"])
    assert again["section_dates"][0]["due_at"] == "2040-09-06T16:00:00+00:00"
    assert ([item["pool"] for item in again["items"]], again["time_limit_minutes"]) == (["A", "A"], 60)


def test_a_duplicate_is_a_draft_without_the_work(exercise, instructor, course, assignment):
    change(instructor, assignment, instructions="Two lines\nof advice")
    exercise.submit(exercise.right)
    instructor.post(f"/assignments/{assignment['id']}/copies")
    _, line = listed(instructor, course.id, "overview")
    copy = line["assignment"]
    assert (copy["title"], copy["state"], line["submitted"]) == ("Week 1 (copy)", "draft", 0)
    assert copy["instructions"] == "Two lines\nof advice"
    assert copy["instructions"] in exercise.student.get(exercise.url).text


def test_an_assignment_is_deleted_only_without_students_work(exercise, instructor, course, assignment):
    spare = new_assignment(instructor, course)
    open_exercise(exercise.student, 1)
    extend(instructor, spare, "student", extra_attempts=1)
    instructor.post(instructor.get(f"/items/{spare['items'][0]['id']}").request.path, {"class": "1"})
    new_survey(instructor, course, assignment_id=spare["id"])
    assert instructor.api("DELETE", f"/assignments/{spare['id']}").json["items"] == spare["items"]
    exercise.submit(exercise.right)
    move(instructor, course, exercise.student, role="dropped")
    assert instructor.api("DELETE", f"/assignments/{assignment['id']}").json["error"]["code"] == "has-work"
    assert [each["id"] for each in listed(instructor, course.id, "assignments")] == [assignment["id"]]
    assert len(listed(instructor, course.id, "surveys")) == 1


def test_shifting_later_does_not_hide_what_students_are_working_on(exercise, instructor, course, assignment):
    before = change(instructor, assignment, opens_at=hours(-5), due_at=at("12:00"))
    exercise.submit(exercise.right_in(2))
    exam = new_exam(instructor, course)
    body = {"days": 7, "assignment_ids": [assignment["id"], exam["id"]]}
    first, second = instructor.api("POST", f"/courses/{course.id}/date-shifts", body).json["assignments"]
    assert (first["opens_at"], first["due_at"]) == (before["opens_at"], "2040-03-08T12:00:00+00:00")
    assert second["opens_at"] == "2040-03-08T10:00:00+00:00"


def test_the_staffs_table_has_the_class_figures(
    exercise, classmate, instructor, assistant, course, assignment
):
    theirs = open_exercise(classmate)
    exercise.submit(exercise.right)
    theirs.submit(theirs.right_in(4))
    instructor.post(instructor.get(f"/items/{assignment['items'][0]['id']}").request.path, {"class": "1"})
    notes = [classmate.api("POST", f"{theirs.url}/notes", {"text": text}).json for text in "ab"]
    instructor.api("PATCH", f"/notes/{notes[0]['id']}", {"resolved": True})
    [line] = listed(assistant, course.id, "overview")
    assert [line[name] for name in ("submitted", "students", "mean", "open_notes")] == [2, 2, 17 / 26, 1]
    page = instructor.get(f"/courses/{course.id}").text
    assert ("65.4%" in page, "attempts left" in page) == (True, False)


@pytest.fixture
def on_time(exercise, instructor, assignment):
    exercise.submit(exercise.right)
    return change(instructor, assignment, due_at="2090-01-01T10:00", late_penalty=20)


def test_a_setting_that_lowers_a_score_is_previewed_and_then_recorded(student, instructor, course, on_time):
    url = f"/assignments/{on_time['id']}/settings"
    preview = instructor.post(url, as_sent(instructor.get(url)) | {"due_at": "2020-01-01T10:00"})
    assert all(each in preview.text for each in ("1 score falls", "10 / 10", "8 / 10"))
    assert (own_points(student), listed(instructor, course.id, "score-changes")) == (10, [])
    confirmed(instructor, preview)
    [record] = listed(instructor, course.id, "score-changes")
    assert (own_points(student), record["what"]) == (8, "Due: 2090-01-01 10:00 → 2020-01-01 10:00")
    assert record["what"] in instructor.get(f"/courses/{course.id}/results/corrections").text
    [moved] = instructor.api("GET", f"/score-changes/{record['id']}/moves").json["items"]
    assert (moved["student"]["login"], moved["before"], moved["after"]) == ("student", 10, 8)


def test_consent_lapses_when_somebody_else_would_fall(student, classmate, instructor, on_time):
    def patch(seen):
        return instructor.api("PATCH", f"/assignments/{on_time['id']}", {"due_at": hours(-1), "seen": seen})

    first = patch("").json
    assert [(each["name"], each["before"], each["after"]) for each in first["moves"]] == [("Student", 10, 8)]
    theirs = open_exercise(classmate)
    theirs.submit(theirs.right)
    second = patch(first["seen"])
    assert (second.status_code, len(second.json["moves"]), own_points(student)) == (409, 2, 10)
    assert "Scores that fell: 2" in patch(second.json["seen"]).json["notes"][0]


def test_withdrawing_an_extension_is_previewed_too(student, instructor, course, on_time):
    extension = extend(instructor, on_time, "student", due_at=hours(5))
    change(instructor, on_time, due_at=hours(-1))
    preview = instructor.post(f"/extensions/{extension['id']}/withdraw")
    assert ("8 / 10" in preview.text, own_points(student)) == (True, 10)
    confirmed(instructor, preview)
    assert [each["what"] for each in listed(instructor, course.id, "score-changes")] == [
        "An extension was withdrawn"
    ]
    assert own_points(student) == 8
