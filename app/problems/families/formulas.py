"""Any exercise that is a list of formulas and choices. Its steps come from the problem's own data."""

import math
import random
import statistics
from collections.abc import Container, Mapping
from functools import cached_property
from typing import Any

from marshmallow import ValidationError

from app.errors import InputError
from app.grader import Unit, unit_meanings, unit_named
from app.language import Text, join, phrase
from app.problems.authored.calculations import Calculation
from app.problems.authored.choices import Choice
from app.problems.authored.figure import Figure
from app.problems.authored.schemas import FormulasSchema, check_name
from app.problems.authored.scope import MOST_TERMS, Name, Scope, under
from app.problems.builders import Builder, Definition
from app.problems.family import ORDER, Family, Parameter, Step, Values
from app.problems.quantities import COUNT, Quantity
from app.problems.ranges import OneOf, Range, draw_each
from app.problems.symbols import plain
from app.problems.variants.working import work_through

MOST_GIVENS = 40
TYPICAL_DRAWS = 15
# In terms worked. It keeps the check of the largest problem, however unfair, to some seconds.
CHECKING_BUDGET = 40_000_000
FEWEST_DRAWS = 30

_TITLE = phrase("Your own formulas and choices")
_TOO_MANY_GIVENS = phrase("a problem can have {most} givens at most")
_TAKEN = phrase("{name} is already the name of a given or a step")
_ALL_HIDDEN = phrase("at least one step must not be hidden")
_HIDDEN = phrase("{name} is a hidden step")
_UNMET = phrase("The condition {condition} does not hold.")
_COUNTS = phrase("Whole-number answers must be exact.")

_schema = FormulasSchema()


def build(definition: Definition) -> Family:
    """A given in lb is a force or a mass, whichever makes the formulas' dimensions fit."""
    data = _schema.load(definition.data)
    faults = []
    for masses in ([name for name in definition.ranges if name.startswith("m")], [], definition.ranges):
        try:
            return _Written(definition, data, masses).family()
        except ValidationError as fault:
            faults.append(fault)
    raise faults[0]


