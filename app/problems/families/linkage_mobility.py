"""Counting a drawn linkage's links and joints, and its mobility by Grübler's equation."""

from collections.abc import Iterator
from typing import Any

from app.language import phrase
from app.problems.chains import gallery
from app.problems.chains.drawn_chain import link_name
from app.problems.family import Family, Field, Line, Mistake, Step, Values
from app.problems.formulas import Calculated, Working
from app.problems.loops.lines import result_equation
from app.problems.quantities import COUNT
from app.problems.symbols import plain

_LINK_COUNT = phrase(
    "Count the links again. The whole ground is one link, however many pivots it has, and a sliding block is "
    "one too."
)
_JOINT_COUNT = phrase(
    "Count the joints again. A pin through k links is k − 1 joints, and a block's slide is one more."
)
_FORMULA = phrase(
    "Check Grübler's equation: the ground brings no freedom, and a half joint removes less than a full one."
)
_RULES = (
    phrase("Links: the ground, each bar, each plate and each sliding block."),
    phrase(
        "Full joints: k − 1 for each pin through k links, and one for each block's slide. Half joints: each "
        "pin in a slot."
    ),
)
_FOUND = phrase("Bars and plates: {links}. Blocks: {blocks}. Slots: {slots}. Joints at each pin: {pins}.")
# The key is an int. A student's fraction of a link is followed as it stands.
_GRUEBLER = Working(Calculated("M", "3 (n - 1) - 2 j1 - j2", wrap=lambda m: m if m % 1 else int(m)))
_MEANINGS = (
    phrase("It is a structure with a redundant constraint."),
    phrase("It is a structure."),
    phrase("It is a mechanism that one input drives."),
    phrase("It is a mechanism that needs that many inputs."),
)


def _counts(values: Values) -> tuple[int, int, int]:
    chain = gallery.chain_of(values)
    pins = sum(links - 1 for links in chain.meeting.values())
    return 1 + len(chain.links) + len(chain.blocks), pins + len(chain.blocks), len(chain.slots)


def _links_miscounted(values: Values) -> Iterator[dict[str, Any]]:
    yield {"n": values["n"] - 1}
    if extra := len(gallery.chain_of(values).pivots) - 1:
        yield {"n": values["n"] + extra}


def _joints_miscounted(values: Values) -> Iterator[dict[str, Any]]:
    chain = gallery.chain_of(values)
    multiple = sum(links - 2 for links in chain.meeting.values() if links > 2)
    yield from ({"j1": values["j1"] - missed} for missed in (multiple, len(chain.blocks)) if missed)


def _misapplied(values: Values) -> Iterator[dict[str, Any]]:
    yield {"M": values["M"] + 3}
    if values["j2"]:
        yield {"M": values["M"] - values["j2"]}


def _worked_counts(values: Values) -> list[Line]:
    chain = gallery.chain_of(values)
    found = _FOUND.format(
        links=", ".join(map(link_name, chain.links)),
        blocks=len(chain.blocks),
        slots=len(chain.slots),
        pins=", ".join(
            f"{plain(pin)} ({links - 1})" for pin, links in sorted(chain.meeting.items()) if links > 1
        ),
    )
    return [*_RULES, found, *(result_equation(field, values) for field in COUNTS.fields)]


COUNTS = Step(
    name="counts",
    title=phrase("Links and joints"),
    skill="mobility",
    fields=(
        Field("n", COUNT, phrase("Links")),
        Field("j1", COUNT, phrase("Full joints")),
        Field("j2", COUNT, phrase("Half joints")),
    ),
    uses=(),
    compute=_counts,
    nudge=phrase(
        "Number the rigid bodies, beginning with the ground. Then visit each pin and see how many of them "
        "meet there."
    ),
    equations=lambda _: _RULES,
    worked=_worked_counts,
    mistakes=(
        Mistake("link-count", _LINK_COUNT, _links_miscounted),
        Mistake("joint-count", _JOINT_COUNT, _joints_miscounted),
    ),
    hint_levels=2,
)
MOBILITY = _GRUEBLER.step(
    name="mobility",
    title=phrase("Mobility"),
    skill="mobility",
    fields=(Field("M", COUNT, phrase("Mobility")),),
    after=[COUNTS],
    nudge=phrase("Each moving link has three freedoms in the plane, and each joint takes some away."),
    closing=lambda values: [_MEANINGS[max(-1, min(values["M"], 2)) + 1]],
    # Among small whole numbers, almost any wrong answer would match some change.
    changes=None,
    mistakes=(Mistake("mobility-formula", _FORMULA, _misapplied),),
    hint_levels=2,
)

FAMILY = Family(
    name="linkage-mobility",
    title=phrase("Mobility of a linkage"),
    convention=phrase(
        "n counts the links with the ground, j₁ the joints with one freedom, and j₂ those with two. A filled "
        "triangle is one link; every other bar and every block is a link of its own. A pin in a slot is one "
        "half joint."
    ),
    parameters=gallery.PARAMETERS,
    steps=(COUNTS, MOBILITY),
    mechanism=gallery.mechanism,
    diagram=gallery.diagram,
    refusal=gallery.refusal,
    always_solvable=False,
)
