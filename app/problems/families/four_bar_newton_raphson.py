"""One Newton-Raphson step on a four-bar in natural coordinates, q = (xA, yA, xB, yB).

The step itself is what is taught, in these coordinates, so it cannot be left to the solver's iteration.
"""

import math
from collections.abc import Callable, Iterator
from typing import Any

from app.language import Text, join, phrase
from app.problems import diagnoses
from app.problems.equations import Equation
from app.problems.family import Family, Field, Line, Mistake, Parameter, Step, UndefinedError, Values, changed
from app.problems.figures import Arc, Diagram, Guide, Link, Pivot
from app.problems.figures.geometry import direction
from app.problems.formulas import Calculated, Working, in_radian_mode
from app.problems.four_bars import four_bar
from app.problems.loops.linear_system import cancelling
from app.problems.loops.lines import result_equation, without
from app.problems.loops.rates import SOLUTION
from app.problems.quantities import COORDINATE, SQUARED_LENGTH
from app.problems.triangles import acute

COORDINATES = ("xA", "yA", "xB", "yB")
RESIDUALS = ("Phi1", "Phi2", "Phi3", "Phi4")
CORRECTIONS = tuple(f"d{name}" for name in COORDINATES)
LINKS = (2, 2, 4, 4)
# Nearer the x axis, the input's equation in xA makes the Jacobian nearly singular.
LEAST_INPUT_ANGLE = 45

_SINGULAR = phrase("The Jacobian is singular at this guess.")
_LOW_INPUT = phrase("The input is too near the x axis for its equation in x.")
_POOR_GUESS = phrase("One step from this guess does not halve the error.")
_UNSQUARED = phrase("This looks like a difference of lengths. The constraints compare their squares.")
_FACTOR = phrase("A factor seems to be missing from the Jacobian. Differentiate one squared term again.")
_JACOBIAN = phrase("Each constraint, linearised at the guess, must come to zero:")
_NUMBERS = phrase("With the numbers in:")
_CORRECTION = phrase("Correction to the {axis} of {joint}")
_CONSTRAINTS_IN_WORDS = phrase("{squares}, and Φ₄ is the x of A minus L₂ cos θ₂.").format(
    squares=", ".join(
        each.replace(" ", "\N{NO-BREAK SPACE}")
        for each in ("Φ₁ = (O₂A)² − L₂²", "Φ₂ = (AB)² − L₃²", "Φ₃ = (O₄B)² − L₄²")
    )
)
_DESCRIPTION = phrase(
    "Four-bar with fixed pivots O₂ and O₄, drawn through the guesses A₀ and B₀. A thin line marks the input "
    "angle."
)
_CONSTRAINTS = Working(
    Calculated("Phi1", "xA_0^2 + yA_0^2 - L2^2"),
    Calculated("Phi2", "(xB_0 - xA_0)^2 + (yB_0 - yA_0)^2 - L3^2"),
    Calculated("Phi3", "(xB_0 - L1)^2 + yB_0^2 - L4^2"),
    Calculated("Phi4", "xA_0 - L2 cos(theta2)", "{length}"),
)
# A student solves these as they please, so they are shown as equations and not as formulas.
_LINEARISED = {
    "A": ("@dxA@ + $Phi4$ = 0", r"2\,@xA_0@\,@dxA@ + 2\,@yA_0@\,@dyA@ + $Phi1$ = 0"),
    "B": (
        r"2\left(#xB_0# - $xA_0$\right)\left(@dxB@ - $dxA$\right) + 2\left(#yB_0# - $yA_0$\right)\left(@dyB@ "
        r"- $dyA$\right) + $Phi2$ = 0",
        r"2\left(#xB_0# - #L1#\right)@dxB@ + 2\,@yB_0@\,@dyB@ + $Phi3$ = 0",
    ),
}
_UPDATES = Working(*(Calculated(f"{name}_1", f"{name}_0 + d{name}", "{length}") for name in COORDINATES))


def _links(values: Values) -> tuple[complex, complex, complex]:
    """Links 2, 3 and 4 as vectors, at the guess."""
    xA, yA, xB, yB = (values[f"{name}_0"] for name in COORDINATES)
    return complex(xA, yA), complex(xB - xA, yB - yA), complex(xB - values["L1"], yB)


def _correction_of_a(values: Values, factor: float = 2) -> tuple[float, float]:
    if not values["yA_0"]:
        raise UndefinedError(_SINGULAR)
    return -values["Phi4"], (values["xA_0"] * values["Phi4"] - values["Phi1"] / factor) / values["yA_0"]


def _correction_of_b(values: Values, factor: float = 2) -> tuple[float, float]:
    _, coupler, output = _links(values)
    carried = coupler.real * values["dxA"] + coupler.imag * values["dyA"]
    rest = complex(values["Phi2"] / factor - carried, values["Phi3"] / factor)
    return cancelling(complex(coupler.real, output.real), complex(coupler.imag, output.imag), rest)


def _unsquared(values: Values) -> Iterator[dict[str, Any]]:
    misses = (abs(z) - length for z, length in zip(_links(values), four_bar.lengths(values)[1:], strict=True))
    yield dict(zip(RESIDUALS, misses, strict=False))


