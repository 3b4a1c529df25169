"""The marks that say which distance a symbol stands for."""

from dataclasses import dataclass

from app.problems.figures.canvas import Canvas, label_radius
from app.problems.figures.geometry import unit
from app.problems.figures.parts import colour

# In pixels. A shorter distance has no room for a mark.
LEAST_MARKED = 3


@dataclass(frozen=True)
class Label:
    """The length of a line that is already drawn."""

    start: str
    end: str
    name: str
    link: int | None
    edges = ()

    def draw(self, canvas: Canvas) -> None:
        canvas.label_beside(self.name, colour(self.link), canvas.points[self.start], canvas.points[self.end])


@dataclass(frozen=True)
class Dimension:
    """A dimension line, `aside` pixels to the left of the line from `start` to `end`."""

    start: str
    end: str
    name: str
    link: int | None
    aside: float
    # A coordinate has an arrowhead at its end alone.
    is_signed: bool = False
    edges = ()

    def draw(self, canvas: Canvas) -> None:
        start, end, style = canvas.points[self.start], canvas.points[self.end], colour(self.link)
        if abs(end - start) < LEAST_MARKED:
            return
        shift = 1j * unit(end - start) * self.aside
        out = unit(shift)
        for point in (start, end):
            canvas.line([point + 7 * out, point + shift + 4 * out], f"extension {style}", clearance=0)
        canvas.line([start + shift, end + shift], f"extension {style}", clearance=0)
        canvas.shun([start + shift, end + shift])
        canvas.arrowhead(end + shift, end - start, style, 6)
        if not self.is_signed:
            canvas.arrowhead(start + shift, start - end, style, 6)
        reach = label_radius(self.name) + 2
        shares = (0.5, 0.65, 0.35, 0.8, 0.2)
        spots = (
            start + shift + share * (end - start) + side * reach for side in (out, -out) for share in shares
        )
        beyond = (
            end + shift + unit(end - start) * (reach + 2),
            start + shift - unit(end - start) * (reach + 2),
        )
        canvas.label(self.name, style, (*spots, *beyond))


@dataclass(frozen=True)
class Components:
    """The distances from `start` to `end` along and across an `axis`, which is level unless given."""

    start: str
    end: str
    names: tuple[str | None, str | None]
    link: int | None
    axis: tuple[str, str] | None = None
    edges = ()

    def draw(self, canvas: Canvas) -> None:
        start, end, style = canvas.points[self.start], canvas.points[self.end], colour(self.link)
        along = unit(canvas.points[self.axis[1]] - canvas.points[self.axis[0]]) if self.axis else 1
        ahead = along * ((end - start) / along).real
        # On the ground, the x axis usually has a dimension of its own.
        corner = start + ahead if self.axis else end - ahead
        legs = [(start, corner), (corner, end)]
        for name, (first, second) in zip(self.names, legs if self.axis else legs[::-1], strict=True):
            if abs(second - first) >= LEAST_MARKED:
                canvas.line([first, second], f"guide {style}", clearance=0)
                canvas.shun([first, second])
                if name:
                    canvas.label_beside(name, style, first, second, gap=3)
