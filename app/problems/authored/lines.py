"""A formula as a line of a hint or a worked solution."""

import math
from collections.abc import Iterator, Mapping

from app.grader import Unit, unit_named
from app.grader.formula_dimensions import SCALES, is_angle
from app.grader.formula_tree import Measure, Operation, rewritten, with_children
from app.grader.formula_typesetting import FormulaWriter
from app.grader.formulas import Formula
from app.grader.tree import TRIGONOMETRIC, Call, Negative, Node, Sum, Symbol
from app.grader.unit_table import NAMED
from app.grader.units import unit_of
from app.problems.authored.scope import Scope
from app.problems.equations import FIGURES, Equation
from app.problems.family import Values
from app.problems.quantities import to_figures
from app.problems.symbols import latex_of

# In one term, which cannot be broken and must fit a phone.
MOST_WITH_UNITS = 3

_WRITER = FormulaWriter(latex_of)
_COHERENT = {named.dimension: name for name, named in NAMED.items() if named.size == 1 and name not in SCALES}
_INCH_UNITS = {"in", "ft", "lbf", "lbm", "ozf", "ozm", "slug", "blob", "psi", "ksi", "kip"}


def equation(*sides: Node) -> Equation:
    return Equation(" = ".join(dict.fromkeys(map(_WRITER.write, sides))))


def filled(tree: Node, known: Values, units: Mapping[str, Unit]) -> Node:
    """The formula with each name that is known replaced by its number."""

    def number(node: Node) -> Node:
        if isinstance(node, Symbol) and node.name in known:
            return _measure(known[node.name], units[node.name])
        return node

    return rewritten(tree, number)


def posed(name: str, tree: Node, known: Values, units: Mapping[str, Unit]) -> list[Equation]:
    """The formula with the numbers that are known, and no result. A long one has them listed below it."""
    if not _is_wide(tree):
        return [equation(Symbol(name), filled(tree, known, units))]
    listed = (equation(Symbol(each), _measure(known[each], units[each])) for each in units if each in known)
    return [equation(Symbol(name), tree), *listed]


def worked(name: str, formula: Formula, scope: Scope, values: Values) -> Iterator[Equation]:
    """The conversions that a calculator needs, and then the formula in symbols and in numbers."""
    shown, unit = scope.units(formula), scope.names[name].unit
    result = scope.value(formula, values) / unit.size  # before a direction is brought within one turn
    used, reached = _working_units(formula, shown, unit, values, result)
    numbers = {each: values[each] * shown[each].size / used[each].size for each in shown}
    for each in shown:
        if used[each] != shown[each]:
            yield equation(
                Symbol(each), _measure(values[each], shown[each]), _measure(numbers[each], used[each])
            )
    taken = _branches_taken(formula.tree, scope.in_si(formula, values))
    results = _measure(result * unit.size / reached.size, reached), _measure(values[name], unit)
    if _is_wide(taken) and not _in_inches(shown):
        used = {each: kept if kept.id == "deg" else unit_named("") for each, kept in used.items()}
    yield equation(Symbol(name), formula.tree, filled(taken, numbers, used), *results)


def _working_units(
    formula: Formula, shown: Mapping[str, Unit], unit: Unit, values: Values, result: float
) -> tuple[Mapping[str, Unit], Unit]:
    """The fewest conversions after which the bare numbers give the result, and the unit that they give."""
    if isinstance(formula.tree, Symbol) or math.isclose(formula.evaluate(values, degrees=True), result):
        return shown, unit
    stays_in_degrees = is_angle(formula.tree, shown)
    loose = () if stays_in_degrees else tuple(_outside_trigonometry(formula.tree))
    degrees = {name: each for name, each in shown.items() if each.id == "deg"}
    kept = degrees if degrees.keys().isdisjoint(loose) else {}
    for converted in (_in_radians, _in_si):
        used, reached = {name: converted(each) for name, each in shown.items()}, converted(unit)
        numbers = {name: values[name] * shown[name].size / used[name].size for name in shown}
        if _in_inches(shown) or math.isclose(formula.evaluate(numbers), result * unit.size / reached.size):
            break
    return used | kept, unit if stays_in_degrees else reached


def _is_wide(tree: Node) -> bool:
    parts = tree.terms if isinstance(tree, Sum) else (tree,)
    return any(sum(isinstance(node, Symbol) for node in part.walk()) > MOST_WITH_UNITS for part in parts)


def _in_inches(units: Mapping[str, Unit]) -> bool:
    return any(name in _INCH_UNITS for unit in units.values() for name, _ in unit.powers)


def _in_radians(unit: Unit) -> Unit:
    return _in_si(unit) if unit.dimension.angle and not unit.dimension.length else unit


def _in_si(unit: Unit) -> Unit:
    """The SI unit that is written most like this one: kN·m gives N·m, and rpm gives rad/s."""
    powers: list[tuple[str, int]] = []
    for name, power in unit.powers:
        dimension = NAMED[name].dimension
        if name in SCALES or dimension in _COHERENT:
            powers.append((name if name in SCALES else _COHERENT[dimension], power))
        else:
            bases = zip(("kg", "m", "s", "rad"), dimension.exponents, strict=False)
            powers += [(base, int(exponent * power)) for base, exponent in bases if exponent]
    return unit_of(tuple(powers))


def _outside_trigonometry(node: Node) -> Iterator[str]:
    if isinstance(node, Symbol):
        yield node.name
    elif not (isinstance(node, Call) and node.function in TRIGONOMETRIC):
        for child in node.children():
            yield from _outside_trigonometry(child)


def _branches_taken(node: Node, values: Values) -> Node:
    if isinstance(node, Operation) and node.function == "if":
        return _branches_taken(node.branch(values), values)
    return with_children(node, [_branches_taken(child, values) for child in node.children()])


def _measure(value: float, unit: Unit) -> Node:
    size = Measure(abs(value) if value == int(value) else to_figures(abs(value), FIGURES), unit.id)
    return Negative(size) if value < 0 else size
