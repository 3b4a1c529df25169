"""A linkage's groups in the order that they can be solved, each with its loops, and the way to each point.

The solver's groups are sets of links. These are sets of coordinates, which can be smaller: where two slides
place one point of a link, a student finds that point and then the link's angle, both by hand, while the
solver takes them together as a triad.
"""

import heapq
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, count

from app.problems.family import Values
from app.problems.figures.geometry import direction
from app.problems.kinematics.description import GROUND, Description, Slide
from app.problems.kinematics.dimensions import Dimensions
from app.problems.kinematics.vectors import Hop, Piece, Vectors
from app.problems.loops import Coordinate, Loop, Vector
from app.problems.loops.loop import fields_read

# What a hop adds to a path's length, so that paths are short and use the dimensions that are given.
FIXED_COST, SLIDING_COST, UNSTATED_COST = 0.1, 1.2, 2.0


@dataclass(frozen=True, eq=False)
class Group:
    """The fewest unknown coordinates that can be found together, two for each loop."""

    unknowns: tuple[Coordinate, ...]
    loops: tuple[Loop, ...]
    # The first loop's hops, from the first that holds an unknown to the last.
    gap: tuple[Hop, ...]
    # The links and the points that it places.
    links: tuple[str, ...]
    places: tuple[str, ...]


