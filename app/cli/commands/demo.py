"""`linkwork demo`: a filled course on this machine alone."""

from pathlib import Path

import click
from flask import Flask

from app import create_app
from app.cli.serving import data_option, plain_errors, port_option, set_up_apart
from app.cli.terminal import say
from app.demo import prepare_demo
from app.features import load_features
from app.language import Text
from app.web.server import address_of, listen, serve
from config import Settings

_SERVING = Text(
    "The Linkwork demo is at {address}\nIts students and their work are simulated. Sign in as:\n",
    "La demostración de Linkwork está en {address}\nLos estudiantes son simulados. Entra como:\n",
)
_MORE = Text(
    "\nAll the sign-ins and their API tokens are in {path}. Stop with Ctrl+C.",
    "\nTodas las cuentas y sus tokens de la API están en {path}. Detén con Ctrl+C.",
)
_HEADINGS = {"login": Text("Login", "Usuario"), "password": Text("Password", "Contraseña")}


@click.command(help=say(Text("Serve a filled demo course.", "Sirve un curso de demostración.")))
@port_option
@data_option
@click.option(
    "--students",
    type=click.IntRange(1, 20_000),
    default=24,
    show_default=True,
    help=say(Text("The size of the class, on the first run.", "El tamaño de la clase, la primera vez.")),
)
def command(port: int, data: Path | None, students: int) -> None:
    with plain_errors():
        # Settings meant for the real service must not lead the demo into its database.
        settings = Settings(data=data or Path("demo-data"), workers=Settings.from_environment().workers)
        accounts_file = settings.data / "demo-accounts.json"
        listener = listen("127.0.0.1", port)
        load_features()  # Once for both processes.
        set_up_apart(lambda: _filled(settings, accounts_file, students))
        app, sign_ins = _filled(settings, accounts_file, students)
    click.echo(say(_SERVING.format(address=address_of(listener))))
    one_of_each_role = {sign_in["role"]: sign_in for sign_in in reversed(sign_ins)}
    for row in [{key: say(text) for key, text in _HEADINGS.items()}, *reversed(one_of_each_role.values())]:
        click.echo(f"  {row['login']:<12}{row['password']}")
    click.echo(say(_MORE.format(path=accounts_file)))
    serve(app, listener, settings.workers)


def _filled(settings: Settings, accounts_file: Path, students: int) -> tuple[Flask, list[dict[str, str]]]:
    app = create_app(settings)
    with app.app_context():
        return app, prepare_demo(accounts_file, students)
