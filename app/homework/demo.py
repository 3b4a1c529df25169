"""The demo's assignments. Simulated students answer them through the real grader."""

import random
from fractions import Fraction

from app.accounts.models import User
from app.courses.demo import DemoCourse
from app.homework.models import Assignment, Item, State
from app.homework.service import assignments, exercises, submissions
from app.problems import bundled_problems, simulated_answers

MAIN_PROBLEM = "four-bar-analysis"
PROBLEMS_PER_ASSIGNMENT = 4
# The start must stay quick however large the class and the bank are.
MOST_SIMULATED_STUDENTS = 24
MOST_PROBLEM_SET_EXERCISES = 30


def fill(demo: DemoCourse) -> None:
    """The first student's open exercises are left for the visitor to answer."""
    rng = random.Random(0)
    students = demo.students[:MOST_SIMULATED_STUDENTS]
    past = _assign(demo, "Week 1: warm-up", [MAIN_PROBLEM], attempt_limit=3)
    _simulate(past, students, rng)
    assignments.change_assignment(demo.instructor, past.id, state=State.RELEASED)
    current = _assign(demo, "Week 2: both assemblies", [MAIN_PROBLEM], attempt_limit=None)
    _simulate(current, students[1:], rng)
    others = [slug for slug in bundled_problems() if slug != MAIN_PROBLEM]
    for number, start in enumerate(range(0, len(others), PROBLEMS_PER_ASSIGNMENT), start=1):
        problem_set = _assign(
            demo, f"Problem set {number}", others[start : start + PROBLEMS_PER_ASSIGNMENT], 3
        )
        _simulate(problem_set, students[1:][: MOST_PROBLEM_SET_EXERCISES // len(others)], rng)


def _assign(demo: DemoCourse, title: str, slugs: list[str], attempt_limit: int | None) -> Assignment:
    items = [assignments.NewItem(problem=slug, points=Fraction(10)) for slug in slugs]
    return assignments.create_assignment(demo.instructor, demo.course.id, title, items, attempt_limit)


def _simulate(assignment: Assignment, students: list[User], rng: random.Random) -> None:
    for student in students:
        skill = rng.uniform(0.1, 0.6)
        for item in assignment.items:
            _attempt(student, item, skill, rng)


def _attempt(student: User, item: Item, skill: float, rng: random.Random) -> None:
    exercise = exercises.open_item(student, item.id)
    for tries in range(rng.randint(1, 3)):
        answers = simulated_answers(exercise.variant, rng, skill + 0.15 * tries)
        submissions.submit(student, exercise.id, answers, "en")
        if exercise.score == 1:
            return
