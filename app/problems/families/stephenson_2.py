"""Stephenson II's rates at a given pose. It has no dyad, so its two loops are solved together.

Its position is no hand calculation. So the angles of both plates are givens, and links 4 and 5 are made
to fit: a problem shows their lengths and angles. Each is a sum of its loop's other vectors, so no
position is solved here.
"""

from typing import Any

from app.language import Text, phrase
from app.problems.family import Family, Field, Line, Step, Values
from app.problems.figures.geometry import heading
from app.problems.formulas import Formula, evaluated, posed
from app.problems.kinematics.figure import SHEETS, Figure
from app.problems.kinematics.six_bar import dimensions_of, six_bar
from app.problems.kinematics.wording import convention
from app.problems.loops import Vector, acceleration_step, velocity_step
from app.problems.loops.algebra import components
from app.problems.loops.loop import total
from app.problems.quantities import LENGTH

TOPOLOGY = six_bar({1: ("O2", "O6"), 2: ("O2", "A"), 3: "ABC", 4: "BD", 5: "CE", 6: ("O6", "D", "E")})
LOOPS, UNKNOWNS = TOPOLOGY.groups[0].loops, TOPOLOGY.groups[0].unknowns
ANGLES = {int(link): angle for link, angle in TOPOLOGY.vectors.turnings.items()}
# For each link that is made to fit, the vectors that lead from its start to its end.
SPANS: dict[int, tuple[Vector, ...]] = {
    link: tuple(-vector if own.sign > 0 else vector for vector in reversed(loop) if vector is not own)
    for link, loop in zip((4, 5), LOOPS, strict=True)
    for own in loop
    if own.rotation == ANGLES[link]
}

_NUDGE = phrase("Locate B, C, D and E from the two plates. Links 4 and 5 span the gaps.")
_SPAN = phrase("The rest of its loop gives link {link}:")
_LENGTH = phrase("Length of link {link}")


def _fitted(values: Values) -> tuple[float, ...]:
    return tuple(measure(total(SPANS[link], values)) for link in SPANS for measure in (abs, heading))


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
    spans = {link: total(SPANS[link], values) for link in SPANS}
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
    return TOPOLOGY.description.kinematics({**values, **POSE.results(values)})


_INPUT_ANGLE, *_INPUT_RATES = TOPOLOGY.driver.as_givens()

FAMILY = Family(
    name="stephenson-2",
    title=phrase("Stephenson II six-bar"),
    convention=convention(TOPOLOGY, ""),
    parameters=(
        *(parameter for parameter in dimensions_of(TOPOLOGY) if parameter.name not in POSE.names),
        _INPUT_ANGLE,
        *(ANGLES[link].as_givens()[0] for link in (3, 6)),
        *_INPUT_RATES,
    ),
    steps=(POSE, VELOCITY, ACCELERATION),
    mechanism=_mechanism,
    diagram=Figure(TOPOLOGY, (), sheet=SHEETS[1]).diagram,
    tolerance="measured",
)
