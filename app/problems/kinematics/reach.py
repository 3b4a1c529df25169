"""The straight line between two joints of one link, which a position step works with."""

import cmath
from dataclasses import dataclass, replace
from functools import cached_property

from app.language import Text
from app.problems.family import Values
from app.problems.formulas import Formula
from app.problems.kinematics.dimensions import Dimensions
from app.problems.loops import Vector
from app.problems.loops.algebra import bracketed, components, direction_of
from app.problems.loops.loop import DEGREE, total


@dataclass(frozen=True)
class Reach:
    """The sum of `vectors`, which are in the link's own frame.

    If it is not simply one of them, the student works out its length and its angle, under the two `symbols`.
    """

    vectors: tuple[Vector, ...]
    symbols: tuple[str, str]
    dimensions: Dimensions

    @cached_property
    def straight(self) -> Vector | None:
        """The only vector, with a plus sign. None if there are several, or its length may be negative."""
        vector, *others = self.vectors
        if others or not self.dimensions.is_positive(vector.length_name):
            return None
        return vector if vector.sign > 0 else replace(vector, sign=1, turn=vector.turn % 360 - 180)

    @property
    def length_name(self) -> str:
        return self.straight.length_name if self.straight else self.symbols[0]

    @property
    def slant_template(self) -> str:
        return bracketed(direction_of(self.straight, "$")) if self.straight else f"${self.symbols[1]}$"

    def slant(self, values: Values) -> float:
        """Its angle to the link's own line, in degrees, as the working writes it."""
        if self.straight:
            # A derived mistake may reverse the length, which turns the line round.
            return self.straight.degrees(values) + (180 if values[self.length_name] < 0 else 0)
        return cmath.phase(total(self.vectors, values)) / DEGREE

    def numbers(self, values: Values) -> dict[str, float]:
        return {self.length_name: abs(total(self.vectors, values)), self.symbols[1]: self.slant(values)}

    def lines(self, opening: Text) -> list[Text | Formula]:
        """The working of its length and its angle, if they need any."""
        if self.straight:
            return []
        (x, y), (length, slant) = components(self.vectors), self.symbols
        return [
            opening,
            Formula(length, rf"\sqrt{{\left({x}\right)^2 + \left({y}\right)^2}}", "{length}"),
            Formula(slant, rf"\atan2\left({y};\; {x}\right)"),
        ]
