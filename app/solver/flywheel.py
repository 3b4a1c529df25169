"""The flywheel that keeps a crank near a steady speed, from the crank's torque through one cycle."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike


class EnergyCycle(NamedTuple):
    """A steady drive supplies `mean_torque`. The flywheel gives up and regains `swing`, which is ΔE.

    Khurmi and Gupta's example 16.6 needs 49.1 kW at 250 rpm:

    >>> cycle = energy_cycle(np.radians([0, 180, 540, 720, 1080]), [750, 3000, 3000, 750, 750])
    >>> round(cycle.mean_torque * 250 * np.pi / 30 / 1000, 1)
    49.1
    """

    mean_torque: float
    swing: float

    def flywheel(self, omega: float, fluctuation: float) -> float:
        """The inertia that holds (ωmax − ωmin)/ω to `fluctuation`, about a mean speed in rad/s."""
        return self.swing / fluctuation / omega / omega


def energy_cycle(angles: ArrayLike, torques: ArrayLike) -> EnergyCycle:
    """The angles rise through one whole cycle, in radians. The torque runs straight between them."""
    steps, torque = np.diff(np.asarray(angles, float)), np.asarray(torques, float)
    mean = float(np.average((torque[:-1] + torque[1:]) / 2, weights=steps))
    before, after = torque[:-1] - mean, torque[1:] - mean
    energy = np.concatenate([[0.0], (steps * (before + after) / 2).cumsum()])
    # The energy turns where the torque crosses its mean, which is seldom at one of the angles.
    crosses = np.sign(before) * np.sign(after) < 0
    shares = before[crosses] / (before - after)[crosses]
    turning = energy[:-1][crosses] + shares * (steps * before)[crosses] / 2
    return EnergyCycle(mean, float(np.ptp(np.concatenate([energy, turning]))))
