"""Steps whose results are plain formulas. One list of lines serves as hint and as worked solution.

In a `Working`, one text gives a line's value, its inputs, its typeset form and its derived mistakes:

>>> pin = Working(Calculated("xA", "L2 cos(theta2)", "{length}"), Calculated("s", "L1 - xA", "{length}"))
>>> pin.inputs, round(pin.values({"L1": 100, "L2": 40, "theta2": 60})["s"], 6)
(('L2', 'theta2', 'L1'), 80.0)

A `Formula` only typesets a value that its step computes in some other way.
"""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

from app.grader import formulas as language
from app.grader.formula_tree import LOGIC
from app.grader.tree import Call, Node, Sum
from app.language import Text
from app.problems.changes import altered_trees
from app.problems.equations import Equation, in_symbols, template_of
from app.problems.family import NO_ANSWER, Change, Field, Line, Step, UndefinedError, Values
from app.problems.symbols import latex_of

# Of the terms under a root, which cannot be broken and must fit a phone.
MOST_UNDER_A_ROOT = 2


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

    def posed(self, known: Values) -> list[Equation]:
        return [Equation(f"{self.left} = {self.template}", known)]

    def evaluated(self, values: Values) -> list[Equation]:
        turn = rf" {'+' if self.turns > 0 else '-'} {360 * abs(self.turns)}\text{{°}}"
        working = self.template + (turn if self.turns else "")
        result = f"#{self.name}#"
        # A value that is only renamed has no arithmetic to show.
        in_numbers = result if re.fullmatch(r"[#$@]\w+[#$@]", working) else working
        sides = dict.fromkeys((self.left, in_symbols(working), in_numbers, result))
        if self.unit == "deg":
            # An angle whose name is a word has two decimals too, like the angles that it is worked from.
            values = {**values, self.name: round(values[self.name], 2)}
        return [Equation(" = ".join(sides), values, self.unit)]


@dataclass(frozen=True)
class Calculated:
    """`name` = `text`, in the language of docs/formulas.md or already parsed. Angles are degrees."""

    name: str
    text: str | Node
    unit: str = ""
    # In LaTeX, for a name that is a word.
    symbol: str = ""
    # Brings the value into its range, as `within_a_turn` does. A solution shows the turns that this adds.
    wrap: Callable[[float], float] = float

    @cached_property
    def formula(self) -> language.Formula:
        if isinstance(self.text, Node):
            return language.Formula("", self.text)
        return language.parse_formula(self.text, set(re.findall(r"\w+", self.text)) - {"pi", *LOGIC})

    @cached_property
    def template(self) -> str:
        return template_of(self.formula.tree)

    @property
    def left(self) -> str:
        return self.symbol or latex_of(self.name)

    def posed(self, known: Values) -> list[Equation]:
        if self._square:
            return self._square.posed(known)
        return Formula(self.name, self.template, self.unit, self.symbol).posed(known)

    def evaluated(self, values: Values) -> list[Equation]:
        if self._square:
            numbers = {**values, "_square": values[self.name] ** 2}
            root = Equation(rf"{self.left} = \sqrt{{#_square#}} = #{self.name}#", numbers, self.unit)
            return [*self._square.evaluated(numbers), root]
        added = 0 if self.wrap is float else values[self.name] - self.formula.evaluate(values, degrees=True)
        return Formula(self.name, self.template, self.unit, self.symbol, round(added / 360)).evaluated(values)

    @cached_property
    def _square(self) -> Formula | None:
        """A long sum under a root is worked first, on a line of its own."""
        match self.formula.tree:
            case Call("sqrt", (Sum(terms) as inside,)) if len(terms) > MOST_UNDER_A_ROOT:
                return Formula("_square", template_of(inside), symbol=f"{self.left}^2")
        return None


def posed(lines: Iterable[Text | Formula | Calculated], known: Values) -> list[Line]:
    """The lines for a hint: with the numbers that are known, and no result."""
    return [each for line in lines for each in ([line] if isinstance(line, Text) else line.posed(known))]


def evaluated(lines: Iterable[Text | Formula | Calculated], values: Values) -> list[Line]:
    """The lines for a solution: in symbols, then in numbers, then the result, which `values` must hold."""
    return [each for line in lines for each in ([line] if isinstance(line, Text) else line.evaluated(values))]


