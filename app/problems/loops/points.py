"""The position, velocity and acceleration of a point at the end of a path of vectors."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import hypot
from typing import Any

from app.language import join, phrase
from app.problems import diagnoses
from app.problems.family import Field, Mistake, Step, Values, changed
from app.problems.formulas import Formula, evaluated, posed
from app.problems.loops.algebra import components
from app.problems.loops.coriolis import coriolis_mistakes
from app.problems.loops.loop import DEGREE, Coordinate, Vector, fields_read, some_of, without_offsets
from app.problems.quantities import ACCELERATION, ACCELERATION_SIZE, COORDINATE, SPEED, VELOCITY
from app.problems.symbols import plain

# Each of these is by order of derivative.
SKILLS = ("position", "velocity", "acceleration")
TITLES = (
    phrase("Position of {joint}"),
    phrase("Velocity of {joint}"),
    phrase("Acceleration of {joint}"),
)
_NAMES = ("{axis}{joint}", "v{joint}{axis}", "a{joint}{axis}")
_QUANTITIES = (COORDINATE, VELOCITY, ACCELERATION)
_NUDGES = (
    phrase("Go from the origin to {joint} along the links, adding up their x and y components."),
    phrase(
        "Differentiate the position of {joint}. Each link on the way adds its length times its ω, square to "
        "it."
    ),
    phrase(
        "Differentiate the velocity of {joint}. Each link on the way adds a tangential and a centripetal "
        "term."
    ),
)

_SLIDE_NUDGES = {
    1: phrase("A slide adds its own velocity, along its line."),
    2: phrase("A slide adds its own acceleration along its line, and a Coriolis term if that line turns."),
}

COMPONENT = phrase("{title}, in {axis}")
SIZE = phrase("{title}, in magnitude")
SIZE_NUDGE = phrase("The two components are at right angles: use Pythagoras.")
_RELATIVE_ONLY = phrase(
    "This looks like the last link's share alone. Add that of the joint which carries it."
)
COMPONENTS_ADDED = phrase(
    "The components seem to have been added as plain numbers. They are at right angles."
)


def point_fields(joint: str, order: int, link: int | None) -> tuple[Field, Field]:
    """The fields of a point P, by order of derivative: xP and yP, vPx and vPy, or aPx and aPy."""
    title = TITLES[order].format(joint=plain(joint))
    x, y = (
        Field(
            _NAMES[order].format(joint=joint, axis=axis),
            _QUANTITIES[order],
            COMPONENT.format(title=title, axis=axis),
            link,
        )
        for axis in "xy"
    )
    return x, y


def swapped_components(fields: tuple[Field, Field]) -> Mistake:
    x, y = (field.name for field in fields)
    return Mistake("swapped-components", diagnoses.SWAPPED_COMPONENTS, lambda v: [{x: v[y], y: v[x]}])


def point_step(joint: str, path: tuple[Vector, ...], order: int, driver: Coordinate) -> Step:
    """The step for the point that `path` leads to from the origin. `order` 1 gives its velocity."""
    point = _Point(joint, path, order, driver)
    uses = fields_read(path, order, driver)
    nudges = [_NUDGES[order].format(joint=plain(joint))]
    if order and any(vector.slide for vector in path):
        nudges.append(_SLIDE_NUDGES[order])
    has_coriolis = order == 2 and any(vector.has_coriolis for vector in path)
    return Step(
        name=f"{SKILLS[order]}-{joint}",
        title=TITLES[order].format(joint=plain(joint)),
        skill=SKILLS[order],
        fields=point.fields,
        uses=uses,
        compute=point.components,
        nudge=join(" ", nudges),
        equations=lambda known: posed(point.formulas(), known),
        worked=lambda values: evaluated(point.formulas(), values),
        mistakes=(
            *(coriolis_mistakes(point.names, point.coriolis_shares, driver) if has_coriolis else ()),
            Mistake("no-input-acceleration", diagnoses.NO_INPUT_ACCELERATION, point.undriven),
            Mistake("no-centripetal", diagnoses.NO_CENTRIPETAL, point.without_centripetal),
            Mistake("relative-only", _RELATIVE_ONLY, point.last_link_alone),
            Mistake("offset-ignored", diagnoses.OFFSET_IGNORED, point.straightened),
            Mistake("calculator-mode", diagnoses.CALCULATOR_MODE, point.in_radian_mode),
            swapped_components(point.fields),
        ),
        places=(joint,) if uses and order == 0 else (),
    )


def magnitude_step(joint: str, order: int, link: int) -> Step:
    """The size of a point's velocity or acceleration, from its components."""
    x, y = (field.name for field in point_fields(joint, order, link))
    name, title = x.removesuffix("x"), SIZE.format(title=TITLES[order].format(joint=plain(joint)))
    size = Field(name, SPEED if order == 1 else ACCELERATION_SIZE, title, link)
    lines = [Formula(name, rf"\sqrt{{${x}$^2 + ${y}$^2}}", size.quantity.unit)]
    return Step(
        name=f"{SKILLS[order]}-{joint}-magnitude",
        title=title,
        skill=SKILLS[order],
        fields=(size,),
        uses=(x, y),
        compute=lambda values: (hypot(values[x], values[y]),),
        nudge=SIZE_NUDGE,
        equations=lambda known: posed(lines, known),
        worked=lambda values: evaluated(lines, values),
        mistakes=(Mistake("components-added", COMPONENTS_ADDED, lambda v: [{name: abs(v[x]) + abs(v[y])}]),),
        hint_levels=2,
    )


