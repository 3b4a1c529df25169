"""Textbook drawings as SVG. A family lists points and parts; layout and labelling are shared."""

from app.problems.figures.diagram import Diagram, Overlay, Part
from app.problems.figures.parts import Arc, Arrow, Guide, Link, Pivot

__all__ = ["Arc", "Arrow", "Diagram", "Guide", "Link", "Overlay", "Part", "Pivot"]
