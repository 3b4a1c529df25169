"""A fast path: the instant centres along a sweep, read off its velocities.

The solver's own also hold at a toggle, but cost a decomposition for each pose: 38 ms against 0.7 ms for a
cycle of Jansen's leg, at every drag. A test holds these to the solver's.
"""

from itertools import combinations
from typing import NamedTuple

import numpy as np

from app.lab.cycle import Cycle
from app.lab.skeleton import Skeleton, skeleton_of
from app.solver import Motion, SliderCrank
from app.solver.core.chain import GROUND_NAME
from app.solver.motion import Reals, Vectors

_PARALLEL = 1e-9


class Centre(NamedTuple):
    position: Vectors  # NaN at infinity and at a toggle
    lines: list[list[str]]  # pairs of pins that are in line with it, by Kennedy's theorem


def hidden_centres(cycle: Cycle) -> dict[str, Centre]:
    """Find the centre of each pair of links that share no pin."""
    mechanism = cycle.driven.mechanism
    skeleton = skeleton_of(mechanism)
    motion: Motion = cycle.sweep
    if not cycle.driven.omega:
        motion = mechanism.sweep(cycle.driven.theta, 1.0, 0.0, cycle.branch, travel=cycle.sweep.travel)
    still = np.zeros(len(cycle.travel))
    fields = {GROUND_NAME: (still + 0j, still)}
    fields |= {
        name: _field(motion, points[0], motion.links[name].omega)
        for name, points in skeleton.links.items()
        if points
    }
    bodies = skeleton.bodies
    if isinstance(mechanism, SliderCrank):
        bodies["4"], fields["4"] = ["B"], _field(motion, "B", still)
    speed = abs(cycle.driven.omega or 1.0) / cycle.unit
    centres = {}
    for one, other in combinations(fields, 2):
        if not _pin(bodies[one], bodies[other]):
            shift, omega = fields[other][0] - fields[one][0], fields[other][1] - fields[one][1]
            with np.errstate(all="ignore"):
                position = 1j * shift / np.where(np.abs(omega) > _PARALLEL * speed, omega, np.nan)
            pins = ([*_pin(bodies[one], third), *_pin(bodies[other], third)] for third in bodies.values())
            lines = [pair for pair in pins if len(set(pair)) == 2]
            centres[_name(skeleton, one, other)] = Centre(position, lines)
    return centres


def _field(motion: Motion, point: str, omega: Reals) -> tuple[Vectors, Reals]:
    """A body's velocity at z is shift + i·omega·z."""
    return motion.points[point].velocity - 1j * omega * motion.points[point].position, omega


def _pin(one: list[str], other: list[str]) -> list[str]:
    return [] if one is other else [name for name in one if name in other][:1]


def _name(skeleton: Skeleton, *bodies: str) -> str:
    if skeleton.is_numbered:
        return "".join(sorted("1" if body == GROUND_NAME else body for body in bodies))
    return "-".join(bodies)
