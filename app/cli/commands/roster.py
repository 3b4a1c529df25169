"""`linkwork roster check`: what an import would read from a class list."""

from typing import Any

import click

from app.cli.batch import fail, json_option, print_result, read_file
from app.cli.terminal import say
from app.errors import InputError
from app.language import Text
from app.rosters.headings import LABELS, Kind, parse_kinds
from app.rosters.reading import Roster, read_roster
from app.sheets import read_sheet

_SHOWN = (Kind.NAME, Kind.LOGIN, Kind.EMAIL, Kind.STUDENT_ID, Kind.SECTION)

_HELP = Text(
    "Print the students that an import would read from FILE (CSV, TSV or xlsx; - is standard input).",
    "Imprime los estudiantes que se importarían de FILE (CSV, TSV o xlsx; - es la entrada estándar).",
)
_COLUMNS_HELP = Text(
    "What each column holds, such as name,,email. Kinds: {kinds}.",
    "Qué contiene cada columna, como name,,email. Tipos: {kinds}.",
).format(kinds=", ".join(Kind))
_HEADINGS_HELP = Text("Whether the sheet has a heading row.", "Si la hoja tiene una fila de encabezados.")
_ANSWER = Text(
    "{question} Use --columns, such as: {example}", "{question} Usa --columns, por ejemplo: {example}"
)
_COUNTS = Text(
    "Students: {students}. Skipped rows: {skipped}.", "Estudiantes: {students}. Filas omitidas: {skipped}."
)
_SKIPPED = Text("Line {line} ({text}): {reason}", "Línea {line} ({text}): {reason}")


@click.group(help=say(Text("Work with class lists.", "Trabaja con listas de clase.")))
def command() -> None:
    pass


@command.command(help=say(_HELP))
@click.argument("file")
@click.option("--columns", help=say(_COLUMNS_HELP))
@click.option("--headings/--no-headings", default=None, help=say(_HEADINGS_HELP))
@json_option
def check(file: str, columns: str | None, headings: bool | None, as_json: bool) -> None:
    try:
        roster = read_roster(read_sheet(read_file(file)), parse_kinds(columns) if columns else None, headings)
    except InputError as error:
        fail(error, as_json)
    if roster.layout.question:
        fail(_question(roster), as_json)
    result = {
        "students": [{kind.value: getattr(student, kind) for kind in _SHOWN} for student in roster.students],
        "skipped": [
            {"line": each.row.line, "text": each.text, "reason": say(each.reason)} for each in roster.skipped
        ],
    }
    if roster.warning and not as_json:
        click.echo(say(roster.warning), err=True)
    print_result(result, _for_people, as_json)


def _question(roster: Roster) -> InputError:
    kinds = [column.kind or "" for column in roster.layout.columns]
    example = ",".join("" if kind in kinds[:place] else kind for place, kind in enumerate(kinds)).rstrip(",")
    message = _ANSWER.format(question=roster.layout.question, example=example or "name,email")
    return InputError(message, "ambiguous-columns")


def _for_people(result: dict[str, Any]) -> str:
    table = [[say(LABELS[kind]) for kind in _SHOWN]]
    table += [[student[kind] or "—" for kind in _SHOWN] for student in result["students"]]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in table]
    lines += ["", say(_COUNTS.format(students=len(result["students"]), skipped=len(result["skipped"])))]
    return "\n".join(lines + [say(_SKIPPED.format(**skipped)) for skipped in result["skipped"]])
