"""The pose of a group that has no closed form, which a problem gives to the student.

The solver finds every assembly of such a group, but cannot say which of them is the author's once the lengths
have changed. So that assembly is followed here, by Newton-Raphson on the student's own loops.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from app.language import Text, phrase
from app.problems.family import Line, Step, UndefinedError, Values
from app.problems.loops.linear_system import RateSystem
from app.problems.loops.lines import component_equations, result_equation
from app.problems.loops.loop import DEGREE, total
from app.problems.triangles import NO_ASSEMBLY

# The givens move from the known pose's to the wanted ones in this many stages.
STAGES = 6
MOST_ITERATIONS = 12
# Of the loops' size.
CLOSED = 1e-13

_NUDGE = phrase("No loop of this group can be solved alone. Iterate on all of them, from the figure's pose.")
_EQUATIONS = phrase("The x and y components of its loops:")
_NEWTON = phrase("They have no closed form. Newton-Raphson iteration from the figure's pose gives:")


@dataclass(frozen=True)
class Pose:
    system: RateSystem
    # The value that names the assembly, and each assembly's values at the middle of the ranges.
    side: str
    known_poses: Mapping[str, Values]

    def step(self, name: str, title: Text) -> Step:
        return Step(
            name=name,
            title=title,
            skill="position",
            fields=tuple(unknown.position for unknown in self.system.unknowns),
            uses=(),
            compute=self._followed,
            nudge=_NUDGE,
            equations=self._equations,
            worked=self._worked,
        )

    def _equations(self, known: Values) -> list[Line]:
        return [_EQUATIONS, *component_equations(self.system.loops, 0, known)]

    def _worked(self, values: Values) -> list[Line]:
        results = (result_equation(unknown.position, values) for unknown in self.system.unknowns)
        return [*self._equations({}), _NEWTON, *results]

    @cached_property
    def _units(self) -> dict[str, float]:
        """What turns a correction into each unknown's unit. The linear system gives angles in radians."""
        return {
            c.position.name: 1 / DEGREE if c.position.quantity.is_angle else 1 for c in self.system.unknowns
        }

    @cached_property
    def _inputs(self) -> dict[str, bool]:
        """The other values that the loops read, and whether each is an angle."""
        vectors = self.system.vectors
        names = {v.length_name: False for v in vectors} | {
            n: True for v in vectors for n in (v.angle_name, v.offset) if n
        }
        return {name: is_angle for name, is_angle in names.items() if name not in self._units}

    def _followed(self, values: Values) -> list[float]:
        """The unknowns, followed from the known pose. No toggle is passed, so the assembly stays the same."""
        start = self.known_poses[values[self.side]]
        current = dict(start)
        sense = self.system.determinant(self.system.columns(start))
        for stage in range(1, STAGES + 1):
            for name, is_angle in self._inputs.items():
                change = values[name] - start[name]
                current[name] = (
                    start[name] + (math.remainder(change, 360) if is_angle else change) * stage / STAGES
                )
            self._close(current, CLOSED if stage == STAGES else 1e-3)
            if self.system.determinant(self.system.columns(current)) * sense <= 0:
                raise UndefinedError(NO_ASSEMBLY)
        return [current[name] if unit == 1 else current[name] % 360 for name, unit in self._units.items()]

    def _close(self, values: dict[str, float], share: float) -> None:
        size, last = sum(abs(values[vector.length_name]) for vector in self.system.vectors), math.inf
        for _ in range(MOST_ITERATIONS):
            gaps = [total(loop, values) for loop in self.system.loops]
            if (gap := sum(map(abs, gaps))) <= share * size:
                return
            # An iteration that does not close in may be on its way to another assembly.
            if gap >= last:
                break
            last, changes = gap, self.system.balance(self.system.columns(values), gaps)
            for (name, unit), change in zip(self._units.items(), changes, strict=True):
                values[name] += change * unit
        raise UndefinedError(NO_ASSEMBLY)
