"""The demo's assignments. Simulated students answer them through the real grader, at times now past."""

import random
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, timedelta
from fractions import Fraction
from typing import Any

from app.accounts.models import User
from app.courses.demo import DemoCourse
from app.homework.arrival import arriving_at
from app.homework.models import Assignment, Counts, Item, Mode, Solutions
from app.homework.service import assignments, exercises, extensions, hints, sittings, submissions
from app.homework.service.items import ItemChoice
from app.homework.service.permissions import own_items, terms_by_student
from app.problems import bundled_problems, hint_levels, simulated_answers
from app.web.errors import Conflict
from app.web.models import now

MAIN_PROBLEM = "four-bar-analysis"
# The start must stay quick however large the class is.
MOST_SIMULATED_STUDENTS = 24
DAY, HOUR = timedelta(days=1), timedelta(hours=1)
# By a problem's first tag.
TOPICS = {
    "four-bar": "four-bars",
    "crank-rocker": "crank-rockers",
    "slider-crank": "slider-cranks",
    "stephenson": "six-bars",
    "watt": "six-bars",
    "machines": "linkages in machines",
    "cams": "cams",
    "gears": "gears",
    "planetary": "gears",
    "forces": "forces",
    "balancing": "balancing and flywheels",
    "flywheels": "balancing and flywheels",
}


def fill(demo: DemoCourse) -> None:
    """The first student's open exercises are left for the visitor to answer."""
    students = demo.students[:MOST_SIMULATED_STUDENTS]
    cohort = _Cohort(students)
    tonight = now().replace(hour=23, minute=59, second=0, microsecond=0)

    def assign(title: str, slugs: list[str], pool: Sequence[str] = (), **settings: Any) -> Assignment:
        items = [ItemChoice(problem=slug) for slug in slugs] + [ItemChoice(problem=s, pool="A") for s in pool]
        settings = {"solutions": Solutions.AFTER_CLOSING, "attempt_limit": 3} | settings
        return assignments.create_assignment(demo.instructor, demo.course.id, title, items, **settings)[0]

    def week(due_in_days: int) -> dict[str, Any]:
        due_at = tonight + due_in_days * DAY
        return {"opens_at": due_at - 7 * DAY, "due_at": due_at, "late_penalty": Fraction(20)}

    first = assign("Week 1: the four-bar", [MAIN_PROBLEM], closes_at=tonight - 16 * DAY, **week(-18))
    cohort.work(first, late=students[4::9], absent=students[10::12])
    with arriving_at(tonight - 15 * DAY):
        assignments.change_assignment(demo.instructor, first.id, late_penalty=Fraction(10))

    second = assign(
        "Week 2: crank-rockers",
        ["crank-rocker-limits", "crank-rocker-transmission"],
        closes_at=tonight - 9 * DAY,
        hint_cost=Fraction(5),
        **week(-11),
    )
    for student in students[4:5]:
        reason, due_at = "Simulated: ill, with a doctor's note", tonight - 8 * DAY
        with arriving_at(tonight - 12.5 * DAY):
            extensions.grant_extension(demo.instructor, second.id, student.login, reason, due_at)
    cohort.work(second, late=students[4::9], absent=students[10::6])

    sitting = (tonight - 5 * DAY).replace(hour=10, minute=0)
    for student in students[2:3]:
        member = extensions.student_named(demo.course.id, student.login)
        sittings.set_extra_time(demo.instructor, demo.course.id, member.id, Fraction(3, 2))
    exam = assign(
        "Midterm exam",
        ["slider-crank-analysis"],
        pool=["four-bar-position", "four-bar-velocity"],
        instructions="Work alone, with a calculator. Keep four significant figures in your working.",
        mode=Mode.EXAM,
        counts=Counts.LAST,
        time_limit_minutes=75,
        opens_at=sitting,
        due_at=sitting + 2 * HOUR,
        closes_at=sitting + 2 * HOUR,
        section_dates=[{"section": "B", "opens_at": sitting + 4 * HOUR, "due_at": sitting + 6 * HOUR}],
    )
    cohort.work(exam, late=[], absent=students[22:23])
    for student in students[3:4]:
        cohort.send_too_late(student, exam)

    # These never close, so that a demo kept for months can still be answered.
    current = assign("Week 4: both assemblies", [MAIN_PROBLEM], attempt_limit=None, **week(3))
    cohort.work(current, late=[], absent=students[:1] + students[3::4])
    by_topic = defaultdict(list)
    for slug, problem in bundled_problems().items():
        if slug != MAIN_PROBLEM:
            by_topic[TOPICS.get(problem.tags[0], "concepts and design")].append(slug)
    for number, (topic, slugs) in enumerate(by_topic.items(), start=1):
        assign(
            f"Problem set {number}: {topic}",
            slugs,
            due_at=tonight + (3 + 7 * number) * DAY,
            solutions=Solutions.WHEN_FINISHED,
        )
    assign(
        "Timed quiz",
        [],
        pool=["crank-rocker-transmission", "slider-crank-position"],
        instructions="Each student gets one of two problems. The clock starts when you press the button.",
        time_limit_minutes=30,
    )


