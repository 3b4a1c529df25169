"""The four-bar: ground O2-O4, input O2-A, coupler A-B and output O4-B."""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from app.solver import refusals
from app.solver.barker import BarkerType, classify
from app.solver.core.chain import build
from app.solver.core.model import Model
from app.solver.fourbar_loop import Arm, Loop
from app.solver.geometry import TOLERANCE, degrees, included_angle, scale_of
from app.solver.mechanism import Mechanism
from app.solver.motion import LinkMotion, Motion, PointMotion, Reals, Vectors, driving, spread


class CouplerPoint(NamedTuple):
    """P lies at `distance` from A, at `angle` from the line A-B.

    A parallelogram's coupler stays level, so this P is 2 above A, which is at (0, 1):

    >>> bar = FourBar(4, 1, 4, 1, coupler_point=CouplerPoint(2, math.pi / 2))
    >>> print(abs(bar.motion(math.pi / 2).points["P"].position - 3j) < 1e-12)
    True
    """

    distance: float
    angle: float


@dataclass(frozen=True)
class FourBar(Mechanism):
    """A four-bar with ground L1, input L2, coupler L3 and output L4. Raises InputError if they make none.

    Norton's problems 4-1 g and 6-1 g, as González et al. (2016) print them:

    >>> output = FourBar(6, 8, 8, 9).motion(math.radians(25), omega2=100, branch="open").links["4"]
    >>> print(f"{math.degrees(output.theta):.3f}°, {output.omega:.2f} rad/s")
    7.236°, 146.87 rad/s
    """

    L1: float
    L2: float
    L3: float
    L4: float
    theta1: float = 0.0
    origin: complex = 0j
    coupler_point: tuple[float, float] | None = None

    branches: ClassVar[tuple[str, ...]] = ("open", "crossed")
    _input_symbol = "θ2"

    def __post_init__(self) -> None:
        lengths = {"L1": self.L1, "L2": self.L2, "L3": self.L3, "L4": self.L4}
        refusals.check_lengths(lengths)
        refusals.check_loop(lengths)

    @property
    def barker(self) -> BarkerType:
        return classify(self.L1, self.L2, self.L3, self.L4)

    @property
    def toggle_angles(self) -> tuple[float, ...]:
        """The inputs at which links 3 and 4 are collinear, ascending in [0, 2π)."""
        offsets = {offset for offset in self._toggle_offsets if offset is not None}
        offsets |= {-offset for offset in offsets if 0 < offset < math.pi}
        # A tiny negative angle wraps to 2π itself, which the second remainder turns into 0.
        return tuple(sorted((self.theta1 + offset) % math.tau % math.tau for offset in offsets))

    @property
    def input_ranges(self) -> list[refusals.Range]:
        """Where the linkage assembles, each counter-clockwise from its first angle to its second."""
        folded, stretched = self._toggle_offsets
        least, most = folded or 0.0, stretched or math.pi
        if least == 0:
            offsets = [(-most, most)]
        elif most == math.pi:
            offsets = [(least, math.tau - least)]
        else:
            offsets = [(least, most), (-most, -least)]
        return [(self.theta1 + start, self.theta1 + end) for start, end in offsets]

    def motion(
        self, theta2: ArrayLike, omega2: ArrayLike = 0.0, alpha2: ArrayLike = 0.0, branch: str | None = "open"
    ) -> Motion:
        """Solve each input on the named branch. On the open one, sin(θ4 − θ3) > 0."""
        if branch is not None and branch not in self.branches:
            raise refusals.no_branch(branch, self.branches)
        omega, alpha = np.asarray(omega2, float), np.asarray(alpha2, float)
        crank, loop = driving(theta2, omega, alpha), self._loop
        shape = crank.theta.shape
        still = spread(np.array(0j), shape)
        with np.errstate(all="ignore"):
            (r3, r4, *joints), rates, singular = loop.solve(crank.theta, omega, alpha, branch == "crossed")
            links = {"2": crank, "3": Arm(r3, *rates[:2]), "4": Arm(r4, *rates[2:])}
            points = {
                "O2": PointMotion(spread(np.array(loop.O2), shape), still, still),
                "O4": PointMotion(spread(np.array(loop.O4), shape), still, still),
                "A": PointMotion(*joints[:3]),
                "B": PointMotion(*joints[3:]),
            }
            if self.coupler_point is not None:
                points["P"] = _carried(
                    points["A"], r3 / loop.L3 * cmath.rect(*self.coupler_point), links["3"]
                )
        return Motion(links, points, np.isfinite(r3), singular)

    def transmission_angle(self, theta2: ArrayLike) -> Reals:
        """The acute angle between links 3 and 4, the same on both branches."""
        links = self.motion(theta2).links
        between = links["4"].theta - links["3"].theta
        acute: Reals = np.arctan2(np.abs(np.sin(between)), np.abs(np.cos(between)))
        return acute

    def mechanical_advantage(self, theta2: ArrayLike, branch: str = "open") -> Reals:
        """ω2/ω4: infinite where the output stops, 0 at a toggle and NaN at a change point."""
        links = self.motion(theta2, branch=branch).links
        sines = (np.sin(links[name].theta - links["3"].theta) for name in "42")
        output, crank = (np.where(np.abs(sine) < TOLERANCE, 0.0, sine) for sine in sines)
        with np.errstate(all="ignore"):
            advantage: Reals = self.L4 / self.L2 * output / crank
        return advantage

    def as_json(self, theta2: float) -> dict[str, Any]:
        """What `solve` takes, with the input at this angle."""
        mechanism = {"type": "four-bar", "L1": self.L1, "L2": self.L2, "L3": self.L3, "L4": self.L4}
        mechanism["theta2"] = degrees(theta2)
        if self.theta1 or self.origin or self.coupler_point:
            mechanism |= {"theta1": degrees(self.theta1), "origin": [self.origin.real, self.origin.imag]}
        if self.coupler_point:
            distance, angle = self.coupler_point
            mechanism["coupler_point"] = {"distance": distance, "angle": degrees(angle)}
        return mechanism

    def _build(self) -> list[Model]:
        tracer = {} if self.coupler_point is None else {"P": cmath.rect(*self.coupler_point)}
        links = {
            "2": {"O2": 0j, "A": self.L2},
            "3": {"A": 0j, "B": self.L3, **tracer},
            "4": {"O4": 0j, "B": self.L4},
        }
        # Moved to its origin only afterwards, so that a far origin costs the lengths no digits.
        chain = build({"O2": 0j, "O4": cmath.rect(self.L1, self.theta1)}, links, "2", ())
        return [Model(replace(chain, origin=self.origin), self.branches)]

    @cached_property
    def _loop(self) -> Loop:
        scale = scale_of(max(self.L1, self.L2, self.L3, self.L4))
        ground, O2 = cmath.rect(self.L1, self.theta1), complex(self.origin)
        return Loop(ground / scale, self.L2 / scale, self.L3 / scale, self.L4 / scale, scale, O2, O2 + ground)

    @property
    def _toggle_offsets(self) -> tuple[float | None, float | None]:
        """|θ2 − θ1| with links 3 and 4 folded, then stretched."""
        L2, L3, L4, scale = self._loop[1:5]
        return included_angle(self.L1 / scale, L2, abs(L3 - L4)), included_angle(self.L1 / scale, L2, L3 + L4)


def _carried(base: PointMotion, arm: Vectors, link: LinkMotion) -> PointMotion:
    return PointMotion(
        base.position + arm,
        base.velocity + 1j * link.omega * arm,
        base.acceleration + (1j * link.alpha - link.omega**2) * arm,
    )
