"""A crank-rocker's transmission angle at one input, and at its worst."""

from dataclasses import replace

from app.language import Text, join, phrase
from app.problems import diagnoses
from app.problems.family import Family, Field, Mistake, Step, Values
from app.problems.formulas import Formula, evaluated, posed
from app.problems.four_bars import crank_rocker, four_bar
from app.problems.loops.loop import DEGREE
from app.problems.quantities import SPREAD

_LINES: list[Text | Formula] = [
    phrase("The diagonal s from A to O₄:"),
    Formula("squared", r"#L1#^2 + #L2#^2 - 2\,@L1@\,@L2@\cos\,@theta2@", symbol="s^2"),
    Formula("s", r"\sqrt{s^2}", "{length}"),
    crank_rocker.ACUTE,
    crank_rocker.transmission_formula("mu", "s"),
]


def _diagonal(values: Values, angle_unit: float = DEGREE) -> float:
    return abs(four_bar.CRANK.at(values, angle_unit) - float(values["L1"]))


AT_INPUT = Step(
    name="transmission",
    title=phrase("Transmission angle"),
    skill="limits",
    fields=(Field("mu", SPREAD, phrase("Transmission angle at θ₂")),),
    uses=(),
    compute=lambda values: (crank_rocker.transmission(values, _diagonal(values)),),
    nudge=phrase(
        "The diagonal from A to O₄ cuts the four-bar into two triangles. Solve one, then the other."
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
    title=phrase("Transmission angle of a crank-rocker"),
    convention=join(
        " ",
        [
            phrase("θ₂ runs counter-clockwise from the line O₂→O₄."),
            crank_rocker.TRANSMISSION_CONVENTION,
        ],
    ),
    parameters=(*four_bar.LENGTHS, four_bar.INPUT.as_givens()[0]),
    steps=(AT_INPUT, crank_rocker.EXTREMES, crank_rocker.LEAST),
    mechanism=four_bar.mechanism,
    diagram=lambda values: replace(four_bar.diagram(values, [four_bar.INPUT_ARC]), aids=[crank_rocker.MU]),
    refusal=crank_rocker.refusal,
)
