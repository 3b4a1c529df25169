"""From a task to fitted trials. Work is bounded by iterations, not time, so results are repeatable."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.random import Generator

from app.solver.core.joints import Indices
from app.solver.motion import Reals
from app.solver.synthesis import starts
from app.solver.synthesis.descent import EXACT, costs, descend
from app.solver.synthesis.fits import Fit, FunctionFit, PathFit, Trials, joined

Report = Callable[[float], None]
Rounds = Sequence[tuple[int, int]]  # how many of the best trials go on, and for how many iterations

_SPREAD = 1500
_TRIES = 40
_TIMED: Rounds = ((120, 10), (30, 20), (6, 40))
_UNTIMED: Rounds = ((400, 10), (150, 20), (40, 50), (12, 100))
_FREE: Rounds = ((24, 12), (6, 45))
# Without timing each point is one more unknown, so the search looks at this many and the rest join later.
_SAMPLE = 14
_ALL_POINTS: Rounds = ((2, 15),)


def search(fit: FunctionFit | PathFit, report: Report) -> Trials:
    random = np.random.default_rng(0)
    if isinstance(fit, FunctionFit):
        return _timed(fit, starts.function_dyads(fit.task, _TRIES, random), random, report)
    if fit.d_theta2 is not None:
        # Each try gives 48 trials. Many points need few tries, and have no memory for more.
        tries = min(_TRIES, 1200 // len(fit.places))
        return _timed(fit, starts.path_dyads(fit.places, fit.d_theta2, tries, random), random, report)
    if len(fit.places) <= _SAMPLE:
        return _in_any_order(fit, random, report)
    return _sampled(fit, random, report)


def _timed(fit: Fit, dyads: Trials, random: Generator, report: Report) -> Trials:
    trials = joined(starts.on_one_branch(dyads), starts.spread(_SPREAD, dyads.sides.shape[1], random))
    practical = _narrowed(fit, trials, True, _TIMED, _part(report, 0, 0.7))
    free = _narrowed(fit, joined(dyads, practical.take(slice(8))), False, _FREE, _part(report, 0.7, 1))
    return joined(practical, free)


def _untimed(fit: PathFit, random: Generator, report: Report) -> Trials:
    count = 8 * _SPREAD
    shapes, sides = starts.spread(count, len(fit.places), random)
    theta2 = shapes[:, 3:] + starts.timings(fit.places, count, random)
    trials = Trials(np.hstack([shapes[:, :3], theta2]), sides)
    practical = _narrowed(fit, trials, True, _UNTIMED, _part(report, 0, 0.85))
    return joined(practical, _narrowed(fit, practical, False, _FREE, _part(report, 0.85, 1)))


def _in_any_order(fit: PathFit, random: Generator, report: Report) -> Trials:
    """Points that zigzag may lie on a smooth curve in another order, which is worth showing as a defect."""
    tour = starts.short_tour(fit.places)
    if np.isin(np.diff(tour) % len(tour), (1, len(tour) - 1)).all():
        return _untimed(fit, random, report)
    given = _untimed(fit, random, _part(report, 0, 0.5))
    unknowns, sides = _untimed(PathFit(fit.places[tour], None), random, _part(report, 0.5, 1))
    return joined(given, Trials(unknowns[:, [0, 1, 2, *(3 + tour.argsort())]], sides))


def _sampled(fit: PathFit, random: Generator, report: Report) -> Trials:
    count = len(fit.places)
    # Half by number and half by distance, so that neither a dwell nor a quick return is left out.
    distance = np.abs(np.diff(fit.places, prepend=fit.places[0])).cumsum()
    along = distance / distance[-1] + np.linspace(0, 1, count)
    chosen = np.unique(np.interp(np.linspace(0, 2, _SAMPLE), along, np.arange(count)).round().astype(int))
    found = _untimed(PathFit(fit.places[chosen], None), random, _part(report, 0, 0.6))
    theta2 = [np.interp(along, along[chosen], unknowns[3:]) for unknowns in found.unknowns]
    trials = Trials(np.hstack([found.unknowns[:, :3], theta2]), found.sides[:, :1].repeat(count, axis=1))
    practical = _narrowed(fit, trials, True, _ALL_POINTS, _part(report, 0.6, 0.8))
    free = _narrowed(fit, joined(practical, trials), False, _ALL_POINTS, _part(report, 0.8, 1))
    return joined(practical, free)


def _narrowed(fit: Fit, trials: Trials, practical: bool, rounds: Rounds, report: Report) -> Trials:
    """The trials of the last round, and every exact one on the way."""
    cost, exact = costs(fit, trials, practical), []
    for number, (count, iterations) in enumerate(rounds):
        part = _part(report, number / len(rounds), (number + 1) / len(rounds))
        trials, cost = descend(fit, trials.take(_best(cost, count)), practical, iterations, part)
        exact.append(trials.take(cost < EXACT))
        trials, cost = trials.take(cost >= EXACT), cost[cost >= EXACT]
    return joined(*exact, trials)


def _best(cost: Reals, count: int) -> Indices:
    """Trials that have reached the same minimum have the same cost, and only one of them goes on."""
    order = np.argsort(cost, kind="stable")
    ranked = cost[order]
    return order[(np.diff(ranked, prepend=-1) > 1e-6 * ranked) | (ranked < EXACT)][:count]


def _part(report: Report, start: float, end: float) -> Report:
    return lambda share: report(start + share * (end - start))
