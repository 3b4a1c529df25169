"""A vector loop, written once and used for the numbers, the algebra and the polygons."""

import cmath
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from math import pi
from typing import TypeVar

from app.language import Text, phrase
from app.problems.family import Field, Parameter, Values
from app.problems.quantities import (
    ACCELERATION,
    ANGLE,
    ANGULAR_ACCELERATION,
    ANGULAR_VELOCITY,
    COORDINATE,
    VELOCITY,
)

DEGREE = pi / 180

Term = TypeVar("Term")


@dataclass(frozen=True)
class Coordinate:
    """An angle or a distance that changes with time, and its two derivatives."""

    position: Field
    velocity: Field
    acceleration: Field
    # The point that slides, if this is its distance along a line.
    joint: str = ""

    @cached_property
    def fields(self) -> tuple[Field, Field, Field]:
        """The position, the velocity and the acceleration, so that the index is the order of derivative."""
        return self.position, self.velocity, self.acceleration

    def __hash__(self) -> int:
        return hash(self.position.name)

    @property
    def link(self) -> int | None:
        return self.position.link

    def turned(self, arm: complex, values: Values, order: int) -> complex:
        """The velocity or acceleration of the tip of a rigid arm that turns with this angle."""
        omega = values[self.velocity.name]
        return arm * (1j * omega if order == 1 else complex(-omega * omega, values[self.acceleration.name]))

    def as_givens(self) -> tuple[Parameter, Parameter, Parameter]:
        """The same three as the givens of an input, whose rates are zero unless a problem sets them."""
        position, velocity, acceleration = (
            Parameter(field.name, field.quantity, field.label, field.link, default)
            for field, default in ((self.position, None), (self.velocity, 0), (self.acceleration, 0))
        )
        return position, velocity, acceleration


def sliding(link: int, joint: str, name: Text) -> Coordinate:
    """A joint's x along a level slide. `name` is as for `turning`."""
    return Coordinate(
        Field(f"x{joint}", COORDINATE, phrase("Position of {name}").format(name=name), link),
        Field(f"v{joint}", VELOCITY, phrase("Velocity of {name}").format(name=name), link),
        Field(
            f"a{joint}",
            ACCELERATION,
            phrase("Acceleration of {name}").format(name=name),
            link,
        ),
    )


def turning(link: int, name: Text, angle: str | None = None, index: str = "") -> Coordinate:
    """A link's angle. `name` follows "Angle of", so in Spanish it begins with "de" or "del".

    Its symbols end in `index`, or else in the link's number.
    """
    index = index or str(link)
    theta, omega, alpha = angle or f"theta{index}", f"omega{index}", f"alpha{index}"
    return Coordinate(
        Field(theta, ANGLE, phrase("Angle of {name}").format(name=name), link),
        Field(
            omega,
            ANGULAR_VELOCITY,
            phrase("Angular velocity of {name}").format(name=name),
            link,
        ),
        Field(
            alpha,
            ANGULAR_ACCELERATION,
            phrase("Angular acceleration of {name}").format(name=name),
            link,
        ),
    )


