"""The names that a problem's formulas may read, each with its unit."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from marshmallow import ValidationError

from app.errors import InputError
from app.grader import Unit
from app.grader.formula_dimensions import dimension_of
from app.grader.formulas import Formula, parse_condition, parse_formula
from app.language import Text, phrase
from app.problems.family import Values

# Of numbers, names and operations in all formulas together. This bounds the time that a variant takes.
MOST_TERMS = 1500

_TOO_MUCH = phrase("The formulas are too long in all. Shorten them, or split the problem in two.")


@contextmanager
def under(*path: str | int) -> Iterator[None]:
    """Refuses whatever is wrong inside as a fault of this key."""
    try:
        yield
    except (InputError, ValidationError) as error:
        messages: Any = (
            [error.message] if isinstance(error, InputError) else {error.field_name: error.messages}
        )
        for key in reversed(path):
            messages = {key: messages}
        raise ValidationError(messages) from error


@dataclass(frozen=True)
class Name:
    unit: Unit
    label: Text
    is_given: bool
    is_whole: bool
    # A difference of two temperatures is checked as kelvins are, whatever scale it is shown on.
    is_difference: bool = False


@dataclass
class Scope:
    """Values are kept in the units that the student sees. A formula reads them in SI."""

    names: dict[str, Name] = field(default_factory=dict)
    terms_left: int = MOST_TERMS

    def formula(self, text: str, cost: int = 1) -> Formula:
        return self._paid_for(parse_formula(text, self.names), cost)

    def condition(self, text: str) -> Formula:
        condition = self._paid_for(parse_condition(text, self.names))
        dimension_of(condition, self.unit_ids)
        return condition

    @property
    def unit_ids(self) -> dict[str, str]:
        return {name: "K" if each.is_difference else each.unit.id for name, each in self.names.items()}

    def units(self, formula: Formula) -> dict[str, Unit]:
        return {name: self.names[name].unit for name in formula.names}

    def steps_read(self, *formulas: Formula) -> tuple[str, ...]:
        names = (name for formula in formulas for name in formula.names)
        return tuple(dict.fromkeys(name for name in names if not self.names[name].is_given))

    def in_si(self, formula: Formula, values: Values) -> dict[str, float]:
        """A step that has no answer reads as NaN, and so does whatever is worked from it."""
        return {name: values.get(name, float("nan")) * self.names[name].unit.size for name in formula.names}

    def value(self, formula: Formula, values: Values) -> float:
        return formula.evaluate(self.in_si(formula, values))

    def holds(self, condition: Formula, values: Values) -> bool:
        return all(name in values for name in condition.names) and self.value(condition, values) == 1

    def _paid_for(self, formula: Formula, times: int = 1) -> Formula:
        self.terms_left -= times * sum(1 for _ in formula.tree.walk())
        if self.terms_left < 0:
            raise InputError(_TOO_MUCH)
        return formula
