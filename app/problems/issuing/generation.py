"""Drawing a fair variant from a seed, and telling an author when a problem has too few."""

import math
import random
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, cast

from app.errors import InputError
from app.grader import convert
from app.language import Text, join, phrase
from app.problems.family import NO_ANSWER, ORDER, UndefinedError, Values
from app.problems.givens import given_fault, working_values
from app.problems.issuing.fairness import objections, screens
from app.problems.issuing.measured import MeasuredCheck
from app.problems.issuing.search import UNSOLVED, Search
from app.problems.problem import Problem
from app.problems.quantities import ANGULAR_VELOCITY
from app.problems.ranges import OneOf, draw_each
from app.problems.variants.variant import Variant, solved_variant
from app.solver import solve

MOST_DRAWS = 2000
# A problem is saved once this many of its first draws prove fair, so that a later search cannot run dry.
SAMPLES_NEEDED = 10
SAMPLE_DRAWS = 1000
# A search that is finding fair draws may go on for this many more after each.
SEARCH_GRACE = 500
# Of the givens that a row leaves open.
ROW_DRAWS = 40

_TOO_FEW = phrase(
    "Only {kept} of {draws} draws from these ranges make a fair exercise. The usual reasons: {reasons}"
)
_SHARE = phrase("{reason} ({percent}% of draws)")
_SAME_FOR_ALL = phrase("Every given is fixed, so all students get the same numbers.")
_UNFAIR_ROW = phrase("Row {number} is issued, but may be unfair. {reason}")
_UNSOLVABLE_ROW = phrase("Row {number} cannot be solved, and is never issued. {reason}")
_NO_ROW = phrase("No row can be solved.")
_WRONG_TYPE = phrase("mechanism: this problem needs the type {type}")
_CONTRADICTION = phrase("mechanism.{name}: does not agree with mechanism.givens")
_BAD_GIVEN = phrase("mechanism.{name}: {fault}")


@dataclass(frozen=True)
class FairnessReport:
    """What `check_problem` finds: whether a problem's ranges give enough fair variants, and if not, why.

    >>> from app.problems import load_problem
    >>> givens = {"L1": 100, "L2": 10, "L3": 10, "L4": 10, "theta2": {"min": 30, "max": 80}}
    >>> words = {"slug": "short", "title": "Too short", "statement": "These links cannot meet."}
    >>> report = check_problem(load_problem({**words, "family": "four-bar", "givens": givens}), draws=20)
    >>> report.error.en
    'Only 0 of 20 draws from these ranges make a fair exercise. The usual reasons: ...'
    """

    draws: int
    samples: tuple[Variant, ...]
    # Why draws were discarded, commonest first.
    reasons: tuple[tuple[Text, int], ...] = ()
    warnings: tuple[Text, ...] = ()
    # Set when the problem must not be saved.
    error: Text | None = None


def generate(problem: Problem, seed: int) -> Variant:
    """Never raises for a problem that passed `check_problem`."""
    variant = _fair_variant(problem, seed)
    if ORDER not in problem.family.parameters_by_name:
        return variant
    order = int(random.Random(f"{ORDER}:{problem.slug}:{seed}").random() * 10**9)
    return Variant(problem, {**variant.givens, ORDER: order}, variant.key, variant.tolerances)


def _fair_variant(problem: Problem, seed: int) -> Variant:
    if problem.rows:
        rng = random.Random(f"{problem.slug}:{seed}")
        rows = sorted(problem.rows, key=lambda _: rng.random())
        if variant := next(filter(None, (_from_row(problem, row, rng)[0] for row in rows)), None):
            return variant
    elif not problem.is_fixed:
        for outcome in _outcomes(problem, f"{problem.slug}:{seed}", MOST_DRAWS):
            if isinstance(outcome, Variant):
                return outcome
    report = check_problem(problem)
    # Even a few fair samples will do: the problem may have been saved under an earlier, laxer check.
    if report.error and not report.samples:
        raise InputError(report.error)
    return report.samples[seed % len(report.samples)]


