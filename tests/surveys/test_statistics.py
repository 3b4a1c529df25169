"""Against scipy, the standard library's exact arithmetic, and other formulas for the same figures."""

import random
import statistics

import numpy as np
import pytest
from scipy import stats

from app.surveys.questionnaire import build_questionnaire
from app.surveys.statistics import Estimate, clearly_differ, critical_t, estimate
from app.surveys.summary import summarise


def ratings(*section_sizes, reverse=(), scoring="mean"):
    numbers = iter(range(1, 100))
    item = {"kind": "rating", "text": {"en": "x", "es": "x"}}
    sections = [
        {"items": [item | {"reverse": next(numbers) in reverse} for _ in range(size)]}
        for size in section_sizes
    ]
    return build_questionnaire(sections, scoring)


def assert_describes(estimate, values):
    assert estimate.n == len(values)
    assert estimate.mean == pytest.approx(statistics.mean(values), rel=1e-12)
    assert estimate.sd == pytest.approx(statistics.stdev(values), rel=1e-12)
    assert estimate.interval == pytest.approx(
        tuple(stats.ttest_1samp(values, 0).confidence_interval()), rel=1e-9
    )


def hoyt_reliability(rows):
    """Alpha by a two-way analysis of variance (Hoyt, 1941)."""
    table = np.array(rows, dtype=float)
    n, k = table.shape
    people = table.mean(axis=1, keepdims=True) - table.mean()
    residual = table - table.mean(axis=0) - people
    return 1 - ((residual**2).sum() / ((n - 1) * (k - 1))) / (k * (people**2).sum() / (n - 1))


@pytest.mark.parametrize("freedom", [1, 2, 3, 4, 9, 29, 120, 9_999, 49_999])
def test_the_critical_value_is_students(freedom):
    assert critical_t(freedom) == pytest.approx(stats.t.ppf(0.975, freedom), rel=1e-9)


@pytest.mark.parametrize("count", [12, 40, 500])
def test_every_figure_agrees_with_an_independent_computation(count):
    rng = random.Random(count)
    moods = [rng.gauss(3.4, 1) for _ in range(count)]
    scored = [
        [None if rng.random() < 0.08 else min(5, max(1, round(rng.gauss(mood, 0.9)))) for _ in range(7)]
        for mood in moods
    ]
    mirror = {1: 5, 2: 4, 3: 3, 4: 2, 5: 1, None: None}
    given = [[mirror[each] if index in (1, 5) else each for index, each in enumerate(row)] for row in scored]
    summary = summarise(ratings(3, 4, reverse={2, 6}), given)

    for index, item in enumerate(summary.items):
        assert_describes(item.estimate, [row[index] for row in scored if row[index]])
        assert item.counts == [sum(row[index] == rating for row in given) for rating in range(1, 6)]
    scales = [section.scale for section in summary.sections] + [summary.scale]
    for scale, columns in zip(scales, (slice(0, 3), slice(3, 7), slice(0, 7)), strict=True):
        rows = [row[columns] for row in scored]
        assert_describes(scale.estimate, [statistics.mean(filter(None, row)) for row in rows if any(row)])
        complete = [row for row in rows if all(row)]
        assert scale.reliability.n == len(complete)
        assert scale.reliability.alpha == pytest.approx(hoyt_reliability(complete), rel=1e-10)


def test_sus_follows_brookes_rule_and_leaves_out_incomplete_responses():
    rng = random.Random(1)
    rows = [[5, 1] * 5, [1, 5] * 5, *([rng.randint(1, 5) for _ in range(10)] for _ in range(8))]
    by_rule = [2.5 * (sum(row[::2]) - 5 + 25 - sum(row[1::2])) for row in rows]
    assert by_rule[:2] == [100, 0]
    assert_describes(summarise(ratings(10, scoring="sus"), [*rows, [None] + [5] * 9]).sus, by_rule)


def test_what_cannot_be_computed_is_undefined():
    summary = summarise(ratings(3), [[4, None, 2], [None, None, 2]])
    assert [item.estimate for item in summary.items] == [
        Estimate(1, 4),
        Estimate(0),
        Estimate(2, 2, 0, (2, 2)),
    ]
    assert summary.scale.reliability.alpha is None
    assert summarise(ratings(2), []).scale.estimate == Estimate(0)


@pytest.mark.parametrize("rows", [[[1], [5]], [[1, 5]], [[1, 5], [5, 1]], [[5, 5], [5, 5]]])
def test_alpha_needs_two_items_two_responses_and_totals_that_differ(rows):
    assert summarise(ratings(len(rows[0])), rows).scale.reliability.alpha is None


def test_two_means_clearly_differ_where_welchs_test_says_so():
    rng = np.random.default_rng(0)
    pairs = [(rng.normal(3, 1, 12), rng.normal(3 + shift / 20, 0.6, 30)) for shift in range(30)]
    found = [clearly_differ(*map(estimate, pair)) for pair in pairs]
    assert found == [stats.ttest_ind(*pair, equal_var=False).pvalue < 0.05 for pair in pairs]
    assert set(found) == {True, False}
