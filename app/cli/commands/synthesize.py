"""`linkwork synthesize`: four-bars that meet precision points."""

import sys
from typing import Any

import click

from app.cli.batch import answer_each, json_option
from app.cli.tables import BRANCHES, angle_cell, number_cells, table
from app.cli.terminal import say
from app.language import Text, join, number_text, phrase
from app.solver import BARKER_TYPES, DEFECTS, synthesize

Json = dict[str, Any]

_HEADING = phrase("Solution {number}: {name}, {branch} branch, worst miss {error}")
_LENGTHS = Text.same("L1 = {L1}; L2 = {L2}; L3 = {L3}; L4 = {L4}")
_PLACEMENT = phrase("O2 at ({x}; {y}); θ1 = {theta1}°; coupler point {distance} from A, at {angle}° from A-B")
_JOINT = Text.same("{name} ({x}; {y})")
_TRANSMISSION = phrase("Least transmission angle through the points: {angle}°")
_MISSES = {
    "miss": phrase("Miss"),
    "angle_miss": phrase("Miss (°)"),
    "omega_miss": phrase("Miss in ω4"),
    "alpha_miss": phrase("Miss in α4"),
}
_SEARCHING = phrase("Searching")


@click.command(
    "synthesize",
    help=say(
        phrase("Find four-bars that meet precision points in FILE (JSON or JSON Lines; - is standard input).")
    ),
)
@click.argument("file")
@json_option
def command(file: str, as_json: bool) -> None:
    answer_each(file, _with_progress if sys.stderr.isatty() else synthesize, _for_people, as_json)


def _with_progress(task: Json) -> Json:
    with click.progressbar(length=100, label=say(_SEARCHING), show_eta=False, file=sys.stderr) as bar:
        return synthesize(task, lambda share: bar.update(int(100 * share) - bar.pos))


def _for_people(answer: Json) -> str:
    return "\n".join(_solution(number, each) for number, each in enumerate(answer["solutions"], start=1))


def _solution(number: int, solution: Json) -> str:
    mechanism = solution["mechanism"]
    heading = _HEADING.format(
        number=number,
        name=BARKER_TYPES[solution["barker"] - 1].name,
        branch=BRANCHES[solution["branch"]],
        error=number_text(solution["error"], 3),
    )
    facts = [*(DEFECTS[code] for code in solution["defects"]), _LENGTHS.format(**mechanism)]
    if is_path := "coupler_point" in mechanism:
        x, y = mechanism["origin"]
        facts.append(_PLACEMENT.format(x=x, y=y, theta1=mechanism["theta1"], **mechanism["coupler_point"]))
    facts.append(
        join("; ", [_JOINT.format(name=name, x=x, y=y) for name, (x, y) in solution["joints"].items()])
    )
    facts.append(_TRANSMISSION.format(angle=round(solution["transmission_min"], 1)))
    points = _points(solution["points"], first=1 if is_path else 0)
    return "\n".join([say(heading), *("  " + say(fact) for fact in facts), "", *points, ""])


def _points(points: list[Json], first: int) -> list[str]:
    """A function's implied first position is number 0, so that the others keep their numbers in the file."""
    return table(
        [say(phrase("Point")), *map(str, range(first, first + len(points)))],
        ["θ2 (°)", *(angle_cell(point["theta2"]) for point in points)],
        [say(phrase("Branch")), *(say(BRANCHES[point["branch"]]) for point in points)],
        *(
            [say(title), *number_cells([point.get(key) for point in points], figures=3)]
            for key, title in _MISSES.items()
            if any(key in point for point in points)
        ),
    )