@dataclass(frozen=True)
class Vector:
    """length·e^(i(angle + offset + turn)). Its length, its angle or both may change with time."""

    length: str | Coordinate
    # A value's name, a constant in degrees, or a Coordinate.
    angle: str | int | Coordinate
    # Names its motion in a polygon: "BA" labels v_BA.
    name: str = ""
    # The fixed angle between two lines of one ternary link.
    offset: str | None = None
    sign: int = 1
    # A constant in degrees.
    turn: float = 0

    def __neg__(self) -> "Vector":
        return replace(self, sign=-self.sign)

    @cached_property
    def rotation(self) -> Coordinate | None:
        return self.angle if isinstance(self.angle, Coordinate) else None

    @cached_property
    def slide(self) -> Coordinate | None:
        return self.length if isinstance(self.length, Coordinate) else None

    @cached_property
    def coordinates(self) -> tuple[Coordinate, ...]:
        return tuple(part for part in (self.rotation, self.slide) if part)

    @property
    def coordinate(self) -> Coordinate | None:
        return self.rotation or self.slide

    @property
    def turns(self) -> bool:
        return self.rotation is not None

    @property
    def has_coriolis(self) -> bool:
        return self.turns and self.slide is not None

    @property
    def is_level(self) -> bool:
        """Whether its angle is written as zero, whatever the values."""
        return not (self.angle_name or self.offset or self.fixed_angle)

    @cached_property
    def fixed_angle(self) -> float:
        return self.turn + (self.angle if isinstance(self.angle, int) else 0)

    @cached_property
    def length_name(self) -> str:
        return self.length.position.name if isinstance(self.length, Coordinate) else self.length

    @cached_property
    def angle_name(self) -> str:
        """The name of its angle's value, which is empty if the angle is a constant."""
        if isinstance(self.angle, Coordinate):
            return self.angle.position.name
        return self.angle if isinstance(self.angle, str) else ""

    def at(self, values: Values, angle_unit: float = DEGREE, length: float | None = None) -> complex:
        """The vector as x + iy, with its sign. An `angle_unit` of 1 is a calculator left in radian mode."""
        size = self.sign * (values[self.length_name] if length is None else length)
        angle = values[self.angle_name] if self.angle_name else 0
        if self.offset:
            angle += values[self.offset]
        # A constant is never keyed in: the student writes that component directly.
        return cmath.rect(size, angle * angle_unit + self.fixed_angle * DEGREE)

    def degrees(self, values: Values, angle_unit: float = DEGREE) -> float:
        """Its angle as it is written, which may be outside one turn."""
        keyed = sum(values[name] for name in (self.angle_name, self.offset) if name)
        return float(keyed * (angle_unit / DEGREE) + self.fixed_angle)

    def motion(self, values: Values, order: int, angle_unit: float = DEGREE) -> complex:
        """Its derivative of this order with respect to time."""
        return sum(self.parts(values, order, angle_unit).values()) if order else self.at(values, angle_unit)

    def parts(self, values: Values, order: int, angle_unit: float = DEGREE) -> dict[str, complex]:
        """The terms of its first or second derivative: normal, tangential, Coriolis and sliding."""
        parts = {}
        if turn := self.rotation:
            vector, omega = self.at(values, angle_unit), values[turn.velocity.name]
            if order == 2:
                parts["n"] = -omega * omega * vector
            parts["t"] = 1j * values[turn.fields[order].name] * vector
        if slide := self.slide:
            along = self.at(values, angle_unit, length=1)
            if turn and order == 2:
                parts["c"] = 2j * omega * values[slide.velocity.name] * along
            parts["s"] = values[slide.fields[order].name] * along
        return parts

    def per_unit_rate(self, values: Values, angle_unit: float = DEGREE) -> complex:
        """Its derivative with respect to its angle or, if that is constant, to its length."""
        return 1j * self.at(values, angle_unit) if self.turns else self.at(values, angle_unit, length=1)


# Vectors that add up to zero.
Loop = tuple[Vector, ...]


def total(vectors: Iterable[Vector], values: Values, angle_unit: float = DEGREE) -> complex:
    return sum([vector.at(values, angle_unit) for vector in vectors], 0j)


def closing(vectors: Iterable[Vector]) -> tuple[Vector, ...]:
    """The vectors that undo these, with the positive ones first, as a student writes a diagonal."""
    return tuple(sorted((-vector for vector in vectors), key=lambda vector: -vector.sign))


def fields_read(vectors: Iterable[Vector], order: int, driver: Coordinate) -> tuple[str, ...]:
    """The results that the vectors' derivative of this order depends on. The driver's values are givens."""
    read: list[Field] = []
    for vector in vectors:
        for coordinate in vector.coordinates:
            # A slide that does not turn moves its point by its last derivative alone.
            read += (
                coordinate.fields[0 if vector.turns else order : order + 1] if coordinate != driver else ()
            )
    return tuple(dict.fromkeys(field.name for field in read))


def some_of(terms: Sequence[Term]) -> Iterator[tuple[Term, ...]]:
    """The sets of terms that a student might lose, largest first. Of over three, all are lost or just one."""
    for size in range(len(terms), 0, -1) if len(terms) <= 3 else (len(terms), 1):
        yield from combinations(terms, size)


def without_offsets(vectors: Iterable[Vector], values: Values) -> Values | None:
    """The values of a student who takes each plate for a straight bar. None if that changes nothing."""
    offsets = {vector.offset: 0 for vector in vectors if vector.offset and values[vector.offset] % 360}
    return {**values, **offsets} if offsets else None