def _objection(values: Values) -> Text | None:
    if acute(values["theta2"]) < LEAST_INPUT_ANGLE:
        return _LOW_INPUT
    updated = {**values, **{f"{name}_0": values[f"{name}_1"] for name in COORDINATES}}
    before, after = (math.hypot(*RESIDUAL.compute(guess)) for guess in (values, updated))
    return _POOR_GUESS if after > before / 2 else None


def _diagram(values: Values) -> Diagram:
    crank, _, output = _links(values)
    points = {"O2": 0j, "O4": complex(values["L1"]), "A0": crank, "B0": values["L1"] + output}
    parts = (
        Arc("O2", "aim", "theta2", link=2),
        Guide("O2", "aim", link=2),
        Link(2, ("O2", "A0"), ("L2",)),
        Link(3, ("A0", "B0"), ("L3",)),
        Link(4, ("O4", "B0"), ("L4",)),
        Guide("O2", "O4", "L1"),
        Pivot("O2"),
        Pivot("O4"),
    )
    return Diagram({**points, "aim": 1.6 * values["L2"] * direction(values["theta2"])}, parts, _DESCRIPTION)


def _refusal(values: Values) -> Text | None:
    try:
        four_bar.joints(values)
    except UndefinedError as error:
        return error.reason
    return four_bar.cannot_close(values)


def _fields(pattern: str, label: Text) -> tuple[Field, ...]:
    return tuple(
        Field(pattern.format(name), COORDINATE, label.format(axis=name[0], joint=name[1]), link)
        for name, link in zip(COORDINATES, LINKS, strict=True)
    )


def _correction_step(joint: str, uses: tuple[str, ...], compute: Callable[..., tuple[float, float]]) -> Step:
    """Two of the four equations hold A's correction alone, so it is written down before B's is worked."""
    fields = tuple(field for field in _fields("d{}", _CORRECTION) if field.name.endswith(joint))
    names = [field.name for field in fields]

    def equations(known: Values) -> list[Line]:
        return [_JACOBIAN, *(Equation(template, known) for template in _LINEARISED[joint])]

    def worked(values: Values) -> list[Line]:
        numbers = equations(without(values, names))[1:]
        return [*equations({}), _NUMBERS, *numbers, SOLUTION, *(result_equation(f, values) for f in fields)]

    def halved(values: Values) -> Iterator[dict[str, Any]]:
        yield changed(names, dict(zip(names, compute(values, factor=1), strict=True)), values)

    return Step(
        name=f"correction-{joint}",
        title=phrase("Correction of {joint}").format(joint=joint),
        skill="numerical-methods",
        fields=fields,
        uses=uses,
        compute=compute,
        nudge=phrase(
            "Differentiate each constraint by each coordinate. That Jacobian times the correction is −Φ."
        ),
        equations=equations,
        worked=worked,
        mistakes=(Mistake("jacobian-factor", _FACTOR, halved),),
    )


RESIDUAL: Step = _CONSTRAINTS.step(
    name="residuals",
    title=phrase("Constraints at the guess"),
    skill="numerical-methods",
    fields=tuple(
        Field(
            name,
            COORDINATE if name == "Phi4" else SQUARED_LENGTH,
            phrase("Constraint {n}").format(n=name[-1]),
        )
        for name in RESIDUALS
    ),
    nudge=phrase("Put the guess into each constraint. What is left over says how far off the guess is."),
    mistakes=(
        Mistake("unsquared", _UNSQUARED, _unsquared),
        Mistake(
            "calculator-mode",
            diagnoses.CALCULATOR_MODE,
            lambda v: [{"Phi4": RESIDUAL.results(in_radian_mode(v, "theta2"))["Phi4"]}],
        ),
    ),
)
UPDATE = _UPDATES.step(
    name="update",
    title=phrase("Next estimate"),
    skill="numerical-methods",
    fields=_fields("{}_1", phrase("Next {axis} of {joint}")),
    uses=CORRECTIONS,
    nudge=phrase("The correction leads from the guess to the next estimate."),
    objection=_objection,
)

FAMILY = Family(
    name="four-bar-newton-raphson",
    title=phrase("Newton-Raphson on a four-bar"),
    convention=join(
        " ",
        [
            four_bar.LEVEL_FRAME,
            _CONSTRAINTS_IN_WORDS,
            phrase(
                "Type the first three without a unit. Index 0 is the guess, which the figure shows, and 1 "
                "the next estimate."
            ),
        ],
    ),
    parameters=(
        *four_bar.LENGTHS,
        four_bar.INPUT.as_givens()[0],
        *(
            Parameter(guess.name, guess.quantity, guess.label, guess.link)
            for guess in _fields("{}_0", phrase("Guess for the {axis} of {joint}"))
        ),
    ),
    steps=(
        RESIDUAL,
        _correction_step("A", ("Phi1", "Phi4"), _correction_of_a),
        _correction_step("B", ("Phi2", "Phi3", "dxA", "dyA"), _correction_of_b),
        UPDATE,
    ),
    mechanism=four_bar.mechanism,
    diagram=_diagram,
    refusal=_refusal,
)
