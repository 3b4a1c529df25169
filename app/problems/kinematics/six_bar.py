"""The six-bars that have families of their own, built as any linkage is."""

import random
from collections.abc import Mapping, Sequence
from dataclasses import replace

from app.language import Text, phrase
from app.problems.family import Family, Parameter, Step, Values
from app.problems.kinematics.arms import Arm, joints_of
from app.problems.kinematics.description import amounts_in
from app.problems.kinematics.dimensions import Dimensions
from app.problems.kinematics.figure import SHEETS, Figure
from app.problems.kinematics.reading import read_description
from app.problems.kinematics.steps import Stage, loop_steps
from app.problems.kinematics.topology import Topology
from app.problems.kinematics.wording import convention
from app.problems.sides import OPPOSITE, open_and_crossed, side_parameter

FOUR_BAR = (Arm(1, "O2", "O4"), Arm(2, "O2", "A"), Arm(3, "A", "B"), Arm(4, "O4", "B"))

_GIVENS = (
    *(f"L{link}" for link in range(1, 7)),
    "xO6",
    "yO6",
    *(f"{name}{link}" for link in range(2, 7) for name in ("r", "delta")),
)
LEAST_FROM_HALF_TURN = 4
_HALF_ANGLE_FAILS = phrase("The half-angle formula would lose its figures here.")
_INPUT = {"theta": "theta2", "omega": "omega2", "alpha": "alpha2"}


def six_bar(joints: Mapping[int, Sequence[str]]) -> Topology:
    """A six-bar from its links' joints. A link's second is L from its first, and a third is r, at δ to L.

    The ground is link 1, and its third joint is given by its x and y.
    """
    bodies = {}
    for link, points in joints.items():
        third = [f"{axis}{points[-1]}" for axis in "xy"]
        if link > 1:
            third = [f"r{link}*{function}(delta{link})" for function in ("cos", "sin")]
        bodies[str(link)] = dict(zip(points, ([0, 0], [f"L{link}", 0], third), strict=False))
    table = {"ground": bodies.pop("1"), "links": bodies, "input": {"link": "2", **_INPUT}}
    description = read_description(table, (*_GIVENS, *_INPUT.values()))
    names = dict.fromkeys(name for _, amount in amounts_in(description.written) for name in amount.names)
    rng = random.Random(0)
    probes = [{name: 20 + 50 * rng.random() for name in names} for _ in range(3)]
    return Topology(description, Dimensions(probes, set(names)), {})


def dimensions_of(topology: Topology) -> list[Parameter]:
    roles = topology.dimensions.roles
    return [Parameter(n, roles[n].quantity, roles[n].label, roles[n].link) for n in _GIVENS if n in roles]


def _safe_by_half_angles(position: Step) -> Step:
    """Norton's formula for one assembly tends to 0/0 as an angle of the other nears 180°."""

    def objection(values: Values) -> Text | None:
        others = position.compute({**values, "side": OPPOSITE[values["side"]]})
        if any(abs(angle - 180) < LEAST_FROM_HALF_TURN for angle in others):
            return _HALF_ANGLE_FAILS
        return position.objection(values) if position.objection else None

    return replace(position, objection=objection)


def six_bar_family(name: str, title: Text, arms: Mapping[int, Sequence[str]] | Sequence[Arm]) -> Family:
    """The family of a six-bar whose links 3 and 4 meet in the four-bar loop, and 5 and 6 in the outer one."""
    topology = six_bar(arms if isinstance(arms, Mapping) else joints_of(arms))
    stages = [
        Stage(topology, group, pattern, side)
        for group, pattern, side in zip(topology.groups, ("{}", "outer-{}"), ("side", "outer"), strict=True)
    ]
    inner, outer = (stage.corner for stage in stages if stage.corner)
    first, *steps = (step for order in range(3) for step in loop_steps(stages, order))
    return Family(
        name=name,
        title=title,
        convention=convention(topology, ""),
        parameters=(
            *dimensions_of(topology),
            *topology.driver.as_givens(),
            side_parameter("outer", phrase("Outer dyad:"), outer),
        ),
        steps=(_safe_by_half_angles(first), *steps),
        branches=open_and_crossed(inner),
        mechanism=topology.description.kinematics,
        diagram=Figure(topology, stages, sheet=SHEETS[1]).diagram,
        tolerance="measured",
    )