def check_problem(problem: Problem, draws: int | None = None) -> FairnessReport:
    """What passes within fewer draws than the usual passes within the usual too."""
    if problem.rows:
        return _check_rows(problem)
    if problem.is_fixed:
        return _check_fixed(problem)
    samples: list[Variant] = []
    reasons: Counter[Text] = Counter()
    allowed = min(draws or SAMPLE_DRAWS, problem.family.affordable_draws)
    grace = SEARCH_GRACE if allowed == SAMPLE_DRAWS and _is_searched(problem) else 0
    most, tried = min(allowed + grace * SAMPLES_NEEDED, problem.family.affordable_draws), 0
    for tried, outcome in enumerate(_outcomes(problem, "check", most), start=1):
        if isinstance(outcome, Variant):
            samples.append(outcome)
        else:
            reasons[outcome] += 1
        if len(samples) == SAMPLES_NEEDED:
            return FairnessReport(tried, tuple(samples), tuple(reasons.most_common()), _excused(samples[0]))
        if tried >= allowed + grace * len(samples):
            break
    shares = [_SHARE.format(reason=r, percent=round(100 * n / tried)) for r, n in reasons.most_common(3)]
    error = _TOO_FEW.format(kept=len(samples), draws=tried, reasons=join(" ", shares))
    return FairnessReport(tried, tuple(samples), tuple(reasons.most_common()), error=error)


def fixed_variant(problem: Problem, mechanism: Mapping[str, Any]) -> Variant:
    """The variant whose givens are this mechanism's, fair or not."""
    if problem.family.always_solvable:
        solve(dict(mechanism))  # for the solver's own account of what is wrong with it
    try:
        variant = solved_variant(problem, _givens_of(problem, _as_edited(problem, mechanism)))
    except UndefinedError as error:
        raise InputError(error.reason) from error
    own = variant.mechanism
    if own["type"] != mechanism.get("type"):
        raise InputError(_WRONG_TYPE.format(type=own["type"]))
    # Half of an edited mechanism must not be ignored in silence.
    for name in own if mechanism.get("givens") else ():
        if name != "givens" and name in mechanism and not _agree(own[name], mechanism[name]):
            raise InputError(_CONTRADICTION.format(name=name))
    return variant


def _as_edited(problem: Problem, mechanism: Mapping[str, Any]) -> Mapping[str, Any]:
    """Where the mechanism's own keys state a given as it is, as a four-bar's L2 does, they rule."""
    if not isinstance(mechanism.get("givens"), dict):
        return mechanism
    givens, family = _givens_of(problem, mechanism), problem.family
    own = family.givens_in(family.mechanism(working_values(problem, givens)))
    stated = family.givens_in(mechanism)
    edited = {name: stated[name] for name in givens if name in stated and own.get(name) == givens[name]}
    return {**mechanism, "givens": {**mechanism["givens"], **edited}}


def _agree(own: Any, other: Any) -> bool:
    """To the four figures that someone might copy by hand."""
    if isinstance(own, dict) and isinstance(other, dict):
        return own.keys() == other.keys() and all(_agree(own[name], other[name]) for name in own)
    if isinstance(own, list) and isinstance(other, list):
        return len(own) == len(other) and all(map(_agree, own, other))
    if isinstance(own, int | float) and isinstance(other, int | float):
        return abs(other) < 1e300 and math.isclose(own, other, rel_tol=1e-3, abs_tol=1e-6)
    return bool(own == other)


def _givens_of(problem: Problem, mechanism: Mapping[str, Any]) -> dict[str, Any]:
    stated = mechanism["givens"] if isinstance(mechanism.get("givens"), dict) else {}
    implied = problem.family.givens_in(mechanism)
    givens = {}
    for parameter in problem.family.parameters:
        name = parameter.name
        value: Any = stated.get(name, implied.get(name, parameter.default))
        if value is None and name in problem.ranges and problem.ranges[name].is_fixed:
            value = problem.ranges[name].draw(random.Random(0))
        if fault := given_fault(parameter, value):
            raise InputError(_BAD_GIVEN.format(name=name, fault=fault))
        if parameter.quantity is ANGULAR_VELOCITY and name not in stated:
            value = convert(value, ANGULAR_VELOCITY.unit, problem.speed_unit)
        if name in problem.ranges or value != parameter.default:
            givens[name] = value
    return givens


