"""A four-bar's instant centres, and from them its velocities and mechanical advantage."""

from collections.abc import Iterator
from typing import Any

from app.language import Text, join, phrase
from app.problems import diagnoses
from app.problems.family import Family, Field, Mistake, Values
from app.problems.figures import TALL, Diagram, Guide, Mark
from app.problems.figures.aids import Beside
from app.problems.formulas import Calculated, Working, in_radian_mode
from app.problems.four_bars import four_bar
from app.problems.quantities import COORDINATE, RATIO

# In lengths of the ground link.
FARTHEST_CENTRE = 3

_TOO_FAR = phrase("An instant centre is too far off, or at infinity.")
_SWAPPED = phrase(
    "The two centres seem to have changed places. By Kennedy's theorem, I₁₃ is in line with I₁₂ and I₂₃."
)
_CONSTRUCTION = phrase("Kennedy's construction, to scale.")
_COORDINATE = phrase("{axis} of the centre {centre}")
_CENTRES = Working(
    phrase("I₁₃ is where the lines O₂A and O₄B cross, at the signed distance r from O₂ along link 2:"),
    Calculated("r", "L1 sin(theta4) / sin(theta4 - theta2)", "{length}"),
    Calculated("xI13", "r cos(theta2)", "{length}"),
    Calculated("yI13", "r sin(theta2)", "{length}"),
    phrase("I₂₄ is where the line AB crosses the ground's:"),
    Calculated("xI24", "L2 sin(theta3 - theta2) / sin(theta3)", "{length}"),
    undefined=_TOO_FAR,
)
_RATES = Working(
    phrase("A has one velocity, whether it turns about O₂ with link 2 or about I₁₃ with link 3:"),
    Calculated("r", "xI13 cos(theta2) + yI13 sin(theta2)", "{length}"),
    Calculated("omega3", "omega2 L2 / (L2 - r)", "rad/s"),
    phrase("I₂₄ has one velocity on links 2 and 4:"),
    Calculated("omega4", "omega2 xI24 / (xI24 - L1)", "rad/s"),
)
_ADVANTAGE = Working(
    phrase("Without losses the power in is the power out, so torques are inverse to speeds:"),
    Calculated("advantage", "omega2 / omega4", symbol=r"\frac{T_4}{T_2}"),
)


def _too_far(values: Values) -> Text | None:
    farthest = max(abs(complex(values["xI13"], values["yI13"])), abs(values["xI24"]))
    return _TOO_FAR if farthest > FARTHEST_CENTRE * values["L1"] else None


def _in_radian_mode(values: Values) -> Iterator[dict[str, Any]]:
    yield CENTRES.results(in_radian_mode(values, "theta2", "theta3", "theta4"))


def _upside_down(values: Values) -> Iterator[dict[str, Any]]:
    yield {name: values["omega2"] ** 2 / values[name] for name in RATES.names}


def _construction(values: Values) -> Iterator[Diagram]:
    centres = {"I13": complex(values["xI13"], values["yI13"]), "I24": complex(values["xI24"])}
    lines = [Guide(joint, "I13", link=None) for joint in "AB"] + [
        Guide(joint, "I24", link=None) for joint in ("A", "O2")
    ]
    parts = [*lines, *four_bar.parts(values, arcs=()), *map(Mark, centres)]
    yield Diagram(
        {**four_bar.joints(values), **centres},
        parts,
        _CONSTRUCTION,
        tallest=TALL,
        aids=[Beside("O2", "I13", "r")],
    )


CENTRES = _CENTRES.step(
    name="centres",
    title=phrase("Instant centres"),
    skill="instant-centres",
    fields=tuple(
        Field(name, COORDINATE, _COORDINATE.format(axis=name[0], centre=centre))
        for name, centre in (("xI13", "I₁₃"), ("yI13", "I₁₃"), ("xI24", "I₂₄"))
    ),
    after=[four_bar.LEVEL_POSITION],
    nudge=phrase(
        "The four pins are four of the six centres. The three centres of any three links lie on one line."
    ),
    closing=_construction,
    mistakes=(
        Mistake("swapped-centres", _SWAPPED, lambda v: [{"xI13": v["xI24"], "yI13": 0.0, "xI24": v["xI13"]}]),
        Mistake("calculator-mode", diagnoses.CALCULATOR_MODE, _in_radian_mode),
    ),
    objection=_too_far,
)
RATES = _RATES.step(
    name="velocity",
    title=four_bar.VELOCITY.title,
    skill="instant-centres",
    fields=four_bar.VELOCITY.fields,
    after=[CENTRES],
    nudge=phrase("An instant centre has the same velocity on both of its links. Write that velocity twice."),
    mistakes=(Mistake("inverted", diagnoses.INVERTED, _upside_down),),
)
ADVANTAGE = _ADVANTAGE.step(
    name="advantage",
    title=phrase("Mechanical advantage"),
    skill="instant-centres",
    fields=(Field("advantage", RATIO, phrase("Mechanical advantage, with its sign")),),
    after=[RATES],
    nudge=phrase("Compare the power at the input and at the output."),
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
