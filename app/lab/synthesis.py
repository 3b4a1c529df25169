"""Synthesis in a child process of low priority, so that it holds neither the interpreter nor a core."""

import json
import os
import subprocess
import sys
import tempfile
import threading
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import IO, cast

from app.accounts.models import User
from app.errors import InputError
from app.lab.access import check_open
from app.lab.limits import SYNTHESIS
from app.lab.playback import Json
from app.language import Text, phrase
from app.solver.synthesis.tasks import read_task
from app.web.errors import Denied
from app.web.throttle import Limit, client_address

MOST_SECONDS = 40
RUNS = Limit(
    "synthesis",
    60,
    timedelta(minutes=10),
    phrase("You have run many syntheses in a short time."),
)

_UNFINISHED = phrase(
    "The search did not finish within {seconds} s. Use fewer points, or try when the server is quieter."
)
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class Unfinished(Denied):
    status = 503


def synthesize(user: User | None, task: Json) -> Generator[Json, None, None]:
    """Yields {"progress": share} from 0, and last the solutions. Closing it stops the search.

    Whatever can be refused at once is refused before the first progress.
    """
    check_open(user)
    read_task(task)
    with SYNTHESIS.taken():
        RUNS.spend(user.id if user else client_address())
        yield {"progress": 0}
        answer = yield from _progress(task)
    yield answer


def _progress(task: Json) -> Generator[Json, None, Json]:
    with _worker(task) as output:
        # A child that was killed may leave half a line.
        for line in (json.loads(text) for text in output if text.endswith(b"\n")):
            if "error" in line:
                raise InputError(Text.restored(line["error"]["message"]), line["error"]["code"])
            if "solutions" in line:
                return dict(line)
            yield line
    raise Unfinished(_UNFINISHED.format(seconds=MOST_SECONDS), "time-limit")


@contextmanager
def _worker(task: Json) -> Iterator[IO[bytes]]:
    # It must find this same package, and needs none of the service's secrets.
    variables = {name: value for name, value in os.environ.items() if not name.startswith("LINKWORK_")}
    variables |= _ONE_THREAD | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    with tempfile.TemporaryFile() as request:
        request.write(json.dumps(task).encode())
        request.seek(0)
        child = subprocess.Popen(
            [sys.executable, "-P", "-m", "app.lab.synthesis_worker"],
            stdin=request,
            stdout=subprocess.PIPE,
            env=variables,
            creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
        )
    deadline = threading.Timer(MOST_SECONDS, child.kill)
    deadline.start()
    with child:
        try:
            yield cast(IO[bytes], child.stdout)
        finally:
            deadline.cancel()
            child.kill()
