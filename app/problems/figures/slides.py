"""Joints that slide along a level line of the ground."""

from dataclasses import dataclass

from app.problems.figures.canvas import Canvas, label_radius
from app.problems.figures.parts import colour, draw_hatching

HALF_TRACK = 32


@dataclass(frozen=True)
class Block:
    """A slider pinned at `point`. Its rail is on the side that the links leave free."""

    number: int
    point: str
    edges = ()

    def draw(self, canvas: Canvas) -> None:
        centre = canvas.points[self.point]
        corners = [centre + corner for corner in (-17 - 10j, 17 - 10j, 17 + 10j, -17 + 10j)]
        canvas.shape(corners, f"block {colour(self.number)}")
        canvas.keep_clear(centre - 8, centre + 8, 11)
        along = -1 if sum(canvas.bearings(self.point)).imag < -0.2 else 1
        rail = centre - 11j * along
        draw_hatching(canvas, rail - HALF_TRACK * along, rail + HALF_TRACK * along)


@dataclass(frozen=True)
class Slot:
    """A pin that both turns and slides in a slot: a half joint."""

    point: str
    edges = ()

    def draw(self, canvas: Canvas) -> None:
        centre = canvas.points[self.point]
        for along in (1, -1):
            wall = centre - 6j * along
            draw_hatching(canvas, wall - HALF_TRACK * along, wall + HALF_TRACK * along)


@dataclass(frozen=True)
class Height:
    """The dimension from the x axis through `origin` to the line on which `point` slides."""

    origin: str
    point: str
    label: str
    edges = ()

    def draw(self, canvas: Canvas) -> None:
        origin, point = canvas.points[self.origin], canvas.points[self.point]
        outward = 1 if point.real > origin.real else -1
        x = point.real + outward * (HALF_TRACK + 7)
        foot, top = complex(x, origin.imag), complex(x, point.imag)
        canvas.line([origin, foot + 4 * outward], "guide link-1")
        canvas.line([point, top + 4 * outward], "guide link-1")
        canvas.line([foot, top], "reference")
        canvas.arrowhead(top, top - foot, "", size=6)
        middle, reach = (foot + top) / 2, label_radius(self.label) + 3
        beyond = foot + (foot - top) / (abs(foot - top) or 1) * reach
        canvas.label(self.label, "", (middle + outward * reach, middle - outward * reach, beyond))
