"""Working through a family's steps as a student does: with rounding, or from a wrong value."""

from collections.abc import Callable, Iterable
from typing import Any

from app.problems.family import Field, Step, Values
from app.problems.quantities import to_figures

Rounding = Callable[[Field, Any], Any]


def unrounded(field: Field, value: Any) -> Any:
    return value


def by_hand(field: Field, value: Any) -> Any:
    return field.quantity.rounded_by_hand(value)


def angles_by_hand(field: Field, value: Any) -> Any:
    return by_hand(field, value) if field.quantity.is_angle else value


def rates_by_hand(field: Field, value: Any) -> Any:
    return value if field.quantity.is_angle else by_hand(field, value)


def to_four_figures(field: Field, value: Any) -> Any:
    return to_figures(value, 4) if field.quantity.measured else value


def to_three_decimals(field: Field, value: Any) -> Any:
    """As textbooks print them, though nobody cuts a small value down to one or two figures."""
    if not field.quantity.measured:
        return value
    return round(value, 3) if abs(value) >= 0.1 else to_figures(value, 3)


HAND_ROUNDINGS = (by_hand, angles_by_hand, rates_by_hand)


def attempt(step: Step, values: Values) -> dict[str, Any] | None:
    """The step's results, or None where a student's values give none."""
    try:
        return step.results(values)
    except (ArithmeticError, ValueError):
        return None


def written_down(step: Step, results: Values, rounding: Rounding) -> dict[str, Any]:
    return {field.name: rounding(field, results[field.name]) for field in step.fields}


def work_through(steps: Iterable[Step], start: Values, rounding: Rounding = unrounded) -> dict[str, Any]:
    """`start` plus each step's results. A step that is undefined, or needs one that is, is left out."""
    values = dict(start)
    for step in steps:
        results = attempt(step, values) if values.keys() >= step.inputs else None
        if results is None:
            for name in step.names:
                values.pop(name, None)
        else:
            values.update(results if rounding is unrounded else written_down(step, results, rounding))
    return values


def steps_after(steps: tuple[Step, ...], step: Step) -> tuple[Step, ...]:
    """The later steps that depend on this one, however indirectly."""
    changed = set(step.names)
    dependent = []
    for later in steps[steps.index(step) + 1 :]:
        if not changed.isdisjoint(later.uses):
            dependent.append(later)
            changed.update(later.names)
    return tuple(dependent)
