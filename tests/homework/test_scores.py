from concurrent.futures import ThreadPoolExecutor
from datetime import datetime
from fractions import Fraction

import pytest
from sqlalchemy import func, select

from app.courses.models import Role
from app.courses.service import enrol
from app.homework.models import Assignment, Exercise, Miss
from app.homework.service import submissions
from app.homework.service.scores import released_points, rescore, scored_at
from app.homework.signals import scores_changed
from app.web.database import db, transaction
from tests.coursework import change, extend, hours, new_assignment, open_exercise
from tests.people import new_course


@pytest.fixture
def score(app, exercise):
    def read():
        with app.app_context():
            return db.session.get(Exercise, exercise.id).score

    return read


@pytest.mark.parametrize(
    ("is_daily", "hours_late", "kept"),
    [(False, 100, "3/4"), (True, 1, "3/4"), (True, 25, "1/2"), (True, 200, "0"), (True, -1, "1")],
)
def test_a_late_attempt_loses_its_share(exercise, instructor, assignment, score, is_daily, hours_late, kept):
    change(instructor, assignment, due_at=hours(-hours_late), late_penalty=25, late_penalty_is_daily=is_daily)
    sent = exercise.submit(exercise.right_in(6)).json
    assert (sent["score"], sent["is_late"]) == (6 / 13, hours_late > 0)
    assert score() == Fraction(6, 13) * Fraction(kept)


def test_work_already_sent_follows_a_change_of_settings(exercise, instructor, assignment, score):
    exercise.submit(exercise.right_in(6))
    exercise.submit(exercise.right_in(2))
    assert score() == Fraction(6, 13)
    change(instructor, assignment, counts="last")
    assert score() == Fraction(2, 13)
    change(instructor, assignment, counts="best", due_at=hours(-1), late_penalty=50)
    assert score() == Fraction(3, 13)
    extension = extend(instructor, assignment, "student", due_at=hours(1))
    assert score() == Fraction(6, 13)
    instructor.api("DELETE", f"/extensions/{extension['id']}")
    assert score() == Fraction(3, 13)


@pytest.mark.parametrize("counts", ["best", "last"])
def test_a_hint_costs_later_attempts_and_never_what_was_earned(
    exercise, instructor, assignment, score, counts
):
    change(instructor, assignment, counts=counts, hint_cost=10)
    exercise.submit(exercise.right_in(11))
    for level in (1, 2):
        exercise.hint("open.position", level)
    assert score() == Fraction(11, 13)
    exercise.submit(exercise.right_in(12))
    assert score() == Fraction(11, 13)  # 80% of 12/13 would be less.
    change(instructor, assignment, hint_cost=5)
    assert score() == Fraction(11, 13)
    exercise.submit(exercise.right)
    assert score() == Fraction(9, 10)
    change(instructor, assignment, title="Scored again from the start")
    assert score() == Fraction(9, 10)


def test_any_earlier_answer_is_a_free_repeat_however_it_is_written(exercise):
    first = exercise.submit({"open.theta3": "10"})
    exercise.submit({"open.theta3": "20"})
    again = exercise.submit({"open.theta3": "10,0°"})
    assert (again.status_code, again.json) == (200, first.json)
    assert exercise.submit({"open.theta3": "10", "open.theta4": "steep"}).status_code == 422


def test_where_the_last_counts_going_back_is_an_attempt(exercise, instructor, assignment, score):
    change(instructor, assignment, counts="last")
    statuses = [exercise.submit(exercise.right_in(count)).status_code for count in (6, 2, 2, 6)]
    assert (statuses, score()) == ([201, 201, 200, 201], Fraction(6, 13))


def test_an_override_outlasts_attempts_and_settings(app, exercise, instructor, assignment, score):
    def override(value):
        with app.app_context(), transaction():
            db.session.get(Exercise, exercise.id).override = value
            rescore(db.session.get(Assignment, assignment["id"]), [exercise.student.user.id])

    override(Fraction(1, 3))
    assert "3.33 of 10 points (set by your instructor)" in exercise.student.get(exercise.url).text
    exercise.submit(exercise.right_in(6))
    change(instructor, assignment, counts="last")
    assert score() == Fraction(1, 3)
    override(None)
    assert score() == Fraction(6, 13)


