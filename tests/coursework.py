"""Assignments and exercises for tests, and their right answers by a method that the grader does not use."""

import cmath
import math
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from sqlalchemy import select

from app.bank.models import BankEntry
from app.bank.service import new_entry, revise
from app.web.database import db, transaction
from tests.people import Person


@dataclass
class OpenExercise:
    student: Person
    id: int
    mechanism: dict

    @property
    def url(self):
        return f"/exercises/{self.id}"

    @property
    def right(self):
        return four_bar_answers(self.mechanism)

    def submit(self, answers, headers=()):
        return self.student.api("POST", f"{self.url}/submissions", {"answers": answers}, headers)

    def right_in(self, count):
        """The first `count` of the 13 answers, which score count/13."""
        return dict(list(self.right.items())[:count])

    def hint(self, step, level, **answers):
        return self.student.api("POST", f"{self.url}/hints", {"step": step, "level": level, **answers})

    def solution(self):
        return self.student.api("GET", f"{self.url}/solution")

    def history(self):
        return self.student.api("GET", f"{self.url}/submissions").json["items"]


def new_assignment(instructor, course, **settings):
    body = {"title": "Week 1", "items": [{"problem": "four-bar-analysis", "points": 10}]} | settings
    response = instructor.api("POST", f"/courses/{course.id}/assignments", body)
    assert response.status_code == 201, response.json
    return {name: value for name, value in response.json.items() if name != "notes"}


def bundle(problem):
    """As if a new release brought this problem, or this version of it. Needs an app context."""
    with transaction():
        entry = db.session.scalar(select(BankEntry).filter_by(slug=problem.slug))
        revise(entry or new_entry(None, problem.slug), problem)


def open_exercise(student, index=0):
    listed = student.api("GET", "/me/exercises").json["items"][index]
    return OpenExercise(student, listed["id"], listed["mechanism"])


def four_bar_answers(mechanism):
    """Angles by the law of cosines, and rates by finite differences."""
    lengths = [mechanism[f"L{link}"] for link in (1, 2, 3, 4)]
    answers = {}
    for branch, side in (("open", 1), ("crossed", -1)):
        step = 1e-5
        before, now, after = (_directions(mechanism, side, time) for time in (-step, 0, step))
        for link in (3, 4):
            behind, ahead = cmath.phase(now[link] / before[link]), cmath.phase(after[link] / now[link])
            answers[f"{branch}.theta{link}"] = f"{math.degrees(cmath.phase(now[link])) % 360:.2f}"
            answers[f"{branch}.omega{link}"] = f"{(ahead + behind) / (2 * step):.4f}"
            answers[f"{branch}.alpha{link}"] = f"{(ahead - behind) / step**2:.4f}"
    return answers | {"class": str(_barker_type(lengths))}


def _directions(mechanism, side, time):
    ground, crank, coupler, output = (mechanism[f"L{link}"] for link in (1, 2, 3, 4))
    angle = math.radians(mechanism["theta2"]) + mechanism["omega2"] * time + mechanism["alpha2"] * time**2 / 2
    diagonal = ground - cmath.rect(crank, angle)
    opening = math.acos((coupler**2 + abs(diagonal) ** 2 - output**2) / (2 * coupler * abs(diagonal)))
    along_coupler = cmath.rect(coupler, cmath.phase(diagonal) + side * opening)
    return {3: along_coupler, 4: along_coupler - diagonal}


def _barker_type(lengths):
    s, p, q, longest = sorted(lengths)
    if s + longest > p + q:
        return 5 + lengths.index(longest)
    if s + longest < p + q:
        return 1 + lengths.index(s)
    return 14 if s == longest else 13 if s == p else 9 + lengths.index(s)


def change(instructor, assignment, **settings):
    response = instructor.api("PATCH", f"/assignments/{assignment['id']}", settings)
    assert response.status_code == 200, response.json
    return response.json


def extend(instructor, assignment, login, **terms):
    body = {"login": login, "reason": "Ill"} | terms
    response = instructor.api("POST", f"/assignments/{assignment['id']}/extensions", body)
    assert response.status_code == 201, response.json
    return response.json


def hours(count):
    """That many hours from now, as the API takes it."""
    return (datetime.now(UTC) + timedelta(hours=count)).isoformat()


def own_points(student, index=0):
    return student.api("GET", "/me/assignments").json["items"][index]["points"]
