"""Drawing givens near a list of fair designs. Measured tolerances do that job for the bundled families."""

import csv
import random
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from app.bundled import bundled_folder
from app.problems.family import Family, Values
from app.problems.quantities import ANGULAR_ACCELERATION, ANGULAR_VELOCITY, Quantity
from app.problems.ranges import Range, draw_each, pick_index

# The furthest that a draw strays from its design: in degrees, or per cent of any other value.
MOST_REACH = 6
LEAST_REACH_AT_REST = 1


def with_designs(family: Family) -> Family:
    """A family that has no list of designs gets fair variants by measured tolerances instead."""
    if not designs_file(family).exists():
        return replace(family, tolerance="measured")
    return replace(family, draw=_Catalogue(family).draw)


def designs_file(family: Family) -> Path:
    return bundled_folder("seed") / "problems" / "designs" / f"{family.name}.csv"


def draw_near(
    design: Values, family: Family, ranges: Mapping[str, Range], rng: random.Random
) -> dict[str, Any]:
    """Givens near the design, resized to fit the ranges. One that cannot fit is drawn from its range."""
    givens = draw_each(ranges, rng)
    quantities = {name: family.parameters_by_name[name].quantity for name in ranges if name in design}
    lengths = [name for name, quantity in quantities.items() if quantity.length_power and design[name]]
    sizes = [sorted(bound / design[name] for bound in ranges[name].bounds) for name in lengths]
    smallest, largest = max(low for low, _ in sizes), min(high for _, high in sizes)
    if smallest > largest:
        return givens
    size = min(max(1, smallest), largest)
    paces = [givens[name] / design[name] for name, each in quantities.items() if each is ANGULAR_VELOCITY]
    # Rates are seldom fair far from the design. Without a speed, though, straying is all that varies.
    pace, least = (paces[0], 0) if paces else (1, LEAST_REACH_AT_REST)
    reach = least + (MOST_REACH - least) * rng.random() ** 4
    for name, quantity in quantities.items():
        allowed, wanted = ranges[name], design[name]
        if not quantity.measured:
            givens[name] = wanted if wanted in allowed else givens[name]
        elif quantity is not ANGULAR_VELOCITY:
            wanted *= pace**2 if quantity is ANGULAR_ACCELERATION else size**quantity.length_power
            if quantity.length_power or allowed.bounds[0] <= wanted <= allowed.bounds[1]:
                givens[name] = allowed.nearest(strayed(wanted, quantity, rng, reach))
    return givens


def strayed(value: float, quantity: Quantity, rng: random.Random, reach: float) -> float:
    chance = reach * (2 * rng.random() - 1)
    return value + chance * (1 if quantity.is_angle else value / 100)


@dataclass(frozen=True)
class _Catalogue:
    family: Family

    @cached_property
    def designs(self) -> list[Values]:
        parameters = self.family.parameters_by_name
        rows = csv.DictReader(designs_file(self.family).read_text("utf-8").splitlines())
        return [{n: text if parameters[n].options else float(text) for n, text in r.items()} for r in rows]

    def draw(self, ranges: Mapping[str, Range], rng: random.Random) -> dict[str, Any]:
        return draw_near(self.designs[pick_index(rng, len(self.designs))], self.family, ranges, rng)
