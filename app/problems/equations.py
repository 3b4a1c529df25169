"""Equations for hints and worked solutions: one template, shown in symbols or with numbers."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from markupsafe import Markup

from app.grader import unit_symbol
from app.grader.formula_typesetting import FormulaWriter
from app.grader.tree import INVERSE_TRIGONOMETRIC, TRIGONOMETRIC, Call, Negative, Node, Product, Symbol
from app.language import Language, decimal_mark, format_number, phrase
from app.problems.symbols import latex_of, symbol_of

FIGURES = 5

_PLACEHOLDER = re.compile(r"(?P<mark>[@#$])(?P<name>\w+)(?P=mark)")
_PIECE = re.compile(r"\\left|\\right|\\begin|\\end|\\qquad|\\[A-Za-z]+|\\.|.", re.DOTALL)
_FUNCTION = re.compile(r"\\((?:arc)?(?:sin|cos|tan)|atan2)(?![a-z])")
_FUNCTION_NAMES = {"sin": phrase("sin", "function"), "arcsin": phrase("arcsin", "function")}
_DECIMAL_POINT = re.compile(r"(<mn>\d+)\.")
_OPENING = {"{", r"\left", r"\begin"}
_CLOSING = {"}", r"\right", r"\end"}
_RELATIONS = {"=", "<", ">", r"\Rightarrow", r"\qquad"}


@dataclass(frozen=True)
class Equation:
    """LaTeX in which `@name@` is a factor, `$name$` is a term and `#name#` stands alone.

    Each becomes its number if `values` has one, and otherwise its symbol. A factor's number is
    bracketed, and a term's if it is negative; an angle gets its degree sign. `unit` follows the equation.
    """

    template: str
    values: Mapping[str, Any] = field(default_factory=dict)
    unit: str = ""

    def latex(self, language: Language) -> str:
        filled = _PLACEHOLDER.sub(lambda match: self._written(match), self.template)
        # As text, because latex2mathml spaces the names that it knows unlike those that it does not.
        names = {name: written.to(language) for name, written in _FUNCTION_NAMES.items()}
        return _FUNCTION.sub(lambda name: rf"\,\text{{{names.get(name[1], name[1])}}}", filled)

    def html(self, language: Language, length_unit: str = "") -> Markup:
        unit = unit_symbol(self.unit.replace("{length}", length_unit)) if self.unit else ""
        gap = "" if self.unit == "deg" else r"\;"
        return typeset(self.latex(language) + (rf"{gap}\text{{{unit}}}" if unit else ""), language)

    def _written(self, match: re.Match[str]) -> str:
        name = match["name"]
        if name not in self.values:
            return latex_of(name)
        is_angle = _is_angle(name)
        value = round(self.values[name], 2 if is_angle else 9)
        number = format_number(value, "en", FIGURES).replace("−", "-")
        if is_angle:
            number += r"\text{°}"
        bracketed = (match["mark"] != "#" and value < 0) or (match["mark"] == "@" and not is_angle)
        return rf"\left({{{number}}}\right)" if bracketed else f"{{{number}}}"


def in_symbols(template: str) -> str:
    """A template whose symbols stay symbols, even in an equation that has their numbers."""
    return _PLACEHOLDER.sub(lambda match: latex_of(match["name"]), template)


def template_of(tree: Node) -> str:
    """A parsed formula as an Equation's template."""
    return _TemplateWriter(lambda name: f"#{name}#").write(tree)


class _TemplateWriter(FormulaWriter):
    """Marks each name as a factor or a term, and writes cos θ without brackets, as textbooks do."""

    degree = r"\text{°}"

    def write(self, tree: Node) -> str:
        match tree:
            case Call(function, (Symbol(angle),)) if function in TRIGONOMETRIC:
                return rf"\{function}\,@{angle}@"
            case Call(function, (Product(_, divisors) as ratio,)) if divisors:
                if function in TRIGONOMETRIC | INVERSE_TRIGONOMETRIC:
                    return rf"\{function}\,{self.write(ratio)}"
        return super().write(tree)

    def _enclosed(self, tree: Node, *kinds: type[Node]) -> str:
        """A negative number is bracketed wherever a negated formula would be."""
        if isinstance(tree, Symbol) and Negative in kinds:
            return f"${tree.name}$"
        return super()._enclosed(tree, *kinds)

    def _added(self, term: Node) -> str:
        return f" + ${term.name}$" if isinstance(term, Symbol) else super()._added(term)

    def _product(self, factors: tuple[Node, ...]) -> str:
        written = ""
        for factor in factors:
            each = f"@{factor.name}@" if isinstance(factor, Symbol) else super()._product((factor,))
            # An angle's number has no brackets to part it from the factor before it.
            is_angle = isinstance(factor, Symbol) and _is_angle(factor.name)
            if written and (is_angle or each.startswith((*"0123456789", r"\frac"))):
                written += r" \cdot "
            elif written and not each.startswith("\\"):
                written += r"\,"
            written += each
        return written


def _is_angle(name: str) -> bool:
    symbol = symbol_of(name)
    return symbol is not None and symbol.is_angle


@lru_cache(maxsize=2048)
def typeset(latex: str, language: Language) -> Markup:
    """LaTeX as MathML, one element per term: browsers never break a line in one, and phones are narrow."""
    from latex2mathml.converter import convert

    mathml = " ".join(convert(r"\displaystyle " + term) for term in _terms(latex))
    mathml = _DECIMAL_POINT.sub(rf"\1{decimal_mark(language)}", mathml)
    return Markup('<span class="equation">{}</span>').format(Markup(mathml))  # noqa: S704


def _terms(latex: str) -> Iterator[str]:
    term, depth, previous = "", 0, "="
    for piece in _PIECE.findall(latex):
        depth += (piece in _OPENING) - (piece in _CLOSING)
        is_sum = piece in ("+", "-") and previous not in _RELATIONS
        if depth == 0 and term and (is_sum or piece in _RELATIONS):
            yield term
            term = "" if piece == r"\qquad" else "{}"  # an empty left side keeps the operator's spacing
        term += piece
        previous = previous if piece.isspace() else piece
    yield term
