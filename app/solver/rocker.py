"""The figures by which a crank-rocker is judged."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from app.errors import InputError
from app.language import phrase
from app.solver import refusals
from app.solver.fourbar import FourBar
from app.solver.geometry import included_angle, scale_of

CRANK_ROCKER = 2

_OTHER_TYPE = phrase("These lengths make Barker type {number}, not a crank-rocker (type 2).")


class Limit(NamedTuple):
    """An end of the rocker's swing, with both angles in [0, 2π)."""

    theta2: float
    theta4: float


@dataclass(frozen=True, slots=True)
class CrankRocker:
    """A crank-rocker's figures. At its limits the crank and coupler are `extended` in line, or `folded`.

    O2-B is then 17 or 13, which makes an angle of 90° or 60° between the ground of 15 and the rocker of 8:

    >>> round(math.degrees(crank_rocker(FourBar(15, 2, 15, 8)).swing), 6)
    30.0
    """

    extended: Limit
    folded: Limit
    swing: float
    time_ratio: float
    transmission_min: float
    transmission_min_at: float  # θ2


def crank_rocker(four_bar: FourBar, branch: str = "open") -> CrankRocker:
    """Only the limits depend on the branch. Raises InputError for any other type of four-bar."""
    if four_bar.barker.number != CRANK_ROCKER:
        raise InputError(_OTHER_TYPE.format(number=four_bar.barker.number))
    if branch not in four_bar.branches:
        raise refusals.no_branch(branch, four_bar.branches)
    lengths = (four_bar.L1, four_bar.L2, four_bar.L3, four_bar.L4)
    L1, L2, L3, L4 = (length / scale_of(max(lengths)) for length in lengths)
    # The triangles O2-O4-B at the two limits.
    crank_out, crank_in = _angle(L1, L3 + L2, L4), _angle(L1, L3 - L2, L4) + math.pi
    rocker_out, rocker_in = math.pi - _angle(L1, L4, L3 + L2), math.pi - _angle(L1, L4, L3 - L2)
    stroke = crank_in - crank_out
    least, at = min((_angle(L3, L4, L1 - L2), 0.0), (math.pi - _angle(L3, L4, L1 + L2), math.pi))

    def absolute(angle: float) -> float:
        return (four_bar.theta1 + (angle if branch == "open" else -angle)) % math.tau

    return CrankRocker(
        extended=Limit(absolute(crank_out), absolute(rocker_out)),
        folded=Limit(absolute(crank_in), absolute(rocker_in)),
        swing=rocker_in - rocker_out,
        time_ratio=max(stroke, math.tau - stroke) / min(stroke, math.tau - stroke),
        transmission_min=least,
        transmission_min_at=absolute(at),
    )


def _angle(first: float, second: float, opposite: float) -> float:
    """Grashof's condition is just that each of these triangles exists."""
    return included_angle(first, second, opposite) or 0.0
