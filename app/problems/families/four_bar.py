"""Angles, velocities and accelerations of a four-bar on both branches, and its Barker class."""

from app.language import phrase
from app.problems.family import Family
from app.problems.four_bars import four_bar
from app.problems.four_bars.barker import CLASSIFICATION

FAMILY = Family(
    name="four-bar",
    title=phrase("Four-bar analysis"),
    convention=four_bar.CONVENTION,
    parameters=four_bar.PARAMETERS,
    steps=(four_bar.POSITION, four_bar.VELOCITY, four_bar.ACCELERATION, CLASSIFICATION),
    branches=four_bar.BRANCHES,
    mechanism=four_bar.mechanism,
    diagram=four_bar.diagram,
)
