"""The four-bar as exercises pose it: ground 1, input 2, coupler 3 and output 4."""

from collections.abc import Sequence
from typing import Any

from app.language import Text, join, phrase
from app.problems.family import Parameter, Values
from app.problems.figures import Arc, Diagram, Guide, Link, Part, Pivot
from app.problems.figures.geometry import direction
from app.problems.loops import Vector, acceleration_step, dyad_step, turning, velocity_step
from app.problems.quantities import ANGLE, LENGTH
from app.problems.sides import lies, open_and_crossed
from app.problems.triangles import apex, included_angle

INPUT = turning(2, phrase("the input"))
COUPLER = turning(3, phrase("the coupler"))
OUTPUT = turning(4, phrase("the output"))

LENGTHS = (
    Parameter("L1", LENGTH, phrase("Ground link"), link=1),
    Parameter("L2", LENGTH, phrase("Input link"), link=2),
    Parameter("L3", LENGTH, phrase("Coupler"), link=3),
    Parameter("L4", LENGTH, phrase("Output link"), link=4),
)
GROUND_ANGLE = Parameter("theta1", ANGLE, phrase("Angle of the ground link"), 1, default=0)
PARAMETERS = (*LENGTHS, GROUND_ANGLE, *INPUT.as_givens())

CORNER = ("A", "O4", "B")
CRANK = Vector("L2", INPUT, "A")
LOOP = (
    CRANK,
    Vector("L3", COUPLER, "BA"),
    -Vector("L4", OUTPUT, "B"),
    -Vector("L1", "theta1"),
)

POSITION = dyad_step(
    "position",
    phrase("Angles"),
    LOOP,
    (COUPLER, OUTPUT),
    joints=CORNER,
    side="side",
    ground_angle="theta1",
)
# For families whose ground link is always level.
LEVEL_POSITION = dyad_step(
    POSITION.name,
    POSITION.title,
    (*LOOP[:-1], -Vector("L1", 0)),
    (COUPLER, OUTPUT),
    joints=CORNER,
    side="side",
)
VELOCITY = velocity_step(
    "velocity",
    phrase("Angular velocities"),
    (LOOP,),
    (COUPLER, OUTPUT),
    uses=POSITION.names,
)
ACCELERATION = acceleration_step(
    "acceleration",
    phrase("Angular accelerations"),
    (LOOP,),
    (COUPLER, OUTPUT),
    uses=POSITION.names + VELOCITY.names,
    driver=INPUT,
)

BRANCHES = open_and_crossed(CORNER)

ANGLE_CONVENTION = phrase("Angles run counter-clockwise from +x, and counter-clockwise rates are positive.")
CONVENTION = join(
    " ",
    [
        ANGLE_CONVENTION,
        phrase("θ₃ points from A to B, and θ₄ from O₄ to B."),
    ],
)
LEVEL_FRAME = phrase("O₂ is the origin and O₄ is on the +x axis.")
ORIGIN_CONVENTION = phrase("The origin is at O₂.")

_DESCRIPTION = phrase(
    "Four-bar linkage with fixed pivots O₂ and O₄. Link 2 runs from O₂ to A, link 3 from A to B, and "
    "link 4 from O₄ to B. {side}."
)
_NO_LOOP = phrase(
    "The linkage does not assemble: its longest link must be shorter than the other three together."
)
_OUT_OF_PROPORTION = phrase("One link is over a thousand times as long as another.")

INPUT_ARC = Arc("O2", "A", "theta2", link=2)
ARCS = (INPUT_ARC, Arc("A", "B", "theta3", link=3), Arc("O4", "B", "theta4", link=4))
COUPLER_BAR = Link(3, ("A", "B"), ("L3",))


def lengths(values: Values) -> list[float]:
    return [values[parameter.name] for parameter in LENGTHS]


def cannot_close(values: Values) -> Text | None:
    sizes = lengths(values)
    if min(sizes) < max(sizes) / 1000:
        return _OUT_OF_PROPORTION
    return _NO_LOOP if sum(sizes) - 2 * max(sizes) <= 1e-6 * max(sizes) else None


def mechanism(values: Values) -> dict[str, Any]:
    givens = {p.name: values[p.name] for p in PARAMETERS if p.name in values}
    if not givens.get("theta1"):
        givens.pop("theta1", None)
    return {"type": "four-bar", **givens}


def joints(values: Values) -> dict[str, complex]:
    """The joints' places for a figure, on the open branch unless the values name a `side`.

    B comes from the triangle that the position step solves, so a figure exists wherever that step does.
    """
    crank_pin = values["L2"] * direction(values["theta2"])
    pivot = values["L1"] * direction(values.get("theta1", 0))
    pin = apex(crank_pin, pivot, values["L3"], values["L4"], values.get("side", "left"))
    return {"O2": 0j, "O4": pivot, "A": crank_pin, "B": pin}


def description(values: Values) -> Text:
    return _DESCRIPTION.format(side=lies(CORNER, values.get("side", "left")))


def parts(values: Values, arcs: Sequence[Arc] = ARCS, coupler: Link = COUPLER_BAR) -> list[Part]:
    tilt = values.get("theta1", 0)
    return [
        *([Arc("O2", "O4", "theta1", link=1, radius=40, signed=tilt < 0)] if tilt % 360 else []),
        *arcs,
        Link(2, ("O2", "A"), ("L2",)),
        coupler,
        Link(4, ("O4", "B"), ("L4",)),
        Guide("O2", "O4", "L1"),
        Pivot("O2"),
        Pivot("O4"),
    ]


def diagram(values: Values, arcs: Sequence[Arc] = ARCS) -> Diagram:
    return Diagram(joints(values), parts(values, arcs), description(values), corners=[CORNER])


def at_rest(values: Values) -> dict[str, Any]:
    """The values with an input angle added, midway between its limits so that it gives neither away."""
    ground, crank, coupler, output = lengths(values)
    shortest, longest = max(abs(ground - crank), abs(coupler - output)), min(ground + crank, coupler + output)
    angle = values.get("theta1", 0) + included_angle(ground, crank, (shortest + longest) / 2)
    return {**values, "theta2": round(angle, 6)}


def resting_mechanism(values: Values) -> dict[str, Any]:
    return mechanism(at_rest(values))


def resting_diagram(values: Values, arcs: Sequence[Arc] = ()) -> Diagram:
    return diagram(at_rest(values), arcs)
