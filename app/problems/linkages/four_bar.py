"""The four-bar as exercises pose it: ground 1, input 2, coupler 3 and output 4."""

from typing import Any

from app.language import Text
from app.problems.family import Branch, Parameter, Values
from app.problems.figures import Arc, Diagram, Guide, Link, Part, Pivot
from app.problems.figures.geometry import direction
from app.problems.loops import Vector, acceleration_step, dyad_step, turning, velocity_step
from app.problems.quantities import ANGLE, LENGTH

INPUT = turning(2, Text("the input", "de la entrada"))
COUPLER = turning(3, Text("the coupler", "del acoplador"))
OUTPUT = turning(4, Text("the output", "de la salida"))

LENGTHS = (
    Parameter("L1", LENGTH, Text("Ground link", "Bancada"), link=1),
    Parameter("L2", LENGTH, Text("Input link", "Eslabón de entrada"), link=2),
    Parameter("L3", LENGTH, Text("Coupler", "Acoplador"), link=3),
    Parameter("L4", LENGTH, Text("Output link", "Eslabón de salida"), link=4),
)
GROUND_ANGLE = Parameter(
    "theta1", ANGLE, Text("Angle of the ground link", "Ángulo de la bancada"), 1, default=0
)
PARAMETERS = (*LENGTHS, GROUND_ANGLE, *INPUT.as_givens())

LOOP = (
    Vector("L2", INPUT, "A"),
    Vector("L3", COUPLER, "BA"),
    -Vector("L4", OUTPUT, "B"),
    -Vector("L1", "theta1"),
)

POSITION = dyad_step(
    "position",
    Text("Angles", "Ángulos"),
    LOOP,
    (COUPLER, OUTPUT),
    joints=("A", "O4", "B"),
    side="side",
    ground_angle="theta1",
)
VELOCITY = velocity_step(
    "velocity",
    Text("Angular velocities", "Velocidades angulares"),
    (LOOP,),
    (COUPLER, OUTPUT),
    uses=POSITION.names,
)
ACCELERATION = acceleration_step(
    "acceleration",
    Text("Angular accelerations", "Aceleraciones angulares"),
    (LOOP,),
    (COUPLER, OUTPUT),
    uses=POSITION.names + VELOCITY.names,
    driver=INPUT,
)

BRANCHES = (
    Branch(
        "open",
        Text("Open assembly", "Ensamble abierto"),
        Text(
            "B is left of the line from A to O₄: sin(θ₄ − θ₃) > 0.",
            "B queda a la izquierda de la recta de A a O₄: sen(θ₄ − θ₃) > 0.",
        ),
        {"side": 1},
    ),
    Branch(
        "crossed",
        Text("Crossed assembly", "Ensamble cruzado"),
        Text(
            "B is right of the line from A to O₄: sin(θ₄ − θ₃) < 0.",
            "B queda a la derecha de la recta de A a O₄: sen(θ₄ − θ₃) < 0.",
        ),
        {"side": -1},
    ),
)

CONVENTION = Text(
    "Angles run counter-clockwise from +x, and counter-clockwise rates are positive. "
    "θ₃ points from A to B, and θ₄ from O₄ to B.",
    "Los ángulos se miden desde +x en sentido antihorario, que es también el sentido positivo de giro. "
    "θ₃ apunta de A a B, y θ₄ de O₄ a B.",
)
_DESCRIPTION = Text(
    "Four-bar linkage with fixed pivots O₂ and O₄. Link 2 runs from O₂ to A, link 3 from A to B, and "
    "link 4 from O₄ to B. B lies to the {side} of the line from A to O₄.",
    "Mecanismo de cuatro barras con pivotes fijos O₂ y O₄. El eslabón 2 va de O₂ a A, el 3 de A a B y el "
    "4 de O₄ a B. B queda a la {side} de la recta de A a O₄.",
)


def mechanism(values: Values) -> dict[str, Any]:
    givens = {p.name: values[p.name] for p in PARAMETERS if p.name in values}
    if not givens.get("theta1"):
        givens.pop("theta1", None)
    return {"type": "four-bar", **givens}


def joints(values: Values) -> dict[str, complex]:
    crank_pin = values["L2"] * direction(values["theta2"])
    return {
        "O2": 0j,
        "O4": values["L1"] * direction(values["theta1"]),
        "A": crank_pin,
        "B": crank_pin + values["L3"] * direction(values["theta3"]),
    }


def diagram(values: Values) -> Diagram:
    points = joints(values)
    parts: list[Part] = [
        Arc("O2", "A", "theta2", link=2),
        Arc("A", "B", "theta3", link=3),
        Arc("O4", "B", "theta4", link=4),
        Link(2, ("O2", "A"), ("L2",)),
        Link(3, ("A", "B"), ("L3",)),
        Link(4, ("O4", "B"), ("L4",)),
        Guide("O2", "O4", "L1"),
        Pivot("O2"),
        Pivot("O4"),
    ]
    if values["theta1"] % 360:
        parts.insert(0, Arc("O2", "O4", "theta1", link=1, radius=40, signed=values["theta1"] < 0))
    side = Text("left", "izquierda") if int(values["side"]) > 0 else Text("right", "derecha")
    return Diagram(points, parts, _DESCRIPTION.format(side=side), corners=[("A", "O4", "B")])
