import math
from decimal import Decimal

import pytest

from app.grader import Tolerance

ANGLE = Tolerance(0.5, circular=True)
RATE = Tolerance(0.02, 0.01)


def test_the_allowance_is_relative_with_a_floor():
    assert RATE.allowance(-300) == pytest.approx(3)
    assert RATE.allowance(0) == 0.02


@pytest.mark.parametrize(("value", "key", "gap"), [(359.9, 0.1, 0.2), (-16.3, 343.7, 0), (730, 350, 20)])
def test_angles_are_compared_around_the_circle(value, key, gap):
    assert ANGLE.gap(value, key) == pytest.approx(gap, abs=1e-9)


def test_the_edge_passes_and_a_hair_beyond_does_not():
    for tenths in range(21, 3600, 7):
        key = Decimal(tenths) / 10
        for tolerance, edge in ((ANGLE, Decimal("0.5")), (RATE, key / 100)):
            for side in (edge, -edge):
                assert tolerance.accepts(float(key + side), float(key))
                assert not tolerance.accepts(float(key + side * Decimal("1.000001")), float(key))


@pytest.mark.parametrize("tolerance", [ANGLE, RATE])
@pytest.mark.parametrize("value", [math.nan, math.inf, 1e30])
def test_a_meaningless_value_never_passes(tolerance, value):
    assert not any(tolerance.accepts(value, key) for key in range(360))
