"""Freudenstein's equation at three precision points: K1·cos θ4 − K2·cos θ2 + K3 = cos(θ2 − θ4).

This is the method that students are taught, so its numbers fill the solution and its slips are the known
mistakes. A student's design is judged apart from it, by the solver, in `function_trial`.
"""

import math

import numpy as np

from app.language import phrase
from app.problems.family import Values
from app.problems.formulas import Calculated, Working
from app.problems.loops.linear_system import cancelling
from app.problems.loops.loop import DEGREE
from app.problems.synthesis.own_four_bar import NAMES, resized, rounding_of

GROUND = 100.0
RATIOS = ("K1", "K2", "K3")
STARTS = ("theta2_1", "theta4_1")
ANGLE_ROUNDING = 0.05
# The least-squares correction can put on one value a little more than its own rounding.
MOST_ROUNDINGS = 1.6

LENGTHS = Working(
    phrase("The three ratios give the lengths:"),
    Calculated("L2", "L1 / K1", "{length}"),
    Calculated("L4", "L1 / K2", "{length}"),
    Calculated("L3", "sqrt(L1^2 + L2^2 + L4^2 - 2 K3 L2 L4)", "{length}"),
)


def precision_points(values: Values) -> list[tuple[float, float]]:
    """θ2 and θ4 at each of the three points."""
    turns = [(0, 0), *((values[f"phi_{n}"], values[f"psi_{n}"]) for n in (2, 3))]
    return [(values["theta2_1"] % 360 + phi, values["theta4_1"] % 360 + psi) for phi, psi in turns]


def rows(values: Values, angle_unit: float = DEGREE) -> list[tuple[float, float, float]]:
    """At each point: the coefficients of K1 and K2, and the right-hand side."""
    points = ((theta2 * angle_unit, theta4 * angle_unit) for theta2, theta4 in precision_points(values))
    return [(math.cos(theta4), -math.cos(theta2), math.cos(theta2 - theta4)) for theta2, theta4 in points]


def ratios(values: Values, angle_unit: float = DEGREE) -> tuple[float, float, float]:
    """K1, K2 and K3. Raises an ArithmeticError if the points do not fix them."""
    first, second, third = rows(values, angle_unit)
    # Taking the first equation from the others leaves two, as the x and y of a complex one.
    one, two, side = (complex(b - a, c - a) for a, b, c in zip(first, second, third, strict=True))
    k1, k2 = cancelling(one, two, -side)
    return k1, k2, first[2] - k1 * first[0] - k2 * first[1]


def exact_lengths(values: Values, angle_unit: float = DEGREE) -> dict[str, float]:
    """The lengths that meet the points from the values' starting angles. L2 and L4 may be negative."""
    lengths = {"L1": GROUND}
    lengths |= LENGTHS.values(lengths | dict(zip(RATIOS, ratios(values, angle_unit), strict=True)))
    return {name: lengths[name] for name in NAMES}


def before_rounding(values: Values) -> Values:
    """The design moved towards an exact one, by no more than its rounding explains."""
    typed = np.array([*resized(values).values(), *(values[name] % 360 for name in STARTS)])
    rounding = np.array([*(typed[:4] * [rounding_of(values[n]) for n in NAMES]), *[ANGLE_ROUNDING] * 2])
    turns = np.array(precision_points(values)).T - typed[4:, None]
    moves = np.zeros(6)
    for _ in range(3):
        ground, crank, coupler, output, *starts = typed + moves * rounding
        along2, along4 = np.exp(1j * DEGREE * (turns + np.array(starts)[:, None]))
        span = ground + output * along4 - crank * along2
        along3 = np.exp(1j * np.angle(span))
        shifts = [
            along3**0,
            -along2,
            -along3,
            along4,
            -1j * DEGREE * crank * along2,
            1j * DEGREE * output * along4,
        ]
        slopes = (np.array(shifts) / along3).real.T * rounding
        moves = np.linalg.lstsq(slopes, slopes @ moves - (abs(span) - coupler), rcond=None)[0]
        moves /= max(1, abs(moves).max() / MOST_ROUNDINGS)
    return {**values, **dict(zip((*NAMES, *STARTS), (typed + moves * rounding).tolist(), strict=True))}


def in_proportion(values: Values, exact: Values, tolerance: float) -> bool:
    """Whether, at some scale, each length is this close to the exact one's size."""
    scales = [abs(values[name] / exact[name]) for name in NAMES]
    return bool(0 < max(scales) * (1 - tolerance) <= min(scales) * (1 + tolerance) < math.inf)
