"""A crank-rocker's transmission angle at one input, and at its worst."""

from app.language import Text, join
from app.problems import diagnoses
from app.problems.family import Family, Field, Mistake, Step, Values
from app.problems.formulas import Formula, evaluated, posed
from app.problems.linkages import crank_rocker, four_bar
from app.problems.loops.loop import DEGREE
from app.problems.quantities import SPREAD

_LINES: list[Text | Formula] = [
    Text("The diagonal s from A to O₄:", "La diagonal s de A a O₄:"),
    Formula("squared", r"#L1#^2 + #L2#^2 - 2\,@L1@\,@L2@\cos\,@theta2@", symbol="s^2"),
    crank_rocker.ACUTE,
    crank_rocker.transmission_formula("mu", "s"),
]


def _diagonal(values: Values, angle_unit: float = DEGREE) -> float:
    return abs(four_bar.CRANK.at(values, angle_unit) - float(values["L1"]))


AT_INPUT = Step(
    name="transmission",
    title=Text("Transmission angle", "Ángulo de transmisión"),
    skill="limits",
    fields=(Field("mu", SPREAD, Text("Transmission angle at θ₂", "Ángulo de transmisión en θ₂")),),
    uses=(),
    compute=lambda values: (crank_rocker.transmission(values, _diagonal(values)),),
    nudge=Text(
        "The diagonal from A to O₄ cuts the four-bar into two triangles. Solve one, then the other.",
        "La diagonal de A a O₄ parte el cuatro barras en dos triángulos. Resuelve uno y luego el otro.",
    ),
    equations=lambda known: posed(_LINES, known),
    worked=lambda values: evaluated(
        _LINES, {**values, "s": _diagonal(values), "squared": _diagonal(values) ** 2}
    ),
    mistakes=(
        Mistake("supplement", diagnoses.SUPPLEMENT, lambda v: crank_rocker.obtuse({"mu": _diagonal(v)}, v)),
        Mistake(
            "calculator-mode",
            diagnoses.CALCULATOR_MODE,
            lambda v: [{"mu": crank_rocker.transmission(v, _diagonal(v, angle_unit=1))}],
        ),
    ),
    places=("B",),
)

FAMILY = Family(
    name="crank-rocker-transmission",
    title=Text("Transmission angle of a crank-rocker", "Ángulo de transmisión de una manivela-balancín"),
    convention=join(
        " ",
        [
            Text(
                "θ₂ runs counter-clockwise from the line O₂→O₄.",
                "θ₂ se mide en sentido antihorario desde la recta O₂→O₄.",
            ),
            crank_rocker.TRANSMISSION_CONVENTION,
        ],
    ),
    parameters=(*four_bar.LENGTHS, four_bar.INPUT.as_givens()[0]),
    steps=(AT_INPUT, crank_rocker.EXTREMES, crank_rocker.LEAST),
    mechanism=four_bar.mechanism,
    diagram=lambda values: four_bar.diagram(values, [four_bar.INPUT_ARC]),
    refusal=crank_rocker.refusal,
)
