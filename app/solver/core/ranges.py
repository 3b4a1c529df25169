"""The inputs at which a linkage assembles, by scanning a turn and narrowing each edge.

A slide's stroke is charted on the turn by a tangent, so that half a turn lies at infinity.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np

from app.solver.core.model import Model
from app.solver.geometry import FARTHEST
from app.solver.motion import Mask, Reals
from app.solver.refusals import Range

_COARSE, _FINE = 720, 18_000
_MOST_POSES = 150_000
# A linkage pulled straight assembles within the tolerance about one angle, but cannot move.
_NARROWEST = 1e-4


def input_ranges(models: Sequence[Model]) -> list[Range]:
    chain = models[0].chain
    if chain.driven is None:
        return _scanned(models, lambda angle: angle)
    strokes = []
    for start, end in _scanned(models, _stroke):
        low, high = _stroke(np.array([start, end])).tolist()
        if (start - math.pi) % math.tau + end - start < math.tau:
            strokes.append((low, high))
        elif end - start < math.tau:
            strokes += [(low, math.inf), (-math.inf, high)]
        else:
            strokes.append((-math.inf, math.inf))
    ends = ([s if abs(s) < FARTHEST else s * math.inf for s in pair] for pair in strokes)
    return sorted((chain.outward(low), chain.outward(high)) for low, high in ends if low < high)


def _stroke(angle: Reals) -> Reals:
    return (4 * np.tan(angle / 2)).clip(-FARTHEST, FARTHEST)


def _scanned(models: Sequence[Model], chart: Callable[[Reals], Reals]) -> list[Range]:
    def assembles(theta: Reals) -> Mask:
        return np.asarray(np.any([model.assembles(chart(theta)) for model in models], axis=0))

    affordable = _MOST_POSES // sum(len(model.branches) for model in models)
    for count in (_COARSE, min(_FINE, max(_COARSE, affordable))):
        theta = np.arange(count) * math.tau / count
        if (inside := assembles(theta)).any():
            break
    if inside.all():
        return [(0.0, math.tau)]
    before = np.flatnonzero(inside != np.roll(inside, -1))
    if not len(before):
        return []
    edges, width = theta[before], math.tau / count
    while width > 1e-10:
        width /= 16
        probes = edges[:, None] + width * np.arange(1, 16)
        unchanged = assembles(probes.ravel()).reshape(probes.shape) == inside[before, None]
        edges = edges + width * unchanged.cumprod(axis=1).sum(axis=1)
    pairs = np.roll(edges, -1 if inside[0] else 0).reshape(-1, 2).tolist()
    spans = [(start, (end - start) % math.tau) for start, end in pairs]
    return [(start, start + span) for start, span in spans if span > _NARROWEST]
