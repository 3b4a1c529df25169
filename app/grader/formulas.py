"""An author's formula, read by the parser that reads students' answers. No text is ever run as code.

>>> force = parse_formula("if(r > 0, m * r * omega^2, 0)", ["m", "r", "omega"])
>>> force.names, force.evaluate({"m": 2, "r": 0.5, "omega": 10})
(('r', 'm', 'omega'), 100.0)
"""

import math
import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from functools import cached_property

from app.errors import InputError
from app.grader.cleaning import clean, quotable
from app.grader.expressions import MAX_EXPRESSION_LENGTH
from app.grader.formula_tree import (
    COMPARISONS,
    LOGIC,
    MANY_ARGUMENTS,
    ONE_ARGUMENT,
    Measure,
    Operation,
    is_truth,
    rewritten,
    without_noise,
)
from app.grader.formula_typesetting import FormulaWriter
from app.grader.numerals import Numeral
from app.grader.parser import Parser
from app.grader.symbols import spellings, symbol_latex
from app.grader.tokens import FUNCTION_SPELLINGS, Token, number_token
from app.grader.tree import (
    INVERSE_TRIGONOMETRIC,
    TRIGONOMETRIC,
    Call,
    Degrees,
    Node,
    Number,
    Product,
    Values,
    evaluate,
    symbols_in,
)
from app.grader.units import unit_named
from app.language import phrase

# A name is a whole word here: to a student "mr" is m times r, but an author may have a given named so.
_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)(?: ?\[(?P<unit>[^\[\]]*)\])?"
    r"|(?P<word>[^\W\d_]\w*|√)(?=(?P<call> ?\()|(?P<raised> ?\^)|)|[<>!=]=|&&|\|\||\S"
)
_UNIT = re.compile(r"((?<=[0-9.]) ?\[[^\[\]]*\])")
_SIGNS = {sign: sign for sign in (*"+-*/^(),°", *COMPARISONS)}
_SIGNS |= {"×": "*", "·": "*", ";": ",", "==": "=", "≤": "<=", "≥": ">=", "≠": "!=", "&&": "and", "||": "or"}
_OPERATIONS = {"if", "mod", *ONE_ARGUMENT, *MANY_ARGUMENTS}
_DEGREE = Number(math.pi / 180)

_TOO_LONG = phrase("A formula can have {limit} characters at most. Split it into steps.")
_UNKNOWN = phrase("“{word}” is not a given or an earlier step. The names here are: {names}.")
_NO_SUCH_FUNCTION = phrase("“{word}” is not a function. The functions are: {names}.")
_NO_SUCH_SIGN = phrase("“{word}” has no meaning in a formula.")
_DECIMAL_COMMA = phrase("A comma parts the values of a function. Write decimals with a point, as in 0.5.")
_ARGUMENTS = phrase("{name} has the wrong number of values. Write it as in {example}.")
_NOT_A_CONDITION = phrase("A condition is needed here, such as a > b.")
_NOT_A_VALUE = phrase("A condition stands where a value is needed. Write if(condition, a, b).")


@dataclass(frozen=True, eq=False)
class Formula:
    text: str
    tree: Node

    @cached_property
    def names(self) -> tuple[str, ...]:
        return symbols_in(self.tree)

    def evaluate(self, values: Values, degrees: bool = False) -> float:
        """Angles are radians, or else `degrees`. No real value gives NaN."""
        return evaluate(self._in_degrees if degrees else self._in_radians, values)

    def latex(self, symbol: Callable[[str], str] = symbol_latex) -> str:
        return FormulaWriter(symbol).write(self.tree)

    @cached_property
    def _in_degrees(self) -> Node:
        return rewritten(rewritten(self.tree, _with_degrees), without_noise)

    @cached_property
    def _in_radians(self) -> Node:
        return rewritten(self.tree, without_noise)


def parse_formula(text: str, names: Collection[str]) -> Formula:
    """Raises InputError, which names the cause."""
    return _parsed(text, names, truth=False)


def parse_condition(text: str, names: Collection[str]) -> Formula:
    """A formula whose value is 1 where it holds, and 0 where it does not."""
    return _parsed(text, names, truth=True)


def _parsed(text: str, names: Collection[str], truth: bool) -> Formula:
    if len(text) > MAX_EXPRESSION_LENGTH:
        raise InputError(_TOO_LONG.format(limit=MAX_EXPRESSION_LENGTH))
    tree = _FormulaParser(list(_tokens(text, names)), "").whole()
    _check_kind(tree, truth)
    return Formula(text, tree)


