"""A step whose answer is a formula. One text gives its value, its hints, its working and its mistakes."""

import math
from collections.abc import Callable, Container, Iterator, Mapping
from functools import cached_property
from typing import Any

from app.errors import InputError
from app.grader import Unit, unit_named
from app.grader.formula_dimensions import SCALES, dimension_of, is_angle, scales_read
from app.grader.tree import Call, Negative, Node, Number, Product, Sum, Symbol, evaluate
from app.language import Text, join, phrase
from app.problems.authored import lines
from app.problems.authored.rounding import by_hand
from app.problems.authored.scope import Name, Scope, under
from app.problems.changes import altered_trees
from app.problems.diagnoses import MISTAKE_PASSES
from app.problems.family import Change, Field, Line, Mistake, Step, UndefinedError, Values
from app.problems.quantities import ANGLE, ANGULAR_ACCELERATION, ANGULAR_VELOCITY, RATIO, Quantity
from app.problems.symbols import latex_of, plain, symbol_of

LARGEST_RESULT = 1e30
# The engine knows the slips that these invite.
_FAMILIAR = {each.unit: each for each in (ANGULAR_VELOCITY, ANGULAR_ACCELERATION, RATIO)}

_WRONG_DIMENSION = phrase("the formula gives {found}, but {unit} measures {wanted}")
_NO_UNIT = phrase("the formula gives {found}, but a step without a unit is {wanted}")
_NOT_AN_ANGLE = phrase("only an angle in deg or rad can be a direction")
_NO_VALUE = phrase("{name} has no real value for these givens.")
_NOT_WHOLE = phrase("{name} is not a whole number.")
_NUDGE = phrase("You can find {name} from {inputs}.")
_NUDGE_WITHOUT_INPUTS = phrase("{name} does not depend on your givens.")
_MIND_UNITS = phrase("Bring the units into agreement, and give the result in {unit}.")
_PURE_NUMBER = phrase("The result is a pure number, so any units must cancel.")


