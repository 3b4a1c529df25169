"""A regrade that is interrupted, or that meets students at work."""

import re
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from sqlalchemy import select

from app import problems
from app.homework.models import Exercise
from app.results.models import Move, Stage
from app.results.regrading import batches, runner
from app.results.regrading.service import apply_regrade, preview_regrade
from app.web.database import db, transaction
from tests.coursework import new_assignment, open_exercise, own_points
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
    page, logged = instructor.get(url).text, f"Regrade {regrade['id']}"
    assert ("new marks: 1 of 4" in page, f"“{logged}”" in page, logged in caplog.text) == (True, True, True)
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


@pytest.mark.parametrize(
    ("most_exercises", "attempts", "batched"),
    [
        (2, (0, 0, 0), [[0, 1], [2]]),
        (9, (2, 1, 1), [[0, 1], [2]]),
        (9, (1, 4, 1), [[0], [1], [2]]),
    ],
)
def test_batches_keep_to_their_limits_and_go_through_the_class_in_order(
    app, instructor, course, assignment, monkeypatch, most_exercises, attempts, batched
):
    people = [new_person(app, f"s{number}", course) for number in range(3)]
    ids = [open_exercise(person).id for person in reversed(people)][::-1]
    monkeypatch.setattr(batches, "MOST_EXERCISES", most_exercises)
    monkeypatch.setattr(batches, "MOST_ATTEMPTS", 3)
    with app.app_context():
        with transaction():
            for exercise_id, count in zip(ids, attempts, strict=True):
                db.session.get(Exercise, exercise_id).attempts_used = count
        regrade = preview_regrade(instructor.user, assignment["items"][0]["id"], run=lambda _id: None)
        done = set()
        for batch in batched:
            assert batches.advance(regrade.id)
            done |= {ids[place] for place in batch}
            assert set(db.session.scalars(select(Move.exercise_id))) == done
        assert [batches.advance(regrade.id) for _ in range(2)] == [False, False]


def test_a_student_who_opens_the_problem_as_a_preview_ends_is_included(
    student, instructor, assignment, monkeypatch
):
    interrupt_once(monkeypatch, batches, "_marked", lambda: open_exercise(student))
    report = preview(instructor, assignment)
    assert (report["stage"], report["done"]) == ("previewed", 1)


def test_a_batch_that_is_cancelled_while_it_is_marked_changes_nothing(
    exercise, instructor, assignment, monkeypatch
):
    exercise.submit({"class": exercise.right["class"]})
    regrade = preview(instructor, assignment, grading=CLASS_HEAVY)
    url = f"/regrades/{regrade['id']}/cancel"
    interrupt_once(monkeypatch, batches, "_marked", lambda: instructor.api("POST", url))
    assert apply(instructor, regrade)["stage"] == "cancelled"
    assert own_points(exercise.student) == pytest.approx(10 / 13)


def test_new_weights_spare_the_marking_only_of_attempts_under_the_same_tolerances(
    exercise, instructor, assignment, monkeypatch
):
    def graded(grading, **body):
        calls.clear()
        preview(instructor, assignment, grading=grading, **body)
        return len(calls)

    exercise.submit(exercise.right_in(1))
    calls, original = [], problems.grade
    monkeypatch.setattr(problems, "grade", lambda *arguments: calls.append(1) or original(*arguments))
    assert (graded(CLASS_HEAVY), graded({}), graded(CLASS_HEAVY, recompute_keys=True)) == (0, 1, 1)
    assert graded(CLASS_HEAVY | {"follow_through_credit": 0.1}) == 1


def test_only_failures_in_a_row_stop_a_regrade(app, instructor, assignment, exercise, monkeypatch, caplog):
    regrade, original = preview(instructor, assignment), batches._marked
    faults = [True, True, False, True, True, False]

    def marked(regrade):
        if faults.pop(0):
            raise KeyError("23.5")
        return original(regrade)

    monkeypatch.setattr(batches, "_marked", marked)
    assert (apply(instructor, regrade)["stage"], faults) == ("applied", [])
    place = rf"{re.escape(__file__)}:\d+"
    assert re.fullmatch(rf"Regrade {regrade['id']} met KeyError at {place}\.", caplog.messages[0])
    faults += [True] * 4
    assert (preview(instructor, assignment)["stage"], faults) == ("failed", [True])


def test_a_worker_outlives_a_database_that_is_down_and_stops_between_batches(app, monkeypatch, caplog):
    stopping, rounds = threading.Event(), []

    def take_one():
        rounds.append(None)
        if len(rounds) == 1:
            raise ConnectionError("23.5")
        stopping.set()
        return 1

    monkeypatch.setattr(runner, "advance", lambda _id: True)
    monkeypatch.setattr(runner, "_take_one", take_one)
    monkeypatch.setattr(runner, "IDLE_SECONDS", 0)
    monkeypatch.setattr(runner, "ABANDONED_AFTER", timedelta(0))
    runner.work(app, stopping)
    assert len(rounds) == 2
    assert caplog.messages == ["A regrade stopped with ConnectionError, and will be taken up again."]


def test_a_student_behind_the_last_batch_is_not_forgotten(app, student, classmate, instructor, assignment):
    open_exercise(classmate)
    with app.app_context():
        regrade_id = preview_regrade(instructor.user, assignment["items"][0]["id"], run=batches.advance).id
    open_exercise(student)
    with app.app_context():
        assert [batches.advance(regrade_id) for _ in range(2)] == [True, False]


def test_a_batch_that_another_worker_stored_first_is_dropped(
    app, exercise, instructor, assignment, monkeypatch
):
    def advance():
        with app.app_context():
            return batches.advance(regrade_id)

    with app.app_context():
        regrade_id = preview_regrade(instructor.user, assignment["items"][0]["id"], run=lambda _id: None).id
    interrupt_once(monkeypatch, batches, "_marked", advance)
    assert [advance(), advance()] == [True, False]


def test_a_worker_claims_only_the_oldest_regrade_that_waits(app, instructor, course):
    items = new_assignment(instructor, course, items=[{"problem": "four-bar-analysis"}] * 4)["items"]
    with app.app_context():
        done, attended, first, second = (
            preview_regrade(instructor.user, item["id"], run=lambda _id: None) for item in items
        )
        with transaction():
            done.stage = Stage.PREVIEWED
            done.advanced_at = first.advanced_at = second.advanced_at = None
        assert [runner._take_one() for _ in range(3)] == [first.id, second.id, None]
        db.session.expire_all()
        assert (attended.failures, first.failures, done.advanced_at) == (0, 0, None)
