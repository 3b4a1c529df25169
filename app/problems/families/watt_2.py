"""Watt II: two four-bars in series, which share a ternary rocker."""

from app.language import phrase
from app.problems.kinematics.six_bar import six_bar_family

FAMILY = six_bar_family(
    "watt-2",
    phrase("Watt II six-bar"),
    {1: ("O2", "O4", "O6"), 2: ("O2", "A"), 3: "AB", 4: ("O4", "B", "C"), 5: "CD", 6: ("O6", "D")},
)
