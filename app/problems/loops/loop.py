"""A vector loop, written once and used for the numbers, the algebra and the polygons."""

import cmath
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from math import pi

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


@dataclass(frozen=True)
class Coordinate:
    """An angle or a distance that changes with time, and its two derivatives."""

    position: Field
    velocity: Field
    acceleration: Field

    @property
    def link(self) -> int | None:
        return self.position.link

    def as_givens(self) -> tuple[Parameter, Parameter, Parameter]:
        """For an input, whose rates are zero unless a problem sets them."""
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


def turning(link: int, name: Text, angle: str | None = None) -> Coordinate:
    """A link's angle. `name` follows "Angle of", so in Spanish it begins with "de" or "del"."""
    theta, omega, alpha = angle or f"theta{link}", f"omega{link}", f"alpha{link}"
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
    """length·e^(i(angle + offset)). Either its angle or its length may be a Coordinate, not both."""

    length: str | Coordinate
    # A value's name, a constant in degrees, or a Coordinate.
    angle: str | int | Coordinate
    # Names its motion in a polygon: "BA" labels v_BA.
    name: str = ""
    # The fixed angle between two lines of one ternary link.
    offset: str | None = None
    sign: int = 1

    def __neg__(self) -> "Vector":
        return replace(self, sign=-self.sign)

    @cached_property
    def coordinate(self) -> Coordinate | None:
        return next((part for part in (self.angle, self.length) if isinstance(part, Coordinate)), None)

    @cached_property
    def turns(self) -> bool:
        return isinstance(self.angle, Coordinate)

    @cached_property
    def length_name(self) -> str:
        return self.length.position.name if isinstance(self.length, Coordinate) else self.length

    @cached_property
    def angle_name(self) -> str:
        """Empty for a constant."""
        if isinstance(self.angle, Coordinate):
            return self.angle.position.name
        return self.angle if isinstance(self.angle, str) else ""

    def at(self, values: Values, angle_unit: float = DEGREE, length: float | None = None) -> complex:
        """With its sign. An `angle_unit` of 1 is a calculator left in radian mode."""
        size = self.sign * (values[self.length_name] if length is None else length)
        if isinstance(self.angle, int):
            # A constant is never keyed in: the student writes that component directly.
            return cmath.rect(size, self.angle * DEGREE)
        angle = values[self.angle_name] + (values[self.offset] if self.offset else 0)
        return cmath.rect(size, angle * angle_unit)

    def per_unit_rate(self, values: Values, angle_unit: float = DEGREE) -> complex:
        """Its derivative with respect to its coordinate."""
        return 1j * self.at(values, angle_unit) if self.turns else self.at(values, angle_unit, length=1)


# Vectors that add up to zero.
Loop = tuple[Vector, ...]


def without_offsets(vectors: Iterable[Vector], values: Values) -> Values | None:
    """The values of a student who takes each plate for a straight bar. None if that changes nothing."""
    offsets = {vector.offset: 0 for vector in vectors if vector.offset and values[vector.offset] % 360}
    return {**values, **offsets} if offsets else None
