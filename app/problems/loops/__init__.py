"""The student's method: ready-made steps for any mechanism that is described by vector loops.

The solver finds the same numbers from its joints' equations, and the tests hold each against the other. These
steps cannot call it, because they must also work from a student's own earlier answers, which close no loop.
"""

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
