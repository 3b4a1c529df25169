"""`linkwork restore`: a backup, into either engine."""

from pathlib import Path

import click

from app.cli.serving import data_option, plain_errors
from app.cli.terminal import say
from app.language import phrase
from app.web.backups import back_up, has_accounts, restore
from app.web.database import database_url, opened
from app.web.models import now
from config import Settings

_HELP = phrase("Fill the database from the backup FILE. Stop the service first.")
_REPLACE = phrase("Replace a database that has accounts, after saving it in the data folder.")
_KEPT = phrase("The database as it was is in {path}.")
_DONE = phrase("The backup is restored.")


@click.command(help=say(_HELP))
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@data_option
@click.option("--replace", is_flag=True, help=say(_REPLACE))
def command(file: Path, data: Path | None, replace: bool) -> None:
    with plain_errors():
        settings = Settings.from_environment(data=data)
        settings.make_data_folder()
        url = database_url(settings)
        with opened(url) as engine, engine.connect() as connection:
            in_use = has_accounts(connection)
        if replace and in_use:
            kept = settings.data / f"before-restore-{now():%Y%m%dT%H%M%SZ}.sqlite"
            back_up(url, kept)
            click.echo(say(_KEPT.format(path=kept)))
        restore(file, url, replace)
    click.echo(say(_DONE))