def test_an_attempt_marked_while_the_settings_change_is_scored_by_the_new_ones(
    exercise, instructor, assignment, score, monkeypatch
):
    real_grade = submissions.problems.grade

    def grade_slowly(*arguments):
        with ThreadPoolExecutor() as pool:
            pool.submit(change, instructor, assignment, due_at=hours(-1), late_penalty=50).result()
        return real_grade(*arguments)

    monkeypatch.setattr(submissions.problems, "grade", grade_slowly)
    assert exercise.submit(exercise.right).status_code == 201
    assert score() == Fraction(1, 2)


def test_changes_of_score_are_announced_inside_their_transaction(exercise, instructor, assignment, announced):
    exercise.submit(exercise.right_in(6))
    exercise.submit(exercise.right_in(2))
    change(instructor, assignment, state="released")
    assert announced == [[exercise.student.user.id], None]


def test_released_points_leave_out_staff_and_an_unreleased_exam(app, exercise, instructor, assignment):
    def released():
        with app.app_context():
            return released_points(db.session.get(Assignment, assignment["id"]))

    exercise.submit(exercise.right_in(6))
    instructor.post(instructor.get(f"/items/{assignment['items'][0]['id']}").request.path, {"class": "1"})
    expected = {exercise.student.user.id: Fraction(60, 13)}
    assert released() == expected
    change(instructor, assignment, mode="exam", state="closed")
    assert released() == {}
    change(instructor, assignment, state="released")
    assert released() == expected


def test_sql_can_count_the_misses_of_each_field(app, exercise, classmate):
    for each in (exercise, open_exercise(classmate)):
        each.submit(each.right | {"open.alpha4": str(-float(each.right["open.alpha4"])), "class": ""})
    with app.app_context():
        columns = Miss.field, Miss.status, Miss.diagnosis
        counted = db.session.execute(select(*columns, func.count()).group_by(*columns)).all()
    assert set(counted) == {("open.alpha4", "incorrect", "sign", 2), ("class", "blank", None, 2)}


@pytest.mark.parametrize(
    ("arrival", "kept"),
    [
        ("01T12:00:00", "1"),
        ("01T12:00:00.000001", "3/4"),
        ("02T12:00:00", "3/4"),
        ("02T12:00:00.000001", "1/2"),
    ],
)
def test_a_day_late_is_24_hours_to_the_instant(
    exercise, instructor, assignment, score, set_clock, arrival, kept
):
    change(instructor, assignment, due_at="2040-03-01T12:00Z", late_penalty=25, late_penalty_is_daily=True)
    set_clock(f"2040-03-{arrival}Z")
    exercise.submit(exercise.right)
    assert score() == Fraction(kept)


def test_penalties_stop_at_the_whole_score(exercise, instructor, assignment, score):
    """Unchecked, 150% for lateness and 120% for hints would multiply to a gain of 10%."""
    daily = {"late_penalty": 50, "late_penalty_is_daily": True}
    change(instructor, assignment, due_at=hours(-60), hint_cost=60, **daily)
    assert exercise.submit(exercise.right_in(6)).json["earned"] == 0
    for level in (1, 2):
        exercise.hint("open.position", level)
    assert (exercise.submit(exercise.right).json["earned"], score()) == (0, 0)


@pytest.mark.parametrize(("counts", "is_solved"), [("best", True), ("last", False)])
def test_a_worse_attempt_unsolves_it_only_where_the_last_counts(
    app, exercise, instructor, assignment, counts, is_solved
):
    change(instructor, assignment, counts=counts)
    exercise.submit(exercise.right)
    exercise.submit(exercise.right_in(6))
    with app.app_context():
        assert db.session.get(Exercise, exercise.id).is_solved is is_solved


def test_a_hint_taken_while_an_attempt_is_marked_is_paid_for(exercise, instructor, assignment, score):
    change(instructor, assignment, hint_cost=10)
    real_grade = submissions.problems.grade

    def grade_slowly(*arguments):
        monkeypatch.undo()
        with ThreadPoolExecutor() as pool:
            assert pool.submit(exercise.hint, "open.position", 1).result().status_code == 200
        return real_grade(*arguments)

    with pytest.MonkeyPatch.context() as monkeypatch:
        monkeypatch.setattr(submissions.problems, "grade", grade_slowly)
        assert exercise.submit(exercise.right).json["hints_used"] == 1
    assert score() == Fraction(9, 10)


