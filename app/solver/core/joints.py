"""Bodies in the plane and the two kinds of joint between them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.solver.geometry import cross
from app.solver.motion import Reals, Vectors

GROUND = 0

Indices = NDArray[np.intp]


class Anchor(NamedTuple):
    """A point of a body, in that body's frame. A driven slide's stroke may carry it `along` the body."""

    body: int
    at: complex
    along: complex = 0j


@dataclass(frozen=True, slots=True)
class Poses:
    """The origin and the unit rotation of each body's frame: a row per body, a column per pose."""

    position: Vectors
    rotation: Vectors
    # Of the driven slide, while the bodies are being placed. It is a rotation within a `hinge`.
    stroke: NDArray[Any] | None = None

    @classmethod
    def joined(cls, batches: Sequence["Poses"]) -> "Poses":
        strokes = [batch.stroke for batch in batches if batch.stroke is not None]
        position = np.hstack([batch.position for batch in batches])
        rotation = np.hstack([batch.rotation for batch in batches])
        return cls(position, rotation, np.hstack(strokes) if strokes else None)

    def __len__(self) -> int:
        return int(self.position.shape[1])

    def take(self, columns: Indices) -> "Poses":
        stroke = None if self.stroke is None else self.stroke[columns]
        return Poses(self.position.take(columns, axis=1), self.rotation.take(columns, axis=1), stroke)

    def distance(self, other: "Poses", bodies: list[int] | slice = slice(None)) -> Reals:
        apart = np.abs(self.position[bodies] - other.position[bodies])
        distance: Reals = (apart + np.abs(self.rotation[bodies] - other.rotation[bodies])).max(axis=0)
        return distance

    def local(self, anchor: Anchor) -> Vectors | complex:
        """Where the anchor lies in its body's frame."""
        if not anchor.along or self.stroke is None:
            return anchor.at
        return np.asarray(anchor.at + anchor.along * self.stroke, complex)

    def locate(self, anchor: Anchor) -> Vectors:
        located: Vectors = self.position[anchor.body] + self.rotation[anchor.body] * self.local(anchor)
        return located

    def put(self, anchor: Anchor, where: Vectors, rotation: Vectors) -> None:
        """Turn the anchor's body to `rotation` and bring the anchor to `where`."""
        self.rotation[anchor.body] = rotation
        self.position[anchor.body] = where - rotation * self.local(anchor)


@dataclass(frozen=True, slots=True)
class Pin:
    """`first` is on the body that is placed earlier."""

    first: Anchor
    second: Anchor
    name: str = ""

    @property
    def bodies(self) -> set[int]:
        return {self.first.body, self.second.body}


@dataclass(frozen=True, slots=True)
class Guide:
    """Keeps `point` on the line through `line` along the unit vector `direction`, of the line's body."""

    point: Anchor
    line: Anchor
    direction: complex
    name: str = ""

    @property
    def bodies(self) -> set[int]:
        return {self.point.body, self.line.body}

    def miss(self, poses: Poses) -> Reals:
        along = poses.rotation[self.line.body] * self.direction
        return cross(along, poses.locate(self.point) - poses.locate(self.line))


Joint = Pin | Guide
