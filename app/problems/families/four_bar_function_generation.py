"""Designing a four-bar whose output follows its input at three points, by Freudenstein's equation."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from app.language import Text, join, phrase
from app.problems import diagnoses
from app.problems.equations import Equation
from app.problems.family import Design, Family, Field, Line, Mistake, Parameter, UndefinedError, Values
from app.problems.figures.geometry import direction
from app.problems.formulas import Calculated, Working
from app.problems.four_bars import four_bar
from app.problems.loops.lines import linear_equation
from app.problems.loops.loop import DEGREE
from app.problems.loops.rates import SOLUTION
from app.problems.quantities import ANGLE
from app.problems.synthesis import function_trial, own_four_bar
from app.problems.synthesis.freudenstein import (
    LENGTHS,
    RATIOS,
    STARTS,
    exact_lengths,
    in_proportion,
    precision_points,
    ratios,
    rows,
)
from app.problems.synthesis.own_four_bar import LEAST_SINE, MOST_RATIO

# The sample answer is the best of these starting angles.
TRIED = tuple(product(range(20, 360, 30), range(30, 151, 20)))
# In degrees. Any nearer, and a parallelogram would do with no calculation.
LEAST_DIFFERENCE = 4
# How closely lengths must match a known mistake's for it to be named.
MATCH = 0.006

_TURNS = {
    "phi": (2, phrase("Input's turn from point 1 to {n}")),
    "psi": (4, phrase("Output's turn from point 1 to {n}")),
}
_CONVENTION = phrase(
    "Angles and turns run counter-clockwise from +x: θ₂ to O₂→A, and θ₄ to O₄→B. The input must drive the "
    "linkage from point 1 through 2 to 3, in one assembly and past no toggle."
)
_OUT_OF_ORDER = phrase(
    "The input must turn one way, further to point 3 than to point 2, and by less than a full turn."
)
_NO_SAMPLE = phrase("No well-proportioned four-bar was found for these turns.")
_TRIVIAL = phrase("A parallelogram almost meets these turns.")
_FIGURE_SOLVES = phrase("The linkage in the figure almost meets these turns.")
_SIGN_DROPPED = phrase(
    "A length seems to have come out negative. That link points the opposite way: add 180° to its starting "
    "angle."
)
_FROM_POINT_2 = phrase(
    "The turns to point 3 seem to be counted from point 2. Both are measured from point 1."
)
_CHOSEN = phrase("Choose the scale and the starting angles:")
_ANGLES = Working(
    phrase("The angles at the other two points:"),
    *(
        Calculated(f"theta{link}_{n}", f"theta{link}_1 + {turn}_{n}")
        for n in (2, 3)
        for turn, (link, _) in _TURNS.items()
    ),
)
_FREUDENSTEIN: list[Line] = [
    phrase("Freudenstein's equation holds at each point, which gives three linear equations:"),
    Equation(r"K_1\cos\,\theta_4 - K_2\cos\,\theta_2 + K_3 = \cos\,\left(\theta_2 - \theta_4\right)"),
]


def _least_sine(values: Values) -> float:
    """The least sine of the transmission angle at the three points."""
    couplers = (
        (values["L1"] + values["L4"] * direction(theta4) - values["L2"] * direction(theta2))
        / direction(theta4)
        for theta2, theta4 in precision_points(values)
    )
    return float(min(abs(coupler.imag) for coupler in couplers) / values["L3"])


def _sample(values: Values) -> list[float]:
    candidates = []
    for starts in TRIED:
        design = {**values, **dict(zip(STARTS, starts, strict=True))}
        try:
            lengths = exact_lengths(design)
        except ArithmeticError:
            continue
        if max(lengths.values()) <= MOST_RATIO * min(lengths.values()):
            candidates.append((_least_sine(design | lengths), design | lengths))
    for sine, design in sorted(candidates, key=lambda candidate: -candidate[0]):
        if sine >= LEAST_SINE and not function_trial.misses(design, 1e-6, 0):
            return [design[name] for name in (*own_four_bar.NAMES, *STARTS)]
    raise UndefinedError(_NO_SAMPLE)


def _refusal(values: Values) -> Text | None:
    second, third = values["phi_2"], values["phi_3"]
    return None if 0 < second < third < 360 or -360 < third < second < 0 else _OUT_OF_ORDER


def _objection(values: Values) -> Text | None:
    differences = (abs(values[f"phi_{n}"] - values[f"psi_{n}"]) for n in (2, 3))
    if max(differences) < LEAST_DIFFERENCE:
        return _TRIVIAL
    shown = {
        **own_four_bar.STAND_IN,
        **four_bar.LEVEL_POSITION.results({**own_four_bar.STAND_IN, "side": "left"}),
    }
    copied = {**values, **shown, "theta2_1": shown["theta2"], "theta4_1": shown["theta4"]}
    return None if function_trial.misses(copied, LEAST_DIFFERENCE / 2, 0) else _FIGURE_SOLVES


def _worked(values: Values) -> Iterator[Line]:
    numbers = {**values, **dict(zip(RATIOS, ratios(values), strict=True))}
    yield from (_CHOSEN, Equation("L_1 = #L1#", values, "{length}"))
    yield Equation(r"\theta_{2,1} = #theta2_1# \qquad \theta_{4,1} = #theta4_1#", values)
    yield from (*_ANGLES.worked(values), *_FREUDENSTEIN)
    yield from (linear_equation({"K1": one, "K2": two, "K3": 1}, side) for one, two, side in rows(values))
    yield SOLUTION
    yield from (Equation(f"K_{n} = #K{n}#", numbers) for n in (1, 2, 3))
    yield from LENGTHS.worked(numbers)


def _fits(values: Values, angle_unit: float = DEGREE) -> bool:
    return in_proportion(values, exact_lengths(values, angle_unit), MATCH)


def _solved(values: Values, angle_unit: float = DEGREE) -> list[dict[str, Any]]:
    return [{name: abs(length) for name, length in exact_lengths(values, angle_unit).items()}]


def _swapped(values: Values) -> dict[str, Any]:
    return {"L2": values["L4"], "L4": values["L2"]}


def _from_point_2(values: Values) -> Values:
    return {**values, **{f"{turn}_3": values[f"{turn}_2"] + values[f"{turn}_3"] for turn in _TURNS}}


def _sign_dropped(values: Values) -> bool:
    return _fits(values) and min(exact_lengths(values).values()) < 0 < min(four_bar.lengths(values))


STEP = own_four_bar.design_step(
    fields=(
        *own_four_bar.LENGTHS,
        Field("theta2_1", ANGLE, phrase("Input angle at point 1"), 2),
        Field("theta4_1", ANGLE, phrase("Output angle at point 1"), 4),
    ),
    compute=_sample,
    nudge=phrase(
        "Choose L₁ and both starting angles freely. Three points then fix the three ratios in Freudenstein's "
        "equation. If B changes sides of the line from A to O₄ between points, choose again."
    ),
    equations=lambda known: [*_ANGLES.posed(known), *_FREUDENSTEIN, *LENGTHS.posed(known)],
    method=_worked,
    mistakes=(
        Mistake(
            "quadrant", _SIGN_DROPPED, lambda v: [{n: v[n] + 180} for n in STARTS], explains=_sign_dropped
        ),
        Mistake(
            "swapped-links",
            diagnoses.SWAPPED_LINKS,
            lambda v: [_swapped(v)],
            explains=lambda v: not _fits(v) and _fits({**v, **_swapped(v)}),
        ),
        Mistake(
            "calculator-mode",
            diagnoses.CALCULATOR_MODE,
            lambda v: _solved(v, angle_unit=1),
            explains=lambda v: _fits(v, angle_unit=1),
        ),
        Mistake(
            "turns-added",
            _FROM_POINT_2,
            lambda v: _solved(_from_point_2(v)),
            explains=lambda v: not _fits(v) and _fits(_from_point_2(v)),
        ),
    ),
    objection=_objection,
    design=Design(
        misses=function_trial.misses,
        picture=function_trial.picture,
        requirements=function_trial.REQUIREMENTS,
        tolerance=phrase(
            "Your linkage is run. Each turn of its output counts within ±{angle}°, or within what rounding "
            "the lengths to three figures explains."
        ),
    ),
)

FAMILY = Family(
    name="four-bar-function-generation",
    title=phrase("Function generation with a four-bar"),
    convention=join(" ", [_CONVENTION, own_four_bar.CONVENTION]),
    parameters=tuple(
        Parameter(f"{turn}_{n}", ANGLE, label.format(n=n), link)
        for n in (2, 3)
        for turn, (link, label) in _TURNS.items()
    ),
    steps=(STEP,),
    mechanism=own_four_bar.stand_in_mechanism,
    diagram=lambda _: own_four_bar.stand_in_diagram(four_bar.ARCS[::2]),
    refusal=_refusal,
)
