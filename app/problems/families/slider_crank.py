"""The offset slider-crank: the rod's angle, the slider's place, and their rates."""

import math
from collections.abc import Iterator
from typing import Any

from app.language import Text, join
from app.problems import diagnoses
from app.problems.family import Branch, Family, Line, Mistake, Parameter, Step, UndefinedError, Values
from app.problems.figures import Arc, Block, Diagram, Height, Link, Overlay, Part, Pivot
from app.problems.figures.geometry import direction
from app.problems.formulas import Formula, evaluated
from app.problems.linkages.four_bar import ANGLE_CONVENTION
from app.problems.loops import Vector, acceleration_step, sliding, turning, velocity_step
from app.problems.loops.lines import component_equations, loop_lines
from app.problems.loops.loop import DEGREE
from app.problems.quantities import COORDINATE, LENGTH
from app.problems.sides import OPPOSITE
from app.problems.triangles import NO_ASSEMBLY, near_toggle

CRANK = turning(2, Text("the crank", "de la manivela"))
ROD = turning(3, Text("the rod", "de la biela"))
SLIDER = sliding(4, "B", Text("the slider", "de la corredera"))
LOOP = (Vector("L2", CRANK, "A"), Vector("L3", ROD, "BA"), -Vector("h", 90), -Vector(SLIDER, 0, "B"))

_CONVENTION = Text(
    "θ₃ points from A to B. O₂ is the origin and B slides on the line y = h. Its rates are positive to the "
    "right.",
    "θ₃ apunta de A a B. O₂ es el origen y B desliza sobre la recta y = h. Su velocidad y su aceleración son "
    "positivas hacia la derecha.",
)
_DESCRIPTION = Text(
    "Slider-crank. The crank runs from the fixed pivot O₂ to A, and the rod from A to a block at B, which "
    "slides on a level line at the height h.",
    "Biela-manivela. La manivela va del pivote fijo O₂ a A, y la biela de A a una corredera en B, que "
    "desliza sobre una recta horizontal a la altura h.",
)
_OFFSET_IGNORED = Text(
    "The offset h seems to be missing. Check the loop's y equation.",
    "Parece que falta la excentricidad h. Revisa la ecuación y del lazo.",
)
_COMPONENTS = Text("The x and y components of the loop:", "Las componentes x e y del lazo:")
_ROOTS = Text(
    "The y equation has two roots: γ with B to the right of A, and 180° − γ with B to the left.",
    "La ecuación y tiene dos raíces: γ con B a la derecha de A, y 180° − γ con B a la izquierda.",
)
_SLIDE = Text("The x equation then gives:", "La ecuación x da entonces:")


def _slope(values: Values, angle_unit: float = DEGREE) -> float:
    """The root of the y equation that lies within 90° of +x."""
    sine = (values["h"] - LOOP[0].at(values, angle_unit).imag) / values["L3"]
    if abs(sine) > 1:
        raise UndefinedError(NO_ASSEMBLY)
    return math.degrees(math.asin(sine))


def _position(values: Values, angle_unit: float = DEGREE) -> tuple[float, float]:
    slope = _slope(values, angle_unit)
    rod = (slope if values["side"] == "right" else 180 - slope) % 360
    return rod, (LOOP[0].at(values, angle_unit) + values["L3"] * direction(rod)).real


def _answers(values: Values, angle_unit: float = DEGREE) -> dict[str, Any]:
    return dict(zip(POSITION.names, _position(values, angle_unit), strict=True))


def _in_line(values: Values) -> Iterator[dict[str, Any]]:
    if values["h"]:
        yield _answers({**values, "h": 0})


def _worked(values: Values) -> list[Line]:
    lines: list[Text | Formula] = [
        _ROOTS,
        Formula("gamma", r"\arcsin\,\frac{#h# - #L2#\sin\,@theta2@}{#L3#}"),
        Formula("theta3", r"\gamma" if values["side"] == "right" else r"180\text{°} - $gamma$"),
        _SLIDE,
        Formula("xB", r"#L2#\cos\,@theta2@ + #L3#\cos\,@theta3@", "{length}"),
    ]
    return [*loop_lines(LOOP), *evaluated(lines, {**values, "gamma": _slope(values)})]


def _overlay(values: Values) -> Overlay:
    return Overlay((3, "A", LOOP[1].at(values)), (4, "O2", complex(values["xB"], values["h"])))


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
    return Diagram({**points, "axis": complex(beyond)}, parts, _DESCRIPTION, corners=[("O2", "axis", "B")])


def _mechanism(values: Values) -> dict[str, Any]:
    givens = {name: values[name] for name in ("L2", "L3", "theta2", "omega2", "alpha2")}
    return {"type": "slider-crank", **givens, "offset": values["h"]}


POSITION = Step(
    name="position",
    title=Text("Position", "Posición"),
    skill="position",
    fields=(ROD.position, SLIDER.position),
    uses=(),
    compute=_position,
    nudge=Text(
        "The heights of A and of B are both known. Their difference gives the rod's angle.",
        "Conoces la altura de A y la de B. Su diferencia da el ángulo de la biela.",
    ),
    equations=lambda known: [_COMPONENTS, *component_equations([LOOP], 0, known)],
    worked=_worked,
    mistakes=(
        Mistake(
            "other-branch", diagnoses.OTHER_BRANCH, lambda v: [_answers({**v, "side": OPPOSITE[v["side"]]})]
        ),
        Mistake("quadrant", diagnoses.QUADRANT, lambda v: [{"theta3": v["theta3"] + 180}]),
        Mistake("offset-ignored", _OFFSET_IGNORED, _in_line),
        Mistake("calculator-mode", diagnoses.CALCULATOR_MODE, lambda v: [_answers(v, angle_unit=1)]),
    ),
    objection=lambda values: near_toggle(values["theta3"] - 90),
    places=("B",),
    overlay=_overlay,
)
VELOCITY = velocity_step(
    "velocity", Text("Velocities", "Velocidades"), (LOOP,), (ROD, SLIDER), uses=("theta3",)
)
ACCELERATION = acceleration_step(
    "acceleration",
    Text("Accelerations", "Aceleraciones"),
    (LOOP,),
    (ROD, SLIDER),
    uses=("theta3", "omega3"),
    driver=CRANK,
)

FAMILY = Family(
    name="slider-crank",
    title=Text("Offset slider-crank", "Biela-manivela excéntrica"),
    convention=join(" ", [ANGLE_CONVENTION, _CONVENTION]),
    parameters=(
        Parameter("L2", LENGTH, Text("Crank", "Manivela"), link=2),
        Parameter("L3", LENGTH, Text("Rod", "Biela"), link=3),
        Parameter("h", COORDINATE, Text("Offset", "Excentricidad"), default=0),
        *CRANK.as_givens(),
    ),
    steps=(POSITION, VELOCITY, ACCELERATION),
    branches=(
        Branch(
            "right",
            Text("Right assembly", "Ensamble derecho"),
            Text("B is to the right of A.", "B queda a la derecha de A."),
            {"side": "right"},
        ),
        Branch(
            "left",
            Text("Left assembly", "Ensamble izquierdo"),
            Text("B is to the left of A.", "B queda a la izquierda de A."),
            {"side": "left"},
        ),
    ),
    mechanism=_mechanism,
    givens_in=lambda mechanism: {**mechanism, "h": mechanism.get("offset", 0)},
    diagram=_diagram,
)
