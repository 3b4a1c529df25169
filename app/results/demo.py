"""The demo's corrections: an override, and a regrade of the exam."""

from fractions import Fraction

from sqlalchemy import select

from app.courses.demo import DemoCourse
from app.homework.models import Assignment, Mode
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


def _to_the_end(regrade_id: int) -> None:
    """The demo is one transaction, of which another thread would see nothing."""
    while advance(regrade_id):
        pass
