"""What acts on a mechanism besides its joints, and the forces that follow. Any consistent units will do."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from app.solver.motion import Mask, Reals, Vectors


def block_of(slide: str) -> str:
    """The name of a slide's block. Its frame starts at its pin and turns with the guide."""
    return f"block {slide}"


class Mass(NamedTuple):
    """A body's mass. `centre` is one of its points, or a place in its frame. `inertia` is about that.

    To give this crank α = 1 takes a torque of 1 + 3·2²:

    >>> from app.solver import Linkage
    >>> crank = Linkage({"O": 0}, {"2": {"O": 0, "G": 2}}, "2")
    >>> print(crank.forces(crank.motion(0, 0, 1), Loading({"2": Mass(3, inertia=1, centre="G")})).input)
    13.0
    """

    mass: float = 0.0
    inertia: float = 0.0
    centre: complex | str = 0j


class Load(NamedTuple):
    """A force in the global axes at one of a body's points, a torque, or both. Each may vary by pose.

    A force of 5 down at 2 from the pivot takes a torque of 10 to hold:

    >>> from app.solver import Linkage
    >>> crank = Linkage({"O": 0}, {"2": {"O": 0, "A": 2}}, "2")
    >>> print(crank.forces(crank.motion(0), Loading(loads=[Load("2", "A", force=-5j)])).input)
    10.0
    """

    link: str
    point: str | None = None
    force: complex | Vectors = 0j
    torque: float | Reals = 0.0


@dataclass(frozen=True)
class Loading:
    """All the masses and loads. Bodies are named as links, or by `block_of`. Gravity pulls along −y.

    A weight of 3·10 at 2 from the pivot takes a torque of 60 to hold:

    >>> from app.solver import Linkage
    >>> crank = Linkage({"O": 0}, {"2": {"O": 0, "G": 2}}, "2")
    >>> print(crank.forces(crank.motion(0), Loading({"2": Mass(3, centre="G")}, gravity=10)).input)
    60.0
    """

    masses: Mapping[str, Mass] = field(default_factory=dict)
    loads: Sequence[Load] = ()
    gravity: float = 0.0


@dataclass(slots=True)
class Forces:
    """The forces of a motion. Each array has its shape, and holds NaN where it is singular or unreachable.

    In this 3-4-5 triangle, a push of 8 on the block takes a torque of 8·3, and 6 from the guide:

    >>> import math
    >>> from app.solver import SliderCrank
    >>> engine = SliderCrank(3, 5)
    >>> forces = engine.forces(engine.motion(math.pi / 2), Loading(loads=[Load("4", force=-8)]))
    >>> round(float(forces.input)), round(forces.sliders["B"].imag)
    (-24, 6)
    """

    input: Reals  # the driver's torque, or its thrust along +s
    pins: dict[str, dict[str, Vectors]]  # by point, what each body receives there
    sliders: dict[str, Vectors]  # what each block receives from its guide, across the line
    shaking_force: Vectors  # all that the ground receives, the driver's reaction included
    shaking_moment: Reals  # of the same, about the origin
    near_singular: Mask  # where a joint bears over a hundred times all the loads together
