"""Whether a variant is fair: careful hand work passes, known mistakes do not, and the figure is legible."""

import itertools
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cached_property
from typing import Any, TypeVar, cast

from app.grader import Reading, Tolerance, read
from app.language import Text, phrase
from app.problems.diagnoses import MISTAKE_PASSES
from app.problems.drawing import Legibility
from app.problems.family import Design, Field, Mistake, Step, Values, differs
from app.problems.issuing.measured import HAND_WORK_FAILS, MeasuredCheck
from app.problems.marking.criteria import Criterion, criteria_for
from app.problems.marking.known_mistakes import known_mistakes, wrong_answers
from app.problems.problem import Policy, Route
from app.problems.quantities import ANGULAR_VELOCITY
from app.problems.variants.variant import Variant
from app.problems.variants.working import (
    HAND_ROUNDINGS,
    Rounding,
    attempt,
    by_hand,
    steps_after,
    unrounded,
    work_through,
    written_down,
)

Check = TypeVar("Check")

# The most that writing a wrong value down to 0.1° or three figures can move it towards the right one.
ANGLE_ROUNDING = 0.05
RELATIVE_ROUNDING = 0.0052

_MISREAD = phrase(
    "The answer to {field} is so far from its typical size that a decimal comma could be misread."
)


def objections(variant: Variant) -> Iterator[Text]:
    """Every reason why the variant is unfair, perhaps repeated."""
    return itertools.chain.from_iterable(screens(variant))


def screens(variant: Variant) -> Iterator[Iterator[Text]]:
    """The objections, test by test. The cheap tests come first."""
    problem = variant.problem
    checks = [_RouteCheck(variant, route, problem.policy) for route in problem.routes]
    if design := problem.family.design:
        yield checks[0].step_objections()
        yield checks[0].design_faults(design)
        return
    if problem.is_measured_by(problem.policy):
        measured = [MeasuredCheck(variant, route, problem.policy) for route in problem.routes]
        yield from _each(checks, _RouteCheck.step_objections)
        yield from _each(measured, MeasuredCheck.hand_work_rejected)
        yield from _each(checks, _RouteCheck.key_misread, _RouteCheck.joint_faults)
        yield from _each(measured, MeasuredCheck.too_sensitive, MeasuredCheck.mistakes_accepted)
    else:
        yield from _each(
            checks,
            _RouteCheck.step_objections,
            _RouteCheck.likeliest_mistakes_accepted,
            _RouteCheck.hand_work_rejected,
            _RouteCheck.key_misread,
            _RouteCheck.joint_faults,
            _RouteCheck.carried_mistakes_accepted,
            _RouteCheck.mistakes_accepted,
        )
    yield from _each(checks, _RouteCheck.label_faults)


def _each(checks: Sequence[Check], *tests: Callable[[Check], Iterator[Text]]) -> Iterator[Iterator[Text]]:
    return (itertools.chain.from_iterable(map(test, checks)) for test in tests)


def accepted_mistakes(variant: Variant, policy: Policy) -> Iterator[Text]:
    """The known mistakes that this policy would let through."""
    for route in variant.problem.routes:
        check = _RouteCheck(variant, route, policy)
        if design := variant.problem.family.design:
            yield from check.design_mistakes_accepted(design)
        elif variant.problem.is_measured_by(policy):
            yield from MeasuredCheck(variant, route, policy).mistakes_accepted()
        else:
            yield from check.mistakes_accepted()
            yield from check.carried_mistakes_accepted()


