from concurrent.futures import ThreadPoolExecutor

import pytest

from app.homework.service import unsent
from tests.coursework import change, extend, new_assignment, open_exercise, own_points
from tests.homework.pages import as_sent, send
from tests.homework.sittings import at, give_time, new_exam, own, sit


@pytest.fixture
def exam(instructor, course, student, set_clock):
    set_clock(at("10:10"))
    return new_exam(instructor, course)


def save(exercise, answers):
    return exercise.student.api("PUT", f"{exercise.url}/saved-answers", {"answers": answers})


def test_an_exam_with_the_forms_defaults_ends_and_counts_the_last_guess(
    instructor, student, course, set_clock
):
    url = f"/courses/{course.id}/assignments"
    typed = {"title": "Midterm", "mode": "exam", "problems": "four-bar-analysis"}
    dates = {"opens_at": "2040-03-01T05:00", "due_at": "2040-03-01T06:00"}
    instructor.post(f"{url}/new", as_sent(instructor.get(f"{url}/new")) | typed | dates)
    set_clock(at("10:30"))
    exercise = open_exercise(student)
    exercise.submit(exercise.right)
    exercise.submit({"open.omega3": "9999"})
    set_clock(at("11:00:01"))
    assert (exercise.submit(exercise.right).status_code, own_points(student)) == (409, 0)
    settings = f"/assignments/{own(student)['id']}/settings"
    page = instructor.post(settings, as_sent(instructor.get(settings)) | {"due_at": "2040-03-01T07:00"})
    assert own(student)["closes_at"] == at("12:00:00")
    assert "have seen their solutions can now answer again, with the same numbers: 1" in page.text


def test_the_api_keeps_its_defaults_and_says_what_they_mean(instructor, course):
    body = {
        "title": "Midterm",
        "mode": "exam",
        "due_at": at("12:00"),
        "items": [{"problem": "four-bar-class"}],
    }
    made = instructor.api("POST", f"/courses/{course.id}/assignments", body).json
    assert (made["closes_at"], made["counts"]) == (None, "best")
    assert ["closes_at" in made["notes"][0], "counts" in made["notes"][1]] == [True, True]
    assert change(instructor, made, closes_at=at("12:00"), counts="last")["notes"] == []


def test_the_limit_runs_from_the_first_exercise_whatever_is_opened_later(
    instructor, student, exam, set_clock
):
    exam = change(instructor, exam, items=[{"problem": "four-bar-analysis"}] * 2)
    first = sit(student, exam)
    set_clock(at("11:10"))
    second = sit(student, exam, 1)
    assert 'data-seconds="0.0"' in student.get(first.url).text
    assert second.submit(second.right).status_code == 201
    set_clock(at("11:10:00.001"))
    refused = first.submit(first.right)
    assert (refused.status_code, "Your time is up" in refused.json["error"]["message"]) == (409, True)
    assert (second.solution().status_code, own_points(student)) == (409, None)
    set_clock(at("12:00:01"))
    assert (second.solution().status_code, own_points(student)) == (200, 10)


def test_neither_printing_nor_a_link_starts_the_clock(instructor, student, exam, set_clock):
    [paper] = instructor.api("POST", f"/assignments/{exam['id']}/papers").json["items"]
    page = student.get(f"/items/{exam['items'][0]['id']}").text
    assert ("Start now" in page, "Four-bar analysis" in page, own(student)["started_at"]) == (
        True,
        False,
        None,
    )
    set_clock(at("11:30"))
    student.get(f"/exercises/{paper['exercises'][0]['id']}")
    assert (own(student)["started_at"], own(student)["closes_at"]) == (at("11:30:00"), at("12:00:00"))


def test_two_tabs_start_one_clock(student, exam):
    with ThreadPoolExecutor() as pool:
        assert len({each.id for each in pool.map(lambda _: sit(student, exam), range(3))}) == 1
    assert own(student)["closes_at"] == at("11:10:00")


def test_whoever_missed_it_cannot_read_it_before_a_later_sitting(instructor, student, exam, set_clock):
    change(instructor, exam, solutions="manual")
    [paper] = instructor.api("POST", f"/assignments/{exam['id']}/papers").json["items"]
    set_clock(at("13:00"))
    assert student.api("POST", f"/items/{exam['items'][0]['id']}/exercise").status_code == 409
    assert student.api("GET", f"/exercises/{paper['exercises'][0]['id']}").status_code == 404
    extend(instructor, exam, "student", due_at=at("16:00"))
    sit(student, exam)
    assert own(student)["closes_at"] == at("14:00:00")


@pytest.mark.parametrize(
    ("limit", "start", "end"), [(60, "10:10", "11:40"), (60, "11:30", "12:30"), (None, "10:10", "13:00")]
)
def test_time_and_a_half_lengthens_the_sitting_and_is_not_late(
    instructor, student, course, exam, set_clock, limit, start, end
):
    change(instructor, exam, time_limit_minutes=limit, late_penalty=50)
    give_time(instructor, course, student, 1.5)
    set_clock(at(start))
    exercise = sit(student, exam)
    set_clock(at(end))
    assert exercise.submit(exercise.right).json["is_late"] is False
    set_clock(at(f"{end}:01"))
    assert exercise.submit(exercise.right_in(2)).status_code == 409
    give_time(instructor, course, student, 1)
    change(instructor, exam, state="released")
    assert own_points(student) == 10


