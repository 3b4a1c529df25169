"""The Barker class of each of a four-bar chain's inversions."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from app.language import Text, phrase
from app.problems.family import Family, Field, Line, Mistake, Step, Values
from app.problems.four_bars import four_bar
from app.problems.four_bars.barker import (
    BARKER_CHOICES,
    CLASSIFICATION,
    TYPE_RULE,
    barker_label,
    barker_type,
    grashof_sums,
)
from app.problems.quantities import CHOICE

# The link that is fixed, by the name of its field.
FIXED = {f"fixed{link}": link for link in (1, 2, 3, 4)}

_FIXED = phrase("Link {link} fixed, link {next} driving")
_NUDGE = phrase(
    "Fixing another link changes no length, so Grashof's comparison stands. Only the links' roles move on."
)
_RENUMBER = phrase("For each inversion, number the links afresh: ground 1, input 2, coupler 3 and output 4.")
_INVERSION = phrase(
    "With link {link} fixed, the ground is {L1}, the input {L2}, the coupler {L3} and the output {L4}: type "
    "{label}."
)


def _inverted(values: Values, link: int) -> dict[str, Any]:
    """The lengths under the numbers that they have once this link is the ground."""
    lengths = four_bar.lengths(values)
    return {f"L{place + 1}": float(lengths[(link - 1 + place) % 4]) for place in range(4)}


def _in_each_inversion(mistake: Mistake, values: Values) -> Iterator[dict[str, Any]]:
    forms = (
        (name, form) for name, link in FIXED.items() for form in mistake.answers(_inverted(values, link))
    )
    yield {name: form["class"] for name, form in forms}


def _advice(name: str, answer: str, values: Values) -> Text | None:
    return CLASSIFICATION.advice and CLASSIFICATION.advice(name, answer, _inverted(values, FIXED[name]))


def _worked(values: Values) -> list[Line]:
    inversions = {link: _inverted(values, link) for link in FIXED.values()}
    conclusions = (
        _INVERSION.format(link=link, label=barker_label(barker_type(lengths)), **lengths)
        for link, lengths in inversions.items()
    )
    return [*grashof_sums(values), _RENUMBER, TYPE_RULE, *conclusions]


INVERSIONS = Step(
    name="inversions",
    title=phrase("Inversions"),
    skill="classification",
    fields=tuple(
        Field(name, CHOICE, _FIXED.format(link=link, next=link % 4 + 1), link, BARKER_CHOICES)
        for name, link in FIXED.items()
    ),
    uses=(),
    compute=lambda values: [str(barker_type(_inverted(values, link)).number) for link in FIXED.values()],
    nudge=_NUDGE,
    equations=lambda known: [*grashof_sums(known), _RENUMBER, TYPE_RULE],
    worked=_worked,
    mistakes=tuple(
        replace(each, answers=partial(_in_each_inversion, each)) for each in CLASSIFICATION.mistakes
    ),
    advice=_advice,
)

FAMILY = Family(
    name="four-bar-inversions",
    title=phrase("Inversions of a four-bar chain"),
    convention=phrase(
        "The links follow one another round the loop as 1, 2, 3, 4. In each inversion the link after the "
        "fixed one is the input, and the one before it the output."
    ),
    parameters=four_bar.LENGTHS,
    steps=(INVERSIONS,),
    mechanism=four_bar.resting_mechanism,
    diagram=four_bar.resting_diagram,
    refusal=four_bar.cannot_close,
)
