"""Moving a figure's unknown joints, so that a protractor on the screen does not find the answer."""

import random
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from app.problems.figures.diagram import Diagram
from app.problems.figures.geometry import angle_between, cross, direction
from app.problems.figures.rendering import crowding

LEAST_DEGREES_OFF = 4.5
MOST_DEGREES_OFF = 14
MOST_STRETCH = 0.25
TRIES_PER_JOINT = 80
MOST_DEGREES_REDRAWN = 20
REDRAWINGS = 40


def sketch(diagram: Diagram, unknown: Collection[str], seed: str) -> Diagram:
    """The seed varies the direction and size of the error, which would otherwise be learnt."""
    rng = random.Random(seed)
    if diagram.redraw:
        return _redrawn(diagram, rng)
    for _ in range(diagram.sketches - 1 if diagram.sketches > 1 and not crowding(diagram) else 0):
        if not crowding(tried := _with_joints_moved(diagram, unknown, rng)):
            return tried
    return _with_joints_moved(diagram, unknown, rng)


def _with_joints_moved(diagram: Diagram, unknown: Collection[str], rng: random.Random) -> Diagram:
    placed = {name: point for name, point in diagram.points.items() if name not in unknown}
    edges = diagram.edges
    for name in diagram.points:
        if name in unknown:
            neighbours = [b if a == name else a for a, b in edges if name in (a, b)]
            placed[name] = _displaced(diagram, name, [n for n in neighbours if n in placed], placed, rng)
    return replace(diagram, points={name: placed[name] for name in diagram.points})


def known_part(diagram: Diagram, unknown: Collection[str]) -> Diagram:
    """The figure to scale, without the parts that rest on unknown joints or show their directions."""

    def is_known(name: str) -> bool:
        joints = (name,) if name[0].isalpha() else (diagram.settled_by or {}).get(name)
        return joints is not None and not any(joint in unknown for joint in joints)

    points = {name: at for name, at in diagram.points.items() if is_known(name)}
    gone = diagram.points.keys() - points.keys()
    parts = [part for part in diagram.parts if gone.isdisjoint(_words_in(tuple(vars(part).values())))]
    return replace(diagram, points=points, parts=parts, corners=(), aids=(), redraw=None)


def _words_in(fields: object) -> list[str]:
    if isinstance(fields, tuple):
        return [word for field in fields for word in _words_in(field)]
    return [fields] if isinstance(fields, str) else []


def least_degrees_off(true: Diagram, sketched: Diagram, unknown: Collection[str]) -> float:
    offs = (
        angle_between(sketched.points[b] - sketched.points[a], true.points[b] - true.points[a])
        for a, b in (true.secrets if true.redraw else true.edges)
        if true.redraw or a in unknown or b in unknown
    )
    return min(offs, default=180) if true.is_screened else 180


def _redrawn(diagram: Diagram, rng: random.Random) -> Diagram:
    """The first like linkage whose angles are far enough off, and not oddly so; or else the best."""
    best, least_fault = diagram, float("inf")
    for _ in range(REDRAWINGS):
        if diagram.redraw and (points := diagram.redraw(rng)):
            true = diagram.points
            offs = (angle_between(points[b] - points[a], true[b] - true[a]) for a, b in diagram.secrets)
            fault, other = _angle_fault(offs, MOST_DEGREES_REDRAWN), replace(diagram, points=points)
            if fault < least_fault and (fault := fault + 30 * bool(crowding(other))) < least_fault:
                best, least_fault = other, fault
            if least_fault == 0:
                break
    return best


def _angle_fault(offs: Iterable[float], most: float) -> float:
    """Too little error gives the answer away; too much only looks odd."""
    return sum(20 * max(0, LEAST_DEGREES_OFF - off) + max(0, off - most) for off in offs)


def _displaced(
    diagram: Diagram, name: str, neighbours: list[str], placed: Mapping[str, complex], rng: random.Random
) -> complex:
    true = diagram.points
    reach = max(abs(true[name] - true[other]) for other in neighbours or true) * (1 if neighbours else 0.5)
    best, least_fault = true[name], float("inf")
    for _ in range(TRIES_PER_JOINT):
        spot = true[name] + reach * (0.08 + 0.17 * rng.random()) * direction(360 * rng.random())
        offs = [angle_between(spot - placed[other], true[name] - true[other]) for other in neighbours]
        fault = _angle_fault(offs, MOST_DEGREES_OFF)
        lengths = ((abs(spot - placed[other]), abs(true[name] - true[other])) for other in neighbours)
        fault += sum(40 * max(0, abs(new / old - 1) - MOST_STRETCH) for new, old in lengths if old)
        if fault < least_fault and _keeps_corners(diagram, {**placed, name: spot}, name):
            best, least_fault = spot, fault
        if least_fault == 0:
            break
    return best


def _keeps_corners(diagram: Diagram, placed: Mapping[str, complex], name: str) -> bool:
    def turn(points: Mapping[str, complex], corner: tuple[str, str, str]) -> float:
        first, second, third = (points[each] for each in corner)
        return cross(second - first, third - first)

    # Well clear of flat, so that the side can be seen.
    return all(
        turn(placed, corner) * turn(diagram.points, corner) >= 0.4 * turn(diagram.points, corner) ** 2
        for corner in diagram.corners
        if name in corner and all(each in placed for each in corner)
    )
