"""A linked course in a database of its own, for real servers to send its scores."""

import time
from dataclasses import dataclass
from fractions import Fraction

from sqlalchemy import insert, select, update

from app import create_app
from app.courses.models import Member, Role
from app.homework.models import Assignment, Exercise
from app.homework.service.scores import rescore
from app.web.database import db, transaction
from tests.coursework import new_assignment, open_exercise
from tests.lti.platform import LEARNER
from tests.lti.steps import Campus
from tests.operations.service import Service
from tests.people import new_course, new_person


@dataclass
class Classroom:
    campus: Campus
    service: Service
    assignment_id: int

    @classmethod
    def linked(cls, settings, platform, students):
        """The students are s1, s2… All have a copy of one exercise, since only its score matters."""
        app = create_app(settings)
        course = new_course(app)
        instructor = new_person(app, "instructor", course, Role.INSTRUCTOR)
        assignment = new_assignment(instructor, course)
        campus = Campus.registered(app, platform)
        platform.people |= {f"s{n}": (f"Student {n}", [LEARNER]) for n in range(1, students + 1)}
        campus.link(instructor, course)
        campus.launch("s1", campus.pick(assignment))
        exercise = open_exercise(campus.person("s1"))
        with app.app_context(), transaction():
            first = db.session.execute(select(Exercise.__table__)).one()._asdict()
            del first["id"]
            others = (
                select(Member.user_id).filter_by(role=Role.STUDENT).where(Member.user_id != first["user_id"])
            )
            db.session.execute(insert(Exercise), [first | {"user_id": n} for n in db.session.scalars(others)])
        return cls(campus, Service(settings, [exercise]), assignment["id"])

    def give_everyone(self, points):
        with self.campus.app.app_context(), transaction():
            db.session.execute(update(Exercise).values(override=Fraction(points, 10)))
            rescore(db.session.get(Assignment, self.assignment_id))


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "It did not happen in time."
        time.sleep(0.02)
