"""The gradebook, statistics and exports of a large simulated course: python -m benchmarks.results."""

import gc
import random
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

from sqlalchemy import func, insert, literal, select, text

from app import create_app
from app.courses.models import Role
from app.homework.models import Assignment, Grade
from app.homework.service import assignments, exercises, submissions
from app.problems import simulated_answers
from app.results.course_grade.arithmetic import Category
from app.results.course_grade.weights import Change, set_weights
from app.results.regrading import batches
from app.results.regrading.service import apply_regrade, preview_regrade
from app.web.backups import back_up, restore
from app.web.database import count_of, database_url, db, transaction
from app.web.models import Model, now
from benchmarks.load.course import ENGINES
from benchmarks.options import parser_for
from config import Settings
from tests.people import Person, new_course, new_person
from tests.results.classwork import counted_queries

SIZES = (1_000, 10_000)
QUICK_SIZES = (50, 500)
ASSIGNMENTS = 10
PROBLEMS = ("four-bar-analysis", "slider-crank-analysis")
MOST_ATTEMPTS = 2
# These go through the real grader. The others are copies of them, with every attempt and verdict.
ORIGINALS = 25
LIMIT_SECONDS = 1
LIMIT_GROWTH = 12
LIMIT_REGRADE_SECONDS = 20
# Of the two requests that have a limit. The others are timed once.
REPEATS = 3
# The first two together are every student's grades and every problem's statistics.
REQUESTS = {
    "Whole gradebook, as CSV": "/courses/{course}/grades.csv",
    "Statistics of all problems": "/courses/{course}/results/problems",
    "Gradebook, a page of 100": "/courses/{course}/results",
    "The same, sorted by grade": "/courses/{course}/results?sort=-percent",
    "One assignment's charts": "/assignments/{assignment}/results",
    "Whole gradebook, as xlsx": "/courses/{course}/grades.xlsx",
}
# New weights keep the verdicts. New tolerances mark every attempt afresh in the preview, and applying
# marks again those whose grade changes: few for this tolerance, and many for the credit.
REGRADES = {
    "weights": {"weights": {"class": 3}},
    "tolerances": {"angle_tolerance": 0.6},
    "follow-through credit": {"follow_through_credit": 0.75},
}

# Each table, and its columns that refer to a copied table.
_COPIED = {
    "users": {},
    "members": {"user_id": "users"},
    "exercises": {"user_id": "users"},
    "submissions": {"exercise_id": "exercises"},
    "grades": {"submission_id": "submissions"},
    "misses": {"grade_id": "grades"},
}


class Timing(NamedTuple):
    seconds: float
    queries: int


class Originals(NamedTuple):
    """The students who really did the work, in a backup from which each size of class grows."""

    backup: Path
    course_id: int
    instructor: Person
    assignments: list[Assignment]


def work_the_course(folder: Path) -> Originals:
    settings = Settings(data=folder)
    app = create_app(settings)
    course = new_course(app)
    instructor = new_person(app, "instructor", course, Role.INSTRUCTOR)
    students = [new_person(app, f"student{number}", course).user for number in range(ORIGINALS)]
    rng = random.Random(0)
    with app.app_context(), transaction():
        choices = [{"problem": slug, "points": Fraction(5)} for slug in PROBLEMS]
        weeks = [
            assignments.create_assignment(instructor.user, course.id, f"Week {n}", choices)[0]
            for n in range(1, ASSIGNMENTS + 1)
        ]
        for student in students:
            skill = rng.uniform(0.2, 0.8)
            for item in (item for each in weeks for item in each.items):
                exercise = exercises.issued(student.id, item)
                for _ in range(MOST_ATTEMPTS):
                    if not exercise.is_solved:
                        answers = simulated_answers(exercise.variant, rng, skill)
                        submissions.submit(student, exercise.id, answers, "en")
        for past in weeks[:-2]:
            past.due_at = now()
        categories = [Category("Homework", Fraction(60), 2), Category("Quizzes", Fraction(40), 1)]
        quizzes = [{"id": each.id, "category": "Quizzes", "is_extra_credit": False} for each in weeks[::3]]
        set_weights(instructor.user, course.id, Change([each._asdict() for each in categories], quizzes))
    back_up(database_url(settings), folder / "backup")
    return Originals(folder / "backup", course.id, instructor, weeks)


