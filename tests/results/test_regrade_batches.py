"""A regrade that is interrupted, or that meets students at work."""

import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest

from app import problems
from app.results.regrading import batches, runner
from app.results.regrading.service import apply_regrade
from tests.coursework import open_exercise, own_points
from tests.people import new_person
from tests.results.classwork import apply, item_url, points_by_login, preview

CLASS_HEAVY = {"weights": {"class": 8}}  # That answer alone goes from 10/13 points to 4.


@pytest.fixture
def regrade(app, instructor, course, assignment, monkeypatch):
    """Previewed, for four students, one to a batch."""
    for number in range(4):
        exercise = open_exercise(new_person(app, f"s{number}", course))
        exercise.submit({"class": exercise.right["class"]})
    monkeypatch.setattr(batches, "MOST_EXERCISES", 1)
    return preview(instructor, assignment, grading=CLASS_HEAVY)


def start(app, instructor, regrade, run=lambda _id: None):
    with app.app_context():
        apply_regrade(instructor.user, regrade["id"], "Announced", run=run)


def interrupt_once(monkeypatch, module, name, interruption):
    """The first call is followed by another request, on its own connection."""
    original = getattr(module, name)

    def interrupted(*arguments):
        monkeypatch.setattr(module, name, original)
        result = original(*arguments)
        with ThreadPoolExecutor(1) as pool:
            pool.submit(interruption).result()
        return result

    monkeypatch.setattr(module, name, interrupted)


def test_a_regrade_that_died_shows_its_progress_and_resumes(
    app, instructor, course, assignment, regrade, monkeypatch
):
    start(app, instructor, regrade, run=batches.advance)
    url = f"/regrades/{regrade['id']}"
    assert "Exercises marked: 1 of 4" in instructor.get(url).text
    assert "is not finished" in instructor.get(f"/courses/{course.id}/results/export").text
    assert instructor.api("POST", f"{item_url(assignment)}/regrades", {}).status_code == 409
    runner.work_once(app, threading.Event())
    assert "Exercises marked: 1 of 4" in instructor.get(url).text  # Its process may still be alive.
    monkeypatch.setattr(runner, "ABANDONED_AFTER", timedelta(0))
    runner.work_once(app, threading.Event())
    assert "Regrade applied" in instructor.get(url).text
    assert set(points_by_login(instructor, course).values()) == {4}


def test_a_long_regrade_goes_on_after_the_request(app, instructor, course, regrade, monkeypatch):
    monkeypatch.setattr(runner, "SECONDS_IN_REQUEST", 0)
    assert apply(instructor, regrade)["stage"] == "applying"
    runner.work_once(app, threading.Event())
    assert set(points_by_login(instructor, course).values()) == {4}


def test_several_workers_move_each_student_once(app, instructor, course, regrade):
    def work(_number):
        with app.app_context():
            while batches.advance(regrade["id"]):
                pass

    start(app, instructor, regrade)
    with ThreadPoolExecutor(3) as pool:
        list(pool.map(work, range(3)))
    report = instructor.api("GET", f"/regrades/{regrade['id']}").json
    assert (report["stage"], report["outcomes"]["rises"]) == ("applied", 4)
    assert set(points_by_login(instructor, course).values()) == {4}


def test_an_attempt_that_arrives_during_a_batch_is_regraded_too(
    exercise, instructor, assignment, monkeypatch
):
    exercise.submit(exercise.right_in(1))
    regrade = preview(instructor, assignment, grading=CLASS_HEAVY)
    interrupt_once(
        monkeypatch, batches, "_marked", lambda: exercise.submit({"class": exercise.right["class"]})
    )
    apply(instructor, regrade)
    assert own_points(exercise.student) == 4


def test_an_attempt_overtaken_by_a_regrade_is_marked_anew(exercise, instructor, assignment, monkeypatch):
    regrade = preview(instructor, assignment, grading=CLASS_HEAVY)
    interrupt_once(monkeypatch, problems, "grade", lambda: apply(instructor, regrade))
    assert exercise.submit({"class": exercise.right["class"]}).json["score"] == 0.4


def test_an_exercise_drawn_just_before_a_regrade_follows_it(student, instructor, assignment, monkeypatch):
    regrade = preview(instructor, assignment, grading=CLASS_HEAVY)
    interrupt_once(monkeypatch, problems, "generate", lambda: apply(instructor, regrade))
    exercise = open_exercise(student)
    assert exercise.submit({"class": exercise.right["class"]}).json["score"] == 0.4


@pytest.fixture
def broken(monkeypatch):
    """Marking fails after one more exercise, until the list is emptied."""
    calls, original = [None], batches.Remarking

    def remark(*arguments):
        if calls:
            calls.append(None)
        if len(calls) > 2:
            raise KeyError("23.5")
        return original(*arguments)

    monkeypatch.setattr(batches, "Remarking", remark)
    return calls


def test_a_regrade_that_fails_stops_says_so_and_can_be_tried_again(
    app, instructor, course, regrade, broken, caplog
):
    url, report = f"/regrades/{regrade['id']}", apply(instructor, regrade)
    assert (report["stage"], report["done"], report["total"]) == ("failed", 1, 4)
    tries = len(broken)
    runner.work_once(app, threading.Event())
    assert (len(broken), "23.5" in caplog.text) == (tries, False)
    assert "has failed" in instructor.get(f"/courses/{course.id}/results").text
    assert "new marks: 1 of 4" in instructor.get(url).text
    assert instructor.api("POST", f"{url}/retry").json["stage"] == "failed"
    broken.clear()
    assert "Regrade applied" in instructor.post(f"{url}/retry").text
    assert set(points_by_login(instructor, course).values()) == {4}
    assert {instructor.api("POST", f"{url}/{end}").status_code for end in ("retry", "cancel")} == {409}


def test_a_cancelled_regrade_keeps_what_it_did_and_marks_nobody_else(
    app, instructor, course, regrade, broken
):
    apply(instructor, regrade)
    broken.clear()
    assert "Regrade cancelled" in instructor.post(f"/regrades/{regrade['id']}/cancel").text
    late = open_exercise(new_person(app, "s9", course))
    late.submit({"class": late.right["class"]})
    assert list(points_by_login(instructor, course).values()) == [4, *[10 / 13] * 4]


def test_a_failed_regrade_blocks_no_other(instructor, course, assignment, regrade, broken):
    apply(instructor, regrade)
    broken.clear()
    apply(instructor, preview(instructor, assignment))
    assert set(points_by_login(instructor, course).values()) == {4}
    assert instructor.api("GET", f"/regrades/{regrade['id']}").json["stage"] == "cancelled"


def test_a_regrade_that_keeps_killing_its_process_stops_too(app, instructor, regrade, monkeypatch):
    def die(_regrade_id):
        raise SystemExit

    start(app, instructor, regrade)
    monkeypatch.setattr(runner, "ABANDONED_AFTER", timedelta(0))
    monkeypatch.setattr(runner, "advance", die)
    for _ in range(2):
        with pytest.raises(SystemExit):
            runner.work_once(app, threading.Event())
    runner.work_once(app, threading.Event())
    assert instructor.api("GET", f"/regrades/{regrade['id']}").json["stage"] == "failed"
