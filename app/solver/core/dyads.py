"""A link that turns about a placed point and is held by one leg: RRR, RRP and RPR, in closed form."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from app.solver.core.joints import Anchor, Guide, Pin, Poses
from app.solver.core.legs import Bar, Leg, Pivot
from app.solver.core.stage import Placed
from app.solver.geometry import TOLERANCE, apex, cross, root, unit
from app.solver.motion import Mask, Reals, Vectors

_SIDES = np.array([[1.0], [-1.0]])


class _Closure(NamedTuple):
    """`rotation` has a row per side, and any length."""

    rotation: Vectors
    slack: Reals
    loose: Mask


@dataclass(frozen=True, slots=True)
class Dyad:
    pin: Pin
    leg: Leg

    @property
    def labels(self) -> str:
        """Left or right of the line between the outer pins; forward or back along a slider's line."""
        return "LR" if isinstance(self.leg, Bar) else "FB"

    @property
    def reach(self) -> complex | None:
        """From the pivot to where the leg holds the link. None if the leg runs on the link's own line."""
        ends = self.leg.ends if isinstance(self.leg, Bar) else (self.leg.guide.point,)
        return next((end.at - self.pin.second.at for end in ends if end.body == self.pin.second.body), None)

    def place(self, poses: Poses) -> Placed:
        rotation, slack, loose = self._close(poses)
        choice, source = np.nonzero(np.broadcast_to((slack >= -TOLERANCE) & ~loose, rotation.shape))
        placed = poses.take(source)
        Pivot(self.pin).free(placed, unit(rotation[choice, source]))
        self.leg.settle(placed)
        singular = slack[source] <= TOLERANCE
        return Placed(placed, source, choice, singular, singular & (choice == 1), np.flatnonzero(loose))

    def _close(self, poses: Poses) -> _Closure:
        pivot, reach = poses.locate(self.pin.first), self.reach
        if isinstance(self.leg, Bar):
            far = next(end for end in self.leg.ends if end.body != self.pin.second.body)
            return _on_circle(poses.locate(far) - pivot, reach or 0j, self.leg.length)
        guide = self.leg.guide
        if reach is None:
            return _through_point(poses.locate(guide.point) - pivot, guide, self.pin.second)
        direction = poses.rotation[guide.line.body] * guide.direction
        return _on_line(poses.locate(guide.line) - pivot, direction, reach)


def _on_circle(centre: Vectors, reach: complex, radius: float) -> _Closure:
    left, slack, touching = apex(centre, abs(reach), radius)
    return _Closure(np.array([left, left.conjugate()]) * (centre / reach), slack, touching & np.isnan(left))


def _on_line(through: Vectors, direction: Vectors, reach: complex) -> _Closure:
    height = cross(direction, through)
    slack = abs(reach) - np.abs(height)
    along = _SIDES * root(slack * (abs(reach) + np.abs(height)), slack)
    return _Closure(direction * (along + 1j * height) / reach, slack, np.zeros(slack.shape, bool))


def _through_point(point: Vectors, guide: Guide, pivot: Anchor) -> _Closure:
    height = ((guide.line.at - pivot.at) / guide.direction).imag
    distance = np.abs(point)
    slack = distance - abs(height)
    along = _SIDES * root(slack * (distance + abs(height)), slack)
    rotation = point * (along - 1j * height) / guide.direction
    return _Closure(rotation, slack, (distance <= TOLERANCE) & (slack >= -TOLERANCE))
