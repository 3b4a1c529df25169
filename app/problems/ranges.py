"""The values that a given may take."""

import random
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property


def pick_index(rng: random.Random, count: int) -> int:
    """Python promises a stable sequence only for `random()`, and a seed must keep its variant."""
    return int(rng.random() * count)


def tidy(number: float | Decimal) -> float:
    return int(number) if number == int(number) else float(number)


@dataclass(frozen=True)
class Span:
    """From `minimum` to `maximum` in whole steps; with `either_sign`, their negatives too."""

    minimum: float
    maximum: float
    step: float = 1
    either_sign: bool = False

    @cached_property
    def _grid(self) -> tuple[Decimal, Decimal, int]:
        # In decimal, so that three steps of 0.1 are 0.3.
        start, end, step = (Decimal(str(number)) for number in (self.minimum, self.maximum, self.step))
        return start, step, int((end - start) / step) + 1

    @property
    def is_fixed(self) -> bool:
        return self._grid[2] == 1 and not self.either_sign

    def __contains__(self, value: float) -> bool:
        start, step, count = self._grid
        signs = (1, -1) if self.either_sign else (1,)
        places = ((sign * Decimal(str(value)) - start) / step for sign in signs)
        return any(place == int(place) and 0 <= place < count for place in places)

    def draw(self, rng: random.Random) -> float:
        start, step, count = self._grid
        value = tidy(start + step * pick_index(rng, count))
        return -value if self.either_sign and rng.random() < 0.5 else value


@dataclass(frozen=True)
class OneOf:
    values: tuple[float | str, ...]

    @property
    def is_fixed(self) -> bool:
        return len(set(self.values)) == 1

    def __contains__(self, value: float | str) -> bool:
        return value in self.values

    def draw(self, rng: random.Random) -> float | str:
        return self.values[pick_index(rng, len(self.values))]


Range = Span | OneOf
