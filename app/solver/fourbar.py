"""The four-bar: ground O2-O4, input O2-A, coupler A-B and output O4-B.

Grading and synthesis call `motion` in bulk, so it is written out here, without the core's matrices.
"""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from app.solver import refusals
from app.solver.barker import BarkerType, classify
from app.solver.core.chain import build
from app.solver.core.model import Model
from app.solver.geometry import TOLERANCE, apex, cross, dot, included_angle, scale_of, turn
from app.solver.mechanism import Mechanism
from app.solver.motion import LinkMotion, Motion, PointMotion, Reals, Vectors, driving


class CouplerPoint(NamedTuple):
    """P lies at `distance` from A, at `angle` from the line A-B."""

    distance: float
    angle: float


@dataclass(frozen=True)
class FourBar(Mechanism):
    """Raises InputError if the lengths make no four-bar."""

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
        """Pose by pose on the named branch. On the open one, sin(θ4 − θ3) > 0."""
        if branch is not None and branch not in self.branches:
            raise refusals.no_branch(branch, self.branches)
        crank = driving(theta2, omega2, alpha2)
        L1, L2, L3, L4 = self._unit_lengths
        ground = cmath.rect(L1, self.theta1)
        with np.errstate(all="ignore"):
            r2 = L2 * turn(crank.theta)
            diagonal = ground - r2
            r3, slack = apex(diagonal, L3, L4, -1.0 if branch == "crossed" else 1.0)
            r4 = r3 - diagonal
            coupler, rocker = _rates(crank, r2, r3, r4, slack)
            return Motion(
                links={"2": crank, "3": coupler, "4": rocker},
                points=self._points(ground, (crank, r2), (coupler, r3), (rocker, r4)),
                reachable=~np.isnan(r3.real),
                singular=np.abs(slack) <= TOLERANCE,
            )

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
    def _scale(self) -> float:
        return scale_of(max(self.L1, self.L2, self.L3, self.L4))

    @cached_property
    def _unit_lengths(self) -> tuple[float, ...]:
        return tuple(length / self._scale for length in (self.L1, self.L2, self.L3, self.L4))

    @property
    def _toggle_offsets(self) -> tuple[float | None, float | None]:
        """|θ2 − θ1| with links 3 and 4 folded, then stretched."""
        L1, L2, L3, L4 = self._unit_lengths
        return included_angle(L1, L2, abs(L3 - L4)), included_angle(L1, L2, L3 + L4)

    def _points(self, ground: complex, *arms: tuple[LinkMotion, Vectors]) -> dict[str, PointMotion]:
        (crank, r2), (coupler, r3), (rocker, r4) = arms
        scale, shape = self._scale, crank.theta.shape
        O4 = self.origin + ground * scale
        A = _circling(self.origin, crank, r2 * scale)
        points = {"O2": _fixed(self.origin, shape), "O4": _fixed(O4, shape), "A": A}
        points["B"] = _circling(O4, rocker, r4 * scale)
        if self.coupler_point is not None:
            P = _circling(A.position, coupler, r3 / self._unit_lengths[2] * cmath.rect(*self.coupler_point))
            points["P"] = PointMotion(P.position, A.velocity + P.velocity, A.acceleration + P.acceleration)
        return points


def _rates(
    crank: LinkMotion, r2: Vectors, r3: Vectors, r4: Vectors, slack: Reals
) -> tuple[LinkMotion, LinkMotion]:
    """The loop's derivatives, projected on r4 and on r3 so that each holds one unknown."""
    inverse = 1 / np.where(slack > TOLERANCE, cross(r4, r3), np.nan)
    along3, along4 = r3 * inverse, r4 * inverse
    velocity = 1j * crank.omega * r2
    omega3, omega4 = dot(along4, velocity), dot(along3, velocity)
    known = (1j * crank.alpha - crank.omega**2) * r2 - omega3**2 * r3 + omega4**2 * r4
    return (
        LinkMotion(np.arctan2(r3.imag, r3.real), omega3, dot(along4, known)),
        LinkMotion(np.arctan2(r4.imag, r4.real), omega4, dot(along3, known)),
    )


def _circling(centre: complex | Vectors, link: LinkMotion, arm: Vectors) -> PointMotion:
    return PointMotion(centre + arm, 1j * link.omega * arm, (1j * link.alpha - link.omega**2) * arm)


def _fixed(position: complex, shape: tuple[int, ...]) -> PointMotion:
    still = np.broadcast_to(0j, shape)
    return PointMotion(np.broadcast_to(complex(position), shape), still, still)
