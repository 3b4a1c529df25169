"""The velocity and acceleration steps of one loop, or of loops that must be solved together."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from app.language import Text, join, phrase
from app.problems import diagnoses
from app.problems.equations import Equation
from app.problems.family import Field, Line, Mistake, Step, Values, changed, differs
from app.problems.loops.coriolis import coriolis_mistakes
from app.problems.loops.linear_system import Column, RateSystem
from app.problems.loops.lines import component_equations, linear_equation, result_equation, without
from app.problems.loops.loop import Coordinate, Loop, some_of, without_offsets
from app.problems.loops.polygons import polygon

_NUDGES = {
    1: phrase(
        "Differentiate the loop's x and y equations with respect to time. The result is linear in the "
        "unknown velocities."
    ),
    2: phrase(
        "Differentiate the velocity equations again. Each turning link gives two terms: a tangential one "
        "with α and a centripetal one with ω²."
    ),
}
_SLIDE_NUDGES = {
    1: phrase("A slide on a turning link changes in both length and angle, so it gives two terms."),
    2: phrase("A slide on a turning link adds two more: its own acceleration, and the Coriolis term."),
}
_DERIVATIVES = {
    1: phrase("The first time derivative of the loop, in x and y:"),
    2: phrase("The second time derivative of the loop, in x and y:"),
}
IN_NUMBERS = phrase("With what is known:")
SYSTEM = phrase("With the numbers in, and the known terms on the right:")
_ELIMINATE = phrase("Each loop has one unknown of its own. Eliminate it between that loop's two equations:")
SOLUTION = phrase("Solving this linear system:")


def velocity_step(
    name: str,
    title: Text,
    loops: tuple[Loop, ...],
    unknowns: tuple[Coordinate, ...],
    *,
    uses: tuple[str, ...],
) -> Step:
    return _Rates(RateSystem(loops, unknowns), order=1).step(name, title, uses, ())


def acceleration_step(
    name: str,
    title: Text,
    loops: tuple[Loop, ...],
    unknowns: tuple[Coordinate, ...],
    *,
    uses: tuple[str, ...],
    driver: Coordinate,
) -> Step:
    rates = _Rates(RateSystem(loops, unknowns), order=2)
    mistakes = (
        *(coriolis_mistakes(rates.names, rates.coriolis_shares, driver) if rates.system.crossings else ()),
        Mistake(
            "no-input-acceleration", diagnoses.NO_INPUT_ACCELERATION, lambda v: rates.undriven(v, driver)
        ),
        Mistake("no-centripetal", diagnoses.NO_CENTRIPETAL, rates.without_centripetal),
    )
    return rates.step(name, title, uses, mistakes)


@dataclass(frozen=True)
class _Rates:
    system: RateSystem
    order: int

    @cached_property
    def fields(self) -> tuple[Field, ...]:
        return tuple(c.velocity if self.order == 1 else c.acceleration for c in self.system.unknowns)

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(field.name for field in self.fields)

    @cached_property
    def angle_names(self) -> tuple[str, ...]:
        """The names of the unknown links' angles, which the student has worked out and keys in."""
        return tuple(c.position.name for c in self.system.unknowns if c.position.quantity.is_angle)

    def step(self, name: str, title: Text, uses: tuple[str, ...], mistakes: tuple[Mistake, ...]) -> Step:
        return Step(
            name=name,
            title=title,
            skill="velocity" if self.order == 1 else "acceleration",
            fields=self.fields,
            uses=uses,
            compute=lambda values: self.system.rates(values, self.order),
            nudge=join(
                " ", [_NUDGES[self.order], *[_SLIDE_NUDGES[self.order]] * bool(self.system.crossings)]
            ),
            equations=self.equations,
            worked=self.worked,
            mistakes=(
                *mistakes,
                Mistake("swapped-links", diagnoses.SWAPPED_LINKS, self.swapped),
                Mistake("calculator-mode", diagnoses.CALCULATOR_MODE, self.in_radian_mode),
                Mistake("offset-ignored", diagnoses.OFFSET_IGNORED, self.straightened),
            ),
        )

    def answers(self, rates: Sequence[float]) -> dict[str, Any]:
        return dict(zip(self.names, rates, strict=True))

    def wrong(self, rates: Sequence[float], values: Values) -> dict[str, Any]:
        """A mistake's answers. A term along a turning guide moves only its slide, so others are left out."""
        answers = self.answers(rates)
        return changed(self.names, answers, values) if self.system.crossings else answers

    def coriolis_shares(self, values: Values) -> Iterator[tuple[Coordinate, Sequence[float]]]:
        system = self.system
        columns = system.columns(values)
        for slide, guide in system.crossings.items():
            yield system.coordinates[guide], system.balance(columns, system.coriolis(values, columns, slide))

    def swapped(self, values: Values) -> Iterator[dict[str, Any]]:
        if len(self.fields) == 2 and self.fields[0].quantity is self.fields[1].quantity:
            yield self.answers([values[name] for name in self.names[::-1]])

    def in_radian_mode(self, values: Values) -> Iterator[dict[str, Any]]:
        if not any(differs(values[name], 0) for name in self.names):
            return
        yield self.answers(self.system.rates(values, self.order, angle_unit=1))
        # In radian mode 343.7 and -16.3 are different angles, and either may have been keyed in.
        if any(values[name] > 180 for name in self.angle_names):
            keyed = {**values, **{name: math.remainder(values[name], 360) for name in self.angle_names}}
            yield self.answers(self.system.rates(keyed, self.order, angle_unit=1))

    def straightened(self, values: Values) -> Iterator[dict[str, Any]]:
        if straight := without_offsets(self.system.vectors, values):
            yield changed(self.names, self.answers(self.system.rates(straight, self.order)), values)

    def undriven(self, values: Values, driver: Coordinate) -> Iterator[dict[str, Any]]:
        if driver in self.system.coordinates and values[driver.acceleration.name]:
            yield self.wrong(self.system.rates({**values, driver.acceleration.name: 0}, self.order), values)

    def without_centripetal(self, values: Values) -> Iterator[dict[str, Any]]:
        """The rates with some ω² terms lost. The system is linear, so each one's share is found once."""
        system = self.system
        columns = system.columns(values)
        moving = [i for i in system.turning if differs(values[system.coordinates[i].velocity.name], 0)]
        shares = [system.balance(columns, system.centripetal(values, columns, index)) for index in moving]
        for dropped in some_of(shares):
            lost = map(sum, zip(*dropped, strict=True))
            yield self.wrong([values[n] - share for n, share in zip(self.names, lost, strict=True)], values)

    def equations(self, known: Values) -> list[Line]:
        return [_DERIVATIVES[self.order], *component_equations(self.system.loops, self.order, known)]

    def worked(self, values: Values) -> list[Line]:
        columns = self.system.columns(values)
        terms = self.system.known_terms(values, columns, self.order)
        return [
            *self.equations({}),
            IN_NUMBERS,
            *component_equations(self.system.loops, self.order, without(values, self.names)),
            SYSTEM,
            *self._rows(columns, terms),
            *(self._reduced_rows(columns, terms) if self.system.is_reducible else ()),
            SOLUTION,
            *(result_equation(field, values) for field in self.fields),
            *(polygon(loop, values, self.order) for loop in self.system.loops),
        ]

    def _rows(self, columns: list[Column], terms: Column) -> Iterator[Equation]:
        """The system row by row, which fits a phone where a matrix does not."""
        for row, term in enumerate(terms):
            for part in ("real", "imag"):
                entries = {name: getattr(columns[index][row], part) for index, name in enumerate(self.names)}
                yield linear_equation(entries, -getattr(term, part))

    def _reduced_rows(self, columns: list[Column], terms: Column) -> Iterator[Line]:
        yield _ELIMINATE
        first, second = (self.names[index] for index in self.system.shared)
        for one, other, rest in self.system.reduced(columns, terms):
            yield linear_equation({first: one, second: other}, -rest)
