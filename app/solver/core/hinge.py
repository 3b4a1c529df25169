"""A cylinder between two moving links that are pinned to each other, as in a scissor lift.

The three make a triangle whose shape the stroke settles. So the second link is placed as part of the first,
with its points swung about their common pin.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from app.solver.core.chain import Chain
from app.solver.core.joints import GROUND, Pin, Poses
from app.solver.core.legs import Bar, Pivot
from app.solver.core.stage import Group, Placed, Stage
from app.solver.geometry import TOLERANCE, apex, unit


@dataclass(frozen=True)
class Hinge:
    pin: Pin  # from the first link to the second
    cylinder: Bar  # likewise

    @property
    def riders(self) -> tuple[int, int]:
        """The second link and the cylinder."""
        return self.pin.second.body, self.cylinder.own[0].body

    def folded(self, chain: Chain) -> Chain:
        """With the riders made part of the first link. Its poses hold the second's rotation for a stroke."""
        host, points = self.pin.first, list(chain.points)
        arms = {name: at - self.pin.second.at for name, at in points[self.pin.second.body].items()}
        points[host.body] = points[host.body] | dict.fromkeys(arms, host.at)
        emptied = tuple({} if body in self.riders else own for body, own in enumerate(points))
        return replace(chain, points=emptied, carried={(host.body, name): arm for name, arm in arms.items()})

    def unfolding(self, stage: Stage) -> Stage:
        """The stage of the folded chain that places the first link, made to place the riders too."""
        groups: list[Group] = [_Hinged(self, *each) for each in product(stage.groups, (True, False))]
        return Stage((*stage.links, *self.riders), stage.joints, groups)


@dataclass(frozen=True)
class _Hinged:
    hinge: Hinge
    group: Group
    is_left: bool

    @property
    def labels(self) -> Sequence[str]:
        return self.group.labels

    def place(self, poses: Poses) -> Placed:
        pin, cylinder = self.hinge.pin, self.hinge.cylinder
        base, reach = cylinder.ends[0].at - pin.first.at, cylinder.ends[1].at - pin.second.at
        left, slack, flat = apex(np.full(len(poses), base), abs(reach), np.abs(cylinder.span(poses)))
        kept = np.flatnonzero((slack >= -TOLERANCE) & np.isfinite(left))
        swing = unit((left if self.is_left else left.conjugate())[kept] * base / reach)
        found = self.group.place(replace(poses.take(kept), stroke=swing))
        source = kept[found.source]
        placed = replace(found.poses, stroke=poses.take(source).stroke)
        Pivot(pin).free(placed, placed.rotation[pin.first.body] * swing[found.source])
        cylinder.settle(placed)
        repeat = found.repeat | (flat[source] & (not self.is_left))
        return Placed(placed, source, found.choice, found.singular | flat[source], repeat, kept[found.loose])


def hinge_of(chain: Chain) -> Hinge | None:
    """Find the hinge, if there is one, in a chain whose driven slide has been made a pin."""
    if not chain.carried:
        return None
    barrel = next(iter(chain.carried))[0]
    others = [body for body in range(len(chain.names)) if body != barrel]
    ends = chain.joints(others, [barrel])
    if barrel == GROUND or len(ends) != 2 or not all(isinstance(end, Pin) for end in ends):
        return None
    names, guides = [end.name for end in ends], {line.anchor.body for line in chain.lines}
    holders = [[body for body in others[1:] if name in chain.points[body]] for name in names]
    for first, second in product(*holders):
        shared = [name for name in chain.points[first] if name in chain.points[second] and name not in names]
        if first != second and shared and not guides >= {first, second}:
            # The link that is swung may carry no line.
            host, swung = (second, first) if second in guides else (first, second)
            foot, eye = names if host == first else names[::-1]
            at = chain.anchors
            cylinder = Bar((at[host][foot], at[swung][eye]), (at[barrel][foot], at[barrel][eye]))
            return Hinge(Pin(at[host][shared[0]], at[swung][shared[0]]), cylinder)
    return None
