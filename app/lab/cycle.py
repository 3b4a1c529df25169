"""One cycle of a mechanism, sampled for playing back. Angles are radians, and a slide's s is a length."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from app.errors import InputError
from app.lab.skeleton import skeleton_of
from app.solver import Assembly, Driven, Motion, Sweep
from app.solver.motion import Reals, Vectors

MOST_FRAMES = 800
_SAME = 1e-7
# How far inside its range an input is put that had to be moved.
_INSIDE = math.radians(0.05)
# Beside a toggle the links move as the square root of the input, so frames crowd there as squares.
_CROWDED = (np.arange(9) / 4) ** 2
# A rate under this share of the input's own is what rounding left of zero.
_NOISE = 1e-7


@dataclass(frozen=True)
class Cycle:
    """Frames in order of time, the last being the first again.

    A crank's cycle begins at 0° and a rocker's at a toggle, whatever pose was asked for. So a plot or a
    slider stays where it is when a length changes.
    """

    driven: Driven
    assemblies: dict[str, Assembly]  # at the pose asked for
    branch: str
    sweep: Sweep
    travel: Reals  # from the first frame, rising
    start: int  # the frame of the pose asked for
    unit: float = 1.0  # the travel that is played as one radian of a crank

    @property
    def input(self) -> Reals:
        """The input's angle, unbroken, or the driven slide's s."""
        if slide := self.driven.mechanism.driven_slide:
            return self.sweep.sliders[slide].s
        return np.unwrap(self.sweep.links[skeleton_of(self.driven.mechanism).input].theta)


def trace_cycle(
    driven: Driven,
    branch: str | None = None,
    near: Mapping[str, complex] | None = None,
    nudge: bool = False,
    step: float = math.radians(1),
) -> Cycle:
    """Trace the cycle through the assembly nearest the points `near`, or the one named, or else the first.

    With `nudge`, an input angle that does not assemble gives way to the nearest one that does.
    """
    driven, assemblies = assembled(driven, nudge)
    if near:
        branch = nearest_branch(assemblies, near, branch)
    elif branch not in assemblies:
        branch = next(iter(assemblies))
    sense = -1 if driven.omega < 0 else 1

    def swept(travel: Reals) -> Sweep:
        found = driven.mechanism.sweep(
            driven.theta, driven.omega, driven.alpha, branch, travel=sense * travel
        )
        drop_noise(found, driven)
        return found

    if driven.mechanism.driven_slide:
        sweep = swept(np.zeros(1))
        unit = round_length(sweep.period / 360) / math.radians(1)
        travel = unit * _rocker_travel(driven.theta, sweep, sense, step, unit)
        sweep = swept(travel)
    else:
        unit, travel = 1.0, _crank_travel(sense * driven.theta, math.tau, step)
        sweep = swept(travel)
        if sweep.toggles or not math.isclose(sweep.period, math.tau):
            step *= math.ceil(sweep.period / step / MOST_FRAMES)
            if sweep.toggles:
                travel = _rocker_travel(driven.theta, sweep, sense, step)
            else:
                travel = _crank_travel(sense * driven.theta, sweep.period, step)
            sweep = swept(travel)
    return Cycle(driven, assemblies, branch, sweep, travel - travel[0], int(np.abs(travel).argmin()), unit)


def drop_noise(motion: Motion, driven: Driven) -> None:
    """A parallelogram's coupler does not turn, though it is solved to turn at 10⁻⁹ rad/s."""
    places = np.array([point.position[0] for point in motion.points.values()])
    size = float(np.nan_to_num(np.abs(places - places[0])).max()) or 1.0
    per_radian = size if driven.mechanism.driven_slide else 1.0
    omega = np.abs(driven.omega / per_radian)
    alpha = omega**2 + abs(driven.alpha / per_radian)

    def quiet(rates: Reals, usual: float) -> Reals:
        return np.where(np.abs(rates) < _NOISE * usual, 0.0, rates)

    def quiet_vectors(rates: Vectors, usual: float) -> Vectors:
        parts = np.stack([quiet(rates.real, usual), quiet(rates.imag, usual)], axis=-1)
        return parts.view(np.complex128)[:, 0]

    for link in motion.links.values():
        link.omega, link.alpha = quiet(link.omega, omega), quiet(link.alpha, alpha)
    for slide in motion.sliders.values():
        slide.v, slide.a = quiet(slide.v, omega * size), quiet(slide.a, alpha * size)
    for point in motion.points.values():
        point.velocity = quiet_vectors(point.velocity, omega * size)
        point.acceleration = quiet_vectors(point.acceleration, alpha * size)


