"""Which given makes a problem's draws fail. The fairness check says only what went wrong in them."""

import random
import time
from collections.abc import Callable, Iterator, Mapping
from statistics import fmean
from typing import Any

from app.errors import InputError
from app.language import Text, phrase
from app.problems import FairnessReport, Problem, solved_variant
from app.problems.family import Parameter
from app.problems.givens import given_fault, written_given
from app.problems.issuing.fairness import objections
from app.problems.quantities import ANGULAR_VELOCITY
from app.problems.ranges import OneOf, draw_each
from app.problems.symbols import plain

DRAWS = 120
MOST_SECONDS = 1.5
# So many draws on each side, differing by so much, are no accident of the sample.
LEAST_SIDE = 15
LEAST_DIFFERENCE = 0.35
PROBES = 12
FACTORS = (1.25, 0.8, 1.6, 0.6, 3, 0.3, 10, 0.1)
TURNS = (30, -30, 60, -60, 90, -90, 135, 180)

Draw = Mapping[str, Any]

_AT_REST = phrase(
    "{name} is left out or zero, so the linkage is at rest. Give {name} a value, or ask for no velocity "
    "and no acceleration."
)
_SHUFFLED = phrase(
    "The lists for {names} are drawn separately, so students get mixtures of them. If they are the "
    "columns of a table, enter them as rows."
)
_ABOVE = phrase(
    "Draws fail mostly because of {name}: {worse}% of those above {value}, and {better}% of the rest."
)
_UP_TO = phrase(
    "Draws fail mostly because of {name}: {worse}% of those up to {value}, and {better}% of the rest."
)
_LARGER = phrase("Try a larger {name}: around {value}, {percent}% of draws get past this.")
_SMALLER = phrase("Try a smaller {name}: around {value}, {percent}% of draws get past this.")


def at_rest(problem: Problem) -> Text | None:
    """Says so if rates are asked of a linkage at rest.

    Every mistake in a rate then gives the right answer, zero, and the check would blame the mistake.
    """
    speeds = [each for each in problem.family.parameters if each.quantity is ANGULAR_VELOCITY]
    is_still = all(
        problem.ranges[each.name].bounds == (0, 0) if each.name in problem.ranges else not each.default
        for each in speeds
    )
    asks_rates = any(problem.family.fields[name].quantity.time_power for name in problem.asked)
    return _AT_REST.format(name=plain(speeds[0].name)) if speeds and is_still and asks_rates else None


def shuffled_columns(problem: Problem) -> Text | None:
    """Lists of one length are likely a table's columns, whose rows their author means to keep whole."""
    lists: dict[int, list[str]] = {}
    for name, allowed in problem.ranges.items():
        is_column = problem.rows and name in problem.rows[0]
        if isinstance(allowed, OneOf) and not is_column and not isinstance(allowed.values[0], str):
            lists.setdefault(len(allowed.values), []).append(plain(name))
    alike = (names for length, names in lists.items() if length > 1 < len(names) and length + len(names) > 5)
    return _SHUFFLED.format(names=", ".join(names)) if (names := next(alike, None)) else None


def blame(problem: Problem, report: FairnessReport) -> list[Text]:
    """Names the givens that make draws unsolvable, or unfair too if the problem is refused."""
    if problem.rows or not (report.error or report.reasons) or (report.error and at_rest(problem)):
        return []
    rng = random.Random("blame")
    draws = [draw_each(problem.ranges, rng) for _ in range(DRAWS)]
    givens = [each for each in problem.family.parameters if each.name in problem.ranges]
    givens = [each for each in givens if not each.options and not each.hidden]
    solves = [_passes(problem, draw, fairly=False) for draw in draws]
    splits = sorted((_split(problem, each, draws, solves) for each in givens), key=lambda each: -each[0])
    found = [text for difference, text in splits[:2] if text and difference >= LEAST_DIFFERENCE]
    if found or not report.error:
        return found
    fairly = sum(solves) > DRAWS // 10
    return _remedies(problem, givens, draws[:PROBES], lambda draw: _passes(problem, draw, fairly))


def _passes(problem: Problem, draw: Draw, fairly: bool) -> bool:
    try:
        variant = solved_variant(problem, draw)
        return not (fairly and next(objections(variant), None))
    except (ArithmeticError, InputError):
        return False


def _split(
    problem: Problem, given: Parameter, draws: list[dict[str, Any]], passed: list[bool]
) -> tuple[float, Text | None]:
    """Finds the value of this given that best parts the failures from the rest, and says by how much."""
    best: tuple[float, float, Text | None] = (0, 0, None)
    for value in sorted({draw[given.name] for draw in draws}):
        failures: tuple[list[bool], list[bool]] = ([], [])
        for draw, passes in zip(draws, passed, strict=True):
            failures[draw[given.name] > value].append(not passes)
        if min(map(len, failures)) < LEAST_SIDE:
            continue
        low, high = (sum(side) / len(side) for side in failures)
        if (weight := (high - low) ** 2 * len(failures[0]) * len(failures[1])) > best[0]:
            text = (_ABOVE if high > low else _UP_TO).format(
                name=plain(given.name),
                value=written_given(problem, given, value),
                worse=round(100 * max(low, high)),
                better=round(100 * min(low, high)),
            )
            best = (weight, abs(high - low), text)
    return best[1:]


def _remedies(
    problem: Problem, givens: list[Parameter], draws: list[dict[str, Any]], passes: Callable[[Draw], bool]
) -> list[Text]:
    """Where nearly all draws fail, each given in turn is moved out of its range."""
    deadline = time.monotonic() + MOST_SECONDS
    best: dict[str, tuple[int, Text]] = {}
    for given, factor, shift in _moves(givens):
        moved = [{**draw, given.name: draw[given.name] * factor + shift} for draw in draws]
        if time.monotonic() > deadline or any(given_fault(given, draw[given.name]) for draw in moved):
            continue
        if (kept := sum(map(passes, moved))) > best.get(given.name, (PROBES // 6,))[0]:
            middle = fmean(abs(draw[given.name]) if factor != 1 else draw[given.name] for draw in moved)
            text = (_LARGER if factor > 1 or shift > 0 else _SMALLER).format(
                name=plain(given.name),
                value=written_given(problem, given, float(f"{middle:.2g}")),
                percent=round(100 * kept / len(moved)),
            )
            best[given.name] = kept, text
    return [text for _, text in sorted(best.values(), key=lambda each: -each[0])[:2]]


def _moves(givens: list[Parameter]) -> Iterator[tuple[Parameter, float, float]]:
    """Yields each given with a factor and a shift to try, the small ones first in case time runs out."""
    for factor, turn in zip(FACTORS, TURNS, strict=True):
        yield from ((each, 1, turn) if each.quantity.circular else (each, factor, 0) for each in givens)
