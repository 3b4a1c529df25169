"""Textbook drawings as SVG. A family lists points and parts; layout and labelling are shared."""

from app.problems.figures.canvas import TALL
from app.problems.figures.diagram import Diagram, Overlay, Part
from app.problems.figures.parts import Arc, Arrow, Guide, Link, Mark, Pivot, Stroke
from app.problems.figures.slides import Block, Height, Slot

__all__ = [
    "TALL",
    "Arc",
    "Arrow",
    "Block",
    "Diagram",
    "Guide",
    "Height",
    "Link",
    "Mark",
    "Overlay",
    "Part",
    "Pivot",
    "Slot",
    "Stroke",
]
