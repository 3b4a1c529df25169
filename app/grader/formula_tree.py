"""The nodes that an author's formula adds to those of `tree`: more functions, conditions and units."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from app.grader.tree import TRIGONOMETRIC, Call, Negative, Node, Number, Power, Product, Sum, Values
from app.grader.units import unit_named

_NOISE = 1e-11


def _same(first: float, second: float) -> bool:
    """Converting units leaves noise in the last digits, which must not decide a comparison."""
    return math.isclose(first, second, rel_tol=1e-10)


def _settled(value: float) -> float:
    """Drops the noise in the last digits, so that floor(0.3/0.1) is 3 and not 2."""
    return float(f"{value:.12g}")


def _modulo(value: float, period: float) -> float:
    turns = _settled(value / period)
    return 0.0 if turns.is_integer() else value - period * math.floor(turns)


COMPARISONS: dict[str, Callable[..., float]] = {
    "<": lambda a, b: a < b and not _same(a, b),
    ">": lambda a, b: a > b and not _same(a, b),
    "<=": lambda a, b: a < b or _same(a, b),
    ">=": lambda a, b: a > b or _same(a, b),
    "=": _same,
    "!=": lambda a, b: not _same(a, b),
}
LOGIC = ("and", "or", "not")
ONE_ARGUMENT: dict[str, Callable[..., float]] = {
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "floor": lambda value: math.floor(_settled(value)),
    "ceil": lambda value: math.ceil(_settled(value)),
    "round": lambda value: math.copysign(math.floor(_settled(abs(value)) + 0.5), value),
    "sign": lambda value: (value > 0) - (value < 0),
}
MANY_ARGUMENTS: dict[str, Callable[..., float]] = {"min": min, "max": max, "hypot": math.hypot}
_STRICT = COMPARISONS | ONE_ARGUMENT | MANY_ARGUMENTS | {"mod": _modulo, "not": lambda truth: not truth}


@dataclass(frozen=True, slots=True)
class Measure(Number):
    """A constant with a unit."""

    unit: str

    def at(self, values: Values) -> float:
        return self.value * unit_named(self.unit).size


@dataclass(frozen=True, slots=True)
class Operation(Call):
    """A truth is 1 or 0. Of `if`, `and` and `or`, only the arguments that decide are worked."""

    def at(self, values: Values) -> float:
        if self.function == "if":
            return self.branch(values).at(values)
        worked = (argument.at(values) for argument in self.arguments)
        if self.function in ("and", "or"):
            return float(all(worked) if self.function == "and" else any(worked))
        return float(_STRICT[self.function](*worked))

    def branch(self, values: Values) -> Node:
        """The value that an `if` takes."""
        pairs = zip(self.arguments[::2], self.arguments[1::2], strict=False)
        return next((value for condition, value in pairs if condition.at(values)), self.arguments[-1])


class _CleanSum(Sum):
    def at(self, values: Values) -> float:
        worked = [term.at(values) for term in self.terms]
        return 0.0 if abs(total := sum(worked)) < _NOISE * max(map(abs, worked)) else total


class _CleanTrigonometry(Call):
    def at(self, values: Values) -> float:
        size = abs(value := Call.at(self, values))
        return 0.0 if size < _NOISE else math.nan if size > 1 / _NOISE else value


def without_noise(node: Node) -> Node:
    """cos 90° and 0.1 + 0.2 − 0.3 must be zero, or a student who types 0 would be marked wrong."""
    if isinstance(node, Call) and node.function in TRIGONOMETRIC:
        return _CleanTrigonometry(node.function, node.arguments)
    return _CleanSum(node.terms) if isinstance(node, Sum) else node


def is_truth(node: Node) -> bool:
    return isinstance(node, Operation) and (node.function in COMPARISONS or node.function in LOGIC)


def with_children(node: Node, children: Sequence[Node]) -> Node:
    match node:
        case Negative() | Power():
            return type(node)(*children)
        case Sum():
            return Sum(tuple(children))
        case Product(factors):
            return Product(tuple(children[: len(factors)]), tuple(children[len(factors) :]))
        case Call():
            return replace(node, arguments=tuple(children))
    return node


def rewritten(node: Node, rule: Callable[[Node], Node]) -> Node:
    """The rule is applied to every node, from the leaves up."""
    return rule(with_children(node, [rewritten(child, rule) for child in node.children()]))
