"""A variant: the givens as shown, and their key."""

import hashlib
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from app.grader import AnswerFormat, ChoiceFormat, NumberFormat, Option
from app.language import Language, Text
from app.problems.axes import axis_of
from app.problems.family import NO_ANSWER, ORDER, Branch, Field, Step, UndefinedError, Values
from app.problems.givens import working_values
from app.problems.problem import Problem, Route
from app.problems.quantities import (
    ACCELERATION,
    ANGULAR_ACCELERATION,
    ANGULAR_VELOCITY,
    LENGTH,
    VELOCITY,
    Quantity,
)
from app.problems.symbols import Symbol, symbol_of
from app.problems.variants import sensitivity
from app.problems.variants.working import attempt, work_through

# Where the student chooses the scale. Beside it, 1,250 is near neither 1.25 nor 1250, and so is not guessed.
UNGIVEN_LENGTH = 50.0


@dataclass(frozen=True, slots=True)
class AskedField:
    """A box on the page. It holds nothing that depends on the key.

    >>> from app.problems import bundled_problems, generate
    >>> variant = generate(bundled_problems()["four-bar-position"], seed=1)
    >>> variant.fields[0].question("en")
    {'name': 'open.theta3', 'unit': 'deg'}
    """

    name: str
    unit: str
    answer_format: AnswerFormat
    declared: Field

    @property
    def symbol(self) -> Symbol | None:
        return symbol_of(self.declared.name)

    @property
    def label(self) -> Text:
        return self.declared.label

    @property
    def link(self) -> int | None:
        return self.declared.link

    @property
    def options(self) -> tuple[Option, ...]:
        return self.answer_format.options if isinstance(self.answer_format, ChoiceFormat) else ()

    @property
    def shuffled(self) -> bool:
        return isinstance(self.answer_format, ChoiceFormat) and self.answer_format.shuffled

    @property
    def several(self) -> bool:
        return isinstance(self.answer_format, ChoiceFormat) and self.answer_format.several

    def labels_of(self, value: str) -> list[Text]:
        return [option.label for option in self.options if option.value in value.split(",")]

    def question(self, language: Language) -> dict[str, Any]:
        """As JSON. An author's options are listed, since nobody could know their values otherwise."""
        options = [{"value": option.value, "label": option.label.to(language)} for option in self.options]
        choice = {"label": self.label.to(language), "several": self.several, "options": options}
        drawing = self.declared.drawing
        drawn = {"kind": drawing.kind, "label": self.label.to(language)} if drawing else {}
        return {"name": self.name, "unit": self.unit, **(choice if self.shuffled else drawn)}


