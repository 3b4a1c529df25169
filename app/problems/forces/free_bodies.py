"""What acts on each link and block, which of them are two-force members, and the groups that balance."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from app.language import Text, phrase
from app.problems.forces.actions import FRAME, Action, X, Y
from app.problems.forces.ledger import Ledger, turned
from app.problems.kinematics.amounts import ZERO, Amount, Place
from app.problems.kinematics.description import GROUND, Slide
from app.problems.kinematics.vectors import Hop
from app.problems.loops.points import COMPONENT
from app.problems.symbols import plain
from app.solver import read_mechanism

_PIN = phrase("Force of link {source} on link {body}")
_NORMAL = phrase("Force of the guide on link {body} at {point}")
_AXIAL = phrase("Force along link {body}, positive in tension")
_TORQUE = phrase("Driving torque {symbol}")
_THRUST = phrase("Driving thrust {symbol}")


@dataclass(frozen=True)
class FreeBody:
    """A link or a slide's block, with all that acts on it."""

    number: int
    part: str | Slide
    actions: tuple[Action, ...]
    # The order in which the linkage is put together: 0 for the driver, and −1 for the ground.
    group: int

    @cached_property
    def pins(self) -> dict[int, tuple[Action, ...]]:
        """The two components of the force at each pin, by the number of the body at its other side."""
        own = [action for action in self.actions if action.kind == "pin"]
        return {x.source or FRAME: (x, y) for x, y in zip(own[::2], own[1::2], strict=True)}

    @property
    def others(self) -> list[Action]:
        return [action for action in self.actions if action.kind != "pin"]


@dataclass(frozen=True)
class Member:
    """Bodies that pass one force along one line: a light link, a light block, or a cylinder."""

    bodies: tuple[FreeBody, ...]
    # At each of its pins: the components that it receives, and the same force as one action.
    ends: dict[tuple[Action, ...], Action]


