"""Grashof's condition and Barker's fourteen types of four-bar."""

from dataclasses import dataclass
from typing import Literal

from app.language import Text, phrase
from app.solver.geometry import TOLERANCE, scale_of

Grashof = Literal["grashof", "non-grashof", "change-point"]


@dataclass(frozen=True, slots=True)
class BarkerType:
    """One of Barker's types. Here 2 + 10 < 8 + 5, and the shortest link is the input:

    >>> kind = classify(10, 2, 8, 5)
    >>> kind.number, kind.code, kind.name.to("en")
    (2, 'GCRR', 'crank-rocker')
    """

    number: int
    code: str
    grashof: Grashof
    name: Text


_TRIPLE_ROCKER = phrase("triple rocker")

BARKER_TYPES = (
    BarkerType(1, "GCCC", "grashof", phrase("double crank")),
    BarkerType(2, "GCRR", "grashof", phrase("crank-rocker")),
    BarkerType(3, "GRCR", "grashof", phrase("double rocker")),
    BarkerType(4, "GRRC", "grashof", phrase("rocker-crank")),
    BarkerType(5, "RRR1", "non-grashof", _TRIPLE_ROCKER),
    BarkerType(6, "RRR2", "non-grashof", _TRIPLE_ROCKER),
    BarkerType(7, "RRR3", "non-grashof", _TRIPLE_ROCKER),
    BarkerType(8, "RRR4", "non-grashof", _TRIPLE_ROCKER),
    BarkerType(9, "SCCC", "change-point", phrase("change-point double crank")),
    BarkerType(10, "SCRR", "change-point", phrase("change-point crank-rocker")),
    BarkerType(11, "SRCR", "change-point", phrase("change-point double rocker")),
    BarkerType(12, "SRRC", "change-point", phrase("change-point rocker-crank")),
    BarkerType(13, "S2X", "change-point", phrase("parallelogram or deltoid")),
    BarkerType(14, "S3X", "change-point", phrase("square or rhombus")),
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
