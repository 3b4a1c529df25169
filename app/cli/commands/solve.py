"""`linkwork solve`: every assembly of a mechanism."""

import math
from typing import Any

import click

from app.cli.batch import answer_each, json_option
from app.cli.tables import BRANCHES, angle_cell, number_cells, table
from app.cli.terminal import say
from app.language import phrase
from app.solver import BARKER_TYPES, solve

Json = dict[str, Any]

_CONDITIONS = {
    "grashof": phrase("Grashof", "inside a sentence"),
    "non-grashof": phrase("non-Grashof"),
    "change-point": phrase("change point"),
}
_CLASS = phrase("Barker type {number}, {code}: {name} ({condition})")
_TOGGLES = phrase("Toggle angles: {angles}")
_CRANK_ROCKER = phrase(
    "Swing {swing}°, time ratio {time_ratio}, least transmission angle {transmission_min}°"
)
_BRANCH = phrase("Branch: {branch}")
_SINGULAR = phrase("Singular pose: the rates marked — are undefined.")
_NO_FORCES = phrase("No finite forces hold a singular pose.")
_NEAR_SINGULAR = phrase(
    "The pose is nearly singular: a joint bears over a hundred times all the loads together."
)
_ON = phrase("Force on")
_FROM_GUIDE = phrase("block, from its guide")
_SHAKING = phrase("Shaking")
_EFFORT = phrase("Driving torque or thrust: {effort}")
_MOMENT = phrase("Shaking moment about the origin: {moment}")
_TRANSMISSION = phrase("Transmission angle: {angle}°")


@click.command(
    "solve",
    help=say(
        phrase("Print every assembly of each mechanism in FILE (JSON or JSON Lines; - is standard input).")
    ),
)
@click.argument("file")
@json_option
def command(file: str, as_json: bool) -> None:
    answer_each(file, solve, _for_people, as_json)


def _for_people(answer: Json) -> str:
    blocks = [_summary(answer), *map(_assembly, answer["assemblies"])]
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def _summary(answer: Json) -> list[str]:
    lines = []
    if "classification" in answer:
        barker = BARKER_TYPES[answer["classification"]["barker"] - 1]
        condition = _CONDITIONS[barker.grashof]
        lines.append(
            _CLASS.format(number=barker.number, code=barker.code, name=barker.name, condition=condition)
        )
    if answer.get("toggle_angles"):
        lines.append(_TOGGLES.format(angles="; ".join(f"{angle_cell(a)}°" for a in answer["toggle_angles"])))
    if "crank_rocker" in answer:
        lines.append(_CRANK_ROCKER.format(**answer["crank_rocker"]))
    return [say(line) for line in lines]


def _assembly(assembly: Json) -> list[str]:
    branch = assembly["branch"]
    lines = [say(_BRANCH.format(branch=BRANCHES.get(branch, branch)))]
    if assembly["singular"]:
        lines.append("  " + say(_SINGULAR))
    if "transmission_angle" in assembly:
        lines.append("  " + say(_TRANSMISSION.format(angle=angle_cell(assembly["transmission_angle"]))))
    tables = [_links(assembly["links"]), _points(assembly["points"])]
    if assembly["sliders"]:
        tables.append(_slides(assembly["sliders"]))
    if "forces" in assembly:
        tables += _forces(assembly["forces"])
    return [*lines, *(line for rows in tables for line in ("", *rows))]


def _links(links: Json) -> list[str]:
    return table(
        [say(phrase("Link")), *links],
        ["θ (°)", *(angle_cell(link["theta"]) for link in links.values())],
        ["ω (rad/s)", *number_cells([link["omega"] for link in links.values()])],
        ["α (rad/s²)", *number_cells([link["alpha"] for link in links.values()])],
    )


def _forces(forces: Json | None) -> list[list[str]]:
    if forces is None:
        return [["  " + say(_NO_FORCES)]]
    rows = [
        (point, body, force) for point, bodies in forces["pins"].items() for body, force in bodies.items()
    ]
    rows += [(slide, say(_FROM_GUIDE), force) for slide, force in forces["sliders"].items()]
    rows.append((say(_SHAKING), "ground", forces["shaking_force"]))
    cells = number_cells([part for *_, force in rows for part in (*force, math.hypot(*force))])
    effort, moment = number_cells([forces["input"], forces["shaking_moment"]])
    notes = [_EFFORT.format(effort=effort), _MOMENT.format(moment=moment)]
    notes += [_NEAR_SINGULAR] if forces["near_singular"] else []
    columns = [[heading, *cells[index::3]] for index, heading in enumerate(("Fx", "Fy", "F"))]
    joints, bodies = [say(phrase("Joint")), *(row[0] for row in rows)], [say(_ON), *(row[1] for row in rows)]
    return [table(joints, bodies, *columns), ["  " + say(note) for note in notes]]


def _slides(slides: Json) -> list[str]:
    columns = ([key, *number_cells([slide[key] for slide in slides.values()])] for key in "sva")
    return table([say(phrase("Slide")), *slides], *columns)


def _points(points: Json) -> list[str]:
    columns = [[say(phrase("Point")), *points]]
    for symbol, key in (("", "position"), ("v", "velocity"), ("a", "acceleration")):
        cells = number_cells([part for point in points.values() for part in point[key] or (None, None)])
        columns += [[f"{symbol}x", *cells[0::2]], [f"{symbol}y", *cells[1::2]]]
    return table(*columns)
