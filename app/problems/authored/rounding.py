"""How far a formula's value moves if every operation in it is written down to four figures."""

import math

from app.grader.formula_tree import Operation, with_children
from app.grader.tree import Node, Number, Values, evaluate
from app.problems.quantities import to_figures

# In units of the fourth figure. Doubled, as the tolerance doubles it, this is three standard deviations.
LIKELY_ROUNDING = 0.43


def by_hand(node: Node, values: Values) -> tuple[float, float]:
    """A formula's value and likely error. Its parts' errors are carried through, and add in quadrature."""
    if isinstance(node, Operation) and node.function == "if":
        return by_hand(node.branch(values), values)
    if not (parts := [by_hand(child, values) for child in node.children()]):
        return node.at(values), 0.0

    def moved(which: int | None) -> float:
        numbers = [
            Number(value + (error if place == which else 0)) for place, (value, error) in enumerate(parts)
        ]
        return evaluate(with_children(node, numbers), {})

    value = moved(None)
    carried = [moved(place) - value for place, (_, error) in enumerate(parts) if error]
    return value, math.hypot(_own_rounding(value), *filter(math.isfinite, carried))


def _own_rounding(value: float) -> float:
    if math.isnan(value) or math.isclose(value, to_figures(value, 4)):
        return 0.0
    return LIKELY_ROUNDING * 10.0 ** (math.floor(math.log10(abs(value))) - 3)
