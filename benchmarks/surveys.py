"""Results for 10,000 simulated responses to the bundled survey: python -m benchmarks.surveys."""

import random
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from flask import Flask
from sqlalchemy import insert
from werkzeug.test import TestResponse

from app import create_app
from app.accounts.models import User
from app.courses.models import Member, Role
from app.surveys.models import BallotBox, Participation
from app.surveys.statistics import critical_t
from app.web.database import db, transaction
from benchmarks.options import parser_for
from config import Settings
from tests.people import new_course, new_person
from tests.surveys.polls import new_survey

RESPONSES = 10_000
LIMIT_SECONDS = 1


def simulate(app: Flask, course_id: int, survey_id: int, count: int) -> None:
    """Stored in bulk, as that many posts would leave them. A third carry a comment."""
    rng = random.Random(0)
    words = ["crank", "rocker", "figure", "hint", "angle", "clear", "slow", "phone", "helpful", "assembly"]
    responses = [
        [
            *(None if rng.random() < 0.03 else rng.randint(1, 5) for _ in range(13)),
            " ".join(rng.choices(words, k=25)) if rng.random() < 1 / 3 else None,
        ]
        for _ in range(count)
    ]
    with app.app_context(), transaction():
        people = [{"login": f"simulated{number}", "name": "Simulated"} for number in range(count)]
        ids = db.session.scalars(insert(User).returning(User.id), people).all()
        members = [{"course_id": course_id, "user_id": each, "role": Role.STUDENT} for each in ids]
        db.session.execute(insert(Member), members)
        db.session.execute(insert(Participation), [{"survey_id": survey_id, "user_id": each} for each in ids])
        db.session.get_one(BallotBox, survey_id).add(responses)


def timed(name: str, request: Callable[[], TestResponse]) -> float:
    critical_t.cache_clear()
    began, cpu = time.perf_counter(), time.process_time()
    response = request()
    size = len(response.data)
    seconds, cpu = time.perf_counter() - began, time.process_time() - cpu
    assert response.status_code < 300, response.text
    print(f"{name:34} {seconds:6.3f} s  ({cpu:.3f} s of CPU, {size / 1000:.0f} kB)")
    return seconds


def main() -> None:
    responses = 1000 if parser_for(__doc__, "1,000 responses").parse_args().quick else RESPONSES
    with tempfile.TemporaryDirectory() as data:
        app = create_app(Settings(data=Path(data)))
        course = new_course(app)
        instructor = new_person(app, "instructor", course, Role.INSTRUCTOR)
        last = new_person(app, "last", course)
        survey = new_survey(instructor, course, sections=None)
        simulate(app, course.id, survey.id, responses - 1)
        print(
            f"{responses:,} responses on SQLite. Each request is the first of its kind, with nothing cached."
        )
        timed("Storing the last response", lambda: survey.answer(last, {"1": 5}))
        survey.close()
        slowest = max(
            timed("Results page", lambda: instructor.get(f"{survey.url}/results")),
            timed("Results through the API", lambda: survey.api("GET", "/results")),
        )
        assert survey.api("GET", "/results").json["responses"] == responses
        for name in ("statistics.xlsx", "responses.csv", "responses.xlsx"):
            timed(f"Export of {name}", lambda name=name: survey.api("GET", f"/{name}"))
        sheet = survey.api("GET", "/responses.csv").data
        timed("Importing that CSV", lambda: survey.api("POST", "/imports", data=sheet))
    print(f"Slowest results: {slowest:.3f} s (limit {LIMIT_SECONDS} s).")
    sys.exit(slowest > LIMIT_SECONDS)


if __name__ == "__main__":
    main()
