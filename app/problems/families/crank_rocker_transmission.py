"""A crank-rocker's transmission angle at one input, and at its worst."""

from dataclasses import replace

from app.language import join, phrase
from app.problems import diagnoses
from app.problems.family import Family, Field, Mistake, Step
from app.problems.formulas import Calculated, Working, in_radian_mode
from app.problems.four_bars import crank_rocker, four_bar
from app.problems.quantities import SPREAD

_WORKING = Working(
    phrase("The diagonal s from A to O₄:"),
    Calculated("s", "sqrt(L1^2 + L2^2 - 2 L1 L2 cos(theta2))", "{length}"),
    crank_rocker.ACUTE,
    crank_rocker.transmission_formula("mu", "s"),
)

AT_INPUT: Step = _WORKING.step(
    name="transmission",
    title=phrase("Transmission angle"),
    skill="limits",
    fields=(Field("mu", SPREAD, phrase("Transmission angle at θ₂")),),
    nudge=phrase(
        "The diagonal from A to O₄ cuts the four-bar into two triangles. Solve one, then the other."
    ),
    mistakes=(
        Mistake(
            "supplement",
            diagnoses.SUPPLEMENT,
            lambda v: crank_rocker.obtuse({"mu": _WORKING.values(v)["s"]}, v),
        ),
        Mistake(
            "calculator-mode",
            diagnoses.CALCULATOR_MODE,
            lambda v: [AT_INPUT.results(in_radian_mode(v, "theta2"))],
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
