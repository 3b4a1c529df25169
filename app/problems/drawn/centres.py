"""Instant centres, placed on the linkage and constructed by Kennedy's theorem.

Points and lines are in homogeneous coordinates, so that a slide's centre at infinity is no special case.

A true centre follows from the scene's velocities. The solver's own will not do here, since it gives no
direction for a centre at infinity. Kennedy's lines are crossed only to follow a student's earlier centres.
"""

import math
import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import combinations

from app.errors import InputError
from app.grader import unit_symbol
from app.language import Language, Text, phrase
from app.problems.drawn.answer import DISTINCT, Backdrop, Drawing, Sheet, Stroke, Window
from app.problems.drawn.notation import (
    digits,
    pair_in,
    read_number,
    read_pair,
    said_number,
    said_pair,
    stored_pair,
)
from app.problems.drawn.rulers import rulers
from app.problems.drawn.scene import Scene, Scenes
from app.problems.family import Miss, UndefinedError, Values
from app.problems.figures import Arc, Diagram, Guide, Link, Part
from app.problems.figures.dimensioning import Components, Dimension, Label
from app.problems.figures.geometry import cross, direction, heading, off_line, unit
from app.problems.kinematics.description import Slide
from app.problems.symbols import plain

NAME = re.compile(r"I\d+_?\d")
# The sheet's width over the linkage's. It grows in steps and evenly, so it does not point to a centre.
ZOOMS = (1.5, 2.0, 2.6, 3.3, 5.0, 8.0)
WIDEST_FAIR_ZOOM = 3.3
# In degrees, for the direction of a centre at infinity.
DIRECTION_TOLERANCE = 8.0
NOISE = 1e-7

Pair = tuple[int, int]
Triple = tuple[float, float, float]

_INFINITY = re.compile(r"(?:at |en el )?(?:∞|inf(?:inity|inito)?)\s*(?:[@∠,;:]|at\b|a\b)?(.*)", re.I | re.S)

_TITLE = phrase("Instant centres")
_INSTRUCTIONS = phrase(
    "Choose a centre and tap where it lies. Construction lines help: a tap snaps to where they cross."
)
_TYPING = phrase("Or type x; y. For a centre at infinity, type inf and its direction in degrees: inf 90.")
_CAPTION = phrase("Drawn to scale. A centre counts within {reach} {unit}, or {angle}° if it is at infinity.")
_LABEL = phrase("Instant centre of links {first} and {second}")
_NO_DIRECTION = phrase("Give the direction in which it lies too, as in inf 90.")
_NO_CENTRE = phrase("Links {first} and {second} move as one here, so they have no instant centre.")
_OFF_SHEET = phrase("The centre {centre} lies off the sheet.")
_ON_A_JOINT = phrase("The centre {centre} is too near a joint for a finger to tell them apart.")
_NUDGE = phrase("Look for the point that has the same velocity on both links. Are they joined to each other?")
_PIN = phrase("Two links that are pinned together have their centre at the pin.")
_SLIDE = phrase(
    "Two links that slide on each other have their centre at infinity, at right angles to the guide."
)
_KENNEDY = phrase("By Kennedy's theorem, the three centres of any three links lie on one line.")
_LINES = phrase("So {centre} is where the line through {a} and {b} crosses the line through {c} and {d}.")
_BY_VELOCITIES = phrase(
    "Kennedy's theorem gives no two lines here. Find both links' velocities, and the point where they agree."
)
_ONE_LINE = phrase("It lies on one of Kennedy's two lines, through {a} and {b}, but not on the other.")
_NEITHER_LINE = phrase("It lies on neither of Kennedy's lines. Find two other links that each give one.")
_OTHER_CENTRE = phrase("This is the centre of another pair of links. Check which two links this one is for.")
_ALONG_SLIDE = phrase("This is the direction of the sliding. The centre lies at right angles to it.")


