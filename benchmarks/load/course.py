"""A simulated class with one assignment of one problem, and what its students answer."""

import os
import random
import re
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from flask import Flask
from sqlalchemy import select, text

from app import create_app
from app.courses.demo import create_demo_course
from app.homework.models import Exercise
from app.homework.service import assignments, exercises, submissions
from app.problems import simulated_answers
from app.web.database import db, transaction
from config import Settings
from tests.engines import Postgres, Sqlite
from tests.running import Server

ENGINES = {"sqlite": Sqlite, "postgres": Postgres}
SKILL = 0.5


@dataclass
class Classroom:
    app: Flask
    item_id: int
    students: list
    sign_ins: list[dict[str, str]]

    @classmethod
    def enrolled(cls, settings: Settings, size: int, problem: str = "four-bar-analysis") -> "Classroom":
        app = create_app(settings)
        with app.app_context(), transaction():
            demo = create_demo_course(size)
            items = [{"problem": problem, "points": Fraction(10)}]
            saved = assignments.create_assignment(
                demo.instructor, demo.course.id, title="Week 1", items=items
            )
            return cls(app, saved.assignment.items[0].id, demo.students, demo.sign_ins[:size])

    def answers(self, exercise_id: int, count: int) -> list[dict[str, str]]:
        with self.app.app_context():
            return simulated_sheets(db.session.get_one(Exercise, exercise_id), count)

    def work(self, attempts: int) -> dict[int, list[dict[str, str]]]:
        """Every student opens the exercise and submits. Returns what each sent, by exercise id."""
        sent = {}
        with self.app.app_context(), transaction():
            for student in self.students:
                exercise = exercises.open_item(student, self.item_id)
                sent[exercise.id] = simulated_sheets(exercise, attempts)
                for answers in sent[exercise.id]:
                    submissions.submit(student, exercise.id, answers, "en")
        return sent

    def multiply_history(self, times: int) -> None:
        """Copies every stored attempt, with its grade, under later attempt numbers."""
        with self.app.app_context(), transaction():
            run = db.session.connection().execute
            attempts = db.session.scalar(select(Exercise.attempts_used).limit(1))
            for copy in range(1, times):
                for statement in _COPY:
                    run(text(statement), {"attempts": attempts, "shift": copy * attempts, "mark": f"-{copy}"})
            run(text("UPDATE exercises SET attempts_used = :total"), {"total": times * attempts})
            if db.engine.dialect.name == "postgresql":
                run(text("ANALYZE"))


def simulated_sheets(exercise: Exercise, count: int) -> list[dict[str, str]]:
    """Right answers, slips and known mistakes. Each differs from the others, so that each is stored."""
    variant, rng = exercise.variant, random.Random(exercise.id)
    blank = dict.fromkeys(variant.problem.asked, "")  # A form sends its empty boxes too.
    return [made_new(blank | simulated_answers(variant, rng, SKILL), number) for number in range(count)]


def made_new(answers: dict[str, str], number: int) -> dict[str, str]:
    """Moves one angle by far less than the tolerance."""
    return answers | {"open.theta3": f"{float(answers.get('open.theta3') or 0) + number * 1e-6:.6f}"}


def peak_worker_megabytes(server: Server) -> float:
    peaks = [re.findall(r"VmHWM:\s*(\d+)", status)[0] for status in _of_each_worker(server, "status")]
    return max(map(int, peaks)) * 1024 / 1e6


def worker_cpu_seconds(server: Server) -> float:
    """In all the workers, for themselves and in the kernel: fields 14 and 15 of their `stat`."""
    after_names = (stat.rpartition(")")[2].split() for stat in _of_each_worker(server, "stat"))
    return sum(int(fields[11]) + int(fields[12]) for fields in after_names) / os.sysconf("SC_CLK_TCK")


def _of_each_worker(server: Server, file_name: str) -> list[str]:
    master = server.process.pid
    workers = Path(f"/proc/{master}/task/{master}/children").read_text().split()
    return [Path("/proc", pid, file_name).read_text() for pid in workers]


_PAIRS = """
    FROM submissions old JOIN grades ON grades.submission_id = old.id
    JOIN submissions new ON new.exercise_id = old.exercise_id AND new.attempt = old.attempt + :shift"""
_COPY = (
    """INSERT INTO submissions (exercise_id, attempt, answers, fingerprint, language, hints_used, created_at)
    SELECT exercise_id, attempt + :shift, answers, fingerprint || :mark, language, hints_used, created_at
    FROM submissions WHERE attempt <= :attempts""",
    f"""INSERT INTO grades (submission_id, policy_version_id, score, verdicts, is_current, created_at)
    SELECT new.id, policy_version_id, score, verdicts, is_current, grades.created_at {_PAIRS}
    WHERE old.attempt <= :attempts""",
    f"""INSERT INTO misses (grade_id, field, status, diagnosis)
    SELECT copy.id, field, status, diagnosis {_PAIRS}
    JOIN misses ON misses.grade_id = grades.id JOIN grades copy ON copy.submission_id = new.id
    WHERE old.attempt <= :attempts""",
)
