"""A linkage's coordinates, and the vector between any two points of one of its links or slides."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from app.language import phrase
from app.problems.axes import AlongSlide
from app.problems.family import Field
from app.problems.kinematics.amounts import ZERO, Amount, Place
from app.problems.kinematics.description import GROUND, Description, Slide
from app.problems.kinematics.dimensions import Bearing, Dimensions, Polar
from app.problems.kinematics.joints import Prismatic, prismatic_joints
from app.problems.loops import Coordinate, Vector, turning
from app.problems.quantities import ACCELERATION, ANGLE, COORDINATE, LENGTH, VELOCITY
from app.problems.symbols import plain
from app.validation import refusal

INPUT_STEP = "input"
POINT_FIELDS = ("x{}", "y{}", "v{}x", "v{}y", "v{}", "a{}x", "a{}y", "a{}")

_LINK = phrase("link {n}")
_DISTANCE = phrase("Distance from {start} to {end}")
_OFFSET = phrase("Fixed angle of link {link}")
_DIRECTION = phrase("Direction from {start} to {end}")
_LINE = phrase("Angle of the line along which {point} slides")
_PLACE = phrase("{axis} of the pivot {end}")
_LINE_PLACE = phrase("{axis} of the point {end}")
_DIMENSION = phrase("Dimension")
_TRAVELS = (
    ("", COORDINATE, phrase("Position of {point} along its slide")),
    ("_dot", VELOCITY, phrase("Sliding velocity of {point}")),
    ("_ddot", ACCELERATION, phrase("Sliding acceleration of {point}")),
)
IS_A_RESULT = phrase("has the name of a result of this linkage. Give it another")

# A body's name, or a slide.
Piece = str | Slide


class Hop(NamedTuple):
    piece: Piece
    start: str
    end: str


@dataclass(frozen=True)
class Frame:
    """A body turns with the link `leader`, or with the ground, and keeps this angle to it."""

    leader: str
    turn: Amount = ZERO


class Vectors:
    """A linkage's vectors. `pose` has each body's angle in one assembly, which orients prismatic joints."""

    def __init__(self, description: Description, dimensions: Dimensions, pose: Mapping[str, float]) -> None:
        self.description, self.dimensions = description, dimensions
        self.places = {body: dict(points) for body, points in description.bodies.items()}
        self.prismatics = list(prismatic_joints(description, dimensions))
        # The prismatic joint, if any, through which a body follows its leader.
        self.followed: dict[str, Prismatic] = {}
        self.frames = self._frames(pose)
        # Every vector that has been asked for, from the earlier of its points to the later.
        self.used: dict[Hop, tuple[Vector, ...]] = {}
        self._polars: dict[Hop, Polar] = {}
        self._names = {point for points in self.places.values() for point in points}
        self.origin = self._point_at(GROUND, Place(ZERO, ZERO), "O")
        # The point from which each slide is measured.
        self.starts = {s: self._point_at(s.on, s.through, f"{s.point}0") for s in description.slides}
        self.turnings = {
            link: turning(description.number(link), _LINK.format(n=link), index=link)
            for link in description.links
            if self.frames[link].leader != GROUND
        }
        self.travels: dict[Slide, Coordinate] = {}
        for slide in description.slides:
            self.travels[slide] = self._travel(slide)
        self.driver = self._driver()

    def angle(self, piece: Piece) -> Coordinate | None:
        """The coordinate that a body or a slide turns with. None if it does not turn."""
        return self.turnings.get(self.frames[piece.on if isinstance(piece, Slide) else piece].leader)

    def base(self, body: str) -> str:
        """The point from which the body's others are described."""
        places = self.places[body]
        return next(
            (point for point in places if self.dimensions.vanishes(*places[point])), next(iter(places))
        )

    def axis(self, link: str) -> Hop | None:
        """A line of the link, or a slide on it, that points exactly at the angle that it turns with."""
        base, places = self.base(link), self.places[link]
        hops = (Hop(link, start, end) for start in places for end in places if start != end)
        lines = [hop for hop in hops if self.polar(hop).bearing == Bearing() and self._has_length(hop)]
        slides = (s for s in self.description.slides if s.on == link and self.bearing(s) == Bearing())
        lines += [Hop(slide, self.starts[slide], slide.point) for slide in slides]
        return min(lines, key=lambda hop: hop.start != base, default=None)

    def bearing(self, slide: Slide) -> Bearing:
        return self.dimensions.bearing(self.frames[slide.on].turn + slide.angle)

    def _has_length(self, hop: Hop) -> bool:
        return self.dimensions.always(lambda values: self.polar(hop).length.at(values) > 0)

    def polar(self, hop: Hop) -> Polar:
        if hop not in self._polars:
            self._polars[hop] = self.dimensions.polar(self.span(hop), self.frames[str(hop.piece)].turn)
        return self._polars[hop]

    def span(self, hop: Hop) -> Place:
        places = self.places[str(hop.piece)]
        return places[hop.end].seen_from(places[hop.start])

    def forwards(self, hop: Hop) -> Hop:
        """The same hop, in the direction that its vector points."""
        piece = hop.piece
        order = (
            [self.starts[piece], piece.point]
            if isinstance(piece, Slide)
            else [self.base(piece), *self.places[piece]]
        )
        return Hop(piece, *sorted(hop[1:], key=order.index))

    def along(self, hop: Hop) -> tuple[Vector, ...]:
        if hop.start == hop.end:
            return ()
        if (forwards := self.forwards(hop)) != hop:
            return tuple(-vector for vector in reversed(self.along(forwards)))
        if hop.piece == GROUND and hop.start != self.origin and not self._is_one_given(hop):
            out, back = (self.along(Hop(GROUND, self.origin, point)) for point in (hop.end, hop.start))
            return tuple(-vector for vector in reversed(back)) + out
        if hop not in self.used:
            self.used[hop] = self._sliding(hop.piece) if isinstance(hop.piece, Slide) else self._rigid(hop)
        return self.used[hop]

    def _is_one_given(self, hop: Hop) -> bool:
        return bool(self.polar(hop).length.given) and self.polar(hop).is_stated

    def _rigid(self, hop: Hop) -> tuple[Vector, ...]:
        body, polar = str(hop.piece), self.polar(hop)
        if self.dimensions.vanishes(polar.length):
            return ()
        is_slanted = not polar.bearing.rest.is_zero or polar.bearing.turn % 90
        if (
            body == GROUND
            and is_slanted
            and not (polar.is_stated and (polar.length.given or polar.bearing.rest.given))
        ):
            return tuple(self._component(hop, axis) for axis in "xy")
        ends, number = {"start": plain(hop.start), "end": plain(hop.end)}, self.description.number(body)
        is_own_line = hop.start == self.base(body) and (body == GROUND or hop == self._first_along(body))
        names = [f"L{1 if body == GROUND else body}"] * (is_own_line and (body == GROUND or body.isdigit()))
        names.append(f"L{hop.start}{hop.end}")
        role = Field(
            names[0], LENGTH if self._has_length(hop) else COORDINATE, _DISTANCE.format(**ends), number
        )
        length = self.dimensions.named(polar.length, role, f"shape-{body}", *names[1:])
        label = _DIRECTION.format(**ends) if body == GROUND else _OFFSET.format(link=body)
        offset = Field(f"delta{hop.start}{hop.end}", ANGLE, label, number)
        return (self._vector(hop, body, length, polar.bearing, offset),)

    def _first_along(self, link: str) -> Hop | None:
        """The line that is the link's length. A later one along it leads to a centre of mass or a tracer."""
        base = self.base(link)
        hops = (Hop(link, base, end) for end in self.places[link] if end != base)
        return next((hop for hop in hops if self.polar(hop).bearing == Bearing()), None)

    def _component(self, hop: Hop, axis: str) -> Vector:
        is_pivot = hop.end in self.description.bodies[GROUND]
        label = (_PLACE if is_pivot else _LINE_PLACE).format(axis=axis, end=plain(hop.end))
        amount: Amount = getattr(self.span(hop), axis)
        sign = -1 if (-amount).given else 1
        role = Field(axis + hop.end, COORDINATE, label if sign > 0 else _DIMENSION, 1)
        name = self.dimensions.named(amount if sign > 0 else -amount, role, f"shape-{GROUND}")
        return Vector(name, 0 if axis == "x" else 90, sign=sign)

    def _sliding(self, slide: Slide) -> tuple[Vector, ...]:
        bearing, number = self.bearing(slide), self.description.number(slide.on)
        role = Field(f"beta{slide.point}", ANGLE, _LINE.format(point=plain(slide.point)), number)
        # On a turning guide, the motion that the vector's angle gives is that of the guide's own point.
        end = f"{slide.point}{number}" if self.angle(slide) else slide.point
        return (
            self._vector(Hop(slide, self.starts[slide], end), slide.on, self.travels[slide], bearing, role),
        )

    def _vector(self, hop: Hop, body: str, length: str | Coordinate, bearing: Bearing, role: Field) -> Vector:
        offset = None if bearing.rest.is_zero else self.dimensions.named(bearing.rest, role, f"shape-{body}")
        name = hop.end if hop.start in self.places[GROUND] else hop.end + hop.start
        if angle := self.angle(body):
            return Vector(length, angle, name, offset, turn=bearing.turn)
        return Vector(length, offset or 0, name, turn=bearing.turn)

    def _frames(self, pose: Mapping[str, float]) -> dict[str, Frame]:
        frames = {body: Frame(body) for body in self.places}
        for joint in self.prismatics:
            turn = joint.turn(self.description, self.dimensions.middle, pose)
            guide, rider = frames[joint.first.on], frames[joint.body]
            old, new = rider.leader, Frame(guide.leader, guide.turn + turn - rider.turn)
            if rider.leader in (GROUND, self.description.drive.link):
                old, new = guide.leader, Frame(rider.leader, -new.turn)
            self.followed[old] = joint
            for body, frame in frames.items():
                if frame.leader == old:
                    frames[body] = Frame(new.leader, self.dimensions.bearing(new.turn + frame.turn).amount)
        return frames

    def _point_at(self, body: str, place: Place, name: str) -> str:
        """The name of the body's point at this place. If there is none, one is added under `name`."""
        for point, other in self.places[body].items():
            if self.dimensions.vanishes(*place.seen_from(other)):
                return point
        while name in self._names:
            name += "0"
        self._names.add(name)
        self.places[body][name] = place
        return name

    def _travel(self, slide: Slide) -> Coordinate:
        """The distance along a slide. A point's second slide is told from its first by its guide's number."""
        description = self.description
        is_second = any(other.point == slide.point for other in self.travels)
        joint = f"{slide.point}{description.number(slide.on)}" if is_second else slide.point
        link, bearing = description.number(slide), self.bearing(slide)
        heading = bearing.turn % 360 if bearing.rest.is_zero and not self.angle(slide) else None
        position, velocity, acceleration = (
            AlongSlide(
                f"s{joint}{ending}", quantity, label.format(point=plain(slide.point)), link, heading=heading
            )
            for ending, quantity, label in _TRAVELS
        )
        return Coordinate(position, velocity, acceleration, joint)

    def _driver(self) -> Coordinate:
        """The input's coordinate, under the givens' names. This also reserves every other result's name."""
        drive, slide = self.description.drive, self.description.driven_slide
        own = self.travels[slide] if slide else self.turnings[str(drive.link)]
        others = (c for c in (*self.turnings.values(), *self.travels.values()) if c is not own)
        moving = self._names - self.places[GROUND].keys()
        results = [field.name for coordinate in others for field in coordinate.fields]
        results += [pattern.format(point) for point in sorted(moving) for pattern in POINT_FIELDS]
        if clashes := [name for name in results if name in self.dimensions.taken]:
            raise refusal(IS_A_RESULT, f"givens.{clashes[0]}")
        self.dimensions.taken.update(results)
        position, velocity, acceleration = (
            replace(role, name=self.dimensions.named(amount, role, INPUT_STEP))
            for role, amount in zip(own.fields, drive.amounts.values(), strict=True)
        )
        driver = Coordinate(position, velocity, acceleration, own.joint)
        if slide:
            self.travels[slide] = driver
        else:
            self.turnings[str(drive.link)] = driver
        return driver
