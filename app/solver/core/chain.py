"""A linkage's description, checked and brought to unit size around its input pivot."""

import cmath
import math
import sys
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, TypeVar

from app.errors import InputError
from app.language import phrase
from app.solver import refusals
from app.solver.core.joints import GROUND, Anchor, Guide, Joint, Pin
from app.solver.geometry import scale_of
from app.solver.motion import Reals

GROUND_NAME = "ground"
MOST_LINKS = 24
MOST_POINTS = 200

Points = Mapping[str, complex]
Input = TypeVar("Input", float, Reals)

_TOO_LARGE = phrase("A linkage may have at most {links} moving links and {points} points.")
_RESERVED = phrase("“ground” is the name of the fixed link. Give the moving link another.")
_NO_LINK = phrase("There is no link named {link}.")
_NO_POINT = phrase("A slider names the point {point}, which is on no link.")
_OWN_LINE = phrase("Point {point} is fixed in {link}, so it cannot slide on it.")
_FLOATING_INPUT = phrase(
    "The input must be a moving link that shares exactly one point with the ground, and {link} is not."
)
_DANGLING = phrase(
    "Link {link} dangles: it needs at least two joints. Check that each pin has the same name on its links."
)
_MOBILITY = phrase(
    "The mobility is {mobility} (links with the ground: {links}; pins: {pins}; sliders: {sliders}). "
    "One input needs a mobility of 1."
)
_NO_SLIDE = phrase("The input names the slider {name}, but no slider keeps such a point on a line.")
_NO_SIZE = phrase("The joints all lie at one point. Give the links their lengths.")


class Slider(NamedTuple):
    """Keeps a point on a line of the link named `on`, or of "ground", given in that link's frame.

    The crank's pin at (0, 3) slides on a lever that is pivoted at (−4, 0), and so is 5 along it:

    >>> from app.solver import Linkage
    >>> links = {"crank": {"O": 0, "A": 3}, "lever": {"Q": 0}}
    >>> shaper = Linkage({"O": 0, "Q": -4}, links, "crank", [Slider("A", on="lever")])
    >>> print(shaper.motion(math.pi / 2).sliders["A"].s.round(6))
    5.0
    """

    point: str
    on: str = GROUND_NAME
    through: complex = 0j
    angle: float = 0.0


def mobility(links: int, full_joints: int, half_joints: int = 0) -> int:
    """Grübler's count. `links` includes the ground, and a pin through k links is k − 1 full joints."""
    return 3 * (links - 1) - 2 * full_joints - half_joints


def slide_names(sliders: Sequence[Slider]) -> list[str]:
    """A slide is named by its point. A second slide at that point adds its guide: "B/4"."""
    points = [slider.point for slider in sliders]
    return [s.point if points.index(s.point) == i else f"{s.point}/{s.on}" for i, s in enumerate(sliders)]


class Line(NamedTuple):
    """A slide. Its stroke is measured from `anchor` at unit size, and its s is `start` there."""

    name: str
    point: str
    anchor: Anchor
    direction: complex
    start: float


@dataclass(frozen=True)
class Chain:
    """Each body's frame starts at one of its joints; the ground's and the input's at their pivot."""

    names: tuple[str, ...]
    points: tuple[dict[str, complex], ...]
    lines: tuple[Line, ...]
    input: int  # the crank, or the ground when a slide is driven
    origin: complex
    scale: float
    # Where each body's frame starts, in the frame that the user gave it.
    starts: Mapping[int, complex] = field(default_factory=dict)
    driven: Line | None = None
    carried: Mapping[tuple[int, str], complex] = field(default_factory=dict)  # see `locking`

    @property
    def first(self) -> list[int]:
        """The bodies that the input places by itself."""
        return [GROUND] if self.driven else [GROUND, self.input]

    @property
    def input_unit(self) -> float:
        """One unit of the input as it is solved, in the user's units."""
        return self.scale if self.driven else 1.0

    def inward(self, value: Input) -> Input:
        """The user's input as it is solved: an angle as it is, and an s as a stroke."""
        return (value - self.driven.start) / self.scale if self.driven else value

    def outward(self, value: Input) -> Input:
        return self.driven.start + value * self.scale if self.driven else value

    @cached_property
    def anchors(self) -> list[dict[str, Anchor]]:
        """Each body's points, by name."""
        return [
            {name: Anchor(body, at, self.carried.get((body, name), 0j)) for name, at in points.items()}
            for body, points in enumerate(self.points)
        ]

    def holders(self, order: Iterable[int]) -> dict[str, Anchor]:
        """Each point, on the first of these bodies that has it."""
        found: dict[str, Anchor] = {}
        for body in order:
            for name, anchor in self.anchors[body].items():
                found.setdefault(name, anchor)
        return found

    def joints(self, placed: Sequence[int], added: Sequence[int]) -> list[Joint]:
        """The joints that the `added` bodies make with the `placed` ones and with each other."""
        holders = self.holders([*placed, *added])
        pins = [
            Pin(holders[name], anchor, name)
            for body in added
            for name, anchor in self.anchors[body].items()
            if holders[name].body != body
        ]
        guides = [
            Guide(holders[point], line, direction, name)
            for name, point, line, direction, _ in self.lines
            if point in holders
            and (line.body in added or (line.body in placed and holders[point].body in added))
        ]
        return [*pins, *guides]


