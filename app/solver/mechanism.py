"""What every type of mechanism can do. Angles are radians.

Where a linkage is driven at a slide, `theta`, `omega` and `alpha` are that slide's s, v and a.
"""

import math
from abc import ABC, abstractmethod
from functools import cached_property
from operator import itemgetter
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from app.errors import InputError
from app.solver import refusals
from app.solver.core.centres import instant_centres
from app.solver.core.chain import Chain
from app.solver.core.circuit import Circuit, trace
from app.solver.core.frames import frames, odometer
from app.solver.core.joints import Poses
from app.solver.core.model import Model
from app.solver.core.ranges import input_ranges
from app.solver.core.rates import described, unit_rates
from app.solver.core.reactions import check_loading, reactions
from app.solver.core.strokes import strokes
from app.solver.loading import Forces, Loading, block_of
from app.solver.motion import Assembly, LinkMotion, Motion, Reals, Sweep, driving, recast

# A sweep from a singular pose is traced from the regular one this far away.
_ASIDE = 1e-3


class Mechanism(ABC):
    """The calls that all types share: `assemblies` at one input, `motion` at many, `sweep` and `forces`.

    A rod of 1 reaches the slide only while a crank of 2 is within 30° of it:

    >>> from app.solver import SliderCrank
    >>> engine = SliderCrank(2, 1)
    >>> list(engine.assemblies(0)), np.degrees(engine.input_ranges).round().tolist()
    (['right', 'left'], [[-30.0, 30.0], [150.0, 210.0]])
    """

    _input_symbol: ClassVar[str] = "θ"
    # A named type answers under each of its branch names, even where two of them meet.
    _lists_repeats: ClassVar[bool] = True

    @abstractmethod
    def _build(self) -> list[Model]:
        """One model, or one for each way to mirror the rigid links."""

    @cached_property
    def _models(self) -> list[Model]:
        return self._build()

    @cached_property
    def _branches(self) -> dict[str, Model]:
        return {branch: model for model in self._models for branch in model.branches}

    @cached_property
    def chain(self) -> Chain:
        """The bodies with their points and slides. Mirror images share all its names."""
        return self._models[0].chain

    @property
    def driven_slide(self) -> str | None:
        """The name of the slide that is the input, if the input is not a link."""
        return self.chain.driven.name if self.chain.driven else None

    @property
    def blocks(self) -> dict[str, str]:
        """The name that each slide's block has in a loading and in the forces."""
        return {line.name: block_of(line.name) for line in self.chain.lines}

    @property
    def groups(self) -> list[list[str]]:
        """The links that are placed together, in order, after any crank. Each also balances by itself."""
        return [[self.chain.names[body] for body in stage.links] for stage in self._models[0].stages]

    @property
    def input_ranges(self) -> list[refusals.Range]:
        """Where the linkage assembles, each counter-clockwise from its first angle to its second."""
        return input_ranges(self._models)

    def assemblies(self, theta: float, omega: float = 0.0, alpha: float = 0.0) -> dict[str, Assembly]:
        """Every assembly at one input, by branch. Raises InputError if there are none or infinitely many."""
        found: dict[str, Assembly] = {}
        for model in self._models:
            found |= self._assemblies(model, theta, omega, alpha)
        if not found:
            raise self._unreachable(theta)
        return {branch: found[branch] for branch in self._branches if branch in found}

    def motion(
        self, theta: ArrayLike, omega: ArrayLike = 0.0, alpha: ArrayLike = 0.0, /, branch: str | None = None
    ) -> Motion:
        """Solve each input on the named branch, which is by default the first."""
        branch = next(iter(self._branches)) if branch is None else branch
        model, given = self._model(branch), driving(theta, omega, alpha)
        crank = LinkMotion(given.theta.ravel(), given.omega.ravel(), given.alpha.ravel())
        found = model.on_branch(model.chain.inward(crank.theta), branch)
        poses, stuck = found.by_input(crank.theta.size)
        singular = np.zeros(crank.theta.size, bool)
        singular[np.concatenate([found.input[found.singular], *found.loose.values()])] = True
        flat = described(model, poses, unit_rates(model, poses, stuck), crank, singular)
        return recast(flat, Motion, lambda array: array.reshape(given.theta.shape))

    def sweep(
        self,
        theta: float,
        omega: float = 0.0,
        alpha: float = 0.0,
        branch: str | None = None,
        *,
        steps: int = 360,
        travel: ArrayLike | None = None,
    ) -> Sweep:
        """Drive the linkage on from one assembly, never leaving its circuit.

        Gives one whole cycle in equal `steps`, the way that `omega` turns, or else the poses after each
        input `travel`, which is negative for clockwise. Past a toggle the input runs back, with `omega`
        and `alpha` reversed, while the other links carry on.
        """

        def travelled(period: float) -> Reals:
            evenly = np.arange(steps) * (-period if omega < 0 else period) / steps
            return evenly if travel is None else np.asarray(travel, float).ravel()

        starts = self._branches if branch is None else [branch]
        if cycle := strokes(((self._model(name), name) for name in starts), theta):
            model, period, toggles, forks = cycle.model, cycle.period, cycle.toggles, []
            travel = travelled(period)
            if not toggles:
                name = model.branches[cycle.branches[0]]
                motion = self.motion(theta + travel, omega, alpha, name)
                # With no toggle on the way, only overflow can leave a rate undefined.
                if any(np.isnan(link.alpha).any() for link in motion.links.values()):
                    raise refusals.overflow()
                return recast(motion, Sweep, travel=travel, branches=[name] * len(travel), period=period)
            found = cycle.frames(travel)
        else:
            model, circuit, lead = self._circuit(theta, branch)
            period = float(odometer(circuit)[-1]) * self.chain.input_unit
            toggles = list(map(self.chain.outward, circuit.toggles))
            forks = list(map(self.chain.outward, circuit.change_points))
            travel = travelled(period)
            found = frames(model, circuit, travel / self.chain.input_unit - lead)
        crank = LinkMotion(model.chain.outward(found.theta), omega * found.direction, alpha * found.direction)
        motion = described(model, found.poses, found.rates, crank, found.singular)
        names = [model.branches[index] for index in found.branch.tolist()]
        return recast(
            motion, Sweep, travel=travel, branches=names, period=period, toggles=toggles, change_points=forks
        )

    def forces(self, motion: Motion, loading: Loading) -> Forces:
        """The forces that keep up a motion of this mechanism: an assembly, poses or a sweep."""
        return reactions(self._models[0], self.blocks, motion, loading)

    def check_loading(self, loading: Loading) -> None:
        """Raises InputError for a negative mass, or a link or point that the mechanism lacks."""
        check_loading(self.chain, self.blocks, loading)

    def _model(self, branch: str) -> Model:
        if branch not in self._branches:
            raise refusals.no_branch(branch, list(self._branches))
        return self._branches[branch]

    def _assemblies(self, model: Model, theta: float, omega: float, alpha: float) -> dict[str, Assembly]:
        found = model.place(np.array([model.chain.inward(theta)], float))
        model.check_determinate(found)
        if not (count := len(found.input)):
            return {}
        singular = found.singular
        crank = LinkMotion(*np.full((count, 3), (theta, omega, alpha), float).T)
        motion = described(model, found.poses, unit_rates(model, found.poses, found.stuck), crank, singular)
        centres = instant_centres(model, found.poses, singular)
        return {
            model.branches[found.branch[index]]: recast(
                motion, Assembly, itemgetter(index), instant_centres=centres[index]
            )
            for index in range(count)
            if self._lists_repeats or not found.repeat[index]
        }

    def _unreachable(self, theta: float) -> InputError:
        if not (ranges := self.input_ranges):
            return refusals.never_closes()
        if self.driven_slide:
            return refusals.out_of_stroke(theta, ranges)
        return refusals.unreachable(self._input_symbol, theta, ranges)

    def _circuit(self, given: float, branch: str | None) -> tuple[Model, Circuit, float]:
        """The circuit through an assembly, and the travel from that assembly to the circuit's first node."""
        theta = self.chain.inward(given)
        here = np.array([theta], float)
        for name in self._branches if branch is None else [branch]:
            model = self._model(name)
            found = model.on_branch(here, name)
            if len(found.input) and not found.singular.any():
                return model, trace(model, found.poses, theta), 0.0
            if (len(found.input) or found.loose) and (aside := _aside(model, theta, name, found.poses)):
                circuit = trace(model, aside[0], theta + aside[1])
                # Beside a locked pose there may run a circuit that never reaches it.
                start = frames(model, circuit, np.array([-aside[1]])).poses
                if not len(found.input) or start.distance(found.poses)[0] < 10 * _ASIDE:
                    return model, circuit, aside[1]
        present = list(self.assemblies(given))
        if branch is None or branch in present:
            raise refusals.immobile()
        raise refusals.no_branch(branch, present)


def _aside(model: Model, theta: float, branch: str, singular: Poses) -> tuple[Poses, float] | None:
    """A regular pose beside a singular one, on the same branch and ahead of it if there is one."""
    offsets = np.array([_ASIDE, -_ASIDE, _ASIDE / 1000, -_ASIDE / 1000])
    found = model.place(theta + offsets)
    distance = found.poses.distance(singular) if len(singular) else np.zeros(len(found.input))
    renamed = found.branch != model.branches.index(branch)
    order = np.lexsort((distance, found.input, renamed))
    order = order[(distance[order] < math.sqrt(_ASIDE) * 10) & ~found.singular[order]]
    return (found.poses.take(order[:1]), float(offsets[found.input[order[0]]])) if len(order) else None
