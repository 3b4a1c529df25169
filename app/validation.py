"""Loading data through a marshmallow schema, with errors that name the key in both languages."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from marshmallow import Schema, ValidationError

from app.errors import InputError
from app.language import Text, join

MOST_FAULTS_LISTED = 5

_UNRECOGNISED = Text("is not valid", "no es válido")
# marshmallow's own sentences, which exist only in English.
_STOCK_MESSAGES = {
    r"Missing data for required field\.|Field may not be null\.": Text("is required", "es obligatorio"),
    r"Unknown field\.": Text("is not a known key", "no es una clave conocida"),
    r"Not a valid number\.": Text("must be a number", "debe ser un número"),
    r"Special numeric values.*|Number too large\.": Text(
        "must be a finite number", "debe ser un número finito"
    ),
    r"Not a valid integer\.": Text("must be a whole number", "debe ser un número entero"),
    r"Not a valid (utf-8 )?string\.": Text("must be text", "debe ser texto"),
    r"Not a valid boolean\.": Text("must be true or false", "debe ser true o false"),
    r"Not a valid (list|tuple)\.": Text("must be a list", "debe ser una lista"),
    r"Not a valid (aware )?datetime\.": Text(
        "must be a date and time with its offset, such as 2027-03-01T17:00:00Z",
        "debe ser una fecha y hora con su huso, como 2027-03-01T17:00:00Z",
    ),
    r"Not a valid email address\.": Text("must be an email address", "debe ser una dirección de correo"),
    r"Not a valid mapping type\.|Invalid (input )?type\.": Text(
        "must be a set of keys and values", "debe ser un conjunto de claves y valores"
    ),
    r"Must be one of: (?P<a>.*)\.": Text("must be one of: {a}", "debe ser uno de estos: {a}"),
    r"Must be equal to (?P<a>.*)\.": Text("must be {a}", "debe ser {a}"),
    r"Must be greater than or equal to (?P<a>\S+) and less than or equal to (?P<b>\S+)\.": Text(
        "must be from {a} to {b}", "debe estar entre {a} y {b}"
    ),
    r"Must be greater than (?P<a>\S+) and less than or equal to (?P<b>\S+)\.": Text(
        "must be above {a} and at most {b}", "debe ser mayor que {a} y como máximo {b}"
    ),
    r"Must be greater than or equal to (?P<a>\S+)\.": Text("must be at least {a}", "debe ser al menos {a}"),
    r"Must be greater than (?P<a>\S+)\.": Text("must be above {a}", "debe ser mayor que {a}"),
    r"Must be less than or equal to (?P<a>\S+)\.": Text("must be at most {a}", "debe ser como máximo {a}"),
    r"Length must be between (?P<a>\d+) and (?P<b>\d+)\.": Text(
        "must have a length from {a} to {b}", "debe tener una longitud de entre {a} y {b}"
    ),
    r"Length must be (?P<a>\d+)\.": Text("must have a length of {a}", "debe tener una longitud de {a}"),
    r"Shorter than minimum length (?P<a>\d+)\.": Text(
        "must have a length of at least {a}", "debe tener una longitud de al menos {a}"
    ),
    r"Longer than maximum length (?P<a>\d+)\.": Text(
        "must have a length of at most {a}", "debe tener una longitud de {a} como máximo"
    ),
}


def refusal(message: Text, key: str = "_schema") -> ValidationError:
    """What our own validators raise, so that the reason keeps both languages."""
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
