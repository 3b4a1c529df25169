"""A chain with its stages: from inputs, which are angles or strokes, to the poses of every body."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from app.solver import refusals
from app.solver.core.chain import Chain
from app.solver.core.dyads import Dyad
from app.solver.core.equations import Equations
from app.solver.core.joints import GROUND, Guide, Indices, Joint, Poses
from app.solver.core.locking import Locked, locked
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
    # By stage, the inputs that reached it and its slack at each.
    slacks: tuple[tuple[Indices, Reals | None], ...] = ()

    @property
    def singular(self) -> Mask:
        return np.asarray(self.stuck.any(axis=0))

    def spread(self, poses: Poses) -> Mask:
        """Write each pose into its input's column. Gives `stuck` likewise, true where none was found."""
        poses.position[:, self.input] = self.poses.position
        poses.rotation[:, self.input] = self.poses.rotation
        stuck = np.ones((len(self.stuck), len(poses)), bool)
        stuck[:, self.input] = self.stuck
        return stuck

    def by_input(self, count: int) -> tuple[Poses, Mask]:
        """The poses and `stuck` with a column for each input. A pose is NaN where none was found."""
        poses = Poses(*np.full((2, len(self.poses.position), count), np.nan, complex))
        return poses, self.spread(poses)


class Model:
    def __init__(self, chain: Chain, branches: Sequence[str] = (), structure: Locked | None = None) -> None:
        """`branches` renames the combinations of the stages' labels, in their order."""
        self.chain = chain
        solved, self.rod = structure or locked(chain)[0]
        self.stages = stages(solved, [self.rod.body] if self.rod else [])
        if rod := self.rod:
            self.stages = [
                replace(stage, links=(*stage.links, rod.body)) if rod.start.body in stage.links else stage
                for stage in self.stages
            ]
        self.widths = [len(stage.labels) for stage in self.stages]
        self.branches = list(branches or map("".join, product(*(stage.labels for stage in self.stages))))
        self.order = [*chain.first, *(body for stage in self.stages for body in stage.links)]

    @property
    def is_dyadic(self) -> bool:
        """Whether every stage is one dyad, with two sides to choose from."""
        return all(len(stage.groups) == 1 and isinstance(stage.groups[0], Dyad) for stage in self.stages)

    @cached_property
    def joints(self) -> list[list[Joint]]:
        """The crank's pivot, if there is a crank, then the joints that each stage adds."""
        groups = [self.chain.first[1:], *(stage.links for stage in self.stages)]
        placed = [self.order[: self.order.index(links[0])] if links else [GROUND] for links in groups]
        return list(map(self.chain.joints, placed, groups))

    @cached_property
    def equations(self) -> Equations:
        return Equations([joint for joints in self.joints for joint in joints], len(self.order))

    @cached_property
    def driven_equations(self) -> tuple[Equations, int | None]:
        """The equations with one more after a driven slide's own, whose miss is the stroke, and that row."""
        if self.chain.driven is None:
            return self.equations, None
        joints, row = [joint for joints in self.joints for joint in joints], 0
        for index, joint in enumerate(joints):
            row += 1 if isinstance(joint, Guide) else 2
            if isinstance(joint, Guide) and joint.name == self.chain.driven.name:
                joints.insert(index + 1, replace(joint, direction=-1j * joint.direction))
                break
        return Equations(joints, len(self.order)), row

    def place(self, theta: Reals, pick: Pick | None = None) -> Found:
        """Every assembly at each of a flat array of inputs, or those that `pick` keeps."""
        shape = (len(self.order), len(theta))
        poses = Poses(np.zeros(shape, complex), np.ones(shape, complex), theta if self.chain.driven else None)
        if self.chain.driven is None:
            poses.rotation[self.chain.input] = turn(theta)
        inputs = np.flatnonzero(np.isfinite(theta))
        flags = np.zeros((len(self.stages), len(inputs)), bool)
        found = Found(
            poses.take(inputs), inputs, np.zeros_like(inputs), flags, np.zeros(len(inputs), bool), {}
        )
        with np.errstate(all="ignore"):
            for number in range(len(self.stages)):
                found = self._extended(found, number, pick)
        return found

    def on_branch(self, theta: Reals, branch: str) -> Found:
        return self.on_branches(theta, self.branches.index(branch))

    def on_branches(self, theta: Reals, branches: Indices | int) -> Found:
        """On one branch by its number, or on one for each input."""
        choices = np.unravel_index(branches, self.widths) if self.stages else ()

        def pick(number: int, placed: Placed, inputs: Indices) -> Indices:
            wanted = choices[number]
            return np.flatnonzero(placed.choice == (wanted[inputs] if wanted.ndim else wanted))

        return self.place(theta, pick)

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
        if self.rod and self.rod.body in self.stages[number].links and placed.poses.stroke is not None:
            self.rod.drive(placed.poses, placed.poses.stroke)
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
            (*found.slacks, (found.input, placed.slack)),
        )


def models(chain: Chain) -> list[Model]:
    """One, or one for each way round that a driven rod lies in its barrel."""
    found = [Model(chain, structure=structure) for structure in locked(chain)]
    if len(found) > 1:
        for model, way in zip(found, "FB", strict=True):
            model.branches = [branch + way for branch in model.branches]
    return found
