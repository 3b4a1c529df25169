"""What acts on a mechanism besides its joints, and the forces that follow. Any consistent units will do."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from app.solver.motion import Mask, Reals, Vectors


def block_of(slide: str) -> str:
    """The name of a slide's block. Its frame starts at its pin and turns with the guide."""
    return f"block {slide}"


class Mass(NamedTuple):
    """`centre` is one of the body's points, or a place in its frame. `inertia` is about it."""

    mass: float = 0.0
    inertia: float = 0.0
    centre: complex | str = 0j


class Load(NamedTuple):
    """A force in the global axes at one of a body's points, a torque, or both. Each may vary by pose."""

    link: str
    point: str | None = None
    force: complex | Vectors = 0j
    torque: float | Reals = 0.0


@dataclass(frozen=True)
class Loading:
    """Bodies are named as links, or by `block_of`. Gravity pulls along −y."""

    masses: Mapping[str, Mass] = field(default_factory=dict)
    loads: Sequence[Load] = ()
    gravity: float = 0.0


@dataclass(slots=True)
class Forces:
    """Each array has the shape of the motion's, and holds NaN where that is singular or unreachable."""

    input: Reals  # the driver's torque, or its thrust along +s
    pins: dict[str, dict[str, Vectors]]  # by point, what each body receives there
    sliders: dict[str, Vectors]  # what each block receives from its guide, across the line
    shaking_force: Vectors  # all that the ground receives, the driver's reaction included
    shaking_moment: Reals  # of the same, about the origin
    near_singular: Mask  # where a joint bears over a hundred times all the loads together
