"""Stephenson III, driven by its four-bar loop: the outer dyad joins the coupler to the ground."""

from app.language import phrase
from app.problems.kinematics.six_bar import six_bar_family

FAMILY = six_bar_family(
    "stephenson-3",
    phrase("Stephenson III six-bar"),
    {1: ("O2", "O4", "O6"), 2: ("O2", "A"), 3: "ABC", 4: ("O4", "B"), 5: "CD", 6: ("O6", "D")},
)
