"""Means with their intervals, Cronbach's alpha and SUS scores. NaN is a skipped item; None is undefined."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from mpmath import betainc, findroot
from numpy.typing import NDArray

CONFIDENCE = 0.95

Scores = NDArray[np.float64]


@dataclass(frozen=True)
class Estimate:
    n: int
    mean: float | None = None
    sd: float | None = None
    interval: tuple[float, float] | None = None


@dataclass(frozen=True)
class Reliability:
    alpha: float | None
    n: int  # The responses that rated every item, which are the only ones used.


def estimate(scores: Scores) -> Estimate:
    given = scores[~np.isnan(scores)]
    n = len(given)
    if n < 2:
        return Estimate(n, float(given[0]) if n else None)
    mean, sd = float(given.mean()), float(given.std(ddof=1))
    margin = critical_t(n - 1) * sd / math.sqrt(n)
    return Estimate(n, mean, sd, (mean - margin, mean + margin))


def clearly_differ(one: Estimate, other: Estimate) -> bool | None:
    """Whether Welch's test tells the two means apart. None with too few responses to say."""
    if one.mean is None or other.mean is None or one.sd is None or other.sd is None:
        return None
    first, second = one.sd**2 / one.n, other.sd**2 / other.n
    if not first + second:
        return None if one.mean != other.mean else False
    freedom = (first + second) ** 2 / (first**2 / (one.n - 1) + second**2 / (other.n - 1))
    return abs(one.mean - other.mean) > critical_t(max(1, int(freedom + 1e-9))) * math.sqrt(first + second)


def respondent_means(table: Scores) -> Scores:
    """Each row's mean over what it rated. One person's ratings are not independent, so they count once."""
    rated = (~np.isnan(table)).sum(axis=1)
    means: Scores = np.nansum(table, axis=1)[rated > 0] / rated[rated > 0]
    return means


def reliability(table: Scores) -> Reliability:
    complete = _complete(table)
    n, k = complete.shape
    totals = complete.sum(axis=1)
    if n < 2 or k < 2 or totals.min() == totals.max():
        return Reliability(None, n)
    return Reliability(float(k / (k - 1) * (1 - complete.var(axis=0).sum() / totals.var())), n)


def sus_scores(table: Scores) -> Scores:
    """Scores from 0 to 100 each row that rated all ten items. The even items come already reversed."""
    scores: Scores = 2.5 * (_complete(table) - 1).sum(axis=1)
    return scores


@lru_cache(maxsize=4096)
def critical_t(freedom: int) -> float:
    """The two-sided point of Student's t, whose central area is an incomplete beta function."""

    def excess(t: float) -> float:
        return float(betainc(0.5, freedom / 2, 0, t * t / (freedom + t * t), regularized=True)) - CONFIDENCE

    # From the normal distribution's point to that of one degree of freedom.
    return float(findroot(excess, (1.9, 1.96 + 11 / freedom), solver="anderson"))


def _complete(table: Scores) -> Scores:
    rows: Scores = table[~np.isnan(table).any(axis=1)]
    return rows
