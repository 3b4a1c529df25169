"""A long run's progress and result, sent as lines of JSON while it runs."""

import json
from collections.abc import Generator, Iterator

from flask import Response

from app.errors import InputError
from app.lab.playback import Json
from app.web.i18n import current_language

JSON_LINES = "application/x-ndjson"


def stream(lines: Generator[Json, None, None]) -> Response:
    """A refusal before the first line has its own status. After that it is the last line."""
    first, language = next(lines), current_language()

    def written() -> Iterator[str]:
        yield json.dumps(first) + "\n"
        try:
            for line in lines:
                yield json.dumps(line) + "\n"
        except InputError as error:
            yield json.dumps(error.as_json(language)) + "\n"

    # Without that header, nginx would hold the lines back until the last.
    response = Response(written(), mimetype=JSON_LINES, headers={"X-Accel-Buffering": "no"})
    response.call_on_close(lines.close)
    return response
