"""The Stephenson I six-bar as Romero-Núñez and Flórez-Serrano (2018) name it."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import ClassVar

from app.errors import InputError
from app.language import phrase
from app.solver import refusals
from app.solver.core.chain import build
from app.solver.core.model import Model
from app.solver.geometry import included_angle, scale_of
from app.solver.mechanism import Mechanism

_SIGNS = (1, -1)
_CONFIGURATIONS = {signs: f"T{n}" for n, signs in enumerate(product(_SIGNS, repeat=5), start=1)}

_NO_TRIANGLE = phrase("The lengths {sides} make no triangle. None may exceed the sum of the other two.")


@dataclass(frozen=True)
class Stephenson1(Mechanism):
    """Links 2 = ACD (the input), 3 = CE, 4 = BEF, 5 = DGP and 6 = FG, on the pivots A and B.

    The branches T1 to T32 count the signs (t1, …, t5) in binary, with −1 as the digit 1. Each sign
    is +1 when D, E, F, G or P lies to the left of C→A, C→B, E→B, D→F or D→G.

    The paper's example has all 32. Its input link is flat, so D is 5 from A along the input:

    >>> six_bar = Stephenson1(a=2, b=5, c=3, d=8, e=6, f=8, g=3, h=9, i=8, j=7, k=6, A=0, B=8 + 2j)
    >>> found = six_bar.assemblies(math.radians(60))
    >>> len(found), f"{found['T1'].points['D'].position:.3f}"
    (32, '2.500+4.330j')
    """

    a: float  # AC
    b: float  # AD
    c: float  # CD
    d: float  # CE
    e: float  # BE
    f: float  # BF
    g: float  # EF
    h: float  # FG
    i: float  # DG
    j: float  # DP
    k: float  # GP
    A: complex
    B: complex

    branches: ClassVar[tuple[str, ...]] = tuple(_CONFIGURATIONS.values())
    _input_symbol = "φ"

    def __post_init__(self) -> None:
        refusals.check_lengths({name: getattr(self, name) for name in "abcdefghijk"})
        _ = self._corners
        ground = self.B - self.A
        refusals.check_loop(
            {"AB": math.hypot(ground.real, ground.imag), "a": self.a, "d": self.d, "e": self.e}
        )

    @staticmethod
    def branch(t1: int, t2: int, t3: int, t4: int, t5: int) -> str:
        return _CONFIGURATIONS[t1, t2, t3, t4, t5]

    @cached_property
    def _corners(self) -> tuple[float, float, float]:
        """The angles of the ternary links at A, B and D."""
        return self._corner("a", "b", "c"), self._corner("e", "f", "g"), self._corner("i", "j", "k")

    def _corner(self, *sides: str) -> float:
        lengths = [getattr(self, side) for side in sides]
        angle = included_angle(*(length / scale_of(max(lengths)) for length in lengths))
        if angle is None:
            raise InputError(_NO_TRIANGLE.format(sides=", ".join(sides)), "cannot-assemble")
        return angle

    @cached_property
    def _branches(self) -> dict[str, Model]:
        models = {branch: model for model in self._models for branch in model.branches}
        return {branch: models[branch] for branch in self.branches}

    def _build(self) -> list[Model]:
        return [self._mirrored(*signs) for signs in product(_SIGNS, repeat=3)]

    def _mirrored(self, t1: int, t3: int, t5: int) -> Model:
        at_A, at_B, at_D = self._corners
        links = {
            "2": {"A": 0j, "C": self.a, "D": cmath.rect(self.b, -t1 * at_A)},
            "3": {"C": 0j, "E": self.d},
            "4": {"B": 0j, "E": self.e, "F": cmath.rect(self.f, -t3 * at_B)},
            "5": {"D": 0j, "G": self.i, "P": cmath.rect(self.j, t5 * at_D)},
            "6": {"F": 0j, "G": self.h},
        }
        branches = [self.branch(t1, t2, t3, t4, t5) for t2, t4 in product(_SIGNS, repeat=2)]
        return Model(build({"A": self.A, "B": self.B}, links, "2", ()), branches)
