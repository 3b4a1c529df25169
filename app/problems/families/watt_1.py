"""Watt I: the outer dyad joins the four-bar's coupler to its rocker."""

from app.language import phrase
from app.problems.kinematics.six_bar import six_bar_family

FAMILY = six_bar_family(
    "watt-1",
    phrase("Watt I six-bar"),
    {1: ("O2", "O4"), 2: ("O2", "A"), 3: "ABC", 4: ("O4", "B", "E"), 5: "CD", 6: "ED"},
)