class FreeBodies:
    """Every free body. A pin's force is named the way round that the problem asks it, or as F12 and F32."""

    def __init__(self, ledger: Ledger, applied: Sequence[Action]) -> None:
        self.ledger, self.topology, self.description = ledger, ledger.topology, ledger.description
        number = self.description.number
        # A link that slides at two points is its own block.
        self._parts: dict[int, str | Slide] = {number(slide): slide for slide in self.description.slides}
        self._parts |= {number(body): body for body in self.description.bodies}
        self._groups = self._grouped()
        # The body in which each pin is fixed, where it joins more than two.
        self.hosts: dict[str, int] = {}
        self.drive = self._drive()
        # Each once, on the body that its name says.
        self.joints = [*self._pins(), *map(self._normal, self.description.slides), self.drive]
        acting = [*(each for joint in self.joints for each in (joint, joint.opposite)), *applied]
        self.bodies = {
            each: FreeBody(each, part, tuple(a for a in acting if a.body == each), self._groups[each])
            for each, part in sorted(self._parts.items())
        }
        self.members: list[Member] = []
        for member in self._members():
            taken = {x.name for other in self.members for x, _ in other.ends}
            if taken.isdisjoint(x.name for x, _ in member.ends):
                self.members.append(member)

    def pin_name(self, source: int, body: int) -> str:
        return f"F{source}{'_' * (max(self._parts) > 9)}{body}"

    def pin_label(self, source: int, body: int) -> Text:
        return _PIN.format(source=source, body=body)

    def axial_label(self, member: Member) -> Text:
        return _AXIAL.format(body=member.bodies[0].number)

    def place(self, link: str, point: str) -> Place:
        """The place, in a link's own frame, of one of its points or of one that slides on it."""
        if place := self.topology.vectors.places[link].get(point):
            return place
        slide = next(slide for slide in self.description.slides if (slide.point, slide.on) == (point, link))
        along = turned(Place(Amount.of(self.topology.travels[slide].position.name), ZERO), slide.angle)
        return Place(slide.through.x + along.x, slide.through.y + along.y)

    def arm(self, link: str, start: str, end: str) -> Place:
        """The moment arm from one point of a link to another, in the global axes."""
        if link == GROUND:
            fixed = self.topology.vectors.places[GROUND]
            return fixed.get(end) or Place(Amount.of(f"x{end}"), Amount.of(f"y{end}"))
        if end in self.topology.vectors.places[link]:
            polar = self.topology.dimensions.polar(self.topology.vectors.span(Hop(link, start, end)))
            if polar.is_stated:
                return turned(Place(polar.length, ZERO), self.ledger.turn(link, polar.bearing.amount))
        return turned(self.place(link, end).seen_from(self.place(link, start)), self.ledger.turn(link))

    def _grouped(self) -> dict[int, int]:
        """Each body's group, as the solver finds them. A block goes with the later of its link and guide."""
        description = self.description
        linkage = read_mechanism(description.kinematics(self.topology.dimensions.middle)).mechanism
        groups = dict.fromkeys(description.links, 0) | {GROUND: -1}
        groups |= {link: number for number, links in enumerate(linkage.groups, start=1) for link in links}

        def group_of(part: str | Slide) -> int:
            if isinstance(part, str):
                return groups[part]
            if part is description.driven_slide and part.on == GROUND:
                return 0
            return max(groups[part.on], min(groups[link] for link in description.holders(part.point)))

        return {number: group_of(part) for number, part in self._parts.items()}

    def _pins(self) -> Iterator[Action]:
        description = self.description
        for point in description.points:
            blocks = (slide for slide in description.slides if slide.point == point)
            meeting = dict.fromkeys(
                [*map(description.number, description.holders(point)), *map(description.number, blocks)]
            )
            host, *others = sorted(meeting, key=self._groups.__getitem__)
            if others[1:] and host != FRAME:
                self.hosts[point] = host
            for other in others:
                source, body = sorted((host, other), reverse=host != FRAME)
                if self._is_wanted(body, source) and not self._is_wanted(source, body):
                    source, body = body, source
                for axis, quarters in zip("xy", (X, Y), strict=True):
                    label = COMPONENT.format(title=self.pin_label(source, body), axis=axis)
                    field = self.ledger.field(self.pin_name(source, body) + axis, "force", label, body)
                    yield Action("pin", field.name, body, point, quarters, source=source)

    def _is_wanted(self, source: int, body: int) -> bool:
        return any(self.pin_name(source, body) + axis in self.ledger.wanted for axis in ("x", "y", ""))

    def _along(self, slide: Slide, kind: str, name: str) -> Action:
        quarters, angle = self.ledger.direction(f"phi{slide.point}", self.ledger.turn(slide.on, slide.angle))
        body, guide = self.description.number(slide), self.description.number(slide.on)
        if kind == "drive":
            return Action("drive", name, body, slide.point, quarters, angle, guide)
        return Action("normal", name, body, slide.point, (quarters + 1) % 4, angle, guide)

    def _normal(self, slide: Slide) -> Action:
        body = self.description.number(slide)
        label = _NORMAL.format(body=body, point=plain(slide.point))
        field = self.ledger.field(f"N{self.topology.travels[slide].joint}", "force", label, body)
        return self._along(slide, "normal", field.name)

    def _drive(self) -> Action:
        ledger, slide = self.ledger, self.description.driven_slide
        body = self.description.number(slide or str(self.description.drive.link))
        name, symbol = ("thrust", f"Q{slide.point}") if slide else ("torque", f"T1{'_' * (body > 9)}{body}")
        ledger.symbols[name] = symbol = ledger.fresh(symbol)
        label = (_THRUST if slide else _TORQUE).format(symbol=plain(symbol))
        ledger.field(name, "force" if slide else "torque", label, body)
        return self._along(slide, "drive", name) if slide else Action("drive", name, body, source=FRAME)

    def _members(self) -> Iterator[Member]:
        """Every possible two-force member. Two that shared a pin would leave that pin without an equation."""
        if cylinder := self._cylinder():
            yield cylinder
        bodies = [body for body in self.bodies.values() if body.number != FRAME]
        for body in bodies:
            if isinstance(body.part, str) and len(body.pins) == 2 and not body.others:
                yield from self._bar(body, body.part)
        for body in bodies:
            if isinstance(body.part, Slide) and len(body.pins) == len(body.others) == 1:
                (pin,) = body.pins.values()
                yield Member((body,), {pin: _at(-body.others[0], pin)})

    def _bar(self, body: FreeBody, link: str) -> Iterator[Member]:
        """A light link with two pins pulls along the line between them, unless they are at one point."""
        dimensions, points = self.topology.dimensions, list(self.description.bodies[link])
        first, second = sorted(body.pins.values(), key=lambda pin: points.index(str(pin[0].point)))
        start, end = str(first[0].point), str(second[0].point)
        if start != end:
            polar = dimensions.polar(self.topology.vectors.span(Hop(link, start, end)))
            reversal = ZERO if polar.length.at(dimensions.middle) > 0 else Amount.degrees(180)
            along = self.ledger.turn(link, polar.bearing.amount + reversal)
            quarters, angle = self.ledger.direction(f"phi{start}{end}", along)
            pull = Action("axial", self.ledger.fresh(f"F{start}{end}"), body.number, end, quarters, angle)
            yield Member((body,), {first: _at(-pull, first), second: _at(pull, second)})

    def _cylinder(self) -> Member | None:
        """A light barrel whose line runs through its only pin, with a light rod."""
        slide, drive = self.description.driven_slide, self.drive
        if not slide or slide.on == GROUND:
            return None
        rod, barrel = self.bodies[drive.body], self.bodies[self.description.number(slide.on)]
        if rod.part is not slide or any(
            len(each.pins) != 1 or len(each.others) != 2 for each in (rod, barrel)
        ):
            return None
        (eye,), (foot,) = rod.pins.values(), barrel.pins.values()
        offset = slide.through.seen_from(self.place(slide.on, str(foot[0].point))).across(slide.angle)
        ends = {foot: _at(drive, foot), eye: _at(-drive, eye)}
        return Member((barrel, rod), ends) if self.topology.dimensions.vanishes(offset) else None


def _at(force: Action, pin: tuple[Action, ...]) -> Action:
    return replace(force, body=pin[0].body, point=pin[0].point, source=pin[0].source)
