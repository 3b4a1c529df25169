"""What is in a figure, before it is laid out."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from random import Random
from typing import Protocol

from app.language import Text
from app.problems.figures.canvas import HEIGHT, WIDTH, Canvas


class Part(Protocol):
    @property
    def edges(self) -> Sequence[tuple[str, str]]:
        """The solid lines between named points, whose directions a sketch must not give away."""

    def draw(self, canvas: Canvas) -> None: ...


@dataclass(frozen=True)
class Diagram:
    points: Mapping[str, complex]
    parts: Sequence[Part]
    # For those who cannot see it. Says only what the figure shows, and no value that is asked for.
    description: Text
    # Triples of points that must turn the same way in a sketch, so that it shows the right assembly.
    corners: Sequence[tuple[str, str, str]] = ()
    shows_axes: bool = True
    # In pixels. The figure grows towards this only if that lets it be drawn larger.
    tallest: int = HEIGHT
    # For a figure that is not simply to scale.
    caption: Text | None = None
    # Drawn last, and left out when the figure's legibility is judged: adding one changes no seed's draw.
    aids: Sequence[Part] = ()
    # Joints on a given slide line, each with the line's direction. A sketch moves them only along it.
    slides: Sequence[tuple[str, complex]] = ()
    widest: int = WIDTH
    # The symbol of a dyad's diagonal.
    diagonal: str = "s"
    # The points that belong on or beside another link's line.
    riders: Collection[str] = ()
    # False for a linkage that is crowded whatever its givens, so that crowding discards no draw.
    is_screened: bool = True
    # Where no joint can be moved alone: the points of a like linkage, which stands in as its sketch.
    redraw: Callable[[Random], Mapping[str, complex] | None] | None = None
    # How many sketches may be tried for one that is not crowded. More than one would change a released seed.
    sketches: int = 1
    # The lines whose directions such a sketch must hide.
    secrets: Sequence[tuple[str, str]] = ()
    # For an unnamed point, which shows a direction or an outline: the joints that settle where it is.
    settled_by: Mapping[str, Collection[str]] | None = None

    def canvas(self, sketched: Collection[str] = (), also_fit: Sequence[complex] = ()) -> Canvas:
        return Canvas(
            self.points, self.edges, () if self.redraw else sketched, also_fit, self.tallest, self.widest
        )

    @cached_property
    def edges(self) -> list[tuple[str, str]]:
        return [edge for part in self.parts for edge in part.edges]


@dataclass(frozen=True)
class Overlay:
    """Two links that should meet, at the student's angles: each is (link, starting point, vector).

    Link 0 is no link: only the vector's end is marked, as for the place typed for a slider.
    """

    first: tuple[int, str, complex]
    second: tuple[int, str, complex]

    @property
    def starts(self) -> tuple[str, str]:
        return self.first[1], self.second[1]

    def ends(self, points: Mapping[str, complex]) -> tuple[complex, complex]:
        return points[self.first[1]] + self.first[2], points[self.second[1]] + self.second[2]
