"""Whether a variant is fair under measured tolerances: none is very wide, and no known mistake passes."""

import random
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property, lru_cache
from itertools import islice
from typing import Any

from app.grader import Tolerance
from app.language import Text, phrase
from app.problems.diagnoses import MISTAKE_PASSES
from app.problems.family import Mistake, Step, Values, changed
from app.problems.marking.criteria import Criterion, criteria_for
from app.problems.marking.known_mistakes import known_mistakes, wrong_answers
from app.problems.problem import Policy, Problem, Route
from app.problems.ranges import draw_each
from app.problems.variants.tolerances import policy_tolerance
from app.problems.variants.variant import Variant, solved_variant
from app.problems.variants.working import steps_after, work_through

# Times the policy's own tolerance.
WIDEST = 5
# Times a field's tolerance, so that a mistake still fails when it is worked with rounding.
CLEAR_MARGIN = 1.6
# A fault that is absent from no more than this many of the trial draws is the problem's, and not a draw's.
TRIALS, MOST_CLEAN_TRIALS = 12, 2
# Times the policy's own tolerance, for a field that is sensitive whatever the givens.
WIDEST_EXCUSED = 20

# A step's name, a mistake's code and which of its forms; or else a field's name.
Fault = tuple[str, str, int] | str

HAND_WORK_FAILS = phrase("Careful hand work misses the tolerance of {field}.")
_EXCUSED = phrase("{fault} That is so in nearly every draw from these ranges, so it is let pass.")
_TOO_SENSITIVE = phrase("Rounding alone could move {field} by over five times its tolerance.")


class MeasuredCheck:
    """For one branch."""

    def __init__(self, variant: Variant, route: Route, policy: Policy) -> None:
        self.variant = variant
        self.route = route
        self.policy = policy
        self.key = variant.right_values(route)
        self.fields = [field for step in route.steps for field in step.fields if field.name in route.asked]

    @cached_property
    def criteria(self) -> dict[str, Criterion]:
        return criteria_for(self.variant, self.route, self.policy)

    def hand_work_rejected(self) -> Iterator[Text]:
        """Far cheaper than measuring, and discards most of the same draws."""
        for working in self.variant.hand_workings[self.route]:
            for field in self.fields:
                is_lost = field.name not in working
                is_exact = not (field.quantity.measured or field.drawing)
                if is_lost or (is_exact and working[field.name] != self.key[field.name]):
                    yield HAND_WORK_FAILS.format(field=self.route.full_names[field.name])
        yield from (objection for _, objection in self._too_wide(self.variant.hand_errors[self.route]))

    def too_sensitive(self) -> Iterator[Text]:
        spreads = self.variant.spreads_on(self.route)
        beyond_excuse = dict(self._too_wide(spreads, WIDEST_EXCUSED))
        return (
            why
            for name, why in self._too_wide(spreads)
            if name in beyond_excuse or not self._is_inherent(name)
        )

    def mistakes_accepted(self) -> Iterator[Text]:
        return (objection for fault, objection in self._passing() if not self._is_inherent(fault))

    def excused(self) -> Iterator[Text]:
        """What the author is warned of."""
        return (_EXCUSED.format(fault=why) for fault, why in self.faults.items() if self._is_inherent(fault))

    @cached_property
    def faults(self) -> dict[Fault, Text]:
        return dict([*self._too_wide(self.variant.spreads_on(self.route)), *self._passing()])

    def _is_inherent(self, fault: Fault) -> bool:
        """Whether no choice of givens would help, as where a slow link's ω² is always tiny."""
        problem = self.variant.problem
        trials = _trials(problem, self.route) if problem.family.excuses_inherent_faults else []
        clean = (trial for trial in trials if fault not in trial.faults)
        return len(trials) == TRIALS and next(islice(clean, MOST_CLEAN_TRIALS, None), None) is None

    def _passing(self) -> Iterator[tuple[Fault, Text]]:
        """Each must fail in its own step if it shows there, and otherwise in a later one.

        A step with no box has no marks to win, so only each mistake's first and grossest form is tried there.
        In a long chain, one small term lost early never shows at the end.
        """
        for step in reversed(self.route.steps):
            forms = 1 if self.route.asked.isdisjoint(step.names) else None
            for mistake in known_mistakes(self.variant, self.route, step):
                for number, wrong in enumerate(wrong_answers(mistake, self.key)[:forms]):
                    shown = self._asked_changes(wrong) or self._carried(step, mistake, wrong)
                    if shown and not any(map(self._clearly_fails, shown, shown.values())):
                        field = self.route.full_names[next(iter(shown))]
                        yield (
                            (step.name, mistake.code, number),
                            MISTAKE_PASSES.format(code=mistake.code, field=field),
                        )

    def _too_wide(self, spreads: Values, widest: float = WIDEST) -> Iterator[tuple[Fault, Text]]:
        for field in self.fields:
            if field.quantity.measured:
                usual = policy_tolerance(self.variant, field, self.policy).allowance(self.key[field.name])
                if spreads[field.name] > widest * usual:
                    yield field.name, _TOO_SENSITIVE.format(field=self.route.full_names[field.name])

    def _asked_changes(self, values: Values) -> dict[str, Any]:
        return changed((field.name for field in self.fields), values, self.key)

    def _carried(self, step: Step, mistake: Mistake, wrong: Values) -> dict[str, Any]:
        if not mistake.carried:
            return {}
        return self._asked_changes(work_through(steps_after(self.route.steps, step), {**self.key, **wrong}))

    def _clearly_fails(self, name: str, value: Any) -> bool:
        criterion, key = self.criteria[name], self.key[name]
        if isinstance(criterion, Tolerance):
            return criterion.gap(value, key) > CLEAR_MARGIN * criterion.allowance(key)
        return not criterion.accepts(value, key)


@lru_cache(maxsize=16)
def _trials(problem: Problem, route: Route) -> list[MeasuredCheck]:
    """The same solvable draws for every student. Each is measured only if it comes to be asked."""
    rng, trials = random.Random("trials"), list[MeasuredCheck]()
    for _ in range(0 if problem.rows or problem.is_fixed else 20 * TRIALS):
        with suppress(ArithmeticError):
            trials.append(
                MeasuredCheck(solved_variant(problem, draw_each(problem.ranges, rng)), route, problem.policy)
            )
        if len(trials) == TRIALS:
            break
    return trials
