"""The numbers of a linkage's description, each of which may be a formula of givens."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from app.grader.formula_tree import COMPARISONS, Operation
from app.grader.formulas import Formula
from app.grader.tree import Call, Degrees, Negative, Node, Number, Power, Product, Sum, Symbol
from app.grader.typesetting import PlainWriter
from app.language import Text, numeral_text, phrase
from app.problems.family import UndefinedError, Values
from app.problems.symbols import plain

_NO_VALUE = phrase("The formula {formula} has no value for these givens.")


class _Writer(PlainWriter):
    def _symbol(self, name: str) -> str:
        return plain(name)

    def _leaf(self, tree: Node) -> str:
        if not isinstance(tree, Operation):
            return super()._leaf(tree)
        parts = list(map(self.write, tree.children()))
        is_infix = tree.function in (*COMPARISONS, "and", "or")
        return f" {tree.function} ".join(parts) if is_infix else self._call(tree.function, "; ".join(parts))


@dataclass(frozen=True)
class Amount:
    """A number, a given or a formula of givens. Angles are degrees, in trigonometry too."""

    tree: Node

    @classmethod
    def of(cls, value: float | str) -> "Amount":
        """A number, or the name of a given."""
        if isinstance(value, str):
            return cls(Symbol(value))
        return cls(Negative(Number(-value)) if value < 0 else Number(value + 0.0))

    @classmethod
    def degrees(cls, value: float) -> "Amount":
        return -cls(Degrees(-value)) if value < 0 else cls(Degrees(value + 0.0))

    @classmethod
    def call(cls, function: str, *arguments: "Amount") -> "Amount":
        return cls(Call(function, tuple(argument.tree for argument in arguments)))

    @cached_property
    def _formula(self) -> Formula:
        return Formula("", self.tree)

    @property
    def names(self) -> tuple[str, ...]:
        return self._formula.names

    @property
    def given(self) -> str | None:
        """Its name, if it is one given and nothing else."""
        return self.tree.name if isinstance(self.tree, Symbol) else None

    @cached_property
    def is_smooth(self) -> bool:
        """Whether the formula has no cases, so that a few trial values can stand for all values."""
        nodes = self.tree.walk()
        return not any(
            isinstance(n, Operation) or (isinstance(n, Call) and n.function == "abs") for n in nodes
        )

    @property
    def is_zero(self) -> bool:
        return self.tree in (Number(0), Degrees(0))

    def at(self, values: Values) -> float:
        value = self._formula.evaluate(values, degrees=True)
        if math.isnan(value):
            raise UndefinedError(_NO_VALUE.format(formula=self.written))
        return value

    @property
    def template(self) -> str:
        """The formula as the template of an Equation."""
        return self._formula.latex(lambda name: f"@{name}@")

    @property
    def written(self) -> Text:
        return numeral_text(_Writer().write(self.tree))

    def __neg__(self) -> "Amount":
        if self.is_zero:
            return self
        return Amount(self.tree.operand if isinstance(self.tree, Negative) else Negative(self.tree))

    def __add__(self, other: "Amount") -> "Amount":
        if self.is_zero or other.is_zero:
            return other if self.is_zero else self
        return ZERO if self.tree == (-other).tree else Amount(Sum((self.tree, other.tree)))

    def __sub__(self, other: "Amount") -> "Amount":
        return self + -other

    def __mul__(self, other: "Amount") -> "Amount":
        return ZERO if self.is_zero or other.is_zero else Amount(Product((self.tree, other.tree)))

    def __truediv__(self, other: "Amount") -> "Amount":
        return self if self.is_zero else Amount(Product((self.tree,), (other.tree,)))


ZERO = Amount.of(0)


class Place(NamedTuple):
    x: Amount
    y: Amount

    def at(self, values: Values) -> complex:
        return complex(self.x.at(values), self.y.at(values))

    def seen_from(self, other: "Place") -> "Place":
        return Place(self.x - other.x, self.y - other.y)

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*self.x.names, *self.y.names)))

    @property
    def distance(self) -> Amount:
        squares = (Power((-x if isinstance(x.tree, Negative) else x).tree, Number(2.0)) for x in self)
        return Amount(Call("sqrt", (Sum(tuple(squares)),)))

    def along(self, angle: Amount) -> Amount:
        """Its component in this direction."""
        return (
            self.x
            if angle.is_zero
            else self.x * Amount.call("cos", angle) + self.y * Amount.call("sin", angle)
        )

    def across(self, angle: Amount) -> Amount:
        """Its component to the left of this direction."""
        return (
            self.y
            if angle.is_zero
            else self.y * Amount.call("cos", angle) - self.x * Amount.call("sin", angle)
        )