def assembled(driven: Driven, nudge: bool) -> tuple[Driven, dict[str, Assembly]]:
    try:
        return driven, driven.mechanism.assemblies(driven.theta, driven.omega, driven.alpha)
    except InputError as error:
        if not nudge or error.code not in ("unreachable", "indeterminate"):
            raise
        angles = [driven.theta + _INSIDE] if error.code == "indeterminate" else _range_ends(driven)
    if driven.mechanism.driven_slide:
        nearest = min(angles, key=lambda s: abs(s - driven.theta))
    else:
        nearest = min(angles, key=lambda angle: abs(math.remainder(angle - driven.theta, math.tau)))
        nearest %= math.tau
    return assembled(replace(driven, theta=nearest), nudge=False)


def _range_ends(driven: Driven) -> list[float]:
    ends = []
    for start, end in driven.mechanism.input_ranges:
        inside = min(_INSIDE, (end - start) / 2)
        if driven.mechanism.driven_slide and math.isfinite(end - start):
            inside = _INSIDE * (end - start)
        ends += [start + inside, end - inside]
    return ends


def round_length(length: float) -> float:
    """The nearest of 1, 2 and 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(length))
    return min((power * each for each in (1, 2, 5, 10)), key=lambda each: abs(math.log(each / length)))


def nearest_branch(
    assemblies: Mapping[str, Assembly], near: Mapping[str, complex], usual: str | None = None
) -> str:
    """Name the assembly whose points are nearest these. Of those that coincide, the `usual` one wins."""

    def distance(branch: str) -> float:
        points = assemblies[branch].points
        gaps = [complex(points[name].position) - near[name] for name in points if name in near]
        return sum(math.hypot(gap.real, gap.imag) for gap in gaps)

    return min(assemblies, key=lambda branch: (distance(branch), branch != usual))


def _crank_travel(angle: float, period: float, step: float) -> Reals:
    behind = (angle + _SAME) % math.tau - _SAME
    return _with_start(np.linspace(0, period, round(period / step) + 1) - behind)


def _rocker_travel(theta: float, sweep: Sweep, sense: int, step: float, unit: float = 1) -> Reals:
    """The frames' travel in units. It starts at a toggle that begins a rise, and passes round inputs."""
    toggles, period = np.array(sweep.toggles) / unit, sweep.period / unit
    met = sense * np.abs(np.diff([theta / unit, *toggles])).cumsum()
    laps = [(at + lap * period, index) for lap in (-2, -1, 0, 1, 2) for index, at in enumerate(met)]
    # The solver sets off counter-clockwise, so the first toggle and every second one end a rise.
    first = max(at for at, index in laps if index % 2 and at <= _SAME)
    stops = sorted((at, index) for at, index in laps if first <= at <= first + period + _SAME)
    frames = []
    for (begin, index), (end, _) in pairwise(stops):
        to_round = (toggles[index] * (-1 if index % 2 else 1)) % step
        stroke = np.concatenate(
            [np.arange(begin + to_round, end, step), begin + step * _CROWDED, end - step * _CROWDED]
        )
        frames.append(stroke[(begin <= stroke) & (stroke <= end)])
    return _with_start(np.concatenate(frames))


def _with_start(travel: Reals) -> Reals:
    """Sort the travel, drop its repeats, and add a frame at the very pose that was asked for."""
    travel = np.sort(np.append(travel[np.abs(travel) > _SAME], 0.0))
    return travel[np.diff(travel, prepend=-np.inf) > _SAME]
