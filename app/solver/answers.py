"""Every assembly of a mechanism as JSON, in degrees."""

import math
from typing import Any

from app.solver import refusals
from app.solver.fourbar import FourBar
from app.solver.geometry import degrees
from app.solver.motion import Motion, Reals, Vectors
from app.solver.schemas import read

Json = dict[str, Any]


def solve(mechanism: Json) -> Json:
    """Raises InputError with the code invalid, cannot-assemble, unreachable or indeterminate."""
    driven = read(mechanism)
    four_bar = driven.mechanism
    assemblies = []
    for branch in four_bar.branches:
        motion = four_bar.motion(driven.theta, driven.omega, driven.alpha, branch)
        if not motion.reachable:
            if motion.singular:
                raise refusals.indeterminate(["3", "4"])
            raise refusals.unreachable("θ2", driven.theta, four_bar.input_ranges)
        transmission = math.degrees(four_bar.transmission_angle(driven.theta))
        assemblies.append({**_assembly(branch, motion), "transmission_angle": transmission})
    return {"assemblies": assemblies, **_four_bar_figures(four_bar)}


def _four_bar_figures(four_bar: FourBar) -> Json:
    barker = four_bar.barker
    return {
        "classification": {"grashof": barker.grashof, "barker": barker.number, "code": barker.code},
        "toggle_angles": sorted(degrees(angle) for angle in four_bar.toggle_angles),
    }


def _assembly(branch: str, motion: Motion) -> Json:
    singular = bool(motion.singular)
    links = {
        name: {
            "theta": degrees(float(link.theta)),
            "omega": _number(link.omega, singular),
            "alpha": _number(link.alpha, singular),
        }
        for name, link in motion.links.items()
    }
    points = {
        name: {
            "position": _vector(point.position, optional=False),
            "velocity": _vector(point.velocity, singular),
            "acceleration": _vector(point.acceleration, singular),
        }
        for name, point in motion.points.items()
    }
    return {"branch": branch, "singular": singular, "links": links, "points": points}


def _number(value: float | Reals, optional: bool) -> float | None:
    number = float(value)
    if math.isfinite(number):
        return number + 0.0  # turns −0 into 0
    if optional and math.isnan(number):
        return None
    raise refusals.overflow()


def _vector(value: Vectors, optional: bool) -> list[float | None] | None:
    vector = complex(value)
    pair = [_number(vector.real, optional), _number(vector.imag, optional)]
    return None if None in pair else pair
