"""CPU time of the bank's pages with every bundled problem, on the first visit and on later ones."""

import argparse
import tempfile
from functools import partial
from pathlib import Path

from app import create_app
from app.courses.models import Role
from app.problems import bundled_problems
from benchmarks.timing import milliseconds
from config import Settings
from tests.people import new_course, new_person


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="every fifth thumbnail in place of all")
    slugs = list(bundled_problems())[:: 5 if parser.parse_args().quick else 1]
    with tempfile.TemporaryDirectory() as folder:
        app = create_app(Settings(data=Path(folder)))
        course = new_course(app)
        instructor = new_person(app, "instructor", course, Role.INSTRUCTOR)

        def get(address):
            assert instructor.get(address).status_code == 200, address

        print(f"{len(bundled_problems())} problems")
        for address in (
            "/bank",
            "/bank/new",
            f"/courses/{course.id}/assignments/new",
            "/bank/new?family=formulas",
        ):
            (first,), (later,) = (milliseconds(runs, partial(get, address)) for runs in (1, 9))
            print(f"{address}: {first:.0f} ms at first, then {later:.0f} ms")
        thumbnails = [partial(get, f"/bank/problems/{slug}/thumbnail") for slug in slugs]
        for visit in ("at first", "later"):
            times = sorted(milliseconds(1, *thumbnails))
            print(f"a thumbnail {visit}: median {times[len(times) // 2]:.0f} ms, worst {times[-1]:.0f} ms")


if __name__ == "__main__":
    main()
