"""Parts that show what a symbol means. As a diagram's `aids`, they take no part in the fairness screen."""

from dataclasses import dataclass

from app.problems.figures import Arc
from app.problems.figures.canvas import Canvas, label_radius
from app.problems.figures.geometry import direction, heading, unit
from app.problems.figures.parts import colour

PRODUCED = 48  # pixels by which a line is carried on past a joint
BELOW = 27  # pixels from the lowest point to a dimension


@dataclass(frozen=True)
class AcuteAngle:
    """Between the lines from `at` to two points. Where they open wider than 90°, the first is carried on."""

    at: str
    first: str
    second: str
    label: str
    edges = ()

    def draw(self, canvas: Canvas) -> None:
        corner, since = canvas.points[self.at], self.first
        first, second = (unit(canvas.points[name] - corner) for name in (self.first, self.second))
        if (first / second).real < 0:
            since = f"beyond {self.at}"
            canvas.points[since] = corner - PRODUCED * first
            canvas.line([corner, canvas.points[since]], "reference")
        Arc(self.at, self.second, self.label, since=since).draw(canvas)


@dataclass(frozen=True)
class Abscissa:
    """The dimension along x from `origin` to `point`, beneath the figure."""

    origin: str
    point: str
    label: str
    link: int | None = None
    edges = ()

    def draw(self, canvas: Canvas) -> None:
        level = min(point.imag for point in canvas.points.values()) - BELOW
        ends = [canvas.points[name] for name in (self.origin, self.point)]
        start, end = (complex(point.real, level) for point in ends)
        _dimension(canvas, [point - 22j for point in ends], [start, end])
        canvas.label_beside(self.label, colour(self.link), start, end, gap=1)


@dataclass(frozen=True)
class Beside:
    """The dimension between two points, set off to the left of the links that lie along it."""

    start: str
    end: str
    label: str
    edges = ()

    def draw(self, canvas: Canvas) -> None:
        start, end = canvas.points[self.start], canvas.points[self.end]
        aside = 1j * unit(end - start)
        _dimension(canvas, [start + 9 * aside, end + 9 * aside], [start + 28 * aside, end + 28 * aside])
        reach = (30 + label_radius(self.label)) * aside
        canvas.label(self.label, "", (start + share * (end - start) + reach for share in (0.5, 0.3, 0.7)))


@dataclass(frozen=True)
class Sweep:
    """Counter-clockwise at `at` from one point to another, however far round that is."""

    at: str
    since: str
    towards: str
    label: str
    radius: float
    edges = ()

    def draw(self, canvas: Canvas) -> None:
        centre = canvas.points[self.at]
        first, last = (unit(canvas.points[name] - centre) for name in (self.since, self.towards))
        sweep = heading(last / first)
        rays = [first * direction(sweep * step / 36) for step in range(37)]
        canvas.line([centre + self.radius * ray for ray in rays], "arc", layer="links")
        canvas.arrowhead(centre + self.radius * last, 1j * last, "", size=6)
        canvas.label(self.label, "", (centre + (self.radius + 14) * rays[n] for n in (18, 12, 24, 6, 30)))


@dataclass(frozen=True)
class Faint:
    """A construction line that labels may cover, for a figure with no room to keep them off it."""

    start: str
    end: str
    edges = ()

    def draw(self, canvas: Canvas) -> None:
        canvas.line([canvas.points[self.start], canvas.points[self.end]], "guide", clearance=0)


def _dimension(canvas: Canvas, points: list[complex], ends: list[complex]) -> None:
    for point, end in zip(points, ends, strict=True):
        canvas.line([point, end + 4 * unit(end - point)], "reference")
    canvas.line(ends, "reference")
    canvas.arrowhead(ends[1], ends[1] - ends[0], "", size=6)
