"""The rules of time and of access, to the instant. They need no database."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta
from fractions import Fraction
from types import SimpleNamespace

import pytest

from app.bank.models import Revision
from app.homework import derived  # noqa: F401 (it adds its columns to Assignment)
from app.homework.access import Coursework, GradedAccess, ItemAccess, PracticeAccess
from app.homework.dates import Dates
from app.homework.models import Assignment, Counts, Exercise, Extension, Item, Mode, Solutions, State
from app.homework.scoring import Marked, deciding, earned, hint_penalty, late_penalty, tally
from app.homework.terms import Seat, Terms, last_closing, release_time
from app.problems import bundled_problems, generate

INSTANT = 1e-6 / 3600
WINDOW = {"opens_at": 0, "due_at": 2, "closes_at": 4}
EXAM = WINDOW | {"mode": Mode.EXAM}
TIMED = WINDOW | {"time_limit_minutes": 60}
AFTER = {"solutions": Solutions.AFTER_CLOSING}
HALF, QUARTER = Fraction(1, 2), Fraction(1, 4)


def hour(count):
    return None if count is None else datetime(2030, 1, 7, tzinfo=UTC) + timedelta(hours=count)


def _with_times(columns):
    return {name: hour(each) if name.endswith(("_at", "_until")) else each for name, each in columns.items()}


def terms(at=1, extension=None, seat=(), is_staff=False, **settings):
    """Times are in hours."""
    usual = {"state": State.OPEN, "solutions": Solutions.MANUAL, "section_dates": {}, "counts": Counts.BEST}
    usual |= {"most_time_percent": 100, "most_extra_minutes": 0, "late_penalty": 0, "hint_cost": 0}
    granted = extension and Extension(**_with_times({"extra_minutes": 0, "extra_attempts": 0} | extension))
    assignment = Assignment(**_with_times(usual | settings))
    return Terms(assignment, granted, hour(at), is_staff, Seat(**_with_times(dict(seat))))


@pytest.mark.parametrize(
    ("at", "settings", "status"),
    [
        (1, WINDOW | {"state": State.DRAFT}, "draft"),
        (-INSTANT, WINDOW, "scheduled"),
        (0, WINDOW, "open"),
        (2, WINDOW, "open"),
        (2 + INSTANT, WINDOW, "overdue"),
        (4, WINDOW | AFTER, "overdue"),
        (4 + INSTANT, WINDOW, "closed"),
        (4 + INSTANT, WINDOW | AFTER, "released"),
        (6, WINDOW | AFTER | {"extended_until": 6}, "closed"),
        (6 + INSTANT, WINDOW | AFTER | {"extended_until": 6}, "released"),
        (1, AFTER, "open"),
        (1, {"state": State.CLOSED}, "closed"),
        (1, AFTER | {"state": State.CLOSED}, "released"),
        (1, {"state": State.RELEASED}, "released"),
        (1, {"state": State.RELEASED, "extension": {"closes_at": 3}}, "open"),
        (1, WINDOW | AFTER | {"is_archived": True}, "closed"),
        (3, AFTER | {"time_limit_minutes": 60, "seat": {"started_at": 0}}, "closed"),
    ],
)
def test_the_status_turns_at_the_instant(at, settings, status):
    assert terms(at, **settings).status == status


@pytest.mark.parametrize(
    ("settings", "due", "closes", "limit"),
    [
        (WINDOW | {"seat": {"time_percent": 200}}, 2, 4, None),
        (WINDOW | {"extension": {"due_at": 1}}, 2, 4, None),
        (WINDOW | {"extension": {"due_at": 5}}, 5, 5, None),
        (WINDOW | {"extension": {"due_at": 3, "closes_at": 6}}, 3, 6, None),
        ({"extension": {"due_at": 5}}, None, None, None),
        (WINDOW | {"section_dates": {"B": Dates(due_at=hour(3))}, "seat": {"section": "B"}}, 3, 5, None),
        (EXAM | {"seat": {"time_percent": 150}}, 3, 5, None),
        (EXAM | {"due_at": None, "seat": {"time_percent": 150}}, None, 6, None),
        (EXAM | {"opens_at": None, "seat": {"time_percent": 150}}, 2, 4, None),
        (TIMED | {"seat": {"time_percent": 150}, "extension": {"extra_minutes": 30}}, 3, 5, 2),
        (TIMED | {"seat": {"started_at": 1}}, 2, 2, 1),
        (TIMED | {"seat": {"started_at": 3.5}}, 2, 4, 1),
        (TIMED | {"is_staff": True}, 2, 4, None),
        (TIMED | {"state": State.CLOSED, "seat": {"started_at": 1}}, 2, None, 1),
        (TIMED | {"state": State.CLOSED, "seat": {"started_at": 1}, "extension": {"due_at": 3}}, 3, 2, 1),
        (TIMED | {"state": State.CLOSED, "extension": {"due_at": 3}}, 3, 3, 1),
    ],
)
def test_a_students_deadlines_follow_their_seat_and_extension(settings, due, closes, limit):
    found = terms(**settings)
    assert (found.due_at, found.closes_at) == (hour(due), hour(closes))
    assert found.time_limit == (limit and timedelta(hours=limit))


@pytest.mark.parametrize(
    ("settings", "last", "release"),
    [
        (WINDOW, 4, None),
        (WINDOW | AFTER, 4, 4),
        (WINDOW | AFTER | {"state": State.DRAFT}, 4, None),
        (WINDOW | {"state": State.RELEASED, "extended_until": 3}, 3, 3),
        (WINDOW | AFTER | {"section_dates": {"B": Dates(closes_at=hour(7))}}, 7, 7),
        (AFTER | {"section_dates": {"B": Dates(closes_at=hour(7))}}, None, None),
        (EXAM | AFTER | {"most_time_percent": 150, "most_extra_minutes": 30}, 5.5, 5.5),
        (WINDOW | AFTER | {"most_time_percent": 150, "most_extra_minutes": 30}, 4, 4),
    ],
)
def test_a_release_waits_for_the_last_who_can_answer(settings, last, release):
    assignment = terms(**settings).assignment
    assert (last_closing(assignment), release_time(assignment)) == (hour(last), hour(release))


def test_a_clock_counts_down_only_in_a_students_running_sitting():
    running = terms(1.5, **TIMED, seat={"started_at": 1})
    assert (running.counts_down_to, terms(**EXAM).counts_down_to) == (hour(2), hour(4))
    idle = terms(**WINDOW), terms(**TIMED), terms(5, **EXAM), terms(**EXAM, is_staff=True)
    assert {each.counts_down_to for each in idle} == {None}
    assert [replace(running, at=hour(at)).is_out_of_time for at in (2, 2 + INSTANT)] == [False, True]


@pytest.mark.parametrize(
    ("at", "settings", "shown"),
    [
        (-1, WINDOW, ""),
        (-1, EXAM | {"is_staff": True}, "questions"),
        (-1, WINDOW | {"state": State.RELEASED}, ""),
        (1, WINDOW, "questions marks"),
        (1, WINDOW | {"closes_lab": True}, "questions marks no-lab"),
        (1, EXAM, "questions no-lab"),
        (1, EXAM | {"state": State.RELEASED, "extension": {"closes_at": 3}}, "questions no-lab"),
        (5, EXAM, "questions"),
        (5, EXAM | AFTER, "questions marks"),
        (1, TIMED, "questions marks"),
        (5, TIMED, "marks"),
        (5, TIMED | AFTER, "questions marks"),
        (5, TIMED | {"seat": {"started_at": 1}}, "questions marks"),
    ],
)
def test_what_is_shown_when(at, settings, shown):
    found = terms(at, **settings)
    facts = {"questions": found.shows_questions, "marks": found.shows_marks, "no-lab": found.closes_lab}
    assert " ".join(name for name, is_so in facts.items() if is_so) == shown


@pytest.mark.parametrize(
    ("at", "settings", "left", "refusals", "points"),
    [
        (1, WINDOW, None, (None, None, "not-released"), 3),
        (1, WINDOW | {"attempt_limit": 1}, 0, ("out-of-attempts", "out-of-attempts", "not-released"), 3),
        (1, {"attempt_limit": 2, "extension": {"extra_attempts": 1}}, 1, (None, None, "not-released"), 3),
        (1, {"extension": {"extra_attempts": 1}}, None, (None, None, "not-released"), 3),
        (1, EXAM, None, (None, "no-hints", "not-released"), None),
        (5, WINDOW | AFTER, None, ("closed", "closed", None), 3),
    ],
)
def test_each_refusal_has_its_code(at, settings, left, refusals, points):
    exercise = Exercise(attempts_used=2, score=HALF, is_solved=False)
    access = GradedAccess(terms(at, **settings), Item(points=Fraction(6)), exercise)
    found = access.submit_refusal, access.hint_refusal, access.solution_refusal
    assert tuple(each and each.code for each in found) == refusals
    assert all(each.message.en for each in found if each)
    assert (access.attempts_left, access.points) == (left, points)
    assert (access.has_more_to_earn, access.is_finished) == (not refusals[0], not refusals[2])


def test_an_exercise_that_was_never_opened_has_all_its_attempts_and_no_points():
    access = ItemAccess(terms(attempt_limit=2, solutions=Solutions.WHEN_FINISHED), Item(points=6), None)
    assert (access.attempts_left, access.points, access.is_solved, access.shows_solution) == (
        2,
        None,
        False,
        False,
    )


def test_a_solved_exam_does_not_say_so_and_running_out_of_time_does():
    solved = Exercise(attempts_used=1, score=Fraction(1), is_solved=True)
    for settings, is_told in ((WINDOW, True), (EXAM, False)):
        access = GradedAccess(terms(**settings), Item(points=6), solved)
        assert (access.is_solved, access.is_finished, access.has_more_to_earn) == (
            is_told,
            is_told,
            not is_told,
        )
    late = (ItemAccess(terms(5, **TIMED, seat=seat), Item(), None) for seat in ({"started_at": 0}, {}))
    assert [each.submit_refusal.message.en for each in late] == [
        "Your time is up.",
        "This assignment is closed.",
    ]


def test_penalties_multiply_and_stop_at_the_whole():
    daily = terms(due_at=0, late_penalty=Fraction(25), late_penalty_is_daily=True, hint_cost=Fraction(10))
    shares = [late_penalty(daily, hour(at)) for at in (0, INSTANT, 24, 24 + INSTANT, 200)]
    assert shares == [0, QUARTER, QUARTER, HALF, 1]
    assert late_penalty(terms(due_at=0, late_penalty=Fraction(25)), hour(200)) == QUARTER
    assert [hint_penalty(daily, count) for count in (0, 1, 11)] == [0, Fraction(1, 10), 1]
    attempts = (Marked(HALF, hour(at), hints) for at, hints in ((0, 2), (1, 0), (1, 2)))
    assert [earned(daily, each) for each in attempts] == [Fraction(2, 5), Fraction(3, 8), Fraction(3, 10)]
    assert earned(None, Marked(HALF, hour(1), 2)) == earned(terms(), Marked(HALF, hour(1), 0)) == HALF


@pytest.mark.parametrize(
    ("counts", "scores", "total", "is_solved", "decisive"),
    [
        (Counts.BEST, [], None, False, None),
        (Counts.BEST, [0], 0, False, 0),
        (Counts.BEST, [1, QUARTER], 1, True, 0),
        (Counts.BEST, [QUARTER, 1], HALF, True, 1),
        (Counts.LAST, [1, QUARTER], QUARTER, False, 1),
        (Counts.LAST, [Fraction(3, 4), 1], Fraction(3, 4), True, 0),
    ],
)
def test_a_second_attempt_at_half_credit_never_costs_what_was_earned(
    counts, scores, total, is_solved, decisive
):
    found = terms(due_at=0, late_penalty=Fraction(50), counts=counts)
    attempts = [Marked(Fraction(score), hour(at), 0) for at, score in enumerate(scores)]
    assert tally(found, attempts, None) == (total, is_solved)
    assert tally(found, attempts, Fraction(0)) == (0, is_solved)
    assert deciding(found, attempts) == (None if decisive is None else attempts[decisive])


def test_practice_is_finished_by_giving_up_as_well_as_by_solving():
    def is_finished(**columns):
        exercise = Exercise(revision=Revision(), **{"is_solved": False, "is_given_up": False} | columns)
        return PracticeAccess(exercise, Coursework([])).is_finished

    assert (is_finished(), is_finished(is_given_up=True), is_finished(is_solved=True)) == (False, True, True)


def test_an_open_exam_pauses_practice_on_every_problem():
    def pause(at, settings):
        item = Item(revision=Revision(entry_id=1))
        refusal = Coursework([ItemAccess(terms(at, **settings), item, None)]).practice_refusal(entry_id=2)
        return refusal and (refusal.code, refusal.message.en)

    assert pause(1, EXAM) == ("practice-paused", "Practice is paused while your exam is open.")
    assert pause(5, EXAM) is pause(1, WINDOW) is None


def test_practice_waits_on_the_problem_of_an_unreleased_exam_or_of_homework_with_one_answer():
    problem = bundled_problems()["four-bar-analysis"]
    fixed = replace(problem, rows=(generate(problem, 0).givens,))

    def pause(at, settings, entry_id=1):
        item = SimpleNamespace(revision=Revision(entry_id=1), problem=fixed)
        refusal = Coursework([ItemAccess(terms(at, **settings), item, None)]).practice_refusal(entry_id)
        return refusal and (refusal.code, refusal.message.en.split()[-1])

    assert pause(5, EXAM) == ("practice-paused", "released.")
    assert pause(1, WINDOW) == ("practice-paused", "that.")
    assert pause(5, EXAM, entry_id=2) is pause(5, EXAM | AFTER) is pause(5, WINDOW) is None
