"""Whether two expressions have the same values, or two equations the same solutions."""

import math
import random
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import islice, pairwise

from app.grader.expressions import Expression
from app.grader.symbols import is_greek
from app.grader.tree import Values, evaluate, terms

_SAMPLES = 24
_MOST_DRAWS = 2000
_AGREEMENT = 1e-8
_ROOTS_WANTED = 24  # with 8, an equation squared on both sides can hide its extra solutions
_FEWEST_ROOTS = 3

_Curve = Callable[[float], float]


def equivalent(answer: Expression, key: Expression, points: Sequence[Values] | None = None) -> bool:
    """Compared at seeded sample points, or at `points`, where any symbol left out is sampled."""
    if answer.is_equation != key.is_equation:
        return False
    symbols = answer.symbols | key.symbols
    if points is None:
        points = _sample_points(key, symbols)
    else:
        points = [{**draw, **point} for point, draw in zip(points, _draws(symbols), strict=False)]
    if not key.is_equation:
        return _same_values(answer, key, points)
    return _proportional(answer, key, points) or _same_solutions(answer, key, points)


def _draws(symbols: frozenset[str]) -> Iterator[Values]:
    """Greek letters are angles and their rates, of either sign. Others are lengths, so positive."""
    generator = random.Random(0)
    ranges = {name: (-math.pi, math.pi) if is_greek(name) else (0.5, 4.0) for name in sorted(symbols)}
    while True:
        yield {name: generator.uniform(low, high) for name, (low, high) in ranges.items()}


@lru_cache(maxsize=256)
def _sample_points(key: Expression, symbols: frozenset[str]) -> tuple[Values, ...]:
    draws = islice(_draws(symbols), _MOST_DRAWS)
    return tuple(islice((point for point in draws if not math.isnan(key.evaluate(point))), _SAMPLES))


def _size(key: Expression, point: Values) -> float:
    """What rounding errors scale with. Taken from the key alone, so that an answer cannot inflate it."""
    return sum(abs(evaluate(term, point)) for term in terms(key.tree))


def _same_values(answer: Expression, key: Expression, points: Sequence[Values]) -> bool:
    """An equal form may have a smaller domain, as √a·√b has beside √(ab); half the points must count."""
    agreed = undefined = 0
    for point in points:
        expected, value = key.evaluate(point), answer.evaluate(point)
        if math.isnan(expected):
            continue
        if math.isnan(value):
            undefined += 1
        elif math.isclose(value, expected, rel_tol=_AGREEMENT, abs_tol=1e-12) or (
            abs(value - expected) <= _AGREEMENT * _size(key, point)
        ):
            agreed += 1
        else:
            return False
    return agreed > 0 and agreed >= undefined


def _proportional(answer: Expression, key: Expression, points: Sequence[Values]) -> bool:
    """The usual case, and a quick one: terms moved across, and a constant factor."""
    ratios: list[float] = []
    for point in points:
        residual = key.evaluate(point)
        if abs(residual) > 1e-5 * _size(key, point):
            ratios.append(answer.evaluate(point) / residual)
            if ratios[0] == 0 or not math.isclose(ratios[-1], ratios[0], rel_tol=_AGREEMENT):
                return False
    return len(ratios) >= 3


def _same_solutions(answer: Expression, key: Expression, points: Sequence[Values]) -> bool:
    """Catches the other rearrangements, such as dividing by a length or solving for one rate."""
    return _solutions_satisfy(key, answer, points) and _solutions_satisfy(answer, key, points)


def _solutions_satisfy(solved: Expression, other: Expression, points: Sequence[Values]) -> bool:
    """Solves for one symbol at a time, every symbol in turn, and tries each root in the other equation."""
    confirmed = 0
    for point in points[:_SAMPLES]:
        for name in sorted(solved.symbols):
            curve = _along(other, point, name)
            for root in _roots(_along(solved, point, name), _grid(name, point[name])):
                if _crosses_zero(curve, root):
                    confirmed += 1
                elif not math.isnan(curve(root)):
                    return False
        if confirmed >= _ROOTS_WANTED:
            break
    return confirmed >= _FEWEST_ROOTS


def _along(equation: Expression, point: Values, name: str) -> _Curve:
    moved = dict(point)

    def residual(value: float) -> float:
        moved[name] = value
        return equation.evaluate(moved)

    return residual


def _grid(name: str, value: float) -> list[float]:
    """A whole turn or more around a signed value; a length keeps its sign."""
    if is_greek(name) or value == 0:
        return [value + max(3.3, abs(value)) * (step + 0.1) / 4 for step in range(-4, 5)]
    return [value * 3.0 ** (step + 0.1) for step in range(-2, 3)]


def _roots(curve: _Curve, grid: list[float]) -> Iterator[float]:
    for (low, at_low), (high, at_high) in pairwise((x, curve(x)) for x in grid):
        if at_low * at_high < 0:
            root = _refine(curve, low, at_low, high, at_high)
            if _crosses_zero(curve, root):
                yield root


def _refine(curve: _Curve, kept: float, at_kept: float, latest: float, at_latest: float) -> float:
    """The Illinois method."""
    for _ in range(30):
        guess = latest - at_latest * (latest - kept) / (at_latest - at_kept)
        at_guess = curve(guess)
        if not abs(at_guess) > 0 or abs(guess - latest) <= 1e-13 * abs(guess):
            return guess
        if (at_guess < 0) != (at_latest < 0):
            kept, at_kept = latest, at_latest
        else:
            at_kept /= 2
        latest, at_latest = guess, at_guess
    return latest


def _crosses_zero(curve: _Curve, root: float) -> bool:
    """False at a pole, at a jump, and for an identity, which is zero on both sides as well."""
    miss = abs(curve(root))
    for fraction in (1e-4, 1e-6, 1e-8):  # a pole close beside the root spoils the wider steps
        step = fraction * max(abs(root), 0.01)
        before, after = curve(root - step), curve(root + step)
        if (before < 0 < after or after < 0 < before) and miss < 1e-3 * min(abs(before), abs(after)):
            return True
    return False