class Centres:
    """All the instant centres of one linkage, in an order in which each can be constructed."""

    def __init__(
        self, scenes: Scenes, draw: Callable[[Values], Diagram], unit: str, asked: Collection[str]
    ) -> None:
        self.scenes, self._draw, self.unit, self.asked = scenes, draw, unit, asked
        description = scenes.topology.description
        number = description.number
        self.parts: dict[int, str | Slide] = {number(slide): slide for slide in description.slides}
        self.parts |= {number(body): body for body in description.bodies}
        self.pairs: list[Pair] = list(combinations(sorted(self.parts), 2))
        self.slides = {_pair(number(slide), number(slide.on)): slide for slide in description.slides}
        self.pins: dict[Pair, str] = {}
        for point in scenes.middle.points:
            blocks = (slide for slide in description.slides if slide.point == point)
            meeting = {*map(number, description.holders(point)), *map(number, blocks)}
            self.pins |= dict.fromkeys(combinations(sorted(meeting), 2), point)
        self.window = lru_cache(maxsize=8)(self._window)
        self.sheet = Sheet(_TITLE, _INSTRUCTIONS, _TYPING, self._backdrop)

    def name(self, pair: Pair) -> str:
        return f"I{pair[0]}{'_' * (max(self.parts) > 9)}{pair[1]}"

    def is_primary(self, pair: Pair) -> bool:
        return pair in self.pins or pair in self.slides

    def drawings(self) -> Iterator["Centre"]:
        known = [pair for pair in self.pairs if self.is_primary(pair)]
        yield from (Centre(self, pair, ()) for pair in known)
        while waiting := [pair for pair in self.pairs if pair not in known]:
            found = [(pair, lines) for pair in waiting if (lines := self._lines(pair, known))]
            for pair, lines in found or [(waiting[0], ())]:
                known.append(pair)
                yield Centre(self, pair, lines)

    def true(self, scene: Scene, pair: Pair) -> str:
        if pair in self.pins:
            return self.stored(scene, _finite(scene.points[self.pins[pair]]))
        if pair in self.slides:
            return _far(1j * scene.guide(self.slides[pair]))
        (first, omega), (second, other) = (self._twist(scene.at_unit_speed, self.parts[n]) for n in pair)
        towards = 1j * (first - second)
        if abs(towards) + abs(omega - other) * _size(scene) < NOISE:
            raise UndefinedError(_NO_CENTRE.format(first=pair[0], second=pair[1]))
        return self.stored(scene, (towards.real, towards.imag, omega - other))

    def stored(self, scene: Scene, point: Triple) -> str:
        place, size = complex(*point[:2]), _size(scene)
        is_far = abs(point[2]) * size <= NOISE * abs(place)
        return _far(place) if is_far else stored_pair(place / point[2], NOISE * size)

    def existing(self, scene: Scene, pairs: Collection[Pair]) -> Iterator[str]:
        for pair in pairs:
            try:
                yield self.true(scene, pair)
            except UndefinedError:
                continue

    def _twist(self, scene: Scene, part: str | Slide) -> tuple[complex, float]:
        """The velocity of a link's point at the origin, and the link's angular velocity."""
        if isinstance(part, str):
            return scene.motion(part, 0j, 1), scene.omega(part)
        omega = scene.omega(part.on)
        return scene.topology.point(part.point, scene.values, 1) - 1j * omega * scene.points[
            part.point
        ], omega

    def _lines(self, pair: Pair, known: list[Pair]) -> tuple[tuple[Pair, Pair], ...]:
        """Two of Kennedy's lines that cross at this pair's centre, each through two known centres."""
        lines = {}
        for third in self.parts:
            ends = _pair(pair[0], third), _pair(pair[1], third)
            places = {*self.existing(self.scenes.middle, ends)} if set(ends) <= set(known) else ()
            if len(places) == 2:
                lines[ends] = _join(*map(_triple, places))
        crossing = (
            two for two in combinations(lines, 2) if math.hypot(*_join(*map(lines.__getitem__, two))) > 1e-5
        )
        return next(crossing, ())

    def _window(self, scene: Scene) -> Window:
        asked = self.existing(scene, [pair for pair in self.pairs if self.name(pair) in self.asked])
        places = [pair_in(each) for each in asked if not _is_far(each)]
        windows = [Window.around(scene.points.values(), zoom) for zoom in ZOOMS]
        return max(windows, key=lambda window: sum(map(window.holds, places)))

    def _backdrop(self, scene: Scene) -> Backdrop:
        diagram, window = self._draw(scene.values), self.window(scene)
        reach = said_number(float(digits(window.reach(), 2)))
        caption = _CAPTION.format(reach=reach, unit=unit_symbol(self.unit), angle=DIRECTION_TOLERANCE)
        parts = [_bare(p) for p in diagram.parts if not isinstance(p, Arc | Components | Dimension | Label)]
        return Backdrop(window, caption, scene.points, rulers(scene), parts, diagram.points, unit=self.unit)