def turns_to_add(degrees: float) -> int:
    return -int(round(degrees, 9) // 360)


def corner_angle(first: str, second: str, opposite: str) -> str:
    """The law of cosines, for the angle between the first two sides. Each side is a value's name."""
    return rf"\arccos\,\frac{{#{first}#^2 + #{second}#^2 - #{opposite}#^2}}{{2\,@{first}@\,@{second}@}}"


def within_a_turn(degrees: float) -> float:
    return degrees % 360


def in_radian_mode(values: Values, *angles: str) -> Values:
    """These angles as a calculator takes them when it is set to radians."""
    return {**values, **{name: math.degrees(values[name]) for name in angles}}


class Working:
    """Sentences and formulas, in the order in which a student works them.

    `undefined` is the reason that is given where a formula has no value.
    """

    def __init__(self, *lines: Text | Calculated, undefined: Text = NO_ANSWER) -> None:
        self.lines, self.undefined = lines, undefined
        self._calculated = [line for line in lines if isinstance(line, Calculated)]

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        own = {line.name for line in self._calculated}
        read = (name for line in self._calculated for name in line.formula.names)
        return tuple(dict.fromkeys(name for name in read if name not in own))

    def values(self, given: Values) -> dict[str, float]:
        """The value of every line, by its name. Raises UndefinedError."""
        values = {name: given[name] for name in self.inputs}
        for line in self._calculated:
            if math.isnan(value := line.formula.evaluate(values, degrees=True)):
                raise UndefinedError(self.undefined)
            values[line.name] = line.wrap(value)
        return {line.name: values[line.name] for line in self._calculated}

    def results(self, names: Sequence[str], given: Values) -> list[float]:
        values = self.values(given)
        return [values[name] for name in names]

    def posed(self, known: Values) -> list[Line]:
        return posed(self.lines, known)

    def worked(self, given: Values) -> list[Line]:
        return evaluated(self.lines, {**given, **self.values(given)})

    def changes(self, names: Sequence[str], given: Values) -> Iterator[Change]:
        """These results after each small change to one term or factor of one formula.

        What also follows from reversing or dropping an input is left to be named as that, since a student
        goes on using such an input in later steps.
        """
        inputs = {name: given[name] for name in self.inputs}
        of_inputs = [self._tried(names, {**inputs, n: k * inputs[n]}) for n in inputs for k in (-1, 0)]
        for code, subject, working in self._altered:
            if (results := working._tried(names, inputs)) and results not in of_inputs:
                yield Change(code, subject, results)

    def step(
        self,
        fields: tuple[Field, ...],
        after: Sequence[Step] = (),
        sketches: Iterable[Line] = (),
        closing: Callable[[Values], Iterable[Line]] = lambda values: (),
        **attributes: Any,
    ) -> Step:
        """A step whose fields are lines of this working. It uses what it reads of the steps in `after`.

        `sketches` open the second hint. `closing` ends the solution, and is handed every line's value. The
        other keywords are attributes of Step, and replace those that the working gives.
        """
        names, opening = [field.name for field in fields], tuple(sketches)
        derived: dict[str, Any] = {
            "uses": tuple(name for earlier in after for name in earlier.names if name in self.inputs),
            "reads": () if attributes.keys() & {"uses", "compute"} else self.inputs,
            "compute": partial(self.results, names),
            "equations": lambda known: [*(() if known else opening), *self.posed(known)],
            "worked": lambda values: [*self.worked(values), *closing({**values, **self.values(values)})],
            "changes": partial(self.changes, names),
        }
        return Step(fields=fields, **(derived | attributes))

    def _tried(self, names: Sequence[str], given: Values) -> list[float] | None:
        try:
            return self.results(names, given)
        except UndefinedError:
            return None

    @cached_property
    def _altered(self) -> list[tuple[str, Text, "Working"]]:
        lines = self._calculated
        return [
            (code, subject, Working(*lines[:place], replace(line, text=tree), *lines[place + 1 :]))
            for place, line in enumerate(lines)
            for code, subject, tree in altered_trees(line.formula.tree)
        ]
