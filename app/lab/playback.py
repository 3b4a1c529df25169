"""A cycle as the JSON that the browser plays: a column for each quantity, in degrees."""

import math
from dataclasses import astuple
from typing import Any

import numpy as np

from app.errors import InputError
from app.lab.centres import hidden_centres
from app.lab.cycle import Cycle, drop_noise
from app.lab.forces import forces_of, reactions, steady_energy
from app.lab.skeleton import skeleton_of
from app.language import Language
from app.solver import Assembly, FourBar, Motion, SliderCrank, crank_rocker, refusals
from app.solver.geometry import degrees
from app.solver.motion import LinkMotion, PointMotion, Reals, Vectors
from app.solver.rocker import CRANK_ROCKER

FIGURES = 8

Json = dict[str, Any]


def playback(cycle: Cycle, language: Language = "en") -> Json:
    mechanism, sweep = cycle.driven.mechanism, cycle.sweep
    skeleton = skeleton_of(mechanism)
    twin = other_branch(cycle)
    shown = np.asarray if skeleton.is_slide_driven else np.degrees
    return {
        "skeleton": skeleton.as_json(),
        "start": cycle.start,
        "travel": np.degrees(cycle.travel / cycle.unit).round(9).tolist(),
        "unit": math.radians(cycle.unit),
        "input": shown(cycle.input).round(9).tolist(),
        "branches": sweep.branches,
        "singular": np.flatnonzero(sweep.singular).tolist(),
        "toggles": sorted(sweep.toggles if skeleton.is_slide_driven else map(degrees, sweep.toggles)),
        "motion": _columns(sweep),
        "twin": twin and _columns(twin),
        "centres": {
            name: _pair(centre.position, "x", "y") | {"lines": centre.lines}
            for name, centre in hidden_centres(cycle).items()
        },
        "assemblies": [{"branch": name, "points": places(each)} for name, each in cycle.assemblies.items()],
        "four_bar": _four_bar(mechanism, cycle) if isinstance(mechanism, FourBar) else None,
        "blocks": mechanism.blocks,
        "forces": _forces(cycle, language),
    }


def other_branch(cycle: Cycle) -> Motion | None:
    """The other assembly at each frame's input, for the types that have just two branches."""
    mechanism = cycle.driven.mechanism
    if not isinstance(mechanism, FourBar | SliderCrank):
        return None
    crank = cycle.sweep.links["2"]
    first, second = (
        mechanism.motion(crank.theta, crank.omega, crank.alpha, branch=branch)
        for branch in mechanism.branches
    )
    on_first = np.array(cycle.sweep.branches) == mechanism.branches[0]

    def chosen(of_first: LinkMotion | PointMotion, of_second: LinkMotion | PointMotion) -> Any:
        return np.where(on_first, astuple(of_second), astuple(of_first))

    links = {name: LinkMotion(*chosen(first.links[name], second.links[name])) for name in first.links}
    points = {name: PointMotion(*chosen(first.points[name], second.points[name])) for name in first.points}
    twin = Motion(links, points, first.reachable, first.singular)
    drop_noise(twin, cycle.driven)
    return twin


def places(assembly: Assembly) -> dict[str, list[float]]:
    return {name: [float(p.position.real), float(p.position.imag)] for name, p in assembly.points.items()}


def _four_bar(four_bar: FourBar, cycle: Cycle) -> Json:
    rocker = crank_rocker(four_bar) if four_bar.barker.number == CRANK_ROCKER else None
    transmission = np.nan_to_num(four_bar.transmission_angle(cycle.sweep.links["2"].theta))
    return {
        "barker": four_bar.barker.number,
        "toggles": sorted(degrees(angle) for angle in four_bar.toggle_angles),
        "transmission": _column(np.degrees(transmission)),
        "rocker": rocker and {"swing": math.degrees(rocker.swing), "time_ratio": rocker.time_ratio},
    }


def _forces(cycle: Cycle, language: Language) -> Json | None:
    if (forces := forces_of(cycle)) is None:
        return None
    try:
        energy: Json = steady_energy(cycle)._asdict()
    except InputError as error:
        energy = {"refusal": error.message.to(language)}
    return {
        "input": _column(forces.input),
        "reactions": [
            {"joint": joint, "on": on, "by": by, "is_slide": is_slide} | _pair(force, "x", "y")
            for joint, on, by, force, is_slide in reactions(cycle.driven.mechanism, forces)
        ],
        "shaking": _pair(forces.shaking_force, "x", "y"),
        "near_singular": np.flatnonzero(forces.near_singular).tolist(),
        "energy": energy,
    }


def _columns(motion: Motion) -> Json:
    links = {
        name: {
            "theta": _column(np.degrees(np.unwrap(np.nan_to_num(link.theta)))),
            "omega": _column(link.omega),
            "alpha": _column(link.alpha),
        }
        for name, link in motion.links.items()
    }
    points = {
        name: _pair(point.position, "x", "y")
        | _pair(point.velocity, "vx", "vy")
        | _pair(point.acceleration, "ax", "ay")
        for name, point in motion.points.items()
    }
    sliders = {
        name: {"s": _column(slide.s), "v": _column(slide.v), "a": _column(slide.a)}
        for name, slide in motion.sliders.items()
    }
    return {"links": links, "points": points, "sliders": sliders}


def _pair(vectors: Vectors, x: str, y: str) -> Json:
    return {x: _column(vectors.real), y: _column(vectors.imag)}


def _column(values: Reals) -> list[float | None]:
    """Each value to eight figures, which halves the download. None stands for undefined."""
    if np.isinf(values).any():
        raise refusals.overflow()
    with np.errstate(all="ignore"):
        scale = 10.0 ** (FIGURES - np.ceil(np.log10(np.abs(values))).clip(-14, FIGURES))
        rounded = np.round(values * scale) / scale + 0.0
    return [None if value != value else value for value in rounded.tolist()]
