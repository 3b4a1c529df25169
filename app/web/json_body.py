"""Reading a request's JSON, within limits that are checked before any schema walks through it."""

import json
from typing import Any

from app.errors import InputError
from app.language import phrase

DEEPEST_NESTING = 20
MOST_VALUES = 20_000

_NOT_JSON = phrase("The body is not valid JSON.")
_TOO_DEEP = phrase("The JSON is nested more than {limit} levels deep.").format(limit=DEEPEST_NESTING)
_TOO_MANY = phrase("The JSON holds more than {limit} values.").format(limit=MOST_VALUES)


def read_json_body(body: str | bytes) -> Any:
    try:
        value = json.loads(body)
    except ValueError as error:
        raise InputError(_NOT_JSON) from error
    except RecursionError as error:
        raise InputError(_TOO_DEEP, "too-deep") from error
    _check_limits(value)
    return value


def _check_limits(value: object) -> None:
    level, count = [value], 0
    for _ in range(DEEPEST_NESTING + 1):
        containers = [each for each in level if isinstance(each, dict | list)]
        if not containers:
            return
        count += sum(map(len, containers))
        if count > MOST_VALUES:
            raise InputError(_TOO_MANY, "too-many-values")
        level = [
            inner for each in containers for inner in (each.values() if isinstance(each, dict) else each)
        ]
    raise InputError(_TOO_DEEP, "too-deep")
