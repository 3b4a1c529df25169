"""`linkwork solve`: every assembly of a mechanism."""

from typing import Any

import click

from app.cli.batch import answer_each, json_option
from app.cli.terminal import say, terminal_language
from app.language import Text, format_number
from app.solver import BARKER_TYPES, solve

Json = dict[str, Any]

_UNDEFINED = "—"
_NOISE = 1e-12
_BRANCHES = {
    "open": Text("open", "abierta"),
    "crossed": Text("crossed", "cruzada"),
    "right": Text("right", "derecha"),
    "left": Text("left", "izquierda"),
}
_CONDITIONS = {
    "grashof": Text("Grashof", "de Grashof"),
    "non-grashof": Text("non-Grashof", "no Grashof"),
    "change-point": Text("change point", "con punto de cambio"),
}
_CLASS = Text(
    "Barker type {number}, {code}: {name} ({condition})",
    "Tipo {number} de Barker, {code}: {name} ({condition})",
)
_TOGGLES = Text("Toggle angles: {angles}", "Ángulos de agarrotamiento: {angles}")
_CRANK_ROCKER = Text(
    "Swing {swing}°, time ratio {time_ratio}, least transmission angle {transmission_min}°",
    "Oscilación {swing}°, relación de tiempos {time_ratio}, ángulo de transmisión mínimo {transmission_min}°",
)
_BRANCH = Text("Branch: {branch}", "Rama: {branch}")
_SINGULAR = Text(
    "Singular pose: the rates marked — are undefined.",
    "Posición singular: los valores marcados con — no están definidos.",
)
_TRANSMISSION = Text("Transmission angle: {angle}°", "Ángulo de transmisión: {angle}°")


@click.command(
    "solve",
    help=say(
        Text(
            "Print every assembly of each mechanism in FILE (JSON or JSON Lines; - is standard input).",
            "Imprime todos los ensambles de cada mecanismo de FILE (JSON o JSON Lines; - es la entrada "
            "estándar).",
        )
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
        lines.append(_TOGGLES.format(angles="; ".join(f"{_angle(a)}°" for a in answer["toggle_angles"])))
    if "crank_rocker" in answer:
        lines.append(_CRANK_ROCKER.format(**answer["crank_rocker"]))
    return [say(line) for line in lines]


def _assembly(assembly: Json) -> list[str]:
    branch = assembly["branch"]
    lines = [say(_BRANCH.format(branch=_BRANCHES.get(branch, branch)))]
    if assembly["singular"]:
        lines.append("  " + say(_SINGULAR))
    if "transmission_angle" in assembly:
        lines.append("  " + say(_TRANSMISSION.format(angle=_angle(assembly["transmission_angle"]))))
    return [*lines, "", *_links(assembly["links"]), "", *_points(assembly["points"])]


def _links(links: Json) -> list[str]:
    return _table(
        [say(Text("Link", "Eslabón")), *links],
        ["θ (°)", *(_angle(link["theta"]) for link in links.values())],
        ["ω (rad/s)", *_numbers([link["omega"] for link in links.values()])],
        ["α (rad/s²)", *_numbers([link["alpha"] for link in links.values()])],
    )


def _points(points: Json) -> list[str]:
    columns = [[say(Text("Point", "Punto")), *points]]
    for symbol, key in (("", "position"), ("v", "velocity"), ("a", "acceleration")):
        cells = _numbers([part for point in points.values() for part in point[key] or (None, None)])
        columns += [[f"{symbol}x", *cells[0::2]], [f"{symbol}y", *cells[1::2]]]
    return _table(*columns)


def _angle(angle: float) -> str:
    return format_number(round(angle, 3) % 360, terminal_language())


def _numbers(values: list[float | None]) -> list[str]:
    """What is only rounding beside the largest of its kind is written as 0."""
    floor = _NOISE * max((abs(value) for value in values if value is not None), default=0)
    return [
        _UNDEFINED
        if value is None
        else format_number(value if abs(value) > floor else 0, terminal_language())
        for value in values
    ]


def _table(names: list[str], *columns: list[str]) -> list[str]:
    padded = [[name.ljust(max(map(len, names))) for name in names]]
    padded += [[cell.rjust(max(map(len, column))) for cell in column] for column in columns]
    return ["  " + "  ".join(row) for row in zip(*padded, strict=True)]
