"""One simulated note, so that the demo's inbox has something to show."""

from sqlalchemy import select

from app.courses.demo import DemoCourse
from app.homework.models import Exercise
from app.notes.service import send_note
from app.web.database import db

_TEXT = "(Simulated) I cannot tell from the figure where θ₃ is measured from."


def fill(demo: DemoCourse) -> None:
    for student in demo.students[1:2]:
        if exercise_id := db.session.scalar(
            select(Exercise.id).filter_by(user_id=student.id).order_by(Exercise.id)
        ):
            send_note(student, exercise_id, _TEXT)
