"""Writes a parse tree as plain text or LaTeX. Nothing typed reaches the result except through the tree."""

from app.grader.symbols import symbol_latex, symbol_text
from app.grader.tree import Call, Degrees, Negative, Node, Number, Power, Product, Sum, Symbol


class PlainWriter:
    minus = "−"
    times = "·"
    pi = "π"
    degree = "°"

    def write(self, tree: Node) -> str:
        match tree:
            case Sum((first, *others)):
                return self._enclosed(first, Sum) + "".join(map(self._added, others))
            case Negative(operand):
                return self.minus + self._enclosed(operand, Sum, Negative)
            case Product(factors, divisors):
                return self._fraction(factors, divisors) if divisors else self._product(factors)
            case Power(base, exponent):
                return self._power(base, exponent)
            case Call(function, arguments):
                return self._call(function, "; ".join(map(self.write, arguments)))
        return self._leaf(tree)

    def _leaf(self, tree: Node) -> str:
        match tree:
            case Number(value):
                return self._number(value)
            case Degrees(value):
                return self._number(value) + self.degree
            case Symbol(name):
                return self._symbol(name)
        return self.pi

    def _added(self, term: Node) -> str:
        if isinstance(term, Negative):
            return f" {self.minus} {self._enclosed(term.operand, Sum, Negative)}"
        return f" + {self._enclosed(term, Sum)}"

    def _enclosed(self, tree: Node, *kinds: type[Node]) -> str:
        return self._brackets(self.write(tree)) if isinstance(tree, kinds) else self.write(tree)

    def _brackets(self, inside: str) -> str:
        return f"({inside})"

    def _number(self, value: float) -> str:
        return f"{value:.12g}"

    def _symbol(self, name: str) -> str:
        return symbol_text(name)

    def _product(self, factors: tuple[Node, ...]) -> str:
        return self.times.join(self._enclosed(factor, Sum, Negative, Product) for factor in factors)

    def _fraction(self, factors: tuple[Node, ...], divisors: tuple[Node, ...]) -> str:
        below = self._product(divisors)
        return f"{self._product(factors)}/{self._brackets(below) if divisors[1:] else below}"

    def _base(self, base: Node) -> str:
        return self._enclosed(base, Sum, Negative, Product, Power, Call, Degrees)

    def _power(self, base: Node, exponent: Node) -> str:
        raised = "²" if exponent == Number(2.0) else "^" + self._base(exponent)
        return self._base(base) + raised

    def _call(self, function: str, inside: str) -> str:
        return f"{'√' if function == 'sqrt' else function}({inside})"


class LatexWriter(PlainWriter):
    minus = "-"
    pi = r"\pi"
    degree = r"^{\circ}"

    def _brackets(self, inside: str) -> str:
        return rf"\left({inside}\right)"

    def _number(self, value: float) -> str:
        mantissa, _, exponent = super()._number(value).partition("e")
        return self._brackets(rf"{mantissa} \times 10^{{{int(exponent)}}}") if exponent else mantissa

    def _symbol(self, name: str) -> str:
        return symbol_latex(name)

    def _product(self, factors: tuple[Node, ...]) -> str:
        first, *others = (self._enclosed(factor, Sum, Negative) for factor in factors)
        # Side by side, 2 and 3 would read as 23, and 2 and ½ as a mixed number.
        needs_dot = (*"0123456789", r"\frac")
        return first + "".join((r" \cdot " if f.startswith(needs_dot) else r" \, ") + f for f in others)

    def _fraction(self, factors: tuple[Node, ...], divisors: tuple[Node, ...]) -> str:
        above, below = (self._product(p) if p[1:] else self.write(p[0]) for p in (factors, divisors))
        return rf"\frac{{{above}}}{{{below}}}"

    def _power(self, base: Node, exponent: Node) -> str:
        return f"{self._base(base)}^{{{self.write(exponent)}}}"

    def _call(self, function: str, inside: str) -> str:
        if function == "sqrt":
            return rf"\sqrt{{{inside}}}"
        if function == "abs":
            return rf"\left|{inside}\right|"
        name = r"\operatorname{atan2}" if function == "atan2" else "\\" + function
        return name + self._brackets(inside)
