"""Finding fair givens where plain draws seldom give any: the best draw so far is changed a little at a time.

A linkage with two dozen answers fails some test in almost every draw, but a near miss has fair neighbours.
Each student's search starts from draws of their own, so no two end at the same linkage.
"""

import random
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from app.problems.ranges import Range, Span, draw_each, pick_index

# Most problems are fair in far fewer, and so are drawn evenly.
PLAIN_DRAWS = 20
# Changes that gain nothing, for each test passed so far, after which the search starts again.
PATIENCE = 25
MOST_CHANGED = 3
# Of a range's width.
REACH = 0.15

# How many tests a draw passed, and minus the number of its faults in the next.
Standing = tuple[int, int]
UNSOLVED: Standing = (-1, 0)


@dataclass
class Search:
    ranges: Mapping[str, Range]
    rng: random.Random
    _best: dict[str, Any] = field(default_factory=dict)
    _standing: Standing = UNSOLVED
    _tries: int = 0
    _idle: int = 0

    def proposal(self) -> dict[str, Any]:
        if self._tries < PLAIN_DRAWS or self._standing == UNSOLVED:
            return draw_each(self.ranges, self.rng)
        free = [name for name, allowed in self.ranges.items() if not allowed.is_fixed]
        names = (free[pick_index(self.rng, len(free))] for _ in range(1 + pick_index(self.rng, MOST_CHANGED)))
        return self._best | {name: self._moved(name) for name in names}

    def learn(self, givens: dict[str, Any], standing: Standing) -> None:
        self._tries += 1
        self._idle = 0 if standing > self._standing else self._idle + 1
        if standing >= self._standing:
            self._best, self._standing = givens, standing
        if self._idle > PATIENCE * (1 + max(self._standing[0], 0)):
            self.restart()

    def restart(self) -> None:
        self._standing, self._tries, self._idle = UNSOLVED, 0, 0

    def _moved(self, name: str) -> Any:
        allowed = self.ranges[name]
        if not isinstance(allowed, Span) or self.rng.random() < 0.2:
            return allowed.draw(self.rng)
        reach = max(REACH * (allowed.maximum - allowed.minimum), allowed.step)
        return allowed.nearest(self._best[name] + reach * (2 * self.rng.random() - 1))
