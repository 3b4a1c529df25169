"""Mistakes made by rule: one small change to an input of a step, to one of its terms, or to a result."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import combinations
from types import MappingProxyType
from typing import Any, NamedTuple

from app.language import Text, phrase
from app.problems import diagnoses
from app.problems.family import Change, Step, Values
from app.problems.marking.input_changes import InputChange, declared_in, input_changes, named
from app.problems.marking.known_mistakes import wrong_answers
from app.problems.problem import Problem

# Where a known mistake drops a term, that term's share is known, and it can be changed in other ways.
_DROPPED_TERMS = {
    "no-centripetal": phrase("one or more centripetal terms"),
    "relative-only": phrase("the carrying joint's share"),
}
_SHARES_KEPT = {"term-reversed": -1, "halved": 0.5, "doubled": 2}
_TURNS_PER_RADIAN = (math.tau, 1 / math.tau, 60, 1 / 60)

_SPEEDS = phrase("the angular velocities")
_SQUARED_NEGATIVE = phrase(
    "This is what you get if the square of a negative ω comes out negative. Key it in with its brackets: "
    "(−ω)², not −ω²."
)
_NEGATIVE_SIZE = phrase("This box takes a magnitude, which is never negative. Leave the sign off.")
_RESULT = phrase("the result")
_SQUARES = phrase("the sum of squares")
_VERTICAL = phrase("the y axis")
_LINE_AT = phrase("the line at {angle}")
_OTHER_WAY_ROUND = phrase("This is the rest of the full turn. Check which of the two arcs is asked for.")


class Derived(NamedTuple):
    code: str
    message: Text
    results: Sequence[Any]
    # The changed inputs, which a student would go on using.
    inputs: Values = MappingProxyType({})
    # A change in how results are written can be made in one of them alone.
    by_field: bool = False


def derived_mistakes(problem: Problem, step: Step, values: Values) -> Iterator[Derived]:
    """`values` hold the step's inputs and right results. Of two with one effect, the likelier is first."""
    right = [values[name] for name in step.names]
    reads = _reads(step, values)
    yield from _changed_results(problem, step, values, reads)
    yield from _changed_squares(problem, step, values, reads)
    yield from _changed_known_terms(step, values, right)
    yield from map(_worded, step.changes(values) if step.changes else ())
    for change in input_changes(problem.family, step, reads, problem.speed_unit):
        if derived := _with_changed_inputs(step, values, change):
            yield derived


def _worded(change: Change) -> Derived:
    return Derived(change.code, _message(change.code, change.subject), change.results)


def _message(code: str, subject: Text) -> Text:
    return diagnoses.CHANGES[code].format(subject=subject)


class _Watched(dict[str, Any]):
    """Values that note which of them are read."""

    def __init__(self, values: Values) -> None:
        super().__init__(values)
        self.read: dict[str, None] = {}

    def __getitem__(self, name: str) -> Any:
        self.read[name] = None
        return super().__getitem__(name)

    def get(self, name: str, default: Any = None, /) -> Any:
        self.read[name] = None
        return super().get(name, default)

    def __iter__(self) -> Iterator[str]:
        """Defining this makes a copy read each value, so that a step which copies them hides none."""
        return super().__iter__()


def _reads(step: Step, values: Values) -> tuple[str, ...]:
    watched = _Watched(values)
    _computed(step, watched)
    names = (name for name in watched.read if name not in step.names)
    return tuple(name for name in names if isinstance(values.get(name), int | float) and values[name])


def _computed(step: Step, values: Values) -> Sequence[Any] | None:
    try:
        return step.compute(values)
    except (ArithmeticError, ValueError):
        return None


def _with_changed_inputs(step: Step, values: Values, change: InputChange) -> Derived | None:
    inputs = {name: values[source] * factor + shift for name, source, factor, shift in change.moves}
    results = _computed(step, {**values, **inputs})
    return Derived(change.code, change.message, results, inputs) if results else None


def _square_shares(step: Step, values: Values, speeds: Iterable[str]) -> dict[str, list[float]]:
    """What each ω² adds to the results: the part that is the same for −ω, less the results for no ω."""
    right, shares = [values[name] for name in step.names], {}
    is_signed = all(field.quantity.signed for field in step.fields)
    for name in speeds:
        still, back = (_computed(step, {**values, name: values[name] * times}) for times in (0, -1))
        if still and back:
            share = [(a + b) / 2 - c for a, b, c in zip(right, back, still, strict=True)]
            # A magnitude is the same for −ω without any square in it, as a Coriolis acceleration is.
            doubled = None if is_signed else _computed(step, {**values, name: 2 * values[name]})
            if not doubled or not math.isclose(doubled[0] - still[0], 2 * share[0]) or not share[0]:
                shares[name] = share
    return shares


