"""Deadline night, through the pages: python -m benchmarks.rush [--students N] [--seconds S] [ENGINE…].

Students arrive at an even pace from one address, whether or not the server keeps up. Each signs in, opens
the exercise for the first time, and submits three times, reading the verdicts each time. One who is told
503 waits as long as it says, and sends the same again. Afterwards, every set of answers that the server
acknowledged is looked for in the database.
"""

import statistics
import sys
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from sqlalchemy import select

from app.homework.models import Submission
from app.web.database import db
from benchmarks.load.client import Client, Reply
from benchmarks.load.course import ENGINES, Classroom, peak_worker_megabytes, worker_cpu_seconds
from benchmarks.options import add_engines, engines_in, parser_for
from tests.engines import variables_of
from tests.running import running

SUBMISSIONS = 3
PAUSE_SECONDS = 2
LAST_STUDENT_SECONDS = 15
MOST_TRIES = 4
P95_LIMIT_MS = 300
MEMORY_LIMIT_MB = 250

# An exercise's id, and the text of each of its boxes.
Sent = tuple[int, frozenset[tuple[str, str]]]


class Rush:
    def __init__(self, classroom: Classroom, address: str) -> None:
        self.classroom = classroom
        self.address = address
        self.replies: dict[str, list[tuple[int, float]]] = defaultdict(list)
        self.acknowledged: list[Sent] = []

    def run(self, seconds: float) -> list[BaseException]:
        """Returns the errors, each of which ended a student's visit."""
        accounts, visits, began = self.classroom.sign_ins, [], time.perf_counter()
        with ThreadPoolExecutor(len(accounts)) as pool:
            for number, account in enumerate(accounts):
                arrival = began + number * (seconds - LAST_STUDENT_SECONDS) / len(accounts)
                time.sleep(max(0, arrival - time.perf_counter()))
                visits.append(pool.submit(self.student, account))
        return [error for visit in visits if (error := visit.exception())]

    def student(self, account: dict[str, str]) -> None:
        client = Client(self.address)
        form = self.timed("other pages", {200}, client.get, "/sign-in").hidden_fields
        credentials = {"login": account["login"], "password": account["password"]}
        reply = self.timed("sign in", {302}, client.post_form, "/sign-in", form | credentials)
        while reply.location:
            reply = self.timed("other pages", {200, 302}, client.get, reply.location)
        path = self.timed("issue a variant", {302}, client.get, f"/items/{self.classroom.item_id}").location
        page = self.timed("exercise page", {200}, client.get, path)
        exercise_id = int(path.rpartition("/")[2])
        for answers in self.classroom.answers(exercise_id, SUBMISSIONS):
            time.sleep(PAUSE_SECONDS)
            self.timed("submit", {302}, client.post_form, path, page.hidden_fields | answers)
            self.acknowledged.append((exercise_id, frozenset(answers.items())))
            page = self.timed("exercise page", {200}, client.get, path)

    def timed(self, kind: str, expected: set[int], send: Callable[..., Reply], *request: object) -> Reply:
        for _ in range(MOST_TRIES):
            reply = send(*request)
            self.replies[kind].append((reply.status, reply.seconds))
            if reply.status != 503:
                break
            time.sleep(int(reply.headers["Retry-After"]))
        if reply.status not in expected:
            raise ValueError(f"{kind}: status {reply.status}")
        return reply


def graded_submissions(classroom: Classroom) -> Counter[Sent]:
    with classroom.app.app_context():
        rows = db.session.execute(select(Submission.exercise_id, Submission.answers).join(Submission.grade))
        return Counter((exercise_id, frozenset(answers.items())) for exercise_id, answers in rows)


def print_times(kind: str, replies: list[tuple[int, float]]) -> float:
    """Returns the 95th percentile, in milliseconds."""
    times = [1000 * seconds for _, seconds in replies]
    p95 = statistics.quantiles(times, n=20)[-1]
    print(f"  {kind:<16}{len(times):>7}  median {statistics.median(times):5.0f} ms  p95 {p95:5.0f} ms")
    return p95


def measure(engine_name: str, students: int, seconds: float, problem: str) -> bool:
    with tempfile.TemporaryDirectory() as folder, ENGINES[engine_name]() as engine:
        settings = engine.settings(Path(folder))
        classroom = Classroom.enrolled(settings, students, problem)
        with running("serve", folder, variables=variables_of(settings)) as server:
            rush, began, cpu_before = (
                Rush(classroom, server.address),
                time.perf_counter(),
                time.process_time(),
            )
            errors = rush.run(seconds)
            took, own_cpu = time.perf_counter() - began, time.process_time() - cpu_before
            megabytes, workers_cpu = peak_worker_megabytes(server), worker_cpu_seconds(server)
        stored = graded_submissions(classroom)
    every = [reply for replies in rush.replies.values() for reply in replies]
    unavailable = sum(status == 503 for status, _ in every)
    lost, doubled = (Counter(rush.acknowledged) - stored).total(), stored.total() - len(stored)
    print(
        f"{engine.name}: {students} students in {took:.0f} s, {len(errors)} errors, {unavailable} told 503."
    )
    print(f"  {len(rush.acknowledged)} submissions acknowledged: {lost} lost, {doubled} stored twice.")
    for kind, replies in rush.replies.items():
        print_times(kind, replies)
    p95 = print_times("every request", every)
    workers_ms, own_ms = 1000 * workers_cpu / students, 1000 * own_cpu / students
    print(f"  CPU for each student: {workers_ms:.0f} ms in the workers, {own_ms:.0f} ms in this script.")
    print(f"  Largest worker: {megabytes:.0f} MB.", *errors[:3])
    is_whole = not (errors or unavailable or lost or doubled) and took <= seconds
    return is_whole and p95 < P95_LIMIT_MS and megabytes < MEMORY_LIMIT_MB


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
