"""Measures of a problem, from scores between 0 and 1. None is undefined."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

BANDS = 5
# Two points always lie on a line.
FEWEST_TO_CORRELATE = 3
# Means of equal scores can differ in their last digits.
_NOISE = 1e-9

Scores = NDArray[np.float64]


@dataclass(frozen=True)
class Spread:
    count: int
    mean: Fraction | None
    median: Fraction | None
    sd: float | None
    # Counts from 0 up to each fifth, and last those with full marks.
    bands: list[int]


def spread(counts: Counter[Fraction]) -> Spread:
    """From how many students have each score."""
    bands = [0] * (BANDS + 1)
    for score, count in counts.items():
        bands[int(score * BANDS)] += count
    size = counts.total()
    if not size:
        return Spread(0, None, None, None, bands)
    centre = mean(counts)
    squares = sum(float(score - centre) ** 2 * count for score, count in counts.items())
    ordered = [score for score in sorted(counts) for _ in range(counts[score])]
    median = (ordered[(size - 1) // 2] + ordered[size // 2]) / 2
    return Spread(size, centre, median, (squares / (size - 1)) ** 0.5 if size > 1 else None, bands)


def mean(counts: Mapping[Fraction, int]) -> Fraction:
    return sum((score * count for score, count in counts.items()), Fraction(0)) / sum(counts.values())


def discriminations(table: Scores) -> list[float | None]:
    """For each column, its correlation with the mean of the other columns. NaN is a missing score."""
    present = ~np.isnan(table)
    totals, counts = np.nansum(table, axis=1), present.sum(axis=1)
    found = []
    for column, has_score in zip(table.T, present.T, strict=True):
        rows = has_score & (counts > 1)
        found.append(_correlation(column[rows], (totals[rows] - column[rows]) / (counts[rows] - 1)))
    return found


def _correlation(one: Scores, other: Scores) -> float | None:
    if len(one) < FEWEST_TO_CORRELATE or min(np.ptp(one), np.ptp(other)) < _NOISE:
        return None
    return float(np.corrcoef(one, other)[0, 1])
