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


def polygon(loop: Loop, values: Values, order: int) -> Diagram:
    """The forward vectors head to tail, and then the backward ones, each chain from the same pole."""
    points = {"pole": 0j}
    arrows = []
    for sign, vectors in ((1, loop), (-1, loop[::-1])):
        tail = "pole"
        for vector in (vector for vector in vectors if vector.sign == sign):
            for label, motion in _motions(vector, values, order):
                if abs(motion) > 1e-9 and vector.coordinate:
                    points[label] = points[tail] + sign * motion
                    arrows.append(Arrow(tail, label, label, vector.coordinate.link))
                    tail = label
    return Diagram(points, arrows, _DESCRIPTIONS[order])


def _motions(vector: Vector, values: Values, order: int) -> Iterator[tuple[str, complex]]:
    if vector.coordinate is None:
        return
    column = vector.per_unit_rate(values)
    velocity = values[vector.coordinate.velocity.name]
    if order == 1:
        yield f"v{vector.name}", column * velocity
        return
    along = column * values[vector.coordinate.acceleration.name]
    if vector.turns:
        yield f"a{vector.name}^n", 1j * column * velocity**2
    yield f"a{vector.name}^t" if vector.turns else f"a{vector.name}", along
