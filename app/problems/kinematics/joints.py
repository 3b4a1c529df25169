"""Prismatic joints: two points of one link on parallel lines of another, so that both turn alike."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations

from app.problems.family import Values
from app.problems.figures.geometry import direction
from app.problems.kinematics.amounts import Amount
from app.problems.kinematics.description import Description, Slide
from app.problems.kinematics.dimensions import NOISE, Dimensions


@dataclass(frozen=True, eq=False)
class Prismatic:
    """Two slides that keep the link `body` on one guide. Only the first of them enters the loops."""

    body: str
    first: Slide
    second: Slide

    def is_reversed(self, angles: Mapping[str, float]) -> bool:
        """Whether its link is turned round from the way that its frame is written."""
        return direction(angles[self.body] - angles[self.first.on]).real < -NOISE

    def turn(self, description: Description, middle: Values, angles: Mapping[str, float]) -> Amount:
        """The link's angle less its guide's, the way round that it is at these angles."""
        points = description.bodies[self.body]
        span = points[self.second.point].seen_from(points[self.first.point])
        apart = self.second.through.seen_from(self.first.through).across(self.first.angle)
        slant = Amount.call("arcsin", apart / span.distance)
        along = span.at(middle) * direction(
            angles[self.body] - angles[self.first.on] - self.first.angle.at(middle)
        )
        slant = slant if along.real > 0 else Amount.degrees(180) - slant
        turn = self.first.angle + slant - Amount.call("atan2", span.y, span.x)
        return turn if turn.names else Amount.degrees(turn.at({}))


def prismatic_joints(description: Description, dimensions: Dimensions) -> Iterator[Prismatic]:
    driven_first = sorted(description.slides, key=lambda slide: slide is not description.driven_slide)
    for first, second in combinations(driven_first, 2):
        if first.on == second.on and dimensions.vanishes(Amount.call("sin", first.angle - second.angle)):
            holders = description.holders(second.point)
            yield from (Prismatic(b, first, second) for b in description.holders(first.point) if b in holders)
