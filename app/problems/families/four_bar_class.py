"""Grashof's condition and the Barker class, with every one of the fourteen types drawn as often."""

import random
from collections.abc import Mapping
from typing import Any

from app.grader import ChoiceFormat, Option
from app.language import phrase
from app.problems.family import Family, Field, Line, Step, Values
from app.problems.four_bars import four_bar
from app.problems.four_bars.barker import CLASSIFICATION, REDO_SUMS, barker_type, grashof_sums
from app.problems.quantities import CHOICE
from app.problems.ranges import Range, draw_each, pick_index
from app.solver import BARKER_TYPES, BarkerType, classify

TRIES_PER_TYPE = 60

GROUPS = (
    Option("grashof", phrase("Grashof")),
    Option("non-grashof", phrase("Non-Grashof"), ("not Grashof", "no Grashof")),
    Option(
        "change-point",
        phrase("Special case (change point)"),
        ("special case", "special-case Grashof", "caso especial", "punto de cambio"),
    ),
)

_RULE = phrase("The linkage is Grashof if s + l is the smaller sum, and a special case if the two are equal.")
_CONCLUSION = phrase("Here: {group}.")


def _worked(values: Values) -> list[Line]:
    group = next(option.label for option in GROUPS if option.value == values["grashof"])
    return [*grashof_sums(values), _RULE, _CONCLUSION.format(group=group)]


CONDITION = Step(
    name="condition",
    title=phrase("Grashof's condition"),
    skill="classification",
    fields=(
        Field(
            "grashof",
            CHOICE,
            phrase("Grashof's condition"),
            answer_format=ChoiceFormat(GROUPS),
        ),
    ),
    uses=(),
    compute=lambda values: (barker_type(values).grashof,),
    nudge=phrase("Only the four lengths matter here, not their places. Sort them."),
    equations=lambda known: [*grashof_sums(known), _RULE],
    worked=_worked,
    advice=lambda *_: REDO_SUMS,
)


def _draw(ranges: Mapping[str, Range], rng: random.Random) -> dict[str, Any]:
    """Lengths drawn one by one are almost never a special case. So choose the type first."""
    wanted = BARKER_TYPES[pick_index(rng, len(BARKER_TYPES))]
    for _ in range(TRIES_PER_TYPE):
        givens = draw_each(ranges, rng)
        lengths = _adjusted(list(givens.values()), wanted, rng)
        fitted = dict(zip(ranges, lengths, strict=True))
        if all(fitted[name] in ranges[name] for name in ranges) and classify(*lengths) is wanted:
            return fitted
    return givens


def _adjusted(lengths: list[float], wanted: BarkerType, rng: random.Random) -> list[float]:
    first, second, third, _ = lengths
    if wanted.grashof != "change-point":
        return lengths
    if wanted.code == "S3X":
        return [first] * 4
    fitted = (
        [first, first, second, second]
        if wanted.code == "S2X"
        else [first, second, third, round(first + second - third, 9)]
    )
    return sorted(fitted, key=lambda _: rng.random())


FAMILY = Family(
    name="four-bar-class",
    title=phrase("Grashof and Barker classes"),
    convention=phrase(
        "Link 1 is the ground, 2 the input, 3 the coupler and 4 the output. Choose the special case wherever "
        "it applies."
    ),
    parameters=four_bar.LENGTHS,
    steps=(CONDITION, CLASSIFICATION),
    mechanism=four_bar.resting_mechanism,
    diagram=four_bar.resting_diagram,
    draw=_draw,
    refusal=four_bar.cannot_close,
)
