"""Every value of the parameter at which three moving circles share a point, and that point.

Eliminating the point leaves one sextic, whose roots include every solution. Each real root gives a
few candidates where the circles cross. Polishing them on the circles themselves restores the digits
that a multiple root loses, and separates solutions that share a root.
"""

import math
from typing import NamedTuple

import numpy as np

from app.solver.core.circles import Circles, crossings
from app.solver.core.joints import Indices
from app.solver.geometry import FARTHEST, ROUNDING, TOLERANCE
from app.solver.motion import Mask, Reals, Vectors

MOST_SOLUTIONS = 6

_SAMPLES = np.arange(7) * math.tau / 7
# Samples that start at φ0 become the sextic in cot((φ − φ0)/2), whose leading coefficient is the first.
_TO_SEXTIC = np.linalg.inv(
    np.cos(_SAMPLES / 2)[:, None] ** np.arange(6, -1, -1) * np.sin(_SAMPLES / 2)[:, None] ** np.arange(7)
)
_MINORS = np.array([[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]])
_EVERYWHERE = np.arange(48) * math.tau / 48 + 0.01
# Rounding splits a sixfold root into a ring about this wide.
_CLUSTER = 0.03
# Keeps circles that coincide at a root from giving no crossing at all.
_NUDGE = 1e-9
_MOST_POLISHES = 40
_SINGULAR = 2e-6
# How far apart the copies of one multiple root may settle.
_BLUR = 2e-3


class CommonPoints(NamedTuple):
    source: Indices
    rank: Indices
    parameter: Reals
    w: Vectors
    singular: Mask
    loose: Indices  # the triples with a continuum of solutions, which are not listed


def common_points(circles: Circles) -> CommonPoints:
    source, unknowns = _candidates(circles)
    unknowns, miss = _polished(circles.take(source), unknowns)
    extent = 1 + np.abs(unknowns).max(axis=1)
    best = np.flatnonzero(miss <= TOLERANCE / extent + ROUNDING * extent)
    best = best[np.lexsort((miss[best], source[best]))]
    source, unknowns, miss = source[best], unknowns[best], miss[best]
    _, jacobian = circles.take(source).misses(unknowns)
    # A miss that polishing cannot remove is a pose just past a toggle.
    singular = (np.linalg.svdvals(jacobian)[:, -1] < _SINGULAR) | (miss > 100 * ROUNDING)
    loose = source[:0]
    if singular.any():
        multiple = circles.take(source[singular])
        loose = np.unique(source[singular][_on_continuum(multiple, unknowns[singular])])
        unknowns[singular] = _sharpened(multiple, unknowns[singular])
    unknowns[:, 0] = circles.parameter.wrapped(unknowns[:, 0])
    kept = np.flatnonzero(~_repeats(circles, source, unknowns, singular) & ~np.isin(source, loose))
    kept = kept[np.lexsort((*unknowns[kept].round(6).T[::-1], source[kept]))]
    rank = np.arange(len(kept)) - np.searchsorted(source[kept], source[kept])
    kept, rank = kept[rank < MOST_SOLUTIONS], rank[rank < MOST_SOLUTIONS]
    value, x, y = unknowns[kept].T
    return CommonPoints(source[kept], rank, value, x + 1j * y, singular[kept], loose)


def _resultant(circles: Circles) -> Reals:
    """At each sample angle. It vanishes where the circles' null vector has the form (|w|², x, y, 1)."""
    terms = circles.parameter.terms(circles.parameter.at(_SAMPLES))
    matrices = np.einsum("nijk,sk->nsij", circles.table, terms)
    square, x, y, one = np.moveaxis(np.linalg.det(matrices[..., _MINORS].swapaxes(-2, -3)), -1, 0)
    all_lines = np.abs(circles.table[:, :, 0]).max(axis=(1, 2), initial=0) < 1e-12
    resultant: Reals = np.where(all_lines[:, None], square, square * one + x * x + y * y)
    return resultant * circles.parameter.weight(_SAMPLES)


def _roots(samples: Reals) -> Vectors:
    """The six complex angles φ at which a trigonometric cubic vanishes."""
    start = np.abs(samples).argmax(axis=1)[:, None]
    sextic = np.take_along_axis(samples, (start + np.arange(7)) % 7, axis=1) @ _TO_SEXTIC.T
    companion = np.tile(np.eye(6, k=-1), (len(samples), 1, 1))
    companion[:, 0] = np.nan_to_num(-sextic[:, 1:] / sextic[:, :1], posinf=0, neginf=0)
    roots: Vectors = _SAMPLES[start] + math.pi - 2 * np.arctan(np.linalg.eigvals(companion).astype(complex))
    return roots