class Calculation:
    def __init__(self, data: Mapping[str, Any], scope: Scope) -> None:
        """Adds the step's name to the scope. Raises ValidationError."""
        self.data, self.scope, self.name = data, scope, data["name"]
        self.label: Text = data.get("label") or Text.same(plain(self.name))
        with under("formula"):
            self.formula = scope.formula(data["formula"])
        self.units = scope.units(self.formula)
        self.unit = self._checked_unit(data.get("unit", ""))
        whole = [name for name, each in scope.names.items() if each.is_whole]
        self.is_whole: bool = data.get("whole", not self.unit.id and _is_count(self.formula.tree, whole))
        self.turn = {"deg": 360, "rad": math.tau}.get(self.unit.id, 0)
        if data.get("direction") and not self.turn:
            with under("direction"):
                raise InputError(_NOT_AN_ANGLE)
        if not data.get("direction", is_angle(self.formula.tree, self.units)):
            self.turn = 0
        checked_as = {name: unit_named(scope.unit_ids[name]) for name in self.units}
        is_difference = self.unit.id in SCALES and not scales_read(self.formula.tree, checked_as)
        scope.names[self.name] = Name(self.unit, self.label, False, self.is_whole, is_difference)
        self.mistakes = tuple(self._mistake(*each) for each in enumerate(data.get("mistakes", ())))

    def step(self, skill: str, link: int | None, typical: Callable[[Values], float]) -> Step:
        field = Field(
            self.name, self._quantity(), self.label, link, typical=typical, inner_error=self._inner_error
        )
        return Step(
            name=self.name,
            title=self.label,
            skill=skill,
            fields=(field,),
            uses=self.scope.steps_read(self.formula),
            compute=lambda values: (self._result(values),),
            nudge=self.data.get("hint") or self._nudge(),
            equations=self._posed,
            worked=self._worked,
            mistakes=self.mistakes,
            changes=self._changes,
            hint_levels=3 if self.formula.names else 2,
            objection=self._objection,
        )

    def _checked_unit(self, written: str) -> Unit:
        with under("formula"):
            found = dimension_of(self.formula, self.scope.unit_ids)
        with under("unit"):
            unit = unit_named(written, found)
            if found and found != unit.dimension.without_angle:
                reason = _WRONG_DIMENSION if unit.id else _NO_UNIT
                raise InputError(
                    reason.format(found=found.name, unit=unit.symbol, wanted=unit.dimension.name)
                )
        with under("formula"):
            dimension_of(self.formula, self.scope.unit_ids, unit.id)
        return unit

    def _quantity(self) -> Quantity:
        if self.is_whole:
            return Quantity(self.unit.id, measured=False)
        if self.unit.id == "deg":
            return ANGLE if self.turn else Quantity("deg", is_rotation=True)
        return _FAMILIAR.get(self.unit.id) or Quantity(self.unit.id, period=self.turn)

    def _in_own_unit(self, si_value: float) -> float:
        """The value in the step's unit, or NaN. It is rounded, so that 900 rpm comes back as 900."""
        value = float(f"{si_value / self.unit.size:.13g}") + 0.0
        if not abs(value) <= LARGEST_RESULT:
            return math.nan
        value = value % self.turn if self.data.get("direction") else value
        return round(value) if self.is_whole else value

    def _result(self, values: Values) -> float:
        if math.isnan(value := self._in_own_unit(self.scope.value(self.formula, values))):
            raise UndefinedError(_NO_VALUE.format(name=self.name))
        return value

    def _inner_error(self, values: Values) -> float:
        return by_hand(self.formula.tree, self.scope.in_si(self.formula, values))[1] / self.unit.size

    def refusal(self, values: Values) -> Text | None:
        """Why the key is refused, if a count is not whole. Only a student's own count may be rounded."""
        exact = self.scope.value(self.formula, values) / self.unit.size
        is_broken = self.is_whole and self.name in values and abs(exact - values[self.name]) > 1e-6
        return _NOT_WHOLE.format(name=self.name) if is_broken else None

    def _mistake(self, place: int, data: Mapping[str, Any]) -> Mistake:
        """An author's mistake. Its dimension is not checked, since many a mistake is one of dimension."""
        with under("mistakes", place, "formula"):
            formula = self.scope.formula(data["formula"])

        def answers(values: Values) -> Iterator[dict[str, Any]]:
            if not math.isnan(value := self._in_own_unit(self.scope.value(formula, values))):
                yield {self.name: value}

        return Mistake(data["code"], data["message"], answers)

    def _objection(self, key: Values) -> Text | None:
        """The screen passes over a mistake that changes nothing, but here it would earn the marks."""
        for mistake in self.mistakes if self.name in key else ():
            for wrong in mistake.answers(key):
                gap = wrong[self.name] - key[self.name]
                if abs(math.remainder(gap, self.turn) if self.turn else gap) <= 1e-9 * abs(key[self.name]):
                    return MISTAKE_PASSES.format(code=mistake.code, field=self.name)
        return None

    @cached_property
    def _altered(self) -> list[tuple[str, Text, Node]]:
        return list(altered_trees(self.formula.tree))

    def _changes(self, values: Values) -> Iterator[Change]:
        in_si = self.scope.in_si(self.formula, values)
        for code, subject, tree in self._altered:
            if not math.isnan(value := self._in_own_unit(evaluate(tree, in_si))):
                yield Change(code, subject, [value])

    def _nudge(self) -> Text:
        if not self.formula.names:
            return _NUDGE_WITHOUT_INPUTS.format(name=_in_prose(self.name))
        inputs = (self._described(name) for name in self.formula.names)
        return _NUDGE.format(name=_in_prose(self.name), inputs=join(", ", inputs))

    def _described(self, name: str) -> Text:
        label = self.scope.names[name].label
        pattern = "{symbol}" if label == Text.same(plain(name)) else "{symbol} ({label})"
        return Text.same(pattern).format(symbol=_in_prose(name), label=label)

    def _posed(self, known: Values) -> list[Line]:
        reminder = _MIND_UNITS.format(unit=self.unit.symbol) if self.unit.id else _PURE_NUMBER
        return [*lines.posed(self.name, self.formula.tree, known, self.units), *([reminder] if known else [])]

    def _worked(self, values: Values) -> list[Line]:
        said = self.data.get("explanation") or self.data.get("hint")
        return [*([said] if said else []), *lines.worked(self.name, self.formula, self.scope, values)]


def _is_count(node: Node, whole: Container[str]) -> bool:
    """Whether a formula is a rounding or a sum of counts. A product of counts may be large, so is none."""
    match node:
        case Number(value):
            return type(node) is Number and value.is_integer()
        case Symbol(name):
            return name in whole
        case Call("floor" | "ceil" | "round" | "sign"):
            return True
        case Product(factors, ()):
            is_scaled = sum(not isinstance(factor, Number) for factor in factors) <= 1
            return is_scaled and all(_is_count(factor, whole) for factor in factors)
        case Sum() | Negative() | Call("min" | "max" | "abs" | "mod"):
            return all(_is_count(child, whole) for child in node.children())
    return False


def _in_prose(name: str) -> str:
    """A name within a hint. A subscript of letters is typeset, since plain text can only write a_max."""
    return f"${latex_of(name)}$" if symbol_of(name) and "_" in plain(name) else plain(name)
