"""What counts as the same answer, for each kind of field."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Protocol

from app.grader import Expression, ExpressionFormat, equivalent, parse_expression
from app.problems.family import Field, differs
from app.problems.family import changed as changed
from app.problems.marking.drawn import Nearness
from app.problems.problem import Policy, Route
from app.problems.variants.tolerances import policy_tolerance, wider_tolerance
from app.problems.variants.variant import Variant


class Criterion(Protocol):
    def accepts(self, value: Any, key: Any) -> bool: ...


class Equality:
    def accepts(self, value: Any, key: Any) -> bool:
        return not differs(value, key)


@dataclass(frozen=True)
class Equivalence:
    answer_format: ExpressionFormat

    def accepts(self, value: Expression | str, key: str) -> bool:
        if isinstance(value, str):
            return _texts_agree(value, key, self.answer_format)
        return equivalent(value, parse_expression(key, self.answer_format))

    def resembles(self, value: Expression, form: str) -> bool:
        """Quick enough to try on every known mistake, at the price of missing one that is rearranged."""
        return equivalent(value, parse_expression(form, self.answer_format), compare_solutions=False)


def criterion_for(variant: Variant, field: Field, policy: Policy, full_name: str = "") -> Criterion:
    """`full_name` finds the field's measured tolerance, which differs from branch to branch."""
    if field.quantity.measured:
        return wider_tolerance(variant, full_name, policy) or policy_tolerance(variant, field, policy)
    if isinstance(field.answer_format, ExpressionFormat):
        return Equivalence(field.answer_format)
    if field.drawing:
        routes = variant.problem.routes
        route = next((each for each in routes if each.full_names[field.name] == full_name), routes[0])
        return Nearness(field.drawing, variant.starting_values(route), policy.relative_tolerance)
    return Equality()


def criteria_for(variant: Variant, route: Route, policy: Policy) -> dict[str, Criterion]:
    return {
        field.name: criterion_for(variant, field, policy, route.full_names[field.name])
        for step in route.steps
        for field in step.fields
    }


@lru_cache(maxsize=4096)
def _texts_agree(text: str, key: str, answer_format: ExpressionFormat) -> bool:
    """A family's wrong forms recur in every fairness check."""
    return equivalent(parse_expression(text, answer_format), parse_expression(key, answer_format))
