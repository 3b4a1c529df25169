"""Adds to the students' LaTeX writer what only an author's formula holds: units, conditions and roundings."""

from collections.abc import Callable

from app.grader.formula_tree import COMPARISONS, Measure, Operation
from app.grader.tree import Call, Node, Number, Power, Sum
from app.grader.typesetting import LatexWriter
from app.grader.units import unit_symbol

_INFIXES = {"<=": r"\le", ">=": r"\ge", "!=": r"\ne", "and": r"\land", "or": r"\lor"}
_OPPOSITES = {"<": ">=", ">": "<=", "<=": ">", ">=": "<", "=": "!=", "!=": "="}
_FENCES = {"floor": (r"\lfloor", r"\rfloor"), "ceil": (r"\lceil", r"\rceil")}


def unit_latex(unit: str) -> str:
    """Writes a unit to follow a number, with the gap before it."""
    gap = "" if unit == "deg" else r"\;"
    pieces = unit_symbol(unit).split("%")  # which would begin a comment
    return gap + r"\%".join(piece and rf"\text{{{piece}}}" for piece in pieces) if unit else ""


class FormulaWriter(LatexWriter):
    def __init__(self, symbol: Callable[[str], str]) -> None:
        self._latex_of = symbol

    def write(self, tree: Node) -> str:
        match tree:
            case Measure(value, unit):
                return self._number(value) + unit_latex(unit)
            case Operation(function, arguments):
                return self._operation(function, arguments)
            case Call("atan2", arguments):
                return self._operation("atan2", arguments)
        return super().write(tree)

    def _symbol(self, name: str) -> str:
        return self._latex_of(name)

    def _product(self, factors: tuple[Node, ...]) -> str:
        return super()._product(tuple(map(_held_together, factors)))

    def _base(self, base: Node) -> str:
        return super()._base(_held_together(base))

    def _otherwise(self, last: Node) -> str:
        if isinstance(last, Operation) and last.function in _OPPOSITES:
            return self._operation(_OPPOSITES[last.function], last.arguments)
        return self._operation("not", (last,))

    def _operation(self, function: str, arguments: tuple[Node, ...]) -> str:
        written = [self.write(argument) for argument in arguments]
        if function in COMPARISONS or function in _INFIXES:
            if function == "and":
                written = [self._brackets(w) if r"\lor" in w else w for w in written]
            return f" {_INFIXES.get(function, function)} ".join(written)
        if function == "if":
            conditions = [*written[:-1:2], self._otherwise(arguments[-3])]
            rows = map(" & ".join, zip([*written[1::2], written[-1]], conditions, strict=True))
            return r"\begin{cases}" + r" \\ ".join(rows) + r"\end{cases}"
        if function == "hypot":
            return self.write(Call("sqrt", (Sum(tuple(Power(side, Number(2.0)) for side in arguments)),)))
        if function in _FENCES:
            opening, closing = _FENCES[function]
            return rf"\left{opening} {written[0]} \right{closing} "
        name = r"\lnot" if function == "not" else rf"\,\text{{{function}}}"
        return name + self._brackets(r";\, ".join(written))


def _held_together(node: Node) -> Node:
    """A number and its unit are bracketed wherever a sum would be."""
    return Sum((node,)) if isinstance(node, Measure) and node.unit else node
