"""The gradebook, statistics and exports of a large simulated course: python -m benchmarks.results."""

import argparse
import random
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path
from unittest.mock import patch

from flask import Flask
from sqlalchemy import func, insert, literal, select, text

from app import create_app
from app.courses.models import Role
from app.homework.service import assignments, exercises, submissions
from app.problems import simulated_answers
from app.results.regrading import batches
from app.results.regrading.service import apply_regrade, preview_regrade
from app.web.database import db, transaction
from app.web.models import Model
from benchmarks.load.course import ENGINES
from tests.people import new_course, new_person
from tests.results.classwork import counted_queries

SIZES = (1_000, 10_000)
ASSIGNMENTS = 10
PROBLEMS = ("four-bar-analysis", "slider-crank-analysis")
MOST_ATTEMPTS = 2
# These go through the real grader. The others are copies of them, with every attempt and verdict.
ORIGINALS = 25
LIMIT_SECONDS = 1
LIMIT_GROWTH = 12
REPEATS = 3

# Each table, and its columns that refer to a copied table.
_COPIED = {
    "users": {},
    "members": {"user_id": "users"},
    "exercises": {"user_id": "users"},
    "submissions": {"exercise_id": "exercises"},
    "grades": {"submission_id": "submissions"},
    "misses": {"grade_id": "grades"},
}


class SimulatedCourse:
    def __init__(self, app: Flask) -> None:
        self.app, self.course = app, new_course(app)
        self.instructor = new_person(app, "instructor", self.course, Role.INSTRUCTOR)
        students = [new_person(app, f"student{number}", self.course).user for number in range(ORIGINALS)]
        rng = random.Random(0)
        with app.app_context(), transaction():
            choices = [{"problem": slug, "points": Fraction(5)} for slug in PROBLEMS]
            self.assignments = [
                assignments.create_assignment(self.instructor.user, self.course.id, f"Week {n}", choices)[0]
                for n in range(1, ASSIGNMENTS + 1)
            ]
            for student in students:
                skill = rng.uniform(0.2, 0.8)
                for item in (item for each in self.assignments for item in each.items):
                    exercise = exercises.issued(student.id, item)
                    for _ in range(MOST_ATTEMPTS):
                        if not exercise.is_solved:
                            answers = simulated_answers(exercise.variant, rng, skill)
                            submissions.submit(student, exercise.id, answers, "en")
            self.last_ids = {name: self._last_id(name) for name in _COPIED if name != "misses"}
        self.size = ORIGINALS

    def grow(self, size: int) -> None:
        with self.app.app_context():
            for copy in range(self.size // ORIGINALS, size // ORIGINALS):
                with transaction():
                    for name in _COPIED:
                        self._copy(name, copy)
            if db.engine.dialect.name == "postgresql":
                with transaction():
                    for name in self.last_ids:
                        db.session.execute(select(func.setval(f"{name}_id_seq", self._last_id(name))))
                    db.session.execute(text("ANALYZE"))
            attempts = self._last_id("submissions")
        self.size = size
        print(f"\n{size:,} students, {size * ASSIGNMENTS * len(PROBLEMS):,} exercises, {attempts:,} attempts")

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

    def fetch(self, url: str) -> int:
        """Its size. Like a browser, it keeps no piece."""
        response = self.instructor.get(url)
        assert response.status_code == 200, response.text
        return sum(map(len, response.response))

    def timed(self, name: str, url: str) -> tuple[float, int]:
        """The best of a few runs, none of which has a cached result to use."""
        runs = []
        for _ in range(REPEATS):
            with counted_queries(self.app) as queries:
                began, cpu = time.perf_counter(), time.process_time()
                size = self.fetch(url)
                runs.append((time.perf_counter() - began, time.process_time() - cpu))
        seconds, cpu = min(runs)
        print(
            f"{name:30} {seconds:6.3f} s  ({cpu:.3f} s of CPU, {len(queries)} queries, {size / 1000:.0f} kB)"
        )
        return seconds, len(queries)

    def peak_megabytes(self, url: str) -> float:
        tracemalloc.start()
        self.fetch(url)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak / 1e6


def measure(course: SimulatedCourse) -> tuple[float, list[int]]:
    """The time for every student's grades and every problem's statistics, and each request's queries."""
    url = f"/courses/{course.course.id}"
    whole = [
        course.timed("Whole gradebook, as CSV", f"{url}/grades.csv"),
        course.timed("Statistics of all problems", f"{url}/results/problems"),
    ]
    others = [
        course.timed("Gradebook, a page of 100", f"{url}/results"),
        course.timed("One assignment's charts", f"/assignments/{course.assignments[-1].id}/results"),
        course.timed("Whole gradebook, as xlsx", f"{url}/grades.xlsx"),
    ]
    peaks = (f"{kind} {course.peak_megabytes(f'{url}/grades.{kind}'):.1f} MB" for kind in ("csv", "xlsx"))
    print(f"Peak Python memory of an export: {', '.join(peaks)}")
    return sum(seconds for seconds, _ in whole), [queries for _, queries in whole + others]


def time_regrade(course: SimulatedCourse) -> None:
    holds = []

    @contextmanager
    def timed_transaction() -> Iterator[None]:
        began = time.perf_counter()
        with transaction():
            yield
        holds.append(time.perf_counter() - began)

    def run(regrade_id: int) -> None:
        while batches.advance(regrade_id):
            pass

    with course.app.app_context(), patch.object(batches, "transaction", timed_transaction):
        user, began = course.instructor.user, time.perf_counter()
        regrade = preview_regrade(user, course.assignments[0].items[0].id, {"weights": {"class": 3}}, run=run)
        previewed = time.perf_counter()
        apply_regrade(user, regrade.id, "Simulated", may_lower=True, run=run)
    print(
        f"\nRegrade of one problem for {course.size:,} students: preview {previewed - began:.1f} s, apply "
        f"{time.perf_counter() - previewed:.1f} s, longest write lock {max(holds) * 1000:.0f} ms."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--engine", choices=ENGINES, default="sqlite")
    with ENGINES[parser.parse_args().engine]() as engine, tempfile.TemporaryDirectory() as data:
        print(f"{ASSIGNMENTS} assignments of {len(PROBLEMS)} problems on {engine.name}.")
        course = SimulatedCourse(create_app(engine.settings(Path(data))))
        found = []
        for size in SIZES:
            course.grow(size)
            found.append(measure(course))
        time_regrade(course)
    (small, queries), (large, more_queries) = found
    print(
        f"Gradebook and statistics: {small:.3f} s (limit {LIMIT_SECONDS} s), and {large / small:.1f} "
        f"times that for ten times the students (limit {LIMIT_GROWTH})."
    )
    print("The number of queries", "is the same." if queries == more_queries else "grew.")
    sys.exit(small > LIMIT_SECONDS or large / small > LIMIT_GROWTH or queries != more_queries)


if __name__ == "__main__":
    main()
