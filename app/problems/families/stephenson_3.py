"""Stephenson III, driven by its four-bar loop: the outer dyad joins the coupler to the ground."""

from app.language import phrase
from app.problems.linkages.six_bar import FOUR_BAR, six_bar_family
from app.problems.linkages.skeleton import Arm

FAMILY = six_bar_family(
    "stephenson-3",
    phrase("Stephenson III six-bar"),
    (
        *FOUR_BAR,
        Arm(3, "A", "C", second=True),
        Arm(1, "O2", "O6", second=True),
        Arm(5, "C", "D"),
        Arm(6, "O6", "D"),
    ),
)
