"""`linkwork password`: the way back in for anyone, the administrator included, who forgot theirs."""

from pathlib import Path

import click

from app import create_app
from app.accounts import service
from app.accounts.schemas import NewPasswordSchema
from app.cli.serving import data_option, plain_errors
from app.cli.terminal import say
from app.errors import InputError
from app.language import phrase
from app.validation import load
from config import Settings

_UNKNOWN = phrase("No account has the login {login}.")


@click.command(help=say(phrase("Set a new password for an account.")))
@click.argument("login")
@data_option
def command(login: str, data: Path | None) -> None:
    with plain_errors(), create_app(Settings.from_environment(data=data)).app_context():
        user = service.find_user(login)
        if user is None:
            raise InputError(_UNKNOWN.format(login=login))
        password = click.prompt(
            say(phrase("New password")),
            hide_input=True,
            confirmation_prompt=say(phrase("Again")),
        )
        service.set_password(user, **load(NewPasswordSchema(), {"password": password}))
    click.echo(say(phrase("The password is changed.")))
