"""The joints of a Stephenson I in natural coordinates, after Romero-Núñez and Flórez-Serrano (2018)."""

from typing import Any

from app.language import phrase
from app.problems.family import Family, Parameter, Values
from app.problems.figures import TALL, Arc, Diagram, Link, Pivot
from app.problems.loops import Vector, point_step, turning
from app.problems.natural import Joint, Tie, placing_step
from app.problems.quantities import COORDINATE, LENGTH
from app.problems.sides import side_parameter

INPUT = turning(2, phrase("the input"), angle="phi")
JOINTS = {
    "A": Joint("A", fixed_at=("", "")),
    "B": Joint("B", fixed_at=("xB", "yB")),
    **{name: Joint(name, link) for name, link in zip("CDEFGP", (2, 2, 4, 4, 5, 5), strict=True)},
}
# Each length's letter in the paper and in the solver, its two joints, and its link.
LENGTHS = {
    "a": ("AC", 2), "b": ("AD", 2), "c": ("CD", 2), "d": ("CE", 3), "e": ("BE", 4), "f": ("BF", 4),
    "g": ("EF", 4), "h": ("FG", 6), "i": ("DG", 5), "j": ("DP", 5), "k": ("GP", 5),
}  # fmt: skip
# Each sign of the configuration: the line's start and end, and the joint that is placed beside it.
CORNERS = {
    "t1": ("C", "A", "D"),
    "t2": ("C", "B", "E"),
    "t3": ("E", "B", "F"),
    "t4": ("D", "F", "G"),
    "t5": ("D", "G", "P"),
}

_CONVENTION = phrase(
    "The origin is at A, and φ runs counter-clockwise from +x to A→C. Each length is named by its two joints."
)
_DESCRIPTION = phrase(
    "Stephenson I six-bar with fixed pivots A and B. The plates ACD and BEF are joined by the bar CE. The "
    "plate DGP and the bar FG meet at G."
)
_DISTANCE = phrase("Distance {joints}")
_PLACE = phrase("{axis} of the pivot B")
_SIGN = phrase("Side of {joint}")
_PARTS = (
    Arc("A", "C", "phi", link=2),
    Link(2, ("A", "C", "D")),
    Link(3, ("C", "E")),
    Link(4, ("B", "E", "F")),
    Link(5, ("D", "G", "P"), tracers=("P",)),
    Link(6, ("F", "G")),
    Pivot("A"),
    Pivot("B"),
)


def _tie(known: str, joint: str) -> Tie:
    return Tie(JOINTS[known], f"L{known}{joint}")


def _mechanism(values: Values) -> dict[str, Any]:
    lengths = {letter: values[f"L{joints}"] for letter, (joints, _) in LENGTHS.items()}
    return {
        "type": "stephenson-1",
        **lengths,
        "A": [0, 0],
        "B": [values["xB"], values["yB"]],
        "phi": values["phi"],
    }


def _givens_in(mechanism: Values) -> Values:
    if mechanism.get("type") != "stephenson-1":
        return {}
    lengths = {f"L{joints}": mechanism[letter] for letter, (joints, _) in LENGTHS.items()}
    x, y = (far - near for far, near in zip(mechanism["B"], mechanism["A"], strict=True))
    return {**lengths, "xB": x, "yB": y, "phi": mechanism["phi"]}


def _diagram(values: Values) -> Diagram:
    points = {name: joint.at(values) for name, joint in JOINTS.items()}
    return Diagram(points, _PARTS, _DESCRIPTION, list(CORNERS.values()), tallest=TALL)


FAMILY = Family(
    name="stephenson-1-joints",
    title=phrase("Stephenson I in natural coordinates"),
    convention=_CONVENTION,
    parameters=(
        *(
            Parameter(f"L{ends}", LENGTH, _DISTANCE.format(joints=ends), link)
            for ends, link in LENGTHS.values()
        ),
        *(Parameter(f"{axis}B", COORDINATE, _PLACE.format(axis=axis), 1) for axis in "xy"),
        INPUT.as_givens()[0],
        *(
            side_parameter(name, _SIGN.format(joint=corner[2]), corner, signed=True)
            for name, corner in CORNERS.items()
        ),
    ),
    steps=(
        point_step("C", (Vector("LAC", INPUT),), 0, INPUT),
        *(
            placing_step(JOINTS[joint], _tie(start, joint), _tie(end, joint), name)
            for name, (start, end, joint) in CORNERS.items()
        ),
    ),
    mechanism=_mechanism,
    givens_in=_givens_in,
    diagram=_diagram,
    tolerance="measured",
)
