"""Whether what a student typed bears out a possible cause. A false cause is worse than none."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from app.grader import Tolerance
from app.language import Text
from app.problems.family import Values, differs
from app.problems.marking.criteria import Criterion, Equivalence

NEAR_MISS_TOLERANCES = 3
# What hand work adds to the rounding of a result itself: as a share, and in degrees.
SLACK, ANGLE_SLACK = 0.0015, 0.08
# The part of that left to a derived mistake, since there are so many to choose from.
STRICT_SLACK = 0.4
# Where fields bear each other out, they may be this many times further off.
JOINT_MISS = 2.0
# Added to a derived mistake's miss, so that one with a lesson of its own comes first.
DERIVED_HANDICAP = 0.5
# How many times the last figure typed a mistake must move an answer, to be told from coarse rounding.
# Twice that, where only one field shows it, unless it is a change to that result alone.
LEAST_EFFECT, LEAST_DERIVED_EFFECT = 4, 25
# A mistake that moves an answer this much is plain even through rough work.
GROSS_EFFECT = 50
# Slips that students carry into the step's next result, which then has no cause of its own.
CARRIED_WITHIN = {"sign", "quadrant"}


class Cause(NamedTuple):
    code: str
    message: Text
    # The wrong values that it gives, and the right ones from the same inputs.
    answers: Values
    right: Values
    is_derived: bool = False
    # A slip in writing down, which can be made in one field alone.
    by_field: bool = False
    # As `Mistake.tolerance_scale`.
    scale: float = 1.0
    # Whether it is passed over for a slip in one field that gives the same number there.
    gives_way: bool = False


class Match(NamedTuple):
    cause: Cause
    fields: tuple[str, ...]
    # The mean, in units of what rounding explains.
    miss: float


@dataclass(frozen=True)
class Evidence:
    """What was typed for one step."""

    criteria: Mapping[str, Criterion]
    typed: Values
    wrong: Sequence[str]
    # An earlier error has no explanation, and may be at work here too.
    is_wary: bool = False

    def named(self, matches: Iterable[Match], habits: Collection[Text]) -> dict[str, Match]:
        """For each field, the closest of the causes that explain most, unless another is as close.

        Of these, one whose message the student has already been given comes first.
        """
        found, listed = {}, list(matches)
        if not all(any(name in match.fields for match in listed) for name in self.wrong):
            listed = [
                m for m in listed if m.fields[1:] or m.cause.code in CARRIED_WITHIN or self._is_exact(m)
            ]
        # A slip in one field, carried into the next, is often what some changed input gives as well.
        slips = [match for match in listed if match.cause.by_field and not match.cause.is_derived]
        listed = [m for m in listed if not (m.cause.gives_way and any(self._overlap(m, s) for s in slips))]
        for name in self.wrong:
            own = [match for match in listed if name in match.fields]
            most = max((len(match.fields) for match in own), default=0)
            own = [match for match in own if len(match.fields) == most]
            distinct: list[Match] = []
            for match in [match for match in own if match.cause.message in habits] or own:
                if not any(self._same(m, match) for m in distinct):
                    distinct.append(match)
            if distinct:
                best = min(distinct, key=lambda match: match.miss + DERIVED_HANDICAP * match.cause.is_derived)
                if not any(self._rivals(match, best) for match in distinct):
                    found[name] = best
        return found

    def match(self, cause: Cause) -> Match | None:
        """None unless every field that the cause would change is as it would have it."""
        fields: list[str] = []
        for name, value in cause.answers.items():
            if name not in self.typed:
                continue
            if name in self.wrong and self.agrees(name, cause):
                fields.append(name)
            elif not cause.by_field and not self._is_unharmed(name, value, cause):
                return None
        if not fields or not self._tells_apart(cause, fields):
            return None
        is_lone, is_partial = len(fields) == 1, len(fields) < len(self.wrong)
        # The interior angle is derived, but as common as any listed mistake.
        is_rare = cause.is_derived and cause.code != "supplement"
        is_strict = is_rare or self.is_wary or (is_lone and (is_partial or not cause.by_field))
        misses = [self._miss(name, cause, is_strict) for name in fields]
        is_gross = any(self.effect(name, cause.right[name]) >= GROSS_EFFECT for name in fields)
        # Only a listed mistake that is plain to see is forgiven rough work in one of its fields.
        miss = min(misses) if is_gross and not cause.is_derived else max(misses)
        if miss > (1 if is_lone or (cause.is_derived and self.is_wary) else JOINT_MISS):
            return None
        return Match(cause, tuple(fields), sum(misses) / len(misses))

    def agrees(self, name: str, cause: Cause) -> bool:
        criterion, typed, value = self.criteria[name], self.typed[name], cause.answers[name]
        if isinstance(criterion, Equivalence):
            return criterion.resembles(typed, value)
        if not isinstance(criterion, Tolerance):
            return criterion.accepts(typed, value)
        if not criterion.relative:
            return criterion.gap(typed, value) <= criterion.absolute * cause.scale
        return bool(abs(typed - value) <= criterion.relative * _size(name, cause) < math.inf)

    def is_near(self, name: str, right: Any) -> bool:
        criterion = self.criteria[name]
        if not isinstance(criterion, Tolerance):
            return False
        return criterion.gap(self.typed[name], right) <= NEAR_MISS_TOLERANCES * criterion.allowance(right)

    def effect(self, name: str, right: Any) -> float:
        """How far the answer is from the right one, in units of its own rounding: to two figures at worst."""
        criterion, typed = self.criteria[name], self.typed[name]
        if not isinstance(criterion, Tolerance):
            return math.inf
        if criterion.relative:
            figures = 2 if float(f"{typed:.2g}") == typed else 3
            rounding = max(_half_unit(typed, figures), SLACK * abs(typed))
        else:
            rounding = 0.5 if typed == round(typed) else 0.05 + ANGLE_SLACK
        return criterion.gap(typed, right) / rounding if rounding else math.inf

    def _is_unharmed(self, name: str, value: Any, cause: Cause) -> bool:
        """The cause leaves this field right, or gives what was typed and accepted."""
        if name in self.wrong:
            return not differs(value, cause.right[name])
        return self.criteria[name].accepts(value, cause.right[name]) or self.agrees(name, cause)

    def _tells_apart(self, cause: Cause, fields: Sequence[str]) -> bool:
        """From rounding, from a zero that would make later steps trivial, and from a guess."""
        is_lone = len(fields) == 1 and not (cause.by_field and cause.is_derived)
        least = (LEAST_DERIVED_EFFECT if cause.is_derived else LEAST_EFFECT) * (2 if is_lone else 1)
        if not any(self.effect(name, cause.right[name]) >= least for name in fields):
            return False
        if not cause.is_derived:
            return True
        if any(abs(cause.answers[name]) <= 1e-9 * abs(cause.right[name]) for name in fields):
            return False
        return len(fields) > 1 or (not self.is_wary and (len(self.wrong) == 1 or cause.by_field))

    def _miss(self, name: str, cause: Cause, is_strict: bool) -> float:
        """Strictly, a fourth figure or a second decimal that was typed must agree as well."""
        criterion, typed, value = self.criteria[name], self.typed[name], cause.answers[name]
        if not isinstance(criterion, Tolerance):
            return 0.0
        slack = STRICT_SLACK if is_strict else 1
        if criterion.relative:
            figures = 4 if is_strict and float(f"{typed:.3g}") != typed else 3
            reach = _half_unit(value, figures) + slack * SLACK * _size(name, cause)
        elif cause.scale != 1:
            reach = _half_unit(value, 3) + ANGLE_SLACK * cause.scale
        else:
            decimals = (2 if round(typed, 1) != typed else 1) if is_strict else int(round(typed) != typed)
            reach = 0.5 * 10.0**-decimals + (1 if cause.by_field else slack) * ANGLE_SLACK
        gap = criterion.gap(typed, value)
        return gap / reach if reach else math.inf if gap else 0.0

    def equivalents(self, best: Match, matches: Iterable[Match]) -> list[Text]:
        """Every description of this cause. A later step may tell them apart."""
        return [match.cause.message for match in matches if self._same(match, best)]

    def _is_exact(self, match: Match) -> bool:
        return not isinstance(self.criteria[match.fields[0]], Tolerance)

    def _same(self, one: Match, other: Match) -> bool:
        """Two descriptions of one mistake, such as a reversed ω₂ and reversed results."""
        if one.cause.right is not other.cause.right or one.fields != other.fields:
            return False
        return all(
            self._equal(name, one.cause.answers[name], other.cause.answers[name]) for name in one.fields
        )

    def _overlap(self, one: Match, other: Match) -> bool:
        shared = (name for name in one.fields if name in other.fields)
        return any(self._equal(name, one.cause.answers[name], other.cause.answers[name]) for name in shared)

    def _equal(self, name: str, one: Any, other: Any) -> bool:
        criterion = self.criteria[name]
        return not isinstance(criterion, Tolerance) or criterion.gap(one, other) <= 1e-7 * (
            abs(one) + abs(other)
        )

    @staticmethod
    def _rivals(other: Match, best: Match) -> bool:
        if other.cause.code == best.cause.code or (other.cause.is_derived and not best.cause.is_derived):
            return False
        return other.miss <= max(2 * best.miss, 0.5)


def _half_unit(value: float, figures: int) -> float:
    return 0.5 * 10.0 ** (math.floor(math.log10(abs(value))) + 1 - figures) if value else 0.0


def _size(name: str, cause: Cause) -> float:
    """Terms that all but cancel keep their rounding. But a tiny answer is not every tiny multiple at once."""
    return float(max(abs(cause.answers[name]), 0 if cause.by_field else abs(cause.right[name]) / 4))
