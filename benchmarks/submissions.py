"""Graded, stored submissions a second, beside a bare route: python -m benchmarks.submissions [ENGINE…].

Three servers run, and take the load in turns: the bare route, Linkwork, and Linkwork with ten times the
stored submissions. Linkwork takes them through the API, through the form, and through the form with the page
that follows it. Each rate is the median over the rounds, and each ratio is the quotient of two printed rates.
"""

import itertools
import os
import secrets
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path

from benchmarks.load.bare_route import ROWS
from benchmarks.load.client import Client, Reply
from benchmarks.load.course import ENGINES, Classroom, made_new
from benchmarks.options import add_engines, engines_in, parser_for
from config import Settings
from tests.engines import variables_of
from tests.running import ROOT, running

CLIENTS = 8
ROUNDS = 5
TURN_SECONDS = 2
STORED = 20_000
REAL_ATTEMPTS = 5
SIGNED_IN = 40
TARGET = 0.7
MOST_SLOWING = 1.2

# Stores one row, or raises.
Send = Callable[[], None]


class Student:
    """Never sends the same answers twice, since a repeat is not stored."""

    def __init__(self, address: str, account: dict[str, str], exercise_id: int, sheets: list[dict]) -> None:
        self.client, self.account, self.path = Client(address), account, f"/exercises/{exercise_id}"
        self.answers = map(made_new, itertools.cycle(sheets), itertools.count(len(sheets), len(sheets)))
        self.hidden: dict[str, str] = {}

    def sign_in(self) -> None:
        credentials = {"login": self.account["login"], "password": self.account["password"]}
        expect(
            302, self.client.post_form("/sign-in", self.client.get("/sign-in").hidden_fields | credentials)
        )
        self.open_page()

    def open_page(self) -> None:
        self.hidden = expect(200, self.client.get(self.path)).hidden_fields

    def use_api(self) -> None:
        body = {"answers": next(self.answers)}
        expect(201, self.client.post_json(f"/api/v1{self.path}/submissions", body, self.account["token"]))

    def post_form(self) -> None:
        expect(302, self.client.post_form(self.path, self.hidden | next(self.answers)))
        # What the following page would have held, for when it is not opened.
        self.hidden |= {
            "_attempts": str(int(self.hidden["_attempts"]) + 1),
            "_key": secrets.token_urlsafe(16),
        }

    def post_form_and_read(self) -> None:
        self.post_form()
        self.open_page()


def expect(status: int, reply: Reply) -> Reply:
    if reply.status != status:
        raise ValueError(f"A request was answered with {reply.status}, not {status}.")
    return reply


@contextmanager
def bare_route(settings: Settings) -> Iterator[list[Send]]:
    variables = os.environ | variables_of(settings) | {"LINKWORK_DATA": str(settings.data)}
    command = [sys.executable, "-m", "benchmarks.load.bare_route"]
    with subprocess.Popen(command, cwd=ROOT, env=variables, stdout=subprocess.PIPE, text=True) as process:
        try:
            client = Client(process.stdout.readline().strip())

            def send(number: int) -> None:
                expect(201, client.post_json(f"/questions/{number + 1}", {"n": number}, f"token{number}"))

            yield [partial(send, number) for number in range(ROWS)]
        finally:
            process.terminate()


@contextmanager
def linkwork(settings: Settings, stored: int) -> Iterator[list[Student]]:
    classroom = Classroom.enrolled(settings, ROWS)
    sent = classroom.work(REAL_ATTEMPTS)
    classroom.multiply_history(stored // (ROWS * REAL_ATTEMPTS))
    with running("serve", settings.data, variables=variables_of(settings)) as server:
        yield [
            Student(server.address, account, exercise_id, sheets)
            for account, (exercise_id, sheets) in zip(classroom.sign_ins, sent.items(), strict=True)
        ]


def rate(senders: list[Send], seconds: float) -> float:
    """Each client goes round its own share of the senders, so that none has two requests under way."""
    began = time.perf_counter()

    def client(number: int) -> int:
        own, sent = itertools.cycle(senders[number::CLIENTS]), 0
        while time.perf_counter() < began + seconds:
            next(own)()
            sent += 1
        return sent

    with ThreadPoolExecutor(CLIENTS) as pool:
        return sum(pool.map(client, range(CLIENTS))) / (time.perf_counter() - began)


def measure(engine_name: str, quick: bool) -> bool:
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        engine = stack.enter_context(ENGINES[engine_name]())
        bare_senders = stack.enter_context(bare_route(engine.settings(folder / "bare")))
        students = stack.enter_context(linkwork(engine.settings(folder / "small"), STORED))
        for student in students[:SIGNED_IN]:
            student.sign_in()
        turns = {
            "Bare route": bare_senders,
            "API": [each.use_api for each in students[SIGNED_IN:]],
            "Form": [each.post_form for each in students[:SIGNED_IN]],
            "Form, and the page that follows it": [each.post_form_and_read for each in students[:SIGNED_IN]],
        }
        if not quick:
            others = stack.enter_context(linkwork(engine.settings(folder / "large"), 10 * STORED))
            turns[f"API, with {10 * STORED:,} stored"] = [each.use_api for each in others[SIGNED_IN:]]
        _warm_up, *rounds = [
            [rate(senders, TURN_SECONDS) for senders in turns.values()]
            for _ in range(2 if quick else ROUNDS + 1)
        ]
    rates = [round(statistics.median(each)) for each in zip(*rounds, strict=True)]
    bare, api, _form, _with_page, *larger = rates
    print(f"{engine.name}, with {STORED:,} stored. The API's target is {TARGET} of the bare route.")
    for name, each in zip(turns, rates, strict=True):
        print(f"  {name:<36}{each:>5} a second  {each / bare:.2f}")
    for large in larger:
        print(f"  Ten times as many stored take {api / large:.2f} times as long (limit {MOST_SLOWING}).")
    return api / bare >= TARGET and all(api / large <= MOST_SLOWING for large in larger)


if __name__ == "__main__":
    arguments = add_engines(parser_for(__doc__, "one round, without the larger history")).parse_args()
    results = [measure(name, arguments.quick) for name in engines_in(arguments)]
    sys.exit(not all(results))
