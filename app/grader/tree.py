"""The parse tree and its value. Floats only, so no input can take long to evaluate."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

Values = Mapping[str, float]

TRIGONOMETRIC: dict[str, Callable[..., float]] = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "cot": lambda angle: 1 / math.tan(angle),
    "sec": lambda angle: 1 / math.cos(angle),
    "csc": lambda angle: 1 / math.sin(angle),
}
INVERSE_TRIGONOMETRIC: dict[str, Callable[..., float]] = {
    "arcsin": math.asin,
    "arccos": math.acos,
    "arctan": math.atan,
    "atan2": math.atan2,
}
FUNCTIONS = TRIGONOMETRIC | INVERSE_TRIGONOMETRIC | {"sqrt": math.sqrt, "abs": math.fabs}


class Node:
    __slots__ = ()

    def at(self, values: Values) -> float:
        raise NotImplementedError

    def children(self) -> tuple["Node", ...]:
        return ()

    def walk(self) -> Iterator["Node"]:
        pending = [self]
        while pending:
            node = pending.pop()
            yield node
            pending += node.children()[::-1]


@dataclass(frozen=True, slots=True)
class Number(Node):
    value: float

    def at(self, values: Values) -> float:
        return self.value


@dataclass(frozen=True, slots=True)
class Pi(Node):
    def at(self, values: Values) -> float:
        return math.pi


@dataclass(frozen=True, slots=True)
class Degrees(Node):
    value: float

    def at(self, values: Values) -> float:
        return math.radians(self.value)


@dataclass(frozen=True, slots=True)
class Symbol(Node):
    name: str

    def at(self, values: Values) -> float:
        return float(values[self.name])


@dataclass(frozen=True, slots=True)
class Negative(Node):
    operand: Node

    def at(self, values: Values) -> float:
        return -self.operand.at(values)

    def children(self) -> tuple[Node, ...]:
        return (self.operand,)


@dataclass(frozen=True, slots=True)
class Sum(Node):
    terms: tuple[Node, ...]

    def at(self, values: Values) -> float:
        total = 0.0
        for term in self.terms:
            total += term.at(values)
        return total

    def children(self) -> tuple[Node, ...]:
        return self.terms


@dataclass(frozen=True, slots=True)
class Product(Node):
    factors: tuple[Node, ...]
    divisors: tuple[Node, ...] = ()

    def at(self, values: Values) -> float:
        product = 1.0
        for factor in self.factors:
            product *= factor.at(values)
        for divisor in self.divisors:
            product /= divisor.at(values)
        return product

    def children(self) -> tuple[Node, ...]:
        return self.factors + self.divisors


@dataclass(frozen=True, slots=True)
class Power(Node):
    base: Node
    exponent: Node

    def at(self, values: Values) -> float:
        return math.pow(self.base.at(values), self.exponent.at(values))

    def children(self) -> tuple[Node, ...]:
        return self.base, self.exponent


@dataclass(frozen=True, slots=True)
class Call(Node):
    function: str
    arguments: tuple[Node, ...]

    def at(self, values: Values) -> float:
        return FUNCTIONS[self.function](*[argument.at(values) for argument in self.arguments])

    def children(self) -> tuple[Node, ...]:
        return self.arguments


def evaluate(tree: Node, values: Values) -> float:
    """Gives NaN wherever the tree has no finite real value."""
    try:
        value = tree.at(values)
    except (ArithmeticError, ValueError):
        return math.nan
    return value if math.isfinite(value) else math.nan


def symbols_in(tree: Node) -> tuple[str, ...]:
    """Lists each name once, in the order written."""
    return tuple(dict.fromkeys(node.name for node in tree.walk() if isinstance(node, Symbol)))


def terms(tree: Node) -> Iterator[Node]:
    """What the tree adds up, without the signs."""
    if isinstance(tree, Sum | Negative):
        for child in tree.children():
            yield from terms(child)
    else:
        yield tree
