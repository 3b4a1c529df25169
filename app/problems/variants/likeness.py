"""Whether the solution of one variant would give another's away.

Rates only rescale a solution, and so does size. What is left is the shape and the pose.
"""

import math
import random

from app.problems.family import Parameter
from app.problems.problem import Problem
from app.problems.quantities import ANGULAR_ACCELERATION, ANGULAR_VELOCITY
from app.problems.ranges import draw_each
from app.problems.variants.variant import Variant

NEAR_DEGREES = 10
NEAR_SHARE = 0.1


def is_near(one: Variant, other: Variant) -> bool:
    """They may be of different problems, if all that shapes one of them is given in the other too."""
    shapes = [_shaping(each.problem) for each in (one, other)]
    if not any(all(p.name in one.values and p.name in other.values for p in shape) for shape in shapes):
        return False
    shared = {p.name: p for shape in shapes for p in shape if p.name in one.values and p.name in other.values}
    pairs = [(parameter, one.values[name], other.values[name]) for name, parameter in shared.items()]
    lengths = [(a, b) for parameter, a, b in pairs if _is_length(parameter)]
    if len(lengths) > 1:
        pairs = [pair for pair in pairs if not _is_length(pair[0])]
        if not in_proportion(lengths):
            return False
    return bool(shared) and all(_is_close(*pair) for pair in pairs)


def shapes_among(problem: Problem, draws: int) -> int:
    """How many of so many draws differ in more than their rates and their looks."""
    rng = random.Random(0)
    names = [parameter.name for parameter in _shaping(problem)]
    rows = problem.rows or ({},)
    drawn = ({**draw_each(problem.ranges, rng), **rows[number % len(rows)]} for number in range(draws))
    return len({tuple(givens[name] for name in names) for givens in drawn})


def _shaping(problem: Problem) -> list[Parameter]:
    """A hidden given that may be left out changes only how the exercise looks."""
    givens = [p for p in problem.family.parameters if p.name in problem.ranges]
    givens = [p for p in givens if not (p.hidden and p.default is not None)]
    return [p for p in givens if p.quantity not in (ANGULAR_VELOCITY, ANGULAR_ACCELERATION)] or givens


def _is_length(parameter: Parameter) -> bool:
    return (parameter.quantity.length_power, parameter.quantity.time_power) == (1, 0)


def in_proportion(lengths: list[tuple[float, float]]) -> bool:
    first, second = (sum(map(abs, each)) or 1.0 for each in zip(*lengths, strict=True))
    # A short length or an offset is judged beside the others, since it matters no more for being small.
    least = NEAR_SHARE / len(lengths) / 2
    return all(math.isclose(a / first, b / second, rel_tol=NEAR_SHARE, abs_tol=least) for a, b in lengths)


def _is_close(parameter: Parameter, one: float | str, other: float | str) -> bool:
    if isinstance(one, str) or isinstance(other, str) or not parameter.quantity.measured:
        return one == other
    if parameter.quantity.is_angle:
        return abs(math.remainder(one - other, 360)) <= NEAR_DEGREES
    return math.isclose(one, other, rel_tol=NEAR_SHARE)
