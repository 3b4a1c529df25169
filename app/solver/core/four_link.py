"""The two four-link groups that do not split into dyads. A slider's block counts as one of the four.

Each is posed by one real parameter and one complex number w. For any value of the parameter its
three conditions are circles or lines in w, which is the form that `elimination` solves.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from app.solver.core.circles import SLIDING, TURNING, Circles, Parameter
from app.solver.core.elimination import MOST_SOLUTIONS, common_points
from app.solver.core.joints import Poses
from app.solver.core.legs import Bar, Leg, Mount, Pivot
from app.solver.core.stage import Placed
from app.solver.geometry import turn
from app.solver.motion import Reals, Vectors


@dataclass(frozen=True)
class FourLinkGroup(ABC):
    legs: tuple[Leg, ...]

    @property
    def labels(self) -> list[str]:
        """Counted in the order of the parameter."""
        return [str(number + 1) for number in range(MOST_SOLUTIONS)]

    def place(self, poses: Poses) -> Placed:
        def misses(parameter: Reals, w: Vectors) -> Reals:
            trial = poses.take(np.arange(len(poses)).repeat(len(w)))
            parameter, w = np.tile(parameter, len(poses)), np.tile(w, len(poses))
            self._pose(trial, parameter, w)
            return np.array(self._misses(trial, w))

        found = common_points(Circles.fit(self._parameter, misses))
        placed = poses.take(found.source)
        self._pose(placed, found.parameter, found.w)
        for leg in self.legs:
            leg.settle(placed)
        return Placed(
            placed, found.source, found.rank, found.singular, np.zeros_like(found.singular), found.loose
        )

    @property
    def _parameter(self) -> Parameter:
        return TURNING

    def _misses(self, poses: Poses, w: Vectors) -> list[Reals]:
        return [leg.miss(poses) for leg in self.legs]

    @abstractmethod
    def _pose(self, poses: Poses, parameter: Reals, w: Vectors) -> None: ...


@dataclass(frozen=True)
class Triad(FourLinkGroup):
    """A link on three legs. The parameter is its angle, and w its shift from the first leg's foot."""

    body: int

    def _pose(self, poses: Poses, parameter: Reals, w: Vectors) -> None:
        leg = self.legs[0]
        ends = leg.ends if isinstance(leg, Bar) else (leg.guide.point, leg.guide.line)
        own, foot = sorted(ends, key=lambda end: end.body != self.body)
        poses.put(own, poses.locate(foot) + w, turn(parameter))


@dataclass(frozen=True)
class FloatingLoop(FourLinkGroup):
    """Two mounted links with two legs between them. The parameter drives one, and w poses the other."""

    driver: Mount
    follower: Mount

    @property
    def _parameter(self) -> Parameter:
        return TURNING if isinstance(self.driver, Pivot) else SLIDING

    def _misses(self, poses: Poses, w: Vectors) -> list[Reals]:
        return [self.follower.miss(w), *super()._misses(poses, w)]

    def _pose(self, poses: Poses, parameter: Reals, w: Vectors) -> None:
        self.driver.drive(poses, parameter)
        self.follower.free(poses, w)
