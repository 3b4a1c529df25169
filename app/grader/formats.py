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
    """`typical`, in `unit`, tells 23,510 from 23.510. It comes from the givens, never from the key."""

    unit: str
    typical: float | None = None
    axis: Axis = ""  # what gives "left", a unit vector or a magnitude's angle a meaning

    def __post_init__(self) -> None:
        unit_named(self.unit)  # an unknown unit is the author's to fix, so it must not wait for a student


@dataclass(frozen=True, slots=True)
class Option:
    value: str
    label: Text
    names: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class ChoiceFormat:
    """An answer of `several` options is their values, sorted and joined by commas."""

    options: tuple[Option, ...]
    several: bool = False
    # Each student meets the options in an order of their own.
    shuffled: bool = False


@dataclass(frozen=True, slots=True)
class ExpressionFormat:
    """`symbols` are spelled in ASCII: "theta3", "L2", "xB"."""

    symbols: tuple[str, ...]
    equation: bool = False


@dataclass(frozen=True, slots=True)
class DrawnFormat:
    """Something drawn, as text. Its kind's own `reader` gives the stored form and the echo."""

    kind: str
    unit: str
    reader: Callable[[str, Language], tuple[str, Text]]


AnswerFormat = NumberFormat | ChoiceFormat | ExpressionFormat | DrawnFormat
