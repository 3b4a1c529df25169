"""A stage places a few links once the links before them are placed."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple, Protocol

import numpy as np

from app.solver.core.joints import Indices, Joint, Poses
from app.solver.motion import Mask, Reals


class Placed(NamedTuple):
    """Every way to extend a batch of poses. All but `loose` have one entry per way."""

    poses: Poses
    source: Indices  # the pose that was extended
    choice: Indices  # its label's index
    singular: Mask
    repeat: Mask  # a double root, already listed under another label
    loose: Indices  # the poses that extend in infinitely many ways
    slack: Reals | None = None  # of a dyad, for each pose extended: how far it is from coming apart


class Group(Protocol):
    @property
    def labels(self) -> Sequence[str]: ...

    def place(self, poses: Poses) -> Placed: ...


@dataclass(frozen=True)
class Stage:
    """One group for each way of turning round the stage's prismatic joints; most stages have none."""

    links: tuple[int, ...]
    joints: list[Joint]
    groups: list[Group]

    @property
    def labels(self) -> list[str]:
        turns = product("FB", repeat=len(self.groups).bit_length() - 1)
        return [label + "".join(turn) for turn in turns for label in self.groups[0].labels]

    def place(self, poses: Poses) -> Placed:
        parts = [group.place(poses) for group in self.groups]
        if len(parts) == 1:
            return parts[0]
        width = len(self.groups[0].labels)
        return Placed(
            Poses.joined([part.poses for part in parts]),
            np.concatenate([part.source for part in parts]),
            np.concatenate([part.choice + index * width for index, part in enumerate(parts)]),
            np.concatenate([part.singular for part in parts]),
            np.concatenate([part.repeat for part in parts]),
            np.concatenate([part.loose for part in parts]),
        )
