"""Joints as equations in the coordinates (x, y, θ) of every body, with their derivatives."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from app.solver.core.joints import GROUND, Anchor, Joint, Pin, Poses
from app.solver.geometry import cross, dot
from app.solver.motion import Reals, Vectors


class _Row(NamedTuple):
    """The gap from `second` to `first` has no part along `normal`, which turns with `frame`."""

    first: Anchor
    second: Anchor
    frame: int
    normal: complex


def _rows(joints: Sequence[Joint]) -> Iterator[_Row]:
    for joint in joints:
        if isinstance(joint, Pin):
            yield from (_Row(joint.first, joint.second, GROUND, normal) for normal in (1, 1j))
        else:
            yield _Row(joint.point, joint.line, joint.line.body, 1j * joint.direction)


class Equations:
    def __init__(self, joints: Sequence[Joint], bodies: int) -> None:
        rows = list(_rows(joints))
        self.bodies = bodies
        self.index = np.arange(len(rows))
        self.first = np.array([row.first.body for row in rows])
        self.second = np.array([row.second.body for row in rows])
        self.frame = np.array([row.frame for row in rows])
        self.local = np.array([(row.first.at, row.second.at, row.normal) for row in rows], complex).T[:, None]

    def at(self, poses: Poses) -> "Linearised":
        position, rotation = poses.position.T, poses.rotation.T
        first, second = rotation[:, self.first] * self.local[0], rotation[:, self.second] * self.local[1]
        gap = position[:, self.first] + first - position[:, self.second] - second
        return Linearised(self, first, second, gap, rotation[:, self.frame] * self.local[2])


class Linearised(NamedTuple):
    """The equations at a batch of poses. Every array has a row per pose."""

    equations: Equations
    first_arm: Vectors
    second_arm: Vectors
    gap: Vectors
    normal: Vectors

    def misses(self) -> Reals:
        return dot(self.normal, self.gap)

    def jacobian(self) -> Reals:
        """Indexed by pose, equation, body and coordinate."""
        rows, normal = self.equations, self.normal
        jacobian = np.zeros((*normal.shape, rows.bodies, 3))
        for bodies, arm, push in (
            (rows.first, self.first_arm, normal),
            (rows.second, self.second_arm, -normal),
        ):
            jacobian[:, rows.index, bodies] = np.stack([push.real, push.imag, cross(arm, push)], axis=-1)
        jacobian[:, rows.index, rows.frame, 2] += cross(normal, self.gap)
        return jacobian

    def curvature(self, velocity: Reals) -> Reals:
        """The centripetal and Coriolis terms: the second derivative when no coordinate accelerates."""
        rows = self.equations
        linear, omega = velocity[..., 0] + 1j * velocity[..., 1], velocity[..., 2]
        first, second = 1j * omega[:, rows.first], 1j * omega[:, rows.second]
        sliding = linear[:, rows.first] + first * self.first_arm
        sliding -= linear[:, rows.second] + second * self.second_arm
        centripetal = first**2 * self.first_arm - second**2 * self.second_arm
        turning = omega[:, rows.frame]
        terms: Reals = dot(self.normal, centripetal - turning * (2j * sliding + turning * self.gap))
        return terms
