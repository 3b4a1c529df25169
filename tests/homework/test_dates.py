import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from app.web.database import SQLITE_FILE
from tests.coursework import change, extend, hours, new_assignment, open_exercise
from tests.homework.pages import as_sent, send


@pytest.fixture
def madrid(instructor):
    """Its clocks go forward on 28 March 2027, and back on 31 October."""
    body = {"title": "Levas", "time_zone": "Europe/Madrid"}
    return instructor.api("POST", "/courses", body).json["id"]


def set_in(course_id, instructor, **settings):
    body = {"title": "Week 1", "items": [{"problem": "four-bar-analysis"}]} | settings
    return instructor.api("POST", f"/courses/{course_id}/assignments", body)


@pytest.mark.parametrize("hidden", [{"state": "draft"}, {"opens_at": hours(5)}], ids=["draft", "scheduled"])
def test_an_unopened_assignment_shows_nothing(exercise, student, instructor, course, assignment, hidden):
    change(instructor, assignment, title="Surprise", **hidden)
    item, own = assignment["items"][0]["id"], f"/assignments/{assignment['id']}"
    for path in (own, f"/items/{item}", exercise.url, f"{exercise.url}/solution", f"{own}/papers"):
        assert student.get(path).status_code == 404, path
    for path in (own, exercise.url, *(f"{exercise.url}/{part}" for part in ("submissions", "hints"))):
        assert student.api("GET", path).status_code == 404, path
    for path in (f"/items/{item}/exercise", f"{exercise.url}/practice"):
        assert student.api("POST", path).status_code == 404, path
    assert exercise.submit(exercise.right).status_code == exercise.hint("class", 1).status_code == 404
    for path in ("/me/exercises", "/me/assignments", f"/courses/{course.id}/assignments"):
        assert student.api("GET", path).json["items"] == []
    assert "Surprise" not in student.get(f"/courses/{course.id}").text
    assert "Submit answers" in instructor.get(f"/items/{item}").text


def test_it_opens_and_closes_on_the_instant_in_the_courses_zone(instructor, student, course, set_clock):
    new_assignment(instructor, course, opens_at="2031-03-03T08:00", closes_at="2031-03-03T10:00")
    set_clock("2031-03-03T12:59:59Z")  # Bogotá is five hours behind.
    assert student.api("GET", "/me/exercises").json["items"] == []
    set_clock("2031-03-03T13:00:00Z")
    exercise = open_exercise(student)
    assert "Monday 3 Mar 2031, 10:00\xa0UTC−05" in student.get(exercise.url).text
    set_clock("2031-03-03T15:00:00Z")
    assert exercise.submit({"class": "1"}).status_code == 201
    set_clock("2031-03-03T15:00:01Z")
    assert exercise.submit({"class": "2"}).json["error"]["code"] == "closed"


@pytest.mark.sqlite_only
def test_an_answer_that_waits_for_the_database_past_the_closing_counts(app, exercise, instructor, assignment):
    answers = exercise.right
    with (
        closing(sqlite3.connect(f"{app.instance_path}/{SQLITE_FILE}")) as writer,
        ThreadPoolExecutor() as pool,
    ):
        change(instructor, assignment, due_at=(soon := hours(1 / 3600)), closes_at=soon, late_penalty=50)
        writer.execute("BEGIN IMMEDIATE")
        sent = pool.submit(exercise.submit, answers)
        time.sleep(1.1)
        writer.rollback()
    assert (sent.result().status_code, sent.result().json["earned"]) == (201, 1)
    assert exercise.submit({"class": "1"}).status_code == 409


def test_local_times_follow_daylight_saving(instructor, madrid):
    saved = set_in(madrid, instructor, opens_at="2027-03-27T09:00", due_at="2027-03-29T09:00").json
    assert (saved["opens_at"], saved["due_at"]) == ("2027-03-27T08:00:00+00:00", "2027-03-29T07:00:00+00:00")
    assert saved["notes"] == []


def test_a_time_that_the_clocks_skip_is_refused_beside_its_box(instructor, madrid):
    fields = {"title": "Loops", "problems": "four-bar-analysis", "due_at": "2027-03-28T02:30"}
    page = instructor.post(f"/courses/{madrid}/assignments/new", fields)
    assert page.status_code == 422
    assert '<small id="due_at-note">2027-03-28 02:30 does not exist in Europe/Madrid' in page.text
    assert as_sent(page)["due_at"] == "2027-03-28T02:30"


