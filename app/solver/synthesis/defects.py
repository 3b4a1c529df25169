"""Why a four-bar that meets every point may still be unable to run through them."""

import math

import numpy as np

from app.language import phrase
from app.solver.fourbar import FourBar
from app.solver.motion import Mask, Reals

DEFECTS = {
    "circuit": phrase(
        "Circuit defect: the linkage must be taken apart and put together again to reach some of the points."
    ),
    "branch": phrase(
        "Branch defect: between the points the linkage passes a toggle or a change point, where the input "
        "does not control it."
    ),
    "order": phrase("Order defect: as the input turns, the linkage meets the points in another order."),
}

_SLACK = 1e-6


def defects(four_bar: FourBar, theta2: Reals, is_open: Mask, timed: bool) -> list[str]:
    """`theta2` holds the input at each point, unwrapped. The linkage must assemble at all of them."""
    start, end = _range_of(four_bar, theta2[0])
    within = (theta2 - start + _SLACK) % math.tau
    same_range, same_side = within <= end - start + 2 * _SLACK, is_open == is_open[0]
    if not four_bar.toggle_angles:
        # Each branch of a crank is a circuit of its own.
        found = {"circuit": not same_side.all(), "order": not (timed or _in_one_turn(theta2))}
    elif end - start > math.tau - _SLACK:
        found = {"branch": not same_side.all(), "order": not (timed or _in_one_turn(theta2))}
    else:
        as_asked = timed and np.ptp(within - theta2) < 1
        found = {
            "circuit": not same_range.all(),
            "branch": (same_range & ~same_side).any(),
            "order": (same_range & same_side).all() and not (as_asked or _one_way(within)),
        }
    return [code for code, present in found.items() if present]


def unwrapped(four_bar: FourBar, theta2: Reals) -> Reals:
    """The inputs as they are met: within a rocker's range, or by a crank turning the shorter way."""
    start, end = _range_of(four_bar, theta2[0])
    if end - start < math.tau - _SLACK:
        return (theta2 - start + _SLACK) % math.tau + start - _SLACK
    ways = (way * (way * np.diff(theta2, prepend=theta2[0]) % math.tau).cumsum() for way in (1, -1))
    return np.asarray(theta2[0] + min(ways, key=lambda turned: abs(turned[-1])))


def _range_of(four_bar: FourBar, theta2: float) -> tuple[float, float]:
    return min(four_bar.input_ranges, key=lambda limits: (theta2 - limits[0] + _SLACK) % math.tau)


def _one_way(angles: Reals) -> bool:
    steps = np.diff(angles)
    return bool((steps >= -_SLACK).all() or (steps <= _SLACK).all())


def _in_one_turn(theta2: Reals) -> bool:
    travels = (((way * np.diff(theta2) + _SLACK) % math.tau - _SLACK).sum() for way in (1, -1))
    return bool(min(travels) <= math.tau + _SLACK)
