"""The offset slider-crank: the rod's angle, the slider's place, and their rates.

The rates are the steps of `loops`. The position keeps a working of its own: on a level slide, textbooks take
θ₃ straight from the y equation, and released seeds depend on the mistakes of that method.
"""

import math
from collections.abc import Iterator
from typing import Any

from app.language import Text, join, phrase
from app.problems import diagnoses
from app.problems.family import Branch, Family, Line, Mistake, Parameter, Step, Values
from app.problems.figures import Arc, Block, Diagram, Height, Link, Overlay, Part, Pivot
from app.problems.figures.aids import Abscissa
from app.problems.formulas import Calculated, Working, in_radian_mode, posed, within_a_turn
from app.problems.four_bars.four_bar import ANGLE_CONVENTION
from app.problems.loops import Vector, acceleration_step, sliding, turning, velocity_step
from app.problems.loops.lines import component_equations, loop_lines
from app.problems.quantities import COORDINATE, LENGTH
from app.problems.sides import OPPOSITE
from app.problems.triangles import NO_ASSEMBLY, near_toggle

CRANK = turning(2, phrase("the crank"))
ROD = turning(3, phrase("the rod"))
SLIDER = sliding(4, "B", phrase("the slider"))
LOOP = (Vector("L2", CRANK, "A"), Vector("L3", ROD, "BA"), -Vector("h", 90), -Vector(SLIDER, 0, "B"))

_CONVENTION = phrase(
    "θ₃ points from A to B. O₂ is the origin and B slides on the line y = h. Its rates are positive to the "
    "right."
)
_DESCRIPTION = phrase(
    "Slider-crank. The crank runs from the fixed pivot O₂ to A, and the rod from A to a block at B, which "
    "slides on a level line at the height h."
)
_OFFSET_IGNORED = phrase("The offset h seems to be missing. Check the loop's y equation.")
_COMPONENTS = phrase("The x and y components of the loop:")
_SLOPE = "asin((h - L2 sin(theta2)) / L3)"
_ROOTS: dict[str, tuple[Text, Calculated]] = {
    "right": (
        phrase("With B to the right of A, the y equation gives:"),
        Calculated("theta3", _SLOPE, wrap=within_a_turn),
    ),
    "left": (
        phrase("With B to the left of A, the y equation gives:"),
        Calculated("theta3", f"180° - {_SLOPE}"),
    ),
}
_SLIDE = (
    phrase("The x equation then gives:"),
    Calculated("xB", "L2 cos(theta2) + L3 cos(theta3)", "{length}"),
)
_WORKINGS = {side: Working(*root, *_SLIDE, undefined=NO_ASSEMBLY) for side, root in _ROOTS.items()}


def _in_line(values: Values) -> Iterator[dict[str, Any]]:
    if values["h"]:
        yield POSITION.results({**values, "h": 0})


def _equations(known: Values) -> list[Line]:
    roots = _ROOTS[known["side"]] if "side" in known else (*_ROOTS["right"], *_ROOTS["left"])
    return [_COMPONENTS, *component_equations([LOOP], 0, known), *posed([*roots, *_SLIDE], known)]


def _overlay(values: Values) -> Overlay:
    return Overlay((3, "A", LOOP[1].at(values)), (0, "O2", complex(values["xB"], values["h"])))


def _diagram(values: Values) -> Diagram:
    crank_pin, height = LOOP[0].at(values), values["h"]
    points = {"O2": 0j, "A": crank_pin, "B": complex(values["xB"], height)}
    parts: list[Part] = [
        Arc("O2", "A", "theta2", link=2),
        Arc("A", "B", "theta3", link=3),
        Block(4, "B"),
        *([Height("O2", "B", "h")] if height else []),
        Link(2, ("O2", "A"), ("L2",)),
        Link(3, ("A", "B"), ("L3",)),
        Pivot("O2"),
    ]
    # An unnamed point on the x axis leaves room for the slide, and keeps a sketch's offset on its side.
    beyond = values["xB"] + math.copysign(0.25 * values["L3"], values["xB"])
    return Diagram(
        {**points, "axis": complex(beyond)},
        parts,
        _DESCRIPTION,
        corners=[("O2", "axis", "B")],
        aids=[Abscissa("O2", "B", "xB", 4)],
        slides=[("B", 1)],
    )


def _mechanism(values: Values) -> dict[str, Any]:
    givens = {name: values[name] for name in ("L2", "L3", "theta2", "omega2", "alpha2")}
    return {"type": "slider-crank", **givens, "offset": values["h"]}


POSITION: Step = Step(
    name="position",
    title=phrase("Position"),
    skill="position",
    fields=(ROD.position, SLIDER.position),
    uses=(),
    compute=lambda values: _WORKINGS[values["side"]].results(POSITION.names, values),
    nudge=phrase("The heights of A and of B are both known. Their difference gives the rod's angle."),
    equations=_equations,
    worked=lambda values: [*loop_lines(LOOP), *_WORKINGS[values["side"]].worked(values)],
    changes=lambda values: _WORKINGS[values["side"]].changes(POSITION.names, values),
    mistakes=(
        Mistake(
            "other-branch",
            diagnoses.OTHER_BRANCH,
            lambda v: [POSITION.results({**v, "side": OPPOSITE[v["side"]]})],
        ),
        Mistake("quadrant", diagnoses.QUADRANT, lambda v: [{"theta3": v["theta3"] + 180}]),
        Mistake("offset-ignored", _OFFSET_IGNORED, _in_line),
        Mistake(
            "calculator-mode",
            diagnoses.CALCULATOR_MODE,
            lambda v: [POSITION.results(in_radian_mode(v, "theta2"))],
        ),
    ),
    objection=lambda values: near_toggle(values["theta3"] - 90),
    places=("B",),
    overlay=_overlay,
)
VELOCITY = velocity_step("velocity", phrase("Velocities"), (LOOP,), (ROD, SLIDER), uses=("theta3",))
ACCELERATION = acceleration_step(
    "acceleration",
    phrase("Accelerations"),
    (LOOP,),
    (ROD, SLIDER),
    uses=("theta3", "omega3"),
    driver=CRANK,
)

FAMILY = Family(
    name="slider-crank",
    title=phrase("Offset slider-crank"),
    convention=join(" ", [ANGLE_CONVENTION, _CONVENTION]),
    parameters=(
        Parameter("L2", LENGTH, phrase("Crank"), link=2),
        Parameter("L3", LENGTH, phrase("Rod"), link=3),
        Parameter("h", COORDINATE, phrase("Offset"), default=0),
        *CRANK.as_givens(),
    ),
    steps=(POSITION, VELOCITY, ACCELERATION),
    branches=(
        Branch(
            "right",
            phrase("Right assembly"),
            phrase("B is to the right of A."),
            {"side": "right"},
        ),
        Branch(
            "left",
            phrase("Left assembly"),
            phrase("B is to the left of A."),
            {"side": "left"},
        ),
    ),
    mechanism=_mechanism,
    givens_in=lambda mechanism: {**mechanism, "h": mechanism.get("offset", 0)},
    diagram=_diagram,
)
