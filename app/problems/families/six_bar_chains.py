"""Naming a drawn six-bar's chain and inversion."""

from collections.abc import Iterator
from typing import Any

from app.grader import ChoiceFormat, Option
from app.language import Text, phrase
from app.problems.chains import gallery
from app.problems.chains.drawn_chain import DrawnChain, link_name
from app.problems.family import Family, Field, Line, Mistake, Step, Values
from app.problems.quantities import CHOICE

CHAINS = (Option("watt", Text.same("Watt")), Option("stephenson", Text.same("Stephenson")))
GROUNDS = (
    Option("binary", phrase("Binary"), ("binario",)),
    Option("ternary", phrase("Ternary"), ("ternario",)),
)
INVERSIONS = tuple(
    Option(f"{chain.lower()}-{number}", Text.same(f"{chain} {'I' * number}"))
    for chain, count in (("Watt", 2), ("Stephenson", 3))
    for number in range(1, count + 1)
)

_NO_SIX_BAR = phrase("This figure is not a Watt or Stephenson six-bar.")
_RULES = (
    phrase("In Watt's chain the two ternary links share a pin; in Stephenson's they do not."),
    phrase(
        "Watt I has a binary ground and Watt II a ternary one. Stephenson I has a binary ground pinned to "
        "both ternary links, Stephenson II a binary ground pinned to only one, and Stephenson III a ternary "
        "ground."
    ),
)
_FOUND = phrase(
    "Here the ground is {ground}, and the ternary links are {first} and {second}. So this is {inversion}."
)
_OTHER_INVERSION = phrase(
    "Two of Stephenson's inversions have a binary ground. Check how many ternary links are pinned to it."
)
_ADVICE = {
    "chain": phrase(
        "Find the two links with three pins, of which the ground may be one, and see whether they touch."
    ),
    "ground": phrase("Count the fixed pivots: they all belong to one link."),
    "inversion": phrase("Settle the chain first, and then see which of its links is the ground."),
}


def _ternaries(chain: DrawnChain) -> list[tuple[str, ...]]:
    return [link for link in (chain.pivots, *chain.links) if len(link) == 3]


def _names(values: Values) -> tuple[str, str, str]:
    chain = gallery.chain_of(values)
    first, second = map(set, _ternaries(chain))
    name, ground = "watt" if first & second else "stephenson", set(chain.pivots)
    if len(ground) == 3:
        return name, "ternary", "watt-2" if name == "watt" else "stephenson-3"
    return name, "binary", f"{name}-{1 if name == 'watt' or (ground & first and ground & second) else 2}"


def _other_binary_ground(values: Values) -> Iterator[dict[str, Any]]:
    if values["chain"] == "stephenson" and values["ground"] == "binary":
        yield {"inversion": "stephenson-2" if values["inversion"] == "stephenson-1" else "stephenson-1"}


def _worked(values: Values) -> list[Line]:
    chain = gallery.chain_of(values)
    first, second = map(link_name, _ternaries(chain))
    inversion = next(option.label for option in INVERSIONS if option.value == values["inversion"])
    return [
        *_RULES,
        _FOUND.format(ground=link_name(chain.pivots), first=first, second=second, inversion=inversion),
    ]


def _refusal(values: Values) -> Text | None:
    if missing := gallery.refusal(values):
        return missing
    chain = gallery.chain_of(values)
    pinned = not (chain.blocks or chain.slots) and list(chain.meeting.values()) == [2] * 7
    return None if pinned and len(chain.links) == 5 and len(_ternaries(chain)) == 2 else _NO_SIX_BAR


NAMING = Step(
    name="naming",
    title=phrase("Chain and inversion"),
    skill="mobility",
    fields=(
        Field("chain", CHOICE, phrase("Chain"), answer_format=ChoiceFormat(CHAINS)),
        Field("ground", CHOICE, phrase("Ground link"), answer_format=ChoiceFormat(GROUNDS)),
        Field("inversion", CHOICE, phrase("Inversion"), answer_format=ChoiceFormat(INVERSIONS)),
    ),
    uses=(),
    compute=_names,
    nudge=phrase(
        "Two of the six links have three pins each. Find them, and remember that the ground is a link."
    ),
    equations=lambda _: _RULES,
    worked=_worked,
    mistakes=(Mistake("other-inversion", _OTHER_INVERSION, _other_binary_ground),),
    hint_levels=2,
    advice=lambda name, *_: _ADVICE[name],
)

FAMILY = Family(
    name="six-bar-chains",
    title=phrase("Naming a six-bar"),
    convention=phrase("A filled triangle is one rigid link. All hatched pivots belong to the ground."),
    parameters=gallery.PARAMETERS,
    steps=(NAMING,),
    mechanism=gallery.mechanism,
    diagram=gallery.diagram,
    refusal=_refusal,
)
