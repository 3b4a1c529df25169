"""The position, velocity and acceleration of a point on a four-bar's coupler."""

from typing import Any

from app.language import join, phrase
from app.problems.family import Family, Parameter, Values
from app.problems.figures import TALL, Arc, Diagram, Link
from app.problems.four_bars import four_bar
from app.problems.loops import Vector, magnitude_step, point_step
from app.problems.quantities import ANGLE, LENGTH

ARM = Vector("r3", four_bar.COUPLER, "PA", offset="delta3")
POSITION, VELOCITY, ACCELERATION = (
    point_step("P", (four_bar.CRANK, ARM), order, four_bar.INPUT) for order in range(3)
)

_POINT = phrase("P is fixed to link 3: A→P has length r₃ and angle θ₃ + δ₃.")
_ARCS = (*four_bar.ARCS, Arc("A", "P", "delta3", link=3, since="B", radius=32))
_PLATE = Link(3, ("A", "B", "P"), ("L3", None, "r3"), tracers=("P",))


def _mechanism(values: Values) -> dict[str, Any]:
    return {
        **four_bar.mechanism(values),
        "coupler_point": {"distance": values["r3"], "angle": values["delta3"]},
    }


def _givens_in(mechanism: Values) -> Values:
    point = mechanism.get("coupler_point") or {}
    return {**mechanism, "r3": point.get("distance"), "delta3": point.get("angle", 0)}


def _diagram(values: Values) -> Diagram:
    points = four_bar.joints(values)
    return Diagram(
        {**points, "P": points["A"] + ARM.at(values)},
        four_bar.parts(values, _ARCS, _PLATE),
        join(" ", [four_bar.description(values), _POINT]),
        corners=[four_bar.CORNER, ("A", "B", "P")],
        tallest=TALL,
    )


FAMILY = Family(
    name="four-bar-coupler-point",
    title=phrase("Coupler point of a four-bar"),
    convention=join(" ", [four_bar.CONVENTION, _POINT, four_bar.ORIGIN_CONVENTION]),
    parameters=(
        *four_bar.PARAMETERS,
        Parameter("r3", LENGTH, phrase("Distance from A to P"), link=3),
        Parameter("delta3", ANGLE, phrase("Angle from A→B to A→P"), link=3),
    ),
    steps=(
        four_bar.POSITION,
        POSITION,
        four_bar.VELOCITY,
        VELOCITY,
        magnitude_step("P", 1, link=3),
        four_bar.ACCELERATION,
        ACCELERATION,
        magnitude_step("P", 2, link=3),
    ),
    branches=four_bar.BRANCHES,
    mechanism=_mechanism,
    givens_in=_givens_in,
    diagram=_diagram,
)