class Topology:
    def __init__(self, description: Description, dimensions: Dimensions, pose: Mapping[str, float]) -> None:
        self.description, self.dimensions = description, dimensions
        self.vectors = vectors = Vectors(description, dimensions, pose)
        self.driver, self.travels = vectors.driver, vectors.travels
        # The coordinate that each link turns with. None if it does not turn.
        self.angles = {body: vectors.angle(body) for body in description.bodies}
        seconds = [joint.second for joint in vectors.prismatics]
        self._points: dict[Piece, tuple[str, ...]] = {body: tuple(at) for body, at in vectors.places.items()}
        self._points |= {s: (vectors.starts[s], s.point) for s in description.slides if s not in seconds}
        self._placed: list[Piece] = [GROUND]
        self._hops: dict[str, tuple[Hop, ...]] = {}
        self._paths: dict[str, tuple[Vector, ...]] = {}
        self.groups = tuple(self._groups())
        # Each body's point that is placed first. Its path may name dimensions, which must be settled now.
        self._anchors = {body: next(p for p in self._hops if p in at) for body, at in vectors.places.items()}
        for anchor in self._anchors.values():
            self.path(anchor)

    def path(self, point: str) -> tuple[Vector, ...]:
        """The vectors from the origin to a point, along links that are known no later than the point is."""
        if point not in self._paths:
            self._paths[point] = self._joined(self._hops[point])
        return self._paths[point]

    def point(self, name: str, values: Values, order: int = 0) -> complex:
        """The point's position, velocity or acceleration."""
        if name in self.description.bodies[GROUND]:
            # No loop need pass through it, and then the dimensions on its path have no names or values.
            return 0j if order else self.description.bodies[GROUND][name].at(values)
        return sum((vector.motion(values, order) for vector in self.path(name)), 0j)

    def rotation(self, body: str, values: Values) -> complex:
        angle = self.angles[body]
        return direction(
            (values[angle.position.name] if angle else 0) + self.vectors.frames[body].turn.at(values)
        )

    def motion(self, body: str, local: complex, values: Values, order: int = 0) -> complex:
        """The position, velocity or acceleration of any place in a body's own frame."""
        anchor, angle = self._anchors[body], self.angles[body]
        arm = (local - self.vectors.places[body][anchor].at(values)) * self.rotation(body, values)
        if order:
            arm = angle.turned(arm, values, order) if angle else 0j
        return self.point(anchor, values, order) + arm

    def reads(self, vectors: Sequence[Vector], order: int) -> tuple[str, ...]:
        """The earlier results that these vectors' derivative of this order depends on."""
        names = [
            name
            for v in vectors
            if v.coordinates or not order
            for name in (v.length_name, v.angle_name, v.offset)
        ]
        if any(self.driver in vector.coordinates for vector in vectors):
            names += [field.name for field in self.driver.fields[: order + 1]]
        return *self.dimensions.results_among(names), *fields_read(vectors, order, self.driver)

    def _coordinates(self, piece: Piece) -> set[Coordinate]:
        moving = (self.vectors.angle(piece), self.travels[piece] if isinstance(piece, Slide) else None)
        return {coordinate for coordinate in moving if coordinate}

    def _groups(self) -> Iterator[Group]:
        self._needs = {piece: self._coordinates(piece) for piece in self._points}
        known = {self.driver}
        ordered = (
            *filter(None, self.angles.values()),
            *(self.travels[s] for s in self._points if isinstance(s, Slide)),
        )
        waiting = [coordinate for coordinate in dict.fromkeys(ordered) if coordinate != self.driver]
        self._place([piece for piece, _ in self._grown(known)])
        while waiting:
            subsets = (subset for size in (2, 4) for subset in combinations(waiting, size))
            unknowns = next((subset for subset in subsets if self._closes(known, subset)), tuple(waiting))
            known.update(unknowns)
            waiting = [coordinate for coordinate in waiting if coordinate not in unknowns]
            yield self._group(unknowns, self._grown(known, plates_first=len(unknowns) > 2))

    def _closes(self, known: set[Coordinate], unknowns: tuple[Coordinate, ...]) -> bool:
        return 2 * sum(len(met) - 1 for _, met in self._grown(known.union(unknowns))) == len(unknowns)

    def _grown(self, known: set[Coordinate], plates_first: bool = False) -> list[tuple[Piece, list[str]]]:
        """The pieces that these coordinates add, each with those of its points that were placed before it."""
        reached = dict.fromkeys(point for piece in self._placed for point in self._points[piece])
        ready = [
            piece for piece, needs in self._needs.items() if needs <= known and piece not in self._placed
        ]
        if plates_first:
            ready.sort(key=lambda piece: -len(self._points[piece]))
        grown = []
        while piece := next((p for p in ready if not reached.keys().isdisjoint(self._points[p])), None):
            grown.append((piece, [point for point in reached if point in self._points[piece]]))
            reached.update(dict.fromkeys(self._points[piece]))
            ready.remove(piece)
        return grown

    def _group(self, unknowns: tuple[Coordinate, ...], grown: list[tuple[Piece, list[str]]]) -> Group:
        added = [piece for piece, _ in grown]
        # A closed form needs each of its links as one vector. Other loops keep to the dimensions given.
        direct = added if len(unknowns) == 2 else []
        circuits = [
            (*self._routes(start, [*self._placed, *added[:number]], direct)[end], Hop(piece, end, start))
            for number, (piece, met) in enumerate(grown)
            for later in met[1:]
            for start, end in [(met[0], later) if direct else (later, met[0])]
        ]
        # As textbooks write a loop: out from a pivot, and back along the ground.
        loops = tuple(self._joined(_starting_after(hops, [GROUND])) for hops in circuits)
        hops = _starting_after(circuits[0], self._placed) if circuits else ()
        links = tuple(link for link in self.description.links if link in added)
        return Group(unknowns, loops, tuple(h for h in hops if h.piece in added), links, self._place(added))

    def _place(self, pieces: list[Piece]) -> tuple[str, ...]:
        self._placed += pieces
        routes = self._routes(self.vectors.origin, self._placed)
        new = {point: hops for point, hops in routes.items() if point not in self._hops}
        self._hops |= new
        return tuple(new)

    def _routes(
        self, start: str, pieces: Sequence[Piece], direct: Collection[Piece] = ()
    ) -> dict[str, tuple[Hop, ...]]:
        """The shortest way to each point, which crosses each of the `direct` pieces in one hop."""
        order = count()
        routes: dict[str, tuple[Hop, ...]] = {}
        queue: list[tuple[float, int, str, tuple[Hop, ...]]] = [(0, next(order), start, ())]
        while queue:
            cost, _, point, hops = heapq.heappop(queue)
            if point not in routes:
                routes[point] = hops
                for piece in (piece for piece in pieces if point in self._points[piece]):
                    for hop in (Hop(piece, point, end) for end in self._points[piece] if end not in routes):
                        further = cost + (1 if piece in direct else self._cost(hop))
                        heapq.heappush(queue, (further, next(order), hop.end, (*hops, hop)))
        return routes

    def _cost(self, hop: Hop) -> float:
        if isinstance(hop.piece, Slide) or hop.piece == GROUND:
            return FIXED_COST if hop.piece == GROUND else SLIDING_COST
        return 1 + (0 if self.vectors.polar(self.vectors.forwards(hop)).is_stated else UNSTATED_COST)

    def _joined(self, hops: Iterable[Hop]) -> tuple[Vector, ...]:
        vectors: list[Vector] = []
        for vector in (vector for hop in hops for vector in self.vectors.along(hop)):
            if -vector in vectors:
                vectors.remove(-vector)
            else:
                vectors.append(vector)
        return tuple(vectors)


def _starting_after(hops: tuple[Hop, ...], pieces: Collection[Piece]) -> tuple[Hop, ...]:
    """The same circuit, from where it first leaves these pieces."""
    leaves = (n for n, hop in enumerate(hops) if hop.piece not in pieces and hops[n - 1].piece in pieces)
    first = next(leaves, 0)
    return hops[first:] + hops[:first]