@dataclass(frozen=True, eq=False)
class Variant:
    """One student's exercise: a problem, the givens that they see, and the key.

    >>> from app.problems import bundled_problems, solved_variant
    >>> givens = {"L1": 4, "L2": 3, "L3": 4, "L4": 3, "theta2": 90}  # Its open assembly is a rectangle.
    >>> variant = solved_variant(bundled_problems()["four-bar-position"], givens)
    >>> round(variant.key["open.theta4"], 3)
    90.0

    `givens` and `key` are plain JSON. Stored, they rebuild the same exercise in any later version.
    """

    problem: Problem
    givens: Mapping[str, Any]
    key: Mapping[str, Any]
    # `tolerances` as they were when the exercise was issued. Without them they are measured again.
    issued_tolerances: Mapping[str, float] | None = None

    @cached_property
    def values(self) -> dict[str, Any]:
        return working_values(self.problem, self.givens)

    @cached_property
    def fields(self) -> tuple[AskedField, ...]:
        return tuple(self._asked(name) for name in self.problem.asked)

    @property
    def mechanism(self) -> dict[str, Any]:
        """In the form that `linkwork solve` takes. It fixes every given, and a student may see it."""
        return {**self.problem.family.mechanism(self.values), "givens": dict(self.givens)}

    @cached_property
    def tolerances(self) -> Mapping[str, float]:
        """How far rounding can move each asked value, by its full name and in its own unit."""
        if self.issued_tolerances is not None:
            return self.issued_tolerances
        return {
            route.full_names[name]: spread
            for route in self.problem.routes
            for name, spread in self.spreads_on(route).items()
        }

    def spreads_on(self, route: Route) -> dict[str, float]:
        """`tolerances` for one branch, by the names that the steps use."""
        if route not in self._spreads:
            rounded = (p for p in self.problem.family.parameters if p.quantity.measured and not p.exact)
            moved = sensitivity.spreads(
                route, self.right_values(route), [(p.name, p.quantity) for p in rounded]
            )
            self._spreads[route] = {n: max(moved[n], error) for n, error in self.hand_errors[route].items()}
        return self._spreads[route]

    @cached_property
    def _spreads(self) -> dict[Route, dict[str, float]]:
        return {}

    @cached_property
    def hand_workings(self) -> dict[Route, list[dict[str, Any]]]:
        return {route: sensitivity.hand_workings(route, self._start(route)) for route in self.problem.routes}

    @cached_property
    def hand_errors(self) -> dict[Route, dict[str, float]]:
        return {
            route: sensitivity.hand_errors(route, self._start(route), workings)
            for route, workings in self.hand_workings.items()
        }

    def starting_values(self, route: Route) -> dict[str, Any]:
        return {**self.values, **route.branch.constants}

    def right_values(self, route: Route) -> dict[str, Any]:
        """The givens and this branch's key, under the names that the steps use."""
        values = self.starting_values(route)
        values.update((name, self.key[full]) for name, full in route.full_names.items() if full in self.key)
        for step in self.problem.family.steps:
            # The step has gained a field since this key was stored.
            if (step in route.steps or step.places) and not all(name in values for name in step.names):
                results = attempt(step, values) if values.keys() >= step.inputs else None
                values = {**(results or {}), **values}
        return values

    @cached_property
    def branch_values(self) -> dict[Branch, dict[str, Any]]:
        """As `right_values`, but also for the branches that are not asked about and so have no key."""
        family = self.problem.family
        keyed = {route.branch: self.right_values(route) for route in self.problem.routes}
        return {
            branch: keyed.get(branch) or work_through(family.steps, {**self.values, **branch.constants})
            for branch in family.branches
        }

    def shown_values(self, route: Route) -> dict[str, Any]:
        fields = self.problem.family.fields
        names = ((name, route.full_names[name]) for name in route.shown)
        return {name: fields[full].quantity.rounded_by_hand(self.key[full]) for name, full in names}

    def _start(self, route: Route) -> dict[str, Any]:
        return {**self.right_values(route), **self.shown_values(route)}

    def typical_of(self, field: Field) -> float:
        return field.typical(self.values) if field.typical else self.typical_size(field.quantity)

    def typical_size(self, quantity: Quantity) -> float:
        """From the givens alone, because how an entry is read must say nothing about the key."""
        length, speed, acceleration = self._scale
        return length**quantity.length_power * (1, speed, acceleration)[quantity.time_power]

    @cached_property
    def _scale(self) -> tuple[float, float, float]:
        lengths = self._sizes(LENGTH) or [UNGIVEN_LENGTH]
        speeds, accelerations = self._sizes(ANGULAR_VELOCITY), self._sizes(ANGULAR_ACCELERATION)
        length = math.prod(lengths) ** (1 / len(lengths))
        # Where a slide drives, its motion over the size of the linkage stands in for a crank's.
        speeds += [speed / length for speed in self._sizes(VELOCITY)]
        accelerations += [acceleration / length for acceleration in self._sizes(ACCELERATION)]
        if speeds:
            return length, speeds[0], speeds[0] ** 2
        return length, 1.0, accelerations[0] if accelerations else 1.0

    def _sizes(self, quantity: Quantity) -> list[float]:
        names = (p.name for p in self.problem.family.parameters if p.quantity is quantity)
        return [abs(self.values[name]) for name in names if self.values[name]]

    def _place_of(self, option: Option) -> bytes:
        return hashlib.sha256(f"{self.values[ORDER]}:{option.value}".encode()).digest()

    def _asked(self, name: str) -> AskedField:
        declared = self.problem.family.fields[name]
        unit = (
            declared.drawing.unit if declared.drawing else declared.quantity.unit_in(self.problem.length_unit)
        )
        axis = axis_of(declared, self.problem.family)
        answer_format = declared.answer_format or NumberFormat(unit, self.typical_of(declared), axis)
        if isinstance(answer_format, ChoiceFormat) and answer_format.shuffled:
            options = sorted(answer_format.options, key=self._place_of)
            answer_format = replace(answer_format, options=tuple(options))
        return AskedField(name, unit, answer_format, declared)


def solved_variant(problem: Problem, givens: Mapping[str, Any]) -> Variant:
    """Raises UndefinedError if a step that the problem needs has no answer."""
    working = working_values(problem, givens)
    if problem.family.refusal and (reason := problem.family.refusal(working)):
        raise UndefinedError(reason)
    key = {}
    for route in problem.routes:
        values = {**working, **route.branch.constants}
        for step in problem.family.steps:
            needed = step in route.steps or bool(step.places) or not route.shown.isdisjoint(step.names)
            if not needed and (step.fields[0].drawing or not all(name in values for name in step.uses)):
                continue
            try:
                results = _finite_results(step, values)
            except UndefinedError:
                if needed:
                    raise
                continue
            values.update(results)
            key.update({route.full_names[name]: value for name, value in results.items()})
    return Variant(problem, givens, key)


def _finite_results(step: Step, values: Values) -> dict[str, Any]:
    try:
        results = step.results(values)
    except (ZeroDivisionError, OverflowError) as error:
        raise UndefinedError(NO_ANSWER) from error
    if any(isinstance(value, float) and not math.isfinite(value) for value in results.values()):
        raise UndefinedError(NO_ANSWER)
    return results
