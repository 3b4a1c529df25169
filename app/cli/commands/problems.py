"""`linkwork problems`: the bundled bank."""

import click

from app.cli.batch import json_option, print_result
from app.cli.terminal import say
from app.language import phrase
from app.problems import bundled_problems


@click.command("problems", help=say(phrase("List the bundled problems.")))
@json_option
def command(as_json: bool) -> None:
    problems = bundled_problems().values()
    slug_width = max(len(problem.slug) for problem in problems)
    family_width = max(len(problem.family.name) for problem in problems)
    for problem in problems:
        print_result(
            {"slug": problem.slug, "family": problem.family.name, "title": say(problem.title)},
            lambda row: f"{row['slug']:{slug_width}}  {row['family']:{family_width}}  {row['title']}",
            as_json,
        )
