"""The lines that the loop steps share in their hints and worked solutions."""

from collections.abc import Iterable

from app.problems.equations import Equation
from app.problems.family import Field, Values
from app.problems.loops.loop import Loop, Vector
from app.problems.symbols import symbol_of


def closure_equation(loop: Loop) -> Equation:
    from app.problems.loops import algebra

    return Equation(algebra.closure(loop))


def component_templates(vectors: tuple[Vector, ...], order: int = 0) -> tuple[str, str]:
    from app.problems.loops import algebra

    return algebra.components(vectors, order)


def component_equations(loops: Iterable[Loop], order: int, values: Values) -> list[Equation]:
    return [Equation(f"{side} = 0", values) for loop in loops for side in component_templates(loop, order)]


def latex_of(name: str) -> str:
    """A symbol that stays a symbol, even in an equation that has its number."""
    symbol = symbol_of(name)
    return symbol.latex if symbol else rf"\text{{{name}}}"


def result_equation(field: Field, values: Values, working: str = "") -> Equation:
    """`symbol = working = number unit`."""
    sides = (latex_of(field.name), working, f"#{field.name}#")
    unit = "" if field.quantity.is_angle else field.quantity.unit
    return Equation(" = ".join(side for side in sides if side), values, unit)


def without(values: Values, names: Iterable[str]) -> Values:
    hidden = set(names)
    return {name: value for name, value in values.items() if name not in hidden}
