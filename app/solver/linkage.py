"""Any linkage of pins and sliders that splits into dyads, triads and floating four-bar loops."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from app.solver.core.chain import Points, Slider, build
from app.solver.core.model import Model, models
from app.solver.mechanism import Mechanism


@dataclass(frozen=True)
class Linkage(Mechanism):
    """Each link lists its points, as x + iy, in its own frame. A name on two or more links is a pin.

    `input` names a link that is pinned to the ground, or a slide if the linkage is `slide_driven`.
    Raises InputError if it cannot drive the rest. An upright crank of 3 and a rod of 5 put a slider at ±4:

    >>> import math
    >>> links = {"crank": {"O": 0, "A": 3}, "rod": {"A": 0, "B": 5}}
    >>> engine = Linkage(ground={"O": 0}, links=links, input="crank", sliders=[Slider("B")])
    >>> {branch: round(pose.sliders["B"].s) for branch, pose in engine.assemblies(math.pi / 2).items()}
    {'F': 4, 'B': -4}
    """

    ground: Points
    links: Mapping[str, Points]
    input: str
    sliders: Sequence[Slider] = ()
    slide_driven: bool = False

    _lists_repeats = False

    def __post_init__(self) -> None:
        _ = self._models

    @property
    def branches(self) -> tuple[str, ...]:
        """Every label that an assembly could have. Few inputs assemble on all of them."""
        return tuple(self._branches)

    def _build(self) -> list[Model]:
        return models(build(self.ground, self.links, self.input, self.sliders, self.slide_driven))
