"""`linkwork serve`: the real service."""

from pathlib import Path

import click

from app import create_app
from app.accounts.service import setup_code
from app.cli.serving import data_option, plain_errors, port_option
from app.cli.terminal import say
from app.language import phrase
from app.web.server import address_of, listen, serve
from config import Settings

_SERVING = phrase("Linkwork is serving at {address}")
_SETUP = phrase("Make the first administrator with this link, which works once:\n  {address}/setup/{code}")


@click.command(help=say(phrase("Run the service.")))
@click.option("--host", default="127.0.0.1", show_default=True)
@port_option
@data_option
def command(host: str, port: int, data: Path | None) -> None:
    with plain_errors():
        settings = Settings.from_environment(data=data)
        listener = listen(host, port)
        app = create_app(settings)
    address = address_of(listener)
    click.echo(say(_SERVING.format(address=address)))
    with app.app_context():
        if code := setup_code():
            click.echo(say(_SETUP.format(address=address, code=code)))
    serve(app, listener, settings.workers)
