"""Ready-made steps for any mechanism that is described by vector loops."""

from app.problems.loops.loop import Coordinate, Loop, Vector, sliding, turning
from app.problems.loops.points import magnitude_step, point_step
from app.problems.loops.position import dyad_step
from app.problems.loops.rates import acceleration_step, velocity_step

__all__ = [
    "Coordinate",
    "Loop",
    "Vector",
    "acceleration_step",
    "dyad_step",
    "magnitude_step",
    "point_step",
    "sliding",
    "turning",
    "velocity_step",
]
