"""Loading data through a marshmallow schema, with errors that name the key in both languages."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from marshmallow import Schema, ValidationError

from app.errors import InputError
from app.language import Text, join, phrase

MOST_FAULTS_LISTED = 5

_UNRECOGNISED = phrase("is not valid")
# marshmallow's own sentences, which exist only in English.
_STOCK_MESSAGES = {
    r"Missing data for required field\.|Field may not be null\.": phrase("is required"),
    r"Unknown field\.": phrase("is not a known key"),
    r"Not a valid number\.": phrase("must be a number"),
    r"Special numeric values.*|Number too large\.": phrase("must be a finite number"),
    r"Not a valid integer\.": phrase("must be a whole number"),
    r"Not a valid (utf-8 )?string\.": phrase("must be text"),
    r"Not a valid boolean\.": phrase("must be true or false"),
    r"Not a valid (list|tuple)\.": phrase("must be a list"),
    r"Not a valid (aware )?datetime\.": phrase(
        "must be a date and time with its offset, such as 2027-03-01T17:00:00Z"
    ),
    r"Not a valid email address\.": phrase("must be an email address"),
    r"Not a valid mapping type\.|Invalid (input )?type\.": phrase("must be a set of keys and values"),
    r"Must be one of: (?P<a>.*)\.": phrase("must be one of: {a}"),
    r"Must be equal to (?P<a>.*)\.": phrase("must be {a}"),
    r"Must be greater than or equal to (?P<a>\S+) and less than or equal to (?P<b>\S+)\.": phrase(
        "must be from {a} to {b}"
    ),
    r"Must be greater than (?P<a>\S+) and less than or equal to (?P<b>\S+)\.": phrase(
        "must be above {a} and at most {b}"
    ),
    r"Must be greater than or equal to (?P<a>\S+)\.": phrase("must be at least {a}"),
    r"Must be greater than (?P<a>\S+)\.": phrase("must be above {a}"),
    r"Must be less than or equal to (?P<a>\S+)\.": phrase("must be at most {a}"),
    r"Length must be between (?P<a>\d+) and (?P<b>\d+)\.": phrase("must have a length from {a} to {b}"),
    r"Length must be (?P<a>\d+)\.": phrase("must have a length of {a}"),
    r"Shorter than minimum length (?P<a>\d+)\.": phrase("must have a length of at least {a}"),
    r"Longer than maximum length (?P<a>\d+)\.": phrase("must have a length of at most {a}"),
}


def refusal(message: Text, key: str = "_schema") -> ValidationError:
    """Our own validators raise this, so that the reason keeps both languages."""
    return ValidationError([message], field_name=key)


def load(schema: Schema, data: Any) -> Any:
    try:
        return schema.load(data)
    except ValidationError as error:
        raise InputError(describe(error.messages)) from error


def describe(messages: object) -> Text:
    """One line for all of a ValidationError's messages."""
    listed = islice(faults(messages), MOST_FAULTS_LISTED)
    return join("; ", [join(": ", [Text.same(key), reason]) if key else reason for key, reason in listed])


def faults(messages: object, path: tuple[str, ...] = ()) -> Iterator[tuple[str, Text]]:
    """Each reason in a ValidationError's messages, with the dotted key that it is about."""
    if isinstance(messages, dict):
        for key, inner in messages.items():
            yield from faults(inner, path if key in ("_schema", "value") else (*path, str(key)))
    elif isinstance(messages, list):
        for inner in messages:
            yield from faults(inner, path)
    else:
        yield ".".join(path), messages if isinstance(messages, Text) else _translated(str(messages))


def _translated(message: str) -> Text:
    for pattern, text in _STOCK_MESSAGES.items():
        if match := re.fullmatch(pattern, message):
            return text.format(**match.groupdict())
    return _UNRECOGNISED
