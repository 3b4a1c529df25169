"""The child process of one synthesis: a task on standard input, and lines of JSON on standard output."""

import json
import os
import sys

# About a tenth of a contested core. At 19, a busy server would starve even a short run past its time limit.
NICENESS = 10


def main() -> None:
    if hasattr(os, "nice"):
        os.nice(NICENESS)
    # Loading numpy is much of a short run, so it waits for the lower priority too.
    from app.errors import InputError
    from app.solver import synthesize

    def send(line: object) -> None:
        print(json.dumps(line), flush=True)  # This fails, and so ends the run, if the server has gone.

    try:
        send(synthesize(json.load(sys.stdin), lambda share: send({"progress": round(share, 3)})))
    except InputError as error:
        send({"error": {"code": error.code, "message": error.message.stored()}})


if __name__ == "__main__":
    main()