@dataclass(frozen=True)
class _Point:
    joint: str
    path: tuple[Vector, ...]
    order: int
    driver: Coordinate

    @cached_property
    def fields(self) -> tuple[Field, Field]:
        carrier = self.path[-1].coordinate
        return point_fields(self.joint, self.order, carrier.link if carrier else None)

    @cached_property
    def names(self) -> tuple[str, str]:
        return self.fields[0].name, self.fields[1].name

    def shares(self, values: Values, angle_unit: float = DEGREE) -> list[complex]:
        """What each vector of the path adds."""
        return [vector.motion(values, self.order, angle_unit) for vector in self.path]

    def coriolis_shares(self, values: Values) -> Iterator[tuple[Coordinate, tuple[float, float]]]:
        for vector in self.path:
            if vector.rotation and vector.slide:
                share = vector.parts(values, 2)["c"]
                yield vector.rotation, (share.real, share.imag)

    def components(self, values: Values) -> tuple[float, float]:
        total = sum(self.shares(values))
        return total.real, total.imag

    def wrong(self, total: complex, values: Values) -> dict[str, Any]:
        return changed(self.names, {self.names[0]: total.real, self.names[1]: total.imag}, values)

    def undriven(self, values: Values) -> Iterator[dict[str, Any]]:
        if self.order == 2:
            yield self.wrong(sum(self.shares({**values, self.driver.acceleration.name: 0})), values)

    def without_centripetal(self, values: Values) -> Iterator[dict[str, Any]]:
        if self.order < 2:
            return
        total, terms = sum(self.shares(values)), [v.parts(values, 2)["n"] for v in self.path if v.turns]
        for dropped in some_of(terms):
            yield self.wrong(total - sum(dropped), values)

    def last_link_alone(self, values: Values) -> Iterator[dict[str, Any]]:
        if any(self.shares(values)[:-1]):
            yield self.wrong(self.shares(values)[-1], values)

    def straightened(self, values: Values) -> Iterator[dict[str, Any]]:
        if straight := without_offsets(self.path, values):
            yield self.wrong(sum(self.shares(straight)), values)

    def in_radian_mode(self, values: Values) -> Iterator[dict[str, Any]]:
        yield self.wrong(sum(self.shares(values, angle_unit=1)), values)

    def formulas(self) -> list[Formula]:
        templates = components(self.path, self.order)
        return [Formula(f.name, t, f.quantity.unit) for f, t in zip(self.fields, templates, strict=True)]
