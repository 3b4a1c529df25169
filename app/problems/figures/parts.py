"""The things that a figure is made of. Each names its points and draws itself."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, pairwise, zip_longest

from app.problems.figures.canvas import Canvas, label_radius
from app.problems.figures.geometry import angle_between, direction, heading, unit

JOINT_RADIUS = 4.5
ARC_RADIUS = 21


def colour(link: int | None) -> str:
    return f"link-{link}" if link else ""


def draw_joint(canvas: Canvas, name: str, style: str = "joint") -> None:
    if name not in canvas.joints:
        canvas.joints.add(name)
        canvas.disc(canvas.points[name], JOINT_RADIUS, style)
        canvas.label_around(name, name)


def draw_hatching(canvas: Canvas, start: complex, end: complex) -> None:
    """Fixed ground, hatched on the right of the line from `start` to `end`."""
    along = unit(end - start)
    canvas.line([start, end], "ground")
    for distance in range(4, int(abs(end - start)) + 1, 5):
        foot = start + along * distance
        canvas.line([foot, foot + along * (-4 - 5j)], "hatch", clearance=0)
    canvas.keep_clear(start - 3j * along, end - 3j * along, 2)


@dataclass(frozen=True)
class Link:
    """A bar, or a filled plate if it has more than two points. `labels` follow its edges in order."""

    number: int
    points: tuple[str, ...]
    labels: tuple[str | None, ...] = ()
    # Points that are only marked on the link, and are no pin.
    tracers: tuple[str, ...] = ()

    @property
    def edges(self) -> Sequence[tuple[str, str]]:
        closed = (*self.points, self.points[0]) if len(self.points) > 2 else self.points
        return list(pairwise(closed))

    def draw(self, canvas: Canvas) -> None:
        style = colour(self.number)
        if len(self.points) > 2:
            canvas.shape([canvas.points[name] for name in self.points], f"plate {style}")
        for edge, label in zip_longest(self.edges, self.labels):
            start, end = (canvas.points[name] for name in edge)
            stroke = "bar sketch" if any(name in canvas.sketched for name in edge) else "bar"
            canvas.line([start, end], f"{stroke} {style}", clearance=3, layer="links")
            if label:
                canvas.label_beside(label, style, start, end)
        for name in self.points:
            draw_joint(canvas, name, f"tracer {style}" if name in self.tracers else "joint")


@dataclass(frozen=True)
class Pivot:
    """A hatched ground bearing, turned away from its links where they would cover it."""

    point: str
    edges = ()

    def draw(self, canvas: Canvas) -> None:
        centre = canvas.points[self.point]
        bearings = canvas.bearings(self.point)
        free = (side for side in (-1j, 1j, -1) if all(angle_between(side, b) > 55 for b in bearings))
        down = next(free, -1j)
        base, across = centre + 14 * down, 1j * down
        canvas.shape([centre, base - 8 * across, base + 8 * across], "bearing")
        canvas.keep_clear(centre, base, 5)
        draw_hatching(canvas, base - 13 * across, base + 13 * across)
        draw_joint(canvas, self.point)


@dataclass(frozen=True)
class Guide:
    """A thin construction line, such as the ground link."""

    start: str
    end: str
    label: str | None = None
    link: int | None = 1
    edges = ()

    def draw(self, canvas: Canvas) -> None:
        start, end = canvas.points[self.start], canvas.points[self.end]
        canvas.line([start, end], f"guide {colour(self.link)}")
        if self.label:
            canvas.label_beside(self.label, colour(self.link), start, end, gap=3)


@dataclass(frozen=True)
class Stroke:
    """A bare line in one of figure.css's styles: a link in another pose, or a gap."""

    points: tuple[str, ...]
    style: str
    link: int | None = None
    edges = ()

    def draw(self, canvas: Canvas) -> None:
        points = [canvas.points[name] for name in self.points]
        canvas.line(points, f"{self.style} {colour(self.link)}", layer="links")


