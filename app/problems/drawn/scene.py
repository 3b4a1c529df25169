"""A variant's linkage as it truly stands and moves, which is what every sheet is drawn from.

It is worked by the family's own steps and not by the solver, so that a sheet and the typed fields share one
key, in one assembly and by the same names.
"""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any

from app.problems.family import Family, Step, UndefinedError, Values
from app.problems.figures.geometry import direction
from app.problems.kinematics.description import Slide
from app.problems.kinematics.topology import Topology
from app.problems.triangles import NO_ASSEMBLY
from app.problems.variants.working import work_through


class _Solved(dict[str, Any]):
    def __missing__(self, name: str) -> Any:
        raise UndefinedError(NO_ASSEMBLY)


class Scene:
    def __init__(self, topology: Topology, steps: Sequence[Step], start: Values) -> None:
        self.topology, self._steps = topology, steps
        self.values = _Solved(work_through(steps, start))

    @cached_property
    def points(self) -> dict[str, complex]:
        bodies = self.topology.description.bodies.values()
        return {name: self.topology.point(name, self.values) for points in bodies for name in points}

    @cached_property
    def at_unit_speed(self) -> "Scene":
        """The scene with an input speed of 1, since a linkage at rest has instant centres too."""
        rates = [step for step in self._steps if step.skill == "velocity"]
        return Scene(self.topology, rates, {**self.values, self.topology.driver.velocity.name: 1.0})

    def omega(self, body: str) -> float:
        angle = self.topology.angles[body]
        return float(self.values[angle.velocity.name]) if angle else 0.0

    def motion(self, body: str, at: complex, order: int) -> complex:
        """The velocity or acceleration of whichever point of a body is at this place."""
        topology, values = self.topology, self.values
        local = (at - topology.motion(body, 0j, values)) / topology.rotation(body, values)
        return topology.motion(body, local, values, order)

    def guide(self, slide: Slide) -> complex:
        return self.topology.rotation(slide.on, self.values) * direction(slide.angle.at(self.values))


class Scenes:
    """A family's scenes. Each is worked from the givens alone, so nothing a student types can move it."""

    def __init__(self, family: Family, topology: Topology) -> None:
        self.topology, self._steps = topology, family.steps
        self._names = (*family.parameters_by_name, *family.branches[0].constants)
        self._solved = lru_cache(maxsize=8)(self._solve)
        defaults = {parameter.name: parameter.default for parameter in family.parameters}
        self.middle = self.of({**defaults, **topology.dimensions.probes[0], **family.branches[0].constants})

    def of(self, values: Values) -> Scene:
        return self._solved(tuple(values[name] for name in self._names))

    def _solve(self, givens: tuple[Any, ...]) -> Scene:
        return Scene(self.topology, self._steps, dict(zip(self._names, givens, strict=True)))
