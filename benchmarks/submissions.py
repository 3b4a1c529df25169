"""Graded, stored submissions a second, beside a bare route: python -m benchmarks.submissions [ENGINE…].

Three servers run, and take the load in turns: the bare route, Linkwork, and Linkwork with ten times the
stored submissions. Linkwork takes them through the API, and through the form with the page that follows it.
Each rate is the median over the rounds, and each ratio is the quotient of two printed rates.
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
from queue import SimpleQueue

from benchmarks.load.bare_route import ROWS
from benchmarks.load.client import Client
from benchmarks.load.course import ENGINES, Classroom, made_new
from benchmarks.options import add_engines, engines_in, parser_for
from config import Settings
from tests.engines import variables_of
from tests.running import ROOT, running

CLIENTS = 8
ROUNDS = 7
REQUESTS_A_ROUND = 600
STORED = 20_000
REAL_ATTEMPTS = 5
SIGNED_IN = 40
TARGET = 0.7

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
def linkwork(settings: Settings, stored: int) -> Iterator[tuple[Send, Send]]:
    """Through the API, and through the form."""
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

        forms: SimpleQueue[tuple[int, Client, dict[str, str]]] = SimpleQueue()
        for student, account in enumerate(classroom.sign_ins[:SIGNED_IN]):
            browser = Client(server.address)
            credentials = {"login": account["login"], "password": account["password"]}
            browser.post_form("/sign-in", browser.get("/sign-in").hidden_fields | credentials)
            forms.put((student, browser, {}))

        def send_form(number: int) -> int:
            student, browser, hidden = forms.get()
            path = f"/exercises/{exercise_ids[student]}"
            answers = made_new(sheets[student][number % REAL_ATTEMPTS], number + 1)
            # A form that is older than an attempt through the API is sent back, so it is opened again.
            status = browser.post_form(path, hidden | answers).status if hidden else None
            if status != 302:
                status = browser.post_form(path, browser.get(path).hidden_fields | answers).status
            forms.put((student, browser, browser.get(path).hidden_fields))
            return 201 if status == 302 else status

        yield send, send_form


def rate(send: Send, numbers: Iterator[int], requests: int) -> float:
    with ThreadPoolExecutor(CLIENTS) as pool:
        began = time.perf_counter()
        statuses = set(pool.map(send, itertools.islice(numbers, requests)))
        seconds = time.perf_counter() - began
    if statuses != {201}:
        sys.exit(f"Not every request stored a row: {statuses}")
    return requests / seconds


def measure(engine_name: str, quick: bool) -> bool:
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        engine = stack.enter_context(ENGINES[engine_name]())
        senders = [
            stack.enter_context(bare_route(engine.settings(folder / "bare"))),
            *stack.enter_context(linkwork(engine.settings(folder / "small"), STORED)),
        ]
        if not quick:
            senders.append(stack.enter_context(linkwork(engine.settings(folder / "large"), 10 * STORED))[0])
        numbers = itertools.count(ROWS * REAL_ATTEMPTS)  # Past the stored attempts, so that none is a repeat.
        _warm_up, *rounds = [
            [rate(send, numbers, 150 if quick else REQUESTS_A_ROUND) for send in senders]
            for _ in range(2 if quick else ROUNDS + 1)
        ]
    bare, api, form, *larger = (round(statistics.median(rates)) for rates in zip(*rounds, strict=True))
    print(f"{engine.name}: bare route {bare}/s; API {api}/s, {api / bare:.2f} of it (target {TARGET}).")
    print(f"  The form and the page that follows it: {form}/s, {form / bare:.2f} of it.")
    for large in larger:
        print(f"  With {10 * STORED:,} stored: {large}/s, {api / large - 1:+.0%} time (limit +20%).")
    return api / bare >= TARGET and all(api / large <= 1.2 for large in larger)


if __name__ == "__main__":
    arguments = add_engines(parser_for(__doc__, "one short round, without the larger history")).parse_args()
    results = [measure(name, arguments.quick) for name in engines_in(arguments)]
    sys.exit(not all(results))