class _Written:
    def __init__(self, definition: Definition, data: Mapping[str, Any], masses: Container[str]) -> None:
        self.definition, self.data, self.scope = definition, data, Scope()
        with under("givens"):
            if len(definition.ranges) > MOST_GIVENS:
                raise InputError(_TOO_MANY_GIVENS.format(most=MOST_GIVENS))
        for name, details in definition.details.items():
            with under("givens", name):
                check_name(name)
            with under("givens", name, "unit"):
                unit = _unit(details.unit or "", name in masses)
            is_whole = not unit.id and _is_whole(definition.ranges[name])
            self.scope.names[name] = Name(unit, details.label or Text.same(plain(name)), True, is_whole)
        self.parts: dict[str, Calculation | Choice] = {}
        for place, step in enumerate(data["steps"]):
            with under("steps", place, "name"):
                if step["name"] in self.parts or step["name"] in definition.ranges:
                    raise InputError(_TAKEN.format(name=step["name"]))
            with under("steps", place):
                self.parts[step["name"]] = (Choice if "options" in step else Calculation)(step, self.scope)
        self.conditions = []
        for place, text in enumerate(data["conditions"]):
            with under("conditions", place):
                self.conditions.append(self.scope.condition(text))
        with under("figure"):
            self.figure = Figure(data["figure"], self.scope) if "figure" in data else None
        self.colours = self.figure.colours if self.figure else {}
        self.steps = tuple(map(self._step, self.parts.values()))

    def family(self) -> Family:
        usual = tuple(name for name, part in self.parts.items() if not part.data["hidden"])
        with under("steps"):
            if not usual:
                raise InputError(_ALL_HIDDEN)
        with under("ask"):
            for name in self.definition.asked:
                if name in self.parts and name not in usual:
                    raise InputError(_HIDDEN.format(name=name))
        asked = (self.scope.names.get(name) for name in self.definition.asked or usual)
        said = [
            self.data.get("convention"),
            _COUNTS if any(each and each.is_whole for each in asked) else None,
        ]
        order = Parameter(ORDER, COUNT, Text.same(ORDER), default=0, hidden=True)
        shuffles = any(isinstance(part, Choice) for part in self.parts.values())
        return Family(
            name=BUILDER.name,
            title=_TITLE,
            convention=join(" ", filter(None, said)),
            parameters=(*map(self._parameter, self.definition.ranges), *([order] if shuffles else [])),
            steps=self.steps,
            mechanism=lambda _: {"type": "formulas"},
            diagram=self.figure.diagram if self.figure else None,
            givens_in=lambda _: {},
            refusal=self._refusal,
            always_solvable=False,
            tolerance="measured",
            usual_fields=usual,
            authored=True,
            affordable_draws=max(FEWEST_DRAWS, CHECKING_BUDGET // self._cost_of_a_draw()),
        )

    def _cost_of_a_draw(self) -> int:
        """Roughly how many terms a draw works: every step, for each moved value and each mistake."""
        workings = len(self.scope.names) + sum(len(step.mistakes) for step in self.steps)
        terms = MOST_TERMS - self.scope.terms_left + 20 * len(self.steps)
        return (1 + workings) * terms + (self.figure.cost if self.figure else 0)

    def _parameter(self, name: str) -> Parameter:
        given, hidden = self.scope.names[name], self.definition.details[name].hidden
        quantity = Quantity(given.unit.id)
        return Parameter(
            name, quantity, given.label, self.colours.get(name), hidden=hidden, exact=given.is_whole
        )

    def _step(self, part: Calculation | Choice) -> Step:
        skill = part.data.get("skill", self.data["skill"])
        if isinstance(part, Choice):
            return part.step(skill, 1 + list(self.parts).index(part.name))
        return part.step(skill, self.colours.get(part.name), lambda _: self._typical_sizes[part.name])

    def _refusal(self, givens: Values) -> Text | None:
        """Most conditions read only givens, and those are tried before anything is worked."""
        values = givens
        for condition in sorted(self.conditions, key=lambda each: bool(self.scope.steps_read(each))):
            if values is givens and self.scope.steps_read(condition):
                values = work_through(self.steps, givens)
            if not self.scope.holds(condition, values):
                return _UNMET.format(condition=condition.text)
        counts = [part for part in self.parts.values() if isinstance(part, Calculation) and part.is_whole]
        values = work_through(self.steps, givens) if counts and values is givens else values
        return next(filter(None, (count.refusal(values) for count in counts)), None)

    @cached_property
    def _typical_sizes(self) -> dict[str, float]:
        """Each value's typical size. It is one for all students, so how an entry is read tells of no key."""
        rng = random.Random(0)
        draws = [
            work_through(self.steps, draw_each(self.definition.ranges, rng)) for _ in range(TYPICAL_DRAWS)
        ]
        sizes = {name: [abs(each[name]) for each in draws if each.get(name)] for name in self.scope.names}
        return {
            name: 10.0 ** round(math.log10(statistics.median(found or [1]))) for name, found in sizes.items()
        }


def _unit(written: str, is_mass: bool) -> Unit:
    pounds = {"lbm", "ozm"} if is_mass else {"lbf", "ozf"}
    meant = [unit for unit in unit_meanings(written) if not pounds.isdisjoint(dict(unit.powers))]
    return meant[0] if len(meant) == 1 else unit_named(written)


def _is_whole(allowed: Range) -> bool:
    numbers = allowed.values if isinstance(allowed, OneOf) else (allowed.minimum, allowed.step)
    return all(not isinstance(number, str) and number % 1 == 0 for number in numbers)


BUILDER = Builder("formulas", _TITLE, tuple(_schema.fields), build)
