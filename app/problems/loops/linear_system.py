"""The linear system that a loop's time derivatives give for its unknown rates.

Its terms are those of `Vector.parts`, gathered by coordinate. Each is a multiple of its coordinate's column,
so a vector is evaluated only once, and a mistake can leave out one link's term by itself.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from app.language import phrase
from app.problems.family import UndefinedError, Values
from app.problems.figures.geometry import cross, unit
from app.problems.loops.loop import DEGREE, Coordinate, Loop, Vector

SINGULAR = 1e-7

_AT_TOGGLE = phrase("The linkage is at a toggle, where its rates are undefined.")

# One complex number per loop: its x equation and its y equation.
Column = list[complex]


@dataclass(frozen=True)
class RateSystem:
    """Loops with two unknown coordinates for each."""

    loops: tuple[Loop, ...]
    unknowns: tuple[Coordinate, ...]

    @cached_property
    def vectors(self) -> tuple[Vector, ...]:
        return tuple(vector for loop in self.loops for vector in loop)

    @cached_property
    def coordinates(self) -> tuple[Coordinate, ...]:
        """Every coordinate of the loops, with the unknowns first. The indices below refer to this order."""
        return tuple(dict.fromkeys((*self.unknowns, *(c for v in self.vectors for c in v.coordinates))))

    @cached_property
    def _moving(self) -> tuple[tuple[int, Vector, int | None, int | None], ...]:
        """Each vector that changes: its loop, itself, and the indices of its angle and of its length."""
        index = {coordinate: number for number, coordinate in enumerate(self.coordinates)}
        return tuple(
            (row, v, index[v.rotation] if v.rotation else None, index[v.slide] if v.slide else None)
            for row, loop in enumerate(self.loops)
            for v in loop
            if v.coordinates
        )

    @cached_property
    def turning(self) -> tuple[int, ...]:
        """The coordinates that have a centripetal term, by index."""
        return tuple(dict.fromkeys(turn for _, _, turn, _ in self._moving if turn is not None))

    @cached_property
    def crossings(self) -> dict[int, int]:
        """The slides that have a Coriolis term, each with the angle of its guide, by index."""
        return {slide: turn for _, _, turn, slide in self._moving if turn is not None and slide is not None}

    @cached_property
    def _rate_names(self) -> tuple[tuple[str, ...], ...]:
        return tuple(tuple(c.fields[order].name for c in self.coordinates) for order in range(3))

    def columns(self, values: Values, angle_unit: float = DEGREE) -> list[Column]:
        """The loops' derivatives with respect to each coordinate."""
        columns = [[0j] * len(self.loops) for _ in self.coordinates]
        for row, vector, turn, slide in self._moving:
            if turn is not None:
                columns[turn][row] += 1j * vector.at(values, angle_unit)
            if slide is not None:
                columns[slide][row] += vector.at(values, angle_unit, length=1)
        return columns

    def known_terms(self, values: Values, columns: list[Column], order: int) -> Column:
        """What the known rates contribute to the first or second derivative."""
        speeds, rates = self._rate_names[1], self._rate_names[order]
        factors = [(index, values[rates[index]]) for index in range(len(self.unknowns), len(rates))]
        if order == 2:
            factors += [(index, 1j * values[speeds[index]] ** 2) for index in self.turning]
            factors += [(i, 2j * values[speeds[i]] * values[speeds[k]]) for i, k in self.crossings.items()]
        totals = [0j] * len(self.loops)
        for index, factor in factors:
            for row, entry in enumerate(columns[index]):
                totals[row] += entry * factor
        return totals

    def centripetal(self, values: Values, columns: list[Column], index: int) -> Column:
        factor = 1j * values[self._rate_names[1][index]] ** 2
        return [entry * factor for entry in columns[index]]

    def coriolis(self, values: Values, columns: list[Column], index: int) -> Column:
        speeds = self._rate_names[1]
        factor = 2j * values[speeds[index]] * values[speeds[self.crossings[index]]]
        return [entry * factor for entry in columns[index]]

    def rates(self, values: Values, order: int, angle_unit: float = DEGREE) -> Sequence[float]:
        columns = self.columns(values, angle_unit)
        return self.balance(columns, self.known_terms(values, columns, order))

    def balance(self, columns: list[Column], terms: Column) -> Sequence[float]:
        """The unknown rates that cancel these terms."""
        if len(terms) == 1:
            return cancelling(columns[0][0], columns[1][0], terms[0])
        if abs(self.determinant(columns)) <= SINGULAR:
            raise UndefinedError(_AT_TOGGLE)
        return list(np.linalg.solve(self._matrix(columns), -np.array(terms).view(float)).tolist())

    def determinant(self, columns: list[Column]) -> float:
        """The determinant with each column at unit length. Its sign changes only at a toggle."""
        matrix = self._matrix(columns)
        sizes = float(np.linalg.norm(matrix, axis=0).prod())
        return float(np.linalg.det(matrix)) / sizes if sizes else 0.0

    def _matrix(self, columns: list[Column]) -> np.typing.NDArray[np.float64]:
        return np.array(columns[: len(self.unknowns)], complex).view(float).T

    @cached_property
    def is_reducible(self) -> bool:
        """Whether these are two loops that share two unknowns, and have one more each."""
        return len(self.loops) == 2 and len(self.shared) == 2 and [len(own) for own in self._own] == [1, 1]

    def substituted(self, columns: list[Column], terms: Column, shared: Sequence[float]) -> list[float]:
        """Every unknown rate of two loops, from the two that they share. Released families may call it."""
        rates = dict(zip(self.shared, shared, strict=True))
        for row, (own,) in enumerate(self._own):
            total = terms[row] + sum(rates[index] * columns[index][row] for index in self.shared)
            rates[own] = -(total / columns[own][row]).real
        return [rates[index] for index in range(len(rates))]

    def reduced(self, columns: list[Column], terms: Column) -> list[tuple[float, float, float]]:
        """Each of two loops without its own unknown: the shared ones' coefficients, and the known terms."""
        first, second = (columns[index] for index in self.shared)
        rows = []
        for row, (own,) in enumerate(self._own):
            across = unit(columns[own][row])
            rows.append((cross(across, first[row]), cross(across, second[row]), cross(across, terms[row])))
        return rows

    @cached_property
    def _in_each_loop(self) -> list[set[int]]:
        moving = ({c for vector in loop for c in vector.coordinates} for loop in self.loops)
        return [{index for index, unknown in enumerate(self.unknowns) if unknown in each} for each in moving]

    @cached_property
    def shared(self) -> tuple[int, ...]:
        """The unknowns that are in every loop, by index."""
        return tuple(sorted(set.intersection(*self._in_each_loop)))

    @cached_property
    def _own(self) -> list[tuple[int, ...]]:
        return [tuple(each.difference(self.shared)) for each in self._in_each_loop]


def cancelling(first: complex, second: complex, rest: complex) -> tuple[float, float]:
    """The real x and y for which x·first + y·second + rest = 0.

    This is Cramer's rule, because issuing an exercise solves hundreds or thousands of these. Through numpy a
    variant took 45 ms of CPU instead of 16 for a four-bar, 32 instead of 16 for Stephenson I and 225 instead
    of 117 for Watt II, and students wait for that in a deadline's rush.
    """
    determinant = (first.conjugate() * second).imag
    if abs(determinant) <= SINGULAR * abs(first * second):
        raise UndefinedError(_AT_TOGGLE)
    return (second.conjugate() * rest).imag / determinant, (rest.conjugate() * first).imag / determinant
