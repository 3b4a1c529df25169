"""Stephenson I: the outer dyad joins the four-bar's two ternary cranks.

The joints are lettered as by Romero-Núñez and Flórez-Serrano (2018).
"""

from app.language import phrase
from app.problems.kinematics.six_bar import six_bar_family

FAMILY = six_bar_family(
    "stephenson-1",
    phrase("Stephenson I six-bar"),
    {1: "AB", 2: "ACD", 3: "CE", 4: "BEF", 5: "DG", 6: "FG"},
)
