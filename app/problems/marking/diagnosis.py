"""Naming the mistake behind a wrong answer, or saying nothing."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from app.grader import Tolerance
from app.language import Text
from app.problems import diagnoses
from app.problems.family import Mistake, Step, Values
from app.problems.marking.criteria import Criterion, Equivalence
from app.problems.marking.known_mistakes import known_mistakes, wrong_answers
from app.problems.problem import Route
from app.problems.variants.variant import Variant
from app.problems.variants.working import attempt, by_hand, steps_after, work_through

NEAR_MISS_TOLERANCES = 3
# On top of rounding to three figures, for a value that no second field bears out.
LONE_MATCH_SLACK = 0.0015


# Whether what was typed is this wrong value, given the mistake's scale on the tolerance.
_Matcher = Callable[[Any, float], bool]


class Diagnosis(NamedTuple):
    code: str
    message: Text


class Diagnoser:
    """For one branch of one submission."""

    def __init__(
        self, variant: Variant, route: Route, criteria: Mapping[str, Criterion], typed: Values
    ) -> None:
        self.variant = variant
        self.route = route
        self.criteria = criteria
        self.typed = typed
        self.key = variant.right_values(route)

    def diagnose(
        self, step: Step, wrong: Sequence[str], own_chains: Sequence[Values]
    ) -> dict[str, Diagnosis]:
        """`own_chains` hold the student's inputs to the step and what rightly follows from them."""
        chains = self._distinct_chains(step, own_chains)
        found = self._best_matches(wrong, self._own_mistakes(step, chains))
        if len(found) < len(wrong):
            found = {**self._best_matches(wrong, self._unseen_mistakes(step)), **found}
        for name in wrong:
            if name not in found and any(self._near_miss(name, chain[name]) for chain in chains):
                found[name] = Diagnosis("imprecise", diagnoses.IMPRECISE)
        return found

    def _distinct_chains(self, step: Step, own_chains: Sequence[Values]) -> list[Values]:
        chains = [*own_chains, self.key]
        if any(name not in self.typed for name in step.uses):
            # Work that was not typed in was probably rounded by hand.
            earlier = self.route.steps[: self.route.steps.index(step)]
            hand = work_through(earlier, {**self.key, **self.variant.shown_values(self.route)}, by_hand)
            if all(name in hand for name in step.uses) and (results := attempt(step, hand)):
                chains.append({**hand, **results})
        return list({tuple(chain[name] for name in step.uses): chain for chain in chains}.values())

    def _own_mistakes(self, step: Step, chains: list[Values]) -> Iterator[tuple[Mistake, Values]]:
        for mistake in known_mistakes(self.variant, self.route, step):
            for chain in chains:
                for answers in wrong_answers(mistake, chain):
                    yield mistake, answers

    def _unseen_mistakes(self, step: Step) -> Iterator[tuple[Mistake, Values]]:
        """Mistakes in earlier steps that were not typed in. Each must explain all that was typed here."""
        typed = [name for name in step.names if name in self.typed]
        matches = self._matchers(typed)
        for earlier in self.route.steps[: self.route.steps.index(step)]:
            later = steps_after(self.route.steps, earlier)
            if step not in later or any(name in self.typed for name in earlier.names):
                continue
            for mistake in earlier.mistakes:
                for answers in wrong_answers(mistake, self.key) if mistake.carried else ():
                    carried = work_through(later[: later.index(step) + 1], {**self.key, **answers})
                    if all(name in carried and matches[name](carried[name], 1.0) for name in typed):
                        yield mistake, {name: carried[name] for name in typed}

    def _best_matches(
        self, wrong: Sequence[str], candidates: Iterator[tuple[Mistake, Values]]
    ) -> dict[str, Diagnosis]:
        """For each field, the first mistake that explains the most fields; of lone matches, the closest."""
        matches = self._matchers(wrong)
        best: dict[str, tuple[tuple[int, float], Mistake]] = {}
        for mistake, answers in candidates:
            scale = mistake.tolerance_scale
            matched: tuple[str, ...] = ()
            for name, value in answers.items():
                if name in matches and matches[name](value, scale):
                    matched += (name,)
            if not matched or (
                len(matched) == 1 and not self._rounds_to_typed(matched[0], answers[matched[0]])
            ):
                continue
            for name in matched:
                miss = self._miss(name, answers[name]) / scale if len(matched) == 1 else 0
                rank = (len(matched), -round(miss, 6))
                if name not in best or rank > best[name][0]:
                    best[name] = (rank, mistake)
            if len(matched) == len(wrong) > 1:
                break
        return {name: Diagnosis(mistake.code, mistake.message) for name, (_, mistake) in best.items()}

    def _matchers(self, names: Sequence[str]) -> dict[str, _Matcher]:
        return {name: _matcher(self.criteria[name], self.typed[name]) for name in names}

    def _miss(self, name: str, value: Any) -> float:
        criterion = self.criteria[name]
        if not isinstance(criterion, Tolerance):
            return 0.0
        return criterion.gap(self.typed[name], value) / criterion.allowance(value)

    def _rounds_to_typed(self, name: str, value: Any) -> bool:
        criterion = self.criteria[name]
        if not isinstance(criterion, Tolerance) or criterion.circular or value == 0:
            return True
        half_unit = 0.005 * 10.0 ** math.floor(math.log10(abs(value)))
        return bool(abs(self.typed[name] - value) <= half_unit + LONE_MATCH_SLACK * abs(value))

    def _near_miss(self, name: str, right: Any) -> bool:
        return isinstance(self.criteria[name], Tolerance) and self._miss(name, right) <= NEAR_MISS_TOLERANCES


def _matcher(criterion: Criterion, typed: Any) -> _Matcher:
    if isinstance(criterion, Equivalence):
        return lambda form, _: criterion.resembles(typed, form)
    if not isinstance(criterion, Tolerance):
        return lambda value, _: criterion.accepts(typed, value)
    reach, share = criterion.absolute, criterion.relative
    if criterion.circular:
        return lambda value, scale: abs(math.remainder(typed - value, 360)) <= reach * scale
    # No floor: a tiny answer is not every tiny candidate at once.
    return lambda value, _: abs(typed - value) <= share * abs(value) < math.inf
