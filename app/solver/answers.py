"""A mechanism's JSON answered in JSON, with angles in degrees."""

import cmath
import math
from typing import Any

from app.errors import InputError
from app.language import phrase
from app.solver import refusals
from app.solver.fourbar import FourBar
from app.solver.geometry import degrees
from app.solver.mechanism import Mechanism
from app.solver.motion import Assembly, Sweep
from app.solver.rocker import CRANK_ROCKER, crank_rocker
from app.solver.schemas import read_mechanism

MOST_STEPS = 3600

Json = dict[str, Any]

_STEPS = phrase("A sweep takes from 1 to {most} steps.")


def solve(mechanism: Json) -> Json:
    """Every assembly. Raises InputError: invalid, cannot-assemble, unreachable or indeterminate."""
    driven = read_mechanism(mechanism)
    found = driven.mechanism.assemblies(driven.theta, driven.omega, driven.alpha)
    assemblies = [_assembly(branch, assembly) for branch, assembly in found.items()]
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
    answer = {
        "period": math.degrees(cycle.period),
        "toggles": [degrees(angle) for angle in cycle.toggles],
        "change_points": [degrees(angle) for angle in cycle.change_points],
        "travel": [math.degrees(travel) + 0.0 for travel in cycle.travel.tolist()],
        "branch": cycle.branches,
        "singular": cycle.singular.tolist(),
        **_columns(cycle),
    }
    if isinstance(four_bar := driven.mechanism, FourBar):
        angles = four_bar.transmission_angle(cycle.links["2"].theta).tolist()
        # Only a folded deltoid has none, and its links 3 and 4 overlap.
        answer["transmission_angle"] = [0.0 if math.isnan(angle) else math.degrees(angle) for angle in angles]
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
    singular = bool(assembly.singular)
    links = {
        name: {
            "theta": degrees(float(link.theta)),
            "omega": _number(float(link.omega), singular),
            "alpha": _number(float(link.alpha), singular),
        }
        for name, link in assembly.links.items()
    }
    points = {
        name: {
            "position": _vector(complex(point.position), optional=False),
            "velocity": _vector(complex(point.velocity), singular),
            "acceleration": _vector(complex(point.acceleration), singular),
        }
        for name, point in assembly.points.items()
    }
    centres = {
        key: None if centre is None else _vector(centre, optional=False)
        for key, centre in sorted(assembly.instant_centres.items())
    }
    return {
        "branch": branch,
        "singular": singular,
        "links": links,
        "points": points,
        "instant_centres": centres,
    }


def _columns(cycle: Sweep) -> Json:
    singular = cycle.singular.tolist()
    links = {
        name: {
            "theta": [degrees(theta) for theta in link.theta.tolist()],
            "omega": list(map(_number, link.omega.tolist(), singular)),
            "alpha": list(map(_number, link.alpha.tolist(), singular)),
        }
        for name, link in cycle.links.items()
    }
    points = {
        name: {
            "position": [_vector(position, optional=False) for position in point.position.tolist()],
            "velocity": list(map(_vector, point.velocity.tolist(), singular)),
            "acceleration": list(map(_vector, point.acceleration.tolist(), singular)),
        }
        for name, point in cycle.points.items()
    }
    return {"links": links, "points": points}


def _number(value: float, optional: bool) -> float | None:
    return value + 0.0 if _defined(value, optional) else None  # adding 0 turns −0 into 0


def _vector(value: complex, optional: bool) -> list[float] | None:
    return [value.real + 0.0, value.imag + 0.0] if _defined(value, optional) else None


def _defined(value: complex, optional: bool) -> bool:
    """Only a singular pose may leave a value undefined. Anything else that is not finite has overflowed."""
    if cmath.isfinite(value):
        return True
    if optional and not cmath.isinf(value):
        return False
    raise refusals.overflow()