class _Cohort:
    """Each student keeps one ability through the term. Every sixth is stuck, and tries again and again."""

    def __init__(self, students: list[User]) -> None:
        self.rng = random.Random(0)
        self.abilities = {student: self.rng.uniform(0.15, 0.75) for student in students}
        self.stuck = students[5::6]

    def work(self, assignment: Assignment, late: list[User], absent: list[User]) -> None:
        terms = terms_by_student(assignment, (student.id for student in self.abilities))
        for student in self.abilities:
            dates = assignment.dates_of(terms[student.id].seat.section)
            opens_at, due_at = dates.opens_at, dates.due_at
            if opens_at is None or due_at is None:
                raise ValueError("Simulated work needs the assignment's dates.")
            span = min(due_at, now()) - opens_at
            if student in late:
                begins_at = due_at + self.rng.uniform(0.4, 0.9) * DAY
            else:  # Most leave it until near the end.
                begins_at = opens_at + span * self.rng.triangular(
                    0.1, 0.65 if assignment.is_exam else 0.97, 0.9
                )
            for item in own_items(student.id, assignment) if student not in absent else ():
                self._answer(student, item, begins_at)

    def send_too_late(self, student: User, exam: Assignment) -> None:
        exercise = exercises.open_item(student, exam.items[0].id)
        end = terms_by_student(exam, [student.id])[student.id].closes_at or now()
        answers = simulated_answers(exercise.variant, self.rng, 0.9)
        answers.popitem()
        with arriving_at(end + timedelta(seconds=20)), suppress(Conflict):
            submissions.submit(student, exercise.id, answers, "en")

    def _answer(self, student: User, item: Item, time: datetime) -> None:
        with arriving_at(time - timedelta(minutes=8)):
            exercise = exercises.open_item(student, item.id)
        is_exam, is_stuck = item.assignment.is_exam, student in self.stuck
        tries = 1 if is_exam else item.assignment.attempt_limit or 5 if is_stuck else self.rng.randint(2, 3)
        for number in range(tries):
            skill = 0 if is_stuck else self.abilities[student] + 0.2 * number
            with arriving_at(time):
                if number == 1 and self.rng.random() < 0.4:
                    step = self.rng.choice(list(hint_levels(exercise.variant)))
                    hints.take_hint(student, exercise.id, step, 1, {}, "en")
                answers = simulated_answers(exercise.variant, self.rng, skill)
                if is_stuck:  # They never get to the end.
                    answers = dict(list(answers.items())[: max(1, len(answers) // 2)])
                submissions.submit(student, exercise.id, answers, "en")
            if exercise.is_solved:
                return
            time += timedelta(minutes=self.rng.uniform(4, 25))
