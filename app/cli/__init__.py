"""The `linkwork` command."""

import importlib
import os
import pkgutil

import click

from app.cli import commands
from app.cli.terminal import say, use_utf8
from app.language import phrase

# Before numpy loads. The matrices are tiny, and more threads would only take cores from other requests.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

COMMANDS = [module.name for module in pkgutil.iter_modules(commands.__path__)]


class LazyGroup(click.Group):
    """Imports a subcommand only when it runs, so that `solve` never loads the web service."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module = importlib.import_module(f"app.cli.commands.{cmd_name}")
        command: click.Command = module.command
        return command


@click.group(
    cls=LazyGroup,
    help=say(phrase("Set, grade and tutor planar-linkage homework.")),
)
@click.version_option(package_name="linkwork")
def main() -> None:
    use_utf8()