def build(
    ground: Points,
    links: Mapping[str, Points],
    input_link: str,
    sliders: Sequence[Slider],
    slide_driven: bool = False,
) -> Chain:
    """Check a linkage and scale it. `input_link` names a slide if the linkage is `slide_driven`."""
    bodies = {GROUND_NAME: ground, **links}
    uses = Counter(name for points in bodies.values() for name in points)
    if len(links) > MOST_LINKS or len(uses) > MOST_POINTS:
        raise InputError(_TOO_LARGE.format(links=MOST_LINKS, points=MOST_POINTS))
    if GROUND_NAME in links:
        raise InputError(_RESERVED)
    _check_sliders(bodies, sliders)
    slides = slide_names(sliders)
    if slide_driven and input_link not in slides:
        raise InputError(_NO_SLIDE.format(name=input_link))
    pivot = None if slide_driven else _pivot(bodies, input_link)
    jointed = {name for name, count in uses.items() if count > 1} | {slider.point for slider in sliders}
    if len(links) > 1:  # a crank may turn alone
        _check_dangling(links, jointed, sliders)
    _check_mobility(len(bodies), uses.total() - len(uses), len(sliders))
    starts = {
        name: points[pivot]
        if pivot and pivot in points
        else next((at for p, at in points.items() if p in jointed), 0j)
        for name, points in bodies.items()
    }
    centred = {name: {p: at - starts[name] for p, at in points.items()} for name, points in bodies.items()}
    feet = [_foot(slider.through - starts[slider.on], slider.angle) for slider in sliders]
    sized = jointed if len(links) > 1 or sliders else links[input_link]
    scale = _scale([*feet, *(at for points in centred.values() for p, at in points.items() if p in sized)])
    names = tuple(bodies)
    lines = []
    for name, slider, foot in zip(slides, sliders, feet, strict=True):
        direction = cmath.rect(1, slider.angle)
        start = ((starts[slider.on] - slider.through) / direction).real
        lines.append(Line(name, slider.point, Anchor(names.index(slider.on), foot / scale), direction, start))
    return Chain(
        names=names,
        points=tuple({p: complex(at) / scale for p, at in points.items()} for points in centred.values()),
        lines=tuple(lines),
        input=GROUND if slide_driven else names.index(input_link),
        origin=complex(starts[names[GROUND]]),
        scale=scale,
        starts=dict(enumerate(starts.values())),
        driven=lines[slides.index(input_link)] if slide_driven else None,
    )


def _check_sliders(bodies: Mapping[str, Points], sliders: Sequence[Slider]) -> None:
    for slider in sliders:
        if slider.on not in bodies:
            raise InputError(_NO_LINK.format(link=slider.on))
        if slider.point in bodies[slider.on]:
            raise InputError(_OWN_LINE.format(point=slider.point, link=slider.on))
        if not any(slider.point in points for points in bodies.values()):
            raise InputError(_NO_POINT.format(point=slider.point))


def _pivot(bodies: Mapping[str, Points], input_link: str) -> str:
    if input_link not in bodies:
        raise InputError(_NO_LINK.format(link=input_link))
    shared = bodies[input_link].keys() & bodies[GROUND_NAME].keys()
    if len(shared) != 1 or input_link == GROUND_NAME:
        raise InputError(_FLOATING_INPUT.format(link=input_link))
    return shared.pop()


def _check_dangling(links: Mapping[str, Points], jointed: set[str], sliders: Sequence[Slider]) -> None:
    for name, points in links.items():
        joints = len(jointed & points.keys()) + sum(slider.on == name for slider in sliders)
        if joints < 2:
            raise InputError(_DANGLING.format(link=name))


def _check_mobility(links: int, pins: int, sliders: int) -> None:
    if (count := mobility(links, pins, sliders)) != 1:
        raise InputError(_MOBILITY.format(mobility=count, links=links, pins=pins, sliders=sliders))


def _foot(through: complex, angle: float) -> complex:
    """The point of a line that is nearest the origin, however far along it `through` lies."""
    direction = cmath.rect(1, angle)
    return 1j * direction * (through / direction).imag


def _scale(offsets: list[complex]) -> float:
    parts = [abs(part) for offset in offsets for part in (offset.real, offset.imag)]
    if not all(map(math.isfinite, parts)):
        raise refusals.overflow()
    if max(parts, default=0) < sys.float_info.min:
        raise InputError(_NO_SIZE)
    return scale_of(max(parts))
