"""Slides in any direction, drawn as the machine parts that they are."""

from dataclasses import dataclass

from app.problems.figures.canvas import Canvas, Layer
from app.problems.figures.geometry import direction, unit
from app.problems.figures.parts import colour, draw_hatching


@dataclass(frozen=True)
class Outline:
    """A shape that a link carries, such as a bucket."""

    number: int
    points: tuple[str, ...]
    edges = ()

    def draw(self, canvas: Canvas) -> None:
        corners = [canvas.points[name] for name in self.points]
        canvas.shape(corners, f"outline {colour(self.number)}")
        canvas.shun([*corners, corners[0]])


@dataclass(frozen=True)
class Slider:
    """A block at `point`, on the line from `start` through `towards`. `guide` is None on the ground.

    Shapes are in pixels from the block, with x along the line.
    """

    point: str
    start: str
    towards: str
    number: int
    guide: int | None
    edges = ()

    def draw(self, canvas: Canvas) -> None:
        along = unit(canvas.points[self.towards] - canvas.points[self.start])
        pen = _Pen(canvas, canvas.points[self.point], along)
        back = ((canvas.points[self.start] - pen.centre) / along).real
        if self.guide is None:
            pen.line([back, 0], "guide link-1", clearance=0.5, layer="back")
        self._shape(pen, back, sum(canvas.bearings(self.point), 0j) / along)

    def _shape(self, pen: "_Pen", back: float, links: complex) -> None:
        """`back` is the x of the line's start, and `links` the way that the block's links leave it."""
        pen.box(-17, 17, 10, f"block {colour(self.number)}")
        if self.guide is None:
            under = -1 if (1j * pen.along).imag > -0.01 else 1
            pen.wall(-32, 32, 11 * (-under if links.imag * under > 0.2 else under))
        else:
            pen.line([min(back, -30), max(back, 30)], f"bar {colour(self.guide)}", 3)


class Ram(Slider):
    """A long block between two ways, with its tool at the end that no link leaves by."""

    def _shape(self, pen: "_Pen", back: float, links: complex) -> None:
        way, style = -1 if links.real > 0 else 1, colour(self.number)
        pen.box(-12 * way, 27 * way, 10, f"block {style}")
        pen.shape([27 * way + 5j, 39 * way, 27 * way - 5j], f"head {style}")
        pen.canvas.keep_clear(pen.at(27 * way), pen.at(37 * way), 3)
        for side in (11.5, -11.5):
            pen.wall(-2 * way, 24 * way, side)


class Piston(Slider):
    """In a bore that is closed at the end that no link leaves by."""

    def _shape(self, pen: "_Pen", back: float, links: complex) -> None:
        way, style = -1 if links.real > 0 else 1, colour(self.number)
        pen.box(-11 * way, 17 * way, 12, f"block {style}")
        for ring in (10, 13.5):
            pen.line([ring * way - 12j, ring * way + 12j], f"arc {style}", 0)
        for side in (13.5, -13.5):
            pen.wall(-16 * way, 33 * way, side)
        draw_hatching(pen.canvas, pen.at(way * (33 - 13.5j)), pen.at(way * (33 + 13.5j)))


class Sleeve(Slider):
    """A fixed bearing, through which a link slides."""

    def _shape(self, pen: "_Pen", back: float, links: complex) -> None:
        pen.line([-22, 22], f"bar {colour(self.number)}", 3)
        for side in (5, -5):
            pen.wall(-13, 13, side)


class Slot(Slider):
    """A small block in a slot of its guide."""

    def _shape(self, pen: "_Pen", back: float, links: complex) -> None:
        ends = self._ends(back)
        if self.guide is None:
            for side in (7.5, -7.5):
                pen.wall(ends[0], ends[1], side)
        else:
            if not ends[0] < back < ends[1]:
                pen.line([back, ends[back > 0]], f"bar {colour(self.guide)}", 3)
            caps = (
                end + 9 * direction(first + turn)
                for end, first in ((ends[0] + 9, 90), (ends[1] - 9, -90))
                for turn in range(0, 181, 30)
            )
            pen.shape(list(caps), f"slot {colour(self.guide)}")
            pen.canvas.keep_clear(pen.at(ends[0] + 9), pen.at(ends[1] - 9), 10)
        pen.box(-11, 11, 6, f"block {colour(self.number)}")

    def _ends(self, back: float) -> tuple[float, float]:
        """Short of the line's start, where that is near."""
        return back + 17 if -59 < back < -36 else -34, back - 17 if 36 < back < 59 else 34


class Cylinder(Slider):
    """A barrel at the line's start, and a rod from its piston to the point."""

    def _shape(self, pen: "_Pen", back: float, links: complex) -> None:
        base, mouth, piston = back - back / abs(back or 1) * min(9, abs(back) / 4), 0.36 * back, 0.6 * back
        barrel, rod = colour(self.guide or 1), colour(self.number)
        pen.line([back, base], f"bar {barrel}", 3)
        pen.box(base, mouth, 8, f"slot {barrel}")
        pen.line([piston, 0], f"rod {rod}", 2)
        pen.box(piston - 2, piston + 2, 6.5, f"head {rod}")
        if self.guide is None:
            pen.wall(base, mouth, -10)


class Barrel(Slider):
    """A cylinder whose rod is a link of its own, with the piston at the point."""

    def _shape(self, pen: "_Pen", back: float, links: complex) -> None:
        way, barrel = -1 if back > 0 else 1, colour(self.guide or 1)
        pen.line([back, back + 9 * way], f"bar {barrel}", 3)
        pen.box(back + 9 * way, 24 * way, 9, f"slot {barrel}")
        pen.box(-6, 6, 7.5, f"block {colour(self.number)}")


class Yoke(Slot):
    """A slot that runs right through its start."""

    def _ends(self, back: float) -> tuple[float, float]:
        return min(back - 38, -26), max(back + 38, 26)


LOOKS: dict[str, type[Slider]] = {
    "block": Slider,
    "collar": Slider,
    "ram": Ram,
    "piston": Piston,
    "sleeve": Sleeve,
    "slot": Slot,
    "yoke": Yoke,
    "cylinder": Cylinder,
    "barrel": Barrel,
}


@dataclass(frozen=True)
class _Pen:
    canvas: Canvas
    centre: complex
    along: complex

    def at(self, place: complex) -> complex:
        return self.centre + place * self.along

    def line(self, places: list[complex], style: str, clearance: float, layer: Layer = "links") -> None:
        self.canvas.line([*map(self.at, places)], style, clearance, layer)

    def shape(self, places: list[complex], style: str) -> None:
        self.canvas.shape([*map(self.at, places)], style, "links")

    def box(self, left: float, right: float, half: float, style: str) -> None:
        self.shape([left - half * 1j, right - half * 1j, right + half * 1j, left + half * 1j], style)
        inset = min(half, abs(right - left) / 2) * (1 if right > left else -1)
        self.canvas.keep_clear(self.at(left + inset), self.at(right - inset), half + 1)

    def wall(self, left: float, right: float, height: float) -> None:
        """Hatched on the side away from the line."""
        ends = [self.at(x + height * 1j) for x in sorted((left, right), reverse=height > 0)]
        draw_hatching(self.canvas, *ends)
