"""Grashof's condition and the Barker class, with every one of the fourteen types drawn as often."""

import random
from collections.abc import Mapping
from typing import Any

from app.grader import ChoiceFormat, Option
from app.language import Text
from app.problems.family import Family, Field, Line, Step, Values
from app.problems.linkages import four_bar
from app.problems.linkages.barker import CLASSIFICATION, REDO_SUMS, barker_type, grashof_sums
from app.problems.quantities import CHOICE
from app.problems.ranges import Range, draw_each, pick_index
from app.solver import BARKER_TYPES, BarkerType, classify

TRIES_PER_TYPE = 60

GROUPS = (
    Option("grashof", Text("Grashof", "De Grashof")),
    Option("non-grashof", Text("Non-Grashof", "No de Grashof"), ("not Grashof", "no Grashof")),
    Option(
        "change-point",
        Text("Special case (change point)", "Caso especial (punto de cambio)"),
        ("special case", "special-case Grashof", "caso especial", "punto de cambio"),
    ),
)

_RULE = Text(
    "The linkage is Grashof if s + l is the smaller sum, and a special case if the two are equal.",
    "El mecanismo es de Grashof si s + l es la suma menor, y un caso especial si las dos son iguales.",
)
_CONCLUSION = Text("Here: {group}.", "Aquí: {group}.")


def _worked(values: Values) -> list[Line]:
    group = next(option.label for option in GROUPS if option.value == values["grashof"])
    return [*grashof_sums(values), _RULE, _CONCLUSION.format(group=group)]


CONDITION = Step(
    name="condition",
    title=Text("Grashof's condition", "Condición de Grashof"),
    skill="classification",
    fields=(
        Field(
            "grashof",
            CHOICE,
            Text("Grashof's condition", "Condición de Grashof"),
            answer_format=ChoiceFormat(GROUPS),
        ),
    ),
    uses=(),
    compute=lambda values: (barker_type(values).grashof,),
    nudge=Text(
        "Only the four lengths matter here, not their places. Sort them.",
        "Aquí solo importan las cuatro longitudes, no su lugar. Ordénalas.",
    ),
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
    title=Text("Grashof and Barker classes", "Clases de Grashof y de Barker"),
    convention=Text(
        "Link 1 is the ground, 2 the input, 3 the coupler and 4 the output. Choose the special case wherever "
        "it applies.",
        "El eslabón 1 es la bancada; el 2, la entrada; el 3, el acoplador; y el 4, la salida. Elige el caso "
        "especial siempre que se dé.",
    ),
    parameters=four_bar.LENGTHS,
    steps=(CONDITION, CLASSIFICATION),
    mechanism=four_bar.resting_mechanism,
    diagram=four_bar.resting_diagram,
    draw=_draw,
    refusal=four_bar.cannot_close,
)