class SimulatedCourse:
    def __init__(
        self, originals: Originals, settings: Settings, size: int, clock: Callable[[], float]
    ) -> None:
        settings.data.mkdir()
        restore(originals.backup, database_url(settings))
        self.app, self.size, self.clock = create_app(settings), size, clock
        self.course_id, self.assignments = originals.course_id, originals.assignments
        self.instructor = Person(self.app, originals.instructor.user, originals.instructor.token)
        with self.app.app_context():
            self.last_ids = {name: self._last_id(name) for name in _COPIED if name != "misses"}
        self._grow()

    def _grow(self) -> None:
        with self.app.app_context():
            for copy in range(1, self.size // ORIGINALS):
                with transaction():
                    for name in _COPIED:
                        self._copy(name, copy)
            if db.engine.dialect.name == "postgresql":
                with transaction():
                    for name in self.last_ids:
                        db.session.execute(select(func.setval(f"{name}_id_seq", self._last_id(name))))
                    db.session.execute(text("ANALYZE"))
            attempts = self._last_id("submissions")
        print(f"{self.size:,} students and {attempts:,} attempts.")

    def _last_id(self, name: str) -> int:
        return db.session.scalar(select(func.max(Model.metadata.tables[name].c.id)))

    def _copy(self, name: str, copy: int) -> None:
        table = Model.metadata.tables[name]
        shifted = {"id": name} | _COPIED[name]
        values = {column.name: column for column in table.c}
        for column in shifted.keys() & values.keys():
            values[column] += copy * self.last_ids[shifted[column]]
        for column in {"login", "name", "sign_in_stamp"} & values.keys():
            values[column] += literal(f"-{copy}")
        first = (
            table.c.id <= self.last_ids[name]
            if "id" in table.c
            else table.c.grade_id <= self.last_ids["grades"]
        )
        query = select(*values.values()).where(first)
        if name in ("users", "members"):
            query = query.where(table.c["id" if name == "users" else "user_id"] != self.instructor.user.id)
        db.session.execute(insert(table).from_select(list(values), query))

    def fetch(self, url: str) -> None:
        """Reads it to the end, and keeps no piece."""
        response = self.instructor.get(url.format(course=self.course_id, assignment=self.assignments[-1].id))
        assert response.status_code == 200, response.text
        assert sum(map(len, response.response))

    def timed(self, url: str) -> Timing:
        with counted_queries(self.app) as queries:
            began = self.clock()
            self.fetch(url)
            return Timing(self.clock() - began, len(queries))

    def peak_megabytes(self, url: str) -> float:
        tracemalloc.start()
        self.fetch(url)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak / 1e6


def compare(name: str, courses: list[SimulatedCourse], repeats: int) -> list[Timing]:
    """The best run of each. They take turns, so that a busy machine slows both. No result is cached."""
    rounds = [[course.timed(REQUESTS[name]) for course in courses] for _ in range(repeats)]
    best = [min(runs) for runs in zip(*rounds, strict=True)]
    print(f"{name:28}", *(f"{each.seconds:8.3f} s, {each.queries:2} queries" for each in best))
    return best


def time_regrade(course: SimulatedCourse, name: str) -> float:
    """Gives the longer of its preview and its applying."""
    holds = []

    @contextmanager
    def timed_transaction() -> Iterator[None]:
        began = course.clock()
        with transaction():
            yield
        holds.append(course.clock() - began)

    def run(regrade_id: int) -> None:
        while batches.advance(regrade_id):
            pass

    with course.app.app_context(), patch.object(batches, "transaction", timed_transaction):
        outdated = select(Grade.id).where(~Grade.is_current)
        user, outdated_before, began = course.instructor.user, count_of(outdated), course.clock()
        regrade = preview_regrade(user, course.assignments[0].items[0].id, REGRADES[name], run=run)
        previewed = course.clock()
        apply_regrade(user, regrade.id, "Simulated", may_lower=True, run=run)
        applied, replaced = course.clock(), count_of(outdated) - outdated_before
    print(
        f"Regrade of {name} for {course.size:,} students: preview {previewed - began:.1f} s, apply "
        f"{applied - previewed:.1f} s, {replaced:,} grades replaced, "
        f"longest write lock {max(holds) * 1000:.0f} ms."
    )
    return max(previewed - began, applied - previewed)


def main() -> None:
    parser = parser_for(__doc__, "classes of 50 and 500, timed once")
    parser.add_argument("--engine", choices=ENGINES, default="sqlite")
    parser.add_argument("--cpu", action="store_true", help="time by this process's CPU, on a busy machine")
    parser.add_argument("--memory", action="store_true", help="also trace the exports' memory, which is slow")
    options = parser.parse_args()
    clock = time.process_time if options.cpu else time.perf_counter
    sizes, repeats = (QUICK_SIZES, 1) if options.quick else (SIZES, REPEATS)
    with ENGINES[options.engine]() as engine, tempfile.TemporaryDirectory() as data:
        print(f"{ASSIGNMENTS} assignments of {len(PROBLEMS)} problems on {engine.name}.")
        originals = work_the_course(Path(data, "originals"))
        courses = [SimulatedCourse(originals, engine.settings(Path(data, str(n))), n, clock) for n in sizes]
        gc.collect()
        gc.freeze()  # As the server does, once it has loaded.
        found = [compare(name, courses, repeats if place < 2 else 1) for place, name in enumerate(REQUESTS)]
        for kind in ("csv", "xlsx") if options.memory else ():
            peaks = (course.peak_megabytes(f"/courses/{{course}}/grades.{kind}") for course in courses)
            print(f"Peak Python memory of the {kind}:", " and ".join(f"{peak:.1f} MB" for peak in peaks))
        slowest = max(time_regrade(courses[-1], name) for name in REGRADES)
    small, large = (
        grades.seconds + statistics.seconds for grades, statistics in zip(*found[:2], strict=True)
    )
    is_constant = all(few.queries == many.queries for few, many in found)
    print(
        f"Gradebook and statistics: {small:.3f} s (limit {LIMIT_SECONDS} s), and {large / small:.1f} "
        f"times that for ten times the students (limit {LIMIT_GROWTH})."
    )
    print("The number of queries", "is the same." if is_constant else "grew.")
    print(f"Slowest half of a regrade: {slowest:.1f} s (limit {LIMIT_REGRADE_SECONDS} s).")
    is_slow = small > LIMIT_SECONDS or large / small > LIMIT_GROWTH or slowest > LIMIT_REGRADE_SECONDS
    sys.exit(is_slow or not is_constant)


if __name__ == "__main__":
    main()
