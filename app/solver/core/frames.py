"""The poses of a circuit after any amounts of input travel."""

from typing import NamedTuple

import numpy as np

from app.solver.core.circuit import Circuit, as_poses
from app.solver.core.joints import Indices, Poses
from app.solver.core.model import Model
from app.solver.core.rates import Rates, unit_rates
from app.solver.motion import Mask, Reals

# Rates at a change point are the mean of those this far to either side.
_ASIDE = 1e-3


class Frames(NamedTuple):
    theta: Reals
    direction: Reals  # +1 while the input turns counter-clockwise, else −1
    poses: Poses
    rates: Rates
    branch: Indices
    singular: Mask


def odometer(circuit: Circuit) -> Reals:
    """The input's travel up to each node, counting both directions as forward."""
    return np.concatenate([[0], np.abs(np.diff(circuit.places[:, circuit.column])).cumsum()])


def frames(model: Model, circuit: Circuit, travel: Reals) -> Frames:
    found = _solved(model, circuit, travel)
    if len(stuck := np.flatnonzero(found.singular)):
        before, after = (_solved(model, circuit, travel[stuck] + aside) for aside in (-_ASIDE, _ASIDE))
        passes = before.direction == after.direction
        for rates, one, other in zip(found.rates, before.rates, after.rates, strict=True):
            own = rates[stuck[passes]]
            rates[stuck[passes]] = np.where(np.isnan(own), (one + other)[passes] / 2, own)
        found.branch[stuck] = after.branch
    return found


def _solved(model: Model, circuit: Circuit, travel: Reals) -> Frames:
    """The circuit only says which assembly is meant. The pose itself is solved exactly."""
    theta, direction, poses = _interpolated(circuit, travel)
    found = model.nearest(theta, poses)
    # Where the poses are infinitely many, as when a deltoid folds, the interpolated one stands.
    stuck = found.spread(poses)
    singular, branch = np.ones(len(theta), bool), np.zeros(len(theta), np.intp)
    singular[found.input], branch[found.input] = found.singular, found.branch
    return Frames(theta, direction, poses, unit_rates(model, poses, stuck), branch, singular)


def _interpolated(circuit: Circuit, travel: Reals) -> tuple[Reals, Reals, Poses]:
    readings, column = odometer(circuit), circuit.column
    laps, travel = np.divmod(travel, readings[-1])
    segment = np.minimum(np.searchsorted(readings, travel, side="right"), len(readings) - 1) - 1
    start, chord = circuit.places[segment], np.diff(circuit.places, axis=0)[segment]
    length = np.linalg.norm(chord, axis=1, keepdims=True)
    leaving, arriving = circuit.tangents[segment] * length, circuit.tangents[segment + 1] * length
    cubic = np.array([leaving + arriving - 2 * chord, 3 * chord - 2 * leaving - arriving, leaving])
    direction, left = np.copysign(1, chord[:, column]), travel - readings[segment]
    share = np.full(len(travel), 0.5)
    for halving in range(2, 42):
        share += np.copysign(0.5**halving, left - direction * _cubic(cubic[..., column], share))
    per_lap = np.round((circuit.places[-1, column] - circuit.places[0, column]) / (2 * np.pi)) * 2 * np.pi
    places = start + _cubic(cubic, share[:, None])
    places[:, column] = start[:, column] + direction * left + laps * per_lap
    return places[:, column], direction, as_poses(places)


def _cubic(coefficients: Reals, share: Reals) -> Reals:
    value: Reals = ((coefficients[0] * share + coefficients[1]) * share + coefficients[2]) * share
    return value
