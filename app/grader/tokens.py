"""Splits cleaned text into numbers, names and operators."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from app.errors import InputError
from app.grader.cleaning import quotable
from app.grader.numerals import DIGITS, Numeral, read_numeral
from app.grader.symbols import spellings
from app.language import Language, phrase


class Token(NamedTuple):
    kind: str  # "number", "symbol", "function", "pi", or the operator itself
    text: str  # for a symbol or function, its standard name
    numeral: Numeral | None = None


class UnknownWordError(Exception):
    """A word is no name of the question. The caller words the refusal, since it knows what to suggest."""

    def __init__(self, word: str, position: int = 0) -> None:
        self.word = quotable(word)
        self.position = position


FUNCTION_SPELLINGS = {
    "sin": "seno|sen|sin",
    "cos": "coseno|cos",
    "tan": "tan|tg",
    "cot": "cotan|cotg|cot|ctg",
    "sec": "sec",
    "csc": "cosec|csc",
    "arcsin": "(?:arc ?|a)s[ie]n",
    "arccos": "(?:arc ?|a)cos",
    "arctan": "(?:arc ?|a)(?:tan|tg)",
    "atan2": r"(?:arc|a)tan2(?= ?\()",
    "sqrt": "sqrt|raiz|√",
    "abs": "abs",
}
_OPERATORS = {c: c for c in "+-*/^()=°"} | {"×": "*", "·": "*", ",": ",", ";": ","}
_OPERAND_ENDS = ("number", "symbol", "pi", ")", "°")
_DIGITS = re.compile(DIGITS)
_EXPONENT = re.compile(r" ?[eE] ?([+-]?) ?([0-9]+)")
_POWER_OF_TEN = re.compile(r" ?(?P<times>[*×·xX]?) ?10 ?\^")
_WORD = re.compile(r"(?:[A-Za-z]+|[^\W\d_])(?:_?[0-9]+|_[A-Za-z]+)?|.", re.DOTALL)

_TOO_LARGE = phrase("“{digits}” is too large. Check its exponent.")
_ARC_OR_PRODUCT = phrase(
    "“a{name}” can be read in two ways here. Type a*{name} for the product, or arc{name} for the inverse."
)


def tokenize(
    text: str, language: Language, symbols: tuple[str, ...] = (), never_grouped: bool = False
) -> list[Token]:
    tokens: list[Token] = []
    position = 0
    while position < len(text):
        character = text[position]
        if character == " ":
            position += 1
        elif (digits := _DIGITS.match(text, position)) and not _separates(character, tokens):
            found, position = _number(digits, language, "e" not in symbols, never_grouped)
            tokens += found
        elif character in _OPERATORS or (character == "." and tokens and _is_times_dot(text, position)):
            tokens.append(Token(_OPERATORS.get(character, "*"), character))
            position += 1
        else:
            token, position = _name(text, position, symbols)
            tokens.append(token)
    return tokens


def number_token(numeral: Numeral) -> Token:
    if not math.isfinite(numeral.value):
        raise InputError(_TOO_LARGE.format(digits=quotable(numeral.digits)))
    return Token("number", numeral.digits, numeral)


def _separates(character: str, tokens: list[Token]) -> bool:
    """A comma after an operand parts two arguments, and is no decimal mark."""
    return character == "," and bool(tokens) and tokens[-1].kind in _OPERAND_ENDS


def _is_times_dot(text: str, position: int) -> bool:
    """A dot before a name or a bracket multiplies, as in L2.cos(θ2)."""
    following = text[position + 1 :].lstrip()[:1]
    return following.isalpha() or following == "("


def _number(
    digits: re.Match[str], language: Language, e_is_exponent: bool, never_grouped: bool
) -> tuple[list[Token], int]:
    text, end = digits.string, digits.end()
    exponent = _EXPONENT.match(text, end) if e_is_exponent else None
    power = _POWER_OF_TEN.match(text, end)
    # Nobody groups thousands in a mantissa, so its mark is decimal.
    numeral = read_numeral(digits[0], language, never_grouped or bool(exponent or power))
    if exponent:
        end = exponent.end()
        value = float(f"{numeral.value:.30f}e{exponent[1]}{exponent[2]}")
        numeral = Numeral(text[digits.start() : end], value)
    tokens = [number_token(numeral)]
    if power and not power["times"] and not digits[0].endswith("."):
        tokens.append(Token("*", "×"))
    return tokens, end


def _name(text: str, position: int, symbols: tuple[str, ...]) -> tuple[Token, int]:
    """The longest name that starts here, since L2ω2sinθ2 has no gaps to go by."""
    best, end = None, position
    for pattern, token in _vocabulary(symbols):
        match = pattern.match(text, position)
        if match and match.end() > end:
            best, end = token, match.end()
    if best is None:
        word = next(word for word in _WORD.finditer(text) if word.end() > position)
        raise UnknownWordError(word[0], word.start())
    typed = text[position:end].lower()
    if "a" in symbols and best.text.startswith("arc") and not typed.startswith("arc"):
        raise InputError(_ARC_OR_PRODUCT.format(name=typed[1:]))
    return best, end


@lru_cache(maxsize=256)
def _vocabulary(symbols: tuple[str, ...]) -> list[tuple[re.Pattern[str], Token]]:
    """Among matches of equal length the first wins, so exact spellings come before loose ones."""
    exact = [(re.escape(s) + "(?![0-9_])", Token("symbol", s)) for s in symbols]
    exact += [(spellings(s, symbols), Token("symbol", s)) for s in symbols]
    loose = [(pattern, Token("function", name)) for name, pattern in FUNCTION_SPELLINGS.items()]
    loose += [("pi|π", Token("pi", "π")), *exact[len(symbols) :]]
    if not any(symbol[0] in "xX" for symbol in symbols):
        loose.append(("x", Token("*", "x")))
    return [(re.compile(pattern), token) for pattern, token in exact] + [
        (re.compile(pattern, re.IGNORECASE), token) for pattern, token in loose
    ]
