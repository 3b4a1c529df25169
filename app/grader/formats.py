"""What a field asks for."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from app.grader.units import unit_named
from app.language import Language, Text

# A component along x or y, one that is positive to the left or downwards, a magnitude, or none of these.
Axis = Literal["", "x", "y", "-x", "-y", "size"]


@dataclass(frozen=True, slots=True)
class NumberFormat:
    """The field asks for a number in `unit`, which may be typed in any unit of that kind.

    >>> from app.grader import read
    >>> read("23,510", NumberFormat("mm/s^2", typical=20_000), "en").value
    23510.0

    `typical`, in `unit`, tells 23,510 from 23.510. It comes from the givens, never from the key.
    """

    unit: str
    typical: float | None = None
    axis: Axis = ""  # what gives "left", a unit vector or a magnitude's angle a meaning

    def __post_init__(self) -> None:
        unit_named(self.unit)  # an unknown unit is the author's to fix, so it must not wait for a student


@dataclass(frozen=True, slots=True)
class Option:
    """An option is stored as its `value`, and may be typed as that, its label or one of its `names`.

    >>> from app.grader import read
    >>> crossed = Option("crossed", Text("Crossed", "Cruzada"), names=("second branch",))
    >>> read("Second branch", ChoiceFormat((crossed,)), "en").value
    'crossed'
    """

    value: str
    label: Text
    names: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class ChoiceFormat:
    """The field asks for one option, or for `several`, whose values are sorted and joined by commas.

    >>> from app.grader import read
    >>> joints = Option("P", Text.same("slide")), Option("R", Text.same("pin"))
    >>> read("pin, slide", ChoiceFormat(joints, several=True), "en").value
    'P,R'
    """

    options: tuple[Option, ...]
    several: bool = False
    # Each student meets the options in an order of their own.
    shuffled: bool = False


@dataclass(frozen=True, slots=True)
class ExpressionFormat:
    """The field asks for an expression or an `equation` in its `symbols`, which are spelled in ASCII.

    >>> from app.grader import read
    >>> read("xB = L2cosθ2", ExpressionFormat(("xB", "L2", "theta2"), equation=True), "en").echo.en
    'x_B = L₂·cos(θ₂)'
    """

    symbols: tuple[str, ...]
    equation: bool = False


@dataclass(frozen=True, slots=True)
class DrawnFormat:
    """The field asks for a drawing, sent as text. Its kind's `reader` gives the stored form and the echo.

    >>> from app.grader import read
    >>> joint = DrawnFormat("joint", "", lambda text, language: (text.upper(), Text.same(f"At {text}")))
    >>> read("b", joint, "en").value
    'B'
    """

    kind: str
    unit: str
    reader: Callable[[str, Language], tuple[str, Text]]


AnswerFormat = NumberFormat | ChoiceFormat | ExpressionFormat | DrawnFormat
