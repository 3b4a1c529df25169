"""What a new problem of each family begins as."""

from dataclasses import replace

from app.language import Text
from app.problems import Problem, bundled_problems, families
from app.problems.family import Family, Parameter
from app.problems.ranges import OneOf, Range, Span
from app.web.errors import Refused

_UNKNOWN = Text("family: must be one of: {known}", "family: debe ser una de estas: {known}")
_STATEMENT = Text("Find the values asked for.", "Halla los valores que se piden.")


def starter(family_name: str) -> Problem:
    """The family's fullest bundled problem, whose ranges are known to give fair variants."""
    if family_name not in families():
        raise Refused(_UNKNOWN.format(known=", ".join(families())), "unknown-family")
    family = families()[family_name]
    bundled = [problem for problem in bundled_problems().values() if problem.family is family]
    if not bundled:
        return _guessed(family)
    fullest = max(bundled, key=lambda problem: (not problem.is_fixed, len(problem.asked)))
    return replace(fullest, slug="new-problem", tags=())


def _guessed(family: Family) -> Problem:
    ranges = {each.name: _usual_range(each) for each in family.parameters if each.default is None}
    return Problem("new-problem", family, family.title, _STATEMENT, ranges, tuple(family.fields))


def _usual_range(parameter: Parameter) -> Range:
    if parameter.options:
        return OneOf(tuple(option.value for option in parameter.options))
    return Span(30, 140, 5) if parameter.quantity.unit and not parameter.quantity.time_power else Span(2, 12)
