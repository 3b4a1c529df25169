"""The two input angles at which a triple rocker's links 3 and 4 fall into line."""

from collections.abc import Iterator
from typing import Any

from app.grader import ChoiceFormat, Option
from app.language import Text, phrase
from app.problems import diagnoses
from app.problems.equations import Equation
from app.problems.family import Family, Field, Line, Mistake, Step, Values
from app.problems.figures import Arc, Diagram, Link, Part
from app.problems.figures.aids import Beside, Sweep
from app.problems.figures.geometry import direction
from app.problems.formulas import Formula, corner_angle, evaluated, posed, turns_to_add
from app.problems.four_bars import crank_rocker, four_bar
from app.problems.four_bars.barker import barker_type
from app.problems.quantities import ANGLE, CHOICE, SPREAD
from app.problems.triangles import included_angle

ALIGNMENTS = (
    Option("extended", phrase("Extended, end to end"), ("extendidos",)),
    Option("folded", phrase("Folded, one over the other"), ("plegados",)),
)

_NOT_TRIPLE_ROCKER = phrase("These lengths do not make a triple rocker, which has exactly two toggles.")
_REACH = phrase(
    "The distance from A to O₄ runs from |L₁ − L₂| to L₁ + L₂. Links 3 and 4 lock extended if L₃ + L₄ is in "
    "that range, and folded if |L₃ − L₄| is."
)
_REDO_REACH = phrase("Compare again how far A can get from O₄ with what links 3 and 4 can span.")
_TRIANGLE = phrase("At a toggle, O₂, A and O₄ form a triangle whose third side s is L₃ + L₄ or |L₃ − L₄|:")
_WHICH_ARC = phrase(
    "The input stays on the arc where the loop closes: the one through θ₁ if the links lock extended, and "
    "the other if they lock folded."
)
_OTHER_TOGGLE = phrase("This looks like the other toggle. Check on which side of the ground link A lies.")
_OTHER_ARC = phrase("This is the arc that the input cannot reach. Check on which one the loop closes.")
_AT_TOGGLE = phrase("The toggle a, to scale.")
_TOGGLE_A = phrase("The toggle a.")
_TRAVEL = phrase("The input at both toggles, and its travel between them.")
_EXAMPLE = {"L1": 100.0, "L2": 70.0, "L3": 50.0, "L4": 45.0, "theta1": 0.0}

_SPANS: list[Text | Formula] = [
    _REACH,
    Formula("s_min", r"\left|#L1# - #L2#\right|", "{length}"),
    Formula("s_max", "#L1# + #L2#", "{length}"),
    Formula("s_1", "#L3# + #L4#", "{length}"),
    Formula("s_2", r"\left|#L3# - #L4#\right|", "{length}"),
]


def _angles(ground: float = 0, opening: float = 0) -> list[Formula]:
    return [
        Formula("gamma", corner_angle("L1", "L2", "s")),
        Formula("theta2_a", r"#theta1# + #gamma#", turns=turns_to_add(ground + opening)),
        Formula("theta2_b", r"#theta1# - #gamma#", turns=turns_to_add(ground - opening)),
    ]


def _extends(values: Values) -> bool:
    return bool(values["L3"] + values["L4"] < values["L1"] + values["L2"])


def _diagonal(values: Values) -> float:
    return float(values["L3"] + values["L4"] if _extends(values) else abs(values["L3"] - values["L4"]))


def _opening(values: Values) -> float:
    return included_angle(values["L1"], values["L2"], _diagonal(values))


def _toggles(values: Values) -> tuple[float, float]:
    return (values["theta1"] + _opening(values)) % 360, (values["theta1"] - _opening(values)) % 360


def _travel(values: Values) -> float:
    through_ground = float(values["theta2_a"] - values["theta2_b"]) % 360
    return through_ground if _extends(values) else 360 - through_ground


def _answers(values: Values) -> dict[str, Any]:
    return dict(zip(("theta2_a", "theta2_b"), _toggles(values), strict=True))


def _level(values: Values) -> Iterator[dict[str, Any]]:
    if values["theta1"] % 360:
        yield _answers({**values, "theta1": 0})


def _exchanged(values: Values) -> Iterator[dict[str, Any]]:
    """On level ground this is a reversed sign, and is named so."""
    if values["theta1"] % 180:
        yield {"theta2_a": values["theta2_b"], "theta2_b": values["theta2_a"]}


def _output_for_input(values: Values) -> Iterator[dict[str, Any]]:
    if values["L2"] != values["L4"]:
        yield _answers({**values, "L2": values["L4"], "L4": values["L2"]})


def _worked_alignment(values: Values) -> list[Line]:
    ground, crank, coupler, output = four_bar.lengths(values)
    spans = {
        "s_min": abs(ground - crank),
        "s_max": ground + crank,
        "s_1": coupler + output,
        "s_2": abs(coupler - output),
    }
    label = next(option.label for option in ALIGNMENTS if option.value == values["alignment"])
    return [*evaluated(_SPANS, {**values, **spans}), Text.same("{label}.").format(label=label)]


