"""A linkage's figure, and a sketch of it that keeps every joint together while it hides the answers.

Both are placed by the exercise's own position steps. A sketch is the same linkage with slightly other givens.
"""

import random
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import islice

from app.language import Text, join
from app.problems.family import Step, UndefinedError, Values
from app.problems.figures import TALL, Diagram
from app.problems.figures.geometry import angle_between, direction
from app.problems.figures.rendering import crowding, label_clash
from app.problems.kinematics.description import GROUND
from app.problems.kinematics.layout import Layout
from app.problems.kinematics.steps import Stage, sides_in_words
from app.problems.kinematics.topology import Topology
from app.problems.kinematics.wording import figure_description
from app.problems.variants.working import work_through

# Widths and heights. A crowded linkage gets a larger sheet, on which its lettering is smaller.
SHEETS = ((360, TALL), (430, 440), (500, 540))
# How far a sketch moves each given: by this share of a length, or by these degrees.
MOST_STRETCH, MOST_TURN = 0.17, 16
# The share of a marker's distance in the linkage's size. It only shows a direction.
MARKER = 1e-4
SKETCHES = 6


@dataclass(frozen=True, eq=False)
class Figure:
    topology: Topology
    stages: Sequence[Stage]
    # The steps that work out dimensions, and one assembly's sides. The sheet is chosen with them.
    shapes: Sequence[Step] = ()
    sides: Values = field(default_factory=dict)
    sheet: tuple[int, int] | None = None

    def __post_init__(self) -> None:
        # Drawing a dimension may name it, and every name must be settled before the givens are listed.
        _ = self._layout

    def diagram(self, values: Values) -> Diagram:
        (widest, tallest), is_screened = self._sheet
        diagram = replace(self._drawn(values), widest=widest, tallest=tallest, is_screened=is_screened)
        if self._layout.has_only_triangles:
            return diagram
        return replace(
            diagram, redraw=partial(self._redrawn, values), secrets=self._secrets, settled_by=self._settled_by
        )

    @cached_property
    def _layout(self) -> Layout:
        return Layout(self.topology)

    @cached_property
    def _settled_by(self) -> dict[str, set[str]]:
        """The joints that settle each unnamed point: those of its body, and those that slide on that body."""
        slides, places = self.topology.description.slides, self.topology.vectors.places
        bodies = {name: body for name, (body, _, _) in self._layout.markers.items()}
        bodies |= {name: body for name, (body, _) in self._layout.extras.items()}
        return {
            name: {*places[body], *(slide.point for slide in slides if slide.on == body != GROUND)}
            for name, body in bodies.items()
        }

    @cached_property
    def _words(self) -> Text:
        return figure_description(self.topology)

    def _drawn(self, values: Values) -> Diagram:
        sides = sides_in_words(self.stages, values)
        corners = [stage.corner for stage in self.stages if stage.corner]
        return Diagram(
            self._points(values),
            self._layout.parts,
            join(" ", [self._words, sides]) if sides else self._words,
            [*corners, *self._layout.plates],
            diagonal=self.topology.dimensions.diagonal,
            sketches=SKETCHES,
            riders=self._layout.riders,
        )

    def _points(self, values: Values) -> dict[str, complex]:
        topology, layout = self.topology, self._layout
        points = {
            name: topology.point(name, values)
            if name in named
            else topology.motion(body, at.at(values), values)
            for body, named in topology.description.bodies.items()
            for name, at in topology.vectors.places[body].items()
        }
        distance = MARKER * max(map(abs, points.values()))
        for name, (body, start, angle) in layout.markers.items():
            way = topology.rotation(body, values) * direction(angle.at(values))
            points[name] = points[start] + distance * way
        for name, (body, at) in layout.extras.items():
            points[name] = topology.motion(body, at.at(values), values)
        return points

    @cached_property
    def _placing(self) -> list[Step]:
        return [*self.shapes, *(stage.position for stage in self.stages)]

    def _posed(self, values: Values) -> Values | None:
        posed = work_through(self._placing, values)
        return posed if all(name in posed for step in self._placing for name in step.names) else None

    def _redrawn(self, values: Values, rng: random.Random) -> dict[str, complex] | None:
        """The points of a like linkage with other givens, if that assembles."""
        dimensions, position, moved = self.topology.dimensions, self.topology.driver.position, dict(values)
        for name in dict.fromkeys((*dimensions.middle, position.name)):
            chance = 2 * rng.random() - 1
            role = position if name == position.name else dimensions.roles.get(name)
            is_angle = role is not None and role.quantity.is_angle
            moved[name] = values[name] + chance * (MOST_TURN if is_angle else MOST_STRETCH * values[name])
            if is_angle and moved[name] // 90 != values[name] // 90:
                # A crank that is given above the axis must not be drawn below it.
                moved[name] = 2 * values[name] - moved[name]
        with suppress(UndefinedError):
            if posed := self._posed(moved):
                return self._points(posed)
        return None

    def _trials(self) -> Iterator[Diagram]:
        for probe in self.topology.dimensions.probes:
            if posed := self._posed({**self.topology.dimensions.with_stated(probe), **self.sides}):
                yield self._drawn(posed)

    @cached_property
    def _secrets(self) -> list[tuple[str, str]]:
        """The line of each link whose angle is an answer, unless that angle never changes."""
        first, *others = (diagram.points for diagram in self._trials())
        lines = (
            self._layout.axes[link]
            for group in self.topology.groups
            for link in group.links
            if link in self._layout.axes
        )
        return [
            (a, b)
            for a, b in lines
            if not others
            or any(angle_between(each[b] - each[a], first[b] - first[a]) > 1e-6 for each in others)
        ]

    @cached_property
    def _sheet(self) -> tuple[tuple[int, int], bool]:
        """The smallest sheet on which half the trials are legible. If none is, no draw is held to that."""
        if self.sheet:
            return self.sheet, True
        trials = list(self._trials())
        for widest, tallest in SHEETS:
            sized = (replace(each, widest=widest, tallest=tallest) for each in trials)
            legible = (each for each in sized if not crowding(each) and not label_clash(each))
            if len(list(islice(legible, needed := (len(trials) + 1) // 2))) == needed:
                return (widest, tallest), True
        return SHEETS[-1], False
