"""A four-bar's instant centres, and from them its velocities and mechanical advantage."""

import math
from collections.abc import Iterator
from typing import Any

from app.language import Text, join, phrase
from app.problems import diagnoses
from app.problems.family import Family, Field, Line, Mistake, Step, UndefinedError, Values
from app.problems.figures import TALL, Diagram, Guide, Mark
from app.problems.figures.aids import Beside
from app.problems.figures.geometry import direction
from app.problems.formulas import Formula, evaluated, posed
from app.problems.four_bars import four_bar
from app.problems.loops.loop import DEGREE
from app.problems.quantities import COORDINATE, RATIO

# In lengths of the ground link.
FARTHEST_CENTRE = 3

_TOO_FAR = phrase("An instant centre is too far off, or at infinity.")
_SWAPPED = phrase(
    "The two centres seem to have changed places. By Kennedy's theorem, I₁₃ is in line with I₁₂ and I₂₃."
)
_CONSTRUCTION = phrase("Kennedy's construction, to scale.")
_COORDINATE = phrase("{axis} of the centre {centre}")
_CENTRES: list[Text | Formula] = [
    phrase("I₁₃ is where the lines O₂A and O₄B cross, at the signed distance r from O₂ along link 2:"),
    Formula("r", r"\frac{@L1@\sin\,@theta4@}{\sin\left(#theta4# - $theta2$\right)}", "{length}"),
    Formula("xI13", r"@r@\cos\,@theta2@", "{length}"),
    Formula("yI13", r"@r@\sin\,@theta2@", "{length}"),
    phrase("I₂₄ is where the line AB crosses the ground's:"),
    Formula("xI24", r"\frac{@L2@\sin\left(#theta3# - $theta2$\right)}{\sin\,@theta3@}", "{length}"),
]
_RATES: list[Text | Formula] = [
    phrase("A has one velocity, whether it turns about O₂ with link 2 or about I₁₃ with link 3:"),
    Formula("r", r"@xI13@\cos\,@theta2@ + @yI13@\sin\,@theta2@", "{length}"),
    Formula("omega3", r"\frac{@omega2@\,@L2@}{#L2# - $r$}", "rad/s"),
    phrase("I₂₄ has one velocity on links 2 and 4:"),
    Formula("omega4", r"\frac{@omega2@\,@xI24@}{#xI24# - #L1#}", "rad/s"),
]
_ADVANTAGE: list[Text | Formula] = [
    phrase("Without losses the power in is the power out, so torques are inverse to speeds:"),
    Formula("advantage", r"\frac{#omega2#}{#omega4#}", symbol=r"\frac{T_4}{T_2}"),
]


def _centres(values: Values, angle_unit: float = DEGREE) -> tuple[float, float, float]:
    crank, coupler, output = (values[f"theta{link}"] * angle_unit for link in (2, 3, 4))
    if min(abs(math.sin(output - crank)), abs(math.sin(coupler))) < 1e-9:
        raise UndefinedError(_TOO_FAR)
    reach = values["L1"] * math.sin(output) / math.sin(output - crank)
    on_ground = values["L2"] * math.sin(coupler - crank) / math.sin(coupler)
    return reach * math.cos(crank), reach * math.sin(crank), on_ground


def _reach(values: Values) -> float:
    return (complex(values["xI13"], values["yI13"]) / direction(values["theta2"])).real


def _rates(values: Values) -> tuple[float, float]:
    coupler = values["L2"] / (values["L2"] - _reach(values))
    return values["omega2"] * coupler, values["omega2"] * values["xI24"] / (values["xI24"] - values["L1"])


def _too_far(values: Values) -> Text | None:
    farthest = max(abs(_reach(values)), abs(values["xI24"]))
    return _TOO_FAR if farthest > FARTHEST_CENTRE * values["L1"] else None


def _in_radian_mode(values: Values) -> Iterator[dict[str, Any]]:
    yield dict(zip(CENTRES.names, _centres(values, angle_unit=1), strict=True))


def _upside_down(values: Values) -> Iterator[dict[str, Any]]:
    yield {name: values["omega2"] ** 2 / values[name] for name in RATES.names}


def _worked_centres(values: Values) -> list[Line]:
    centres = {"I13": complex(values["xI13"], values["yI13"]), "I24": complex(values["xI24"])}
    lines = [Guide(joint, "I13", link=None) for joint in "AB"] + [
        Guide(joint, "I24", link=None) for joint in ("A", "O2")
    ]
    parts = [*lines, *four_bar.parts(values, arcs=()), *map(Mark, centres)]
    construction = Diagram(
        {**four_bar.joints(values), **centres},
        parts,
        _CONSTRUCTION,
        tallest=TALL,
        aids=[Beside("O2", "I13", "r")],
    )
    return [*evaluated(_CENTRES, {**values, "r": _reach(values)}), construction]


CENTRES = Step(
    name="centres",
    title=phrase("Instant centres"),
    skill="instant-centres",
    fields=tuple(
        Field(name, COORDINATE, _COORDINATE.format(axis=name[0], centre=centre))
        for name, centre in (("xI13", "I₁₃"), ("yI13", "I₁₃"), ("xI24", "I₂₄"))
    ),
    uses=four_bar.POSITION.names,
    compute=_centres,
    nudge=phrase(
        "The four pins are four of the six centres. The three centres of any three links lie on one line."
    ),
    equations=lambda known: posed(_CENTRES, known),
    worked=_worked_centres,
    mistakes=(
        Mistake("swapped-centres", _SWAPPED, lambda v: [{"xI13": v["xI24"], "yI13": 0.0, "xI24": v["xI13"]}]),
        Mistake("calculator-mode", diagnoses.CALCULATOR_MODE, _in_radian_mode),
    ),
    objection=_too_far,
)
RATES = Step(
    name="velocity",
    title=four_bar.VELOCITY.title,
    skill="instant-centres",
    fields=four_bar.VELOCITY.fields,
    uses=CENTRES.names,
    compute=_rates,
    nudge=phrase("An instant centre has the same velocity on both of its links. Write that velocity twice."),
    equations=lambda known: posed(_RATES, known),
    worked=lambda values: evaluated(_RATES, {**values, "r": _reach(values)}),
    mistakes=(Mistake("inverted", diagnoses.INVERTED, _upside_down),),
)
ADVANTAGE = Step(
    name="advantage",
    title=phrase("Mechanical advantage"),
    skill="instant-centres",
    fields=(Field("advantage", RATIO, phrase("Mechanical advantage, with its sign")),),
    uses=("omega4",),
    compute=lambda values: (values["omega2"] / values["omega4"],),
    nudge=phrase("Compare the power at the input and at the output."),
    equations=lambda known: posed(_ADVANTAGE, known),
    worked=lambda values: evaluated(_ADVANTAGE, values),
    mistakes=(Mistake("inverted", diagnoses.INVERTED, lambda v: [{"advantage": 1 / v["advantage"]}]),),
)

FAMILY = Family(
    name="four-bar-instant-centres",
    title=phrase("Instant centres of a four-bar"),
    convention=join(
        " ",
        [
            four_bar.CONVENTION,
            four_bar.LEVEL_FRAME,
            phrase(
                "The mechanical advantage is the output torque over the input torque, negative if links 2 "
                "and 4 turn opposite ways."
            ),
        ],
    ),
    parameters=(*four_bar.LENGTHS, *four_bar.INPUT.as_givens()[:2]),
    steps=(four_bar.LEVEL_POSITION, CENTRES, RATES, ADVANTAGE),
    branches=four_bar.BRANCHES,
    mechanism=four_bar.mechanism,
    diagram=four_bar.diagram,
)
