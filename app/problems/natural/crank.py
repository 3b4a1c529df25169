"""The rates of a crank's pin, from its coordinates."""

from collections.abc import Iterator
from typing import Any

from app.language import phrase
from app.problems import diagnoses
from app.problems.family import Mistake, Step, Values, changed
from app.problems.formulas import Formula, evaluated, posed
from app.problems.loops import Coordinate
from app.problems.loops.points import SKILLS, TITLES, swapped_components
from app.problems.natural.joint import Joint

_NUDGES = {
    1: phrase("{joint} turns about the origin, so its velocity is square to the crank."),
    2: phrase("{joint} has a tangential acceleration, square to the crank, and a centripetal one along it."),
}


def crank_rate_step(joint: Joint, crank: Coordinate, order: int) -> Step:
    """The step for the pin of a crank about the origin: its velocity (`order` 1) or acceleration (2)."""
    (x, y), names = joint.names[0], joint.names[order]
    omega, alpha = crank.velocity.name, crank.acceleration.name
    templates = {
        1: (rf"-@{omega}@\,@{y}@", rf"@{omega}@\,@{x}@"),
        2: (rf"-@{alpha}@\,@{y}@ - @{omega}@^2\,@{x}@", rf"@{alpha}@\,@{x}@ - @{omega}@^2\,@{y}@"),
    }
    lines = [
        Formula(f.name, t, f.quantity.unit)
        for f, t in zip(joint.fields(order), templates[order], strict=True)
    ]

    def components(values: Values) -> tuple[float, float]:
        rate = crank.turned(joint.at(values), values, order)
        return rate.real, rate.imag

    def without(rate: str, values: Values) -> Iterator[dict[str, Any]]:
        if order == 2:
            yield changed(names, dict(zip(names, components({**values, rate: 0}), strict=True)), values)

    return Step(
        name=f"{SKILLS[order]}-{joint.name}",
        title=TITLES[order].format(joint=joint.name),
        skill=SKILLS[order],
        fields=joint.fields(order),
        uses=(x, y),
        compute=components,
        nudge=_NUDGES[order].format(joint=joint.name),
        equations=lambda known: posed(lines, known),
        worked=lambda values: evaluated(lines, values),
        mistakes=(
            Mistake("no-input-acceleration", diagnoses.NO_INPUT_ACCELERATION, lambda v: without(alpha, v)),
            Mistake("no-centripetal", diagnoses.NO_CENTRIPETAL, lambda v: without(omega, v)),
            swapped_components(joint.fields(order)),
        ),
    )
