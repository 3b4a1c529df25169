"""Whether a variant is fair: careful hand work passes, known mistakes do not, and the figure is legible."""

from collections.abc import Iterator
from typing import Any

from app.grader import Tolerance
from app.language import Text
from app.problems.drawing import illegibility
from app.problems.family import Mistake, Step, Values
from app.problems.marking.criteria import Criterion, criteria_for, differs
from app.problems.marking.known_mistakes import known_mistakes, wrong_answers
from app.problems.problem import Policy, Route
from app.problems.variants.variant import Variant
from app.problems.variants.working import (
    angles_by_hand,
    attempt,
    by_hand,
    rates_by_hand,
    steps_after,
    unrounded,
    work_through,
    written_down,
)

# The most that writing a wrong value down to 0.1° or three figures can move it towards the right one.
ANGLE_ROUNDING = 0.05
RELATIVE_ROUNDING = 0.0052

_HAND_WORK_FAILS = Text(
    "Careful hand work misses the tolerance of {field}.",
    "Un cálculo a mano cuidadoso queda fuera de la tolerancia de {field}.",
)
_MISTAKE_PASSES = Text(
    "The mistake “{code}” would be accepted for {field}.", "El error «{code}» se aceptaría en {field}."
)


def objections(variant: Variant, policy: Policy | None = None) -> Iterator[Text]:
    """Every reason why the variant is unfair, the cheapest to find first."""
    routes = variant.problem.routes
    for route in routes:
        right = variant.right_values(route)
        for step in variant.problem.family.steps:
            in_play = step in route.steps or step.places
            if in_play and step.objection and (objection := step.objection(right)):
                yield objection
    checks = [_RouteCheck(variant, route, policy or variant.problem.policy) for route in routes]
    for check in checks:
        yield from check.hand_work_rejected()
    for check in checks:
        yield from check.mistakes_accepted()
    for check in checks:
        yield from check.carried_mistakes_accepted()
    for route in routes:
        if fault := illegibility(variant, route):
            yield fault


def accepted_mistakes(variant: Variant, policy: Policy) -> Iterator[Text]:
    """The known mistakes that this policy would let through."""
    for route in variant.problem.routes:
        check = _RouteCheck(variant, route, policy)
        yield from check.mistakes_accepted()
        yield from check.carried_mistakes_accepted()


class _RouteCheck:
    def __init__(self, variant: Variant, route: Route, policy: Policy) -> None:
        self.variant = variant
        self.route = route
        self.criteria = criteria_for(variant, route, policy)
        self.widened = {name: _widened(self.criteria[name]) for name in route.asked}
        self.key = variant.right_values(route)
        start = {**self.key, **variant.shown_values(route)}
        self.hand = work_through(route.steps, start, by_hand)
        self.workings = [self.hand] + [
            work_through(route.steps, start, rounding) for rounding in (angles_by_hand, rates_by_hand)
        ]

    def hand_work_rejected(self) -> Iterator[Text]:
        """Against the key itself, so that it holds whichever earlier boxes are blank or not asked."""
        for step in self.route.steps:
            for field in step.fields:
                name = field.name
                if name in self.route.asked and not all(
                    name in working
                    and self.criteria[name].accepts(by_hand(field, working[name]), self.key[name])
                    for working in self.workings
                ):
                    yield _HAND_WORK_FAILS.format(field=self.route.full_names[name])

    def mistakes_accepted(self) -> Iterator[Text]:
        """Made from exact or rounded values, and marked against the key or the student's own chain."""
        # The last steps hold the small terms that fail most often.
        for step in reversed(self.route.steps):
            if self.route.asked.isdisjoint(step.names):
                continue
            chains = self._chains(step, self.workings)
            targets = {name: {chain[name] for chain in chains} for name in step.names}
            for mistake in known_mistakes(self.variant, self.route, step):
                for chain in chains:
                    for wrong in wrong_answers(mistake, chain):
                        for name, value in wrong.items():
                            if name in self.widened and self._near(name, value, targets[name]):
                                yield self._passes(mistake, name)

    def carried_mistakes_accepted(self) -> Iterator[Text]:
        """A wrong value must not lead, by chance, to a right answer in a later step."""
        for step in self.route.steps:
            later = steps_after(self.route.steps, step)
            names = [name for after in later for name in after.names if name in self.widened]
            if not names:
                continue
            for mistake in known_mistakes(self.variant, self.route, step):
                if mistake.carried:
                    for name in self._right_by_chance(mistake, step, later, names):
                        yield self._passes(mistake, name)

    def _right_by_chance(
        self, mistake: Mistake, step: Step, later: tuple[Step, ...], names: list[str]
    ) -> Iterator[str]:
        for right, rounding in ((self.key, unrounded), (self.hand, by_hand)):
            for chain in self._chains(step, [right])[-1:]:
                for wrong in wrong_answers(mistake, chain):
                    start = {**right, **wrong}
                    start.update(written_down(step, {**chain, **wrong}, rounding))
                    carried = work_through(later, start, rounding)
                    for name in names:
                        # No difference at all means no dependence: ω² has lost its sign, for one.
                        affected = name in carried and name in right and differs(carried[name], right[name])
                        if affected and self.widened[name].accepts(carried[name], self.key[name]):
                            yield name

    def _chains(self, step: Step, workings: list[dict[str, Any]]) -> list[Values]:
        """The key, then each distinct set of inputs to the step with its unrounded results."""
        chains: dict[tuple[Any, ...], Values] = {tuple(self.key[name] for name in step.uses): self.key}
        for working in workings:
            inputs = tuple(working.get(name) for name in step.uses)
            if inputs not in chains and None not in inputs and (results := attempt(step, working)):
                chains[inputs] = {**working, **results}
        return list(chains.values())

    def _near(self, name: str, value: Any, targets: set[Any]) -> bool:
        accepts = self.widened[name].accepts
        return any(accepts(value, target) for target in targets)

    def _passes(self, mistake: Mistake, name: str) -> Text:
        return _MISTAKE_PASSES.format(code=mistake.code, field=self.route.full_names[name])


def _widened(criterion: Criterion) -> Criterion:
    if not isinstance(criterion, Tolerance):
        return criterion
    if criterion.circular:
        return Tolerance(criterion.absolute + ANGLE_ROUNDING, circular=True)
    return Tolerance(criterion.absolute * 1.1, criterion.relative + RELATIVE_ROUNDING)
