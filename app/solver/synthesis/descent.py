"""Levenberg-Marquardt on many trials at once, with geodesic acceleration for the long curved valleys."""

from collections.abc import Callable

import numpy as np

from app.solver.motion import Reals
from app.solver.synthesis.fits import Fit, Trials

# A sum of squares below this is an exact fit, in radians or in sizes of the path.
EXACT = 1e-18

_NUDGE = 1e-7
_PROBE = 0.1
_LONGEST_STEP = 1.0
# Poses are evaluated this many at a time, which bounds the memory and stays in the processor's cache.
_PIECE = 8192


def costs(fit: Fit, trials: Trials, practical: bool) -> Reals:
    return np.concatenate([_cost(fit.residuals(piece, practical)) for piece in _pieces(trials)])


def descend(
    fit: Fit, trials: Trials, practical: bool, iterations: int, report: Callable[[float], None]
) -> tuple[Trials, Reals]:
    """The improved trials and their sums of squares, best first."""
    trials = Trials(trials.unknowns.copy(), trials.sides)
    residuals = _residuals(fit, trials, practical)
    cost, damping = _cost(residuals), np.full(len(residuals), 1e-3)
    moving = np.flatnonzero(np.isfinite(cost))
    for iteration in range(iterations):
        if not len(moving):
            break
        report(iteration / iterations)
        moved = _stepped(fit, trials.take(moving), practical, residuals[moving], damping[moving])
        after = _residuals(fit, moved, practical)
        new, old = _cost(after), cost[moving]
        better = new < old
        improved = moving[better]
        trials.unknowns[improved], residuals[improved] = moved.unknowns[better], after[better]
        cost[improved] = new[better]
        damping[moving] = np.maximum(damping[moving] * np.where(better, 0.2, 6), 1e-15)
        settled = np.where(better, old - new < 1e-8 * old, old < EXACT) | (new < EXACT * 1e-8)
        moving = moving[~settled & (damping[moving] < 1e4)]
    order = np.argsort(cost, kind="stable")
    return trials.take(order), cost[order]


def _stepped(fit: Fit, trials: Trials, practical: bool, residuals: Reals, damping: Reals) -> Trials:
    unknowns, sides = trials
    count, size = unknowns.shape
    nudged = Trials((unknowns[:, None] + _NUDGE * np.eye(size)).reshape(-1, size), sides.repeat(size, axis=0))
    slopes = (_residuals(fit, nudged, practical).reshape(count, size, -1) - residuals[:, None]) / _NUDGE
    slopes[~np.isfinite(slopes)] = 0
    normal = slopes @ slopes.swapaxes(1, 2)
    # The floor keeps every matrix regular, however steep its slopes.
    normal += np.maximum(damping, 1e-15 * normal.max(axis=(1, 2)))[:, None, None] * np.eye(size)
    velocity = -np.linalg.solve(normal, slopes @ residuals[..., None])[..., 0]
    velocity /= np.maximum(1, np.abs(velocity).max(axis=1, keepdims=True) / _LONGEST_STEP)
    probed = _residuals(fit, Trials(unknowns + _PROBE * velocity, sides), practical)
    bend = ((probed - residuals) / _PROBE - (velocity[:, None] @ slopes)[:, 0]) / _PROBE
    correction = -np.linalg.solve(normal, slopes @ bend[..., None])[..., 0]
    trusted = np.vecdot(correction, correction) < 0.25 * np.vecdot(velocity, velocity)
    return Trials(unknowns + velocity + np.where(trusted[:, None], correction, 0), sides)


def _residuals(fit: Fit, trials: Trials, practical: bool) -> Reals:
    return np.concatenate([fit.residuals(piece, practical) for piece in _pieces(trials)])


def _pieces(trials: Trials) -> list[Trials]:
    count, points = trials.sides.shape
    rows = _PIECE // points
    return [trials.take(slice(start, start + rows)) for start in range(0, max(count, 1), rows)]


def _cost(residuals: Reals) -> Reals:
    cost = np.vecdot(residuals, residuals)
    return np.where(np.isnan(cost), np.inf, cost)
