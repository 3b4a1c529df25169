"""A crank-rocker's two limit positions, and the swing and time ratio that follow from them.

The solver has these figures too, but a step must work them as a student does, to follow and name slips.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from app.language import Text, join, phrase
from app.problems import diagnoses
from app.problems.family import Family, Field, Mistake, Values
from app.problems.figures import Diagram, Link, Part
from app.problems.figures.aids import Beside, Sweep
from app.problems.figures.geometry import direction
from app.problems.formulas import Calculated, Working, within_a_turn
from app.problems.four_bars import crank_rocker, four_bar
from app.problems.quantities import ANGLE, RATIO, SPREAD

NAMES = ("theta2_a", "theta4_a", "theta2_b", "theta4_b")

_CONVENTION = phrase(
    "Angles run counter-clockwise from +x, on which O₄ lies, and B stays above that axis. At limit a the "
    "crank and coupler are extended in line; at limit b they are folded. The figure shows a pose in between."
)
_LABELS = {
    "2": phrase("Crank angle at limit {limit}"),
    "4": phrase("Rocker angle at limit {limit}"),
}
_AT_LIMIT = phrase("Limit {limit}, where the crank and coupler are in line.")
_STROKES = phrase("The crank at both limits, and its travel in each stroke.")
_OTHER_LIMIT = phrase(
    "This looks like the other limit. Check where the crank's length adds to the coupler's, and where it is "
    "taken off."
)
_LIMITS = Working(
    phrase("Extended, the triangle O₂, B, O₄ has the side:"),
    Calculated("s_a", "L3 + L2", "{length}"),
    Calculated("theta2_a", "acos((L1^2 + s_a^2 - L4^2) / (2 L1 s_a))"),
    Calculated("theta4_a", "180° - acos((L1^2 + L4^2 - s_a^2) / (2 L1 L4))"),
    phrase("Folded, the crank points away from B:"),
    Calculated("s_b", "L3 - L2", "{length}"),
    Calculated("theta2_b", "180° + acos((L1^2 + s_b^2 - L4^2) / (2 L1 s_b))"),
    Calculated("theta4_b", "180° - acos((L1^2 + L4^2 - s_b^2) / (2 L1 L4))"),
)
_SWING = Working(
    Calculated(
        "swing",
        "theta4_b - theta4_a",
        "deg",
        symbol=r"\Delta\theta_4",
        # A student's own limits may be exchanged, or written a turn apart.
        wrap=lambda swing: abs(math.remainder(swing, 360)),
    )
)
_TIME_RATIO = Working(
    phrase("At constant speed, each stroke takes as long as the crank's travel:"),
    Calculated("beta_1", "theta2_b - theta2_a", wrap=within_a_turn),
    Calculated("beta_2", "360° - beta_1"),
    Calculated("time_ratio", "max(beta_1, beta_2) / min(beta_1, beta_2)", symbol="Q"),
)


def _exchanged(values: Values) -> Iterator[dict[str, Any]]:
    yield dict(zip(NAMES, (values[name] for name in NAMES[2:] + NAMES[:2]), strict=True))


def _coupler_for_rocker(values: Values) -> Iterator[dict[str, Any]]:
    if values["L3"] != values["L4"]:
        yield LIMITS.results({**values, "L3": values["L4"], "L4": values["L3"]})


def _at_limits(values: Values, caption: Text) -> Iterator[Diagram]:
    angles = _LIMITS.values(values)
    for limit in "ab":
        pose = {**values, "theta2": angles[f"theta2_{limit}"]}
        arcs = [replace(arc, label=f"{arc.label}_{limit}") for arc in four_bar.ARCS[::2]]
        words = caption.format(caption=_AT_LIMIT.format(limit=limit))
        yield Diagram(
            four_bar.joints(pose), four_bar.parts(pose, arcs), words, aids=[Beside("O2", "B", f"s_{limit}")]
        )


def _strokes_drawn(values: Values) -> Diagram:
    pins = {f"A_{limit}": direction(values[f"theta2_{limit}"]) for limit in "ab"}
    parts: list[Part] = [
        Sweep("O2", "A_a", "A_b", "beta_1", radius=30),
        Sweep("O2", "A_b", "A_a", "beta_2", radius=42),
        *(Link(2, ("O2", pin)) for pin in pins),
    ]
    return Diagram({"O2": 0j, **pins, "top": 0.6j, "bottom": -0.6j}, parts, _STROKES, shows_axes=False)


LIMITS = _LIMITS.step(
    name="limits",
    title=phrase("Limit positions"),
    skill="limits",
    fields=tuple(Field(name, ANGLE, _LABELS[name[5]].format(limit=name[-1]), int(name[5])) for name in NAMES),
    nudge=phrase(
        "The rocker stops when crank and coupler are in line. The four-bar is then a triangle of known sides."
    ),
    sketches=_at_limits(crank_rocker.EXAMPLE, crank_rocker.NOT_YOURS),
    closing=lambda values: _at_limits(values, Text.same("{caption}")),
    mistakes=(
        Mistake("other-limit", _OTHER_LIMIT, _exchanged),
        Mistake("quadrant", diagnoses.QUADRANT, lambda v: [{"theta2_b": v["theta2_b"] - 180}]),
        Mistake(
            "supplement", diagnoses.SUPPLEMENT, lambda v: [{name: 180 - v[name] for name in NAMES[1::2]}]
        ),
        Mistake("swapped-links", diagnoses.SWAPPED_LINKS, _coupler_for_rocker),
    ),
)
SWING = _SWING.step(
    name="swing",
    title=phrase("Swing"),
    skill="limits",
    fields=(Field("swing", SPREAD, phrase("Swing of the rocker"), 4),),
    after=[LIMITS],
    nudge=phrase("The rocker goes from one limit to the other."),
    hint_levels=2,
)
TIME_RATIO = _TIME_RATIO.step(
    name="time-ratio",
    title=phrase("Time ratio"),
    skill="limits",
    fields=(
        Field(
            "time_ratio",
            RATIO,
            phrase("Time ratio, slow stroke over quick"),
        ),
    ),
    after=[LIMITS],
    nudge=phrase("The two limits cut the crank's turn into two unequal parts."),
    closing=lambda values: [_strokes_drawn(values)],
    mistakes=(Mistake("inverted", diagnoses.INVERTED, lambda v: [{"time_ratio": 1 / v["time_ratio"]}]),),
    hint_levels=2,
)

FAMILY = Family(
    name="crank-rocker-limits",
    title=phrase("Limit positions of a crank-rocker"),
    convention=join(
        " ",
        [
            _CONVENTION,
            phrase("μ is the acute angle between links 3 and 4."),
        ],
    ),
    parameters=four_bar.LENGTHS,
    steps=(LIMITS, SWING, TIME_RATIO, crank_rocker.EXTREMES, crank_rocker.LEAST),
    mechanism=four_bar.resting_mechanism,
    diagram=lambda v: replace(four_bar.resting_diagram(v, four_bar.ARCS[::2]), aids=[crank_rocker.MU]),
    refusal=crank_rocker.refusal,
)
