"""`linkwork demo`: a filled course on this machine alone."""

from pathlib import Path

import click

from app import create_app
from app.cli.serving import data_option, plain_errors, port_option
from app.cli.terminal import say
from app.demo import prepare_demo
from app.language import phrase
from app.web.server import address_of, listen, serve
from config import Settings

_SERVING = phrase(
    "The Linkwork demo is at {address}\nIts students and their work are simulated. Sign in as:\n"
)
_MORE = phrase("\nAll the sign-ins and their API tokens are in {path}. Stop with Ctrl+C.")
_HEADINGS = {"login": phrase("Login"), "password": phrase("Password")}


@click.command(help=say(phrase("Serve a filled demo course.")))
@port_option
@data_option
@click.option(
    "--students",
    type=click.IntRange(1, 20_000),
    default=24,
    show_default=True,
    help=say(phrase("The size of the class, on the first run.")),
)
def command(port: int, data: Path | None, students: int) -> None:
    with plain_errors():
        # Settings meant for the real service must not lead the demo into its database.
        settings = Settings(data=data or Path("demo-data"), workers=Settings.from_environment().workers)
        accounts_file = settings.data / "demo-accounts.json"
        listener = listen("127.0.0.1", port)
        app = create_app(settings)
        with app.app_context():
            sign_ins = prepare_demo(accounts_file, students)
    click.echo(say(_SERVING.format(address=address_of(listener))))
    one_of_each_role = {sign_in["role"]: sign_in for sign_in in reversed(sign_ins)}
    for row in [{key: say(text) for key, text in _HEADINGS.items()}, *reversed(one_of_each_role.values())]:
        click.echo(f"  {row['login']:<12}{row['password']}")
    click.echo(say(_MORE.format(path=accounts_file)))
    serve(app, listener, settings.workers)
