"""A mechanism as it stands on the page, whichever type, names and frames it was entered in."""

import cmath
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from app.lab.cycle import Cycle, assembled
from app.lab.skeleton import Skeleton, skeleton_of
from app.solver import Driven, Motion
from app.solver.core.chain import GROUND_NAME

PARALLEL = 1e-6


class Guide(NamedTuple):
    """A slide's line, which passes through its point."""

    point: str
    on: str
    direction: complex

    def is_parallel(self, other: "Guide") -> bool:
        return abs((self.direction / other.direction).imag) < PARALLEL


@dataclass(frozen=True)
class Pose:
    driven: Driven
    skeleton: Skeleton
    places: dict[str, complex]
    rotations: dict[str, complex]  # of each body's own frame

    @property
    def guides(self) -> list[Guide]:
        return [
            Guide(each.point, each.on, cmath.rect(1, each.angle) * self.rotations[each.on])
            for each in self.skeleton.sliders
        ]

    @property
    def size(self) -> float:
        return max(abs(one - other) for one in self.places.values() for other in self.places.values())


def pose_of(driven: Driven, branch: str | None = None) -> Pose:
    """The pose is the named assembly or else the first, at the nearest input that assembles."""
    driven, assemblies = assembled(driven, nudge=True)
    return _pose(driven, assemblies.get(branch or "") or next(iter(assemblies.values())), ())


def pose_at(cycle: Cycle, frame: int) -> Pose:
    return _pose(replace(cycle.driven, theta=float(cycle.input[frame])), cycle.sweep, frame)


def _pose(driven: Driven, motion: Motion, index: int | tuple[()]) -> Pose:
    rotations = {name: cmath.rect(1, np.asarray(link.theta)[index]) for name, link in motion.links.items()}
    places = {name: complex(np.asarray(point.position)[index]) for name, point in motion.points.items()}
    return Pose(driven, skeleton_of(driven.mechanism), places, {GROUND_NAME: 1, **rotations})
