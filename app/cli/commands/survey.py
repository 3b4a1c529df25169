"""`linkwork survey score`: statistics of a sheet of responses, without a database."""

import re
from dataclasses import asdict
from typing import Any

import click

from app.cli.batch import fail, json_option, print_result, read_file
from app.cli.tables import table
from app.cli.terminal import say, terminal_language
from app.errors import InputError
from app.language import decimal_mark, phrase
from app.sheets import read_sheet
from app.surveys.questionnaire import Scoring
from app.surveys.sheet_cells import shortened
from app.surveys.sheet_labels import UnclearLabels, read_labels
from app.surveys.sheet_responses import SheetResponses, read_ratings
from app.surveys.summary import summarise

_HELP = phrase(
    "Score FILE: a CSV or xlsx sheet with a row per respondent and a column per item, rated 1 to 5."
)
_REVERSE = phrase("Items to reverse-score, such as 2,4.")
_SUS = phrase("Add the System Usability Scale score.")
_SKIP = phrase("A column to leave out, by heading or letter. May be repeated.")
_LABEL = phrase("The rating of a label, such as 1:Never; 0 skips it. May be repeated.")
_USE_LABEL = phrase("{fault} Use --label, such as: --label 1:Never")
_NOT_NUMBERS = phrase("--reverse takes item numbers, such as 2,4.")
_NOT_BOTH = phrase("--sus reverses the even items itself: leave out --reverse.")
_RESPONSES = phrase("Responses: {count}")
_ALPHA = phrase("Cronbach's alpha: {alpha} (complete responses: {count})")
_HEADINGS = phrase("item|n|mean|SD|95% from|to")
_IGNORED = phrase("Columns left out: {columns}")
_REVERSED = phrase(" (reversed)")
_UNDEFINED = phrase("undefined")


@click.group("survey", help=say(phrase("Work with survey responses.")))
def command() -> None:
    pass


@command.command("score", help=say(_HELP))
@click.argument("file")
@click.option("--reverse", default="", metavar="ITEMS", help=say(_REVERSE))
@click.option("--sus", is_flag=True, help=say(_SUS))
@click.option("--skip", multiple=True, metavar="COLUMN", help=say(_SKIP))
@click.option("--label", multiple=True, metavar="RATING:WORDS", help=say(_LABEL))
@json_option
def score(
    file: str, reverse: str, sus: bool, skip: tuple[str, ...], label: tuple[str, ...], as_json: bool
) -> None:
    try:
        if sus and reverse:
            raise InputError(_NOT_BOTH)
        scoring = Scoring.SUS if sus else Scoring.MEAN
        read = read_ratings(read_sheet(read_file(file)), scoring, _numbers(reverse), skip, read_labels(label))
    except UnclearLabels as error:
        fail(InputError(_USE_LABEL.format(fault=error.message)), as_json)
    except InputError as error:
        fail(error, as_json)
    print_result(_scored(read), _for_people, as_json)


def _numbers(listed: str) -> list[int]:
    parts = listed.replace(",", " ").split()
    if not all(re.fullmatch(r"\d{1,4}", part) for part in parts):
        raise InputError(_NOT_NUMBERS)
    return list(map(int, parts))


def _scored(read: SheetResponses) -> dict[str, Any]:
    summary = summarise(read.questionnaire, read.responses)
    return {
        "responses": summary.responses,
        "alpha": summary.scale and summary.scale.reliability.alpha,
        "complete_responses": summary.scale and summary.scale.reliability.n,
        "items": [
            {"name": each.item.text.en, "reverse": each.item.reverse, **asdict(each.estimate)}
            for each in summary.items
        ],
        "sus": summary.sus and asdict(summary.sus),
        "ignored_columns": read.ignored_columns,
        "warnings": [say(warning) for warning in read.warnings],
    }


def _for_people(result: dict[str, Any]) -> str:
    rows = [say(_HEADINGS).split("|")]
    for number, item in enumerate(result["items"], start=1):
        name = f"{number}: {shortened(item['name'])}{say(_REVERSED) if item['reverse'] else ''}"
        rows.append([name, *_figures(item)])
    if result["sus"]:
        rows.append(["SUS (0–100)", *_figures(result["sus"])])
    lines = [
        say(_RESPONSES.format(count=result["responses"])),
        say(_ALPHA.format(alpha=_figure(result["alpha"]), count=result["complete_responses"])),
        *table(*map(list, zip(*rows, strict=True))),
    ]
    if result["ignored_columns"]:
        lines.append(say(_IGNORED.format(columns=", ".join(result["ignored_columns"]))))
    return "\n".join(lines + result["warnings"])


def _figures(estimate: dict[str, Any]) -> list[str]:
    values = (estimate["mean"], estimate["sd"], *(estimate["interval"] or (None, None)))
    return [str(estimate["n"]), *map(_figure, values)]


def _figure(value: float | None) -> str:
    if value is None:
        return say(_UNDEFINED)
    return f"{value:z.2f}".replace(".", decimal_mark(terminal_language()))
