"""The linear system that a loop's time derivatives give for its unknown rates."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from app.language import Text
from app.problems.family import UndefinedError, Values
from app.problems.figures.geometry import cross
from app.problems.loops.loop import DEGREE, Coordinate, Loop, Vector

SINGULAR = 1e-7

_AT_TOGGLE = Text(
    "The linkage is at a toggle, where its rates are undefined.",
    "El mecanismo está en un agarrotamiento, donde sus velocidades y aceleraciones no están definidas.",
)

# One complex number per loop: its x equation and its y equation.
Column = list[complex]


@dataclass(frozen=True)
class RateSystem:
    """Two unknown coordinates for each loop; every other coordinate's rates are known."""

    loops: tuple[Loop, ...]
    unknowns: tuple[Coordinate, ...]

    @cached_property
    def coordinates(self) -> tuple[Coordinate, ...]:
        """The unknowns, then the rest."""
        moving = (vector.coordinate for loop in self.loops for vector in loop if vector.coordinate)
        return tuple(dict.fromkeys((*self.unknowns, *moving)))

    @cached_property
    def _terms(self) -> tuple[tuple[int, int, Vector], ...]:
        return tuple(
            (self.coordinates.index(vector.coordinate), row, vector)
            for row, loop in enumerate(self.loops)
            for vector in loop
            if vector.coordinate
        )

    @cached_property
    def _rate_names(self) -> dict[int, tuple[tuple[int, str | None, str | None], ...]]:
        """By order of derivative: for each coordinate, its rate if known and its ω if that is squared."""
        count = len(self.unknowns)
        numbered = list(enumerate(self.coordinates))
        return {
            1: tuple((i, c.velocity.name, None) for i, c in numbered[count:]),
            2: tuple(
                (
                    i,
                    c.acceleration.name if i >= count else None,
                    c.velocity.name if i in self.turning else None,
                )
                for i, c in numbered
            ),
        }

    @cached_property
    def turning(self) -> tuple[int, ...]:
        """The coordinates that have a centripetal term, by index."""
        return tuple(dict.fromkeys(index for index, _, vector in self._terms if vector.turns))

    def columns(self, values: Values, angle_unit: float = DEGREE) -> list[Column]:
        """The loops' derivatives with respect to each coordinate."""
        columns = [[0j] * len(self.loops) for _ in self.coordinates]
        for index, row, vector in self._terms:
            columns[index][row] += vector.per_unit_rate(values, angle_unit)
        return columns

    def known_terms(self, values: Values, columns: list[Column], order: int) -> Column:
        """What the known rates contribute to the first or second derivative."""
        total = [0j] * len(self.loops)
        for index, rate, squared in self._rate_names[order]:
            factor = complex(values[rate] if rate else 0, values[squared] ** 2 if squared else 0)
            for row, entry in enumerate(columns[index]):
                total[row] += entry * factor
        return total

    def centripetal(self, values: Values, columns: list[Column], index: int) -> Column:
        factor = 1j * values[self.coordinates[index].velocity.name] ** 2
        return [entry * factor for entry in columns[index]]

    def rates(self, values: Values, order: int, angle_unit: float = DEGREE) -> Sequence[float]:
        columns = self.columns(values, angle_unit)
        return self.balance(columns, self.known_terms(values, columns, order))

    def balance(self, columns: list[Column], terms: Column) -> Sequence[float]:
        """The unknown rates that cancel these terms."""
        if len(terms) == 1:
            first, second = columns[0][0], columns[1][0]
            determinant = cross(first, second)
            if abs(determinant) <= SINGULAR * abs(first) * abs(second):
                raise UndefinedError(_AT_TOGGLE)
            return cross(second, terms[0]) / determinant, cross(terms[0], first) / determinant
        matrix = np.array(columns[: len(self.unknowns)]).view(float).T
        if abs(np.linalg.det(matrix)) <= SINGULAR * np.sqrt((matrix**2).sum(axis=0)).prod():
            raise UndefinedError(_AT_TOGGLE)
        rates: list[float] = np.linalg.solve(matrix, -np.array(terms).view(float)).tolist()
        return rates
