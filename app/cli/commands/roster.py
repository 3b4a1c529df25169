"""`linkwork roster check`: what an import would read from a class list."""

from typing import Any

import click

from app.cli.batch import ending_on_bad_input, json_option, print_result, read_file
from app.cli.terminal import say
from app.errors import InputError
from app.language import phrase
from app.rosters.headings import LABELS, Kind, parse_kinds
from app.rosters.reading import Roster, read_roster
from app.sheets import read_sheet

_SHOWN = (Kind.NAME, Kind.LOGIN, Kind.EMAIL, Kind.STUDENT_ID, Kind.SECTION)

_HELP = phrase(
    "Print the students that an import would read from FILE (CSV, TSV or xlsx; - is standard input)."
)
_COLUMNS_HELP = phrase("What each column holds, such as name,,email. Kinds: {kinds}.").format(
    kinds=", ".join(Kind)
)
_HEADINGS_HELP = phrase("Whether the sheet has a heading row.")
_ANSWER = phrase("{question} Use --columns, such as: {example}")
_COUNTS = phrase("Students: {students}. Skipped rows: {skipped}.")
_SKIPPED = phrase("Line {line} ({text}): {reason}")


@click.group(help=say(phrase("Work with class lists.")))
def command() -> None:
    pass


@command.command(help=say(_HELP))
@click.argument("file")
@click.option("--columns", help=say(_COLUMNS_HELP))
@click.option("--headings/--no-headings", default=None, help=say(_HEADINGS_HELP))
@json_option
def check(file: str, columns: str | None, headings: bool | None, as_json: bool) -> None:
    with ending_on_bad_input(as_json):
        roster = read_roster(read_sheet(read_file(file)), parse_kinds(columns) if columns else None, headings)
        if roster.layout.question:
            raise _question(roster)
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
