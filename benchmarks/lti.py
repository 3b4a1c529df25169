"""How long 1,000 queued scores take to reach a platform on loopback: python -m benchmarks.lti [ENGINE…].

A real server with its default two workers sends them. The platform checks each one's access token.
"""

import tempfile
import time
from pathlib import Path

from benchmarks.load.course import ENGINES, peak_worker_megabytes
from benchmarks.options import add_engines, engines_in, parser_for
from tests.lti.classroom import Classroom, wait_until
from tests.lti.platform import Platform

SCORES = 1000
PATIENCE_SECONDS = 300


def measure(name: str, scores: int) -> None:
    with ENGINES[name]() as engine, tempfile.TemporaryDirectory() as folder, Platform.running() as platform:
        classroom = Classroom.linked(engine.settings(Path(folder)), platform, scores)
        with classroom.service.served() as server:
            time.sleep(2)
            idle = peak_worker_megabytes(server)
            classroom.give_everyone(7)
            began = time.perf_counter()
            wait_until(lambda: len(platform.received) >= scores, PATIENCE_SECONDS)
            seconds = time.perf_counter() - began
            sending = peak_worker_megabytes(server)
        students = {score["userId"] for _, score in platform.received if score["scoreGiven"] == 7}
        print(
            f"{engine.name}: {len(platform.received)} scores for {len(students)} students in {seconds:.1f} s "
            f"(the target is 60 s). Largest worker: {idle:.0f} MB before, {sending:.0f} MB after."
        )


if __name__ == "__main__":
    arguments = add_engines(parser_for(__doc__, "100 scores")).parse_args()
    for each in engines_in(arguments):
        measure(each, 100 if arguments.quick else SCORES)
