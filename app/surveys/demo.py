"""The demo's surveys: a closed one with simulated responses, and an open one."""

import random
from fractions import Fraction

from sqlalchemy import select

from app.courses.demo import DemoCourse
from app.homework.models import Assignment
from app.surveys.questionnaire import RATINGS, Kind
from app.surveys.service import imports, responses, surveys
from app.surveys.usability import usability_survey
from app.web.database import db
from app.web.uploads import Upload

MOST_RESPONDENTS = 18
ON_PAPER = 14
_COMMENTS = (
    "(Simulated) Being told that I had solved the crossed assembly saved me an hour.",
    "(Simulado) En el celular las figuras se ven algo pequeñas.",
    "(Simulated) More six-bar problems, please.",
)


def fill(demo: DemoCourse) -> None:
    """The open survey is left for the visitor to answer."""
    rng = random.Random(0)
    teacher, course_id = demo.instructor, demo.course.id
    past = surveys.create_survey(teacher, course_id, "First impressions (simulated responses)")
    surveys.open_survey(teacher, past.id)
    [comment] = (item for item in past.questionnaire.items if item.kind is Kind.TEXT)
    for index, student in enumerate(demo.students[:MOST_RESPONDENTS]):
        said = {str(comment.number): _COMMENTS[index]} if index < len(_COMMENTS) else {}
        responses.respond(student, past.id, _ratings(rng, 4.1) | said)
    surveys.close_survey(teacher, past.id)
    paper = [_ratings(rng, 3.7) for _ in range(ON_PAPER)]
    lines = [",".join(paper[0]), *(",".join(str(each or "") for each in row.values()) for row in paper)]
    imports.import_responses(teacher, past.id, Upload("\n".join(lines).encode(), "simulated-paper-forms.csv"))
    first = db.session.scalar(select(Assignment.id).filter_by(course_id=course_id).order_by(Assignment.id))
    title = usability_survey().title.en
    current = surveys.create_survey(teacher, course_id, title, points=Fraction(1), assignment_id=first)
    surveys.open_survey(teacher, current.id)


def _ratings(rng: random.Random, centre: float) -> dict[str, int | None]:
    """One person's ratings lean the same way, and now and then one is skipped."""
    mood = rng.gauss(centre, 0.6)
    items = (item for item in usability_survey().questionnaire.items if item.kind is Kind.RATING)
    drawn = {str(item.number): round(rng.gauss(mood, 0.7)) for item in items}
    return {
        number: None if rng.random() < 0.02 else min(max(rating, RATINGS[0]), RATINGS[-1])
        for number, rating in drawn.items()
    }
