"""Stephenson I: the outer dyad joins the four-bar's two ternary cranks.

The joints are lettered as by Romero-Núñez and Flórez-Serrano (2018).
"""

from app.language import phrase
from app.problems.linkages.six_bar import six_bar_family
from app.problems.linkages.skeleton import Arm

FAMILY = six_bar_family(
    "stephenson-1",
    phrase("Stephenson I six-bar"),
    (
        Arm(1, "A", "B"),
        Arm(2, "A", "C"),
        Arm(3, "C", "E"),
        Arm(4, "B", "E"),
        Arm(2, "A", "D", second=True),
        Arm(4, "B", "F", second=True),
        Arm(5, "D", "G"),
        Arm(6, "F", "G"),
    ),
)
