"""The linear system that a loop's time derivatives give for its unknown rates."""

from cmath import rect
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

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
    """One loop with two unknown coordinates, or two loops that share two and have one more each."""

    loops: tuple[Loop, ...]
    unknowns: tuple[Coordinate, ...]

    @cached_property
    def vectors(self) -> tuple[Vector, ...]:
        return tuple(vector for loop in self.loops for vector in loop)

    @cached_property
    def coordinates(self) -> tuple[Coordinate, ...]:
        """The unknowns, then the rest."""
        moving = (vector.coordinate for vector in self.vectors if vector.coordinate)
        return tuple(dict.fromkeys((*self.unknowns, *moving)))

    @cached_property
    def _rows(self) -> range:
        return range(len(self.loops))

    @cached_property
    def _zeros(self) -> list[Column]:
        return [[0j] * len(self.loops)] * len(self.coordinates)

    @cached_property
    def _terms(self) -> tuple[tuple[int, int, Vector], ...]:
        return tuple(
            (self.coordinates.index(vector.coordinate), row, vector)
            for row, loop in enumerate(self.loops)
            for vector in loop
            if vector.coordinate
        )

    @cached_property
    def _turning_terms(self) -> tuple[tuple[int, int, complex, str, str, str | None], ...]:
        return tuple(
            (index, row, 1j * v.sign, v.length_name, v.angle_name, v.offset)
            for index, row, v in self._terms
            if v.turns
        )

    @cached_property
    def _sliding_terms(self) -> tuple[tuple[int, int, Vector], ...]:
        return tuple(term for term in self._terms if not term[2].turns)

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
        columns = list(map(list, self._zeros))
        # Vector.per_unit_rate, unrolled: drawing a variant spends more time here than anywhere else.
        for index, row, quarter_turn, length, angle, offset in self._turning_terms:
            turned = values[angle] + values[offset] if offset else values[angle]
            columns[index][row] += quarter_turn * rect(values[length], turned * angle_unit)
        for index, row, vector in self._sliding_terms:
            columns[index][row] += vector.per_unit_rate(values, angle_unit)
        return columns

    def known_terms(self, values: Values, columns: list[Column], order: int) -> Column:
        """What the known rates contribute to the first or second derivative."""
        totals = []
        for row in self._rows:
            total = 0j
            for index, rate, squared in self._rate_names[order]:
                if rate:
                    total += columns[index][row] * values[rate]
                if squared:
                    total += columns[index][row] * 1j * values[squared] * values[squared]
            totals.append(total)
        return totals

    def centripetal(self, values: Values, columns: list[Column], index: int) -> Column:
        factor = 1j * values[self.coordinates[index].velocity.name] ** 2
        return [entry * factor for entry in columns[index]]

    def rates(self, values: Values, order: int, angle_unit: float = DEGREE) -> Sequence[float]:
        columns = self.columns(values, angle_unit)
        return self.balance(columns, self.known_terms(values, columns, order))

    def balance(self, columns: list[Column], terms: Column) -> Sequence[float]:
        """The unknown rates that cancel these terms."""
        if len(terms) == 1:
            return cancelling(columns[0][0], columns[1][0], terms[0])
        # The two reduced rows are the x and y of one complex equation.
        first, second, rest = map(complex, *self.reduced(columns, terms))
        return self.substituted(columns, terms, cancelling(first, second, rest))

    def substituted(self, columns: list[Column], terms: Column, shared: Sequence[float]) -> list[float]:
        """Every unknown rate of two loops, from the two that they share."""
        rates = dict(zip(self.shared, shared, strict=True))
        for row, own in enumerate(self._own):
            total = terms[row] + sum(rates[index] * columns[index][row] for index in self.shared)
            rates[own] = -(total / columns[own][row]).real
        return [rates[index] for index in range(len(rates))]

    def reduced(self, columns: list[Column], terms: Column) -> list[tuple[float, float, float]]:
        """Each of two loops without its own unknown: the shared ones' coefficients, and the known terms."""
        first, second = (columns[index] for index in self.shared)
        rows = []
        for row, own in enumerate(self._own):
            across = unit(columns[own][row])
            rows.append((cross(across, first[row]), cross(across, second[row]), cross(across, terms[row])))
        return rows

    @cached_property
    def shared(self) -> tuple[int, ...]:
        """The unknowns that are in every loop, by index."""
        moving = [{vector.coordinate for vector in loop} for loop in self.loops]
        return tuple(i for i, unknown in enumerate(self.unknowns) if all(unknown in each for each in moving))

    @cached_property
    def _own(self) -> tuple[int, ...]:
        return tuple(i for i, _, _ in self._terms if i < len(self.unknowns) and i not in self.shared)


def cancelling(first: complex, second: complex, rest: complex) -> tuple[float, float]:
    """The real x and y for which x·first + y·second + rest = 0."""
    determinant = (first.conjugate() * second).imag
    if abs(determinant) <= SINGULAR * abs(first * second):
        raise UndefinedError(_AT_TOGGLE)
    return (second.conjugate() * rest).imag / determinant, (rest.conjugate() * first).imag / determinant
