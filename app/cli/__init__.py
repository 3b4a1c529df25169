"""The `linkwork` command. Each subcommand is a module here that defines `command`."""

import importlib

import click

from app.cli.terminal import say, use_utf8
from app.language import Text

COMMANDS = (
    "demo",
    "generate",
    "grade",
    "password",
    "problems",
    "serve",
    "solve",
)


class LazyGroup(click.Group):
    """Imports a subcommand only when it runs, so that `solve` never loads the web service."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module = importlib.import_module(f"app.cli.{cmd_name.replace('-', '_')}")
        command: click.Command = module.command
        return command


@click.group(
    cls=LazyGroup,
    help=say(
        Text(
            "Set, grade and tutor planar-linkage homework.",
            "Plantea, califica y explica tareas de mecanismos planos.",
        )
    ),
)
@click.version_option(package_name="linkwork")
def main() -> None:
    use_utf8()
