"""A pose as a problem of the `linkage` family, with a range about each of its dimensions."""

import cmath
import math
import re
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from typing import Any

from app.lab.cycle import round_length
from app.lab.playback import Json
from app.lab.pose import PARALLEL, Guide, Pose
from app.solver.core.chain import GROUND_NAME, slide_names

# Slower than this, a lost ω² term would hardly show.
LEAST_OMEGA, USUAL_OMEGA = 2, 10
# A linkage smaller than each size is taken to be in that unit.
_UNITS = ((2, "m"), (40, "cm"), (math.inf, "mm"))
_SUFFIXES = ("", *"bcdefghijklmnopqrstuvwxyz")

Amount = str | float


@dataclass
class Draft:
    pose: Pose
    spread: float  # of each length, as a share of it either way
    swing: float  # of the input either way, in radians or as a length
    givens: dict[str, Json] = field(default_factory=dict)
    _offsets: list[tuple[Guide, float, Amount]] = field(default_factory=list)

    def definition(self) -> Json:
        pose, skeleton = self.pose, self.pose.skeleton
        linkage: Json = {
            "ground": {self.names[point]: self._pivot(point) for point in skeleton.ground},
            "links": {self._bodies[link]: self._link(link) for link in skeleton.links},
        }
        if sliders := [self._slider(guide) for guide in pose.guides]:
            linkage["sliders"] = sliders
        linkage["input"] = self._input()
        decimals = 2 - math.floor(math.log10(pose.size))
        linkage["near"] = {
            self.names[point]: [
                round(part, decimals) + 0.0 for part in _parts(self._local(GROUND_NAME, point))
            ]
            for point in pose.places
            if point not in skeleton.ground
        }
        unit = next(unit for below, unit in _UNITS if pose.size < below)
        return {"family": "linkage", "length_unit": unit, "linkage": linkage, "givens": self.givens}

    @cached_property
    def _bodies(self) -> dict[str, str]:
        """Exercises number their links."""
        links = list(self.pose.skeleton.links)
        is_numbered = all(link in map(str, range(2, 17)) for link in links)
        return {GROUND_NAME: GROUND_NAME} | {
            link: link if is_numbered else str(number) for number, link in enumerate(links, start=2)
        }

    @cached_property
    def names(self) -> dict[str, str]:
        """Each point's name in the problem."""
        spares = (name for number in count(1) if (name := f"P{number}") not in self.pose.places)
        return {
            point: point if re.fullmatch(r"[A-Z][A-Za-z0-9]{0,7}", point) else next(spares)
            for point in self.pose.places
        }

    def _corners(self, body: str) -> list[str]:
        """A link is measured from its pivot, and along a side between two joints if it has one."""
        skeleton = self.pose.skeleton
        return sorted(skeleton.bodies[body], key=lambda p: (p not in skeleton.ground, p in skeleton.tracers))

    def _frame(self, body: str) -> tuple[complex, complex]:
        """The body's origin, and the direction of its x axis."""
        corners = [self.pose.places[point] for point in self._corners(body)] or [0j]
        if body == GROUND_NAME:
            return corners[0], 1
        if side := next((c - corners[0] for c in corners if not self._is_zero(abs(c - corners[0]))), None):
            return corners[0], side / abs(side)
        guide = next(guide for guide in self.pose.guides if guide.on == body)
        ahead = ((self.pose.places[guide.point] - corners[0]) / guide.direction).real
        return corners[0], guide.direction * math.copysign(1, ahead)

    def _local(self, body: str, point: str) -> complex:
        origin, axis = self._frame(body)
        return (self.pose.places[point] - origin) / axis

    def _is_zero(self, length: float) -> bool:
        return abs(length) < PARALLEL * self.pose.size

    def _given(self, name: str, value: float, half: float, **options: Any) -> str:
        """Add a given that ranges about a round number near the value, in some ten round steps."""
        name = next(name + suffix for suffix in _SUFFIXES if name + suffix not in self.givens)
        step = round_length(half / 5)
        middle, reach = round(value / step), round(half / step)
        ends = {"min": middle - reach, "max": middle + reach, "step": 1}
        self.givens[name] = {key: _tidy(steps * step) for key, steps in ends.items()} | options
        return name

    def _length(self, name: str, value: float) -> Amount:
        if self._is_zero(value):
            return 0
        return "-" * (value < 0) + self._given(name, abs(value), self.spread * abs(value))

    def _pivot(self, point: str) -> list[Amount]:
        x, y = _parts(self._local(GROUND_NAME, point))
        if self._is_zero(x) or self._is_zero(y):
            return [self._length("L1", x), self._length("L1", y)]
        return [self._length(f"x{self.names[point]}", x), self._length(f"y{self.names[point]}", y)]

    def _link(self, link: str) -> Json:
        number, points = self._bodies[link], {}
        for index, point in enumerate(self._corners(link)):
            place = self._local(link, point)
            if self._is_zero(place.imag):
                amounts = [self._length(f"{'L' if index < 2 else 'r'}{number}", place.real), 0]
            else:
                reach = self._length(f"r{number}", abs(place))
                angle = self._given(f"delta{number}", math.degrees(cmath.phase(place)), 50 * self.spread)
                amounts = [f"{reach}*cos({angle})", f"{reach}*sin({angle})"]
            points[self.names[point]] = amounts
        return points

    def _direction(self, guide: Guide) -> complex:
        """The slide's direction in its guide's frame, taken rightwards or upwards."""
        direction = guide.direction / self._frame(guide.on)[1]
        return -direction if (round(direction.real, 6), direction.imag) < (0, 0) else direction

    def _slider(self, guide: Guide) -> Json:
        direction = self._direction(guide)
        angle = _tidy(round(math.degrees(cmath.phase(direction)), 1))
        across = (self._local(guide.on, guide.point) / direction).imag * (-1 if angle == 90 else 1)
        # Slides on one line share its offset.
        same = (
            amount
            for other, value, amount in self._offsets
            if other.on == guide.on and other.is_parallel(guide) and self._is_zero(value - across)
        )
        offset = next(same, None) or self._length("h" if guide.on == GROUND_NAME else "e", across)
        self._offsets.append((guide, across, offset))
        slanted: list[Amount] = [f"-({offset})*sin({angle})", f"{offset}*cos({angle})"] if offset else [0, 0]
        through = [0, offset] if angle == 0 else [offset, 0] if angle == 90 else slanted
        return {
            "point": self.names[guide.point],
            "on": self._bodies[guide.on],
            "through": through,
            "angle": angle,
        }

    def _input(self) -> Json:
        pose, driver = self.pose, self.pose.skeleton.input
        speed, lever = abs(pose.driven.omega), pose.size / 10 if pose.skeleton.is_slide_driven else 1
        speed = speed if speed >= LEAST_OMEGA * lever else USUAL_OMEGA * lever
        if pose.skeleton.is_slide_driven:
            guide = pose.guides[slide_names(pose.skeleton.sliders).index(driver)]
            point = self.names[guide.point]
            s = (self._local(guide.on, guide.point) / self._direction(guide)).real
            drive: Json = {"slider": point, "s": self._given(f"s{point}", s, self.swing)}
            names = {"v": f"s{point}_dot", "a": f"s{point}_ddot"}
        else:
            number, theta = self._bodies[driver], math.degrees(cmath.phase(self._frame(driver)[1])) % 360
            theta -= 360 * (theta + math.degrees(self.swing) > 360)
            drive = {"link": number, "theta": self._given(f"theta{number}", theta, math.degrees(self.swing))}
            names = {"omega": f"omega{number}", "alpha": f"alpha{number}"}
        for (key, name), rate in zip(names.items(), (speed, abs(pose.driven.alpha)), strict=True):
            drive[key] = self._given(name, rate, rate / 2, either_sign=True) if rate else 0
        return drive


def _parts(place: complex) -> tuple[float, float]:
    return place.real, place.imag


def _tidy(number: float) -> float:
    rounded = float(f"{number:.10g}")
    return int(rounded) if rounded.is_integer() else rounded
