"""Watt II: two four-bars in series, which share a ternary rocker."""

from app.language import phrase
from app.problems.linkages.six_bar import FOUR_BAR, six_bar_family
from app.problems.linkages.skeleton import Arm

FAMILY = six_bar_family(
    "watt-2",
    phrase("Watt II six-bar"),
    (
        *FOUR_BAR,
        Arm(4, "O4", "C", second=True),
        Arm(1, "O2", "O6", second=True),
        Arm(5, "C", "D"),
        Arm(6, "O6", "D"),
    ),
)
