"""A six-bar written arm by arm. Its givens, words and figure come from the builder of any linkage."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from app.language import Text, join, phrase
from app.problems.chains.drawn_chain import as_pairs as as_pairs
from app.problems.family import Parameter, Values
from app.problems.figures import Diagram
from app.problems.kinematics import arms
from app.problems.kinematics.figure import SHEETS, Figure
from app.problems.kinematics.six_bar import dimensions_of, six_bar
from app.problems.kinematics.topology import Topology
from app.problems.kinematics.wording import convention
from app.problems.loops import Coordinate, Loop, Vector, turning
from app.problems.quantities import ANGLE, COORDINATE, LENGTH
from app.problems.sides import Corner

ANGLES = {link: turning(link, phrase("link {n}").format(n=link)) for link in range(2, 7)}


class Arm(arms.Arm):
    """A link's own line is L3 at θ3, and a plate's second arm is r3 at θ3 + δ3."""

    @property
    def length(self) -> str:
        return f"{'r' if self.second else 'L'}{self.link}"

    @property
    def offset(self) -> str | None:
        return f"delta{self.link}" if self.second else None

    @property
    def vectors(self) -> tuple[Vector, ...]:
        if self.link > 1:
            return (Vector(self.length, ANGLES[self.link], self.end + self.start, self.offset),)
        return (Vector(f"x{self.end}", 0), Vector(f"y{self.end}", 90)) if self.second else (Vector("L1", 0),)

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        kinds = {self.length: LENGTH, self.offset: ANGLE}
        if self.link == 1 and self.second:
            kinds = {f"{axis}{self.end}": COORDINATE for axis in "xy"}
        return tuple(
            Parameter(name, kind, Text.same(name), self.link) for name, kind in kinds.items() if name
        )


@dataclass(frozen=True)
class Skeleton:
    """The first arm starts at the origin, and every other where an earlier one ends. Link 2 is the input."""

    arms: tuple[Arm, ...]

    @cached_property
    def _topology(self) -> Topology:
        return six_bar(arms.joints_of(self.arms))

    @property
    def origin(self) -> str:
        return self.arms[0].start

    @property
    def pivots(self) -> tuple[str, ...]:
        return self.origin, *(arm.end for arm in self.arms if arm.link == 1)

    @property
    def links(self) -> dict[int, tuple[Arm, ...]]:
        ordered = sorted(self.arms, key=lambda arm: arm.second)
        return {link: tuple(arm for arm in ordered if arm.link == link) for link in ANGLES}

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        return *dimensions_of(self._topology), *ANGLES[2].as_givens()

    @property
    def convention(self) -> Text:
        return convention(self._topology, "")

    def meeting_at(self, joint: str) -> list[Arm]:
        return [arm for arm in self.arms if arm.end == joint]

    def corner(self, joint: str) -> Corner:
        first, second = self.meeting_at(joint)
        return first.start, second.start, joint

    def loop(self, joint: str) -> Loop:
        """Out to the joint by the first arm that ends there, and back by the second."""
        out, back = (self._path(arm) for arm in self.meeting_at(joint))
        return *(v for v in out if v not in back), *(-v for v in reversed(back) if v not in out)

    def coordinates(self, joint: str) -> list[Coordinate]:
        return [vector.coordinate for vector in self.loop(joint) if vector.coordinate]

    def points(self, values: Values) -> dict[str, complex]:
        paths = {arm.end: self._path(self.meeting_at(arm.end)[0]) for arm in self.arms}
        return {self.origin: 0j} | {end: sum(v.at(values) for v in path) for end, path in paths.items()}

    def mechanism(self, values: Values) -> dict[str, Any]:
        return self._topology.description.kinematics(values)

    def diagram(self, values: Values, dyads: tuple[Corner, ...] = (), remark: Text | None = None) -> Diagram:
        drawn = Figure(self._topology, (), sheet=SHEETS[1]).diagram(values)
        description = join(" ", [drawn.description, remark]) if remark else drawn.description
        return replace(drawn, description=description, corners=[*dyads, *drawn.corners])

    def _path(self, last: Arm) -> list[Vector]:
        before = [] if last.start == self.origin else self._path(self.meeting_at(last.start)[0])
        # A joint's motion about a pivot is its whole motion.
        named = (replace(v, name=last.end) if last.start in self.pivots else v for v in Arm(*last).vectors)
        return [*before, *named]
