"""The numeric part of a quantity: one number, or a little arithmetic."""

import math

from app.errors import InputError
from app.grader.dimensions import ANGLE
from app.grader.formats import NumberFormat
from app.grader.numerals import is_near, is_too_large_to_group
from app.grader.parser import parse
from app.grader.tokens import Token, UnknownWordError, tokenize
from app.grader.tree import Node, Number, Pi, evaluate, terms
from app.grader.units import Unit, convert, unit_named
from app.grader.wording import expand_minutes as expand_minutes  # It was released here.
from app.language import Language, phrase

LARGEST = 1e100  # leaves room to square an answer when later steps are worked from it

_NO_NUMBER = phrase("The number is missing. Type it, such as 12.5.")
NOT_UNDERSTOOD = phrase(
    "“{word}” is not understood here. Type one number, such as 12.5, with at most one unit after it."
)
_NO_FUNCTIONS = phrase("Work out {name} on your calculator and type the result.")
_NO_VALUE = phrase(
    "This has no usable value: it is too large, divides by zero or takes the root of a negative number."
)
_RADIANS_MEANT = phrase(
    "With π this looks like radians. Add “rad” if all of it is, or type the angle in degrees."
)


def calculate(text: str, unit: str, answer_format: NumberFormat, language: Language) -> float:
    """This is `value_of` as it was released, for a unit's name and a field's format."""
    typical = convert(answer_format.typical or 0.0, answer_format.unit, unit)
    return value_of(text, unit_named(unit), typical, language)


def value_of(text: str, unit: Unit, typical: float, language: Language) -> float:
    """Works the text out. The result and `typical` are both in `unit`, the one that it was typed in."""
    tokens = _tokens(text, unit, language)
    doubtful = [token.numeral for token in tokens if token.numeral and token.numeral.doubtful_mark]
    if not doubtful:
        return _checked_value(parse(tokens), unit)
    # Within one answer a mark keeps one meaning, which leaves at most eight readings.
    groupings = [""]
    for mark in {numeral.doubtful_mark for numeral in doubtful}:
        groupings += [marks + mark for marks in groupings]
    trees = [parse(tokens, marks) for marks in groupings]
    plausible = [tree for tree in trees if is_near(evaluate(tree, {}), typical)] or trees
    if len(doubtful) == 1 and len(plausible) > 1 and _only_grows(trees, typical, language):
        plausible = trees[:1]
    values = [_checked_value(tree, unit) for tree in plausible]
    if not math.isclose(min(values), max(values)):
        raise doubtful[0].ask_back()
    return values[0]


def _only_grows(trees: list[Node], typical: float, language: Language) -> bool:
    decimal, grouped = (abs(evaluate(tree, {})) for tree in trees)
    return grouped > decimal and is_too_large_to_group(decimal, typical, language)


def _tokens(text: str, unit: Unit, language: Language) -> list[Token]:
    try:
        tokens = tokenize(text, language, never_grouped=unit.dimension == ANGLE)
    except UnknownWordError as error:
        raise InputError(NOT_UNDERSTOOD.format(word=error.word)) from None
    for token in tokens:
        # Whether cos(25) means degrees depends on a calculator setting that cannot be seen from here.
        if token.kind == "function" and token.text != "sqrt":
            raise InputError(_NO_FUNCTIONS.format(name=token.text))
        if token.kind == "°" and unit.symbol != "°":
            raise InputError(NOT_UNDERSTOOD.format(word="°"))
    tokens = [token for token in tokens if token.kind != "°"]
    if not tokens:
        raise InputError(_NO_NUMBER)
    return tokens


def _checked_value(tree: Node, unit: Unit) -> float:
    value = evaluate(tree, {})
    if not abs(value) <= LARGEST:
        raise InputError(_NO_VALUE)
    if unit.symbol == "°" and any(map(_looks_like_radians, terms(tree))):
        raise InputError(_RADIANS_MEANT)
    return value


def _looks_like_radians(term: Node) -> bool:
    """A term such as π/3 looks like radians, while 0.1*180/π is already converted."""
    nodes = set(term.walk())
    converted = Number(180.0) in nodes or Number(360.0) in nodes
    return Pi() in nodes and not converted and abs(evaluate(term, {})) <= math.tau
