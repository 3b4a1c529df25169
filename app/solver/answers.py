"""A mechanism's JSON answered in JSON, with angles in degrees."""

import cmath
import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from app.errors import InputError
from app.language import phrase
from app.solver import refusals
from app.solver.fourbar import FourBar
from app.solver.geometry import all_degrees, degrees
from app.solver.loading import Forces
from app.solver.mechanism import Mechanism
from app.solver.motion import Assembly, Mask, Motion, Vectors
from app.solver.rocker import CRANK_ROCKER, crank_rocker
from app.solver.schemas import read_mechanism

MOST_STEPS = 3600

Json = dict[str, Any]
# Writes one value or a column of them, given where the pose is singular.
Writer = Callable[[Any, Any], Any]

_STEPS = phrase("A sweep takes from 1 to {most} steps.")


def solve(mechanism: Json) -> Json:
    """Every assembly. Raises InputError: invalid, cannot-assemble, unreachable or indeterminate."""
    driven = read_mechanism(mechanism)
    found = driven.mechanism.assemblies(driven.theta, driven.omega, driven.alpha)
    assemblies = [_assembly(branch, assembly) for branch, assembly in found.items()]
    if driven.loading:
        for written, pose in zip(assemblies, found.values(), strict=True):
            forces = None if pose.singular else driven.mechanism.forces(pose, driven.loading)
            written["forces"] = forces and _forces(forces, _lone, False)
    if isinstance(four_bar := driven.mechanism, FourBar):
        transmission = math.degrees(four_bar.transmission_angle(driven.theta))
        for assembly in assemblies:
            advantage = float(four_bar.mechanical_advantage(driven.theta, assembly["branch"]))
            assembly["transmission_angle"] = transmission
            assembly["mechanical_advantage"] = advantage + 0.0 if math.isfinite(advantage) else None
    return {"assemblies": assemblies, **_figures(driven.mechanism)}


def sweep(mechanism: Json, branch: str | None = None, steps: int = 360) -> Json:
    """One cycle from the given input, shaped like an assembly with a list in place of each value."""
    if not 1 <= steps <= MOST_STEPS:
        raise InputError(_STEPS.format(most=MOST_STEPS))
    driven = read_mechanism(mechanism)
    cycle = driven.mechanism.sweep(driven.theta, driven.omega, driven.alpha, branch, steps=steps)
    unit, written = (1.0, float) if driven.mechanism.driven_slide else (math.degrees(1), degrees)
    answer = {
        "period": cycle.period * unit,
        "toggles": list(map(written, cycle.toggles)),
        "change_points": list(map(written, cycle.change_points)),
        "travel": _column(cycle.travel * unit, False),
        "branch": cycle.branches,
        **_motion(cycle, _column, all_degrees),
    }
    if driven.loading:
        answer["forces"] = _forces(driven.mechanism.forces(cycle, driven.loading), _column, cycle.singular)
    if isinstance(four_bar := driven.mechanism, FourBar):
        angles = four_bar.transmission_angle(cycle.links["2"].theta)
        # Only a folded deltoid has none, and its links 3 and 4 overlap.
        answer["transmission_angle"] = np.degrees(np.nan_to_num(angles)).tolist()
    return answer | _figures(driven.mechanism)


def _figures(mechanism: Mechanism) -> Json:
    if not isinstance(mechanism, FourBar):
        return {}
    barker = mechanism.barker
    figures: Json = {
        "classification": {"grashof": barker.grashof, "barker": barker.number, "code": barker.code},
        "toggle_angles": sorted(degrees(angle) for angle in mechanism.toggle_angles),
    }
    if barker.number == CRANK_ROCKER:
        rocker = crank_rocker(mechanism)
        figures["crank_rocker"] = {
            "swing": math.degrees(rocker.swing),
            "time_ratio": rocker.time_ratio,
            "transmission_min": math.degrees(rocker.transmission_min),
        }
    return figures


def _assembly(branch: str, assembly: Assembly) -> Json:
    centres = {
        key: None if centre is None else _lone(centre, False)
        for key, centre in sorted(assembly.instant_centres.items())
    }
    return {"branch": branch, **_motion(assembly, _lone, degrees), "instant_centres": centres}


def _motion(motion: Motion, write: Writer, in_degrees: Callable[[Any], Any]) -> Json:
    """One pose, or a sweep with a list in place of each value."""

    def state(keys: Sequence[str], place: Any, first: Any, second: Any) -> Json:
        values = write(place, False), write(first, motion.singular), write(second, motion.singular)
        return dict(zip(keys, values, strict=True))

    return {
        "singular": motion.singular.tolist(),
        "links": {
            name: state(("theta", "omega", "alpha"), in_degrees(link.theta), link.omega, link.alpha)
            for name, link in motion.links.items()
        },
        "points": {
            name: state(
                ("position", "velocity", "acceleration"), point.position, point.velocity, point.acceleration
            )
            for name, point in motion.points.items()
        },
        "sliders": {name: state("sva", slide.s, slide.v, slide.a) for name, slide in motion.sliders.items()},
    }


def _forces(forces: Forces, write: Writer, singular: Mask | bool) -> Json:
    def each(vectors: Mapping[str, Vectors]) -> Json:
        return {name: write(vector, singular) for name, vector in vectors.items()}

    return {
        "input": write(forces.input, singular),
        "pins": {point: each(bodies) for point, bodies in forces.pins.items()},
        "sliders": each(forces.sliders),
        "shaking_force": write(forces.shaking_force, singular),
        "shaking_moment": write(forces.shaking_moment, singular),
        "near_singular": forces.near_singular.tolist(),
    }


def _column(values: NDArray[Any], singular: Mask | bool) -> Any:
    """Write numbers as they are, and vectors as [x, y]."""
    if not np.isfinite(values).all():
        return list(map(_lone, values, np.broadcast_to(singular, values.shape)))
    values = values + 0.0  # adding 0 turns −0 into 0
    return (values[:, None].view(float) if values.dtype.kind == "c" else values).tolist()


def _lone(value: Any, singular: Mask | bool) -> list[float] | float | None:
    """Write one value without numpy, whose calls on 300 lone numbers would be a third of a six-bar's solve.

    Only a singular pose may leave a value undefined. Anything else that is not finite has overflowed.
    """
    value = value[()] if isinstance(value, np.ndarray) else value
    number = complex(value)
    if cmath.isfinite(number):
        return [number.real + 0.0, number.imag + 0.0] if isinstance(value, complex) else number.real + 0.0
    if cmath.isinf(number) or not singular:
        raise refusals.overflow()
    return None
