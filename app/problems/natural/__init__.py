"""Ready-made steps in natural coordinates: a joint that two constant lengths tie to two known ones.

They stay beside `loops` because a course teaches this as a method of its own. Its unknowns are the joints' x
and y and never an angle, so its equations, its follow-through and its mistakes all differ from a loop's.
"""

from app.problems.natural.crank import crank_rate_step
from app.problems.natural.joint import Joint, Tie
from app.problems.natural.placing import placing_step
from app.problems.natural.rates import joint_rate_step

__all__ = ["Joint", "Tie", "crank_rate_step", "joint_rate_step", "placing_step"]
