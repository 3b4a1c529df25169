"""Reads a typed expression or equation."""

import math
import re
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from app.errors import InputError
from app.grader.cleaning import clean
from app.grader.formats import ExpressionFormat
from app.grader.latex import without_latex
from app.grader.parser import parse
from app.grader.symbols import LONE_NAME, is_greek, symbol_text, with_rates_named
from app.grader.tokens import UnknownWordError, tokenize
from app.grader.tree import (
    INVERSE_TRIGONOMETRIC,
    TRIGONOMETRIC,
    Call,
    Negative,
    Node,
    Number,
    Sum,
    Symbol,
    Values,
    evaluate,
    symbols_in,
    terms,
)
from app.grader.typesetting import LatexWriter, PlainWriter
from app.language import Language, Text, numeral_text, phrase

MAX_EXPRESSION_LENGTH = 600

_NAMED = re.compile(rf"^(?:{LONE_NAME})? ?=")
_POWER_BEFORE_INDEX = re.compile(r"(\^(?:[0-9]|\([0-9]\)))(_(?:[0-9]|\([0-9]\)))")
_DEGREE_WORD = re.compile(r"(?<=[0-9]) ?(?:degrees|deg|grados)")

_TOO_LONG = phrase("An expression can have {limit} characters at most. Simplify it.")
_UNKNOWN = phrase("“{word}” is not a symbol of this question. You can use: {symbols}.")
_ONE_EQUALS = phrase("Type one equation, with a single “=”.")
_NOT_AN_EQUATION = phrase(
    "An expression is asked for here, not an equation. Type only what the quantity equals."
)
_DEGREES_MEANT = phrase(
    "As an angle, {angle} would be radians. For degrees type {angle}°; for radians use π."
)


@dataclass(frozen=True)
class Expression:
    """An expression has one side, and an equation has two. `text` is as it was typed.

    >>> height = parse_expression("L2 sin theta2", ExpressionFormat(("L2", "theta2")))
    >>> height.written.en, height.evaluate({"L2": 40, "theta2": math.pi / 2})
    ('L₂·sin(θ₂)', 40.0)
    """

    text: str
    sides: tuple[Node, ...] = field(hash=False)

    @property
    def is_equation(self) -> bool:
        return len(self.sides) == 2

    @cached_property
    def tree(self) -> Node:
        return Sum((self.sides[0], Negative(self.sides[1]))) if self.is_equation else self.sides[0]

    @cached_property
    def symbols(self) -> frozenset[str]:
        return frozenset(symbols_in(self.tree))

    def evaluate(self, values: Values) -> float:
        """Angles are radians, and an equation gives left minus right. No real value gives NaN."""
        return evaluate(self.tree, values)

    @property
    def written(self) -> Text:
        """This plain text reads back as the same expression."""
        return numeral_text(" = ".join(map(PlainWriter().write, self.sides)))

    def latex(self) -> str:
        return " = ".join(map(LatexWriter().write, self.sides))


@lru_cache(maxsize=512)
def parse_expression(text: str, answer_format: ExpressionFormat) -> Expression:
    """Parses a key, which is written with a decimal point. Raises InputError."""
    return _parse(text, answer_format, "en")


def read_expression(
    text: str, answer_format: ExpressionFormat, language: Language
) -> tuple[Expression, Text]:
    expression = _parse(text, answer_format, language)
    return expression, expression.written


def _parse(text: str, answer_format: ExpressionFormat, language: Language) -> Expression:
    if len(text) > MAX_EXPRESSION_LENGTH:
        raise InputError(_TOO_LONG.format(limit=MAX_EXPRESSION_LENGTH))
    plain = _POWER_BEFORE_INDEX.sub(r"\2\1", _DEGREE_WORD.sub("°", clean(without_latex(text))))
    plain = with_rates_named(plain).replace("==", "=").strip().rstrip(" .;")
    sides = (plain if answer_format.equation else _NAMED.sub("", plain)).split("=")
    if not answer_format.equation and len(sides) > 1:
        raise InputError(_NOT_AN_EQUATION)
    if len(sides) > 2:
        raise InputError(_ONE_EQUALS)
    if answer_format.equation and len(sides) == 1:
        sides.append("0")
    return Expression(text.strip(), tuple(_side(side, answer_format.symbols, language) for side in sides))


def _side(text: str, symbols: tuple[str, ...], language: Language) -> Node:
    try:
        tokens = tokenize(text, language, symbols)
    except UnknownWordError as error:
        allowed = ", ".join([*map(symbol_text, symbols), "π"])
        raise InputError(_UNKNOWN.format(word=error.word, symbols=allowed)) from None
    for token in tokens:
        if token.numeral and token.numeral.doubtful_mark:
            raise token.numeral.ask_back()
    tree = parse(tokens)
    if any(token.numeral and token.numeral.value > math.tau for token in tokens):
        _refuse_unmarked_degrees(tree)
    return tree


def _refuse_unmarked_degrees(tree: Node) -> None:
    """sin(θ2 + 30) and 180 − θ3 mean degrees to whoever typed them, and would be graded as radians."""
    for node in tree.walk():
        for angle in _added_to_an_angle(node):
            if angle > math.tau:
                raise InputError(_DEGREES_MEANT.format(angle=angle))


def _added_to_an_angle(node: Node) -> list[float]:
    if isinstance(node, Call) and node.function in TRIGONOMETRIC:
        return [term.value for term in terms(node.arguments[0]) if isinstance(term, Number)]
    if isinstance(node, Sum) and any(map(_may_be_angle, terms(node))):
        return [term.value for term in terms(node) if isinstance(term, Number) and term.value % 90 == 0]
    return []


def _may_be_angle(term: Node) -> bool:
    if isinstance(term, Call):
        return term.function in INVERSE_TRIGONOMETRIC
    return isinstance(term, Symbol) and is_greek(term.name)
