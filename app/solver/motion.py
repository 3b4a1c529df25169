"""What every mechanism answers with. Each array has the shape of the inputs."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

Reals = NDArray[np.float64]
Vectors = NDArray[np.complex128]
Mask = NDArray[np.bool_]
Kind = TypeVar("Kind", bound="Motion")


@dataclass(slots=True)
class LinkMotion:
    """A link's angle and rates, in radians, counter-clockwise. Angles are not wrapped into any one turn.

    Norton's problems 6-1 g and 7-1 g, as González et al. (2016) print them:

    >>> from app.solver import FourBar
    >>> coupler = FourBar(6, 8, 8, 9).motion(np.radians(25), 100, 18).links["3"]
    >>> print(f"{coupler.omega:.3f} rad/s, {coupler.alpha:.0f} rad/s²")
    76.357 rad/s, -23510 rad/s²
    """

    theta: Reals
    omega: Reals
    alpha: Reals


@dataclass(slots=True)
class PointMotion:
    """A point's vectors as complex numbers, x + iy. The example of Clemente Martínez (2014):

    >>> from app.solver import FourBar
    >>> B = FourBar(10, 2, 8, 5).motion(np.radians(60), 1, 1).points["B"]
    >>> print(f"{B.position:.3f} {B.velocity:.3f} {B.acceleration:.3f}")
    8.412+4.741j -1.167-0.391j -2.820-1.264j
    """

    position: Vectors
    velocity: Vectors
    acceleration: Vectors


@dataclass(slots=True)
class SlideMotion:
    """A slide's motion along its line from its `through`, as seen from the guide.

    With a crank of 3 upright, a rod of 5 does not turn, so its block has the speed of the crank's pin:

    >>> from app.solver import SliderCrank
    >>> slide = SliderCrank(3, 5).motion(np.radians(90), 2).sliders["B"]
    >>> print(f"s = {slide.s:.3f}, v = {slide.v:.3f}")
    s = 4.000, v = -6.000
    """

    s: Reals
    v: Reals
    a: Reals


@dataclass(slots=True)
class Motion:
    """Every link, point and slide. Positions are NaN where not `reachable`, and rates also where `singular`.

    Links 3 and 4 together span 5, which is the diagonal when the input is at 90°:

    >>> from app.solver import FourBar
    >>> motion = FourBar(4, 3, 2.5, 2.5).motion(np.radians([45, 90, 135]))
    >>> motion.reachable.tolist(), motion.singular.tolist()
    ([True, True, False], [False, True, False])
    """

    links: dict[str, LinkMotion]
    points: dict[str, PointMotion]
    reachable: Mask
    singular: Mask
    sliders: dict[str, SlideMotion] = field(default_factory=dict, kw_only=True)


@dataclass(slots=True)
class Assembly(Motion):
    """One pose. A centre is None at infinity, and where a change point leaves it undefined.

    Here A is (0, 4) and B is (3, 4). The cranks' lines meet at (0, 8), and the coupler is level:

    >>> from app.solver import FourBar
    >>> centres = FourBar(6, 4, 3, 5).assemblies(np.radians(90))["open"].instant_centres
    >>> round(centres["13"].imag), centres["24"]
    (8, None)
    """

    instant_centres: dict[str, complex | None]


@dataclass(slots=True)
class Sweep(Motion):
    """Poses along one circuit. Rates are undefined only at a toggle; a change point is just flagged.

    Links 3 and 4 together span 5, so the input turns back at ±90°:

    >>> from app.solver import FourBar
    >>> cycle = FourBar(4, 3, 2.5, 2.5).sweep(0, steps=8)
    >>> np.degrees(cycle.links["2"].theta).round().astype(int).tolist()
    [0, 45, 90, 45, 0, -45, -90, -45]
    """

    travel: Reals  # how far the input has moved since the start, counting both directions as forward
    branches: list[str]
    period: float  # the travel after which the motion repeats
    toggles: list[float] = field(default_factory=list)  # inputs, in the order met going forward
    change_points: list[float] = field(default_factory=list)


def mapped(
    motion: Motion, change: Callable[[Any], Any]
) -> tuple[dict[str, LinkMotion], dict[str, PointMotion], Mask, Mask]:
    """The positional fields of a Motion, with `change` applied to every array."""
    links = {
        n: LinkMotion(change(m.theta), change(m.omega), change(m.alpha)) for n, m in motion.links.items()
    }
    points = {
        name: PointMotion(change(point.position), change(point.velocity), change(point.acceleration))
        for name, point in motion.points.items()
    }
    return links, points, change(motion.reachable), change(motion.singular)


def recast(motion: Motion, kind: type[Kind], change: Callable[[Any], Any] = np.asarray, **more: Any) -> Kind:
    """The motion as another kind, with `change` applied to every array and with that kind's own fields."""
    sliders = {n: SlideMotion(change(m.s), change(m.v), change(m.a)) for n, m in motion.sliders.items()}
    return kind(*mapped(motion, change), sliders=sliders, **more)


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
