"""A chain with its stages: from input angles to the poses of every body."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from app.solver import refusals
from app.solver.core.chain import Chain
from app.solver.core.equations import Equations
from app.solver.core.joints import GROUND, Indices, Poses
from app.solver.core.stage import Placed
from app.solver.core.structure import stages
from app.solver.geometry import turn
from app.solver.motion import Mask, Reals

# Given a stage's number, what it placed and the input behind each way, the ways to go on with.
Pick = Callable[[int, Placed, Indices], Indices]


class Found(NamedTuple):
    """Complete poses, with a column or an entry for each."""

    poses: Poses
    input: Indices
    branch: Indices
    stuck: Mask  # a row per stage: whether it is singular
    repeat: Mask
    loose: dict[int, Indices]  # by stage, the inputs at which it has infinitely many poses

    @property
    def singular(self) -> Mask:
        return np.asarray(self.stuck.any(axis=0))

    def spread(self, poses: Poses) -> Mask:
        """Write each pose into its input's column. Gives `stuck` likewise, true where none was found."""
        poses.position[:, self.input], poses.rotation[:, self.input] = (
            self.poses.position,
            self.poses.rotation,
        )
        stuck = np.ones((len(self.stuck), len(poses)), bool)
        stuck[:, self.input] = self.stuck
        return stuck


class Model:
    def __init__(self, chain: Chain, branches: Sequence[str] = ()) -> None:
        """`branches` renames the combinations of the stages' labels, in their order."""
        self.chain = chain
        self.stages = stages(chain)
        self.widths = [len(stage.labels) for stage in self.stages]
        self.branches = list(branches or map("".join, product(*(stage.labels for stage in self.stages))))
        self.order = [GROUND, chain.input, *(body for stage in self.stages for body in stage.links)]

    @cached_property
    def equations(self) -> Equations:
        """The input's pivot, then the joints of each stage in turn."""
        pivot = self.chain.joints([GROUND], [self.chain.input])
        return Equations([*pivot, *(j for stage in self.stages for j in stage.joints)], len(self.order))

    def place(self, theta: Reals, pick: Pick | None = None) -> Found:
        """Every assembly at each of a flat array of inputs, or those that `pick` keeps."""
        shape = (len(self.order), len(theta))
        poses = Poses(np.zeros(shape, complex), np.ones(shape, complex))
        poses.rotation[self.chain.input] = turn(theta)
        inputs = np.flatnonzero(np.isfinite(theta))
        flags = np.zeros((len(self.stages), len(inputs)), bool)
        found = Found(poses.take(inputs), inputs, np.zeros_like(inputs), flags, flags[0], {})
        with np.errstate(all="ignore"):
            for number in range(len(self.stages)):
                found = self._extended(found, number, pick)
        return found

    def on_branch(self, theta: Reals, branch: str) -> Found:
        choices = np.unravel_index(self.branches.index(branch), self.widths)
        return self.place(theta, lambda number, placed, _: np.flatnonzero(placed.choice == choices[number]))

    def nearest(self, theta: Reals, guesses: Poses) -> Found:
        """At each input, the assembly that is closest to its guess."""

        def pick(number: int, placed: Placed, inputs: Indices) -> Indices:
            links = list(self.stages[number].links)
            order = np.lexsort((placed.poses.distance(guesses.take(inputs), links), inputs))
            return order[np.unique(inputs[order], return_index=True)[1]]

        return self.place(theta, pick)

    def assembles(self, theta: Reals) -> Mask:
        """Whether each input has any assembly."""
        answer = np.zeros(len(theta), bool)
        batches = math.ceil(len(theta) * len(self.branches) / 8192)
        for batch in np.array_split(np.arange(len(theta)), batches):
            found = self.place(theta[batch])
            answer[batch[np.concatenate([found.input, *found.loose.values()])]] = True
        return answer

    def check_determinate(self, found: Found) -> None:
        for number in found.loose:
            raise refusals.indeterminate([self.chain.names[body] for body in self.stages[number].links])

    def _extended(self, found: Found, number: int, pick: Pick | None) -> Found:
        placed = self.stages[number].place(found.poses)
        kept = pick(number, placed, found.input[placed.source]) if pick else np.arange(len(placed.source))
        source = placed.source[kept]
        stuck = found.stuck[:, source]
        stuck[number] = placed.singular[kept]
        return Found(
            placed.poses.take(kept) if pick else placed.poses,
            found.input[source],
            found.branch[source] * self.widths[number] + placed.choice[kept],
            stuck,
            found.repeat[source] | placed.repeat[kept],
            found.loose | ({number: found.input[placed.loose]} if len(placed.loose) else {}),
        )
