"""Which side of a line a joint lies on: the choice that tells two assemblies apart."""

import math
from collections.abc import Mapping

from app.grader import Option
from app.language import Text, phrase
from app.problems.family import Branch, Parameter
from app.problems.figures.geometry import cross
from app.problems.quantities import CHOICE
from app.problems.symbols import plain

SIGNS = {"left": 1, "right": -1}
OPPOSITE = {"left": "right", "right": "left"}

# The line's start, its end, and the joint beside it.
Corner = tuple[str, str, str]

# The left of a line, as seen along it, is often the screen's right. A sense of turning is the same in both.
_TURNS = {"left": phrase("counter-clockwise", "from a line"), "right": phrase("clockwise", "from a line")}
_LIES = phrase("{start}→{joint} is {turn} from {start}→{end}")
_SIGNED = Text.same("{sign}: {lies}")
_DEFINITIONS = {
    "left": phrase("{lies}, so sin(θ₄ − θ₃) > 0."),
    "right": phrase("{lies}, so sin(θ₄ − θ₃) < 0. The links need not cross."),
}
_ON_SCREEN: dict[complex, Text] = {
    1j: phrase("{joint} is above the diagonal {start}{end}."),
    -1j: phrase("{joint} is below the diagonal {start}{end}."),
    -1: phrase("{joint} is to the left of the diagonal {start}{end}."),
    1: phrase("{joint} is to the right of the diagonal {start}{end}."),
}


def lies(corner: Corner, side: str) -> Text:
    """The clause that says on which side the joint lies, without a full stop."""
    start, end, joint = map(plain, corner)
    return _LIES.format(start=start, end=end, joint=joint, turn=_TURNS[side])


def on_screen(corner: Corner, points: Mapping[str, complex]) -> Text:
    """The joint's side as the figure shows it: above or below the diagonal, unless that is steep."""
    start, end, joint = (points[name] for name in corner)
    normal = 1j * (end - start) * math.copysign(1, cross(end - start, joint - start))
    way = max(_ON_SCREEN, key=lambda each: (normal / each).real)
    return _ON_SCREEN[way].format(**dict(zip(("start", "end", "joint"), map(plain, corner), strict=True)))


def side_parameter(name: str, label: Text, corner: Corner, signed: bool = False) -> Parameter:
    """The given that picks a joint's side. If `signed`, each side is stated after its +1 or −1."""
    pattern = _SIGNED if signed else Text.same("{lies}")
    options = tuple(
        Option(side, pattern.format(sign="+1" if sign > 0 else "−1", lies=lies(corner, side)))
        for side, sign in SIGNS.items()
    )
    return Parameter(name, CHOICE, label, options=options)


def open_and_crossed(corner: Corner) -> tuple[Branch, ...]:
    """The two assemblies of a four-bar loop. Each sets the value `side`."""
    return tuple(
        Branch(name, label, _DEFINITIONS[side].format(lies=lies(corner, side)), {"side": side})
        for name, label, side in (
            ("open", phrase("Open assembly"), "left"),
            ("crossed", phrase("Crossed assembly"), "right"),
        )
    )
