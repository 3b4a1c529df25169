"""A cycle as a spreadsheet, with a row for each frame."""

import math
from collections.abc import Sequence

import numpy as np

from app.lab.cycle import Cycle
from app.lab.forces import forces_of
from app.lab.skeleton import skeleton_of
from app.language import Language, phrase
from app.solver import Forces, FourBar, Linkage
from app.solver.geometry import degrees

_BRANCH = phrase("branch")


def cycle_rows(cycle: Cycle, language: Language) -> list[Sequence[str | float]]:
    """Time is at the input's steady speed, and is left out if the input is at rest. NaN is undefined."""
    mechanism, sweep = cycle.driven.mechanism, cycle.sweep
    columns: dict[str, Sequence[str | float]] = {}
    if speed := abs(cycle.driven.omega):
        columns["t (s)"] = (cycle.travel / speed).tolist()
    columns[_BRANCH.to(language)] = sweep.branches
    for name, link in sweep.links.items():
        columns[f"theta_{name} (deg)"] = [round(degrees(theta), 9) for theta in link.theta.tolist()]
        columns[f"omega_{name} (rad/s)"] = link.omega.tolist()
        columns[f"alpha_{name} (rad/s^2)"] = link.alpha.tolist()
    for name, slide in sweep.sliders.items() if isinstance(mechanism, Linkage) else ():
        for suffix, values in (("", slide.s), ("_dot", slide.v), ("_ddot", slide.a)):
            columns[f"s_{name}{suffix}"] = values.tolist()
    if isinstance(mechanism, FourBar):
        columns["mu (deg)"] = list(map(math.degrees, mechanism.transmission_angle(sweep.links["2"].theta)))
    ground = skeleton_of(mechanism).ground
    for name, point in sweep.points.items():
        if name not in ground:
            for prefix, vectors in (("", point.position), ("v", point.velocity), ("a", point.acceleration)):
                columns[f"{prefix}x_{name}"] = np.real(vectors).tolist()
                columns[f"{prefix}y_{name}"] = np.imag(vectors).tolist()
    if forces := forces_of(cycle):
        columns |= _force_columns(forces, "thrust" if mechanism.driven_slide else "torque")
    return [list(columns), *zip(*columns.values(), strict=True)]


def _force_columns(forces: Forces, effort: str) -> dict[str, Sequence[str | float]]:
    vectors = {f"{point}_on_{body}": f for point, bodies in forces.pins.items() for body, f in bodies.items()}
    vectors |= {f"slide_{name}": force for name, force in forces.sliders.items()}
    columns = {effort: forces.input.tolist()}
    for name, force in (vectors | {"shaking": forces.shaking_force}).items():
        columns |= {f"Fx_{name}": force.real.tolist(), f"Fy_{name}": force.imag.tolist()}
    return columns | {"M_shaking": forces.shaking_moment.tolist()}
