"""A four-bar's position by Newton-Raphson in natural coordinates, step by step as students work it.

This is a teaching method. It stays beside the core because its iterations are the answer: the lab tabulates
them, and shows how a poor guess finds the other branch or none. No other result of the solver depends on it.
"""

import cmath
import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from app.solver import refusals
from app.solver.fourbar import FourBar
from app.solver.motion import Reals

Outcome = Literal["converged", "singular", "no-convergence"]


@dataclass(frozen=True, slots=True)
class Iteration:
    """One row of the table, at q = (xA, yA, xB, yB).

    `constraints` is Φ: the squared lengths of links 2, 3 and 4 less their targets, then the input's
    equation. `step` solves Φq·Δq = −Φ, and is None in the last row. Clemente Martínez (2014) prints this row:

    >>> row = newton_raphson(FourBar(10, 2, 8, 5), math.radians(60), A=1.5 + 1j, B=8 + 4j).iterations[1]
    >>> row.q.round(4).tolist(), round(row.norm, 4)
    ([1.0, 2.125, 8.5781, 4.9141], 2.2632)
    """

    q: Reals
    constraints: Reals
    norm: float
    jacobian: Reals
    step: Reals | None


@dataclass(frozen=True, slots=True)
class NewtonRaphson:
    """A whole run. `velocity` and `acceleration` are q̇ and q̈, if it converged on a pose that is no toggle.

    The example of Clemente Martínez (2014):

    >>> run = newton_raphson(FourBar(10, 2, 8, 5), math.radians(60), A=1.5 + 1j, B=8 + 4j, tolerance=0.01)
    >>> run.outcome, [round(row.norm, 4) for row in run.iterations]
    ('converged', [13.725, 2.2632, 0.1492, 0.0016])
    """

    iterations: list[Iteration]
    outcome: Outcome
    input_form: Literal["cosine", "sine"]
    velocity: Reals | None
    acceleration: Reals | None


def newton_raphson(
    four_bar: FourBar,
    theta2: float,
    A: complex,
    B: complex,
    omega2: float = 0.0,
    alpha2: float = 0.0,
    *,
    tolerance: float | None = None,
    most_iterations: int = 25,
) -> NewtonRaphson:
    """Iterate from guesses for A and B until ‖Φ‖ is within `tolerance`, by default nearly to rounding.

    The input's equation is xA − L2·cos θ2, or yA − L2·sin θ2 within 45° of 0° and 180°, where the first
    would make Φq singular.
    """
    axis = 1 if abs(math.sin(theta2)) < abs(math.cos(theta2)) - 1e-12 else 0
    size = max(four_bar.L1, four_bar.L2, four_bar.L3, four_bar.L4)
    with np.errstate(all="ignore"):
        enough = 1e-10 * size * size if tolerance is None else tolerance
        rows, outcome = _iterated(four_bar, theta2, axis, _coordinates(A, B), enough, most_iterations)
        velocity = acceleration = None
        if outcome == "converged" and not four_bar.motion(theta2).singular:
            crank = cmath.rect(four_bar.L2, theta2)
            driven = _coordinates(1j * omega2 * crank, (1j * alpha2 - omega2 * omega2) * crank)[axis::2]
            velocity, acceleration = _rates(rows[-1].jacobian, *driven)
    return NewtonRaphson(rows, outcome, "sine" if axis else "cosine", velocity, acceleration)


def _iterated(
    four_bar: FourBar, theta2: float, axis: int, q: Reals, enough: float, most: int
) -> tuple[list[Iteration], Outcome]:
    rows: list[Iteration] = []
    while True:
        constraints, jacobian = _equations(four_bar, theta2, axis, q)
        if not math.isfinite(norm := math.hypot(*constraints)):
            raise refusals.overflow()
        outcome = _outcome(norm <= enough, jacobian, len(rows) >= most)
        if outcome:
            return [*rows, Iteration(q, constraints, norm, jacobian, None)], outcome
        step = np.linalg.solve(jacobian, -constraints).astype(float)
        rows.append(Iteration(q, constraints, norm, jacobian, step))
        q = q + step


def _outcome(close: bool, jacobian: Reals, exhausted: bool) -> Outcome | None:
    if close:
        return "converged"
    if not abs(np.linalg.det(jacobian / np.abs(jacobian).max(axis=1, keepdims=True))) > 1e-12:
        return "singular"
    return "no-convergence" if exhausted else None


def _equations(four_bar: FourBar, theta2: float, axis: int, q: Reals) -> tuple[Reals, Reals]:
    O2, A, B = four_bar.origin, complex(*q[:2]), complex(*q[2:])
    r2, r3, r4 = A - O2, B - A, B - O2 - cmath.rect(four_bar.L1, four_bar.theta1)
    squares = np.abs([r2, r3, r4]) ** 2 - np.square([four_bar.L2, four_bar.L3, four_bar.L4])
    driven = _coordinates(r2 - cmath.rect(four_bar.L2, theta2))[axis]
    gradients = [_coordinates(r2, 0j), _coordinates(-r3, r3), _coordinates(0j, r4)]
    return np.append(squares, driven), np.vstack([2 * np.array(gradients), np.eye(4)[axis]])


def _rates(jacobian: Reals, input_velocity: float, input_acceleration: float) -> tuple[Reals, Reals]:
    """Φq·q̇ = 0 and Φq·q̈ = −Φ̇q·q̇, with the input's known terms moved to the right."""
    velocity = np.linalg.solve(jacobian, np.array([0, 0, 0, input_velocity], float))
    vA, vB = complex(*velocity[:2]), complex(*velocity[2:])
    right = np.append(-2 * np.abs([vA, vB - vA, vB]) ** 2, input_acceleration)
    return velocity, np.linalg.solve(jacobian, right)


def _coordinates(*points: complex) -> Reals:
    return np.array(points, complex).view(float)
