"""What the design exercises share: the student's own four-bar, and the stand-in that their figure shows."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any

from app.language import join, phrase
from app.problems.family import Design, Field, Line, Miss, Step, UndefinedError, Values
from app.problems.figures import Arc, Diagram, Guide, Link, Part, Pivot, Stroke
from app.problems.figures.geometry import direction, unit
from app.problems.four_bars import four_bar
from app.problems.symbols import plain
from app.solver import FourBar

LENGTHS = tuple(Field(each.name, each.quantity, each.label, each.link) for each in four_bar.LENGTHS)
NAMES = tuple(field.name for field in LENGTHS)
# A triple rocker, the same for everyone, so that neither the figure nor the API holds a solution.
STAND_IN = {"L1": 100, "L2": 55, "L3": 75, "L4": 70, "theta2": 65}
# A sample answer is well proportioned, and keeps a transmission angle of 30° or more.
MOST_RATIO = 4
LEAST_SINE = math.sin(math.radians(30))

CONVENTION = join(
    " ",
    [
        four_bar.LEVEL_FRAME,
        phrase(
            "Any scale will do, with no link over a thousand times another. Keep five figures as you work."
        ),
    ],
)
SAMPLE = phrase("This is one sample answer. Other choices give other linkages that are just as right.")

_NOT_POSITIVE = phrase("{name} must be greater than zero.")
_OPEN_LOOP = phrase(
    "Your linkage, to scale, with the input at {angle}°. Links 3 and 4 cannot meet; the dotted line is the "
    "gap."
)

FRAME: tuple[Part, ...] = (Guide("O2", "O4"), Pivot("O2"), Pivot("O4"))


def design_step(design: Design, method: Callable[[Values], Iterable[Line]], **attributes: Any) -> Step:
    """A design family's only step. Its solution works the sample by `method`, and then draws it.

    The other keywords are attributes of Step.
    """

    def worked(values: Values) -> list[Line]:
        picture = design.picture(values)
        return [SAMPLE, *method(values), *([picture] if picture else [])]

    title = phrase("Your design")
    return Step("design", title, "synthesis", uses=(), worked=worked, design=design, **attributes)


def unbuildable(values: Values) -> Miss | None:
    if name := next((name for name in NAMES if values[name] <= 0), None):
        return Miss(_NOT_POSITIVE.format(name=plain(name)))
    reason = four_bar.cannot_close(resized(values))
    return Miss(reason) if reason else None


def linkage(values: Values) -> FourBar:
    """The solver's four-bar, scaled to a longest link of 1. The lengths must not be `unbuildable`."""
    ground, crank, coupler, output = resized(values).values()
    return FourBar(ground, crank, coupler, output)


def rounding_of(length: float) -> float:
    """The share by which rounding to three figures may have moved a length, or to four if it shows more."""
    digits = f"{length:.9e}".partition("e")[0]
    return (0.005 if len(digits.rstrip("0").replace(".", "")) <= 3 else 0.0005) / float(digits)


def pose(values: Values, theta2: float, label: str, side: str = "left") -> dict[str, complex]:
    """The joints, with `label` added to A and B. Raises UndefinedError where they do not assemble."""
    joints = four_bar.joints({**resized(values), "theta2": theta2, "side": side})
    return {name + label if name in "AB" else name: point for name, point in joints.items()}


def bars(label: str) -> list[Part]:
    ends = {2: ("O2", f"A{label}"), 3: (f"A{label}", f"B{label}"), 4: ("O4", f"B{label}")}
    return [Link(link, points) for link, points in ends.items()]


def thin_bars(label: str) -> list[Part]:
    return [Stroke(bar.edges[0], "attempt", link) for link, bar in enumerate(bars(label), start=2)]


def open_loop(values: Values, angles: Sequence[float]) -> Diagram | None:
    """A figure of the gap at the first of these input angles where the linkage does not assemble."""
    for angle in angles:
        try:
            pose(values, angle, "")
        except UndefinedError:
            return _gap(resized(values), angle)
    return None


def is_drawable(values: Values) -> bool:
    sizes = four_bar.lengths(values)
    return min(sizes) > 0 and min(sizes) >= max(sizes) / 1000


def stand_in_mechanism(_: Values) -> dict[str, Any]:
    return four_bar.mechanism(STAND_IN)


def stand_in_diagram(arcs: Sequence[Arc]) -> Diagram:
    return replace(four_bar.diagram(STAND_IN, arcs), corners=())


def resized(values: Values) -> dict[str, float]:
    """The lengths as shares of the longest, so that no scale overflows."""
    longest = max(four_bar.lengths(values))
    return {name: values[name] / longest for name in NAMES}


def _gap(sizes: Values, theta2: float) -> Diagram:
    """Links 3 and 4 as near to each other as they come, but opened a little so that both can be seen."""
    pin, pivot = sizes["L2"] * direction(theta2), complex(sizes["L1"])
    along = unit(pivot - pin)
    ways = (1, -1) if abs(pivot - pin) > sizes["L3"] + sizes["L4"] else (1, 1)
    if ways == (1, 1) and sizes["L4"] > sizes["L3"]:
        ways = (-1, -1)
    points = {
        "O2": 0j,
        "O4": pivot,
        "A": pin,
        "B3": pin + sizes["L3"] * along * ways[0] * direction(12 * ways[0]),
        "B4": pivot + sizes["L4"] * along * ways[1] * direction(12 * ways[1]),
    }
    links = [Link(2, ("O2", "A")), Link(3, ("A", "B3")), Link(4, ("O4", "B4"))]
    description = _OPEN_LOOP.format(angle=round(theta2 % 360.0, 1))
    return Diagram(points, [*links, Stroke(("B3", "B4"), "gap"), *FRAME], description)
