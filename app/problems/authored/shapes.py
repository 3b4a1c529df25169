"""What an author's figure is made of, and how each shape is drawn."""

import cmath
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from app.problems.figures.canvas import Canvas, label_radius
from app.problems.figures.geometry import direction, unit
from app.problems.figures.parts import JOINT_RADIUS, draw_hatching

# One tooth: how far round its pitch each corner lies, and how many modules above the pitch circle.
_TOOTH = ((-0.36, -1.0), (-0.14, 1.0), (0.14, 1.0), (0.36, -1.0))
_TURNS = (0, 30, -30, 60, -60, 90, -90, 120, -120, 150, -150, 180)
RIM = 4  # of an internal gear, in modules


@dataclass
class Shape:
    """One shape, in the author's coordinates until `draw` copies it into pixels."""

    kind: str
    points: Sequence[complex]
    radius: float
    teeth: int
    angles: Sequence[float]
    label: str
    colour: str
    # The direction of a gear's first tooth, in radians.
    phase: float = 0
    edges = ()

    @property
    def centre(self) -> complex:
        return self.points[0]

    @property
    def extent(self) -> list[complex]:
        if self.kind == "arc":
            return _round(self.centre, self.radius, *self.angles)
        reach = self.radius * (1 + 2 * RIM / self.teeth if self.kind == "internal-gear" else 1)
        return [*self.points, *(self.centre + reach * side for side in (1 + 1j, -1 - 1j))]

    def draw(self, canvas: Canvas) -> None:
        points = [canvas.pixel(point) for point in self.points]
        radius = abs(canvas.pixel(self.centre + self.radius) - points[0])
        SHAPES[self.kind].draw(canvas, replace(self, points=points, radius=radius))

    def mesh_with(self, other: "Shape") -> bool:
        """Turns this gear so that its teeth fit the other's, if their pitch circles touch."""
        between, internal = self.centre - other.centre, "internal-gear" in (self.kind, other.kind)
        apart = abs(self.radius - other.radius) if internal else self.radius + other.radius
        if not apart or not math.isclose(abs(between), apart, rel_tol=1e-3):
            return False
        bearing = cmath.phase(-between if self.kind == "internal-gear" else between)
        along = (bearing - other.phase) * other.teeth / math.tau
        own_bearing, own_along = (bearing, along) if internal else (bearing + math.pi, 0.5 - along)
        self.phase = own_bearing - own_along * math.tau / self.teeth
        return True


def _round(centre: complex, radius: float, start: float = 0, end: float = math.tau) -> list[complex]:
    pieces = min(60, 4 + int(abs(end - start) * 9))
    return [centre + cmath.rect(radius, start + (end - start) * n / pieces) for n in range(pieces + 1)]


