"""A fast path: the four-bar's loop over arrays of inputs, without the core's matrices.

It stays because sweeps, the lab's drags and synthesis solve four-bars in bulk: 360 poses take a twelfth of
the time that the core needs. It shares the core's `apex`, and tests hold its rates to the core's.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from app.solver.geometry import apex, turn
from app.solver.motion import LinkMotion, Mask, Reals, Vectors

# Long arrays are solved in pieces that stay in the processor's cache.
_PIECE = 4096


class Solved(NamedTuple):
    vectors: tuple[Vectors, ...]  # r3 and r4 at unit size; position, velocity and acceleration of A, then B
    rates: tuple[Reals, ...]  # ω3, α3, ω4, α4
    singular: Mask


class Loop(NamedTuple):
    """The ground vector and the lengths are at unit size. The pivots are where the user put them."""

    ground: complex
    L2: float
    L3: float
    L4: float
    scale: float
    O2: complex
    O4: complex

    def solve(self, theta: Reals, omega: Reals, alpha: Reals, crossed: bool) -> Solved:
        """Each rate is one number, or an array that broadcasts to the shape of `theta`."""
        if theta.size <= _PIECE:
            return self._piece(theta, omega[()], alpha[()], crossed)
        vectors, rates = np.empty((8, theta.size), complex), np.empty((4, theta.size))
        singular = np.empty(theta.size, bool)
        inputs = [np.broadcast_to(a, theta.shape).ravel() if a.ndim else a[()] for a in (theta, omega, alpha)]
        for start in range(0, theta.size, _PIECE):
            part = slice(start, start + _PIECE)
            angles, omegas, alphas = (array[part] if array.ndim else array for array in inputs)
            piece = self._piece(angles, omegas, alphas, crossed)
            for whole, values in zip(
                (*vectors, *rates, singular), (*piece[0], *piece[1], piece[2]), strict=True
            ):
                whole[part] = values
        shape = theta.shape
        return Solved(
            tuple(vectors.reshape(8, *shape)), tuple(rates.reshape(4, *shape)), singular.reshape(shape)
        )

    def _piece(self, theta: Reals, omega2: Reals, alpha2: Reals, crossed: bool) -> Solved:
        r2 = turn(theta)
        r2 *= self.L2
        diagonal = self.ground - r2
        left, _, singular = apex(diagonal, self.L3, self.L4)
        r3 = diagonal * (left.conjugate() if crossed else left)
        r4 = r3 - diagonal
        # The loop's derivatives are projected on r4 and on r3, so that each holds one unknown.
        onto3, onto4 = r3.conjugate(), r4.conjugate()
        determinant = (onto4 * r3).imag
        if np.count_nonzero(singular):
            determinant = np.where(singular, np.nan, determinant)
        velocity, acceleration = 1j * omega2 * r2, (1j * alpha2 - omega2 * omega2) * r2
        omega3, omega4 = (onto4 * velocity).real / determinant, (onto3 * velocity).real / determinant
        outward4 = omega4 * omega4 * r4
        known = acceleration - omega3 * omega3 * r3 + outward4
        alpha3, alpha4 = (onto4 * known).real / determinant, (onto3 * known).real / determinant
        scale = np.complex128(self.scale)
        across4 = r4 * (1j * scale)
        A = (self.O2 + r2 * scale, velocity * scale, acceleration * scale)
        B = (self.O4 + r4 * scale, omega4 * across4, alpha4 * across4 - outward4 * scale)
        return Solved((r3, r4, *A, *B), (omega3, alpha3, omega4, alpha4), singular)


class Arm(LinkMotion):
    """A link whose angle, the dearest part of a pose, is found only when it is asked for."""

    def __init__(self, direction: Vectors, omega: Reals, alpha: Reals) -> None:
        self._direction, self.omega, self.alpha = direction, omega, alpha

    @cached_property
    def theta(self) -> Reals:  # type: ignore[override]
        return np.arctan2(self._direction.imag, self._direction.real)
