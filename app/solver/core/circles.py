"""Three circles or lines, a|w|² + bx·x + by·y + c = 0 with w = x + iy, that move with one parameter."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from app.solver.core.joints import Indices
from app.solver.geometry import ROUNDING
from app.solver.motion import Reals, Vectors


@dataclass(frozen=True)
class Parameter:
    """An angle or a distance. Every coefficient is linear in its three `terms`.

    A distance is charted as tan(φ/2), so that both kinds are sought on one circle of angles φ.
    """

    turns: bool

    def terms(self, value: Reals) -> Reals:
        rest = (np.cos(value), np.sin(value)) if self.turns else (value, value * value)
        return np.array([np.ones_like(value), *rest]).T

    def slopes(self, terms: Reals) -> Reals:
        derivative = [[0, 0, 0], [0, 0, 1], [0, -1, 0]] if self.turns else [[0, 1, 0], [0, 0, 2], [0, 0, 0]]
        slopes: Reals = terms @ np.array(derivative, float)
        return slopes

    def at(self, angle: Reals) -> Reals:
        return angle if self.turns else np.tan(angle / 2)

    def weight(self, angle: Reals) -> Reals:
        """Makes a sextic in the distance a trigonometric cubic in φ, as it already is for an angle."""
        return np.ones_like(angle) if self.turns else np.cos(angle / 2) ** 6

    def wrapped(self, value: Reals) -> Reals:
        # Starting just below 0 keeps a pose at exactly 0° first, whichever way it rounds.
        return (value + 1e-6) % math.tau - 1e-6 if self.turns else value


TURNING, SLIDING = Parameter(turns=True), Parameter(turns=False)

_PROBE_VALUES = np.array([-1.5, 0.0, 1.5])
_PROBE_POINTS = np.array([0, 1, -1, 1j])


def _monomials(x: Reals, y: Reals) -> Reals:
    return np.array([x * x + y * y, x, y, np.ones_like(x)]).T


_FROM_POINTS = np.linalg.inv(_monomials(_PROBE_POINTS.real, _PROBE_POINTS.imag))
_FROM_VALUES = {kind: np.linalg.inv(kind.terms(_PROBE_VALUES)) for kind in (TURNING, SLIDING)}


@dataclass(frozen=True)
class Circles:
    """A batch of such triples. `table` is indexed by triple, circle, (a, bx, by, c) and term."""

    parameter: Parameter
    table: Reals

    @classmethod
    def fit(cls, parameter: Parameter, misses: Callable[[Reals, Vectors], Reals]) -> "Circles":
        """Twelve probes fix the twelve numbers of each circle exactly.

        `misses` gives a row per circle, and in it every probe of the first triple, then of the next.
        """
        probed = misses(np.tile(_PROBE_VALUES, 4), _PROBE_POINTS.repeat(3)).reshape(3, -1, 4, 3)
        table = _FROM_POINTS @ probed.swapaxes(0, 1) @ _FROM_VALUES[parameter].T
        # Rounding left in a term that should be absent would grow with the square of a far pose.
        table[np.abs(table) < ROUNDING * np.abs(table).max(axis=(2, 3), keepdims=True)] = 0
        return cls(parameter, table)

    def take(self, triples: Indices) -> "Circles":
        return Circles(self.parameter, self.table[triples])

    def coefficients(self, values: Reals) -> Reals:
        """Each triple at its own value of the parameter."""
        return self._combined(self.parameter.terms(values))

    def misses(self, unknowns: Reals) -> tuple[Reals, Reals]:
        """How far each row (parameter, x, y) is from its three circles, and the Jacobian of that."""
        value, x, y = unknowns.T
        terms, monomials = self.parameter.terms(value), _monomials(x, y)[:, :, None]
        circles = self._combined(terms)
        jacobian = circles[:, :, :3] + 2 * circles[:, :, :1] * unknowns[:, None, :]
        jacobian[:, :, :1] = self._combined(self.parameter.slopes(terms)) @ monomials
        return (circles @ monomials)[:, :, 0], jacobian

    def _combined(self, terms: Reals) -> Reals:
        combined: Reals = np.einsum("nijk,nk->nij", self.table, terms)
        return combined


def crossings(circles: Reals) -> Vectors:
    """For each triple, the two points where each pair meets; where a pair misses, its nearest approach."""
    first, second = circles[:, [0, 0, 1]], circles[:, [1, 2, 2]]
    rounder = np.abs(first[..., :1]) >= np.abs(second[..., :1])
    first, second = np.where(rounder, first, second), np.where(rounder, second, first)
    a = first[..., 0]
    line = second - first * np.where(np.abs(a) > 1e-12, second[..., 0] / a, 0)[..., None]
    normal, b = line[..., 1] + 1j * line[..., 2], first[..., 1] - 1j * first[..., 2]
    foot, along = -line[..., 3] / normal.conjugate(), 1j * normal / np.abs(normal)
    # a·s² + linear·s + constant = 0 at foot + s·along, in the form that also holds when a = 0.
    linear, constant = (b * along).real, a * np.abs(foot) ** 2 + (b * foot).real + first[..., 3]
    half = -(linear + np.copysign(np.sqrt(np.maximum(linear**2 - 4 * a * constant, 0)), linear)) / 2
    return np.hstack([foot + along * np.where(half == 0, 0, half / a), foot + along * constant / half])