def _stroke(canvas: Canvas, points: Sequence[complex], style: str, clearance: float = 1.5) -> None:
    """Labels keep clear of a coarser copy, which is quicker to test."""
    canvas.line(points, style, clearance=0, layer="links" if style.startswith(("bar", "vector")) else "back")
    for start, end in pairwise([*points[: -1 : 1 + len(points) // 26], points[-1]]):
        canvas.keep_clear(start, end, clearance)


def _label_near(canvas: Canvas, shape: Shape, point: complex, away: complex, gaps: Sequence[float]) -> None:
    if shape.label:
        reach = label_radius(shape.label)
        spots = (point + unit(away) * direction(turn) * (reach + gap) for gap in gaps for turn in _TURNS)
        canvas.label(shape.label, shape.colour, spots)


def _label_round(canvas: Canvas, shape: Shape, outside: float) -> None:
    """Labels a wheel: inside if it has room, and otherwise beside it."""
    if shape.label:
        reach = label_radius(shape.label)
        insides = [share * shape.radius for share in (0.55, 0.4, 0.7) if shape.kind == "gear"]
        radii = (*insides, outside + reach + 3, outside + reach + 12)
        spots = (shape.centre + direction(110 + turn) * radius for radius in radii for turn in _TURNS)
        canvas.label(shape.label, shape.colour, spots)


def _line(style: str, clearance: float = 1.5) -> Callable[[Canvas, Shape], None]:
    def draw(canvas: Canvas, shape: Shape) -> None:
        _stroke(canvas, shape.points, f"{style} {shape.colour}", clearance)
        middle = len(shape.points) // 2
        if shape.label:
            start, end = shape.points[middle - 1 : middle + 1]
            canvas.label_beside(shape.label, shape.colour, start, end, clearance + 2)

    return draw


def _arrow(canvas: Canvas, shape: Shape) -> None:
    start, tip = shape.points[-2:]
    _stroke(canvas, [*shape.points[:-1], tip - unit(tip - start) * 7], f"vector {shape.colour}", 2)
    canvas.arrowhead(tip, tip - start, shape.colour, 10)
    canvas.keep_clear(tip, tip, 3)
    _label_near(canvas, shape, tip, tip - start, (5, 12))


def _dimension(canvas: Canvas, shape: Shape) -> None:
    _line("arc")(canvas, shape)
    for tip, towards in (shape.points[:2], shape.points[:-3:-1]):
        canvas.arrowhead(tip, tip - towards, shape.colour, 6)


def _axis(canvas: Canvas, shape: Shape) -> None:
    start, tip = shape.points[-2:]
    _stroke(canvas, shape.points, f"arc {shape.colour}")
    canvas.arrowhead(tip, tip - start, shape.colour, 7)
    _label_near(canvas, shape, tip, tip - start, (4, 12))


def _arc(canvas: Canvas, shape: Shape) -> None:
    curve = _round(shape.centre, shape.radius, *shape.angles)
    _stroke(canvas, curve, f"arc {shape.colour}")
    canvas.arrowhead(curve[-1], curve[-1] - curve[-2], shape.colour, 7)
    middle = curve[len(curve) // 2]
    _label_near(canvas, shape, middle, middle - shape.centre, (3, 10, 20))


def _body(canvas: Canvas, outline: Sequence[complex], colour: str, clearance: float = 1.5) -> None:
    canvas.shape(outline, f"plate {colour}")
    _stroke(canvas, [*outline, outline[0]], f"arc {colour}", clearance)


def _polygon(canvas: Canvas, shape: Shape) -> None:
    corners = shape.points
    if shape.kind == "box":
        first, last = corners[0], corners[-1]
        corners = [first, complex(last.real, first.imag), last, complex(first.real, last.imag)]
    _body(canvas, corners, shape.colour)
    if shape.label:
        middle, reach = sum(corners) / len(corners), label_radius(shape.label) + 4
        ends = sorted(corners, key=lambda corner: -abs(corner.imag))
        beside = [
            complex(middle.real, end.imag + math.copysign(reach, end.imag - middle.imag)) for end in ends
        ]
        beside += [end + unit(end.real - middle.real) * reach for end in ends]
        canvas.label(shape.label, shape.colour, [middle, *beside])


def _circle(canvas: Canvas, shape: Shape) -> None:
    outline = _round(shape.centre, shape.radius)
    if shape.kind == "circle":
        _body(canvas, outline, shape.colour)
    else:
        _stroke(canvas, outline, f"guide {shape.colour}")
    _label_round(canvas, shape, shape.radius)


def _gear(canvas: Canvas, shape: Shape) -> None:
    module, pitch = 2 * shape.radius / shape.teeth, math.tau / shape.teeth
    outline = [
        shape.centre + cmath.rect(shape.radius + height * module, shape.phase + (tooth + along) * pitch)
        for tooth in range(shape.teeth)
        for along, height in _TOOTH
    ]
    outline.append(outline[0])
    rim = _round(shape.centre, shape.radius + RIM * module) if shape.kind == "internal-gear" else []
    canvas.shape([*outline, *rim[::-1]], f"plate {shape.colour}")
    canvas.line(outline, f"arc {shape.colour}", clearance=0)
    for start, end in pairwise(_round(shape.centre, shape.radius)[::3]):
        canvas.keep_clear(start, end, module + 1)
    if rim:
        _stroke(canvas, rim, f"arc {shape.colour}")
    _label_round(canvas, shape, shape.radius + module * (RIM if rim else 1))


def _point(size: float, style: str) -> Callable[[Canvas, Shape], None]:
    def draw(canvas: Canvas, shape: Shape) -> None:
        centre = shape.centre
        if shape.kind == "pivot":
            canvas.shape([centre, centre - 8 - 14j, centre + 8 - 14j], "bearing", "links")
            draw_hatching(canvas, centre - 13 - 14j, centre + 13 - 14j)
        canvas.disc(centre, size, f"{style} {shape.colour}")
        _label_near(canvas, shape, centre, centre, (size + 2, size + 10))

    return draw


def _text(canvas: Canvas, shape: Shape) -> None:
    reach = label_radius(shape.label)
    _label_near(canvas, shape, shape.centre, 1j, (-reach, 6 - reach, 14 - reach))


class Kind(NamedTuple):
    draw: Callable[[Canvas, Shape], None]
    # The keys that it cannot do without.
    needs: tuple[str, ...] = ("to",)


SHAPES = {
    "line": Kind(_line("arc")),
    "dashed": Kind(_line("guide")),
    "bar": Kind(_line("bar", 3)),
    "arrow": Kind(_arrow),
    "axis": Kind(_axis),
    "dimension": Kind(_dimension),
    "ground": Kind(lambda canvas, shape: draw_hatching(canvas, *shape.points[:2])),
    "polygon": Kind(_polygon),
    "box": Kind(_polygon),
    "curve": Kind(_line("vector", 2), ("at",)),
    "area": Kind(_polygon, ("at",)),
    "arc": Kind(_arc, ("radius", "angles")),
    "circle": Kind(_circle, ("radius",)),
    "dashed-circle": Kind(_circle, ("radius",)),
    "gear": Kind(_gear, ("radius", "teeth")),
    "internal-gear": Kind(_gear, ("radius", "teeth")),
    "pin": Kind(_point(JOINT_RADIUS, "joint"), ()),
    "pivot": Kind(_point(JOINT_RADIUS, "joint"), ()),
    "dot": Kind(_point(3, "tracer"), ()),
    "mass": Kind(_point(8, "tracer"), ()),
    "text": Kind(_text, ("label",)),
}
