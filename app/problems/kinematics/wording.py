"""A linkage in words: what each angle and distance is measured from, and what its figure shows."""

from collections.abc import Iterator

from app.language import Text, join, phrase
from app.problems.four_bars.four_bar import ANGLE_CONVENTION
from app.problems.givens import with_unit
from app.problems.kinematics.amounts import Amount, Place
from app.problems.kinematics.description import GROUND, Slide
from app.problems.kinematics.dimensions import Bearing
from app.problems.kinematics.topology import Topology
from app.problems.kinematics.vectors import Hop
from app.problems.symbols import plain

_LINES = phrase("Lengths and angles: {arms}.")
_ARM = phrase("{start}→{end} has length {length} and angle {angle}.")
_OWN_AXIS = phrase("{angle} is the angle of the thin line drawn from {base} on link {link}.")
_IN_FRAME = phrase("From {start}, along and across {angle}, {end} is at {place}.")
_ORIGIN = phrase("{origin} is the origin.")
_FIXED = phrase("{point} is at {place}.")
_PAIR = phrase("({x}, {y})")
_ON_GROUND = phrase("{point} slides on a fixed line at the angle {angle}.")
_ON_LINK = phrase("{point} slides along link {link}, at the angle {angle}.")
_TRAVEL = phrase("{travel} runs that way from {start} to {point}.")
_DOTS = phrase("One dot marks a sliding velocity, and two a sliding acceleration.")
_CORIOLIS = phrase("A raised c marks the magnitude of a Coriolis acceleration.")
_ADVANTAGES = {
    True: phrase(
        "The mechanical advantage is the force at {output} over the force at {input}, each along its point's "
        "motion."
    ),
    False: phrase("The mechanical advantage is the torque on link {output} over the torque on link {input}."),
}
_DESCRIPTION = phrase("Linkage with fixed pivots {pivots}. Its links: {links}.")
_SLIDES = {
    True: phrase("{point} slides on a fixed line."),
    False: phrase("{point} slides along link {link}."),
}


def convention(topology: Topology, length_unit: str) -> Text:
    words, description = _Words(topology, length_unit), topology.description
    sentences = [ANGLE_CONVENTION, *words.ground(), *words.links(), *map(words.slide, description.slides)]
    if description.slides:
        sentences.append(_DOTS)
    if any(topology.angles[slide.on] for slide in description.slides):
        sentences.append(_CORIOLIS)
    if ends := description.advantage:
        of_points = bool(description.holders(ends["input"]))
        sentences.append(_ADVANTAGES[of_points].format(**{end: plain(name) for end, name in ends.items()}))
    return join(" ", sentences)


def figure_description(topology: Topology) -> Text:
    description = topology.description
    links = "; ".join(
        f"{link}: " + "–".join(map(plain, description.bodies[link])) for link in description.links
    )
    pivots = ", ".join(map(plain, description.bodies[GROUND])) or "—"
    slides = (_SLIDES[s.on == GROUND].format(point=plain(s.point), link=s.on) for s in description.slides)
    return join(" ", [_DESCRIPTION.format(pivots=pivots, links=links), *slides])


class _Words:
    def __init__(self, topology: Topology, length_unit: str) -> None:
        self.topology, self.vectors, self.length_unit = topology, topology.vectors, length_unit

    def ground(self) -> Iterator[Text]:
        origin = self.vectors.origin
        yield _ORIGIN.format(origin=plain(origin))
        for point, place in self.vectors.places[GROUND].items():
            if point != origin:
                yield _FIXED.format(point=plain(point), place=self._place(place))

    def links(self) -> Iterator[Text]:
        lines, others = [], []
        for link in self.topology.description.links:
            base, turning = self.vectors.base(link), self.topology.angles[link]
            hops = [Hop(link, base, point) for point in self.vectors.places[link] if point != base]
            axis = self.vectors.axis(link) if turning else None
            own = axis if axis in hops else None
            if own:
                arm = {"length": self._length(own), "angle": self._angle(link, Bearing())}
                lines.append(
                    Text.same(f"{plain(base)}→{plain(own.end)} ({{length}},\xa0{{angle}})").format(**arm)
                )
            elif turning and not axis:
                others.append(
                    _OWN_AXIS.format(angle=self._angle(link, Bearing()), base=plain(base), link=link)
                )
            others += [self._arm(hop) for hop in hops if hop != own]
            if turning and turning is not (named := self.vectors.turnings[link]):
                angle = self._angle(link, self.topology.dimensions.bearing(self.vectors.frames[link].turn))
                others.append(Text.same(f"{plain(named.position.name)} = {{angle}}.").format(angle=angle))
        if lines:
            yield _LINES.format(arms=join(", ", lines))
        yield from others

    def slide(self, slide: Slide) -> Text:
        bearing = self.vectors.bearing(slide)
        names = {
            "point": plain(slide.point),
            "link": slide.on,
            "angle": self._angle(slide.on, bearing),
            "start": plain(self.vectors.starts[slide]),
            "travel": plain(self.topology.travels[slide].position.name),
        }
        return join(
            " ", [(_ON_GROUND if slide.on == GROUND else _ON_LINK).format(**names), _TRAVEL.format(**names)]
        )

    def _arm(self, hop: Hop) -> Text:
        polar, link = self.vectors.polar(hop), str(hop.piece)
        ends = {"start": plain(hop.start), "end": plain(hop.end)}
        if polar.is_stated or (polar.bearing.rest.is_zero and polar.bearing.turn % 90 == 0):
            return _ARM.format(length=self._length(hop), angle=self._angle(link, polar.bearing), **ends)
        frame = self.topology.dimensions.bearing(self.vectors.frames[link].turn)
        return _IN_FRAME.format(
            angle=self._angle(link, frame), place=self._place(self.vectors.span(hop)), **ends
        )

    def _length(self, hop: Hop) -> Text:
        length = self.vectors.polar(hop).length
        return length.written if length.names else with_unit(length.written, self.length_unit)

    def _angle(self, body: str, bearing: Bearing) -> Text:
        turning = self.topology.angles[body]
        return (Amount.of(turning.position.name) + bearing.amount if turning else bearing.amount).written

    def _place(self, place: Place) -> Text:
        pair = _PAIR.format(x=place.x.written, y=place.y.written)
        has_number = any(not each.names and not each.is_zero for each in place)
        return with_unit(pair, self.length_unit) if has_number else pair
