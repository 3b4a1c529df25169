"""The parts that draw a linkage: its links and slides, and every dimension that its equations use."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from app.problems.figures import Arc, Guide, Link, Mark, Part, Pivot
from app.problems.figures.dimensioning import Components, Dimension, Label
from app.problems.figures.geometry import cross, hull, unit
from app.problems.figures.machines import LOOKS, Outline
from app.problems.figures.parts import ARC_RADIUS, Joint
from app.problems.kinematics.amounts import Amount, Place
from app.problems.kinematics.description import GROUND, Slide
from app.problems.kinematics.topology import Topology
from app.problems.kinematics.vectors import Hop
from app.problems.loops import Vector

# In pixels, from a link to its first dimension line and from each to the next.
FIRST_TIER, NEXT_TIER = 22, 20
# Between the arcs at one joint.
NEXT_ARC = 10


class Layout:
    def __init__(self, topology: Topology) -> None:
        self.topology, self.vectors, self.description = topology, topology.vectors, topology.description
        self.middle = topology.dimensions.middle
        # Unnamed points. A marker shows a direction in a body's frame, from one of its points.
        self.markers: dict[str, tuple[str, str, Amount]] = {}
        self.extras: dict[str, tuple[str, Place]] = {}
        self.rims = {link: self._rim(link) for link in self.description.links}
        # The line that each turning link's angle is measured to.
        self.axes = {link: self._axis(link) for link in self.description.links if topology.angles[link]}
        self._tiers: dict[str, int] = {}
        self._arcs: Counter[str] = Counter()
        self._ground_lines: list[tuple[str, complex]] = []
        guides = dict.fromkeys(slide.on for slide in self.description.slides)
        self.parts: list[Part] = [
            *self._outlines(),
            *(part for link in guides if link != GROUND for part in self._link(link)),
            *(part for slide in self.description.slides for part in self._slide(slide)),
            *(part for link in self.description.links for part in self._angles(link)),
            *(part for link in self.description.links if link not in guides for part in self._link(link)),
            *self._ground(),
            *(part for hop, vectors in self.vectors.used.items() for part in self._dimensions(hop, vectors)),
            *(part for link in self.description.links for part in self._stated_dimensions(link)),
        ]

    @property
    def plates(self) -> list[tuple[str, str, str]]:
        return [(rim[0], rim[1], rim[2]) for rim in self.rims.values() if len(rim) == 3]

    @property
    def riders(self) -> frozenset[str]:
        """The points that belong on or beside another link's line."""
        inner = (
            point
            for link, rim in self.rims.items()
            for point in self.vectors.places[link]
            if point not in rim
        )
        starts = (start for start in self.vectors.starts.values() if not self.description.holders(start))
        return frozenset((*inner, *starts, *(slide.point for slide in self.description.slides)))

    @property
    def has_only_triangles(self) -> bool:
        """Whether a sketch can move any joint on its own, as in a linkage of bars and triangles."""
        return not (self.markers or self.extras or self.riders) and all(
            len(rim) <= 3 for rim in self.rims.values()
        )

    def _rim(self, link: str) -> tuple[str, ...]:
        """The corners of a link's outline. A triangle keeps all three, unless it is flat for all givens."""
        places = self.vectors.places[link]
        if len(places) == 3:
            first, second, third = places.values()
            sides = second.seen_from(first), third.seen_from(first)
            if not self.topology.dimensions.always(
                lambda v: abs(cross(sides[0].at(v), sides[1].at(v))) < 1e-9
            ):
                return tuple(places)
        return hull({point: place.at(self.middle) for point, place in places.items()})

    def _marker(self, body: str, start: str, angle: Amount) -> str:
        name = f" {len(self.markers)}"
        self.markers[name] = body, start, angle
        return name

    def _axis(self, link: str) -> tuple[str, str]:
        match self.vectors.axis(link):
            case Hop(Slide() as slide, start, _):
                return start, self._marker(link, start, slide.angle)
            case Hop(_, start, end):
                return start, end
        return self.vectors.base(link), self._marker(
            link, self.vectors.base(link), -self.vectors.frames[link].turn
        )

    def _is_pin(self, point: str) -> bool:
        is_runner = any(
            joint.body in self.description.holders(point) and point in (joint.first.point, joint.second.point)
            for joint in self.vectors.prismatics
        )
        slides = any(slide.point == point for slide in self.description.slides)
        return len(self.description.holders(point)) > 1 or (slides and not is_runner)

    def _outlines(self) -> Iterator[Part]:
        for body, corners in self.description.outlines.items():
            names = tuple(f" {body} {number}" for number in range(len(corners)))
            self.extras |= {name: (body, place) for name, place in zip(names, corners, strict=True)}
            yield Outline(self.description.number(body), names)

    def _angles(self, link: str) -> Iterator[Part]:
        turning, number = self.topology.angles[link], self.description.number(link)
        if turning and turning is self.vectors.turnings[link]:
            start, end = self.axes[link]
            is_given = turning is self.topology.driver and any(
                probe.get(turning.position.name, 0) < 0 for probe in self.topology.dimensions.probes
            )
            yield self._arc(
                start, end, turning.position.name, number, None, is_given, not self.vectors.axis(link)
            )

    def _arc(
        self,
        at: str,
        towards: str,
        name: str,
        number: int,
        since: str | tuple[str, str] | None,
        signed: bool,
        ray: bool,
    ) -> Arc:
        radius = ARC_RADIUS + NEXT_ARC * self._arcs[at]
        self._arcs[at] += 1
        return Arc(at, towards, name, number, since, radius, signed, ray, roams=True)

    def _link(self, link: str) -> Iterator[Part]:
        number, rim = self.description.number(link), self.rims[link]
        yield Link(number, rim, tracers=tuple(point for point in rim if not self._is_pin(point)))
        for point in self.vectors.places[link]:
            if point not in rim:
                yield Joint(point) if self._is_pin(point) else Mark(point)

    def _slide(self, slide: Slide) -> Iterator[Part]:
        description, start = self.description, self.vectors.starts[slide]
        joint = next((j for j in self.vectors.prismatics if slide in (j.first, j.second)), None)
        if slide is description.driven_slide:
            usual = "piston" if slide.on == GROUND else "barrel" if joint else "cylinder"
        elif slide.point in description.bodies[GROUND]:
            usual = "collar"
        elif joint:
            usual = "sleeve" if slide.on == GROUND else "collar"
        else:
            usual = "block" if slide.on == GROUND else "slot" if self.topology.angles[slide.on] else "yoke"
        look = LOOKS[description.looks.get(slide.point, usual)]
        guide = None if slide.on == GROUND else description.number(slide.on)
        if not (joint and slide is joint.second and joint.first is description.driven_slide):
            yield look(
                slide.point,
                start,
                self._marker(slide.on, start, slide.angle),
                description.number(slide),
                guide,
            )

    def _ground(self) -> Iterator[Part]:
        for point in self.vectors.places[GROUND]:
            yield Pivot(point) if self._is_pin(point) else Mark(point)

    def _dimensions(self, hop: Hop, vectors: tuple[Vector, ...]) -> Iterator[Part]:
        piece, start, end = hop
        if isinstance(piece, Slide):
            (vector,), number = vectors, self.topology.travels[piece].link
            yield Dimension(start, end, vector.length_name, number, -FIRST_TIER - 6, is_signed=True)
            if vector.offset or vector.turn or (vector.angle_name and not vector.turns):
                yield from self._offset(piece.on, start, self._marker(piece.on, start, piece.angle), vector)
        elif len(vectors) == 2:
            yield Components(start, end, (vectors[0].length_name, vectors[1].length_name), 1)
        elif vectors:
            yield from self._length(piece, start, end, vectors[0].length_name)
            yield from self._offset(piece, start, end, vectors[0])

    def _stated_dimensions(self, link: str) -> Iterator[Part]:
        """The dimensions of the givens that shape the link but are in no equation."""
        base = self.vectors.base(link)
        for hop in (Hop(link, base, point) for point in self.vectors.places[link] if point != base):
            polar, span = self.vectors.polar(hop), self.vectors.span(hop)
            if polar.is_stated and hop not in self.vectors.used and polar.length.given:
                yield from self._dimensions(hop, self.vectors.along(hop))
            elif not polar.is_stated and not span.x.is_zero and not span.y.is_zero:
                x, y = (each.given or (-each).given for each in span)
                if (x or y) and self.vectors.frames[link].turn.is_zero:
                    yield Components(
                        base, hop.end, (x, y), self.description.number(link), self.axes.get(link)
                    )

    def _length(self, body: str, start: str, end: str, name: str) -> Iterator[Part]:
        number = self.description.number(body)
        if body == GROUND:
            # Two lengths along one line from one point would hide each other's ends.
            ray = start, unit(self.vectors.span(Hop(body, start, end)).at(self.middle))
            shared = sum(point == start and abs(way - ray[1]) < 1e-6 for point, way in self._ground_lines)
            self._ground_lines.append(ray)
            yield (
                Dimension(start, end, name, 1, 2 * NEXT_TIER * shared) if shared else Guide(start, end, name)
            )
            return
        rim, places = self.rims[body], self.vectors.places[body]
        is_edge = any({start, end} == set(edge) for edge in pairwise((*rim, rim[0])))
        line = self.vectors.span(Hop(body, start, end)).at(self.middle)
        spans = (self.vectors.span(Hop(body, start, point)).at(self.middle) for point in places)
        in_line = sum(abs(cross(line, span)) <= 1e-9 * abs(line) ** 2 for span in spans)
        carries = any(
            slide.on == body and self.vectors.starts[slide] == start for slide in self.description.slides
        )
        if in_line > 2 or (carries and is_edge):
            tier = self._tiers[body] = self._tiers.get(body, -1) + 1
            side = 1 if carries or tier % 2 == 0 else -1
            yield Dimension(
                start, end, name, number, side * (FIRST_TIER + NEXT_TIER * (tier if carries else tier // 2))
            )
        else:
            yield Label(start, end, name, number) if is_edge else Guide(start, end, name, number)

    def _offset(self, body: str, start: str, end: str, vector: Vector) -> Iterator[Part]:
        name = vector.offset or (None if vector.turns else vector.angle_name)
        number, axis = self.description.number(body), self.axes.get(body)
        if name and vector.turn:
            # The arc shows the given alone, from the line that it is measured from.
            since = self._marker(body, start, Amount.degrees(vector.turn) - self.vectors.frames[body].turn)
            yield self._arc(start, end, name, number, (start, since), True, end in self.markers)
        elif label := name or (f"{abs(vector.turn):g}°" if vector.turn % 90 else None):
            since_line = axis[1] if axis and axis[0] == start and self.vectors.axis(body) else axis
            yield self._arc(start, end, label, number, since_line, True, end in self.markers)
