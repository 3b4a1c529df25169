"""Whatever marking a regrade spares itself, the grades are those of marking every attempt afresh."""

import json
import random
from datetime import timedelta

import pytest
from sqlalchemy import select

from app import problems
from app.homework.models import Assignment, Exercise, Miss, Submission
from app.homework.service.scores import rescore
from app.homework.verdicts import packed
from app.results.models import Confirmation
from app.results.regrading import batches, shortcuts
from app.web.database import count_of, db, transaction
from app.web.models import now
from tests.coursework import new_assignment
from tests.people import new_person
from tests.results.classwork import apply, off_by, preview

WIDE = {"angle_tolerance": 1}


def assert_marked_afresh(app, assignment, policy):
    """The plain way: mark each attempt, and add up each exercise."""
    with app.app_context():
        exercises = db.session.scalars(select(Exercise)).all()
        for exercise in exercises:
            assert exercise.problem.policy == policy
            for submission in db.session.scalars(select(Submission).filter_by(exercise_id=exercise.id)):
                stored = submission.grade
                fresh = problems.grade(exercise.variant, submission.answers, submission.language)
                assert stored.score == fresh.score
                assert stored.verdicts == json.loads(json.dumps(packed(fresh.fields)))
                misses = select(Miss.field, Miss.status, Miss.diagnosis).filter_by(grade_id=stored.id)
                verdicts = {(name, each.status, each.diagnosis) for name, each in fresh.fields.items()}
                assert set(db.session.execute(misses)) == {each for each in verdicts if each[1] != "correct"}
        scores = select(Exercise.score, Exercise.is_solved).order_by(Exercise.id)
        kept = db.session.execute(scores).all()
        rescore(db.session.get(Assignment, assignment["id"]))
        assert db.session.execute(scores).all() == kept
        assert count_of(select(Confirmation)) == 0


@pytest.mark.parametrize(
    "slug",
    [
        "four-bar-analysis",
        pytest.param("four-bar-static-forces", marks=pytest.mark.thorough),
        pytest.param("gear-spur-geometry", marks=pytest.mark.thorough),
    ],
)
def test_regrades_one_after_another_leave_the_grades_of_marking_afresh(
    app, instructor, course, monkeypatch, slug
):
    def answer(student):
        exercise_id = student.api("POST", f"/items/{assignment['items'][0]['id']}/exercise").json["id"]
        with app.app_context():
            variant = db.session.get(Exercise, exercise_id).variant
        answers = problems.simulated_answers(variant, rng, skill=0.3)
        # Rough work in one field, which passes under some of the tolerances and not under others.
        name = rng.choice([name for name in answers if isinstance(variant.key[name], float)])
        answers[name] = f"{variant.key[name] * rng.uniform(1.002, 1.02):.5f}"
        sent = student.api("POST", f"/exercises/{exercise_id}/submissions", {"answers": answers})
        assert sent.status_code == 201, sent.json

    monkeypatch.setattr(batches, "MOST_EXERCISES", 2)
    assignment, rng = new_assignment(instructor, course, items=[{"problem": slug}]), random.Random(1)
    students = [new_person(app, f"s{number}", course) for number in range(3)]
    for student in students * 2:
        answer(student)
    first, *_, last = problems.bundled_problems()[slug].asked
    moved = 0
    for grading in (
        {"weights": {first: 3}},
        {"angle_tolerance": 0.3, "relative_tolerance": 0.005},
        {"weights": {last: 5}, "follow_through_credit": 0.25},
        {"weights": {first: 0}},
        {"angle_tolerance": 0.8, "relative_tolerance": 0.015, "tolerance": "measured"},
    ):
        regrade = preview(instructor, assignment, grading=grading)
        answer(rng.choice(students))
        done = apply(instructor, regrade, may_lower=True)
        assert_marked_afresh(app, assignment, problems.load_policy(done["new_grading"]))
        moved += done["outcomes"]["unchanged"] < len(students)
    assert moved >= 2


@pytest.fixture
def marked(exercise, monkeypatch):
    """What is marked from now on. Of the exercise's two attempts, WIDE changes only the near miss."""
    exercise.submit(off_by(exercise, 0.8))
    exercise.submit(off_by(exercise, 0))
    calls, original = [], problems.grade

    def grade(variant, answers, language):
        calls.append(answers)
        return original(variant, answers, language)

    monkeypatch.setattr(problems, "grade", grade)
    return calls


def test_applying_marks_only_what_the_preview_would_change_or_did_not_see(
    exercise, instructor, assignment, marked
):
    regrade = preview(instructor, assignment, grading=WIDE)
    exercise.submit(exercise.right_in(2))
    marked.clear()
    apply(instructor, regrade)
    assert marked == [off_by(exercise, 0.8), exercise.right_in(2)]


def test_a_preview_from_before_a_restart_is_not_relied_on(instructor, assignment, marked, monkeypatch):
    regrade = preview(instructor, assignment, grading=WIDE)
    monkeypatch.setattr(shortcuts, "_STARTED_AT", now() + timedelta(seconds=1))
    marked.clear()
    apply(instructor, regrade)
    assert len(marked) == 2


def test_a_preview_that_is_replaced_or_cancelled_leaves_nothing(app, instructor, assignment, marked):
    def confirming():
        with app.app_context():
            return db.session.scalars(select(Confirmation.regrade_id)).all()

    _, second = (preview(instructor, assignment, grading=WIDE) for _ in range(2))
    assert confirming() == [second["id"]]
    instructor.api("POST", f"/regrades/{second['id']}/cancel")
    assert confirming() == []


def test_new_weights_do_not_keep_verdicts_that_a_replaced_key_gave(app, exercise, instructor, assignment):
    with app.app_context(), transaction():
        stored = db.session.get(Exercise, exercise.id)
        stored.key = stored.key | {"open.theta3": stored.key["open.theta3"] + 40}
    assert exercise.submit(off_by(exercise, 40)).json["score"] > 0
    assert apply(instructor, preview(instructor, assignment, recompute_keys=True))["outcomes"]["spared"] == 1
    regrade = preview(instructor, assignment, grading={"weights": {"class": 8}})
    apply(instructor, regrade, may_lower=True)
    assert_marked_afresh(app, assignment, problems.load_policy(regrade["new_grading"]))
