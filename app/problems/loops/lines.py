"""The lines that the loop steps share in their hints and worked solutions."""

from collections.abc import Iterable, Mapping

from app.language import phrase
from app.problems.equations import Equation
from app.problems.family import Field, Line, Values
from app.problems.loops import algebra
from app.problems.loops.loop import Loop
from app.problems.symbols import latex_of

_LOOP = phrase("The vectors of the loop add up to zero:")
_COMPONENTS = phrase("Its x and y components:")


def loop_lines(loop: Loop) -> list[Line]:
    return [*closure_lines(loop), _COMPONENTS, *component_equations([loop], 0, {})]


def closure_lines(loop: Loop) -> list[Line]:
    return [_LOOP, Equation(algebra.closure(loop))]


def component_equations(loops: Iterable[Loop], order: int, values: Values) -> list[Equation]:
    return [Equation(f"{side} = 0", values) for loop in loops for side in algebra.components(loop, order)]


def linear_equation(entries: Mapping[str, float], rest: float) -> Equation:
    """Each unknown times its coefficient, with the known terms on the right."""
    numbers, left = {"rest": rest}, ""
    for index, (name, entry) in enumerate(entries.items()):
        if round(entry, 9):
            numbers[f"entry{index}"] = abs(entry)
            coefficient = "" if round(abs(entry), 9) == 1 else rf"#entry{index}#\,"
            left += f" {'-' if entry < 0 else '+'} {coefficient}@{name}@"
    return Equation(f"{left.removeprefix(' + ') or 0} = #rest#", numbers)


def result_equation(field: Field, values: Values, working: str = "") -> Equation:
    """The line `symbol = working = number unit`."""
    sides = (latex_of(field.name), working, f"#{field.name}#")
    unit = "" if field.quantity.is_angle else field.quantity.unit
    return Equation(" = ".join(side for side in sides if side), values, unit)


def without(values: Values, names: Iterable[str]) -> Values:
    hidden = set(names)
    return {name: value for name, value in values.items() if name not in hidden}