def _excused(variant: Variant) -> tuple[Text, ...]:
    problem = variant.problem
    is_excusing = problem.family.excuses_inherent_faults and problem.is_measured_by(problem.policy)
    checks = (MeasuredCheck(variant, route, problem.policy) for route in problem.routes if is_excusing)
    return tuple(dict.fromkeys(warning for check in checks for warning in check.excused()))


def _check_fixed(problem: Problem) -> FairnessReport:
    try:
        variant = solved_variant(problem, draw_each(problem.ranges, random.Random(0)))
    except UndefinedError as error:
        return FairnessReport(1, (), error=error.reason)
    same = [_SAME_FOR_ALL] if problem.ranges else []  # A question with no givens has no numbers to share.
    return FairnessReport(1, (variant,), warnings=(*same, *dict.fromkeys(objections(variant))))


def _check_rows(problem: Problem) -> FairnessReport:
    rng = random.Random("check")
    samples, warnings = [], []
    for number, row in enumerate(problem.rows, start=1):
        variant, objection = _from_row(problem, row, rng)
        if variant:
            samples.append(variant)
        if objection:
            warnings.append(
                (_UNFAIR_ROW if variant else _UNSOLVABLE_ROW).format(number=number, reason=objection)
            )
    error = None if samples else join(" ", [_NO_ROW, warnings[0]])
    return FairnessReport(len(problem.rows), tuple(samples[:SAMPLES_NEEDED]), (), tuple(warnings), error)


def _from_row(problem: Problem, row: Values, rng: random.Random) -> tuple[Variant | None, Text | None]:
    """A variant with this row's givens, fair if the other givens allow, and why it is not."""
    ranges = {**problem.ranges, **{name: OneOf((value,)) for name, value in row.items()}}
    is_whole = all(allowed.is_fixed for allowed in ranges.values())
    best: tuple[Variant | None, Text | None] = (None, None)
    most = min(ROW_DRAWS, 1 + problem.family.affordable_draws // len(problem.rows))
    for _ in range(1 if is_whole else most):
        variant, objection = _tried(problem, lambda: draw_each(ranges, rng))
        if not objection:
            return variant, None
        best = best if best[0] else (variant, objection)
    return best


def _outcomes(problem: Problem, seed: str, draws: int) -> Iterator[Variant | Text]:
    """For each draw, a fair variant or the first reason why it is not one."""
    rng = random.Random(seed)
    if _is_searched(problem):
        yield from _searched(problem, Search(problem.ranges, rng), draws)
        return
    for _ in range(draws):
        variant, objection = _tried(problem, lambda: problem.family.draw(problem.ranges, rng))
        yield objection or cast(Variant, variant)


def _is_searched(problem: Problem) -> bool:
    return problem.is_measured_by(problem.policy) and problem.family.draw is draw_each


def _searched(problem: Problem, search: Search, draws: int) -> Iterator[Variant | Text]:
    standing = UNSOLVED

    def ranked(variant: Variant) -> Iterator[Text]:
        nonlocal standing
        for depth, screen in enumerate(screens(variant)):
            if faults := list(screen):
                standing = depth, -len(faults)
                yield faults[0]

    for _ in range(draws):
        givens, standing = search.proposal(), UNSOLVED
        variant, objection = _tried(problem, givens.copy, ranked)
        if objection:
            search.learn(givens, standing)
        else:
            search.restart()
        yield objection or cast(Variant, variant)


def _tried(
    problem: Problem, draw: Callable[[], Values], judge: Callable[[Variant], Iterator[Text]] = objections
) -> tuple[Variant | None, Text | None]:
    """Only what degenerate givens raise is caught. Anything else is a fault of the family's code."""
    try:
        variant = solved_variant(problem, draw())
        return variant, next(judge(variant), None)
    except UndefinedError as error:
        return None, error.reason
    except InputError as error:
        return None, error.message
    except (ZeroDivisionError, OverflowError):
        return None, NO_ANSWER
