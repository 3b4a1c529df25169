"""Grashof's condition and Barker's fourteen types of four-bar."""

from dataclasses import dataclass
from typing import Literal

from app.language import Text
from app.solver.geometry import TOLERANCE, scale_of

Grashof = Literal["grashof", "non-grashof", "change-point"]


@dataclass(frozen=True, slots=True)
class BarkerType:
    number: int
    code: str
    grashof: Grashof
    name: Text


_TRIPLE_ROCKER = Text("triple rocker", "triple balancín")

BARKER_TYPES = (
    BarkerType(1, "GCCC", "grashof", Text("double crank", "doble manivela")),
    BarkerType(2, "GCRR", "grashof", Text("crank-rocker", "manivela-balancín")),
    BarkerType(3, "GRCR", "grashof", Text("double rocker", "doble balancín")),
    BarkerType(4, "GRRC", "grashof", Text("rocker-crank", "balancín-manivela")),
    BarkerType(5, "RRR1", "non-grashof", _TRIPLE_ROCKER),
    BarkerType(6, "RRR2", "non-grashof", _TRIPLE_ROCKER),
    BarkerType(7, "RRR3", "non-grashof", _TRIPLE_ROCKER),
    BarkerType(8, "RRR4", "non-grashof", _TRIPLE_ROCKER),
    BarkerType(
        9, "SCCC", "change-point", Text("change-point double crank", "doble manivela con punto de cambio")
    ),
    BarkerType(
        10, "SCRR", "change-point", Text("change-point crank-rocker", "manivela-balancín con punto de cambio")
    ),
    BarkerType(
        11, "SRCR", "change-point", Text("change-point double rocker", "doble balancín con punto de cambio")
    ),
    BarkerType(
        12, "SRRC", "change-point", Text("change-point rocker-crank", "balancín-manivela con punto de cambio")
    ),
    BarkerType(13, "S2X", "change-point", Text("parallelogram or deltoid", "paralelogramo o deltoide")),
    BarkerType(14, "S3X", "change-point", Text("square or rhombus", "cuadrado o rombo")),
)


def classify(L1: float, L2: float, L3: float, L4: float) -> BarkerType:
    """The type of a four-bar with ground L1, input L2, coupler L3 and output L4."""
    lengths = (L1, L2, L3, L4)
    shortest, second, third, longest = sorted(lengths)
    tolerance = TOLERANCE * scale_of(longest)
    excess = (longest - third) - (second - shortest)
    if excess > tolerance:
        return BARKER_TYPES[4 + lengths.index(longest)]
    if excess < -tolerance:
        return BARKER_TYPES[lengths.index(shortest)]
    if longest - shortest <= tolerance:
        return BARKER_TYPES[13]
    if second - shortest <= tolerance:
        return BARKER_TYPES[12]
    return BARKER_TYPES[8 + lengths.index(shortest)]
