"""The one bounded parser behind numbers and expressions.

sum     = product {("+" | "-") product}
product = signed {("*" | "/") signed | power}
signed  = ["+" | "-"] power
power   = atom ["^" signed]
atom    = number ["°"] | symbol | pi | "(" sum ")" | function ["^" signed] argument
"""

from app.errors import InputError
from app.grader.cleaning import quotable
from app.grader.tokens import Token
from app.grader.tree import (
    TRIGONOMETRIC,
    Call,
    Degrees,
    Negative,
    Node,
    Number,
    Pi,
    Power,
    Product,
    Sum,
    Symbol,
)
from app.language import phrase

MAX_NESTING = 20

_END = Token("end", "")
_IMPLICIT_FACTORS = ("symbol", "pi", "function", "(")
_INVERSES = {"sin": "arcsin", "cos": "arccos", "tan": "arctan"}

_TOO_DEEP = phrase("Brackets, powers and functions can be nested {limit} deep at most. Simplify it.")
_UNFINISHED = phrase("A number or term is missing at the end. Complete it, or delete the last sign.")
_MISPLACED = phrase("“{text}” is out of place. Type one answer, and check what stands on each side of it.")
_UNBALANCED = phrase("The brackets do not pair up. Give each “(” its “)”.")
_NO_OPERATOR = phrase(
    "Nothing joins “{text}” to what comes before it. Remove the gap, or put a sign such as * between them."
)
_UNCLEAR_DIVISOR = phrase("It is unclear where the denominator ends. Use brackets, as in 1/(2π) or (1/2)π.")
_UNCLEAR_ARGUMENT = phrase("It is unclear what {name} applies to. Put that in brackets: {name}(…).")
_TWO_ARGUMENTS = phrase("atan2 takes two values. Type atan2(y; x).")


def parse(tokens: list[Token], grouping_marks: str = "") -> Node:
    """`grouping_marks` are the lone marks to read as grouping thousands where they could."""
    return Parser(tokens, grouping_marks).whole()


class Parser:
    def __init__(self, tokens: list[Token], grouping_marks: str) -> None:
        self._pending = [_END, _END, *reversed(tokens)]
        self._grouping_marks = grouping_marks
        self._depth = 0

    def whole(self) -> Node:
        tree = self._sum()
        self._close("end")
        return tree

    @property
    def _next(self) -> str:
        return self._pending[-1].kind

    def _take(self, kind: str) -> bool:
        if self._next != kind:
            return False
        self._pending.pop()
        return True

    def _close(self, kind: str) -> None:
        if self._take(kind):
            return
        if self._next in (")", "end"):
            raise InputError(_UNBALANCED)
        reason = _NO_OPERATOR if self._next == "number" else _MISPLACED
        raise InputError(reason.format(text=quotable(self._pending[-1].text)))

    def _sum(self) -> Node:
        terms = [self._product()]
        while self._next in ("+", "-"):
            subtracted = self._pending.pop().kind == "-"
            terms.append(Negative(self._product()) if subtracted else self._product())
        return Sum(tuple(terms)) if len(terms) > 1 else terms[0]

    def _product(self) -> Node:
        negative = self._sign()
        factors, divisors = [self._power()], []
        while self._next in ("*", "/", *_IMPLICIT_FACTORS):
            if self._take("/"):
                divisors.append(self._signed())
                # Calculators and textbooks disagree about 1/2π.
                if self._next in _IMPLICIT_FACTORS:
                    raise InputError(_UNCLEAR_DIVISOR)
            else:
                self._take("*")
                factors.append(self._signed())
        tree = Product(tuple(factors), tuple(divisors)) if factors[1:] or divisors else factors[0]
        return Negative(tree) if negative else tree

    def _sign(self) -> bool:
        return not self._take("+") and self._take("-")

    def _signed(self) -> Node:
        return Negative(self._power()) if self._sign() else self._power()

    def _power(self) -> Node:
        self._descend()
        tree = self._atom()
        if self._take("^"):
            tree = Power(tree, self._signed())
        self._depth -= 1
        return tree

    def _descend(self) -> None:
        if self._depth > MAX_NESTING:
            raise InputError(_TOO_DEEP.format(limit=MAX_NESTING))
        self._depth += 1

    def _atom(self) -> Node:
        token = self._pending.pop()
        if token.numeral:
            value = token.numeral.read(self._grouping_marks)
            return Degrees(value) if self._take("°") else Number(value)
        match token.kind:
            case "symbol":
                return Symbol(token.text)
            case "pi":
                return Pi()
            case "function":
                return self._call(token.text)
            case "(":
                tree = self._sum()
                self._close(")")
                return tree
        raise InputError(_UNFINISHED if token is _END else _MISPLACED.format(text=token.text))

    def _call(self, name: str) -> Node:
        self._descend()
        exponent = self._function_exponent() if self._take("^") else None
        if exponent == Negative(Number(1.0)) and name in _INVERSES:
            name, exponent = _INVERSES[name], None
        call = Call(name, self._arguments(name))
        self._depth -= 1
        return call if exponent is None else Power(call, exponent)

    def _function_exponent(self) -> Node:
        return Negative(self._atom()) if self._sign() else self._atom()

    def _arguments(self, name: str) -> tuple[Node, ...]:
        if not self._take("("):
            return (self._bare_argument(name),)
        arguments = [self._sum()]
        if name == "atan2":
            if not self._take(","):
                raise InputError(_TWO_ARGUMENTS)
            arguments.append(self._sum())
        self._close(")")
        return tuple(arguments)

    def _bare_argument(self, name: str) -> Node:
        """Reads the argument of cos θ2, sin 2θ2 or √3. What follows multiplies the result: cos θ2 L2."""
        negative = self._sign()
        tree = self._atom()
        if name in TRIGONOMETRIC and isinstance(tree, Number) and self._next in ("symbol", "pi"):
            tree = Product((tree, self._atom()))
        if not self._argument_has_ended(name, tree):
            raise InputError(_UNCLEAR_ARGUMENT.format(name=name))
        return Negative(tree) if negative else tree

    def _argument_has_ended(self, name: str, argument: Node) -> bool:
        """The end is unclear in cos θ², sin θ/2, sin 2(θ + φ) and arctan y/x, which people mean two ways."""
        if self._next == "^":
            return False
        if name in TRIGONOMETRIC:
            halved = self._next == "/" and self._pending[-2].kind == "number"
            return not halved and not isinstance(argument, Number)
        is_surd = name == "sqrt" and isinstance(argument, Number | Pi)
        return is_surd or (name != "atan2" and self._next not in ("*", "/", *_IMPLICIT_FACTORS))
