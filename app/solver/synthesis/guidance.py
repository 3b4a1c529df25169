"""Four-bars whose coupler carries a body through its poses. Any two exact dyads make one."""

import cmath
import math
from collections.abc import Iterator
from contextlib import suppress
from itertools import permutations
from typing import NamedTuple

import numpy as np

from app.errors import InputError
from app.solver.fourbar import FourBar
from app.solver.geometry import cross, turn
from app.solver.motion import Mask, Reals, Vectors
from app.solver.synthesis import fits
from app.solver.synthesis.burmester import dyads, pose_equations
from app.solver.synthesis.defects import defects, unwrapped
from app.solver.synthesis.solutions import Solution, driven_misses, merit_of
from app.solver.synthesis.tasks import MotionTask

_STARTS = 120
_POLISHES = 14
_EXACT = 1e-10
# How many of the likeliest pairs the solver drives: of those that look sound, and of the rest.
_SOUND, _OTHERS = 60, 12


class Joints(NamedTuple):
    """The fixed pivots, and the moving ones in each pose."""

    O2: complex
    A: Vectors
    B: Vectors
    O4: complex

    @property
    def theta2(self) -> Reals:
        return np.angle(self.A - self.O2)

    @property
    def is_open(self) -> Mask:
        return cross(self.O4 - self.A, self.B - self.A) > 0

    def four_bar(self, point: complex) -> FourBar:
        """The four-bar whose coupler point is here in the first pose. Raises InputError."""
        A, B = complex(self.A[0]), complex(self.B[0])
        L1, theta1 = cmath.polar(self.O4 - self.O2)
        tracer = (abs(point - A), cmath.phase(point - A) - cmath.phase(B - A))
        return FourBar(L1, abs(A - self.O2), abs(B - A), abs(B - self.O4), theta1, self.O2, tracer)


def guiding(task: MotionTask) -> Iterator[Solution]:
    turns = turn(task.rotations)
    arms, centres = _exact_dyads(task.places, turns)
    if len(arms) < 2:
        return
    pins = task.places + arms[:, None] * turns
    first, second = np.array(list(permutations(range(len(arms)), 2))).T
    O2, A, B, O4 = centres[first, None], pins[first], pins[second], centres[second, None]
    sizes = np.abs([O4 - O2, A[:, :1] - O2, (B - A)[:, :1], B[:, :1] - O4])[..., 0].T
    # As for a path, the width of the poses counts among the smallest dimensions.
    ratio = np.maximum(sizes.max(1), np.abs(arms[first])) / sizes.min(1, initial=2)
    lengths, theta2 = sizes[:, 1:] / sizes[:, :1], np.unwrap(np.angle((A - O2) / (O4 - O2)))
    working, merit = merit_of(lengths, theta2, np.log(ratio))
    steps, is_open = np.diff(theta2), cross(O4 - A, B - A) > 0
    looks_sound = (is_open == is_open[:, :1]).all(1) & (steps * steps[:, :1] > 0).all(1) & (working > 0)
    order = np.array([row for row in np.argsort(-merit) if ratio[row] < fits.WILDEST_RATIO], int)
    for row in [*order[looks_sound[order]][:_SOUND], *order[~looks_sound[order]][:_OTHERS]]:
        pivot, pin, other_pin, other_pivot = (task.centre + task.size * each[row] for each in (O2, A, B, O4))
        with suppress(InputError):
            joints = Joints(complex(pivot[0]), pin, other_pin, complex(other_pivot[0]))
            yield from _driven(task, joints, ratio[row])


def _exact_dyads(places: Vectors, turns: Vectors) -> tuple[Vectors, Vectors]:
    """Burmester's points and random ones, each moved by Newton's method until its link keeps its length.

    The random ones serve where the quartic degenerates, as it does for a body that never turns.
    """
    random = np.random.default_rng(0)
    closed = np.concatenate(dyads(pose_equations(places, turns)[None], 4, random)).T
    spread = random.normal(size=(_STARTS, 4)) * random.lognormal(0.6, 0.6, (_STARTS, 1))
    found = np.concatenate([closed, spread.view(complex)])
    for _ in range(_POLISHES):
        found = found[np.abs(found).max(axis=1) < fits.WILDEST_RATIO]
        links = places + found[:, :1] * turns - found[:, 1:]
        slopes, squares = np.stack([links / turns, -links], axis=-1).view(float), np.abs(links) ** 2 / 2
        step = np.linalg.pinv(slopes[:, 1:] - slopes[:, :1]) @ (squares[:, 1:] - squares[:, :1])[..., None]
        found = found - step[..., 0].view(complex)
    lengths = np.abs(places + found[:, :1] * turns - found[:, 1:])
    found = found[np.ptp(lengths, axis=1) < _EXACT]
    repeats = np.tril(np.abs(found[:, None] - found).max(axis=2, initial=0) < 1e-5, -1).any(axis=1)
    return found[~repeats, 0], found[~repeats, 1]


def _driven(task: MotionTask, joints: Joints, ratio: float) -> Iterator[Solution]:
    """Yield the four-bar of these joints, if the solver can drive it to every pose."""
    bar, is_open = joints.four_bar(complex(task.points[0])), joints.is_open
    theta2 = unwrapped(bar, joints.theta2)
    if (misses := driven_misses(task, bar, theta2, is_open)) is None:
        return
    lengths = np.array([[bar.L2, bar.L3, bar.L4]]) / bar.L1
    working, merit = merit_of(lengths, theta2[None] - bar.theta1, np.log([ratio]))
    start = theta2[0] - bar.theta1
    yield Solution(
        four_bar=bar,
        theta2=theta2,
        is_open=is_open,
        misses=misses,
        error=float(misses["miss"].max()),
        defects=defects(bar, theta2, is_open, timed=False),
        exact=True,
        ratio=ratio,
        transmission_min=working[0],
        merit=merit[0],
        shape=np.array([*np.log(lengths[0]), math.cos(start), math.sin(start), is_open[0]]),
    )
