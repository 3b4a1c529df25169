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
    def held(self) -> Anchor | None:
        """Where the leg holds the link. None if the leg runs on the link's own line."""
        ends = self.leg.ends if isinstance(self.leg, Bar) else (self.leg.guide.point,)
        return next((end for end in ends if end.body == self.pin.second.body), None)

    @property
    def reach(self) -> complex | None:
        """From the pivot to where the link is held."""
        return None if self.held is None else self.held.at - self.pin.second.at

    def place(self, poses: Poses) -> Placed:
        rotation, slack, loose = self._close(poses)
        choice, source = np.nonzero(np.broadcast_to((slack >= -TOLERANCE) & ~loose, rotation.shape))
        placed = poses.take(source)
        Pivot(self.pin).free(placed, unit(rotation[choice, source]))
        self.leg.settle(placed)
        singular = slack[source] <= TOLERANCE
        repeat = singular & (choice == 1)
        return Placed(placed, source, choice, singular, repeat, np.flatnonzero(loose), slack)

    def _close(self, poses: Poses) -> _Closure:
        pivot, own, held = poses.locate(self.pin.first), poses.local(self.pin.second), self.held
        reach = 0j if held is None else poses.local(held) - own
        if isinstance(self.leg, Bar):
            far = next(end for end in self.leg.ends if end.body != self.pin.second.body)
            return _on_circle(poses.locate(far) - pivot, reach, np.abs(self.leg.span(poses)))
        guide = self.leg.guide
        if held is None:
            return _through_point(poses.locate(guide.point) - pivot, poses.local(guide.line) - own, guide)
        direction = poses.rotation[guide.line.body] * guide.direction
        return _on_line(poses.locate(guide.line) - pivot, direction, reach)


def _on_circle(centre: Vectors, reach: Vectors | complex, radius: Reals | float) -> _Closure:
    left, slack, touching = apex(centre, np.abs(reach), radius)
    # A driven slide can shorten a link to nothing, which leaves it free to turn.
    loose = touching & (np.isnan(left) | (np.minimum(np.abs(reach), radius) <= TOLERANCE))
    return _Closure(np.array([left, left.conjugate()]) * (centre / reach), slack, loose)


def _on_line(through: Vectors, direction: Vectors, reach: Vectors | complex) -> _Closure:
    height = cross(direction, through)
    slack = np.abs(reach) - np.abs(height)
    along = _SIDES * root(slack * (np.abs(reach) + np.abs(height)), slack)
    return _Closure(
        direction * (along + 1j * height) / reach,
        slack,
        (np.abs(slack) <= TOLERANCE) & (np.abs(reach) <= TOLERANCE),
    )


def _through_point(point: Vectors, line: Vectors | complex, guide: Guide) -> _Closure:
    height = (line / guide.direction).imag
    distance = np.abs(point)
    slack = distance - abs(height)
    along = _SIDES * root(slack * (distance + abs(height)), slack)
    rotation = point * (along - 1j * height) / guide.direction
    return _Closure(rotation, slack, (distance <= TOLERANCE) & (slack >= -TOLERANCE))
