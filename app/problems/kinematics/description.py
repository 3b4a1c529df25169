"""A linkage as the solver describes it, with givens in place of numbers."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from app.problems.family import Values
from app.problems.kinematics.amounts import Amount, Place

GROUND = "ground"

Points = Mapping[str, Place]


@dataclass(frozen=True, eq=False)
class Slide:
    """A slide keeps a point on a line of the body named `on`."""

    point: str
    on: str
    through: Place
    angle: Amount
    # Its block's mass and inertia.
    extras: Mapping[str, Amount] = field(default_factory=dict)

    @property
    def written(self) -> dict[str, Any]:
        return {"point": self.point, "on": self.on, "through": self.through, "angle": self.angle}


@dataclass(frozen=True)
class Drive:
    """The input: a link or a slide, with its position, velocity and acceleration under the solver's keys."""

    link: str | None
    slider: str | None
    amounts: Mapping[str, Amount]

    @property
    def speed(self) -> Amount:
        return [*self.amounts.values()][1]

    @property
    def is_steady(self) -> bool:
        return [*self.amounts.values()][2].is_zero

    @property
    def is_at_rest(self) -> bool:
        return self.is_steady and self.speed.is_zero


@dataclass(frozen=True, eq=False)
class Description:
    # The ground first. Each lists its points in its own frame, and a name on several is a pin.
    bodies: Mapping[str, Points]
    slides: tuple[Slide, ...]
    drive: Drive
    # The solver's `masses`, `loads` and `gravity`. Each centre is a point's name.
    loading: Mapping[str, Any] = field(default_factory=dict)
    # By the name of the assembly that they pick, which is empty if there is one.
    near: Mapping[str, Points] = field(default_factory=dict)
    # How slides are drawn, by point, and the shapes that links carry.
    looks: Mapping[str, str] = field(default_factory=dict)
    outlines: Mapping[str, list[Place]] = field(default_factory=dict)
    # The `input` and `output` of the mechanical advantage.
    advantage: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def links(self) -> tuple[str, ...]:
        return tuple(body for body in self.bodies if body != GROUND)

    @cached_property
    def points(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(point for points in self.bodies.values() for point in points))

    def number(self, part: str | Slide) -> int:
        """The number of a body or of a slide's block. The ground is 1, and blocks take those left free."""
        return self._numbers[part]

    @cached_property
    def _numbers(self) -> dict[str | Slide, int]:
        numbers: dict[str | Slide, int] = {GROUND: 1}
        numbers |= {link: int(link) for link in self.links if link in map(str, range(2, 100))}
        parts: list[str | Slide] = [*self.links, *self.slides]
        for part in parts:
            if part not in numbers:
                runner = self._runner(part) if isinstance(part, Slide) else None
                numbers[part] = numbers[runner] if runner else min(set(range(2, 200)) - set(numbers.values()))
        return numbers

    def _runner(self, slide: Slide) -> str | None:
        """The link that is its own block, because a second point of it slides the same way."""
        twins = (s for s in self.slides if s is not slide and (s.on, s.angle) == (slide.on, slide.angle))
        return next(
            (b for twin in twins for b in self.holders(twin.point) if slide.point in self.bodies[b]), None
        )

    def holders(self, point: str) -> list[str]:
        return [body for body, points in self.bodies.items() if point in points]

    @cached_property
    def driven_slide(self) -> Slide | None:
        return next((slide for slide in self.slides if slide.point == self.drive.slider), None)

    @cached_property
    def written(self) -> dict[str, Any]:
        """The solver's keys, with an Amount for each number."""
        sliders = [{**slide.written, **slide.extras} for slide in self.slides]
        return {**self.unloaded, "sliders": sliders, **self.loading}

    @cached_property
    def unloaded(self) -> dict[str, Any]:
        """The same table as `written`, without masses or loads."""
        drive = {"link": self.drive.link} if self.drive.slider is None else {"slider": self.drive.slider}
        sliders = [slide.written for slide in self.slides]
        return {
            GROUND: self.bodies[GROUND],
            "links": {link: self.bodies[link] for link in self.links},
            **({"sliders": sliders} if sliders else {}),
            "input": {**drive, **self.drive.amounts},
        }

    @cached_property
    def shaping(self) -> frozenset[str]:
        """The givens that its shape or its motion depends on."""
        amounts = amounts_in({**self.unloaded, "outlines": self.outlines})
        return frozenset(name for _, amount in amounts for name in amount.names)

    @cached_property
    def formulas(self) -> list[Amount]:
        """The amounts that may have no value for some givens."""
        return [amount for _, amount in amounts_in(self.written) if amount.names and not amount.given]

    def kinematics(self, values: Values) -> dict[str, Any]:
        return {"type": "linkage", **_filled(self.unloaded, values)}


def amounts_in(written: Any, path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Amount]]:
    """Every amount in a nested table, with the keys that lead to it."""
    if isinstance(written, Amount):
        yield path, written
    elif isinstance(written, Mapping | list | tuple):
        for key, inner in written.items() if isinstance(written, Mapping) else enumerate(written):
            yield from amounts_in(inner, (*path, str(key)))


def _filled(written: Any, values: Values) -> Any:
    if isinstance(written, Amount):
        # Rounded only to drop floating point's own noise.
        return round(written.at(values), 12) + 0.0
    if isinstance(written, Mapping):
        return {key: _filled(inner, values) for key, inner in written.items()}
    return [_filled(inner, values) for inner in written] if isinstance(written, list | tuple) else written
