"""Whether two expressions have the same values, or two equations the same solutions."""

import math
import random
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache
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


def equivalent(
    answer: Expression,
    key: Expression,
    points: Sequence[Values] | None = None,
    *,
    compare_solutions: bool = True,
) -> bool:
    """The two are compared at seeded sample points, or at `points`, where any symbol left out is sampled.

    Without `compare_solutions`, equations agree only if one is a constant multiple of the other.
    """
    if answer.is_equation != key.is_equation:
        return False
    sampled = _sampled(key) if points is None else _Sampled(key, _completed(points, key.symbols, seed=0))
    # Another seed, or a symbol that the key lacks would always equal one that it has.
    points = _completed(sampled.points, answer.symbols - key.symbols, seed=1)
    if not key.is_equation:
        return _same_values(answer, sampled, points)
    return _proportional(answer, sampled, points) or (
        compare_solutions and _same_solutions(answer, sampled, points)
    )


class _Sampled:
    """An expression at its sample points. A key is sampled once, however many answers it marks."""

    def __init__(self, expression: Expression, points: Sequence[Values]) -> None:
        self.expression = expression
        self.points = points
        self._found: dict[tuple[int, str], list[float]] = {}

    @cached_property
    def values(self) -> list[tuple[float, float]]:
        """Each value comes with the size that its rounding errors scale with."""
        parts = list(terms(self.expression.tree))
        return [
            (self.expression.evaluate(point), sum(abs(evaluate(part, point)) for part in parts))
            for point in self.points
        ]

    def roots(self, index: int, name: str) -> list[float]:
        """The values of one symbol that solve the equation, with the others as at one point."""
        if (index, name) not in self._found:
            point = self.points[index]
            self._found[index, name] = list(
                _roots(_along(self.expression, point, name), _grid(name, point[name]))
            )
        return self._found[index, name]


@lru_cache(maxsize=256)
def _sampled(key: Expression) -> _Sampled:
    draws = islice(_draws(key.symbols, seed=0), _MOST_DRAWS)
    return _Sampled(key, tuple(islice((p for p in draws if not math.isnan(key.evaluate(p))), _SAMPLES)))


def _draws(symbols: frozenset[str], seed: int) -> Iterator[Values]:
    """Greek letters are angles and their rates, of either sign. Others are lengths, so positive."""
    generator = random.Random(seed)
    ranges = {name: (-math.pi, math.pi) if is_greek(name) else (0.5, 4.0) for name in sorted(symbols)}
    while True:
        yield {name: generator.uniform(low, high) for name, (low, high) in ranges.items()}


def _completed(points: Sequence[Values], symbols: frozenset[str], seed: int) -> Sequence[Values]:
    return [{**draw, **point} for point, draw in zip(points, _draws(symbols, seed), strict=False)]


def _same_values(answer: Expression, key: _Sampled, points: Sequence[Values]) -> bool:
    """An equal form may have a smaller domain, as √a·√b has beside √(ab); half the points must count."""
    agreed = undefined = 0
    for point, (expected, size) in zip(points, key.values, strict=True):
        if math.isnan(expected):
            continue
        value = answer.evaluate(point)
        # The size is the key's alone, so that an answer cannot inflate it.
        if math.isnan(value):
            undefined += 1
        elif math.isclose(value, expected, rel_tol=_AGREEMENT, abs_tol=1e-12) or (
            abs(value - expected) <= _AGREEMENT * size
        ):
            agreed += 1
        else:
            return False
    return agreed > 0 and agreed >= undefined


def _proportional(answer: Expression, key: _Sampled, points: Sequence[Values]) -> bool:
    """Most right equations differ from the key by terms moved across and a constant factor alone."""
    ratios: list[float] = []
    for point, (residual, size) in zip(points, key.values, strict=True):
        if abs(residual) > 1e-5 * size:
            ratios.append(answer.evaluate(point) / residual)
            if ratios[0] == 0 or not math.isclose(ratios[-1], ratios[0], rel_tol=_AGREEMENT):
                return False
    return len(ratios) >= 3


def _same_solutions(answer: Expression, key: _Sampled, points: Sequence[Values]) -> bool:
    """Catches the other rearrangements, such as dividing by a length or solving for one rate."""
    return _solutions_satisfy(key, answer, points) and _solutions_satisfy(
        _Sampled(answer, points), key.expression, points
    )


def _solutions_satisfy(solved: _Sampled, other: Expression, points: Sequence[Values]) -> bool:
    """Solves for one symbol at a time, every symbol in turn, and tries each root in the other equation."""
    confirmed = 0
    for index, point in enumerate(points[:_SAMPLES]):
        for name in sorted(solved.expression.symbols):
            curve = _along(other, point, name)
            for root in solved.roots(index, name):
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
    """Roots are sought over a whole turn or more around a signed value, while a length keeps its sign."""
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
    """Closes in on a bracketed root by the Illinois method."""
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
    """A curve does not cross at a pole or a jump, and nor does an identity, which is zero on both sides."""
    miss = abs(curve(root))
    for fraction in (1e-4, 1e-6, 1e-8):  # a pole close beside the root spoils the wider steps
        step = fraction * max(abs(root), 0.01)
        before, after = curve(root - step), curve(root + step)
        if (before < 0 < after or after < 0 < before) and miss < 1e-3 * min(abs(before), abs(after)):
            return True
    return False
