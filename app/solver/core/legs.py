"""The parts that groups are made of.

A leg takes one freedom from the two bodies at its ends. A mount leaves its body just one freedom.
"""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from app.errors import InputError
from app.language import phrase
from app.solver.core.joints import Anchor, Guide, Joint, Pin, Poses
from app.solver.geometry import TOLERANCE, turn, unit
from app.solver.motion import Reals, Vectors

_JAMMED = phrase(
    "Two points of one link slide on parallel lines. The points must be farther apart than the lines."
)


@dataclass(frozen=True, slots=True)
class Bar:
    """A link between two pins. `ends` are on the bodies that it joins, `own` on the link itself."""

    ends: tuple[Anchor, Anchor]
    own: tuple[Anchor, Anchor]

    @property
    def bodies(self) -> set[int]:
        return {end.body for end in self.ends}

    @property
    def length(self) -> float:
        return abs(self.own[1].at - self.own[0].at)

    def span(self, poses: Poses) -> Vectors | complex:
        """From one pin to the other, in the link's frame. A driven slide may stretch it."""
        return poses.local(self.own[1]) - poses.local(self.own[0])

    def miss(self, poses: Poses) -> Reals:
        span = poses.locate(self.ends[1]) - poses.locate(self.ends[0])
        length = np.abs(self.span(poses))
        miss: Reals = (span.real**2 + span.imag**2 - length**2) / (2 * length)
        return miss

    def settle(self, poses: Poses) -> None:
        start, end = map(poses.locate, self.ends)
        poses.put(self.own[0], start, unit((end - start) / self.span(poses)))


@dataclass(frozen=True, slots=True)
class Runner:
    """A guide as a leg. If its block is a link of its own, `block` is that link's pin and its rotation."""

    guide: Guide
    block: tuple[Anchor, complex] | None = None

    @property
    def bodies(self) -> set[int]:
        return self.guide.bodies

    def miss(self, poses: Poses) -> Reals:
        return self.guide.miss(poses)

    def settle(self, poses: Poses) -> None:
        if self.block:
            pin, rotation = self.block
            poses.put(pin, poses.locate(self.guide.point), poses.rotation[self.guide.line.body] * rotation)


@dataclass(frozen=True, slots=True)
class Pivot:
    """A body that turns about a placed point. Free, it is posed by its rotation, held to length 1."""

    pin: Pin

    def drive(self, poses: Poses, angle: Reals) -> None:
        self.free(poses, turn(angle))

    def free(self, poses: Poses, rotation: Vectors) -> None:
        poses.put(self.pin.second, poses.locate(self.pin.first), rotation)

    def miss(self, rotation: Vectors) -> Reals:
        return (rotation.real**2 + rotation.imag**2 - 1) / 2


@dataclass(frozen=True, slots=True)
class Track:
    """A body that slides without turning. Free, it is posed by its shift, held along the track.

    `start`, `rotation` and `direction` are in the frame of the body that it slides on.
    """

    body: int
    start: Anchor
    rotation: complex
    direction: complex

    def drive(self, poses: Poses, distance: Reals) -> None:
        self.free(poses, distance.astype(complex))

    def free(self, poses: Poses, shift: Vectors) -> None:
        base = poses.rotation[self.start.body]
        where = poses.locate(self.start) + base * self.direction * shift
        poses.put(Anchor(self.body, 0j), where, base * self.rotation)

    def miss(self, shift: Vectors) -> Reals:
        return np.imag(shift)

    def runner(self, pin: Pin) -> Runner:
        """The leg that this body makes when `pin` is its only other joint."""
        at, along = self.rotation * pin.second.at, self.rotation * pin.second.along
        line = Anchor(self.start.body, self.start.at + at, self.start.along + along)
        return Runner(Guide(pin.first, line, self.direction), (pin.second, self.rotation))


Leg = Bar | Runner
Mount = Pivot | Track


def tracks(body: int, joints: Sequence[Joint]) -> list[Track]:
    """Two parallel guides make a prismatic joint, which can be put together either way round."""
    guides = [joint for joint in joints if isinstance(joint, Guide)]
    if len(joints) != 2 or len(guides) != 2:
        return []
    first, second = guides
    if (first.point.body, first.line.body) != (second.point.body, second.line.body):
        return []
    if (first.point.along, first.line.along) != (second.point.along, second.line.along):
        return []
    span = second.point.at - first.point.at
    apart = ((second.line.at - first.line.at) / first.direction).imag
    if abs((second.direction / first.direction).imag) > TOLERANCE:
        return []
    if abs(apart) >= abs(span) - TOLERANCE:
        raise InputError(_JAMMED, "cannot-assemble")
    slant = math.asin(apart / abs(span))
    angles = (slant - cmath.phase(span), math.pi - slant - cmath.phase(span))
    return [_track(body, first, first.direction * cmath.rect(1, angle)) for angle in angles]


def _track(body: int, guide: Guide, rotation: complex) -> Track:
    """`rotation` is that of the point's body in the frame of the line's body."""
    start = guide.line.at - rotation * guide.point.at
    along = guide.line.along - rotation * guide.point.along
    if body == guide.point.body:
        return Track(body, Anchor(guide.line.body, start, along), rotation, guide.direction)
    inverted = Anchor(guide.point.body, -start / rotation, -along / rotation)
    return Track(body, inverted, 1 / rotation, guide.direction / rotation)
