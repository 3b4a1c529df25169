"""What every mechanism answers with. Each array has the shape of the inputs."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]
Vectors = NDArray[np.complex128]
Mask = NDArray[np.bool_]


@dataclass(frozen=True, slots=True)
class LinkMotion:
    """In radians, counter-clockwise. Angles are not wrapped into any one turn."""

    theta: Reals
    omega: Reals
    alpha: Reals


@dataclass(frozen=True, slots=True)
class PointMotion:
    """Vectors as complex numbers, x + iy."""

    position: Vectors
    velocity: Vectors
    acceleration: Vectors


@dataclass(frozen=True, slots=True)
class Motion:
    """Undefined entries hold NaN: positions only where not `reachable`, rates also where `singular`."""

    links: dict[str, LinkMotion]
    points: dict[str, PointMotion]
    reachable: Mask
    singular: Mask