def _tokens(text: str, names: Collection[str]) -> Iterator[Token]:
    # Cleaning would make the square brackets round a unit into round ones.
    pieces = _UNIT.split(text)
    plain = " ".join(piece.strip() if place % 2 else clean(piece) for place, piece in enumerate(pieces))
    for match in _TOKEN.finditer(plain):
        if digits := match["number"]:
            yield number_token(Numeral(digits, float(digits)))
            if match["unit"]:
                yield Token("unit", unit_named(match["unit"]).id)
        elif match["word"]:
            yield _word(match, names)
        elif match[0] in _SIGNS:
            yield Token(_SIGNS[match[0]], match[0])
        else:
            raise InputError(_NO_SUCH_SIGN.format(word=quotable(match[0])))


def _word(match: re.Match[str], names: Collection[str]) -> Token:
    """A word is the author's own name before it is one of ours, unless it is a function with its bracket."""
    word = match["word"]
    spelled = (name for name, way in FUNCTION_SPELLINGS.items() if re.match(rf"(?:{way})\(", f"{word}("))
    function = word if word in _OPERATIONS else next(spelled, None)
    if function and (match["call"] or word not in names):
        return Token("function", function)
    if word in names:
        return Token("symbol", word)
    if word in ("pi", "π", "deg", *LOGIC):
        return Token({"π": "pi", "deg": "°"}.get(word, word), word)
    if word == "e" and match["raised"]:
        return number_token(Numeral(word, math.e))
    if not word.isascii() and (name := next((n for n in names if re.fullmatch(spellings(n), word)), None)):
        return Token("symbol", name)
    if match["call"] == "(":
        known = ", ".join(sorted({*FUNCTION_SPELLINGS, *_OPERATIONS}))
        raise InputError(_NO_SUCH_FUNCTION.format(word=quotable(word), names=known))
    raise InputError(_UNKNOWN.format(word=quotable(word), names=", ".join(names) or "—"))


class _FormulaParser(Parser):
    """Wherever a student may write a sum, an author may write a condition."""

    def _sum(self) -> Node:
        return self._joined("or", lambda: self._joined("and", self._comparison))

    def _joined(self, word: str, part: Callable[[], Node]) -> Node:
        parts = [part()]
        while self._take(word):
            parts.append(part())
        return Operation(word, tuple(parts)) if parts[1:] else parts[0]

    def _comparison(self) -> Node:
        negated = self._take("not")
        tree = left = super()._sum()
        while self._next in COMPARISONS:
            link = Operation(self._pending.pop().kind, (left, right := super()._sum()))
            tree, left = link if tree is left else Operation("and", (tree, link)), right
        return Operation("not", (tree,)) if negated else tree

    def _close(self, kind: str) -> None:
        if self._next == ",":
            raise InputError(_DECIMAL_COMMA)
        super()._close(kind)

    def _atom(self) -> Node:
        tree = super()._atom()
        if isinstance(tree, Number) and self._next == "unit":
            return Measure(tree.value, self._pending.pop().text)
        return tree

    def _call(self, name: str) -> Node:
        if name not in _OPERATIONS:
            return super()._call(name)
        arguments: list[Node] = []
        while self._take("," if arguments else "("):
            arguments.append(self._sum())
        count = len(arguments)
        fits, example = {
            "if": (count >= 3 and count % 2, "if(a > b, a, b)"),
            "mod": (count == 2, "mod(a, b)"),
        }.get(name, (count == 1, f"{name}(a)") if name in ONE_ARGUMENT else (count >= 2, f"{name}(a, b)"))
        if not fits:
            raise InputError(_ARGUMENTS.format(name=name, example=example))
        self._close(")")
        return Operation(name, tuple(arguments))


def _check_kind(node: Node, truth: bool) -> None:
    if is_truth(node) != truth:
        raise InputError(_NOT_A_CONDITION if truth else _NOT_A_VALUE)
    function = node.function if isinstance(node, Operation) else ""
    children = node.children()
    for place, child in enumerate(children):
        decides = function == "if" and place % 2 == 0 and place < len(children) - 1
        _check_kind(child, decides or function in LOGIC)


def _with_degrees(node: Node) -> Node:
    match node:
        case Degrees(value):
            return Number(value)
        case Call(function, (angle,)) if function in TRIGONOMETRIC:
            return Call(function, (Product((angle, _DEGREE)),))
        case Call(function) if function in INVERSE_TRIGONOMETRIC:
            return Product((node,), (_DEGREE,))
    return node
