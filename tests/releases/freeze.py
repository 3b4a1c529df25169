"""Keeps a filled database of today's schema for later versions to open: python -m tests.releases.freeze."""

import gzip
import json
import random
import tempfile
from pathlib import Path

from sqlalchemy import delete

from app.homework.models import Exercise
from app.homework.schemas import MOST_ITEMS
from app.lti.models import ToolKey
from app.problems import bundled_problems, simulated_answers
from app.web.backups import back_up
from app.web.database import database_url, db, transaction
from app.web.migrate import known_schemas
from tests.coursework import change, new_assignment
from tests.engines import Sqlite
from tests.results.classwork import preview
from tests.site.site import Site

FOLDER = Path(__file__).parent


def answer_every_problem(world):
    items = [{"problem": slug} for slug in bundled_problems()]
    for start in range(0, len(items), MOST_ITEMS):
        answer_and_regrade(world, items[start : start + MOST_ITEMS])


def answer_and_regrade(world, items):
    assignment = new_assignment(world.instructor, world.course, title="Everything", items=items)
    rng = random.Random(0)
    for item in assignment["items"]:
        exercise_id = world.student.api("POST", f"/items/{item['id']}/exercise").json["id"]
        with world.app.app_context():
            answers = simulated_answers(db.session.get(Exercise, exercise_id).variant, rng, 0.6)
        world.student.api("POST", f"/exercises/{exercise_id}/submissions", {"answers": answers})
    regrade = preview(world.instructor, assignment, grading={"angle_tolerance": 0.6})
    world.instructor.api("POST", f"/regrades/{regrade['id']}/apply", {"reason": "Simulated"})
    change(world.instructor, assignment, state="released")


def main():
    kept = FOLDER / f"{known_schemas()[0]}.sqlite.gz"
    if kept.exists():
        raise SystemExit(f"{kept.name} exists. A released database is never made again.")
    with tempfile.TemporaryDirectory() as name, Site.built(Sqlite(), Path(name)) as site:
        world = site.world
        answer_every_problem(world)
        with world.app.app_context(), transaction():
            db.session.execute(delete(ToolKey))  # No private key in the repository. A start makes another.
        back_up(database_url(world.app.config["SETTINGS"]), Path(name, "backup"))
        kept.write_bytes(gzip.compress(Path(name, "backup").read_bytes(), mtime=0))
        facts = {
            "note": "All people and work are simulated.",
            "course": world.course.id,
            "token": world.instructor.token,
            "gradebook": world.instructor.api("GET", f"/courses/{world.course.id}/results").json,
            "survey": world.names["final_survey"],
        }
        (FOLDER / f"{known_schemas()[0]}.json").write_text(json.dumps(facts) + "\n")


if __name__ == "__main__":
    main()
