"""Forces and couples as arrows of one size, which keep out of each other's way."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from app.problems.figures.canvas import Canvas, label_radius
from app.problems.figures.geometry import angle_between, direction, heading
from app.problems.figures.parts import JOINT_RADIUS, colour

# In pixels.
ARROW, HEAD, COUPLE_RADIUS, BLOCK, ARC = 36, 9, 17, 20, 13


class Force(NamedTuple):
    point: str
    along: complex
    label: str
    # Whose colour it has.
    link: int | None = None
    # The symbol of its angle from +x, to be marked.
    angle: str = ""
    is_on_block: bool = False


class Couple(NamedTuple):
    point: str
    is_clockwise: bool
    label: str
    link: int | None = None


@dataclass(frozen=True)
class Plate:
    """A slide's block on its own."""

    number: int
    point: str
    along: complex
    edges = ()

    def draw(self, canvas: Canvas) -> None:
        centre, corners = canvas.points[self.point], (-20 - 13j, 20 - 13j, 20 + 13j, -20 + 13j)
        canvas.shape([centre + corner * self.along for corner in corners], f"block {colour(self.number)}")
        canvas.keep_clear(centre - 8 * self.along, centre + 8 * self.along, 14)


@dataclass(frozen=True)
class Loads:
    """A force pulls its point or pushes it, whichever side is freer. Those on one side follow each other."""

    arrows: Sequence[Force | Couple]
    edges = ()

    def draw(self, canvas: Canvas) -> None:
        taken: dict[str, list[complex]] = {arrow.point: [] for arrow in self.arrows}
        for arrow in self.arrows:
            if isinstance(arrow, Force):
                _draw_force(canvas, arrow, taken[arrow.point])
        couples = [arrow for arrow in self.arrows if isinstance(arrow, Couple)]
        for number, couple in enumerate(couples):
            ring = sum(other.point == couple.point for other in couples[:number])
            _draw_couple(canvas, couple, taken[couple.point], COUPLE_RADIUS + 9 * ring)


def _draw_force(canvas: Canvas, force: Force, taken: list[complex]) -> None:
    centre, style = canvas.points[force.point], colour(force.link)

    def span(side: complex) -> tuple[complex, complex]:
        ahead = sum(angle_between(side, other) < 10 for other in taken)
        start = centre + side * ((BLOCK if force.is_on_block else JOINT_RADIUS + 1) + (ARROW + 3) * ahead)
        return start, start + side * ARROW

    def merit(side: complex) -> float:
        """The room at its far end. A pull is preferred, and a side that no link or other arrow has."""
        start, end = span(side)
        room = min(canvas.room(end, 0), canvas.room((start + end) / 2, 0), 14)
        in_use = (*taken, *canvas.bearings(force.point))
        return room + 3 * (side == force.along) - 20 * any(angle_between(side, t) < 25 for t in in_use)

    side = force.along if force.angle else max((force.along, -force.along), key=merit)
    near, far = span(side)
    taken.append(side)
    tail, tip = (near, far) if side == force.along else (far, near)
    canvas.line([tail, tip - force.along * HEAD * 0.8], f"vector {style}", 0, "links")
    canvas.keep_clear(near, far, 2.5)
    canvas.arrowhead(tip, force.along, style, HEAD)
    reach = label_radius(force.label) + 4
    beside = (far - side * back + turn * side * reach for back in (6, 16) for turn in (1j, -1j))
    slanted = (far + side * direction(turn) * reach for turn in (45, -45))
    canvas.label(force.label, style, (far + side * reach, *slanted, *beside))
    if force.angle:
        _mark_angle(canvas, centre, heading(force.along), force.angle)


def _mark_angle(canvas: Canvas, centre: complex, sweep: float, name: str) -> None:
    canvas.line([centre, centre + ARC + 8], "reference")
    canvas.line([centre + ARC * direction(sweep * step / 18) for step in range(19)], "arc", 0.5, "links")
    reaches = (ARC + label_radius(name) + gap for gap in (3, 10))
    shares = (0.5, 0.3, 0.7, 0.15, 0.85)
    canvas.label(
        name, "", (centre + reach * direction(sweep * share) for reach in reaches for share in shares)
    )


def _draw_couple(canvas: Canvas, couple: Couple, taken: list[complex], radius: float) -> None:
    centre, style, sense = canvas.points[couple.point], colour(couple.link), -1 if couple.is_clockwise else 1
    radius += 12 * (canvas.room(centre + radius, 0) < 2 and not taken)
    sides = (direction(degrees) for degrees in range(0, 360, 15))
    middle = heading(max(sides, key=lambda side: canvas.room(centre + side * (radius + 14), 0)))
    curve = [centre + radius * direction(middle + sense * turn) for turn in range(-70, 71, 14)]
    canvas.line(curve[:-1], f"vector {style}", 0, "links")
    for start, end in pairwise(curve[::2]):
        canvas.keep_clear(start, end, 2)
    canvas.arrowhead(curve[-1] + (curve[-1] - curve[-2]) / 2, curve[-1] - curve[-3], style, HEAD)
    reaches = (radius + label_radius(couple.label) + gap for gap in (4, 12))
    turns = (0, 20, -20, 40, -40, 60, -60, 85, -85)
    canvas.label(
        couple.label, style, (centre + reach * direction(middle + t) for reach in reaches for t in turns)
    )
