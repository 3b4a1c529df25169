"""Designing a crank-rocker for a swing and a time ratio, with a least transmission angle."""

import math
from collections.abc import Callable, Iterator
from typing import Any

from app.language import Text, join, phrase
from app.problems import diagnoses
from app.problems.equations import Equation
from app.problems.family import Design, Family, Line, Mistake, Parameter, UndefinedError, Values
from app.problems.figures import TALL, Arc, Diagram, Guide, Link, Part, Pivot
from app.problems.figures.geometry import direction
from app.problems.formulas import Calculated, Working
from app.problems.four_bars import crank_rocker
from app.problems.quantities import RATIO, SPREAD
from app.problems.synthesis import own_four_bar, rocker_trial

ROCKER = 100.0
# The free angle γ of the sample answer is the best of these.
TRIED = range(2, 90, 2)
# In degrees. With less to spare, finding a design by hand would take too many tries.
LEAST_MARGIN = 3
# How closely a linkage must meet a misread requirement for that to be named.
MATCH = 0.015

_CONVENTION = phrase(
    "Link 2 is the crank and link 4 the rocker. The time ratio Q is the slow stroke over the quick one, and "
    "μ is the acute angle between links 3 and 4."
)
_OUT_OF_RANGE = phrase("The swing must be between 0° and 180°, and the time ratio above 1.")
_TOO_STRICT = phrase(
    "Few crank-rockers with this swing and time ratio, or none, keep so large a transmission angle."
)
_SWING_EACH_WAY = phrase(
    "The swing seems to be laid off to each side. It is the whole angle from one limit to the other."
)
_IMBALANCE_DOUBLED = phrase(
    "The angle between the crank's limits seems doubled. The strokes take 180° + β and 180° − β."
)
_DRAWN = phrase("The construction, with B at the extended limit a and at the folded limit b.")
_CHOSEN = phrase("The choices made here:")
_CHECK = phrase("Check the transmission angle at both extremes.")
_CONSTRUCTION = Working(
    phrase(
        "Choose L₄. With the swing ψ, the two limit positions of B are a chord c apart, which O₂ sees under "
        "the angle β:"
    ),
    Calculated("c", "2 L4 sin(psi / 2)", "{length}"),
    Calculated("beta", "180° ((Q - 1) / (Q + 1))"),
    phrase(
        "Choose γ, the angle at the extended limit from that chord to O₂, on the side of O₄. The law of "
        "sines gives the distances from O₂ to B, extended and folded:"
    ),
    Calculated("s_a", "c sin(gamma + beta) / sin(beta)", "{length}"),
    Calculated("s_b", "c sin(gamma) / sin(beta)", "{length}"),
    Calculated("L2", "(s_a - s_b) / 2", "{length}"),
    Calculated("L3", "(s_a + s_b) / 2", "{length}"),
    phrase("At the extended limit, coupler and rocker make the angle δ, which gives the ground link:"),
    Calculated("delta", "90° - psi / 2 - gamma"),
    Calculated("L1", "sqrt(s_a^2 + L4^2 - 2 s_a L4 cos(delta))", "{length}"),
)


def _in_symbols(values: Values) -> Values:
    return {**values, "psi": values["swing"], "Q": values["time_ratio"]} if values else {}


def _constructed(values: Values, gamma: float) -> dict[str, float]:
    chosen = {"L4": ROCKER, "gamma": gamma}
    return chosen | _CONSTRUCTION.values({**_in_symbols(values), **chosen})


def _construction(values: Values, caption: Text) -> Diagram:
    """The triangles O₂, B_a, B_b and O₂, B_a, O₄, from what `_constructed` gives."""
    # B_a is at the origin, with the chord running to its left and both pivots below it.
    beneath = 180 + values["gamma"]
    points = {
        "B_a": 0j,
        "B_b": complex(-values["c"]),
        "O2": values["s_a"] * direction(beneath),
        "O4": values["L4"] * direction(beneath + values["delta"]),
    }
    parts: list[Part] = [
        Arc("B_a", "O2", "gamma", since="B_b", radius=34),
        Arc("B_a", "O4", "delta", since="O2", radius=24),
        Arc("O2", "B_b", "beta", since="B_a", radius=34),
        Arc("O4", "B_b", "psi", since="B_a", link=4, radius=26),
        Link(4, ("O4", "B_a"), ("L4",)),
        Link(4, ("O4", "B_b")),
        Guide("B_a", "B_b", "c", None),
        Guide("O2", "B_a", "s_a", None),
        Guide("O2", "B_b", "s_b", None),
        Guide("O2", "O4", "L1"),
        Pivot("O2"),
        Pivot("O4"),
    ]
    return Diagram(points, parts, caption, shows_axes=False, tallest=TALL)


