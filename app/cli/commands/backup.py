"""`linkwork backup`: the whole service in one file."""

from pathlib import Path

import click

from app.cli.serving import data_option, plain_errors
from app.cli.terminal import say
from app.language import phrase
from app.web.backups import back_up
from app.web.database import database_url
from config import Settings

_HELP = phrase("Save the whole database to FILE. It is safe while the service runs.")
_DONE = phrase("The backup is in {path}.")


@click.command(help=say(_HELP))
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@data_option
def command(file: Path, data: Path | None) -> None:
    with plain_errors():
        back_up(database_url(Settings.from_environment(data=data)), file)
    click.echo(say(_DONE.format(path=file)))
