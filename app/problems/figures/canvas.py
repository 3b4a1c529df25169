"""A fixed-size drawing that remembers what it holds, so that labels can keep clear of it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, pairwise, tee
from typing import Literal

from markupsafe import escape

from app.problems.figures.geometry import direction, distance_to_segment, unit
from app.problems.symbols import symbol_of

WIDTH, HEIGHT, MARGIN = 360, 270, 42
TALL = 350
# The most height for the width.
UPRIGHT = 1.15
AXES_RADIUS = 28
NEIGHBOURHOOD = 45
LABEL_ORDERS = 3

Layer = Literal["back", "links"]
# An SVG element's name, its classes and its points.
_Outline = tuple[str, str, Sequence[complex]]


@dataclass(eq=False)
class _Label:
    name: str
    style: str
    spots: Iterable[complex]
    radius: float

    def candidates(self) -> Iterable[complex]:
        """The spots, from the first again. The later ones are seldom needed, so they are never listed."""
        self.spots, fresh = tee(self.spots)
        return fresh


def label_radius(name: str) -> float:
    symbol = symbol_of(name)
    if symbol is None:
        return 4 + 3.2 * len(name)
    return 7 + 2.6 * max(len(symbol.subscript), len(symbol.superscript))


class Canvas:
    """Positions are in pixels from the centre, with y up. Styles are classes of figure.css."""

    def __init__(
        self,
        points: Mapping[str, complex],
        edges: Sequence[tuple[str, str]],
        sketched: Collection[str] = (),
        also_fit: Sequence[complex] = (),
        tallest: int = HEIGHT,
        widest: int = WIDTH,
    ) -> None:
        xs, ys = zip(*((z.real, z.imag) for z in (*points.values(), *also_fit)), strict=True)
        self._centre = complex(max(xs) + min(xs), max(ys) + min(ys)) / 2
        across, up = max(xs) - min(xs), max(ys) - min(ys)
        extent = max(across / (widest - 2 * MARGIN), up / (tallest - 2 * MARGIN))
        self._scale = 1 / extent if extent else 1.0
        self.height: int = max(HEIGHT, round(up * self._scale) + 2 * MARGIN)
        # A larger sheet is shown smaller, and not taller.
        self.width: int = max(
            WIDTH, round(across * self._scale) + 2 * MARGIN, min(widest, round(self.height / UPRIGHT))
        )
        self.points = {name: self.pixel(point) for name, point in points.items()}
        self.edges = edges
        self.sketched = sketched
        self.joints: set[str] = set()
        self._layers: dict[Layer, list[_Outline]] = {"back": [], "links": []}
        self._discs: list[tuple[complex, float, str]] = []
        # Each is a bounding circle, then the segment itself and its clearance.
        self._obstacles: list[tuple[complex, float, complex, complex, float]] = []
        self._labels: list[_Label] = []
        self._shunned: list[tuple[complex, complex]] = []

    @property
    def view_box(self) -> str:
        """The SVG's viewBox. Room beyond the usual size is added equally on both sides."""
        return f"{(WIDTH - self.width) / 2:g} {(HEIGHT - self.height) / 2:g} {self.width} {self.height}"

    def pixel(self, point: complex) -> complex:
        return (point - self._centre) * self._scale

    def bearings(self, name: str) -> list[complex]:
        """The directions in which solid lines leave a point."""
        others = (b if a == name else a for a, b in self.edges if name in (a, b))
        return [unit(self.points[other] - self.points[name]) for other in others]

    def line(
        self, points: Sequence[complex], style: str, clearance: float = 1, layer: Layer = "back"
    ) -> None:
        self._layers[layer].append(("polyline", style, points))
        if clearance:
            for start, end in pairwise(points):
                self.keep_clear(start, end, clearance)

    def shape(self, points: Sequence[complex], style: str, layer: Layer = "back") -> None:
        self._layers[layer].append(("polygon", style, points))

    def disc(self, centre: complex, radius: float, style: str) -> None:
        self._discs.append((centre, radius, style))
        self.keep_clear(centre, centre, radius)

    def arrowhead(self, tip: complex, bearing: complex, style: str, size: float = 7) -> None:
        back = -unit(bearing) * size
        self.shape([tip, tip + back * (1 + 0.36j), tip + back * (1 - 0.36j)], f"head {style}", "links")

    def keep_clear(self, start: complex, end: complex, clearance: float) -> None:
        self._obstacles.append(((start + end) / 2, abs(end - start) / 2 + clearance, start, end, clearance))

    def shun(self, points: Sequence[complex]) -> None:
        """A thin line, which a label crosses only if it has nowhere else to go."""
        self._shunned += pairwise(points)

    def label(self, name: str, style: str, spots: Iterable[complex]) -> None:
        """Adds a label, which goes to the first free one of `spots` once everything else is drawn."""
        self._labels.append(_Label(name, style, spots, label_radius(name)))

    def label_beside(self, name: str, style: str, start: complex, end: complex, gap: float = 6) -> None:
        normal = 1j * unit(end - start)
        outward = normal if ((start + end) * normal.conjugate()).real >= 0 else -normal
        reach = label_radius(name) + gap
        alongs = (0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 0.2)
        sides = (outward * reach, -outward * reach)
        self.label(name, style, (start + along * (end - start) + side for along in alongs for side in sides))

    def label_around(self, name: str, point: str, style: str = "") -> None:
        centre = self.points[point]
        away = unit(-sum(self.bearings(point)) or centre)
        turns = (0, 30, -30, 60, -60, 90, -90, 120, -120, 150, -150, 180)
        reaches = (label_radius(name) + gap for gap in (8, 15, 23))
        self.label(
            name, style, (centre + away * direction(turn) * reach for reach in reaches for turn in turns)
        )

    def labels_fit(self) -> bool:
        """Ask once everything is drawn: the places that it finds are those that `finish` uses."""
        return self._free_spots is not None

    def finish(self, shows_axes: bool) -> str:
        """The SVG's contents."""
        spots = self._free_spots or [self._spot(label) for label in self._labels]
        texts = [
            _text(label.name, label.style, spot) for label, spot in zip(self._labels, spots, strict=True)
        ]
        if shows_axes:
            texts.extend(self._axes())
        outlines = [
            f'<{element} class="{style}" points="{_listed(points)}"/>'
            for layer in self._layers.values()
            for element, style, points in layer
        ]
        discs = [
            '<circle class="{}" cx="{}" cy="{}" r="{}"/>'.format(style, *_screen(centre), radius)
            for centre, radius, style in self._discs
        ]
        return "".join(outlines + discs + texts)

    @cached_property
    def _free_spots(self) -> list[complex] | None:
        """A spot for each label. One that finds no room goes first next time: others may have a choice."""
        drawn = len(self._obstacles)
        for _ in range(LABEL_ORDERS):
            spots = []
            for label in self._labels:
                if (spot := self._place(label)) is None:
                    break
                spots.append(spot)
            else:
                return spots
            del self._obstacles[drawn:]
            self._labels.insert(0, self._labels.pop(len(spots)))
        return None

    def _place(self, label: _Label) -> complex | None:
        spots = label.candidates()
        if self._shunned:
            clear = (
                s
                for s in label.candidates()
                if all(distance_to_segment(s, *line) > label.radius for line in self._shunned)
            )
            spots = chain(clear, spots)
        spot = self._first_free(spots, label.radius)
        if spot is not None:
            self.keep_clear(spot, spot, label.radius)
        return spot

    def _spot(self, label: _Label) -> complex:
        """The label's first free spot, or else its least crowded."""
        if (spot := self._place(label)) is None:
            spot = max(label.candidates(), key=lambda each: self.room(each, label.radius))
            self.keep_clear(spot, spot, label.radius)
        return spot

    def _first_free(self, spots: Iterable[complex], radius: float) -> complex | None:
        anchor: complex | None = None
        for spot in spots:
            if abs(spot.real) + radius > self.width / 2 or abs(spot.imag) + radius > self.height / 2:
                continue
            # A label's spots lie close together, so one sifting of the obstacles serves many.
            if anchor is None or abs(spot - anchor) > NEIGHBOURHOOD:
                anchor, within = spot, NEIGHBOURHOOD + radius
                nearby = [each for each in self._obstacles if abs(spot - each[0]) < each[1] + within]
            for middle, reach, start, end, clearance in nearby:
                near = abs(spot - middle) < reach + radius
                if near and distance_to_segment(spot, start, end) < clearance + radius:
                    break
            else:
                return spot
        return None

    def room(self, spot: complex, radius: float) -> float:
        """How far a disc there would be from the border and from all that is drawn."""
        border = min(self.width / 2 - abs(spot.real), self.height / 2 - abs(spot.imag))
        return (
            min(border, *(distance_to_segment(spot, a, b) - gap for _, _, a, b, gap in self._obstacles))
            - radius
        )

    def _axes(self) -> list[str]:
        x, y = self.width / 2 - AXES_RADIUS - 1, self.height / 2 - AXES_RADIUS - 1
        corners = (complex(-x, y), complex(-x, -y), complex(x, y), complex(x, -y))
        centre = self._first_free(corners, AXES_RADIUS)
        if centre is None:
            return []
        origin = centre - (18 + 18j)
        self.line([origin + 24j, origin, origin + 24], "axis", clearance=0)
        for bearing in (1, 1j):
            self.arrowhead(origin + 27 * bearing, bearing, "axis", size=6)
        return [_text("x", "axis", origin + 34), _text("y", "axis", origin + 36j)]


def _screen(point: complex) -> tuple[float, float]:
    return round(WIDTH / 2 + point.real, 1), round(HEIGHT / 2 - point.imag, 1)


def _listed(points: Sequence[complex]) -> str:
    return " ".join(f"{WIDTH / 2 + z.real:.1f},{HEIGHT / 2 - z.imag:.1f}" for z in points)


def _text(name: str, style: str, centre: complex) -> str:
    x, y = _screen(centre - 4.5j)
    symbol = symbol_of(name)
    if symbol is None:
        return f'<text class="{style}" x="{x}" y="{y}">{escape(name)}</text>'
    content = f'<tspan class="letter">{symbol.letter}</tspan>'
    if symbol.superscript:
        content += f'<tspan class="index" dy="-6">{symbol.superscript}</tspan>'
    if symbol.subscript:
        shift = 'dx="-4" dy="10"' if symbol.superscript else 'dy="3.5"'
        content += f'<tspan class="index" {shift}>{symbol.subscript}</tspan>'
    return f'<text class="{style}" x="{x}" y="{y}">{content}</text>'
