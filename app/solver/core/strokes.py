"""A fast path: the circuit of a crank that drives only dyads, found from their closed forms with no tracing.

The input runs on one branch until a dyad is pulled straight or folded. That dyad then changes its side, and
the input runs back. A dyad's slack is smooth between toggles, so samples of it show that nothing else happens
on the way. Where they cannot, as near a change point, there is no answer here and the circuit must be traced.

It stays because the lab sweeps at every drag, and tracing takes 13 times as long for a crank-rocker and 4
times as long for Jansen's leg.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from app.solver.core.frames import Frames
from app.solver.core.model import Model
from app.solver.core.rates import unit_rates
from app.solver.motion import Reals

_TURN = np.radians(np.arange(361))
_FINE = np.linspace(0, 1, 256)
# Shares of a stroke that crowd at its ends, so that the links move evenly between them.
_CROWDED = (1 - np.cos((np.arange(360) + 0.5) * math.pi / 360)) / 2
_LEAST_SLACK = 1e-6
_MOST_STROKES = 16
_SAME = 1e-9


class _Toggle(NamedTuple):
    theta: float
    stage: int
    branch: int  # on which the input leaves it


@dataclass(frozen=True)
class Strokes:
    """One cycle. Each stroke runs from one of the `stops` to the next. A lone stroke is a whole turn."""

    model: Model
    start: float
    stops: list[float]
    branches: list[int]

    @property
    def period(self) -> float:
        return float(np.abs(np.diff(self.stops)).sum()) if self.toggles else math.tau

    @property
    def toggles(self) -> list[float]:
        return self.stops[:-1] if len(self.branches) > 1 else []

    def frames(self, travel: Reals) -> Frames:
        model, stops = self.model, np.array(self.stops)
        readings = np.concatenate([[0], np.abs(np.diff(stops)).cumsum()])
        # A pose at a toggle belongs to the stroke that leaves it.
        laps, travel = np.divmod(travel - (stops[0] - self.start) + _SAME, readings[-1])
        stroke = np.minimum(np.searchsorted(readings, travel, side="right"), len(self.branches)) - 1
        direction, branch = np.sign(np.diff(stops))[stroke], np.array(self.branches)[stroke]
        left = travel - readings[stroke] - _SAME
        theta = stops[stroke] + direction * np.where(left < _SAME / 1000, 0, left)
        theta += laps * math.tau * round((stops[-1] - stops[0]) / math.tau)
        poses, stuck = model.on_branches(theta, branch).by_input(len(theta))
        singular = np.asarray(stuck.any(axis=0))
        return Frames(theta, direction, poses, unit_rates(model, poses, stuck), branch, singular)


def strokes(starts: Iterable[tuple[Model, str]], theta: float) -> Strokes | None:
    """The cycle from the first of these branches that assembles, setting off counter-clockwise."""
    for model, name in starts:
        if model.chain.driven or not model.is_dyadic:
            break
        branch = model.branches.index(name)
        slacks = _slacks(model, theta + _TURN, branch)
        if (slacks[:, 0] < -_LEAST_SLACK).any():
            continue
        if _clear(slacks):
            return Strokes(model, theta, [theta, theta + math.tau], [branch])
        return _rocking(model, theta, slacks, branch) if (slacks[:, 0] > _LEAST_SLACK).all() else None
    return None


def _rocking(model: Model, theta: float, slacks: Reals, branch: int) -> Strokes | None:
    toggles: list[_Toggle] = []
    grid = theta + _TURN
    while len(toggles) <= _MOST_STROKES and (toggle := _next_toggle(model, grid, slacks, branch)):
        if toggles and not _runs_clear(model, toggles[-1], toggle):
            break
        toggles.append(toggle)
        if len(toggles) > 1 and len(toggles) % 2 and _coincide(toggles[0], toggle):
            stops = [each.theta for each in toggles]
            passes_start = stops[-1] - stops[-2] > stops[0] - theta
            return (
                Strokes(model, theta, stops, [each.branch for each in toggles[:-1]]) if passes_start else None
            )
        branch = toggle.branch
        grid = toggle.theta + (-1) ** len(toggles) * (_TURN + _TURN[1] / 2)
        slacks = _slacks(model, grid, branch)
    return None


def _slacks(model: Model, theta: Reals, branch: int) -> Reals:
    """The slacks have a row for each stage, and are NaN after a stage that has come apart."""
    table = np.full((len(model.stages), len(theta)), np.nan)
    for row, (inputs, slack) in zip(table, model.on_branches(theta, branch).slacks, strict=True):
        row[inputs] = slack
    return table


def _next_toggle(model: Model, grid: Reals, slacks: Reals, branch: int) -> _Toggle | None:
    for narrowing in range(3):
        if not (outside := int((slacks > 0).all(axis=0).argmin())):
            return None
        if narrowing < 2:
            grid = grid[outside - 1] + (grid[outside] - grid[outside - 1]) * _FINE
            slacks = _slacks(model, grid, branch)
    stage = int((slacks[:, outside] > 0).argmin())
    before, after = slacks[stage, outside - 1 : outside + 1]
    theta = float(grid[outside - 1] + (grid[outside] - grid[outside - 1]) * before / (before - after))
    # Each dyad is one binary digit of the branch's number.
    return _Toggle(theta, stage, branch ^ (1 << (len(model.stages) - 1 - stage)))


def _runs_clear(model: Model, start: _Toggle, end: _Toggle) -> bool:
    slacks = _slacks(model, start.theta + (end.theta - start.theta) * _CROWDED, start.branch)
    # At a plain toggle the slack vanishes in proportion to the input that is left.
    slacks[start.stage] /= _CROWDED
    slacks[end.stage] /= 1 - _CROWDED
    return _clear(slacks)


def _clear(slacks: Reals) -> bool:
    """Whether no slack can reach zero between two samples."""
    least = np.minimum(slacks[:, 1:], slacks[:, :-1])
    return bool((least > _LEAST_SLACK + 2 * np.abs(np.diff(slacks))).all())


def _coincide(first: _Toggle, second: _Toggle) -> bool:
    return first.branch == second.branch and abs(math.remainder(first.theta - second.theta, math.tau)) < _SAME
