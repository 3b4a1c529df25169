"""Planar mechanisms: position, velocity, acceleration and class. No web, no database.

The classes take radians and numpy arrays. `solve` takes and gives JSON, in degrees.
"""

from app.solver.answers import solve
from app.solver.barker import BARKER_TYPES, BarkerType, classify
from app.solver.fourbar import CouplerPoint, FourBar
from app.solver.motion import LinkMotion, Motion, PointMotion

__all__ = [
    "BARKER_TYPES",
    "BarkerType",
    "CouplerPoint",
    "FourBar",
    "LinkMotion",
    "Motion",
    "PointMotion",
    "classify",
    "solve",
]
