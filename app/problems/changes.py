"""Small changes to a term or a factor, from which a step builds its `changes`."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from app.grader.formula_tree import with_children
from app.grader.tree import Call, Negative, Node, Number, Power, Product, Sum
from app.grader.typesetting import PlainWriter
from app.language import Text, in_each_language, numeral_text
from app.problems.family import Change
from app.problems.symbols import plain

_OTHER_FUNCTION = {"sin": "cos", "cos": "sin", "tan": "cot", "arcsin": "arccos", "arccos": "arcsin"}

# A key of `diagnoses.CHANGES`, the part that is changed, and the whole tree with that change.
Altered = tuple[str, Node, Node]


def term_changes(subject: Text, right: Sequence[float], share: Sequence[float]) -> Iterator[Change]:
    """For a linear step, in which this term adds `share` to the `right` results."""
    for code, times in (("term-dropped", 1), ("term-reversed", 2)):
        yield Change(code, subject, [whole - times * part for whole, part in zip(right, share, strict=True)])


def altered_trees(tree: Node) -> Iterator[tuple[str, Text, Node]]:
    """The formula with each one small change: its code, what is changed, and the changed formula."""
    return ((code, _written(part), whole) for code, part, whole in _altered(tree))


class _Writer(PlainWriter):
    def _symbol(self, name: str) -> str:
        return plain(name)


def _written(part: Node) -> Text:
    part = part.operand if isinstance(part, Negative) else part
    return in_each_language(lambda language: numeral_text(_Writer().write(part)).to(language))


def _altered(node: Node) -> Iterator[Altered]:
    yield from _altered_at_root(node)
    children = node.children()[:1] if isinstance(node, Power) else node.children()
    for index, child in enumerate(children):
        for code, part, new in _altered(child):
            yield code, part, with_children(node, _with(node.children(), index, new))


def _altered_at_root(node: Node) -> Iterator[Altered]:
    match node:
        case Sum(terms):
            for index, term in enumerate(terms):
                yield "term-dropped", term, Sum(_with(terms, index))
                yield "term-reversed", term, Sum(_with(terms, index, Negative(term)))
        case Product(factors, divisors):
            yield from _altered_product(node, factors, divisors)
        case Power(base, exponent):
            yield "no-root" if exponent == Number(0.5) else "not-squared", base, base
        case Call("sqrt", (inside,)):
            yield "no-root", inside, inside
        case Call(function, _) if function in _OTHER_FUNCTION:
            yield "swapped-components", node, replace(node, function=_OTHER_FUNCTION[function])


def _altered_product(node: Node, factors: tuple[Node, ...], divisors: tuple[Node, ...]) -> Iterator[Altered]:
    for index, factor in enumerate(factors):
        yield "term-dropped", factor, Product(_with(factors, index), divisors)
        yield "inverted", factor, Product(_with(factors, index), (*divisors, factor))
    for index, divisor in enumerate(divisors):
        yield "term-dropped", divisor, Product(factors, _with(divisors, index))
        yield "inverted", divisor, Product((*factors, divisor), _with(divisors, index))
        for place, factor in enumerate(factors):
            swapped = Product(_with(factors, place, divisor), _with(divisors, index, factor))
            yield "inverted", Product((factor,), (divisor,)), swapped
    if divisors and len(node.children()) > 2:
        yield "inverted", node, Product(divisors, factors)


def _with(nodes: tuple[Node, ...], index: int, *new: Node) -> tuple[Node, ...]:
    return (*nodes[:index], *new, *nodes[index + 1 :])
