"""A linkage as arms from joint to joint, from which its loops, its figure and its JSON all follow."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from app.language import Text, join, phrase
from app.problems.family import Parameter, Values
from app.problems.figures import TALL, Arc, Diagram, Guide, Link, Part, Pivot
from app.problems.figures.geometry import direction
from app.problems.loops import Coordinate, Loop, Vector, turning
from app.problems.quantities import ANGLE, COORDINATE, LENGTH
from app.problems.sides import Corner
from app.problems.symbols import plain

_LENGTH = phrase("Distance from {start} to {end}")
_OFFSET = phrase("Fixed angle of link {link}")
_PLACE = phrase("{axis} of the pivot {end}")
_ANGLES = phrase("Lengths and angles: {arms}.")
_PLATE = phrase("{start}→{end} has length {length} and angle {angle} + {offset}.")
_FRAME = phrase("{origin} is the origin, and {pivot} is at (L₁, 0).")
_DESCRIPTION = phrase("Six-bar linkage with fixed pivots {pivots}. Its links: {links}.")

# The angle of each moving link, by its number.
ANGLES = {link: turning(link, phrase("link {n}").format(n=link)) for link in range(2, 7)}


@dataclass(frozen=True)
class Arm:
    """A link's own line is L3 at θ3. A plate's `second` arm starts at the same joint: r3 at θ3 + δ3.

    The ground's own line is level, and its second arm is given by its x and y.
    """

    link: int
    start: str
    end: str
    second: bool = False

    @property
    def length(self) -> str:
        return f"{'r' if self.second else 'L'}{self.link}"

    @property
    def offset(self) -> str | None:
        return f"delta{self.link}" if self.second else None

    @cached_property
    def vectors(self) -> tuple[Vector, ...]:
        if self.link > 1:
            return (Vector(self.length, ANGLES[self.link], self.end + self.start, self.offset),)
        return (Vector(f"x{self.end}", 0), Vector(f"y{self.end}", 90)) if self.second else (Vector("L1", 0),)

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        ends = {"start": plain(self.start), "end": plain(self.end)}
        if self.link == 1 and self.second:
            return tuple(Parameter(a + self.end, COORDINATE, _PLACE.format(axis=a, **ends), 1) for a in "xy")
        length = Parameter(self.length, LENGTH, _LENGTH.format(**ends), self.link)
        if not self.offset:
            return (length,)
        return length, Parameter(self.offset, ANGLE, _OFFSET.format(link=self.link), self.link)


@dataclass(frozen=True)
class Skeleton:
    """The first arm starts at the origin, and every other where an earlier one ends. Link 2 is the input."""

    arms: tuple[Arm, ...]

    @property
    def origin(self) -> str:
        return self.arms[0].start

    @cached_property
    def pivots(self) -> tuple[str, ...]:
        return self.origin, *(arm.end for arm in self.arms if arm.link == 1)

    @cached_property
    def links(self) -> dict[int, tuple[Arm, ...]]:
        """The moving ones, each with its own line first."""
        ordered = sorted(self.arms, key=lambda arm: arm.second)
        return {link: tuple(arm for arm in ordered if arm.link == link) for link in ANGLES}

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        ordered = sorted(self.arms, key=lambda arm: (arm.second, arm.link))
        return *(parameter for arm in ordered for parameter in arm.parameters), *ANGLES[2].as_givens()

    def meeting_at(self, joint: str) -> list[Arm]:
        return [arm for arm in self.arms if arm.end == joint]

    def corner(self, joint: str) -> Corner:
        first, second = self.meeting_at(joint)
        return first.start, second.start, joint

    def loop(self, joint: str) -> Loop:
        """Out to the joint by the first arm that ends there, and back by the second."""
        out, back = (self._path(arm) for arm in self.meeting_at(joint))
        forwards = (self._named(arm, vector) for arm in out if arm not in back for vector in arm.vectors)
        backwards = (-self._named(arm, v) for arm in reversed(back) if arm not in out for v in arm.vectors)
        return *forwards, *backwards

    def coordinates(self, joint: str) -> list[Coordinate]:
        return [vector.coordinate for vector in self.loop(joint) if vector.coordinate]

    def points(self, values: Values) -> dict[str, complex]:
        points = {self.origin: 0j}
        for arm in self.arms:
            if arm.end not in points:
                points[arm.end] = points[arm.start] + sum(vector.at(values) for vector in arm.vectors)
        return points

    def mechanism(self, values: Values) -> dict[str, Any]:
        ground = {self.origin: 0j} | {
            arm.end: sum(vector.at(values) for vector in arm.vectors) for arm in self.arms if arm.link == 1
        }
        links = {
            str(link): {arms[0].start: 0j}
            | {
                arm.end: values[arm.length] * direction(values[arm.offset] if arm.offset else 0)
                for arm in arms
            }
            for link, arms in self.links.items()
        }
        return {
            "type": "linkage",
            "ground": as_pairs(ground),
            "links": {name: as_pairs(points) for name, points in links.items()},
            "input": {"link": "2", **{rate: values[f"{rate}2"] for rate in ("theta", "omega", "alpha")}},
        }

    def diagram(self, values: Values, dyads: tuple[Corner, ...] = (), remark: Text | None = None) -> Diagram:
        plates = [(arms[0].start, arms[0].end, arms[1].end) for arms in self.links.values() if len(arms) > 1]
        description = join(" ", [self._description, remark]) if remark else self._description
        return Diagram(self.points(values), self._parts, description, [*dyads, *plates], tallest=TALL)

    @property
    def convention(self) -> Text:
        lines = ", ".join(
            f"{plain(arms[0].start)}→{plain(arms[0].end)} ({plain(f'L{link}')},\xa0{plain(f'theta{link}')})"
            for link, arms in self.links.items()
        )
        plates = [
            _PLATE.format(
                start=plain(arm.start),
                end=plain(arm.end),
                length=plain(arm.length),
                angle=plain(f"theta{arm.link}"),
                offset=plain(arm.offset),
            )
            for arm in self.arms
            if arm.offset and arm.link > 1
        ]
        frame = _FRAME.format(origin=plain(self.origin), pivot=plain(self.pivots[1]))
        return join(" ", [_ANGLES.format(arms=lines), *plates, frame])

    def _path(self, last: Arm) -> list[Arm]:
        return [last] if last.start == self.origin else [*self._path(self.meeting_at(last.start)[0]), last]

    def _named(self, arm: Arm, vector: Vector) -> Vector:
        """A joint's motion about a pivot is its whole motion."""
        return replace(vector, name=arm.end) if arm.start in self.pivots else vector

    @cached_property
    def _parts(self) -> list[Part]:
        arcs, bodies = [], []
        for link, (line, *seconds) in self.links.items():
            arcs.append(Arc(line.start, line.end, f"theta{link}", link))
            arcs += [Arc(arm.start, arm.end, f"delta{link}", link, line.end, radius=30) for arm in seconds]
            labels = (line.length, None, seconds[0].length) if seconds else (line.length,)
            bodies.append(Link(link, (line.start, line.end, *(arm.end for arm in seconds)), labels))
        return [*arcs, *bodies, Guide(self.origin, self.pivots[1], "L1"), *map(Pivot, self.pivots)]

    @cached_property
    def _description(self) -> Text:
        links = "; ".join(
            f"{link}: " + "–".join(map(plain, (arms[0].start, *(arm.end for arm in arms))))
            for link, arms in self.links.items()
        )
        return _DESCRIPTION.format(pivots=", ".join(map(plain, self.pivots)), links=links)


def as_pairs(points: dict[str, complex]) -> dict[str, list[float]]:
    """Rounded only to drop floating point's own noise."""
    return {name: [round(z.real, 12) + 0.0, round(z.imag, 12) + 0.0] for name, z in points.items()}
