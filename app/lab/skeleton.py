"""Which points make each link, which is all that a drawing needs besides their positions."""

import math
from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from app.solver import Linkage, Mechanism, Slider
from app.solver.core.chain import GROUND_NAME, slide_names

COLOURS = [str(number) for number in range(2, 17)]


@dataclass(frozen=True)
class Skeleton:
    ground: list[str]
    links: dict[str, list[str]]
    input: str = "2"  # a link, or a slide
    sliders: list[Slider] = field(default_factory=list)
    is_slide_driven: bool = False

    @property
    def bodies(self) -> dict[str, list[str]]:
        return {GROUND_NAME: self.ground, **self.links}

    @property
    def tracers(self) -> list[str]:
        """The points that are only marked on a link, and are no joint."""
        uses = Counter(name for points in self.bodies.values() for name in points)
        uses.update(slider.point for slider in self.sliders)
        return [name for name, count in uses.items() if count == 1 and name not in self.ground]

    @property
    def is_numbered(self) -> bool:
        return set(self.links) <= set("23456789")

    def colour(self, link: str) -> str:
        """A link that is named by its number has that number's colour, as in the exercises."""
        if set(self.links) <= set(COLOURS):
            return link
        return COLOURS[list(self.links).index(link) % len(COLOURS)]

    def as_json(self) -> dict[str, Any]:
        return {
            "ground": self.ground,
            "links": [
                {"name": name, "points": points, "colour": self.colour(name)}
                for name, points in self.links.items()
            ],
            "input": None if self.is_slide_driven else self.input,
            "drivenSlide": self.input if self.is_slide_driven else None,
            "sliders": [
                {"name": name, "point": each.point, "on": each.on, "angle": math.degrees(each.angle)}
                for name, each in zip(slide_names(self.sliders), self.sliders, strict=True)
            ],
            "tracers": self.tracers,
        }


def skeleton_of(mechanism: Mechanism) -> Skeleton:
    """A slider-crank's slide is given without its offset, which is a dimension of that type."""
    chain, slide = mechanism.chain, mechanism.driven_slide
    links = {name: list(points) for name, points in zip(chain.names, chain.points, strict=True)}
    sliders = mechanism.sliders if isinstance(mechanism, Linkage) else [Slider(s.point) for s in chain.lines]
    return Skeleton(
        links.pop(GROUND_NAME), links, slide or chain.names[chain.input], list(sliders), bool(slide)
    )
