"""Trial four-bars to start from: those that Burmester's dyads give, and a spread of well-made ones."""

import math
from itertools import combinations

import numpy as np
from numpy.random import Generator

from app.solver.core.joints import Indices
from app.solver.geometry import cross, turn, unit
from app.solver.motion import Reals, Vectors
from app.solver.synthesis.burmester import dyads, equations, pose_equations
from app.solver.synthesis.fits import Trials
from app.solver.synthesis.tasks import FunctionTask


def function_dyads(task: FunctionTask, tries: int, random: Generator) -> Trials:
    """Seen from the input link, the rocker is a moving body and B keeps its distance from A."""
    crank, rocker = turn(task.d_theta2), turn(task.d_theta4)
    slope, bend = task.slopes
    relative = rocker / crank
    rates = (
        (1j * slope * rocker, 1j * crank, 1j * (slope - 1) * relative),
        ((1j * bend - slope**2) * rocker, -crank, (1j * bend - (slope - 1) ** 2) * relative),
    )
    rows = np.concatenate(
        [pose_equations(crank.conjugate(), relative), *(equations(np.zeros(1), *terms) for terms in rates)]
    )
    arm, centre = dyads(rows[None, np.isfinite(rows).all(axis=1)], tries, random)
    return _trials(np.zeros((1, 1), complex), centre.T * crank, 1 + arm.T * rocker, np.ones((1, 1), complex))


def path_dyads(places: Vectors, d_theta2: Reals, tries: int, random: Generator) -> Trials:
    """The timing gives the crank and with it the coupler's poses, which then give the rocker."""
    turns = turn(d_theta2)
    back, O2 = dyads(pose_equations(places, turns)[None], tries, random)
    A = O2.T - back.T * turns
    coupler = unit(places - A)
    arm, O4 = dyads(pose_equations(places, coupler), 3, random)
    B = places + arm[..., None] * coupler[:, None]
    each = arm.shape[1]
    return _trials(O2.T.repeat(each, 0), A.repeat(each, 0), B.reshape(-1, len(places)), O4.reshape(-1, 1))


def spread(count: int, points: int, random: Generator) -> Trials:
    """Two thirds have an input that turns fully, as a crank-rocker or a drag link."""
    L2 = np.exp(random.uniform(-2.3, -0.2, count))
    L2 = np.where(random.random(count) < 0.25, 1 / L2, L2)
    # The input turns fully if links 3 and 4 fold shorter than |1 − L2| and stretch longer than 1 + L2.
    total = (1 + L2) * np.exp(random.uniform(0.02, 0.9, count))
    difference = (1 - L2) * random.uniform(-0.95, 0.95, count)
    cranks = np.log([L2, (total + difference) / 2, (total - difference) / 2]).T
    lengths = np.where(np.arange(count)[:, None] % 3 > 0, cranks, random.normal(0, 0.7, (count, 3)))
    sides = random.choice([-1.0, 1.0], (count, 1)).repeat(points, axis=1)
    return Trials(np.column_stack([lengths, random.uniform(0, math.tau, count)]), sides)


def timings(places: Vectors, count: int, random: Generator) -> Reals:
    """Guesses at the input's rotations, from even steps to steps as long as the path's."""
    chords = np.abs(np.roll(places, -1) - places) + 1e-9
    steps = chords ** random.uniform(0, 1, (count, 1)) * random.lognormal(0, 0.15, (count, len(places)))
    # The last step closes the path. It is far longer if the points cover only a part of it.
    steps[:, -1] *= np.exp(random.uniform(0, 2.5, count) * (random.random(count) < 0.6))
    shares = (steps.cumsum(axis=1) - steps) / steps.sum(axis=1, keepdims=True)
    return np.asarray(shares * random.choice([-math.tau, math.tau], (count, 1)))


def short_tour(places: Vectors) -> Indices:
    """An order that no reversal of a stretch shortens (2-opt), cut open at its longest step."""
    tour = np.arange(len(places))
    for _ in places:
        for first, last in combinations(range(len(places)), 2):
            before, start, end, after = places[tour[[first - 1, first, last, (last + 1) % len(places)]]]
            if abs(end - before) + abs(after - start) < abs(start - before) + abs(after - end) - 1e-9:
                tour[first : last + 1] = tour[first : last + 1][::-1].copy()
    return np.roll(tour, -np.abs(places[tour] - places[np.roll(tour, 1)]).argmax())


def on_one_branch(trials: Trials) -> Trials:
    """Each trial on the branch where it meets most points."""
    most = np.copysign(1, trials.sides.sum(axis=1, keepdims=True))
    return Trials(trials.unknowns, most.repeat(trials.sides.shape[1], axis=1))


def _trials(O2: Vectors, A: Vectors, B: Vectors, O4: Vectors) -> Trials:
    lengths = np.array([np.abs(link).mean(axis=1) for link in (A - O2, B - A, B - O4)]).T / np.abs(O4 - O2)
    unknowns = np.column_stack([np.log(lengths), np.angle((A - O2) / (O4 - O2))[:, 0]])
    return Trials(unknowns, np.copysign(1, cross(O4 - A, B - A))).take(np.isfinite(unknowns).all(axis=1))
