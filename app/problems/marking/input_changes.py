"""The wrong values that a student might put into a step, found from the kinds of its inputs alone."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from app.errors import InputError
from app.grader import unit_named
from app.language import Text, phrase
from app.problems import diagnoses
from app.problems.family import Family, Field, Parameter, Step
from app.problems.symbols import plain, symbol_of

Declared = Parameter | Field

# What a speed in rpm comes to, over its value in rad/s: as it stood, over 60, times 2π, and times 60/2π.
RPM_FACTORS = (30 / math.pi, 1 / math.tau, 60.0, (30 / math.pi) ** 2)
# By a mass's unit: what turns it into its weight.
_GRAVITY = {"kg": (9.81,), "g": (9.81,), "lbm": (32.17, 386.1)}
# The angle from the other side, the opposite direction, and its complement.
_OTHER_ANGLES = {"180° − {angle}": (-1, 180), "{angle} + 180°": (1, 180), "90° − {angle}": (-1, 90)}

_EACH = phrase("each {letter}")


class InputChange(NamedTuple):
    code: str
    message: Text
    # Each input that changes, and what it becomes: the value named next, times a factor, plus a shift.
    moves: tuple[tuple[str, str, float, float], ...]


@lru_cache(maxsize=64)
def declared_in(family: Family) -> Mapping[str, Declared]:
    """The numbers that a student can see or has worked out, by the names that the steps use."""
    givens = (parameter for parameter in family.parameters if not parameter.hidden and not parameter.options)
    results = (field for step in family.steps for field in step.fields if not field.answer_format)
    declared: list[Declared] = [*givens, *results]
    return {each.name: each for each in declared}


def named(declared: Declared) -> Text:
    """By its symbol, or in quotes by its label."""
    if symbol_of(declared.name):
        return Text.same(plain(declared.name))
    return Text.same("“{label}”").format(label=declared.label)


@lru_cache(maxsize=512)
def input_changes(family: Family, step: Step, reads: tuple[str, ...], speed_unit: str) -> list[InputChange]:
    """For a step that reads these values, none of them zero."""
    declared = declared_in(family)
    inputs = [declared[name] for name in reads if name in declared]
    earlier = {name for before in family.steps[: family.steps.index(step)] for name in before.names}
    at_hand = [each for each in declared.values() if isinstance(each, Parameter) or each.name in earlier]
    in_rpm = speed_unit == "rpm" or any(each.quantity.unit == "rpm" for each in family.parameters)
    return [
        *(change for each in inputs for change in _signs_and_omissions(each)),
        *(change for each in inputs for change in _in_other_units(each, in_rpm)),
        *_in_groups(inputs),
        *_exchanged(inputs),
        *(change for each in inputs for change in _replaced(each, at_hand, inputs)),
        *(change for each in inputs for change in _resized(each)),
    ]


def _scaled(
    code: str, subject: Text, inputs: Sequence[Declared], factor: float, shift: float = 0
) -> InputChange:
    moves = tuple((each.name, each.name, factor, shift) for each in inputs)
    return InputChange(code, diagnoses.CHANGES[code].format(subject=subject), moves)


def _signs_and_omissions(given: Declared) -> Iterator[InputChange]:
    if given.quantity.signed or given.quantity.length_power:
        yield _scaled("input-reversed", named(given), [given], -1)
    yield _scaled("input-dropped", named(given), [given], 0)


def _in_other_units(given: Declared, in_rpm: bool) -> Iterator[InputChange]:
    unit = given.quantity.unit
    # A speed that was converted in a step of its own belongs to no link.
    if in_rpm and unit in ("rpm", "rad/s") and (isinstance(given, Parameter) or given.link is None):
        for factor in RPM_FACTORS:
            yield _scaled("input-unit", named(given), [given], factor)._replace(
                code="rpm", message=diagnoses.RPM
            )
    elif not given.quantity.circular and (size := _size_in_si(unit)) != 1:
        yield _scaled("input-unit", named(given), [given], 1 / size)
    for gravity in _GRAVITY.get(unit, ()):
        yield from (_scaled("input-unit", named(given), [given], factor) for factor in (gravity, 1 / gravity))


def _size_in_si(unit: str) -> float:
    """1 for a problem's own unit of length, in which its steps work throughout."""
    try:
        return 1 if "{" in unit else unit_named(unit).size
    except InputError:
        return 1


def _in_groups(inputs: Sequence[Declared]) -> Iterator[InputChange]:
    """A habit shows in every value of its kind: each δ reversed, or each ω that was worked out."""
    for letter in dict.fromkeys(map(_letter, inputs)):
        group = [each for each in inputs if _letter(each) == letter and each.quantity.signed]
        results = [each for each in group if isinstance(each, Field)]
        subject = _EACH.format(letter=plain(letter))
        if len(group) > 1:
            yield _scaled("input-reversed", subject, group, -1)
        if 1 < len(results) < len(group):
            listed = Text.same(", ".join(plain(each.name) for each in results))
            yield _scaled("input-reversed", listed, results, -1)
    if angles := [each for each in inputs if each.quantity.circular and _letter(each) != "delta"]:
        yield _scaled("swapped-components", diagnoses.EVERY_TERM, angles, -1, 90)
        yield InputChange(
            "calculator-mode",
            diagnoses.CALCULATOR_MODE,
            tuple((each.name, each.name, 180 / math.pi, 0) for each in inputs if each.quantity.circular),
        )


def _exchanged(inputs: Sequence[Declared]) -> Iterator[InputChange]:
    for one, other in combinations(inputs, 2):
        if _are_alike(one, other):
            message = diagnoses.CHANGES["swapped-links"].format(subject=named(one), other=named(other))
            moves = (one.name, other.name, 1, 0), (other.name, one.name, 1, 0)
            yield InputChange("swapped-links", message, moves)


def _replaced(
    given: Declared, at_hand: Sequence[Declared], inputs: Sequence[Declared]
) -> Iterator[InputChange]:
    def change(other: Text, source: str, factor: float, shift: float) -> InputChange:
        message = diagnoses.CHANGES["input-replaced"].format(subject=named(given), other=other)
        return InputChange("input-replaced", message, ((given.name, source, factor, shift),))

    for other in at_hand:
        is_near = other in inputs or other.link is None or abs(other.link - (given.link or other.link)) <= 1
        if other is not given and is_near and _are_alike(given, other):
            yield change(named(other), other.name, 1, 0)
    for written, (factor, shift) in _OTHER_ANGLES.items() if given.quantity.circular else ():
        yield change(Text.same(written).format(angle=named(given)), given.name, factor, shift)


def _resized(given: Declared) -> Iterator[InputChange]:
    """A diameter for a radius, or a factor that was never multiplied in."""
    if isinstance(given, Parameter) and not given.quantity.circular:
        yield _scaled("halved", named(given), [given], 0.5)
        yield _scaled("doubled", named(given), [given], 2)


def _are_alike(one: Declared, other: Declared) -> bool:
    """Of one kind, and with one letter (L₃ and L₄) or one link (L₄ and r₄). Without links, any of a kind."""
    if (one.quantity.unit, one.quantity.signed) != (other.quantity.unit, other.quantity.signed):
        return False
    return _letter(one) == _letter(other) or (one.link == other.link and not one.quantity.circular)


def _letter(declared: Declared) -> str:
    return re.split(r"(?<=.)[A-Z0-9_]", declared.name, maxsplit=1)[0]
