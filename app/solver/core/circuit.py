"""Following the closed curve of poses that a linkage can reach without being taken apart.

The curve is followed by its own length, so a toggle is an ordinary point. No step may change the
Jacobian by more than a fraction of itself. Steps therefore shrink wherever another circuit comes
near, and cannot land on it. Only where two curves truly cross do they shrink to nothing; there
the trace leaps straight across.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from app.solver import refusals
from app.solver.core.joints import Poses
from app.solver.core.model import Model
from app.solver.geometry import FARTHEST, turn
from app.solver.motion import Reals

_LONGEST_STEP = 0.4
_SHORTEST_STEP = 2e-6
_LEAPS = (1e-4, 1e-3, 1e-2)
_MOST_CHANGE = 0.5
_MOST_STEPS = 20_000


class Node(NamedTuple):
    """`place` holds (x, y, θ) of each moving body, then any driven slide's stroke.

    `matrix` is the Jacobian with the tangent under it.
    """

    place: Reals
    matrix: Reals
    inverse: Reals

    @property
    def tangent(self) -> Reals:
        return self.matrix[-1, :]


@dataclass(frozen=True)
class Circuit:
    """Poses in order, the last being the first again. The input moves one way between any two."""

    places: Reals
    tangents: Reals
    column: int  # of the input
    toggles: list[float]
    change_points: list[float]


def as_poses(places: Reals) -> Poses:
    bodies = places[:, : places.shape[1] // 3 * 3]
    x, y, theta = np.hstack([np.zeros((len(places), 3)), bodies]).reshape(len(places), -1, 3).T
    return Poses(x + 1j * y, turn(theta))


def trace(model: Model, start: Poses, theta: float) -> Circuit:
    """From one regular pose at the input `theta`, setting off counter-clockwise."""
    place = np.hstack([start.position.real, start.position.imag, np.angle(start.rotation)])[1:].ravel()
    tracer = _Tracer(model)
    if model.chain.driven:
        place = np.append(place, 0)
    place[tracer.column] = theta
    return tracer.run(place)


class _Tracer:
    def __init__(self, model: Model) -> None:
        self.chain = model.chain
        self.equations, self.stroke_row = model.driven_equations
        self.column = -1 if model.chain.driven else 3 * model.chain.input - 1
        self.nodes: list[Node] = []
        self.toggles: list[float] = []
        self.change_points: list[float] = []

    def run(self, place: Reals) -> Circuit:
        first = self._settled(place, np.eye(len(place))[self.column])
        if first is None:
            raise refusals.lost(*self._input(place))
        self.nodes.append(first)
        step = _LONGEST_STEP / 4
        for _ in range(_MOST_STEPS):
            node = self.nodes[-1]
            following, step = self._advanced(node, step)
            closing = self._closing(node, following)
            self._add(node, closing or following)
            if closing:
                places = np.array([node.place for node in self.nodes])
                tangents = np.array([node.tangent for node in self.nodes])
                return Circuit(places, tangents, self.column, self.toggles, self.change_points)
        raise refusals.lost(*self._input(self.nodes[-1].place))

    def _advanced(self, node: Node, step: float) -> tuple[Node, float]:
        """The next node, and the step to try after it."""
        extent = max(np.abs(node.place[0::3]).max(), np.abs(node.place[1::3]).max())
        if extent > FARTHEST / 2:
            raise refusals.runs_away(*self._input(node.place))
        step = min(step, _LONGEST_STEP * max(1, extent / 4))
        while step > _SHORTEST_STEP:
            following = self._ahead(node, step)
            change = _change(node, following) if following else 2 * _MOST_CHANGE
            step *= min(2, max(0.2, 0.7 * _MOST_CHANGE / max(change, 1e-3)))
            if following and change <= _MOST_CHANGE:
                return following, step
        return self._leap(node)

    def _leap(self, node: Node) -> tuple[Node, float]:
        for leap in _LEAPS:
            following = self._ahead(node, leap)
            if following and following.tangent @ node.tangent > 0.999:
                self.change_points.append(self._crossing(node, following))
                return following, leap / 4
        raise refusals.lost(*self._input(node.place))

    def _crossing(self, before: Node, after: Node) -> float:
        """The input at which the Jacobian's least strength, linear on both sides, is zero."""
        near, far = (np.linalg.svdvals(node.matrix)[-1] for node in (before, after))
        return float((before.place[self.column] * far + after.place[self.column] * near) / (near + far))

    def _ahead(self, node: Node, step: float) -> Node | None:
        return self._settled(node.place + step * node.tangent, node.tangent)

    def _settled(self, place: Reals, heading: Reals) -> Node | None:
        """The pose on the curve that lies square to `heading` from `place`, by Newton's method."""
        for _ in range(8):
            linearised = self.equations.at(as_poses(place[None]))
            misses = linearised.misses()[0]
            matrix = np.zeros((len(place), len(place)))
            matrix[:-1, : len(place) // 3 * 3] = linearised.jacobian()[0, :, 1:].reshape(len(misses), -1)
            matrix[-1] = heading
            if self.stroke_row is not None:
                misses[self.stroke_row] -= place[-1]
                matrix[self.stroke_row, -1] = -1
            try:
                inverse = np.linalg.inv(matrix)
            except np.linalg.LinAlgError:
                return None
            correction = inverse[:, :-1] @ misses
            place = place - correction
            if np.abs(correction).max() < 1e-9:
                matrix[-1] = inverse[:, -1] / np.linalg.norm(inverse[:, -1])
                return Node(place, matrix, np.asarray(np.linalg.inv(matrix), float))
        return None

    def _closing(self, node: Node, following: Node) -> Node | None:
        """The first node again, if it lies within this step."""
        first = self.nodes[0]
        gap = first.place - node.place
        gap[2::3] = (gap[2::3] + math.pi) % math.tau - math.pi
        along, step = float(gap @ node.tangent), (following.place - node.place) @ node.tangent
        if node is first or not 0 < along <= step * 1.001 or np.linalg.norm(gap) > 1.5 * along:
            return None
        reached = self._ahead(node, along)
        return reached if reached and np.abs(reached.place - node.place - gap).max() < 1e-7 else None

    def _add(self, node: Node, following: Node) -> None:
        if (node.tangent[self.column] > 0) != (following.tangent[self.column] > 0):
            self.nodes.append(self._toggle(node, following))
            self.toggles.append(float(self.nodes[-1].place[self.column]))
        self.nodes.append(following)

    def _toggle(self, node: Node, following: Node) -> Node:
        """Where the input stops between two nodes, by the secant method."""
        steps = [0.0, float((following.place - node.place) @ node.tangent)]
        speeds = [node.tangent[self.column], following.tangent[self.column]]
        found = following
        while len(steps) < 20 and abs(speeds[-1]) > 1e-11 and speeds[-1] != speeds[-2]:
            step = steps[-1] - speeds[-1] * (steps[-1] - steps[-2]) / (speeds[-1] - speeds[-2])
            steps.append(min(max(step, 0), steps[1]))
            found = self._ahead(node, steps[-1]) or found
            speeds.append(found.tangent[self.column])
        return found

    def _input(self, place: Reals) -> tuple[float, bool]:
        """In the user's units, and whether it is a slide's."""
        return self.chain.outward(float(place[self.column])), self.chain.driven is not None


def _change(node: Node, following: Node) -> float:
    """A bound on the spectral radius of the Jacobian's relative change, which no choice of units alters."""
    change = node.inverse @ (following.matrix - node.matrix)
    change = change @ change
    turned = float(np.linalg.norm(following.tangent - node.tangent))
    return max(math.pow(np.linalg.norm(change @ change), 0.25), 1.5 * turned)