class Centre(Drawing):
    kind, skill = "point", "instant-centres"

    def __init__(self, centres: Centres, pair: Pair, lines: tuple[tuple[Pair, Pair], ...]) -> None:
        label = _LABEL.format(first=pair[0], second=pair[1])
        super().__init__(centres.scenes, centres.sheet, centres.name(pair), label, pair[1])
        self.centres, self.pair, self.lines, self.unit = centres, pair, lines, centres.unit
        self._ends = {centres.name(end): end for line in lines for end in line}
        self.sources = tuple(
            n for n, end in self._ends.items() if n in centres.asked or not centres.is_primary(end)
        )
        self.lessons = {"centre-along-slide": _ALONG_SLIDE, "other-centre": _OTHER_CENTRE}

    def read(self, text: str, language: Language) -> str:
        if not (far := _INFINITY.fullmatch(text)):
            return stored_pair(read_pair(text, self.unit, language))
        if not far[1].strip():
            raise InputError(_NO_DIRECTION)
        return _far(direction(read_number(far[1], "deg", language)))

    def said(self, value: str) -> Text:
        if _is_far(value):
            return Text.same("∞ {angle}°").format(angle=said_number(heading(_bearing(value, 0j))))
        return said_pair(pair_in(value), self.unit)

    def constructed(self, scene: Scene, earlier: Values) -> str:
        if all(earlier[name] == self.centres.true(scene, self._ends[name]) for name in self.sources):
            return self.centres.true(scene, self.pair)
        crossing = _join(*self._lines(scene, earlier))
        if math.hypot(*crossing) < NOISE**2:
            raise UndefinedError(_NO_CENTRE.format(first=self.pair[0], second=self.pair[1]))
        return self.centres.stored(scene, crossing)

    def gap(self, scene: Scene, value: str, key: str, share: float = 0.0) -> float:
        window = self.centres.window(scene)
        if not (_is_far(value) or _is_far(key)):
            return abs(pair_in(value) - pair_in(key)) / window.reach(share)
        # Lines that meet many sheets away are parallel to the eye.
        if any(not _is_far(p) and abs(pair_in(p) - window.centre) < 4 * window.width for p in (value, key)):
            return math.inf
        return off_line(_bearing(value, window.centre), _bearing(key, window.centre)) / DIRECTION_TOLERANCE

    def fault(self, scene: Scene, value: str, earlier: Values) -> Miss:
        if not self.lines:
            return Miss(self.method()[1][0])
        reach = self.centres.window(scene).reach()
        for ends, (a, b, c) in zip(self.lines, self._lines(scene, earlier), strict=True):
            x, y, w = _triple(value)
            if abs(a * x + b * y + c * w) < math.hypot(a, b) * (
                reach if w else math.radians(DIRECTION_TOLERANCE)
            ):
                first, second = (plain(self.centres.name(end)) for end in ends)
                return Miss(_ONE_LINE.format(a=first, b=second), "one-kennedy-line")
        return Miss(_NEITHER_LINE)

    def slips(self, scene: Scene, values: Values) -> Iterator[tuple[str, str]]:
        if slide := self.centres.slides.get(self.pair):
            yield "centre-along-slide", _far(scene.guide(slide))
        # A pin lies on one of Kennedy's lines, which says more.
        others = [p for p in self.centres.pairs if self.centres.is_primary(p) == (not self.lines)]
        yield from (("other-centre", place) for place in self.centres.existing(scene, others))

    def objection(self, scene: Scene) -> Text | None:
        if _is_far(key := self.centres.true(scene, self.pair)):
            return None
        if not Window.around(scene.points.values(), WIDEST_FAIR_ZOOM).holds(place := pair_in(key)):
            return _OFF_SHEET.format(centre=plain(self.name))
        reach = self.centres.window(scene).reach()
        gaps = (abs(place - scene.points[pin]) / reach for pin in self.centres.pins.values())
        is_crowded = any(0.01 < gap < DISTINCT for gap in gaps)
        return _ON_A_JOINT.format(centre=plain(self.name)) if is_crowded else None

    def strokes(self, scene: Scene, drawn: Values, is_key: bool) -> Iterator[Stroke]:
        window, value = self.centres.window(scene), drawn[self.name]
        for a, b, c in self._lines(scene, drawn) if is_key else ():
            if normal := complex(a, b):
                along = 1j * unit(normal)
                foot = -c / normal.conjugate() + along * cross(window.centre, 1j * along)
                yield Stroke("line", foot - along * window.width, foot + along * window.width)
        if _is_far(value):
            out = _bearing(value, 0j) * window.width
            yield Stroke("arrow", window.centre + 0.32 * out, window.centre + 0.43 * out, is_named=True)
        else:
            yield Stroke("dot", 0j, pair_in(value), is_named=True)

    def method(self) -> tuple[Text, list[Text]]:
        if not self.lines:
            is_pin, is_slide = self.pair in self.centres.pins, self.pair in self.centres.slides
            return _NUDGE, [_PIN if is_pin else _SLIDE if is_slide else _BY_VELOCITIES]
        a, b, c, d = (plain(self.centres.name(end)) for line in self.lines for end in line)
        return _NUDGE, [_KENNEDY, _LINES.format(centre=plain(self.name), a=a, b=b, c=c, d=d)]

    def _lines(self, scene: Scene, earlier: Values) -> Iterator[Triple]:
        for line in self.lines:
            names = map(self.centres.name, line)
            places = (
                earlier[n] if n in self.sources else self.centres.true(scene, self._ends[n]) for n in names
            )
            yield _join(*map(_triple, places))


def _bare(part: Part) -> Part:
    if isinstance(part, Link):
        return replace(part, labels=())
    return replace(part, label=None) if isinstance(part, Guide) else part


def _pair(first: int, second: int) -> Pair:
    return min(first, second), max(first, second)


def _size(scene: Scene) -> float:
    return Window.around(scene.points.values(), 1).width


def _far(towards: complex) -> str:
    return f"inf {digits(round(heading(towards), 4) % 180)}"


def _is_far(value: str) -> bool:
    return value.startswith("inf")


def _bearing(value: str, origin: complex) -> complex:
    return direction(float(value.removeprefix("inf"))) if _is_far(value) else pair_in(value) - origin


def _finite(point: complex) -> Triple:
    return point.real, point.imag, 1.0


def _triple(value: str) -> Triple:
    place = _bearing(value, 0j)
    return place.real, place.imag, float(not _is_far(value))


def _join(first: Triple, second: Triple) -> Triple:
    """The line through two points, or the point on two lines."""
    (a, b, c), (d, e, f) = ([part / (math.hypot(*each) or 1) for part in each] for each in (first, second))
    return b * f - c * e, c * d - a * f, a * e - b * d
