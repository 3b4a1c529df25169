"""Givens as a student sees them, and as the steps use them."""

from collections.abc import Mapping
from typing import Any

from app.grader import convert, unit_symbol
from app.language import Text, join, number_text, phrase
from app.problems.family import Parameter
from app.problems.problem import Problem
from app.problems.quantities import ANGULAR_VELOCITY, LENGTH

SMALLEST_LENGTH = 1e-6
LARGEST_GIVEN = 1e9

_NOT_OFFERED = phrase("must be one of: {known}")
_NOT_NUMBER = phrase("must be a number no larger than 10⁹, without quotes")
_NOT_LENGTH = phrase("must be a length of at least 0.000001")


def given_fault(parameter: Parameter, value: object) -> Text | None:
    if parameter.options:
        known = [option.value for option in parameter.options]
        return None if value in known else _NOT_OFFERED.format(known=", ".join(f'"{v}"' for v in known))
    if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) <= LARGEST_GIVEN:
        return _NOT_NUMBER
    return _NOT_LENGTH if parameter.quantity is LENGTH and value < SMALLEST_LENGTH else None


def shown_unit(problem: Problem, parameter: Parameter) -> str:
    if parameter.quantity is ANGULAR_VELOCITY:
        return problem.speed_unit
    return parameter.quantity.unit_in(problem.length_unit)


def working_values(problem: Problem, givens: Mapping[str, Any]) -> dict[str, Any]:
    """Every parameter of the family, with speeds in rad/s."""
    values = {}
    for parameter in problem.family.parameters:
        value = givens.get(parameter.name, parameter.default)
        if parameter.quantity is ANGULAR_VELOCITY and problem.speed_unit != ANGULAR_VELOCITY.unit:
            value = convert(value, problem.speed_unit, ANGULAR_VELOCITY.unit)
        values[parameter.name] = value
    return values


def written_given(problem: Problem, parameter: Parameter, value: Any) -> Text:
    """In full: the number shown is the number graded."""
    if parameter.options:
        return next(option.label for option in parameter.options if option.value == value)
    return with_unit(number_text(value, figures=15), shown_unit(problem, parameter))


def with_unit(number: Text, unit: str) -> Text:
    if not unit:
        return number
    return join("" if unit == "deg" else "\N{NO-BREAK SPACE}", [number, Text.same(unit_symbol(unit))])
