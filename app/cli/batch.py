"""Commands that answer a file of JSON inputs, one answer each."""

import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NoReturn

import click

from app.cli.terminal import say, terminal_language
from app.decoding import decode
from app.errors import InputError
from app.language import phrase

MOST_MEGABYTES = 64

_UNREADABLE = phrase("Cannot read {path}: {reason}.")
_TOO_LARGE = phrase("{path} is larger than {limit} MB.")
_EMPTY = phrase("The input is empty.")
_NOT_JSON = phrase("Line {line}, column {column} is not valid JSON.")
_TOO_COMPLEX = phrase("The JSON on line {line} is nested too deeply or holds too long a number.")
_NOT_OBJECT = phrase("Each input must be a JSON object.")
_REPEATED_KEY = phrase("The key {key} appears twice.")

json_option = click.option(
    "--json",
    "as_json",
    is_flag=True,
    help=say(phrase("Print one line of JSON per result.")),
)


def answer_each(
    path: str,
    answer: Callable[[dict[str, Any]], dict[str, Any]],
    for_people: Callable[[dict[str, Any]], str],
    as_json: bool,
) -> None:
    """A bad input prints its error and the others still run; the exit status is then 1."""
    with ending_on_bad_input(as_json):
        text = decode(read_file(path))
        if not text.strip():
            raise InputError(_EMPTY)
    failed = False
    for entry in _entries(text):
        try:
            if isinstance(entry, InputError):
                raise entry
            result = answer(entry)
        except InputError as error:
            failed = True
            _print_error(error, as_json)
        else:
            print_result(result, for_people, as_json)
    if failed:
        sys.exit(1)


def read_file(path: str) -> bytes:
    """The bytes of a file, or of standard input for `-`."""
    limit = MOST_MEGABYTES * 2**20
    try:
        if path == "-":
            content = sys.stdin.buffer.read(limit + 1)
        else:
            with Path(path).open("rb") as file:
                content = file.read(limit + 1)
    except OSError as error:
        raise InputError(_UNREADABLE.format(path=path, reason=error.strerror)) from error
    if len(content) > limit:
        raise InputError(_TOO_LARGE.format(path=path, limit=MOST_MEGABYTES))
    return content


def print_result(result: dict[str, Any], for_people: Callable[[dict[str, Any]], str], as_json: bool) -> None:
    click.echo(json.dumps(result, allow_nan=False) if as_json else for_people(result))


@contextmanager
def ending_on_bad_input(as_json: bool) -> Iterator[None]:
    """An InputError inside is printed, and ends the command with status 1."""
    try:
        yield
    except InputError as error:
        fail(error, as_json)


def fail(error: InputError, as_json: bool) -> NoReturn:
    _print_error(error, as_json)
    sys.exit(1)


def _print_error(error: InputError, as_json: bool) -> None:
    if as_json:
        click.echo(json.dumps(error.as_json(terminal_language())))
    else:
        click.echo(f"{error.code}: {say(error.message)}", err=True)


def _entries(text: str) -> Iterator[dict[str, Any] | InputError]:
    """The text is JSON Lines if any line is a whole object from its first column, or else one document."""
    whole = _parsed(text, first_line=1)
    lines = text.split("\n")
    if isinstance(whole, dict) or not any(_is_one_line_object(line) for line in lines):
        yield whole
        return
    for number, line in enumerate(lines, start=1):
        if line.strip():
            yield _parsed(line, number)


def _is_one_line_object(line: str) -> bool:
    return line.startswith("{") and line.rstrip().endswith("}")


def _parsed(text: str, first_line: int) -> dict[str, Any] | InputError:
    try:
        entry = json.loads(text, object_pairs_hook=_without_repeats)
    except InputError as error:
        return error
    except json.JSONDecodeError as error:
        return InputError(_NOT_JSON.format(line=first_line + error.lineno - 1, column=error.colno))
    except (RecursionError, ValueError):
        return InputError(_TOO_COMPLEX.format(line=first_line))
    return entry if isinstance(entry, dict) else InputError(_NOT_OBJECT)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    entry: dict[str, Any] = {}
    for key, value in pairs:
        if key in entry:
            raise InputError(_REPEATED_KEY.format(key=key))
        entry[key] = value
    return entry