class _RouteCheck:
    def __init__(self, variant: Variant, route: Route, policy: Policy) -> None:
        self.variant = variant
        self.route = route
        self.policy = policy
        self.key = variant.right_values(route)
        self._workings: dict[Rounding, dict[str, Any]] = {unrounded: self.key}

    @cached_property
    def criteria(self) -> dict[str, Criterion]:
        """Every angle goes around the circle here. That only discards more, and seeds depend on it."""
        criteria = criteria_for(self.variant, self.route, self.policy)
        angles = [field.name for step in self.route.steps for field in step.fields if field.quantity.is_angle]
        return criteria | dict.fromkeys(angles, Tolerance(self.policy.angle_tolerance, circular=True))

    @cached_property
    def _near_key(self) -> dict[str, Callable[[Any], bool]]:
        return {name: _could_pass(self.criteria[name], [self.key[name]]) for name in self.route.asked}

    @cached_property
    def legibility(self) -> Legibility:
        return Legibility(self.variant, self.route)

    def joint_faults(self) -> Iterator[Text]:
        return self.legibility.joint_faults()

    def label_faults(self) -> Iterator[Text]:
        return self.legibility.label_faults()

    def step_objections(self) -> Iterator[Text]:
        for step in self.variant.problem.family.steps:
            in_play = step in self.route.steps or step.places
            if in_play and step.objection and (objection := step.objection(self.key)):
                yield objection

    def design_faults(self, design: Design) -> Iterator[Text]:
        """Judged on the sample answer. The figure is the same for all."""
        (step,) = self.route.steps
        if not self._meets(design, written_down(step, self.key, by_hand)):
            yield HAND_WORK_FAILS.format(field=step.names[0])
        yield from self.design_mistakes_accepted(design)

    def design_mistakes_accepted(self, design: Design) -> Iterator[Text]:
        (step,) = self.route.steps
        for mistake in step.mistakes:
            for wrong in wrong_answers(mistake, self.key):
                forms = (wrong, written_down(step, {**self.key, **wrong}, by_hand))
                if any(self._meets(design, form) for form in forms):
                    yield self._passes(mistake, next(iter(wrong)))

    def _meets(self, design: Design, answers: Values) -> bool:
        tolerances = self.policy.angle_tolerance, self.policy.relative_tolerance
        return not design.misses({**self.key, **answers}, *tolerances)

    def likeliest_mistakes_accepted(self) -> Iterator[Text]:
        """The deepest step's own mistakes, worked exactly: its small terms fail most often."""
        step = max(reversed(self.route.steps), key=lambda each: len(each.uses))
        return self._accepted(step, step.mistakes, [self.key])

    def hand_work_rejected(self) -> Iterator[Text]:
        """Against the key itself, so that it holds whichever earlier boxes are blank or not asked.

        A student may round a result, or copy every digit from the calculator. Both must pass.
        """
        steps = [step for step in self.route.steps if not self.route.asked.isdisjoint(step.names)]
        for working in itertools.chain(map(self._working, HAND_ROUNDINGS), self._from_a_rounded_speed()):
            for step in reversed(steps):
                results = attempt(step, working) if working.keys() >= step.inputs else None
                for field in step.fields:
                    if field.name in self.route.asked and not (
                        results and self._passes_as_typed(field, results)
                    ):
                        yield HAND_WORK_FAILS.format(field=self.route.full_names[field.name])

    def _passes_as_typed(self, field: Field, results: Values) -> bool:
        accepts, key, value = self.criteria[field.name].accepts, self.key[field.name], results[field.name]
        return accepts(value, key) and accepts(by_hand(field, value), key)

    def key_misread(self) -> Iterator[Text]:
        """A right answer far from its typical size, typed as 1,234, would be read a thousand times off."""
        asked = {self.route.full_names[name] for name in self.route.asked}
        for field in self.variant.fields:
            if field.name not in asked or not field.declared.quantity.measured:
                continue
            size = abs(self.variant.key[field.name])
            if 1 <= size < 1e6:
                text = f"{size:.3f}".replace(".", ",") if size < 999.9 else f"{size:,.0f}"
                reading = read(text, field.answer_format, "es")
                if isinstance(reading, Reading) and not 0.5 < cast(float, reading.value) / size < 2:
                    yield _MISREAD.format(field=field.name)

    def mistakes_accepted(self) -> Iterator[Text]:
        """Made from exact or rounded values, and marked against the key or the student's own chain."""
        for step in reversed(self.route.steps):
            if not self.route.asked.isdisjoint(step.names):
                mistakes = known_mistakes(self.variant, self.route, step)
                yield from self._accepted(step, mistakes, self._chains(step, HAND_ROUNDINGS))

    def carried_mistakes_accepted(self) -> Iterator[Text]:
        """A wrong value must not lead, by chance, to a right answer in a later step."""
        for rounding in (unrounded, by_hand):
            for step in self.route.steps:
                yield from self._carried_from(step, rounding)

    def _carried_from(self, step: Step, rounding: Rounding) -> Iterator[Text]:
        later = steps_after(self.route.steps, step)
        names = [name for after in later for name in after.names if name in self.route.asked]
        if not names:
            return
        right, chain = self._working(rounding), self._chains(step, [rounding])[-1]
        for mistake in known_mistakes(self.variant, self.route, step):
            for wrong in wrong_answers(mistake, chain) if mistake.carried else ():
                start = {**right, **written_down(step, {**chain, **wrong}, rounding)}
                carried = work_through(later, start, rounding)
                for name in names:
                    # No difference at all means no dependence: ω² loses the sign of ω, for one.
                    if (
                        name in carried
                        and self._near_key[name](carried[name])
                        and differs(carried[name], right.get(name))
                    ):
                        yield self._passes(mistake, name)

    def _accepted(self, step: Step, mistakes: Sequence[Mistake], chains: list[Values]) -> Iterator[Text]:
        passes = {
            name: _could_pass(self.criteria[name], {chain[name] for chain in chains})
            for name in step.names
            if name in self.route.asked
        }
        for mistake in mistakes:
            for chain in chains:
                for wrong in wrong_answers(mistake, chain):
                    for name, value in wrong.items():
                        if name in passes and passes[name](value):
                            yield self._passes(mistake, name)

    def _working(self, rounding: Rounding) -> dict[str, Any]:
        if rounding not in self._workings:
            start = {**self.key, **self.variant.shown_values(self.route)}
            self._workings[rounding] = work_through(self.route.steps, start, rounding)
        return self._workings[rounding]

    def _from_a_rounded_speed(self) -> Iterator[Values]:
        """A speed in rpm is written down in rad/s before anything else is worked."""
        givens, values = self.variant.givens, self.variant.values
        speeds = {n: ANGULAR_VELOCITY.rounded_by_hand(values[n]) for n in givens if values[n] != givens[n]}
        if speeds:
            start = {**self.key, **self.variant.shown_values(self.route), **speeds}
            yield work_through(self.route.steps, start, by_hand)

    def _chains(self, step: Step, roundings: Sequence[Rounding]) -> list[Values]:
        """The key, then each distinct set of inputs to the step with its unrounded results."""
        chains: dict[tuple[Any, ...], Values] = {tuple(self.key[name] for name in step.uses): self.key}
        for working in map(self._working, roundings):
            inputs = tuple(working.get(name) for name in step.uses)
            if inputs not in chains and None not in inputs and (results := attempt(step, working)):
                chains[inputs] = {**working, **results}
        return list(chains.values())

    def _passes(self, mistake: Mistake, name: str) -> Text:
        return MISTAKE_PASSES.format(code=mistake.code, field=self.route.full_names[name])


def _could_pass(criterion: Criterion, targets: Collection[Any]) -> Callable[[Any], bool]:
    """Whether a value, once rounded, might be accepted against any of these nearly equal targets."""
    if not isinstance(criterion, Tolerance):
        return lambda value: any(criterion.accepts(value, target) for target in targets)
    if criterion.circular:
        centre = next(iter(targets))
        reach = criterion.absolute + ANGLE_ROUNDING + max(criterion.gap(target, centre) for target in targets)
        return lambda value: criterion.gap(value, centre) <= reach
    margin = max(criterion.allowance(target) + RELATIVE_ROUNDING * abs(target) for target in targets)
    lowest, highest = min(targets) - margin, max(targets) + margin
    return lambda value: bool(lowest <= value <= highest)
