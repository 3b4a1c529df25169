"""Deadline night, through the pages: python -m benchmarks.rush [--students N] [--seconds S] [ENGINE…].

Students arrive at an even pace from one address, whether or not the server keeps up. Each signs in, opens
the exercise for the first time, and submits three times, reading the verdicts each time.
"""

import statistics
import sys
import tempfile
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from sqlalchemy import func, select

from app.homework.models import Submission
from app.web.database import db
from benchmarks.load.client import Client, Reply
from benchmarks.load.course import ENGINES, Classroom, peak_worker_megabytes
from benchmarks.options import add_engines, engines_in, parser_for
from tests.engines import variables_of
from tests.running import running

SUBMISSIONS = 3
PAUSE_SECONDS = 2
LAST_STUDENT_SECONDS = 15
P95_LIMIT_MS = 300
MEMORY_LIMIT_MB = 250


class Rush:
    def __init__(self, classroom: Classroom, address: str) -> None:
        self.classroom = classroom
        self.address = address
        self.seconds: dict[str, list[float]] = defaultdict(list)

    def student(self, account: dict[str, str]) -> None:
        client = Client(self.address)
        form = self.timed("other pages", client.get("/sign-in"), 200).hidden_fields
        credentials = {"login": account["login"], "password": account["password"]}
        reply = self.timed("sign in", client.post_form("/sign-in", form | credentials), 302)
        while reply.location:
            reply = self.timed("other pages", client.get(reply.location), 200, 302)
        path = self.timed("issue a variant", client.get(f"/items/{self.classroom.item_id}"), 302).location
        page = self.timed("exercise page", client.get(path), 200)
        for answers in self.classroom.answers(int(path.rpartition("/")[2]), SUBMISSIONS):
            time.sleep(PAUSE_SECONDS)
            self.timed("submit", client.post_form(path, page.hidden_fields | answers), 302)
            page = self.timed("exercise page", client.get(path), 200)

    def timed(self, kind: str, reply: Reply, *expected: int) -> Reply:
        self.seconds[kind].append(reply.seconds)
        if reply.status not in expected:
            raise ValueError(f"{kind}: status {reply.status}")
        return reply


def p95_ms(seconds: list[float]) -> float:
    return 1000 * statistics.quantiles(seconds, n=20)[-1]


def measure(engine_name: str, students: int, seconds: float, problem: str) -> bool:
    with tempfile.TemporaryDirectory() as folder, ENGINES[engine_name]() as engine:
        settings = engine.settings(Path(folder))
        classroom = Classroom.enrolled(settings, students, problem)
        with running("serve", folder, variables=variables_of(settings)) as server:
            rush, visits, began = Rush(classroom, server.address), [], time.perf_counter()
            with ThreadPoolExecutor(students) as pool:
                for number, account in enumerate(classroom.sign_ins):
                    arrival = began + number * (seconds - LAST_STUDENT_SECONDS) / students
                    time.sleep(max(0, arrival - time.perf_counter()))
                    visits.append(pool.submit(rush.student, account))
            took, megabytes = time.perf_counter() - began, peak_worker_megabytes(server)
        with classroom.app.app_context():
            stored = db.session.scalar(select(func.count(Submission.id)))
    errors = [error for visit in visits if (error := visit.exception())]
    print(f"{engine.name}: {students} students in {took:.0f} s, {stored} submissions, {len(errors)} errors.")
    every = [each for times in rush.seconds.values() for each in times]
    for kind, times in (*rush.seconds.items(), ("every request", every)):
        median = 1000 * statistics.median(times)
        print(f"  {kind:<16}{len(times):>7}  median {median:5.0f} ms  p95 {p95_ms(times):5.0f} ms")
    print(f"  Largest worker: {megabytes:.0f} MB.", *errors[:3])
    is_whole = not errors and stored == SUBMISSIONS * students and took <= seconds
    return is_whole and p95_ms(every) < P95_LIMIT_MS and megabytes < MEMORY_LIMIT_MB


if __name__ == "__main__":
    parser = add_engines(parser_for(__doc__, "the same pace of arrivals for 40 seconds"))
    parser.add_argument("--students", type=int, default=1000)
    parser.add_argument("--seconds", type=float, default=300)
    parser.add_argument("--problem", default="four-bar-analysis", help="one that asks for open.theta3")
    arguments = parser.parse_args()
    seconds = 40 if arguments.quick else arguments.seconds
    share = (seconds - LAST_STUDENT_SECONDS) / (arguments.seconds - LAST_STUDENT_SECONDS)
    students = round(arguments.students * share)
    results = [measure(name, students, seconds, arguments.problem) for name in engines_in(arguments)]
    sys.exit(not all(results))