def _worked_toggles(values: Values) -> list[Line]:
    numbers = {**values, "s": _diagonal(values), "gamma": _opening(values)}
    return [
        _TRIANGLE,
        Equation("s = #s#", numbers, "{length}"),
        *evaluated(_angles(values["theta1"], numbers["gamma"]), numbers),
        _locked(values, _AT_TOGGLE),
    ]


def _locked(values: Values, caption: Text) -> Diagram:
    pose = {**values, "theta2": _toggles(values)[0]}
    arcs = [Arc("O2", "A", "theta2_a", link=2), Arc("O2", "A", "gamma", since="O4", radius=56)]
    return Diagram(four_bar.joints(pose), four_bar.parts(pose, arcs), caption, aids=[Beside("A", "O4", "s")])


def _worked_travel(values: Values) -> list[Line]:
    formula = Formula("beta", r"2 \cdot #gamma#" if _extends(values) else r"360\text{°} - 2 \cdot #gamma#")
    pins = {f"A_{toggle}": direction(values[f"theta2_{toggle}"]) for toggle in "ba"}
    since, towards = pins if _extends(values) else reversed(pins)
    parts: list[Part] = [Sweep("O2", since, towards, "beta", 36), *(Link(2, ("O2", pin)) for pin in pins)]
    figure = Diagram({"O2": 0j, **pins, "corner": 0.6 + 0.6j, "other": -0.6 - 0.6j}, parts, _TRAVEL)
    return [*evaluated([_WHICH_ARC, formula], {**values, "gamma": _opening(values)}), figure]


def _refusal(values: Values) -> Text | None:
    return four_bar.cannot_close(values) or (
        None if barker_type(values).grashof == "non-grashof" else _NOT_TRIPLE_ROCKER
    )


ALIGNMENT = Step(
    name="alignment",
    title=phrase("How it locks"),
    skill="limits",
    fields=(
        Field(
            "alignment",
            CHOICE,
            phrase("Links 3 and 4 at a toggle"),
            answer_format=ChoiceFormat(ALIGNMENTS),
        ),
    ),
    uses=(),
    compute=lambda values: ("extended" if _extends(values) else "folded",),
    nudge=phrase("As the input turns, A moves towards O₄ and away. Links 3 and 4 must span that distance."),
    equations=lambda known: posed(_SPANS, known),
    worked=_worked_alignment,
    advice=lambda *_: _REDO_REACH,
)
TOGGLES = Step(
    name="toggles",
    title=phrase("Toggle angles"),
    skill="limits",
    fields=tuple(
        Field(
            f"theta2_{toggle}",
            ANGLE,
            phrase("Input angle at toggle {t}").format(t=toggle),
            2,
        )
        for toggle in "ab"
    ),
    uses=(),
    compute=_toggles,
    nudge=phrase("With links 3 and 4 in line the four-bar is a triangle, and you know its three sides."),
    equations=lambda known: [
        *([] if known else [_locked(_EXAMPLE, crank_rocker.NOT_YOURS.format(caption=_TOGGLE_A))]),
        *posed([_TRIANGLE, *_angles()], known),
    ],
    worked=_worked_toggles,
    mistakes=(
        Mistake("ground-angle-ignored", diagnoses.GROUND_ANGLE_IGNORED, _level),
        Mistake("other-limit", _OTHER_TOGGLE, _exchanged),
        Mistake("swapped-links", diagnoses.SWAPPED_LINKS, _output_for_input),
    ),
)
TRAVEL = Step(
    name="travel",
    title=phrase("Travel of the input"),
    skill="limits",
    fields=(Field("beta", SPREAD, phrase("Travel of the input"), 2),),
    uses=TOGGLES.names,
    compute=lambda values: (_travel(values),),
    nudge=phrase("The two toggles cut the input's circle into two arcs. The linkage assembles on only one."),
    equations=lambda _: [_WHICH_ARC],
    worked=_worked_travel,
    mistakes=(Mistake("other-limit", _OTHER_ARC, lambda values: [{"beta": 360 - values["beta"]}]),),
    hint_levels=2,
)

FAMILY = Family(
    name="four-bar-toggles",
    title=phrase("Toggle angles of a four-bar"),
    convention=phrase(
        "Angles run counter-clockwise from +x. Toggle a is less than half a turn counter-clockwise from the "
        "ground link O₂→O₄, and toggle b as far clockwise. β is the angle through which link 2 can turn "
        "between them. The figure shows a pose on the way."
    ),
    parameters=(*four_bar.LENGTHS, four_bar.GROUND_ANGLE),
    steps=(ALIGNMENT, TOGGLES, TRAVEL),
    mechanism=four_bar.resting_mechanism,
    diagram=lambda values: four_bar.resting_diagram(values, [four_bar.INPUT_ARC]),
    refusal=_refusal,
)
