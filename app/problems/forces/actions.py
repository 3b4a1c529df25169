"""One force or couple on one body: the plain description from which equations and diagrams are made."""

from dataclasses import dataclass, replace
from typing import Literal

Kind = Literal["pin", "normal", "axial", "drive", "load", "weight", "inertia"]
X, Y, DOWN = 0, 1, 3
FRAME = 1  # the ground's number


@dataclass(frozen=True)
class Action:
    """A force of the size `name` at a point, or a couple if there is no point. A pin's force is two of them.

    It points at the angle named `angle`, or else along +x, turned on by `quarters` of a turn. A couple is
    counter-clockwise, or clockwise at two quarters.
    """

    kind: Kind
    name: str
    body: int  # the number of the link or block that receives it
    point: str | None = None
    quarters: int = X
    angle: str = ""
    source: int | None = None  # the body that exerts it, across a joint

    def __neg__(self) -> "Action":
        return replace(self, quarters=(self.quarters + 2) % 4)

    @property
    def opposite(self) -> "Action":
        """What its source receives, by Newton's third law."""
        return replace(-self, body=self.source or FRAME, source=self.body)