def _best(values: Values) -> dict[str, float]:
    """The construction with the largest least transmission angle, which it holds as `mu`."""
    candidates = [
        {**design, "mu": run["mu_min"]}
        for design in (_constructed(values, gamma) for gamma in TRIED)
        if (run := rocker_trial.performance(design)) and math.isclose(run["swing"], values["swing"])
    ]
    if not candidates:
        raise UndefinedError(_TOO_STRICT)
    return max(candidates, key=lambda design: design["mu"])


def _sample(values: Values) -> list[float]:
    best = _best(values)
    if best["mu"] < values["mu_min"]:
        raise UndefinedError(_TOO_STRICT)
    return [best[name] for name in own_four_bar.NAMES]


def _objection(values: Values) -> Text | None:
    run = rocker_trial.performance(values)
    return None if run and run["mu_min"] >= values["mu_min"] + LEAST_MARGIN else _TOO_STRICT


def _worked(values: Values) -> Iterator[Line]:
    numbers = {**_in_symbols(values), **_best(values)}
    yield from (_CHOSEN, Equation("L_4 = #L4#", numbers, "{length}"))
    yield from (Equation(r"\gamma = #gamma#", numbers), *_CONSTRUCTION.worked(numbers))
    yield from (_construction(numbers, _DRAWN), _CHECK)
    yield from crank_rocker.EXTREMES.worked(numbers)


def _moves_as_asked(values: Values) -> bool:
    run = rocker_trial.performance(values)
    return bool(run and all(math.isclose(run[n], values[n], rel_tol=MATCH) for n in ("swing", "time_ratio")))


def _misread(code: str, message: Text, reading: Callable[[Values], Values]) -> Mistake:
    """The mistake of making a sound design for the requirement as `reading` changes it."""

    def answers(values: Values) -> Iterator[dict[str, Any]]:
        design = _best({**values, **reading(values)})
        yield {name: design[name] for name in own_four_bar.NAMES}

    return Mistake(
        code, message, answers, explains=lambda v: _moves_as_asked({**v, **reading(v)}) > _moves_as_asked(v)
    )


def _doubled_imbalance(values: Values) -> Values:
    beta = 2 * rocker_trial.imbalance(values["time_ratio"])
    return {"time_ratio": (180 + beta) / (180 - beta)}


def _swapped(values: Values) -> dict[str, Any]:
    return {"L3": values["L4"], "L4": values["L3"]}


_EXAMPLE = _constructed({"swing": 56, "time_ratio": 1.3}, gamma=28)

STEP = own_four_bar.design_step(
    fields=own_four_bar.LENGTHS,
    compute=_sample,
    nudge=phrase(
        "Draw a rocker of any length at both limits. The time ratio fixes the angle between the lines from "
        "O₂ to those two positions of B. Place O₂, check the transmission angle, and move O₂ if it is too "
        "small."
    ),
    equations=lambda known: [
        *([] if known else [_construction(_EXAMPLE, crank_rocker.NOT_YOURS.format(caption=_DRAWN))]),
        *_CONSTRUCTION.posed(_in_symbols(known)),
        _CHECK,
        *(line for line in crank_rocker.EXTREMES.equations({}) if not (known and isinstance(line, Diagram))),
    ],
    method=_worked,
    mistakes=(
        _misread("swing-doubled", _SWING_EACH_WAY, lambda v: {"swing": 2 * v["swing"]}),
        _misread("imbalance-doubled", _IMBALANCE_DOUBLED, _doubled_imbalance),
        Mistake(
            "swapped-links",
            diagnoses.SWAPPED_LINKS,
            lambda v: [_swapped(v)],
            explains=lambda v: _moves_as_asked({**v, **_swapped(v)}) > _moves_as_asked(v),
        ),
    ),
    objection=_objection,
    design=Design(
        misses=rocker_trial.misses,
        picture=rocker_trial.picture,
        requirements=rocker_trial.REQUIREMENTS,
        tolerance=phrase(
            "Your linkage is run. Its angles count within ±{angle}° and its time ratio within {percent}%, "
            "or within what rounding the lengths to three figures explains."
        ),
    ),
)

FAMILY = Family(
    name="crank-rocker-design",
    title=phrase("Design of a crank-rocker"),
    convention=join(" ", [_CONVENTION, own_four_bar.CONVENTION]),
    parameters=(
        Parameter("swing", SPREAD, phrase("Swing of the rocker"), 4),
        Parameter("time_ratio", RATIO, phrase("Time ratio")),
        Parameter("mu_min", SPREAD, phrase("Least transmission angle")),
    ),
    steps=(STEP,),
    mechanism=own_four_bar.stand_in_mechanism,
    diagram=lambda _: own_four_bar.stand_in_diagram(()),
    refusal=lambda v: None if 0 < v["swing"] < 180 and v["time_ratio"] > 1 else _OUT_OF_RANGE,
)
