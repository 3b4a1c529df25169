"""The offset slider-crank: crank O2-A, rod A-B, and B sliding on the line y = offset."""

import math
from dataclasses import dataclass
from typing import ClassVar

from app.errors import InputError
from app.language import phrase
from app.solver import refusals
from app.solver.core.chain import Slider, build
from app.solver.core.model import Model
from app.solver.geometry import TOLERANCE
from app.solver.mechanism import Mechanism
from app.solver.motion import Assembly

_TOO_FAR = phrase(
    "The rod cannot reach the slider's line. The offset must be smaller in size than L2 + L3 = {reach}."
)


@dataclass(frozen=True)
class SliderCrank(Mechanism):
    """A slider-crank with crank L2 and rod L3. The branch is "right" when B is to the right of A.

    With the crank upright, A is 3 above the slider's line, so a rod of 5 reaches 4 to either side:

    >>> found = SliderCrank(4, 5, offset=1).assemblies(math.pi / 2)
    >>> {branch: round(pose.sliders["B"].s) for branch, pose in found.items()}
    {'right': 4, 'left': -4}
    """

    L2: float
    L3: float
    offset: float = 0.0

    branches: ClassVar[tuple[str, ...]] = ("right", "left")
    _input_symbol = "θ2"

    def __post_init__(self) -> None:
        refusals.check_lengths({"L2": self.L2, "L3": self.L3})
        if not abs(self.offset) < (reach := float(self.L2 + self.L3)) * (1 - TOLERANCE):
            raise InputError(_TOO_FAR.format(reach=reach), "cannot-assemble")

    @property
    def blocks(self) -> dict[str, str]:
        return {"B": "4"}

    @property
    def input_ranges(self) -> list[refusals.Range]:
        lowest, highest = ((self.offset + rise) / self.L2 for rise in (-self.L3, self.L3))
        low, high = math.asin(max(lowest, -1)), math.asin(min(highest, 1))
        if lowest <= -1 + TOLERANCE:
            return [(math.pi - high, math.tau + high)]
        if highest >= 1 - TOLERANCE:
            return [(low, math.pi - low)]
        return [(low, high), (math.pi - high, math.pi - low)]

    def assemblies(self, theta: float, omega: float = 0.0, alpha: float = 0.0) -> dict[str, Assembly]:
        """The instant centres include those of the block, which is link 4."""
        found = super().assemblies(theta, omega, alpha)
        for assembly in found.values():
            A, B = (complex(assembly.points[name].position) for name in "AB")
            # By Kennedy's theorem, where the rod's line meets the normal to the slide through O2.
            height = A.imag - A.real * math.tan(assembly.links["3"].theta)
            finite = not assembly.singular and math.isfinite(height)
            assembly.instant_centres.update(
                {"14": None, "24": complex(0, height) if finite else None, "34": B}
            )
        return found

    def _build(self) -> list[Model]:
        links = {"2": {"O2": 0j, "A": self.L2}, "3": {"A": 0j, "B": self.L3}}
        return [Model(build({"O2": 0j}, links, "2", [Slider("B", through=1j * self.offset)]), self.branches)]
