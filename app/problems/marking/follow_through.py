"""Marking one branch step by step, against the key and against the student's own earlier answers."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any

from app.grader import Reading, Tolerance
from app.language import phrase
from app.problems.family import Step, Values
from app.problems.marking.criteria import criteria_for
from app.problems.marking.diagnosis import Diagnoser, Diagnosis, Findings
from app.problems.marking.drawn import Nearness
from app.problems.marking.known_mistakes import known_mistakes, wrong_answers
from app.problems.marking.verdicts import FULL_CREDIT, Verdict
from app.problems.problem import Policy, Route, exact
from app.problems.variants.variant import Variant
from app.problems.variants.working import attempt

_CORRECT = phrase("Correct.")
_INCORRECT = phrase("This is not the right answer.")
_FOLLOWS = phrase("Right method: this follows from your earlier answers. Correct those and work it again.")
_FOLLOWS_FROM_FAR_OFF = phrase(
    "The method is right, but the earlier answers that it starts from are too far off to earn credit."
)
_FOLLOWS_TRIVIALLY = phrase(
    "This follows from your earlier answers, but they make this step trivial, so it earns no credit."
)


class Footing(IntEnum):
    """How far later work may rest on a value."""

    SOUND = 0  # accepted, or taken from the key
    EXCUSABLE = 1  # a named mistake or a slip
    UNFOUNDED = 2  # might have been picked to make the next step easy


@dataclass
class _Chain:
    """The values that the student is taken to be working from."""

    values: dict[str, Any]
    footing: dict[str, Footing]
    # Whether a blank is worked out from this chain, rather than taken from the key.
    carries_blanks: bool


@dataclass(frozen=True)
class _Consequence:
    """What rightly follows from a chain at one step."""

    values: Values
    footing: Footing
    trivial: bool


class RouteMarker:
    def __init__(
        self,
        variant: Variant,
        route: Route,
        policy: Policy,
        readings: Mapping[str, Reading],
        findings: Findings,
    ) -> None:
        self.variant = variant
        self.route = route
        self.policy = policy
        self.readings = {name: readings[full] for name, full in route.full_names.items() if full in readings}
        self.typed: dict[str, Any] = {name: reading.value for name, reading in self.readings.items()}
        self.criteria = criteria_for(variant, route, policy)
        self.key = variant.right_values(route)
        self.diagnoser = Diagnoser(variant, route, self.criteria, self.typed, findings)
        start = {**self.key, **variant.shown_values(route)}
        self.chains = [_Chain(dict(start), {}, carries_blanks=False)]
        if any(name not in self.typed for step in route.steps for name in step.uses):
            self.chains.append(_Chain(dict(start), {}, carries_blanks=True))

    def mark(self) -> dict[str, Verdict]:
        """A verdict for each field that was typed, by the name that the steps use."""
        verdicts: dict[str, Verdict] = {}
        for step in self.route.steps:
            consequences = [self._consequence(step, chain) for chain in self.chains]
            marks = self._mark_step(step, [c for c in consequences if c])
            verdicts.update({name: verdict for name, (verdict, _) in marks.items()})
            for chain, consequence in zip(self.chains, consequences, strict=True):
                self._extend(chain, step, consequence, marks)
        return verdicts

    def _consequence(self, step: Step, chain: _Chain) -> _Consequence | None:
        if not step.uses:
            return _Consequence(self.key, Footing.SOUND, trivial=False)
        results = attempt(step, chain.values)
        if results is None:
            return None
        footing = max(chain.footing.get(name, Footing.SOUND) for name in step.uses)
        trivial = footing > Footing.SOUND and any(self._vanishes(n, value) for n, value in results.items())
        return _Consequence({**chain.values, **results}, Footing.UNFOUNDED if trivial else footing, trivial)

    def _mark_step(self, step: Step, consequences: list[_Consequence]) -> dict[str, tuple[Verdict, Footing]]:
        consequences.sort(key=lambda consequence: consequence.footing)
        marks = {}
        wrong = []
        for name in step.names:
            if name not in self.typed:
                continue
            if isinstance(criterion := self.criteria[name], Nearness):
                marks[name] = self._mark_drawn(step, criterion, consequences)
            elif mark := self._mark_by_method(name, consequences):
                marks[name] = mark
            else:
                wrong.append(name)
        if wrong:
            is_founded = any(c.footing < Footing.UNFOUNDED for c in consequences)
            found = self.diagnoser.diagnose(step, wrong, [c.values for c in consequences], is_founded)
            marks.update(
                {name: self._mark_wrong(step, name, found.get(name), consequences) for name in wrong}
            )
        return marks

    def _mark_by_method(self, name: str, consequences: list[_Consequence]) -> tuple[Verdict, Footing] | None:
        reading, accepts = self.readings[name], self.criteria[name].accepts
        correct = Verdict("correct", _CORRECT, reading, credit=FULL_CREDIT), Footing.SOUND
        if accepts(reading.value, self.key[name]):
            return correct
        for consequence in consequences:
            if consequence.values is self.key or not accepts(reading.value, consequence.values[name]):
                continue
            if consequence.footing is Footing.SOUND:
                return correct
            if consequence.footing is Footing.EXCUSABLE:
                credit = exact(self.policy.follow_through_credit)
                return Verdict("follow-through", _FOLLOWS, reading, credit=credit), Footing.EXCUSABLE
            message = _FOLLOWS_TRIVIALLY if consequence.trivial else _FOLLOWS_FROM_FAR_OFF
            return Verdict("incorrect", message, reading), Footing.UNFOUNDED
        return None

    def _mark_drawn(
        self, step: Step, nearness: Nearness, consequences: list[_Consequence]
    ) -> tuple[Verdict, Footing]:
        (name,) = step.names
        mark, own = self._mark_by_method(name, consequences), consequences[:1]
        if not mark:
            chain = own[0].values if own else self.key
            mistakes = known_mistakes(self.variant, self.route, step)
            chains = (self.key, chain) if chain is not self.key else (chain,)
            forms = [(m, w[name]) for each in chains for m in mistakes for w in wrong_answers(m, each) if w]
            miss = nearness.cause(self.typed[name], forms, chain)
        elif clash := nearness.clash(self.typed):
            miss = clash
        else:
            return mark
        is_excusable = miss.code and own and own[0].footing < Footing.UNFOUNDED
        footing = Footing.EXCUSABLE if is_excusable else Footing.UNFOUNDED
        return Verdict("incorrect", miss.message, self.readings[name], miss.code), footing

    def _mark_wrong(
        self, step: Step, name: str, diagnosis: Diagnosis | None, consequences: list[_Consequence]
    ) -> tuple[Verdict, Footing]:
        reading = self.readings[name]
        founded = [c.values[name] for c in consequences if c.footing < Footing.UNFOUNDED]
        excusable = (diagnosis and founded) or any(self._is_slip(name, v) for v in (self.key[name], *founded))
        footing = Footing.EXCUSABLE if excusable else Footing.UNFOUNDED
        if diagnosis:
            return Verdict("incorrect", diagnosis.message, reading, diagnosis.code), footing
        advice = step.advice(name, reading.value, self.key) if step.advice else None
        return Verdict("incorrect", advice or _INCORRECT, reading), footing

    def _extend(
        self,
        chain: _Chain,
        step: Step,
        consequence: _Consequence | None,
        marks: Mapping[str, tuple[Verdict, Footing]],
    ) -> None:
        for name in step.names:
            if name in marks:
                chain.values[name], chain.footing[name] = self.typed[name], marks[name][1]
            elif chain.carries_blanks and consequence and name not in self.route.shown:
                chain.values[name], chain.footing[name] = consequence.values[name], consequence.footing

    def _is_slip(self, name: str, right: Any) -> bool:
        value, criterion = self.typed[name], self.criteria[name]
        if not isinstance(value, int | float):
            return False
        if isinstance(criterion, Tolerance) and not criterion.relative:  # An angle.
            return replace(criterion, absolute=self.policy.slip_angle).accepts(value, right)
        factor = self.policy.slip_factor * (1 + 1e-9)
        return bool(right != 0 and 1 / factor <= value / right <= factor)

    def _vanishes(self, name: str, value: Any) -> bool:
        criterion = self.criteria[name]
        if not isinstance(criterion, Tolerance) or not criterion.relative:
            return False
        return criterion.accepts(value, 0) and not criterion.accepts(self.key[name], 0)
