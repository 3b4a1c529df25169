"""What the commands that use the database share."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import click
from sqlalchemy.exc import ArgumentError, DatabaseError

from app.cli.batch import fail
from app.cli.terminal import say
from app.errors import InputError
from app.language import phrase

_FOLDER = phrase("Cannot use {path}: {reason}.")
_DATABASE = phrase("Cannot use the database: {reason}.")

port_option = click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8000,
    show_default=True,
    help=say(phrase("0 picks a free port.")),
)
data_option = click.option(
    "--data",
    type=click.Path(file_okay=False, path_type=Path),
    help=say(phrase("The folder for the SQLite database.")),
)


@contextmanager
def plain_errors() -> Iterator[None]:
    """An error inside gives a sentence and exit status 1, in place of a traceback."""
    try:
        yield
    except InputError as error:
        fail(error, as_json=False)
    except OSError as error:
        fail(InputError(_FOLDER.format(path=error.filename, reason=error.strerror)), as_json=False)
    except (ArgumentError, DatabaseError, sqlite3.Error) as error:
        fail(InputError(_DATABASE.format(reason=getattr(error, "orig", error))), as_json=False)


def set_up_apart(work: Callable[[], object]) -> None:
    """Runs the work with plain errors. The name is released, though no command uses it any longer."""
    with plain_errors():
        work()
