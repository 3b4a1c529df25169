"""How close to the key is close enough."""

import math
from dataclasses import dataclass

# Far above float rounding and far below anything typed, so that the edge itself passes.
_ROUNDING = 1e-12


@dataclass(frozen=True, slots=True)
class Tolerance:
    """A value passes within the larger of an absolute gap and a share of the key.

    >>> Tolerance(absolute=0.5, circular=True).accepts(-0.2, key=359.9)
    True

    A `circular` tolerance compares degrees around the circle.
    """

    absolute: float
    relative: float = 0.0
    circular: bool = False
    # Values this far apart are the same, as with directions in radians.
    period: float = 0.0

    def allowance(self, key: float) -> float:
        scaled = self.relative * abs(key)
        return scaled if scaled > self.absolute else self.absolute

    def gap(self, value: float, key: float) -> float:
        if self.circular:
            return abs((value - key + 180.0) % 360.0 - 180.0)
        return abs(math.remainder(value - key, self.period) if self.period else value - key)

    def accepts(self, value: float, key: float) -> bool:
        allowance = self.allowance(key)
        size = 360.0 if self.circular else abs(key) + allowance
        return self.gap(value, key) <= allowance + _ROUNDING * size
