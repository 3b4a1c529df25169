"""How far many trial four-bars are from a task, as residuals for least squares.

A trial has its ground from 0 to 1. Its unknowns are the logarithms of L2, L3 and L4, then θ2: at the first
point, or at each if the timing is free. No length can therefore be zero or negative. A path's place, size
and coupler point enter linearly, and are solved for instead of searched for.

The trials are posed here by a fast path. The solver takes one linkage at a time, which is 70 times as slow
for 600 trials, and gives NaN for a loop that does not close, where a descent needs a slope. It only steers
the search: every miss that is reported comes from the solver, in `solutions`.
"""

import math
from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from app.solver.core.joints import Indices
from app.solver.geometry import cross, dot, turn
from app.solver.motion import Mask, Reals, Vectors
from app.solver.synthesis.tasks import FunctionTask

# A practical linkage keeps to these. A close fit would otherwise run off to a slider or a toggle.
MOST_RATIO = 20.0
LEAST_TRANSMISSION = math.radians(10)

WILDEST_RATIO = 2000.0
# The input turns at least this much for each unit of path, so that no two points swap places.
_LEAST_STEP = 0.01


class Trials(NamedTuple):
    """`sides` is +1 at each point that is met on the open branch, and −1 on the crossed one."""

    unknowns: Reals
    sides: Reals

    def take(self, rows: Indices | Mask | slice) -> "Trials":
        return Trials(self.unknowns[rows], self.sides[rows])


def joined(*parts: Trials) -> Trials:
    return Trials(*map(np.concatenate, zip(*parts, strict=True)))


class Poses(NamedTuple):
    """The angle of the input, and the unit vectors along input and coupler, with a column for each point."""

    lengths: Reals
    theta2: Reals
    crank: Vectors
    coupler: Vectors


class Fit(ABC):
    def __init__(self, d_theta2: Reals | None) -> None:
        self.d_theta2 = d_theta2
        self._turns = None if d_theta2 is None else turn(d_theta2)

    @abstractmethod
    def misses(self, poses: Poses) -> tuple[Reals, Reals]:
        """The misses, and the logarithm of the ratio between the largest and the smallest dimension."""

    def poses(self, trials: Trials) -> Poses:
        """Where the loop cannot close, the coupler points as near to the rocker as it can."""
        lengths, theta2 = np.exp(trials.unknowns[:, :3]), trials.unknowns[:, 3:]
        crank = turn(theta2)
        if self.d_theta2 is not None and self._turns is not None:
            theta2, crank = theta2 + self.d_theta2, crank * self._turns
        L2, L3, L4 = lengths.T[..., None]
        diagonal = 1 - L2 * crank
        square = 1 + L2 * L2 - 2 * L2 * crank.real
        inverse = 1 / np.sqrt(square)
        cosine = ((square + (L3 * L3 - L4 * L4)) * inverse * (0.5 / L3)).clip(-1 + 1e-14, 1 - 1e-14)
        coupler = np.empty_like(crank)
        coupler.real, coupler.imag = cosine * inverse, trials.sides * np.sqrt(1 - cosine * cosine) * inverse
        return Poses(lengths, theta2, crank, coupler * diagonal)

    def residuals(self, trials: Trials, practical: bool) -> Reals:
        """The misses, then penalties. Any trial closes at the points; a practical one runs through them."""
        poses = self.poses(trials)
        misses, ratio = self.misses(poses)
        if practical:
            excess = transmission_cosines(poses.lengths, *swept_cosines(poses.theta2))
            penalties = [*(excess - math.cos(LEAST_TRANSMISSION)), ratio - math.log(MOST_RATIO)]
            penalties += self.disorder(poses.theta2)
        else:
            excess = transmission_cosines(poses.lengths, poses.crank.real.max(1), poses.crank.real.min(1))
            penalties = [*(excess - 1 + 1e-6), ratio - math.log(WILDEST_RATIO)]
        # Stiff enough to hold against any miss, yet soft enough near an exact fit not to slow the descent.
        stiffness = 3 + 60 * np.sqrt(np.vecdot(misses, misses))
        return np.concatenate([misses, (stiffness * np.maximum(penalties, 0)).T], axis=1)

    def disorder(self, theta2: Reals) -> list[Reals]:
        """Penalties for meeting the points out of order, which a prescribed timing rules out."""
        return []