@dataclass(frozen=True)
class Arc:
    """The angle at `at` to the line towards `towards`.

    Counter-clockwise from +x or, with `since`, the shorter way from the line towards that point,
    or from a thin line parallel to that pair of points.
    """

    at: str
    towards: str
    label: str
    link: int | None = None
    since: str | tuple[str, str] | None = None
    radius: float = ARC_RADIUS
    # Clockwise when that is the shorter way, for an angle that is given as negative.
    signed: bool = False
    # Draws the line that it is measured to, where no link does.
    ray: bool = False
    # Lets the label go anywhere round the point, if there is no room by the arc.
    roams: bool = False
    edges = ()

    def draw(self, canvas: Canvas) -> None:
        centre, style = canvas.points[self.at], colour(self.link)
        since = (self.at, self.since) if isinstance(self.since, str) else self.since
        first = unit(canvas.points[since[1]] - canvas.points[since[0]]) if since else 1 + 0j
        sweep = heading((canvas.points[self.towards] - centre) / first)
        if (self.since or self.signed) and sweep > 180:
            sweep -= 360
        # A narrow angle needs a wider arc to be seen at all.
        radius = self.radius + (16 if abs(sweep) < 35 else 0)
        if not isinstance(self.since, str):
            canvas.line([centre, centre + (radius + 9) * first], "reference")
        if self.ray:
            canvas.line([centre, centre + (radius + 18) * first * direction(sweep)], f"extension {style}")

        def on_arc(degrees: float, reach: float = radius) -> complex:
            return centre + first * direction(degrees) * reach

        pieces = max(2, int(abs(sweep) / 10))
        curve = [on_arc(sweep * n / pieces) for n in range(pieces + 1)]
        canvas.line(curve, f"arc {style}", clearance=0, layer="links")
        for start, end in pairwise([*curve[:-1:4], curve[-1]]):
            canvas.keep_clear(start, end, 1.5)
        if abs(sweep) >= 14:
            stop = sweep * (1 - 170 / radius / abs(sweep))  # at the edge of the bar, not its middle
            canvas.arrowhead(on_arc(stop), on_arc(stop) - on_arc(stop - 14 * sweep / abs(sweep)), style, 6)
        turns = [sweep * share for share in (0.5, 0.35, 0.65, 0.2, 0.8)]
        reaches = [radius + label_radius(self.label) + gap for gap in (2.5, 10, 18)]
        beside = (-20, sweep + 24) if sweep > 0 else (20, sweep - 24)
        within = (on_arc(turn, reach) for reach in reaches for turn in turns)
        spots = chain(within, (on_arc(turn, reaches[0] - 5) for turn in beside))
        turns_off = (
            (sweep / 2 + side * off for off in (0, 15, 30, 45) for side in (1, -1)) if self.roams else ()
        )
        further = (on_arc(turn, reaches[0] + gap) for turn in turns_off for gap in (0, 12, 26))
        canvas.label(self.label, style, chain(spots, further))


@dataclass(frozen=True)
class Arrow:
    start: str
    end: str
    label: str
    link: int | None = None
    # A link drawn as its vector, from joint to joint.
    jointed: bool = False

    @property
    def edges(self) -> Sequence[tuple[str, str]]:
        return [(self.start, self.end)] if self.jointed else []

    def draw(self, canvas: Canvas) -> None:
        start, end, style = canvas.points[self.start], canvas.points[self.end], colour(self.link)
        if self.jointed:
            end -= unit(end - start) * (JOINT_RADIUS + 1)
            draw_joint(canvas, self.start)
            draw_joint(canvas, self.end)
        head = min(10, abs(end - start))
        canvas.line([start, end - unit(end - start) * head * 0.8], f"vector {style}", 2, "links")
        canvas.arrowhead(end, end - start, style, head)
        canvas.label_beside(self.label, style, start, end, gap=4)


@dataclass(frozen=True)
class Joint:
    """A pin within a link's outline."""

    point: str
    edges = ()

    def draw(self, canvas: Canvas) -> None:
        draw_joint(canvas, self.point)


@dataclass(frozen=True)
class Mark:
    """A named point that is no joint, such as an instant centre."""

    point: str
    edges = ()

    def draw(self, canvas: Canvas) -> None:
        draw_joint(canvas, self.point, "tracer")
