"""Steps whose results are plain formulas. One list of lines serves as hint and as worked solution."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from app.language import Text
from app.problems.equations import Equation, in_symbols
from app.problems.family import Line, Values
from app.problems.symbols import latex_of


@dataclass(frozen=True)
class Formula:
    """`name` = `template`, which is written as for an Equation."""

    name: str
    template: str
    unit: str = ""
    # In LaTeX, for a name that is a word.
    symbol: str = ""
    # Whole turns that a solution adds, to bring the angle between 0° and 360°.
    turns: int = 0

    @property
    def left(self) -> str:
        return self.symbol or latex_of(self.name)


def posed(lines: Iterable[Text | Formula], known: Values) -> list[Line]:
    """With the numbers that are known, and no result."""
    return [
        line if isinstance(line, Text) else Equation(f"{line.left} = {line.template}", known)
        for line in lines
    ]


def evaluated(lines: Iterable[Text | Formula], values: Values) -> list[Line]:
    """In symbols, then in numbers, then the result, which `values` must hold."""
    return [line if isinstance(line, Text) else _evaluated(line, values) for line in lines]


def _evaluated(formula: Formula, values: Values) -> Equation:
    turn = rf" {'+' if formula.turns > 0 else '-'} {360 * abs(formula.turns)}\text{{°}}"
    working = formula.template + (turn if formula.turns else "")
    result = f"#{formula.name}#"
    # A value that is only renamed has no arithmetic to show.
    in_numbers = result if re.fullmatch(r"[#$@]\w+[#$@]", working) else working
    sides = dict.fromkeys((formula.left, in_symbols(working), in_numbers, result))
    return Equation(" = ".join(sides), values, formula.unit)


def turns_to_add(degrees: float) -> int:
    return -int(round(degrees, 9) // 360)


def corner_angle(first: str, second: str, opposite: str) -> str:
    """The law of cosines, for the angle between the first two sides. Each side is a value's name."""
    return rf"\arccos\,\frac{{#{first}#^2 + #{second}#^2 - #{opposite}#^2}}{{2\,@{first}@\,@{second}@}}"
