"""The two input angles at which a triple rocker's links 3 and 4 fall into line."""

from collections.abc import Iterator
from typing import Any

from app.grader import ChoiceFormat, Option
from app.language import Text, phrase
from app.problems import diagnoses
from app.problems.family import Family, Field, Line, Mistake, Step, Values
from app.problems.figures import Arc, Diagram, Link, Part
from app.problems.figures.aids import Beside, Sweep
from app.problems.figures.geometry import direction
from app.problems.formulas import Calculated, Working, posed, within_a_turn
from app.problems.four_bars import crank_rocker, four_bar
from app.problems.four_bars.barker import barker_type
from app.problems.quantities import ANGLE, CHOICE, SPREAD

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

_SPANS = Working(
    _REACH,
    Calculated("s_min", "abs(L1 - L2)", "{length}"),
    Calculated("s_max", "L1 + L2", "{length}"),
    Calculated("s_1", "L3 + L4", "{length}"),
    Calculated("s_2", "abs(L3 - L4)", "{length}"),
)
_ANGLES = (
    Calculated("gamma", "acos((L1^2 + L2^2 - s^2) / (2 L1 L2))"),
    Calculated("theta2_a", "theta1 + gamma", wrap=within_a_turn),
    Calculated("theta2_b", "theta1 - gamma", wrap=within_a_turn),
)
# Each of these two is by how the linkage locks, which no hint may tell.
_TOGGLES = {
    "extended": Working(_TRIANGLE, Calculated("s", "L3 + L4", "{length}"), *_ANGLES),
    "folded": Working(_TRIANGLE, Calculated("s", "abs(L3 - L4)", "{length}"), *_ANGLES),
}
_TRAVELS = {
    "extended": Working(_WHICH_ARC, Calculated("beta", "2 gamma")),
    "folded": Working(_WHICH_ARC, Calculated("beta", "360° - 2 gamma")),
}


def _alignment(values: Values) -> str:
    spans = _SPANS.values(values)
    return "extended" if spans["s_1"] < spans["s_max"] else "folded"


def _toggles(values: Values) -> Working:
    return _TOGGLES[_alignment(values)]


def _travel(values: Values) -> float:
    """The input's travel, from the toggles that a student wrote down, since γ is never asked."""
    through_ground = float(values["theta2_a"] - values["theta2_b"]) % 360
    return through_ground if _alignment(values) == "extended" else 360 - through_ground


def _level(values: Values) -> Iterator[dict[str, Any]]:
    if values["theta1"] % 360:
        yield TOGGLES.results({**values, "theta1": 0})


def _exchanged(values: Values) -> Iterator[dict[str, Any]]:
    """The two toggles exchanged. On level ground that is a reversed sign, and is named so."""
    if values["theta1"] % 180:
        yield {"theta2_a": values["theta2_b"], "theta2_b": values["theta2_a"]}


def _output_for_input(values: Values) -> Iterator[dict[str, Any]]:
    if values["L2"] != values["L4"]:
        yield TOGGLES.results({**values, "L2": values["L4"], "L4": values["L2"]})


def _worked_alignment(values: Values) -> list[Line]:
    label = next(option.label for option in ALIGNMENTS if option.value == values["alignment"])
    return [*_SPANS.worked(values), Text.same("{label}.").format(label=label)]


def _locked(values: Values, caption: Text) -> Diagram:
    pose = {**values, "theta2": _toggles(values).values(values)["theta2_a"]}
    arcs = [Arc("O2", "A", "theta2_a", link=2), Arc("O2", "A", "gamma", since="O4", radius=56)]
    return Diagram(four_bar.joints(pose), four_bar.parts(pose, arcs), caption, aids=[Beside("A", "O4", "s")])


def _worked_travel(values: Values) -> list[Line]:
    alignment = _alignment(values)
    pins = {f"A_{toggle}": direction(values[f"theta2_{toggle}"]) for toggle in "ba"}
    since, towards = pins if alignment == "extended" else reversed(pins)
    parts: list[Part] = [Sweep("O2", since, towards, "beta", 36), *(Link(2, ("O2", pin)) for pin in pins)]
    figure = Diagram({"O2": 0j, **pins, "corner": 0.6 + 0.6j, "other": -0.6 - 0.6j}, parts, _TRAVEL)
    return [*_TRAVELS[alignment].worked(_toggles(values).values(values)), figure]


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
    compute=lambda values: (_alignment(values),),
    nudge=phrase("As the input turns, A moves towards O₄ and away. Links 3 and 4 must span that distance."),
    equations=_SPANS.posed,
    worked=_worked_alignment,
    advice=lambda *_: _REDO_REACH,
)
TOGGLES: Step = Step(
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
    compute=lambda values: _toggles(values).results(TOGGLES.names, values),
    nudge=phrase("With links 3 and 4 in line the four-bar is a triangle, and you know its three sides."),
    equations=lambda known: [
        *([] if known else [_locked(_EXAMPLE, crank_rocker.NOT_YOURS.format(caption=_TOGGLE_A))]),
        *posed([_TRIANGLE, *_ANGLES], known),
    ],
    worked=lambda values: [*_toggles(values).worked(values), _locked(values, _AT_TOGGLE)],
    changes=lambda values: _toggles(values).changes(TOGGLES.names, values),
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