def _candidates(circles: Circles) -> tuple[Indices, Reals]:
    samples = _resultant(circles)
    roots = _roots(samples)
    crowded = (np.abs(np.sin((roots[:, :, None] - roots[:, None, :]) / 2)) < _CLUSTER).sum(axis=2) > 1
    real = np.abs(roots.imag) < _CLUSTER
    # A resultant that vanishes everywhere has no roots to offer, so the whole circle is tried.
    vanishing = np.flatnonzero(np.abs(samples).max(axis=1) < 1e-13)
    source = np.concatenate([np.nonzero(real)[0], vanishing.repeat(len(_EVERYWHERE))])
    angles = np.concatenate([roots.real[real] + _NUDGE, np.tile(_EVERYWHERE, len(vanishing))])
    allowed = np.concatenate([np.where(crowded[real], 0.1, 1e-4), np.full(len(source) - real.sum(), 0.1)])
    values = circles.parameter.at(angles)
    w = crossings(circles.take(source).coefficients(values))
    source, allowed = source.repeat(w.shape[1]), allowed.repeat(w.shape[1])
    unknowns = np.column_stack([values.repeat(w.shape[1]), w.real.ravel(), w.imag.ravel()])
    near = _size(circles.take(source).misses(unknowns)[0], unknowns) < allowed
    return source[near], unknowns[near]


def _size(misses: Reals, unknowns: Reals) -> Reals:
    """The worst miss, allowing for the rounding of a far pose."""
    extent = np.abs(unknowns).max(axis=1)
    return np.where(extent < FARTHEST, np.abs(misses).max(axis=1) / (1 + extent), np.inf)


def _polished(circles: Circles, unknowns: Reals) -> tuple[Reals, Reals]:
    """Newton's method, damped by the miss so that it also converges on a multiple root."""
    best, least = unknowns.copy(), np.full(len(unknowns), np.inf)
    active = np.arange(len(unknowns))
    for _ in range(_MOST_POLISHES):
        misses, jacobian = circles.take(active).misses(unknowns)
        size = _size(misses, unknowns)
        better = size < least[active]
        best[active[better]], least[active[better]] = unknowns[better], size[better]
        going = (size > ROUNDING / 4) & (size < 1) & (better | (size > ROUNDING))
        if not going.any():
            break
        active, unknowns, misses, jacobian = active[going], unknowns[going], misses[going], jacobian[going]
        left, strengths, right = np.linalg.svd(jacobian)
        gains = strengths / (strengths**2 + size[going, None])
        unknowns = unknowns - ((misses[:, None, :] @ left * gains[:, None, :]) @ right)[:, 0]
    return best, least


def _sharpened(circles: Circles, unknowns: Reals) -> Reals:
    """The circles fix only half the digits of a double root. Asking that det J = 0 too fixes the rest."""
    sharp = unknowns
    for _ in range(4):
        misses, jacobian = circles.misses(sharp)
        determinant = np.linalg.det(jacobian)
        slopes = [
            (np.linalg.det(circles.misses(sharp + step)[1]) - determinant) / 1e-7 for step in 1e-7 * np.eye(3)
        ]
        system = np.concatenate([jacobian, np.transpose(slopes)[:, None]], axis=1)
        sharp = (
            sharp - (np.linalg.pinv(system, 1e-6) @ np.column_stack([misses, determinant])[..., None])[..., 0]
        )
    holds = (_size(circles.misses(sharp)[0], sharp) <= TOLERANCE) & (
        np.abs(sharp - unknowns).max(axis=1) < _BLUR
    )
    return np.where(holds[:, None], sharp, unknowns)


def _on_continuum(circles: Circles, unknowns: Reals) -> Mask:
    """Pushed along its free direction, a multiple root comes back. A pose on a continuum stays away."""
    pushed = unknowns + 0.05 * np.linalg.svd(circles.misses(unknowns)[1])[2][:, -1]
    settled, miss = _polished(circles, pushed)
    stayed = np.linalg.norm(settled - pushed, axis=1) < 0.02
    still_singular = np.linalg.svdvals(circles.misses(settled)[1])[:, -1] < _SINGULAR
    return np.asarray(stayed & still_singular & (miss <= 100 * ROUNDING))


def _repeats(circles: Circles, source: Indices, unknowns: Reals, singular: Mask) -> Mask:
    """Which solutions an earlier one of their triple stands for. A multiple root is known less sharply."""
    value, x, y = unknowns.T
    places = np.column_stack([circles.parameter.terms(value)[:, 1:], x, y])
    repeats, waiting = np.zeros(len(source), bool), np.arange(len(source))
    while len(waiting):
        leader = waiting[np.searchsorted(source[waiting], source[waiting])]
        distance = np.abs(places[waiting] - places[leader]) / (1 + np.abs(places[leader]))
        same = distance.max(axis=1) <= np.where(singular[waiting] & singular[leader], _BLUR, 1e-6)
        repeats[waiting[same & (waiting != leader)]] = True
        waiting = waiting[~same]
    return repeats
