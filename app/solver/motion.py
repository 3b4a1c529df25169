"""What every mechanism answers with. Each array has the shape of the inputs."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Reals = NDArray[np.float64]
Vectors = NDArray[np.complex128]
Mask = NDArray[np.bool_]


@dataclass(slots=True)
class LinkMotion:
    """In radians, counter-clockwise. Angles are not wrapped into any one turn."""

    theta: Reals
    omega: Reals
    alpha: Reals


@dataclass(slots=True)
class PointMotion:
    """Vectors as complex numbers, x + iy."""

    position: Vectors
    velocity: Vectors
    acceleration: Vectors


@dataclass(slots=True)
class SlideMotion:
    """Along the slide's line from its `through`, as seen from the guide."""

    s: Reals
    v: Reals
    a: Reals


@dataclass(slots=True)
class Motion:
    """Undefined entries hold NaN: positions only where not `reachable`, rates also where `singular`."""

    links: dict[str, LinkMotion]
    points: dict[str, PointMotion]
    reachable: Mask
    singular: Mask
    sliders: dict[str, SlideMotion] = field(default_factory=dict, kw_only=True)


@dataclass(slots=True)
class Assembly(Motion):
    """One pose. A centre is None at infinity, and where a change point leaves it undefined."""

    instant_centres: dict[str, complex | None]


@dataclass(slots=True)
class Sweep(Motion):
    """Poses along one circuit. Rates are undefined only at a toggle; a change point is just flagged."""

    travel: Reals  # how far the input has moved since the start, counting both directions as forward
    branches: list[str]
    period: float  # the travel after which the motion repeats
    toggles: list[float] = field(default_factory=list)  # inputs, in the order met going forward
    change_points: list[float] = field(default_factory=list)


def mapped(motion: Motion, change: Callable[[Any], Any] = lambda array: array) -> dict[str, Any]:
    """The fields of a Motion, with `change` applied to every array."""
    links = {
        n: LinkMotion(change(m.theta), change(m.omega), change(m.alpha)) for n, m in motion.links.items()
    }
    points = {
        name: PointMotion(change(point.position), change(point.velocity), change(point.acceleration))
        for name, point in motion.points.items()
    }
    sliders = {n: SlideMotion(change(m.s), change(m.v), change(m.a)) for n, m in motion.sliders.items()}
    reachable, singular = change(motion.reachable), change(motion.singular)
    return {
        "links": links,
        "points": points,
        "sliders": sliders,
        "reachable": reachable,
        "singular": singular,
    }


def driving(theta: ArrayLike, omega: ArrayLike, alpha: ArrayLike) -> LinkMotion:
    parts = np.asarray(theta, float), np.asarray(omega, float), np.asarray(alpha, float)
    shape = np.broadcast(*parts).shape
    return LinkMotion(*[spread(part, shape) for part in parts])


def spread(array: NDArray[Any], shape: tuple[int, ...]) -> NDArray[Any]:
    """numpy's broadcast_to, without the microseconds that it spends on a lone number."""
    if array.shape == shape:
        return array
    if array.ndim:
        return np.broadcast_to(array, shape)
    return np.ndarray(shape, array.dtype, array.tobytes(), strides=(0,) * len(shape))