def test_a_time_that_happens_twice_favours_the_students_and_says_so(instructor, madrid):
    saved = set_in(madrid, instructor, opens_at="2027-10-31T02:30", closes_at="2027-10-31T02:30").json
    assert (saved["opens_at"][11:16], saved["closes_at"][11:16]) == ("00:30", "01:30")
    assert [note[-10:] for note in saved["notes"]] == ["UTC+02:00.", "UTC+01:00."]


def test_saving_the_form_unchanged_moves_no_time(instructor, madrid):
    saved = set_in(
        madrid, instructor, due_at="2027-10-31T02:30:59+02:00", hint_cost=2.5, closes_lab=True
    ).json
    url = f"/assignments/{saved['id']}"
    instructor.post(f"{url}/settings", as_sent(instructor.get(f"{url}/settings")))
    assert instructor.api("GET", url).json | {"notes": []} == saved


@pytest.mark.parametrize(
    "settings",
    [
        {"opens_at": "2027-03-02T10:00", "due_at": "2027-03-01T10:00"},
        {"due_at": "2027-03-02T10:00", "closes_at": "2027-03-01T10:00"},
        {"due_at": "2027-03-01"},
        {"due_at": "0001-01-01T00:00+14:00"},
        {"due_at": 5},
        {"late_penalty": 101},
        {"mode": "exam", "solutions": "when-finished"},
        {"items": [{"id": 10**30}]},
        {"items": [{"points": 1}]},
    ],
    ids=str,
)
def test_impossible_settings_change_nothing(instructor, assignment, settings):
    url = f"/assignments/{assignment['id']}"
    assert instructor.api("PATCH", url, {"title": "Other"} | settings).status_code == 422
    assert instructor.api("GET", url).json == assignment


def test_what_is_due_soonest_comes_first(instructor, student, course):
    for title, dates in {
        "Past": {"closes_at": hours(-1)},
        "Undated": {},
        "Later": {"due_at": hours(50)},
        "Sooner": {"due_at": hours(2)},
    }.items():
        new_assignment(instructor, course, title=title, **dates)
    listed = student.api("GET", "/me/assignments").json["items"]
    assert [each["title"] for each in listed] == ["Sooner", "Later", "Undated", "Past"]


def test_a_stale_tab_is_told_of_an_attempt_from_elsewhere_and_keeps_its_answers(exercise):
    page = exercise.student.get(exercise.url)
    exercise.submit({"open.theta3": "10"})
    warned = send(exercise, {"open.theta3": "20"}, page)
    assert (warned.status_code, as_sent(warned)["open.theta3"]) == (409, "20")
    assert "Attempt 1 was sent from another tab" in warned.text
    send(exercise, {}, warned)
    assert [each["answers"]["open.theta3"] for each in exercise.history()] == ["10", "20"]


def test_a_stale_tab_is_graded_and_told_of_new_dates(exercise, instructor, assignment):
    page = exercise.student.get(exercise.url)
    extend(instructor, assignment, "student", extra_attempts=1)
    change(instructor, assignment, due_at=hours(3))
    graded = send(exercise, exercise.right, page).text
    assert all(text in graded for text in ("100%", "The dates of this", "attempts allowed changed"))
    assert "is scored changed" not in graded


def test_a_copy_keeps_the_time_of_day_and_leaves_people_and_work(instructor, madrid):
    dates = {"opens_at": "2037-10-05T09:00", "due_at": "2037-10-11T02:30", "closes_at": "2037-10-30T23:59"}
    original = set_in(madrid, instructor, **dates, state="released", late_penalty=15, mode="exam").json
    set_in(madrid, instructor, title="Undated")
    copied = instructor.api("POST", f"/courses/{madrid}/copies", {"title": "Next", "starts_on": "2038-03-22"})
    assert "2038-03-28 02:30 does not exist" in copied.json["notes"][0]
    copies = instructor.api("GET", f"/courses/{copied.json['id']}/assignments").json["items"]
    dated, undated = sorted(copies, key=lambda each: each["id"])
    assert [dated[name][:16] for name in dates] == [
        "2038-03-22T08:00",
        "2038-03-28T01:30",
        "2038-04-16T21:59",
    ]
    assert (dated["state"], dated["late_penalty"], dated["mode"], undated["state"]) == (
        "open",
        15,
        "exam",
        "draft",
    )
    assert dated["items"][0]["id"] != original["items"][0]["id"]


def test_only_the_instructor_copies_a_course(course, assignment, instructor, assistant, outsider):
    assert assistant.post(f"/courses/{course.id}/copy", {"title": "Mine"}).status_code == 403
    assert outsider.api("POST", f"/courses/{course.id}/copies", {"title": "Mine"}).status_code == 404
    page = instructor.post(f"/courses/{course.id}/copy", {"title": "Spring"})
    assert all(text in page.text for text in ("Spring", "Week 1", "Draft"))
