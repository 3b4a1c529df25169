"""A fitted trial as a real four-bar, with the misses that the solver finds when it drives it."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from app.errors import InputError
from app.solver.fourbar import FourBar
from app.solver.geometry import degrees, turn
from app.solver.motion import Mask, Reals
from app.solver.synthesis import fits
from app.solver.synthesis.defects import defects
from app.solver.synthesis.descent import EXACT
from app.solver.synthesis.fits import Fit, PathFit, Trials
from app.solver.synthesis.tasks import FunctionTask, MotionTask, PathTask, Task

Json = dict[str, Any]


@dataclass(frozen=True)
class Solution:
    four_bar: FourBar
    theta2: Reals
    is_open: Mask
    misses: dict[str, Reals]  # NaN for a rate that is not prescribed
    error: float
    defects: list[str]
    exact: bool
    ratio: float  # between the largest dimension and the smallest
    transmission_min: float
    merit: float  # tells apart those that fit equally well
    shape: Reals  # near for linkages that look alike

    @property
    def practical(self) -> bool:
        """Within the limits of the search, which are penalties and so give a little."""
        return self.ratio < 1.1 * fits.MOST_RATIO and self.transmission_min > fits.LEAST_TRANSMISSION / 2

    def as_json(self) -> Json:
        bar = self.four_bar
        first = bar.motion(self.theta2[0], branch="open" if self.is_open[0] else "crossed")
        joints = {name: complex(point.position) for name, point in first.points.items()}
        points = [
            {
                "theta2": degrees(theta2),
                "d_theta2": round(math.degrees(theta2 - self.theta2[0]), 10) + 0.0,
                "branch": "open" if self.is_open[index] else "crossed",
                **{key: float(miss[index]) for key, miss in self.misses.items() if not np.isnan(miss[index])},
            }
            for index, theta2 in enumerate(self.theta2.tolist())
        ]
        return {
            "mechanism": bar.as_json(self.theta2[0]),
            "joints": {name: [at.real, at.imag] for name, at in joints.items()},
            "branch": points[0]["branch"],
            "error": self.error,
            "defects": self.defects,
            "barker": bar.barker.number,
            "transmission_min": math.degrees(self.transmission_min),
            "points": points,
        }


def verified(task: Task, fit: Fit, trials: Trials) -> Iterator[Solution]:
    """Leaves out any trial that the solver cannot drive to every point."""
    poses = fit.poses(trials)
    residuals, log_ratio = fit.misses(poses)
    working, merit = merit_of(poses.lengths, poses.theta2, log_ratio)
    shapes = np.column_stack(
        [trials.unknowns[:, :3], poses.crank[:, :1].copy().view(float), trials.sides[:, 0]]
    )
    placement = fit.placement(poses) if isinstance(fit, PathFit) else None
    for row in np.flatnonzero(np.isfinite(merit)):
        lengths, is_open = [1.0, *poses.lengths[row].tolist()], trials.sides[row] > 0
        try:
            if isinstance(task, PathTask) and placement:
                four_bar = _placed(task, lengths, *(complex(part[row]) for part in placement[:3]))
            else:
                four_bar = FourBar(lengths[0], lengths[1], lengths[2], lengths[3])
        except InputError:
            continue
        theta2 = poses.theta2[row] + four_bar.theta1
        if (misses := driven_misses(task, four_bar, theta2, is_open)) is not None:
            yield Solution(
                four_bar=four_bar,
                theta2=theta2,
                is_open=is_open,
                misses=misses,
                error=float(np.nanmax(list(misses.values()))),
                defects=defects(four_bar, theta2, is_open, timed=task.d_theta2 is not None),
                exact=residuals[row] @ residuals[row] < EXACT,
                ratio=np.exp(log_ratio[row]),
                transmission_min=working[row],
                merit=merit[row],
                shape=shapes[row],
            )


def merit_of(lengths: Reals, theta2: Reals, log_ratio: Reals) -> tuple[Reals, Reals]:
    """The least transmission angle through the points, and the merit. The ground runs from 0 to 1."""
    working, cycle = (
        np.arccos(fits.transmission_cosines(lengths, *cosines).max(0).clip(0, 1))
        for cosines in (fits.swept_cosines(theta2), (1.0, -1.0))
    )
    return working, (np.sin(working) + np.sin(cycle) + 0.01) * np.exp(-log_ratio / 2)


def _placed(task: PathTask, lengths: list[float], pivot: complex, crank: complex, arm: complex) -> FourBar:
    size, theta1 = cmath.polar(task.size * crank / lengths[1])
    L1, L2, L3, L4 = (size * length for length in lengths)
    coupler_point = (task.size * abs(arm), cmath.phase(arm) - theta1)
    return FourBar(L1, L2, L3, L4, theta1, task.centre + task.size * pivot, coupler_point)


def driven_misses(task: Task, four_bar: FourBar, theta2: Reals, is_open: Mask) -> dict[str, Reals] | None:
    """How far the four-bar is from each point when the solver drives it. None if it cannot reach them all."""
    omega2, omega4, alpha2, alpha4 = task.rates if isinstance(task, FunctionTask) else np.zeros((4, 1))
    opened, crossed = (four_bar.motion(theta2, omega2, alpha2, branch) for branch in four_bar.branches)
    if not opened.reachable.all() or opened.singular.any():
        return None

    def angle_miss(link: str, rotations: Reals) -> Reals:
        theta = np.where(is_open, opened.links[link].theta, crossed.links[link].theta)
        return np.degrees(np.abs(np.angle(turn(theta - theta[0] - rotations))))

    if isinstance(task, FunctionTask):
        rockers = (opened.links["4"], crossed.links["4"])
        omega, alpha = np.where(is_open, *([link.omega, link.alpha] for link in rockers))
        rates = {"omega_miss": np.abs(omega - omega4), "alpha_miss": np.abs(alpha - alpha4)}
        return {"miss": angle_miss("4", task.d_theta4), **rates}
    traced = np.where(is_open, opened.points["P"].position, crossed.points["P"].position)
    turned = {"angle_miss": angle_miss("3", task.rotations)} if isinstance(task, MotionTask) else {}
    return {"miss": np.abs(traced - task.points), **turned}
