"""Mistakes made by rule in an answer in symbols. Their messages give away no term of the key."""

import math
import random
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import permutations

from app.grader import Expression, ExpressionFormat, parse_expression
from app.grader.tree import Call, Negative, Node, Power, Sum, Symbol, Values, evaluate
from app.language import Text, phrase
from app.problems import diagnoses
from app.problems.changes import altered_trees
from app.problems.symbols import plain, symbol_of

POINTS = 4

_ONE_PART = phrase("one term or factor")
_SQUARED_TERMS = phrase("the squared terms")
_EACH_SQUARE = phrase("each squared quantity")
_TERMS_WITH = phrase("the terms with {name}")

_Form = tuple[str, Text, Sequence[float]]


def derived_form(typed: Expression, key: str, answer_format: ExpressionFormat) -> tuple[str, Text] | None:
    """The code and message of the first change to the key that gives what was typed, or a multiple of it."""
    values = [typed.evaluate(point) for point in _points(answer_format)]
    for code, message, form in _forms(key, answer_format):
        ratio = values[0] / form[0] if answer_format.equation else 1
        if ratio and all(math.isclose(a, ratio * b) for a, b in zip(values, form, strict=True)):
            return code, message
    return None


@lru_cache(maxsize=64)
def _points(answer_format: ExpressionFormat) -> list[Values]:
    rng = random.Random(0)
    return [{name: rng.uniform(0.5, 3) for name in answer_format.symbols} for _ in range(POINTS)]


@lru_cache(maxsize=256)
def _forms(key: str, answer_format: ExpressionFormat) -> list[_Form]:
    expression, points = parse_expression(key, answer_format), _points(answer_format)
    forms = [
        (code, diagnoses.CHANGES[code].format(subject=subject), [evaluate(tree, point) for point in points])
        for code, subject, tree in _changed_trees(expression)
    ]
    for name, other in permutations(answer_format.symbols, 2):
        if name in expression.symbols and _letter(name) == _letter(other):
            message = diagnoses.CHANGES["input-replaced"].format(subject=plain(name), other=plain(other))
            values = [expression.evaluate({**point, name: point[other]}) for point in points]
            forms.append(("input-replaced", message, values))
    return [form for form in forms if abs(form[2][0]) > 1e-9]


def _changed_trees(expression: Expression) -> Iterator[tuple[str, Text, Node]]:
    """Habits, which show in every term of a kind, and then slips in one place."""
    terms = list(_signed_terms(expression.tree))
    kinds: list[tuple[Text, Callable[[Node], bool]]] = [(_SQUARED_TERMS, lambda n: isinstance(n, Power))]
    kinds += [
        (_TERMS_WITH.format(name=mark), lambda node, mark=mark: _mark(node) == mark)  # type: ignore[misc]
        for mark in dict.fromkeys(filter(None, map(_mark, expression.tree.walk())))
    ]
    for subject, is_of_kind in kinds:
        chosen = [term for term in terms if any(map(is_of_kind, term.walk()))]
        if others := [term for term in terms if term not in chosen]:
            yield "term-reversed", subject, Sum((*others, *map(Negative, chosen)))
            yield "term-dropped", subject, Sum(tuple(others))
    for code, subject in (("not-squared", _EACH_SQUARE), ("swapped-components", diagnoses.EVERY_TERM)):
        changed = (next((new for c, _, new in altered_trees(term) if c == code), term) for term in terms)
        yield code, subject, Sum(tuple(changed))
    yield from ((code, _ONE_PART, tree) for code, _, tree in altered_trees(expression.tree))


def _signed_terms(tree: Node) -> Iterator[Node]:
    if isinstance(tree, Sum):
        yield from (term for child in tree.terms for term in _signed_terms(child))
    elif isinstance(tree, Negative):
        yield from map(Negative, _signed_terms(tree.operand))
    else:
        yield tree


def _mark(node: Node) -> str:
    """What makes terms alike: a function, or a symbol's letter."""
    if isinstance(node, Call):
        return node.function
    return _letter(node.name) if isinstance(node, Symbol) else ""


def _letter(name: str) -> str:
    symbol = symbol_of(name)
    return symbol.letter if symbol else name
