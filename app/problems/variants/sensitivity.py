"""How far rounding can move each answer of one variant, whatever the method and whatever is rounded.

Students round different things, so no one working is followed. Each given and each earlier result is
moved a little in turn, and the changes that this makes in an answer are added in quadrature.
"""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from app.problems.family import Field, Step, Values
from app.problems.problem import Route
from app.problems.quantities import Quantity
from app.problems.variants.working import (
    HAND_ROUNDINGS,
    attempt,
    steps_after,
    to_four_figures,
    to_three_decimals,
    work_through,
)

# In degrees, and as a share. A given is exact, but stands for every product and sum that it enters.
GIVEN_MOVE = (0.06, 0.002)
# Half a unit in the fourth figure, at most.
RESULT_MOVE = (0.05, 0.0005)
# Times the root sum of squares.
COVERAGE = 2.0
# Over the error of a working that was really followed.
HEADROOM = 1.1
# Rounding this small cannot move an answer by so much unless it crosses a step, as in floor(x).
JUMP = (5.0, 0.05)


def hand_workings(route: Route, start: Values) -> list[dict[str, Any]]:
    """The family's own steps, rounded in each of the usual ways."""
    roundings = (*HAND_ROUNDINGS, to_four_figures, to_three_decimals)
    return [work_through(route.steps, start, rounding) for rounding in roundings]


def hand_errors(route: Route, start: Values, workings: Sequence[Values]) -> dict[str, float]:
    """The most that any of these workings misses each asked value by, as written down or in full."""
    # Work from values that are shown is marked against what follows from them, rounded as they are.
    key = {**start, **work_through(route.steps, start)} if route.shown else start
    errors = {}
    for step in route.steps:
        fields = [field for field in step.fields if _is_asked_number(route, field)]
        reached = [working for working in workings if fields and step.names[0] in working]
        results = [*reached, *filter(None, (attempt(step, working) for working in reached))]
        for field in fields:
            gaps = (gap(field.quantity, each[field.name], key[field.name]) for each in results)
            errors[field.name] = HEADROOM * max(gaps, default=0.0)
    return errors


def spreads(route: Route, key: Values, givens: Sequence[tuple[str, Quantity]]) -> dict[str, float]:
    """For each asked value, in its own unit."""
    fields = [field for step in route.steps for field in step.fields if _is_asked_number(route, field)]
    squares = {field.name: _inner_error(field, key) ** 2 for field in fields}
    for name, move, later in _moves(route, key, givens):
        changes = _changes(fields, key, work_through(later, {**key, name: key[name] + move}))
        if any(_jumps(field, changes[field.name], key) for field in fields):
            back = _changes(fields, key, work_through(later, {**key, name: key[name] - move}))
            changes = {each: min(changes[each], back[each]) for each in changes}
        for each, change in changes.items():
            squares[each] += change * change if math.isfinite(change) else 0.0
    return {name: COVERAGE * math.sqrt(square) for name, square in squares.items()}


def gap(quantity: Quantity, value: float, other: float) -> float:
    return abs(math.remainder(value - other, 360) if quantity.circular else value - other)


def _is_asked_number(route: Route, field: Field) -> bool:
    return field.quantity.measured and field.name in route.asked


def _moves(
    route: Route, key: Values, givens: Sequence[tuple[str, Quantity]]
) -> Iterator[tuple[str, float, Sequence[Step]]]:
    """Each value that might be rounded, how far, and the steps to work again."""
    for name, quantity in givens:
        if key[name]:
            yield name, _size(GIVEN_MOVE, quantity, key[name]), route.steps
    for step in route.steps:
        if later := steps_after(route.steps, step):
            for field in step.fields:
                if field.quantity.measured:
                    written = _size(RESULT_MOVE, field.quantity, key[field.name])
                    yield field.name, max(written, _inner_error(field, key)), later


def _inner_error(field: Field, key: Values) -> float:
    """No move of an input shows what is lost where a step subtracts two values that it has just rounded."""
    return field.inner_error(key) if field.inner_error else 0.0


def _size(sizes: tuple[float, float], quantity: Quantity, value: float) -> float:
    degrees, share = sizes
    return degrees if quantity.is_angle else share * abs(value)


def _changes(fields: Sequence[Field], key: Values, moved: Values) -> dict[str, float]:
    """Infinite where the move leaves no answer."""
    return {
        field.name: gap(field.quantity, moved[field.name], key[field.name])
        if field.name in moved
        else math.inf
        for field in fields
    }


def _jumps(field: Field, change: float, key: Values) -> bool:
    return change > _size(JUMP, field.quantity, key[field.name]) + 1e-9
