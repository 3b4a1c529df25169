"""Stephenson II's rates at a given pose. It has no dyad, so its two loops are solved together.

Its position is no hand calculation. So the angles of both plates are givens, and links 4 and 5 are made
to fit: a problem shows their lengths and angles.
"""

from typing import Any

from app.language import Text, join, phrase
from app.problems.designs import with_designs
from app.problems.family import Family, Field, Line, Step, Values
from app.problems.figures.geometry import heading
from app.problems.formulas import Formula, evaluated, posed
from app.problems.linkages.four_bar import ANGLE_CONVENTION
from app.problems.linkages.skeleton import ANGLES, Arm, Skeleton
from app.problems.loops import Vector, acceleration_step, velocity_step
from app.problems.loops.algebra import components
from app.problems.quantities import LENGTH

SKELETON = Skeleton(
    (
        Arm(1, "O2", "O6"),
        Arm(2, "O2", "A"),
        Arm(3, "A", "B"),
        Arm(3, "A", "C", second=True),
        Arm(4, "B", "D"),
        Arm(5, "C", "E"),
        Arm(6, "O6", "D"),
        Arm(6, "O6", "E", second=True),
    )
)
LOOPS = (SKELETON.loop("D"), SKELETON.loop("E"))
UNKNOWNS = tuple(ANGLES[link] for link in (3, 4, 5, 6))
# For each link that is made to fit, the vectors that lead from its start to its end.
SPANS: dict[int, tuple[Vector, ...]] = {
    link: tuple(-vector for vector in reversed(loop) if vector.angle != ANGLES[link])
    for link, loop in zip((4, 5), LOOPS, strict=True)
}

_NUDGE = phrase("Locate B, C, D and E from the two plates. Links 4 and 5 span the gaps.")
_SPAN = phrase("The rest of its loop gives link {link}:")
_LENGTH = phrase("Length of link {link}")


def _span(link: int, values: Values) -> complex:
    return sum(vector.at(values) for vector in SPANS[link])


def _fitted(values: Values) -> tuple[float, ...]:
    return tuple(measure(_span(link, values)) for link in SPANS for measure in (abs, heading))


def _formulas(link: int) -> list[Text | Formula]:
    x, y = components(SPANS[link])
    return [
        _SPAN.format(link=link),
        Formula("s_x", x, "{length}"),
        Formula("s_y", y, "{length}"),
        Formula(f"L{link}", r"\sqrt{s_x^2 + s_y^2}", "{length}"),
        Formula(f"theta{link}", r"\atan2(s_y, s_x)"),
    ]


def _worked(values: Values) -> list[Line]:
    spans = {link: _span(link, values) for link in SPANS}
    numbers = {link: {**values, "s_x": span.real, "s_y": span.imag} for link, span in spans.items()}
    return [line for link in SPANS for line in evaluated(_formulas(link), numbers[link])]


POSE = Step(
    name="pose",
    title=phrase("Links 4 and 5"),
    skill="position",
    fields=tuple(
        field
        for link in SPANS
        for field in (Field(f"L{link}", LENGTH, _LENGTH.format(link=link), link), ANGLES[link].position)
    ),
    uses=(),
    compute=_fitted,
    nudge=_NUDGE,
    equations=lambda known: posed([line for link in SPANS for line in _formulas(link)], known),
    worked=_worked,
)
VELOCITY = velocity_step("velocity", phrase("Angular velocities"), LOOPS, UNKNOWNS, uses=POSE.names)
ACCELERATION = acceleration_step(
    "acceleration",
    phrase("Angular accelerations"),
    LOOPS,
    UNKNOWNS,
    uses=POSE.names + VELOCITY.names,
    driver=ANGLES[2],
)


def _mechanism(values: Values) -> dict[str, Any]:
    return SKELETON.mechanism({**values, **POSE.results(values)})


*_POSE_GIVENS, _SPEED, _ACCELERATION = (p for p in SKELETON.parameters if p.name not in POSE.names)
_PLATE_ANGLES = [ANGLES[link].as_givens()[0] for link in (3, 6)]

FAMILY = with_designs(
    Family(
        name="stephenson-2",
        title=phrase("Stephenson II six-bar"),
        convention=join(" ", [ANGLE_CONVENTION, SKELETON.convention]),
        parameters=(*_POSE_GIVENS, *_PLATE_ANGLES, _SPEED, _ACCELERATION),
        steps=(POSE, VELOCITY, ACCELERATION),
        mechanism=_mechanism,
        diagram=SKELETON.diagram,
    )
)
