"""A chain of pins and sliders that is known only by its drawing."""

import random
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from app.language import join, phrase
from app.problems.figures import Block, Diagram, Link, Part, Pivot, Slot
from app.problems.symbols import plain

# How far each joint may stray from its place in the gallery.
JITTER = 5

_LINKS = phrase("A linkage with fixed pivots {pivots}. Its bars and plates, by their joints: {links}.")
_BLOCK = phrase("{joint} is pinned to a block that slides on the ground.")
_SLOT = phrase("The pin {joint} runs in a slot of the ground.")


@dataclass(frozen=True)
class DrawnChain:
    places: str
    bodies: str
    # The joints that slide on the ground: pinned to a block, or running in a slot.
    blocks: tuple[str, ...] = ()
    slots: tuple[str, ...] = ()

    @cached_property
    def links(self) -> list[tuple[str, ...]]:
        """The moving bars and plates. The first turns on a pivot."""
        return [tuple(body.split()) for body in self.bodies.split(",")]

    @cached_property
    def pivots(self) -> tuple[str, ...]:
        return tuple(sorted({joint for link in self.links for joint in link if joint.startswith("O")}))

    @cached_property
    def meeting(self) -> Counter[str]:
        """How many links share each pin, counting the ground and the blocks."""
        return Counter(joint for link in (*self.links, self.pivots, self.blocks) for joint in link)

    def points(self, shape: int) -> dict[str, complex]:
        """Each shape mirrors the chain or not, and moves every joint a little."""
        rng = random.Random(shape)
        across, up = (1 if rng.random() < 0.5 else -1 for _ in "xy")
        points = {}
        for name, *place in map(str.split, self.places.split(",")):
            x, y = (int(number) + round(JITTER * (2 * rng.random() - 1)) for number in place)
            points[name] = complex(across * x, up * y)
        return points

    def mechanism(self, shape: int) -> dict[str, Any]:
        """Every link's frame is the figure's, so this pose has the input at 0°."""
        pairs = as_pairs(self.points(shape))
        return {
            "type": "linkage",
            "ground": {name: pairs[name] for name in self.pivots},
            "links": {str(n): {name: pairs[name] for name in link} for n, link in enumerate(self.links, 2)},
            "sliders": [{"point": name, "through": pairs[name]} for name in (*self.blocks, *self.slots)],
            "input": {"link": "2", "theta": 0},
        }

    def diagram(self, shape: int) -> Diagram:
        parts: list[Part] = [Block(n, joint) for n, joint in enumerate(self.blocks, 2 + len(self.links))]
        parts += map(Slot, self.slots)
        parts += (Link(number, joints) for number, joints in enumerate(self.links, 2))
        parts += map(Pivot, self.pivots)
        sentences = [
            _LINKS.format(
                pivots=", ".join(map(plain, self.pivots)), links=", ".join(map(link_name, self.links))
            ),
            *(_BLOCK.format(joint=joint) for joint in self.blocks),
            *(_SLOT.format(joint=joint) for joint in self.slots),
        ]
        return Diagram(self.points(shape), parts, join(" ", sentences), shows_axes=False)


def link_name(joints: tuple[str, ...]) -> str:
    return "".join(map(plain, joints))


def as_pairs(points: dict[str, complex]) -> dict[str, list[float]]:
    """The points as [x, y] for JSON, rounded only to drop floating point's own noise."""
    return {name: [round(z.real, 12) + 0.0, round(z.imag, 12) + 0.0] for name, z in points.items()}