def test_extra_time_given_afterwards_reopens_nothing(instructor, student, classmate, course, exam, set_clock):
    exercise = sit(student, exam)
    set_clock(at("12:05"))
    for person in (student, classmate):
        give_time(instructor, course, person, 3)
    assert [own(each)["status"] for each in (student, classmate)] == ["released"] * 2
    assert exercise.submit(exercise.right).status_code == 409


def test_an_extension_adds_minutes_or_restarts_the_clock(instructor, student, exam, set_clock):
    sit(student, exam)
    set_clock(at("11:20"))
    assert "run out" in extend(instructor, exam, "student", due_at=at("18:00"))["notes"][0]
    extend(instructor, exam, "student", extra_minutes=15)
    assert own(student)["closes_at"] == at("11:25:00")
    extend(instructor, exam, "student", restarts_clock=True, due_at=at("18:00"))
    set_clock(at("15:00"))
    sit(student, exam)
    assert own(student)["closes_at"] == at("16:00:00")


def test_saved_answers_come_back_and_are_handed_in_once_when_time_ends(app, student, exam, set_clock):
    exercise = sit(student, exam)
    page = as_sent(student.get(exercise.url))
    set_clock(at("11:09"))
    assert student.post(exercise.url, page | exercise.right | {"_save": "true"}).json == {"seconds": 60}
    assert as_sent(student.get(exercise.url))["open.theta3"] == exercise.right["open.theta3"]
    unsent.work_once(app)
    assert exercise.history() == []
    set_clock(at("12:30"))
    with ThreadPoolExecutor() as pool:
        list(pool.map(unsent.work_once, [app] * 2))
    [attempt] = exercise.history()
    assert (attempt["submitted_at"], attempt["is_late"], own_points(student)) == (at("11:09:00"), False, 10)
    assert "not counted" not in student.get(exercise.url).text


def test_an_unreadable_box_does_not_take_the_others_with_it(instructor, student, exam, set_clock):
    exercise = sit(student, exam)
    save(exercise, exercise.right | {"open.omega3": "4.2 ra"})
    set_clock(at("12:30"))
    assert "4.2 ra" in student.get(exercise.url).text
    assert own_points(student) == pytest.approx(120 / 13)
    assert "4.2 ra" in instructor.get(f"/assignments/{exam['id']}/students/{student.user.id}").text


@pytest.mark.parametrize("saved_at", ["10:19", "10:21"])
def test_an_older_save_never_replaces_what_was_sent(app, student, exam, set_clock, saved_at):
    exercise = sit(student, exam)
    old_page = as_sent(student.get(exercise.url))
    set_clock(at("10:20"))
    exercise.submit(exercise.right)
    set_clock(at(saved_at))
    student.post(exercise.url, old_page | exercise.right_in(1) | {"_save": "true"})
    set_clock(at("12:30"))
    unsent.work_once(app)
    assert (len(exercise.history()), own_points(student)) == (1, 10)


def test_saved_answers_wait_for_extra_minutes_and_follow_an_earlier_closing(
    app, instructor, student, exam, set_clock
):
    exercise = sit(student, exam)
    save(exercise, exercise.right)
    extend(instructor, exam, "student", extra_minutes=30)
    set_clock(at("11:15"))
    unsent.work_once(app)
    assert exercise.history() == []
    change(instructor, exam, time_limit_minutes=10)
    set_clock(at("11:16"))
    unsent.work_once(app)
    assert len(exercise.history()) == 1


def test_answers_sent_too_late_are_kept_for_the_instructor_and_earn_nothing(
    instructor, student, exam, set_clock
):
    exercise = sit(student, exam)
    page = student.get(exercise.url)
    set_clock(at("11:10:02"))
    assert "What you typed is kept" in send(exercise, {"open.theta3": "<12.34>"}, page).text
    for number in range(8):
        assert save(exercise, {"open.theta3": number}).status_code == 409
    kept = instructor.api("GET", f"/assignments/{exam['id']}/unsent-answers").json["items"]
    assert (len(kept), kept[0]["answers"]["open.theta3"], kept[0]["saved_at"]) == (
        5,
        "<12.34>",
        at("11:10:02"),
    )
    assert "Typed but not counted" in instructor.get(f"/assignments/{exam['id']}").text
    set_clock(at("13:00"))
    assert ("&lt;12.34&gt;" in student.get(exercise.url).text, exercise.history()) == (True, [])


def test_homework_without_a_limit_saves_nothing(instructor, student, course):
    exercise = sit(student, new_assignment(instructor, course))
    assert save(exercise, exercise.right).json["error"]["code"] == "untimed"
