"""The solver as the web service offers it: within bounds, and only to those for whom the lab is open."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from app import solver
from app.accounts.models import User
from app.errors import InputError
from app.lab import forces
from app.lab.access import check_not_own, check_open
from app.lab.cycle import assembled, nearest_branch, trace_cycle
from app.lab.cycle_sheet import cycle_rows
from app.lab.limits import SOLVING, read_bounded
from app.lab.playback import Json, playback
from app.lab.pose import pose_of
from app.lab.sketches import sketch_of
from app.language import Language, phrase
from app.solver import Driven, refusals
from app.solver.motion import Reals

_DRAFT_STEP = 4

_ONLY_FOUR_BARS = phrase("The Newton-Raphson table is for four-bars.")


@contextmanager
def solving(user: User | None, mechanism: object, steps: int = 1) -> Iterator[Driven]:
    """Whatever gives a mechanism's numbers goes through here."""
    check_open(user)
    with SOLVING.taken(), np.errstate(all="ignore"):
        driven = read_bounded(mechanism, steps)
        check_not_own(user, driven)
        yield driven


def solve(user: User | None, mechanism: Json) -> Json:
    with solving(user, mechanism):
        return solver.solve(mechanism)


def sweep(user: User | None, mechanism: Json, branch: str | None, steps: int) -> Json:
    with solving(user, mechanism, steps):
        return solver.sweep(mechanism, branch, steps)


def cycle(
    user: User | None,
    mechanism: Json,
    branch: str | None,
    near: Mapping[str, complex] | None,
    nudge: bool,
    draft: bool,
    language: Language = "en",
) -> Json:
    """A draft has fewer frames, to keep up with a drag."""
    with solving(user, mechanism) as driven:
        step = math.radians(_DRAFT_STEP if draft else 1)
        return playback(trace_cycle(driven, branch, near, nudge, step), language)


def sketch(
    user: User | None,
    mechanism: object,
    branch: str | None = None,
    near: Mapping[str, complex] | None = None,
) -> Json:
    """Draw the assembly nearest the points `near`, or else the one named, or else the first."""
    with solving(user, mechanism) as driven:
        if near:
            branch = nearest_branch(assembled(driven, nudge=False)[1], near)
        return {"sketch": sketch_of(pose_of(driven, branch)), "branch": branch}


def cycle_sheet(
    user: User | None, mechanism: object, branch: str | None, language: Language
) -> list[Sequence[str | float]]:
    with solving(user, mechanism) as driven:
        return cycle_rows(trace_cycle(driven, branch, nudge=True), language)


def flywheel(user: User | None, mechanism: Json, branch: str | None, fluctuation: float) -> Json:
    with solving(user, mechanism) as driven:
        cycle = trace_cycle(driven, branch)
        if branch not in (None, cycle.branch):
            raise refusals.no_branch(str(branch), list(cycle.assemblies))
        return forces.flywheel(cycle, fluctuation)


def newton_raphson(user: User | None, mechanism: Json, A: complex, B: complex) -> Json:
    with solving(user, mechanism) as driven:
        if not isinstance(four_bar := driven.mechanism, solver.FourBar):
            raise InputError(_ONLY_FOUR_BARS)
        run = solver.newton_raphson(four_bar, driven.theta, A, B, driven.omega, driven.alpha)
        converged = run.outcome == "converged"
        return {
            "outcome": run.outcome,
            "branch": _branch_at(four_bar, driven.theta, run.iterations[-1].q) if converged else None,
            "input_form": run.input_form,
            "iterations": [
                {
                    "q": _listed(row.q),
                    "constraints": _listed(row.constraints),
                    "norm": row.norm,
                    "jacobian": _listed(row.jacobian),
                    "step": _listed(row.step),
                }
                for row in run.iterations
            ],
            "velocity": _listed(run.velocity),
            "acceleration": _listed(run.acceleration),
        }


def _branch_at(four_bar: solver.FourBar, theta2: float, q: Reals) -> str | None:
    """None for the crank's mirror image, which meets the input's one equation just as well."""
    for branch in four_bar.branches:
        points = four_bar.motion(theta2, branch=branch).points
        miss = abs(points["A"].position - complex(*q[:2])) + abs(points["B"].position - complex(*q[2:]))
        if miss < 1e-4 * max(four_bar.L2, four_bar.L3, four_bar.L4):
            return branch
    return None


def _listed(values: Reals | None) -> Any:
    if values is not None and not np.isfinite(values).all():
        raise refusals.overflow()
    return None if values is None else values.tolist()
