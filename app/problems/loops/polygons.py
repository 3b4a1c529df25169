"""Velocity and acceleration polygons."""

from collections.abc import Iterator

from app.language import phrase
from app.problems.family import Values
from app.problems.figures import Arrow, Diagram
from app.problems.loops.loop import Loop, Vector

_DESCRIPTIONS = {
    1: phrase("Velocity polygon, to scale: both ways round the loop end at the same point."),
    2: phrase("Acceleration polygon, to scale, with normal (n) and tangential (t) parts."),
}
_WITH_CORIOLIS = phrase(
    "Acceleration polygon, to scale, with normal (n), tangential (t), Coriolis (c) and sliding parts."
)


def polygon(loop: Loop, values: Values, order: int) -> Diagram:
    """The forward vectors head to tail, and then the backward ones, each chain from the same pole."""
    points = {"pole": 0j}
    arrows = []
    for sign, vectors in ((1, loop), (-1, loop[::-1])):
        tail = "pole"
        for vector in (vector for vector in vectors if vector.sign == sign):
            for label, motion in _motions(vector, values, order):
                if abs(motion) > 1e-9 and vector.coordinate:
                    head = label if label not in points else f"{label} {len(points)}"
                    points[head] = points[tail] + sign * motion
                    arrows.append(Arrow(tail, head, label, vector.coordinate.link))
                    tail = head
    has_coriolis = order == 2 and any(vector.has_coriolis for vector in loop)
    return Diagram(points, arrows, _WITH_CORIOLIS if has_coriolis else _DESCRIPTIONS[order])


def _motions(vector: Vector, values: Values, order: int) -> Iterator[tuple[str, complex]]:
    for kind, motion in vector.parts(values, order).items():
        label = f"{'va'[order - 1]}{vector.name}"
        if vector.slide and vector.turns and kind in "cs":
            yield vector.slide.fields[order].name if kind == "s" else f"coriolis{vector.slide.joint}", motion
        else:
            yield f"{label}^{kind}" if vector.turns and order == 2 else label, motion
