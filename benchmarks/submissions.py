"""Graded, stored submissions a second, beside a bare route: python -m benchmarks.submissions [ENGINE…].

Three servers run, and take the load in turns: the bare route, Linkwork, and Linkwork with ten times the
stored submissions. Each ratio is the median over the rounds.
"""

import itertools
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path

from benchmarks.load.bare_route import ROWS
from benchmarks.load.client import Client
from benchmarks.load.course import ENGINES, Classroom, made_new
from config import Settings
from tests.engines import variables_of
from tests.running import ROOT, running

CLIENTS = 8
ROUNDS = 7
REQUESTS_A_ROUND = 600
STORED = 20_000
REAL_ATTEMPTS = 5

Send = Callable[[int], int]  # From a request's number to its status.


@contextmanager
def bare_route(settings: Settings) -> Iterator[Send]:
    variables = os.environ | variables_of(settings) | {"LINKWORK_DATA": str(settings.data)}
    command = [sys.executable, "-m", "benchmarks.load.bare_route"]
    with subprocess.Popen(command, cwd=ROOT, env=variables, stdout=subprocess.PIPE, text=True) as process:
        try:
            client = Client(process.stdout.readline().strip())
            yield (
                lambda n: client.post_json(f"/questions/{n % ROWS + 1}", {"n": n}, f"token{n % ROWS}").status
            )
        finally:
            process.terminate()


@contextmanager
def linkwork(settings: Settings, stored: int) -> Iterator[Send]:
    classroom = Classroom.enrolled(settings, ROWS)
    exercise_ids = classroom.work(REAL_ATTEMPTS)
    classroom.multiply_history(stored // (ROWS * REAL_ATTEMPTS))
    sheets = [classroom.answers(exercise_id, REAL_ATTEMPTS) for exercise_id in exercise_ids]
    with running("serve", settings.data, variables=variables_of(settings)) as server:
        client = Client(server.address)

        def send(number: int) -> int:
            attempt, student = divmod(number, ROWS)
            body = {"answers": made_new(sheets[student][attempt % REAL_ATTEMPTS], attempt + 1)}
            path = f"/api/v1/exercises/{exercise_ids[student]}/submissions"
            return client.post_json(path, body, classroom.sign_ins[student]["token"]).status

        yield send


def rate(send: Send, numbers: Iterator[int]) -> float:
    with ThreadPoolExecutor(CLIENTS) as pool:
        began = time.perf_counter()
        statuses = set(pool.map(send, itertools.islice(numbers, REQUESTS_A_ROUND)))
        seconds = time.perf_counter() - began
    if statuses != {201}:
        sys.exit(f"Not every request stored a row: {statuses}")
    return REQUESTS_A_ROUND / seconds


def measure(engine_name: str) -> bool:
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        engine = stack.enter_context(ENGINES[engine_name]())
        senders = [
            stack.enter_context(bare_route(engine.settings(folder / "bare"))),
            stack.enter_context(linkwork(engine.settings(folder / "small"), STORED)),
            stack.enter_context(linkwork(engine.settings(folder / "large"), 10 * STORED)),
        ]
        numbers = itertools.count()
        _warm_up, *rounds = [[rate(send, numbers) for send in senders] for _ in range(ROUNDS + 1)]
    bare, small, large = (statistics.median(rates) for rates in zip(*rounds, strict=True))
    share = statistics.median(each[1] / each[0] for each in rounds)
    slowing = statistics.median(each[1] / each[2] for each in rounds) - 1
    print(f"{engine.name}: bare route {bare:.0f}/s; Linkwork {small:.0f}/s, {share:.2f} of it (target 0.50).")
    print(f"  With {10 * STORED:,} stored, not {STORED:,}: {large:.0f}/s, {slowing:+.0%} time (limit +20%).")
    return share >= 0.5 and slowing <= 0.2


if __name__ == "__main__":
    results = [measure(name) for name in sys.argv[1:] or ENGINES]
    sys.exit(not all(results))
