"""`linkwork survey score`: statistics of a sheet of responses, without a database."""

import re
from dataclasses import asdict
from typing import Any

import click

from app.cli.batch import fail, json_option, print_result, read_file
from app.cli.tables import table
from app.cli.terminal import say, terminal_language
from app.errors import InputError
from app.language import Text
from app.sheets import read_sheet
from app.surveys.questionnaire import Scoring
from app.surveys.sheet_cells import shortened
from app.surveys.sheet_responses import SheetResponses, read_ratings
from app.surveys.summary import summarise

_HELP = Text(
    "Score FILE: a CSV or xlsx sheet with a row per respondent and a column per item, rated 1 to 5.",
    "Analiza FILE: un CSV o xlsx con una fila por persona y una columna por pregunta, valorada de 1 a 5.",
)
_REVERSE = Text("Items to reverse-score, such as 2,4.", "Preguntas de puntuación inversa, como 2,4.")
_SUS = Text("Add the System Usability Scale score.", "Añade la puntuación de la escala de usabilidad SUS.")
_SKIP = Text(
    "A column to leave out, by heading or letter. May be repeated.",
    "Una columna que se omite, por su encabezado o su letra. Se puede repetir.",
)
_NOT_NUMBERS = Text(
    "--reverse takes item numbers, such as 2,4.", "--reverse admite números de pregunta, como 2,4."
)
_NOT_BOTH = Text(
    "--sus reverses the even items itself: leave out --reverse.",
    "--sus ya invierte las preguntas pares: omite --reverse.",
)
_RESPONSES = Text("Responses: {count}", "Respuestas: {count}")
_ALPHA = Text(
    "Cronbach's alpha: {alpha} (complete responses: {count})",
    "Alfa de Cronbach: {alpha} (respuestas completas: {count})",
)
_HEADINGS = Text("item|n|mean|SD|95% from|to", "pregunta|n|media|DE|95 % desde|hasta")
_IGNORED = Text("Columns left out: {columns}", "Columnas omitidas: {columns}")
_REVERSED = Text(" (reversed)", " (invertida)")
_UNDEFINED = Text("undefined", "indefinido")


@click.group("survey", help=say(Text("Work with survey responses.", "Trabaja con respuestas de encuestas.")))
def command() -> None:
    pass


@command.command("score", help=say(_HELP))
@click.argument("file")
@click.option("--reverse", default="", metavar="ITEMS", help=say(_REVERSE))
@click.option("--sus", is_flag=True, help=say(_SUS))
@click.option("--skip", multiple=True, metavar="COLUMN", help=say(_SKIP))
@json_option
def score(file: str, reverse: str, sus: bool, skip: tuple[str, ...], as_json: bool) -> None:
    try:
        if sus and reverse:
            raise InputError(_NOT_BOTH)
        scoring = Scoring.SUS if sus else Scoring.MEAN
        read = read_ratings(read_sheet(read_file(file)), scoring, _numbers(reverse), skip)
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
    return "\n".join(lines)


def _figures(estimate: dict[str, Any]) -> list[str]:
    values = (estimate["mean"], estimate["sd"], *(estimate["interval"] or (None, None)))
    return [str(estimate["n"]), *map(_figure, values)]


def _figure(value: float | None) -> str:
    if value is None:
        return say(_UNDEFINED)
    return f"{value:z.2f}".replace(".", "," if terminal_language() == "es" else ".")
