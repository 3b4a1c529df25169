import re
from fractions import Fraction

import pytest
from sqlalchemy import select

from app.homework.access import release_time
from app.homework.models import Assignment, Grade
from app.homework.service.lab_access import closing_assignment
from app.homework.service.permissions import get_access
from app.homework.service.scores import rescore
from app.web.database import db, transaction
from tests.coursework import change, extend, hours, open_exercise, own_points
from tests.homework.pages import send, sketches, statuses


@pytest.fixture
def exam(instructor, assignment):
    return change(instructor, assignment, mode="exam", closes_at=hours(1), solutions="after-closing")


def everything_seen(exercise, course, assignment):
    """Every page and API answer that bears on the exercise, without its one-time tokens."""
    student, own = exercise.student, f"/assignments/{assignment['id']}"
    pages = [exercise.url, f"{exercise.url}/solution", own, f"/courses/{course.id}", "/practice"]
    paths = [exercise.url, *(f"{exercise.url}/{part}" for part in ("submissions", "hints", "solution"))]
    paths += [own, "/me/exercises", "/me/assignments", "/me/skills", "/me/practice"]
    seen = {path: student.get(path).text for path in pages}
    seen |= {f"api {path}": student.api("GET", path).text for path in paths}
    seen["repeat"] = exercise.submit(exercise.history()[-1]["answers"]).text
    seen["hint"] = exercise.hint("open.position", 1).text
    seen["practice"] = student.api("POST", f"{exercise.url}/practice").text
    return {path: re.sub(r'name="(_key|csrf_token)" value=".*?"', "", text) for path, text in seen.items()}


@pytest.mark.parametrize("state", ["open", "closed"])
def test_before_release_no_route_depends_on_the_marks(
    app, exercise, instructor, course, exam, state, set_clock
):
    """The same answers, marked right and then marked wrong, must look the same everywhere."""
    set_clock(hours(0))  # Or the countdown would differ.
    exercise.submit(exercise.right)
    change(instructor, exam, state=state, solutions="manual")
    when_right = everything_seen(exercise, course, exam)
    with app.app_context(), transaction():
        grade = db.session.scalar(select(Grade))
        grade.score = Fraction(0)
        wrong = {"status": "incorrect", "diagnosis": "sign", "credit": "0", "message": ["No", "No"]}
        grade.verdicts = {name: verdict | wrong for name, verdict in grade.verdicts.items()}
        db.session.flush()
        rescore(db.session.get(Assignment, exam["id"]))
    assert everything_seen(exercise, course, exam) == when_right
    change(instructor, exam, state="released")
    assert (own_points(exercise.student), exercise.history()[0]["fields"]["class"]["status"]) == (
        0,
        "incorrect",
    )


def test_an_exam_acknowledges_and_echoes_but_does_not_judge(exercise, exam):
    page = send(exercise, exercise.right | {"open.omega3": "60 rpm"})
    assert (statuses(page), sketches(page)) == ({}, 2)
    assert "Attempt 1 received" in page.text
    assert re.search(r"read as [^<]*6\.28", page.text)
    assert 'name="_hint"' not in page.text
    sent = exercise.submit(exercise.right)
    assert (sent.status_code, sent.json["score"], sent.json["earned"], sent.json["fields"]) == (
        201,
        None,
        None,
        {},
    )
    assert exercise.submit({"open.omega3": "fast"}).status_code == 422
    assert exercise.hint("open.position", 1).json["error"]["code"] == "no-hints"


def test_the_class_waits_for_the_last_extension(app, exercise, classmate, instructor, exam, set_clock):
    exercise.submit(exercise.right)
    theirs = open_exercise(classmate)
    extend(instructor, exam, "classmate", closes_at=(until := hours(3)))
    set_clock(hours(2))
    assert (own_points(exercise.student), exercise.solution().status_code) == (None, 409)
    assert theirs.submit(theirs.right).json["score"] is None
    with app.app_context():
        assert release_time(db.session.get(Assignment, exam["id"])).isoformat() == until
    set_clock(hours(4))
    assert (own_points(exercise.student), own_points(classmate)) == (10, 10)
    assert exercise.solution().status_code == 200


def test_a_release_by_hand_skips_whoever_can_still_submit(exercise, classmate, instructor, exam):
    theirs = open_exercise(classmate)
    extend(instructor, exam, "classmate", due_at=hours(3))
    assert "An extension runs until" in instructor.get(f"/assignments/{exam['id']}/settings").text
    change(instructor, exam, state="released")
    assert (exercise.solution().status_code, theirs.solution().status_code) == (200, 409)
    assert (exercise.submit(exercise.right).status_code, theirs.submit(theirs.right).status_code) == (
        409,
        201,
    )
    assert own_points(classmate) is None


def test_the_lab_closes_to_students_for_an_open_exam_or_on_request(app, student, instructor, assignment):
    def is_closed(person, **settings):
        change(instructor, assignment, **settings)
        with app.app_context():
            return closing_assignment(person.user) is not None

    assert not is_closed(student)
    assert is_closed(student, closes_lab=True)
    assert is_closed(student, closes_lab=False, mode="exam")
    assert not is_closed(instructor)
    assert not is_closed(student, opens_at=hours(1))
    assert not is_closed(student, opens_at=None, closes_at=hours(-1))
    extend(instructor, assignment, "student", closes_at=hours(1))
    assert is_closed(student)


def test_an_exercise_is_finished_by_full_marks_shown_or_by_release(app, exercise, instructor, assignment):
    def is_finished(**settings):
        change(instructor, assignment, **settings)
        with app.app_context():
            return get_access(exercise.student.user, exercise.id).is_finished

    assert not is_finished(state="closed")
    assert is_finished(state="released")
    assert not is_finished(state="open")
    exercise.submit(exercise.right)
    assert is_finished()
    assert not is_finished(mode="exam")