class FunctionFit(Fit):
    def __init__(self, task: FunctionTask) -> None:
        super().__init__(task.d_theta2)
        self.task = task
        self._back = turn(-task.d_theta4)
        self._given = np.isfinite(task.slopes)

    def misses(self, poses: Poses) -> tuple[Reals, Reals]:
        L2, L3, _ = poses.lengths.T[..., None]
        r2, r3 = L2 * poses.crank, L3 * poses.coupler
        r4 = r2 + r3 - 1
        misses = [np.angle(r4 * self._back * r4[:, :1].conjugate())]
        if self._given.any():
            inverse = 1 / cross(r4, r3)
            slope3, slope4 = cross(r2, r4) * inverse, cross(r2, r3) * inverse
            bend4 = dot(r3, slope4 * slope4 * r4 - slope3 * slope3 * r3 - r2) * inverse
            for found, wanted, given in zip((slope4, bend4), self.task.slopes, self._given, strict=True):
                misses.append((found - wanted)[:, given] / np.maximum(1, np.abs(wanted[given])))
        longest, shortest = poses.lengths.max(1, initial=1), poses.lengths.min(1, initial=1)
        return np.concatenate(misses, axis=1), np.log(longest / shortest)


class Placement(NamedTuple):
    """The coupler point is `pivot + crank·e^(iθ2) + arm·e^(iθ3)`, in the trial's angles."""

    pivot: Vectors
    crank: Vectors
    arm: Vectors
    misses: Vectors


class PathFit(Fit):
    def __init__(self, places: Vectors, d_theta2: Reals | None) -> None:
        super().__init__(d_theta2)
        self.places = places
        self._least_steps = _LEAST_STEP * np.abs(np.roll(places, -1) - places)

    def placement(self, poses: Poses) -> Placement:
        """Linear least squares, by Gram-Schmidt."""
        middle = self.places.mean()
        crank_mean, coupler_mean = poses.crank.mean(1), poses.coupler.mean(1)
        crank, coupler = poses.crank - crank_mean[:, None], poses.coupler - coupler_mean[:, None]
        square = np.vecdot(crank, crank).real
        overlap, along = np.vecdot(crank, coupler) / square, np.vecdot(crank, self.places - middle) / square
        coupler -= overlap[:, None] * crank
        left = self.places - middle - along[:, None] * crank
        # Two points leave the arm free, and it then takes the length 1.
        arm = (np.vecdot(coupler, left) + 1e-22) / (np.vecdot(coupler, coupler).real + 1e-22)
        along -= arm * overlap
        pivot = middle - along * crank_mean - arm * coupler_mean
        return Placement(pivot, along, arm, arm[:, None] * coupler - left)

    def misses(self, poses: Poses) -> tuple[Reals, Reals]:
        """The path's own width, which is about 2, counts among the smallest dimensions."""
        placement = self.placement(poses)
        ground = np.abs(placement.crank) / poses.lengths[:, 0]
        longest = np.maximum(ground * poses.lengths.max(1, initial=1), np.abs(placement.arm))
        shortest = np.minimum(ground * poses.lengths.min(1, initial=1), 2)
        return placement.misses.view(float), np.log(longest / shortest)

    def disorder(self, theta2: Reals) -> list[Reals]:
        """The input must advance from each point to the next, and from the last to the end of its turn."""
        if self.d_theta2 is not None:
            return []
        way = np.copysign(1, theta2[:, -1:] - theta2[:, :1])
        steps = way * np.diff(theta2, append=theta2[:, :1] + way * math.tau)
        return [np.maximum(self._least_steps - steps, 0).sum(axis=1)]


def swept_cosines(theta2: Reals) -> tuple[Reals, Reals]:
    """The greatest and the least cos θ2 while the input sweeps over each row's angles."""
    ends = np.array([theta2.min(1), theta2.max(1)])
    cosines, laps, half_laps = np.cos(ends), ends // math.tau, (ends + math.pi) // math.tau
    return (
        np.where(laps[0] == laps[1], cosines.max(0), 1),
        np.where(half_laps[0] == half_laps[1], cosines.min(0), -1),
    )


def transmission_cosines(lengths: Reals, greatest: Reals | float, least: Reals | float) -> Reals:
    """cos μ at the most folded and the most stretched of these cos θ2. Above 1 the loop cannot close."""
    L2, L3, L4 = lengths.T
    rest = L3 * L3 + L4 * L4 - 1 - L2 * L2
    return np.asarray(np.array([rest + 2 * L2 * greatest, -rest - 2 * L2 * least]) / (2 * L3 * L4))
