"""`linkwork generate`: variants of a problem, with their keys."""

import json
from typing import Any

import click

from app.cli.batch import ending_on_bad_input, json_option
from app.cli.named_problem import named_problem
from app.cli.terminal import say, terminal_language
from app.errors import InputError
from app.language import phrase
from app.problems import Variant, check_problem, generate, worksheet, written_key

MOST_VARIANTS = 100_000

_HELP = phrase("Print variants of PROBLEM, a bundled slug or a problem file, with their answers.")
_HEADING = phrase("{title}, seed {seed}")
_WARNING = phrase("Warning: {warning}")


@click.command("generate", help=say(_HELP))
@click.argument("name", metavar="PROBLEM")
@click.option("--seed", default=0, show_default=True, help=say(phrase("The first seed.")))
@click.option(
    "--count",
    default=1,
    type=click.IntRange(1, MOST_VARIANTS),
    help=say(phrase("How many variants, from consecutive seeds.")),
)
@json_option
def command(name: str, seed: int, count: int, as_json: bool) -> None:
    with ending_on_bad_input(as_json):
        problem = named_problem(name)
        report = check_problem(problem)
        if report.error:
            raise InputError(report.error)
    for warning in report.warnings:
        click.echo(say(_WARNING.format(warning=warning)), err=True)
    for each in range(seed, seed + count):
        variant = generate(problem, each)
        click.echo(json.dumps(_as_json(variant, each)) if as_json else _for_people(variant, each))


def _as_json(variant: Variant, seed: int) -> dict[str, Any]:
    return {
        "problem": variant.problem.slug,
        "seed": seed,
        "mechanism": variant.mechanism,
        "fields": [
            {**f.question(terminal_language()), "answer": variant.key[f.name]} for f in variant.fields
        ],
        **({"sample": True} if variant.problem.family.design else {}),
    }


def _for_people(variant: Variant, seed: int) -> str:
    sheet = worksheet(variant, terminal_language())
    givens = [*sheet.givens, *(given for section in sheet.sections for given in section.givens)]
    key = written_key(variant, terminal_language())
    width = max(map(len, key))
    return "\n".join(
        [
            say(_HEADING.format(title=sheet.title, seed=seed)),
            "  " + "; ".join(f"{given.name} = {given.value}" for given in givens),
            *(f"  {name:{width}}  {answer}" for name, answer in key.items()),
        ]
    )
