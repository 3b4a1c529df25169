"""A design's requirements, as they are stored, served and shown."""

from fractions import Fraction

import pytest

from app.homework.models import Exercise, Grade
from app.web.database import db, transaction
from tests.coursework import new_assignment, open_exercise
from tests.problems.test_designs import random_rockers

ITEMS = [{"problem": "crank-rocker-design", "points": 9}]


@pytest.fixture
def missed(app, instructor, course, student):
    """An exercise, and a design for it whose swing alone is 5° short."""
    new_assignment(instructor, course, items=ITEMS)
    exercise = open_exercise(student)
    ((lengths, measured),) = random_rockers(1)
    with app.app_context(), transaction():
        db.session.get_one(Exercise, exercise.id).givens = measured | {"swing": measured["swing"] + 5}
    return exercise, {f"L{link}": f"{100 * length:.2f}" for link, length in enumerate(lengths, start=1)}


def test_the_api_lists_each_requirement_at_once_and_from_storage(missed):
    exercise, answers = missed
    sent = exercise.submit(answers).json
    assert sent["score"] == pytest.approx(2 / 3)
    met = {each["name"]: each["met"] for each in sent["requirements"]}
    assert met == {"swing": False, "time_ratio": True, "mu_min": True}
    assert "it misses by 5" in sent["requirements"][0]["message"]
    assert exercise.history()[0]["requirements"] == sent["requirements"]


def test_the_page_marks_the_requirements_and_no_box(missed):
    exercise, answers = missed
    exercise.submit(answers)
    page = exercise.student.get(exercise.url).text
    assert "Requirements met: 2 of 3" in page
    assert "it misses by 5" in page
    assert "box incorrect" not in page


def test_a_grade_stored_without_requirements_is_shown_as_it_was(app, missed):
    exercise, answers = missed
    exercise.submit(answers)
    with app.app_context(), transaction():
        grade = db.session.query(Grade).one()
        grade.score = Fraction(0)
        grade.verdicts = {
            name: {key: value for key, value in verdict.items() if key != "requirements"} | {"credit": "0"}
            for name, verdict in grade.verdicts.items()
        }
    assert (exercise.history()[0]["score"], exercise.history()[0]["requirements"]) == (0, [])
    assert "it misses by 5" in exercise.student.get(exercise.url).text
