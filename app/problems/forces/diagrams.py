"""Free-body diagrams, and the loads as they are drawn on the linkage."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from app.language import Text, phrase
from app.problems.family import Values
from app.problems.figures import Diagram, Link, Mark, Part
from app.problems.figures.geometry import direction, hull
from app.problems.figures.loads import Couple, Force, Loads, Plate
from app.problems.figures.parts import Joint
from app.problems.forces.actions import FRAME, Action
from app.problems.forces.free_bodies import FreeBodies, FreeBody
from app.problems.kinematics.description import Slide
from app.problems.kinematics.steps import listed
from app.problems.symbols import plain

# A hint draws every body this many degrees off, so that it gives no angle away.
SKEW = 11
# The room left round a body for its arrows, as a share of its size.
ROOM = 0.2

_FREE_BODY = phrase("Free body of link {link}, loaded at {points}.")
_NOT_TO_SCALE = phrase("Free body of link {link}, loaded at {points}. It is not to scale.")


def free_body_diagram(free: FreeBodies, body: FreeBody, actions: Sequence[Action], known: Values) -> Diagram:
    """A body with these actions: in its true pose if the values are `known`, and otherwise in a rough one."""
    values = known or free.ledger.rough
    arrows = list(_arrows(free, actions, values))
    if isinstance(body.part, Slide):
        points = {body.part.point: 0j}
        along = direction(free.ledger.turn(body.part.on, body.part.angle).at(values))
        parts: list[Part] = [Plate(body.number, body.part.point, along), Joint(body.part.point)]
    else:
        names = dict.fromkeys((*free.description.bodies[body.part], *(a.point for a in actions if a.point)))
        rotation = direction(free.ledger.turn(body.part).at(values))
        points = {name: free.place(body.part, name).at(values) * rotation for name in names}
        rim, pins = hull(points), {action.point for action in body.actions if action.kind == "pin"}
        parts = [Link(body.number, rim, tracers=tuple(point for point in rim if point not in pins))]
        parts += [Joint(point) if point in pins else Mark(point) for point in points if point not in rim]
    xs, ys = zip(*((point.real, point.imag) for point in points.values()), strict=True)
    margin = ROOM * _size(points) * (1 + 1j)
    room = {" low": complex(min(xs), min(ys)) - margin, " high": complex(max(xs), max(ys)) + margin}
    loaded = listed([Text.same(plain(point)) for point in dict.fromkeys(arrow.point for arrow in arrows)])
    caption = (_FREE_BODY if known else _NOT_TO_SCALE).format(link=body.number, points=loaded)
    return Diagram(points | room, [*parts, Loads(arrows)], caption, tallest=270 if len(points) == 1 else 320)


def with_loads(free: FreeBodies, loads: Sequence[Action], diagram: Diagram, values: Values) -> Diagram:
    """The figure with each load pointing its positive way. The loads are aids, so they discard no draw."""
    arrows = list(_arrows(free, loads, values))
    forces, redraw = [arrow for arrow in arrows if isinstance(arrow, Force)], diagram.redraw

    def with_room(points: Mapping[str, complex]) -> dict[str, complex]:
        middle, size, room = sum(points.values()) / len(points), _size(points), {}
        for force in forces:
            ends = (points[force.point] + side * force.along * size * ROOM * 0.6 for side in (1, -1))
            room[f" {force.label}"] = (
                next(ends) if force.angle else max(ends, key=lambda end: abs(end - middle))
            )
        return {**points, **room}

    return replace(
        diagram,
        points=with_room(diagram.points),
        aids=[*diagram.aids, Loads(arrows)],
        redraw=redraw and (lambda rng: (points := redraw(rng)) and with_room(points)),
    )


def _size(points: Mapping[str, complex]) -> float:
    return max(abs(one - other) for one in points.values() for other in points.values()) or 1.0


def _arrows(free: FreeBodies, actions: Sequence[Action], values: Values) -> Iterator[Force | Couple]:
    ledger = free.ledger
    for action in actions:
        label, body = ledger.symbols.get(action.name, action.name), free.bodies[action.body]
        if action.point:
            angle = action.angle if action.kind == "load" and action.angle in ledger.parameters else ""
            is_on_block = isinstance(body.part, Slide)
            yield Force(
                action.point, ledger.bearing(action, values), label, action.source, angle, is_on_block
            )
        elif isinstance(body.part, str) and body.number != FRAME:
            centres = (a.point for a in actions if a.kind == action.kind == "inertia")
            pivots = (pin[0].point for pin in body.pins.values())
            at = next(point for point in (*centres, *pivots, *free.description.bodies[body.part]) if point)
            yield Couple(at, action.quarters == 2, label, action.source)