@pytest.mark.parametrize(
    ("counts", "attempts", "day"),
    [
        ("best", [(0, 6), (0, 9), (0, 2)], 2),
        ("last", [(0, 6), (0, 9), (0, 2)], 3),
        ("best", [(0, 6), (1, 2), (0, 2)], 2),
        ("best", [(0, 6), (1, 0)], 1),
        ("best", [(0, 0), (1, 0)], 1),
        # On the fourth day half is lost: 13/26 is less than the 9/13 already earned.
        ("best", [(0, 2), (0, 9), (0, 3), (0, 13)], 2),
        ("last", [(0, 2), (0, 3), (0, 9), (0, 13)], 3),
    ],
)
def test_a_score_dates_from_the_last_attempt_that_changed_it(
    app, student, instructor, assignment, set_clock, counts, attempts, day
):
    items = [{"problem": "four-bar-analysis"}] * 2
    settings = {"due_at": "2040-03-03T18:00Z", "late_penalty": 50, "attempt_limit": None}
    change(instructor, assignment, items=items, counts=counts, **settings)
    for number, (index, right) in enumerate(attempts, start=1):
        set_clock(f"2040-03-0{number}T12:00Z")
        exercise = open_exercise(student, index)
        assert exercise.submit(exercise.right_in(right) or {"open.omega3": "9999"}).status_code == 201
    with app.app_context():
        moments = scored_at(
            db.session.get(Assignment, assignment["id"]), [student.user.id, instructor.user.id]
        )
    assert moments == {student.user.id: datetime.fromisoformat(f"2040-03-0{day}T12:00Z")}


def test_released_points_add_the_problems_of_one_assignment_once(app, instructor, student, classmate, course):
    items = [{"problem": "four-bar-analysis", "points": points} for points in (13, 26, 5)]
    made = new_assignment(instructor, course, items=items)
    new_assignment(instructor, course)
    statics = new_course(app, "Statics")
    with app.app_context(), transaction():
        enrol(db.session.merge(student.user), db.session.merge(statics), Role.STUDENT)
    for person, indexes in ((student, (0, 1, 3)), (classmate, (0,))):
        for index in indexes:
            work = open_exercise(person, index)
            work.submit(work.right_in(2))
    with app.app_context():
        assignment = db.session.get(Assignment, made["id"])
        assert released_points(assignment) == {student.user.id: 6, classmate.user.id: 2}
        assert released_points(assignment, [student.user.id]) == {student.user.id: 6}


def test_an_answer_whose_penalty_takes_it_all_does_not_date_the_score(
    app, student, instructor, assignment, set_clock
):
    items = [{"problem": "four-bar-analysis"}] * 2
    change(instructor, assignment, items=items, due_at="2040-03-01T18:00Z", late_penalty=100)
    for index in (0, 1):
        set_clock(f"2040-03-0{index + 1}T12:00Z")
        exercise = open_exercise(student, index)
        exercise.submit(exercise.right)
    with app.app_context():
        assert (
            scored_at(db.session.get(Assignment, assignment["id"]), [student.user.id])[student.user.id].day
            == 1
        )


@pytest.mark.parametrize(
    ("attempts", "stored"), [(0, (Fraction(1, 2), False)), (1, (Fraction(1, 2), False)), (1, (0, True))]
)
def test_rescoring_mends_whatever_is_stored_and_says_whose(app, exercise, assignment, attempts, stored):
    if attempts:
        exercise.submit({"open.omega3": "9999"})
    told, own = [], [exercise.student.user.id]
    with app.app_context(), scores_changed.connected_to(lambda _, user_ids: told.append(user_ids)):
        with transaction():
            row = db.session.get(Exercise, exercise.id)
            row.score, row.is_solved = stored
        rescore(db.session.get(Assignment, assignment["id"]), own)
        db.session.refresh(row)
        assert (row.score, row.is_solved, told) == (0 if attempts else None, False, [own])


def test_a_version_that_was_read_before_rescoring_never_comes_back(app, exercise, assignment):
    """Otherwise an attempt and a rescoring would cancel out, and stale marks would pass for current."""

    def version():
        with app.app_context():
            return db.session.get(Exercise, exercise.id).version

    first = version()
    exercise.submit(exercise.right_in(1))
    second = version()
    with app.app_context():
        rescore(db.session.get(Assignment, assignment["id"]))
    assert first < second < version()
