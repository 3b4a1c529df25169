"""Watt I: the outer dyad joins the four-bar's coupler to its rocker."""

from app.language import phrase
from app.problems.linkages.six_bar import FOUR_BAR, six_bar_family
from app.problems.linkages.skeleton import Arm

FAMILY = six_bar_family(
    "watt-1",
    phrase("Watt I six-bar"),
    (
        *FOUR_BAR,
        Arm(3, "A", "C", second=True),
        Arm(4, "O4", "E", second=True),
        Arm(5, "C", "D"),
        Arm(6, "E", "D"),
    ),
)
