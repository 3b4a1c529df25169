"""Naming the mistake behind a wrong answer, or saying nothing."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from app.grader import Tolerance
from app.language import Text
from app.problems import diagnoses
from app.problems.family import Step, Values, differs
from app.problems.marking.criteria import Criterion, Equivalence
from app.problems.marking.derived import Derived, derived_mistakes
from app.problems.marking.derived_forms import derived_form
from app.problems.marking.evidence import ANGLE_SLACK, LEAST_DERIVED_EFFECT, Cause, Evidence, Match
from app.problems.marking.known_mistakes import known_mistakes, wrong_answers
from app.problems.problem import Route
from app.problems.variants.variant import Variant
from app.problems.variants.working import attempt, by_hand, steps_after, work_through

# These are made in writing a result down, so one field can show them while the next does not.
BY_FIELD = {"sign", "radians", "degrees", "rpm", "scale", "half-angle", "quadrant", "supplement"}
# How many of the steps that were not typed in are searched for a derived mistake, the latest first.
MOST_UNSEEN_STEPS = 3
# After this many steps are searched in vain, the work is past explaining. This bounds the time.
MOST_VAIN_SEARCHES = 3


class Diagnosis(NamedTuple):
    code: str
    message: Text


_IMPRECISE = Diagnosis("imprecise", diagnoses.IMPRECISE)


@dataclass
class Findings:
    """What has been made of a submission so far, on any branch."""

    messages: list[Text] = field(default_factory=list)
    vain_searches: int = 0


class Diagnoser:
    """For one branch of one submission."""

    def __init__(
        self,
        variant: Variant,
        route: Route,
        criteria: Mapping[str, Criterion],
        typed: Values,
        findings: Findings,
    ) -> None:
        self.variant = variant
        self.route = route
        self.criteria = criteria
        self.typed = typed
        self.key = variant.right_values(route)
        self.findings = findings

    def diagnose(
        self, step: Step, wrong: Sequence[str], own_chains: Sequence[Values], is_founded: bool = True
    ) -> dict[str, Diagnosis]:
        """`own_chains` hold the student's inputs to the step and what rightly follows from them.

        Unless those inputs are founded, the work has already gone astray, and no mistake is derived.
        """
        typed = {name: self.typed[name] for name in step.names if name in self.typed}
        findings, chains = self.findings, self._distinct_chains(step, own_chains)
        evidence = Evidence(self.criteria, typed, wrong, is_wary=findings.vain_searches > 0)
        if all(any(evidence.effect(name, chain[name]) <= 1 for chain in chains) for name in wrong):
            return dict.fromkeys(wrong, _IMPRECISE)
        matches = _matches(evidence, self._known(step, chains))
        derives = is_founded and _is_numeric(step) and findings.vain_searches < MOST_VAIN_SEARCHES
        if derives:
            matches += self._derived_matches(step, chains, evidence)
        if not any(len(match.fields) == len(typed) > 1 for match in matches):
            derives &= len(wrong) >= min(2, len(step.fields)) and not evidence.is_wary
            matches += _matches(evidence, self._unseen(step, evidence, derives))
        named = evidence.named(matches, findings.messages)
        found = {name: Diagnosis(match.cause.code, match.cause.message) for name, match in named.items()}
        if not found:
            found = self._last_resort(step, chains, evidence)
        found |= self._in_symbols([name for name in wrong if name not in found])
        findings.messages += (text for best in named.values() for text in evidence.equivalents(best, matches))
        findings.vain_searches += not found and _is_numeric(step)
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

    def _known(self, step: Step, chains: list[Values]) -> Iterator[Cause]:
        for mistake in known_mistakes(self.variant, self.route, step):
            is_borrowed = mistake.code == "other-branch" and mistake not in step.mistakes
            if is_borrowed and self._rules_out_other_branch(step):
                continue
            traits: dict[str, Any] = {
                "by_field": mistake.code in BY_FIELD or not _is_numeric(step),
                "scale": mistake.tolerance_scale,
                # A slider's rod turns the other way on the other branch, which a lost sign explains better.
                "gives_way": is_borrowed and bool(step.uses),
            }
            for chain in chains:
                for answers in wrong_answers(mistake, chain):
                    yield Cause(mistake.code, mistake.message, answers, chain, **traits)

    def _rules_out_other_branch(self, step: Step) -> bool:
        """Whether an input to the step, or any right answer, would be wrong on every other branch."""
        for name, value in self.typed.items():
            accepts = self.criteria[name].accepts
            elsewhere = (accepts(value, other[name]) for other in self._others if name in other)
            if (name in step.inputs or accepts(value, self.key[name])) and not any(elsewhere):
                return True
        return False

    @cached_property
    def _others(self) -> list[Values]:
        return [
            values for branch, values in self.variant.branch_values.items() if branch is not self.route.branch
        ]

    def _derived_matches(self, step: Step, chains: list[Values], evidence: Evidence) -> list[Match]:
        """Further chains differ by rounding, so they are tried only after a near miss."""
        matches: list[Match] = []
        for chain in chains:
            near = [each for each in self._derived(step, chain) if _is_near(each, step, evidence)]
            matches += _matches(evidence, (_cause(each, step.names, each.results, chain) for each in near))
            if not near or any(len(m.fields) == len(evidence.wrong) and m.miss < 0.5 for m in matches):
                break
        return matches

    def _derived(self, step: Step, chain: Values) -> Iterator[Derived]:
        routes = self.variant.problem.routes
        if self.route is not routes[0] and all(each.quantity.circular for each in step.fields):
            first = self.variant.right_values(routes[0])
            yield Derived("mirrored", diagnoses.MIRRORED, [-first.get(name, math.nan) for name in step.names])
        yield from derived_mistakes(self.variant.problem, step, chain)
        # Each angle is a root of its own quadratic, and the two can be picked from different assemblies.
        for mistake in step.mistakes:
            for form in wrong_answers(mistake, chain) if mistake.code == "other-branch" else ():
                roots = [form.get(name, chain[name]) for name in step.names]
                yield Derived(mistake.code, mistake.message, roots, by_field=True)

    def _unseen(self, step: Step, evidence: Evidence, derives: bool) -> Iterator[Cause]:
        """Mistakes in earlier steps that were not typed in. Each must explain all that was typed here."""
        steps = self.route.steps[: self.route.steps.index(step) + 1]
        blank = [each for each in steps[:-1] if self.typed.keys().isdisjoint(each.names)]
        blank = [each for each in blank if step in steps_after(steps, each)]
        for earlier in blank:
            later = steps_after(steps, earlier)
            for mistake in earlier.mistakes:
                for answers in wrong_answers(mistake, self.key) if mistake.carried else ():
                    carried = work_through(later, {**self.key, **answers})
                    yield from _whole(Cause(mistake.code, mistake.message, carried, self.key), evidence)
            if derives and earlier in blank[-MOST_UNSEEN_STEPS:] and _is_numeric(earlier):
                for each in derived_mistakes(self.variant.problem, earlier, self.key):
                    givens = {name: value for name, value in each.inputs.items() if name not in earlier.uses}
                    results = dict(zip(earlier.names, each.results, strict=True))
                    carried = work_through(later, {**self.key, **givens, **results})
                    yield from _whole(Cause(each.code, each.message, carried, self.key, True), evidence)

    def _last_resort(self, step: Step, chains: list[Values], evidence: Evidence) -> dict[str, Diagnosis]:
        """Causes that say less, for a step that nothing else explains."""
        wrong = evidence.wrong
        if all(any(evidence.is_near(name, chain[name]) for chain in chains) for name in wrong):
            return {} if evidence.is_wary else dict.fromkeys(wrong, _IMPRECISE)
        if len(wrong) == len(evidence.typed) > 1 and _is_numeric(step) and not evidence.is_wary:
            if _is_turned(step, chains[0], evidence):
                return dict.fromkeys(wrong, Diagnosis("other-frame", diagnoses.TURNED_TOGETHER))
            causes = (Cause("mixed-branches", diagnoses.MIXED_BRANCHES, v, self.key) for v in self._others)
            if any(evidence.match(whole) for cause in causes for whole in _whole(cause, evidence)):
                return dict.fromkeys(wrong, Diagnosis("mixed-branches", diagnoses.MIXED_BRANCHES))
        return {}

    def _in_symbols(self, wrong: Sequence[str]) -> dict[str, Diagnosis]:
        forms = {
            name: derived_form(self.typed[name], self.key[name], criterion.answer_format)
            for name in wrong
            if isinstance(criterion := self.criteria[name], Equivalence)
        }
        return {name: Diagnosis(*form) for name, form in forms.items() if form}


def _is_numeric(step: Step) -> bool:
    return not any(each.answer_format for each in step.fields)


def _matches(evidence: Evidence, causes: Iterable[Cause]) -> list[Match]:
    return list(filter(None, map(evidence.match, causes)))


def _cause(derived: Derived, names: Collection[str], results: Sequence[Any], right: Values) -> Cause:
    answers = {n: value for n, value in zip(names, results, strict=True) if differs(value, right[n])}
    return Cause(derived.code, derived.message, answers, right, True, derived.by_field, gives_way=True)


def _is_near(derived: Derived, step: Step, evidence: Evidence) -> bool:
    """A quick sieve, since all but a few of a step's derived mistakes are far from what was typed."""
    for name, value in zip(step.names, derived.results, strict=True):
        if name in evidence.wrong and math.isfinite(value):
            criterion, typed = evidence.criteria[name], evidence.typed[name]
            if not isinstance(criterion, Tolerance):
                return bool(typed == value)
            if criterion.gap(typed, value) <= 2 * criterion.allowance(typed):
                return True
    return False


def _whole(cause: Cause, evidence: Evidence) -> Iterator[Cause]:
    """The cause, if it gives every value that was typed for the step."""
    if all(n in cause.answers and evidence.agrees(n, cause) for n in evidence.typed):
        yield cause._replace(answers={name: cause.answers[name] for name in evidence.typed})


def _is_turned(step: Step, right: Values, evidence: Evidence) -> bool:
    """Whether every angle of a position is off by the same amount."""
    if step.skill != "position" or not all(each.quantity.circular for each in step.fields):
        return False
    if min(evidence.effect(name, right[name]) for name in evidence.wrong) < 3 * LEAST_DERIVED_EFFECT:
        return False
    first, *others = (evidence.typed[name] - right[name] for name in evidence.wrong)
    return all(abs(math.remainder(turn - first, 360)) <= ANGLE_SLACK for turn in others)
