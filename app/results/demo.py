"""The demo's corrections: an override, a regrade of the exam, weights, an excusal and a comment."""

from fractions import Fraction

from sqlalchemy import select

from app.courses.demo import DemoCourse
from app.homework.models import Assignment, Mode
from app.results.comments import set_comment
from app.results.course_grade.arithmetic import Category
from app.results.course_grade.excusals import excuse
from app.results.course_grade.weights import Change, set_weights
from app.results.overrides import override_score
from app.results.regrading.batches import advance
from app.results.regrading.service import apply_regrade, preview_regrade
from app.web.database import db


def fill(demo: DemoCourse) -> None:
    query = select(Assignment).filter_by(course_id=demo.course.id, mode=Mode.EXAM)
    item = db.session.scalars(query.order_by(Assignment.id)).all()[0].items[0]
    for student in demo.students[5:6]:
        reason = "Simulated: finished on paper after the phone died"
        override_score(demo.instructor, item.id, student.id, item.points * Fraction(3, 4), reason)
    weights = {name: 2 for name in item.problem.asked if "theta" in name}
    regrade = preview_regrade(demo.instructor, item.id, {"weights": weights}, run=_to_the_end)
    reason = "Simulated: the angles count double, as announced in class"
    apply_regrade(demo.instructor, regrade.id, reason, run=_to_the_end)
    _weigh(demo)


def _weigh(demo: DemoCourse) -> None:
    query = select(Assignment).filter_by(course_id=demo.course.id).order_by(Assignment.id)
    first, second, *_others, last = db.session.scalars(query)
    for student in demo.students[:1]:
        comment = (
            "Simulated: sketch both assemblies before you solve, and check each root against its sketch."
        )
        set_comment(demo.instructor, first.id, student.id, comment)
    for student in demo.students[1:2]:
        excuse(demo.instructor, second.id, student.id, "Simulated: joined the course late")
    categories = [
        Category("Homework", Fraction(60), drop_lowest=1, takes=["homework", "survey"]),
        Category("Exams", Fraction(40), takes=["exam"]),
    ]
    extra = {"id": last.id, "category": None, "is_extra_credit": True}
    set_weights(
        demo.instructor, demo.course.id, Change([each._asdict() for each in categories], [extra], True)
    )


def _to_the_end(regrade_id: int) -> None:
    """The demo is one transaction, of which another thread would see nothing."""
    while advance(regrade_id):
        pass
