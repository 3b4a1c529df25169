"""A task's JSON answered with a few four-bars, best first."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from app.errors import InputError
from app.language import phrase
from app.solver.synthesis.fits import MOST_RATIO, FunctionFit, PathFit
from app.solver.synthesis.guidance import guiding
from app.solver.synthesis.search import search
from app.solver.synthesis.solutions import Json, Solution, verified
from app.solver.synthesis.tasks import FunctionTask, MotionTask, Task, read_task

MOST_SOLUTIONS = 5

_MOST_DEFECTIVE = 2
# An impractical or defective linkage is shown only if it misses by this many times less.
_MUCH_CLOSER = 3
# A linkage that misses by this many times more than the best of its kind is no alternative.
_MUCH_WORSE = 10
_ALIKE = 0.25

_NOT_FOUND = phrase("No four-bar was found that reaches these points. Check them, or use fewer.")
_NO_DYADS = phrase("No four-bar was found that passes through these poses. Move one a little, or use fewer.")


def synthesize(task: Json, progress: Callable[[float], None] | None = None) -> Json:
    """Find four-bars for a function, a path or a body's poses. Raises InputError.

    `progress` is called often with the share done, up to 1, and may raise to cancel. This four-bar's output
    is to turn 20° while its input turns 30°, and the solver finds that it does:

    >>> from app.solver import solve
    >>> best = synthesize({"type": "function", "points": [{"d_theta2": 30, "d_theta4": 20}]})["solutions"][0]
    >>> def theta4(point):
    ...     poses = solve(best["mechanism"] | {"theta2": point["theta2"]})["assemblies"]
    ...     return next(pose["links"]["4"]["theta"] for pose in poses if pose["branch"] == point["branch"])
    >>> first, second = map(theta4, best["points"])
    >>> round(second - first, 6) % 360
    20.0
    """
    report = progress or (lambda _: None)
    wanted = read_task(task)
    with np.errstate(all="ignore"):
        solutions = _ranked(list(_found(wanted, report)))
    if not solutions:
        raise InputError(_NO_DYADS if isinstance(wanted, MotionTask) else _NOT_FOUND, "cannot-assemble")
    report(1.0)
    return {"solutions": [solution.as_json() for solution in solutions]}


def _found(task: Task, report: Callable[[float], None]) -> Iterator[Solution]:
    if isinstance(task, MotionTask):
        return guiding(task)
    fit = FunctionFit(task) if isinstance(task, FunctionTask) else PathFit(task.places, task.d_theta2)
    return verified(task, fit, search(fit, report))


def _ranked(found: list[Solution]) -> list[Solution]:
    sound = [solution for solution in found if not solution.defects]
    practical = [solution for solution in sound if solution.practical]
    sound = _varied(practical + _closer([each for each in sound if not each.practical], than=practical))
    defective = _varied(_closer([solution for solution in found if solution.defects], than=sound))
    defective = defective[:_MOST_DEFECTIVE]
    return sound[: MOST_SOLUTIONS - len(defective)] + defective


def _closer(solutions: list[Solution], than: list[Solution]) -> list[Solution]:
    """Exact ones stay while there is room, since five points have only a few in all.

    A fit that runs off towards a slider gains as fast as its ratio grows, so the ratio counts squared.
    """
    least = min((solution.error for solution in than), default=math.inf)
    room = sum(solution.exact for solution in _varied(than)) <= MOST_SOLUTIONS - _MOST_DEFECTIVE
    return [
        each
        for each in solutions
        if (room if each.exact else each.error * _MUCH_CLOSER * max(1, each.ratio / MOST_RATIO) ** 2 < least)
    ]


def _varied(solutions: list[Solution]) -> list[Solution]:
    """The exact ones by merit, or else the closest, leaving out any that looks like a better one."""
    chosen: list[Solution] = []
    for solution in sorted(solutions, key=lambda each: -each.merit if each.exact else each.error):
        if len(chosen) == MOST_SOLUTIONS or (
            chosen and not solution.exact and solution.error > _MUCH_WORSE * chosen[0].error
        ):
            break
        if all(np.abs(solution.shape - other.shape).max() > _ALIKE for other in chosen):
            chosen.append(solution)
    return chosen
