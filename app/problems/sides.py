"""Which side of a line a joint lies on: the choice that tells two assemblies apart."""

from app.grader import Option
from app.language import Text, phrase
from app.problems.family import Branch, Parameter
from app.problems.quantities import CHOICE
from app.problems.symbols import plain

SIGNS = {"left": 1, "right": -1}
OPPOSITE = {"left": "right", "right": "left"}

# The line's start, its end, and the joint beside it.
Corner = tuple[str, str, str]

_WORDS = {"left": phrase("left"), "right": phrase("right")}
_LIES = phrase("{joint} is {side} of the line from {start} to {end}")
_SIGNED = phrase("{sign}: {joint} {side} of {start}→{end}")
_DEFINITION = phrase("{lies}: sin(θ₄ − θ₃) {relation} 0.")


def lies(corner: Corner, side: str) -> Text:
    """Without a full stop."""
    return _worded(_LIES, corner, side)


def side_parameter(name: str, label: Text, corner: Corner, signed: bool = False) -> Parameter:
    """If `signed`, each side is stated briefly, after the sign that stands for it."""
    options = tuple(Option(side, _worded(_SIGNED if signed else _LIES, corner, side)) for side in SIGNS)
    return Parameter(name, CHOICE, label, options=options)


def open_and_crossed(corner: Corner) -> tuple[Branch, ...]:
    """The two assemblies of a four-bar loop. Each sets the value `side`."""
    return tuple(
        Branch(name, label, _DEFINITION.format(lies=lies(corner, side), relation=relation), {"side": side})
        for name, label, side, relation in (
            ("open", phrase("Open assembly"), "left", ">"),
            ("crossed", phrase("Crossed assembly"), "right", "<"),
        )
    )


def _worded(pattern: Text, corner: Corner, side: str) -> Text:
    start, end, joint = map(plain, corner)
    return pattern.format(
        joint=joint, side=_WORDS[side], start=start, end=end, sign="+1" if side == "left" else "−1"
    )