def _changed_squares(problem: Problem, step: Step, values: Values, reads: Sequence[str]) -> Iterator[Derived]:
    declared, right = declared_in(problem.family), [values[name] for name in step.names]
    speeds = (name for name in reads if name in declared and declared[name].quantity.unit == "rad/s")
    shares = _square_shares(step, values, speeds) if step.skill != "velocity" else {}

    def kept(factors: Values) -> list[float]:
        return [x + sum((k - 1) * shares[n][i] for n, k in factors.items()) for i, x in enumerate(right)]

    # With every ω negative, nothing tells this from reversing the terms.
    if 0 < len(negative := {name: -1 for name in shares if values[name] < 0}) < len(shares):
        yield Derived("term-reversed", _SQUARED_NEGATIVE, kept(negative))
    for names in [*([name] for name in shares), *([list(shares)] if len(shares) > 1 else [])]:
        subject = _SPEEDS if names[1:] else named(declared[names[0]])
        for size in (float, abs):
            unsquared = kept({name: 1 / size(values[name]) for name in names})
            yield Derived("not-squared", _message("not-squared", subject), unsquared)
        if not names[1:]:
            square = Text.same("{speed}²").format(speed=subject)
            for code, share in (("term-dropped", 0), ("term-reversed", -1)):
                yield Derived(code, _message(code, square), kept({names[0]: share}))


def _changed_known_terms(step: Step, values: Values, right: Sequence[Any]) -> Iterator[Derived]:
    for mistake in step.mistakes:
        if subject := _DROPPED_TERMS.get(mistake.code):
            forms = wrong_answers(mistake, values)
            for code, share in _SHARES_KEPT.items():
                message = _message(code, subject)
                for form in forms:
                    pairs = ((form.get(name, x), x) for name, x in zip(step.names, right, strict=True))
                    yield Derived(code, message, [rest + share * (x - rest) for rest, x in pairs])


def _changed_results(problem: Problem, step: Step, values: Values, reads: Sequence[str]) -> Iterator[Derived]:
    for code, message, moves in _result_changes(problem, step, tuple(reads)):
        results = {name: values[name] for name in step.names}
        for name, sign, shift, origin in moves:
            results[name] = sign * values[name] + shift - (values[origin] if origin else 0)
        yield Derived(code, message, list(results.values()), by_field=True)
    for one, other in combinations(step.fields, 2):
        if one.quantity.unit == other.quantity.unit and one.quantity.measured:
            exchanged = {**values, one.name: values[other.name], other.name: values[one.name]}
            message = diagnoses.CHANGES["swapped-links"].format(subject=named(one), other=named(other))
            yield Derived("swapped-links", message, [exchanged[name] for name in step.names])
    (first, *others), result = step.fields, values[step.names[0]]
    if result and first.quantity.measured and not others:
        if not first.quantity.unit:
            yield Derived("inverted", diagnoses.INVERTED, [1 / result])
        elif not first.quantity.signed and not first.quantity.is_angle:
            yield Derived("no-root", _message("no-root", _SQUARES), [result * result])


# A field becomes itself times a factor, plus a shift, less the value named.
_Move = tuple[str, float, float, str]


@lru_cache(maxsize=512)
def _result_changes(
    problem: Problem, step: Step, reads: tuple[str, ...]
) -> list[tuple[str, Text, list[_Move]]]:
    measured = [field for field in step.fields if field.quantity.measured]
    angles = [field.name for field in measured if field.quantity.is_angle]
    directions = [field.name for field in measured if field.quantity.circular]
    sizes = [field.name for field in measured if not field.quantity.circular]
    magnitudes = [field.name for field in measured if not (field.quantity.signed or field.quantity.is_angle)]
    turning = [field.name for field in measured if field.quantity.unit in ("rad/s", "rpm")]
    rules: list[tuple[str, Text, list[str], float, float]] = [
        ("sign", _NEGATIVE_SIZE, magnitudes, -1, 0),
        ("supplement", diagnoses.SUPPLEMENT, angles, -1, 180),
        ("quadrant", diagnoses.QUADRANT, directions, 1, 180),
        ("other-limit", _OTHER_WAY_ROUND, [name for name in angles if name in sizes], -1, 360),
        ("other-frame", _message("other-frame", _VERTICAL), angles, -1, 90),
        ("other-frame", _message("other-frame", _VERTICAL), directions, 1, -90),
        ("halved", _message("halved", _RESULT), sizes, 0.5, 0),
        ("doubled", _message("doubled", _RESULT), sizes, 2, 0),
        *(("rpm", diagnoses.RPM, turning, factor, 0) for factor in _TURNS_PER_RADIAN),
    ]
    changes = [(code, text, [(n, k, shift, "") for n in names]) for code, text, names, k, shift in rules]
    declared = declared_in(problem.family)
    for origin in (declared[name] for name in (*reads, *step.names) if name in declared):
        # From another link: an angle or an angular rate, relative to that link's.
        if origin.quantity.circular or origin.quantity.unit.startswith("rad/"):
            like = [f.name for f in measured if f.quantity.unit == origin.quantity.unit and f is not origin]
            subject = _LINE_AT.format(angle=named(origin)) if origin.quantity.circular else named(origin)
            moves = [(name, 1.0, 0.0, origin.name) for name in like]
            changes.append(("other-frame", _message("other-frame", subject), moves))
    return [change for change in changes if change[2]]
