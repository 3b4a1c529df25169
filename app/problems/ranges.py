"""The values that a given may take."""

import random
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any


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

    @cached_property
    def bounds(self) -> tuple[float, float]:
        ends = (self.minimum, self.maximum)
        most = max(map(abs, ends))
        return (-most, most) if self.either_sign else ends

    def nearest(self, value: float) -> float:
        start, step, count = self._grid
        signs = (1, -1) if self.either_sign else (1,)
        places = ((sign, round((sign * value - self.minimum) / self.step)) for sign in signs)
        near = (sign * tidy(start + step * min(max(place, 0), count - 1)) for sign, place in places)
        return min(near, key=lambda each: abs(each - value))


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

    @cached_property
    def _numbers(self) -> list[float]:
        return [value for value in self.values if not isinstance(value, str)]

    @property
    def bounds(self) -> tuple[float, float]:
        return min(self._numbers), max(self._numbers)

    def nearest(self, value: float) -> float:
        return min(self._numbers, key=lambda each: abs(each - value))


Range = Span | OneOf


def draw_each(ranges: Mapping[str, Range], rng: random.Random) -> dict[str, Any]:
    return {name: allowed.draw(rng) for name, allowed in ranges.items()}
