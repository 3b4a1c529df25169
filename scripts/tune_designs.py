"""Searches for designs near which many draws are fair, and rewrites the family's list of them.

Usage: python -m scripts.tune_designs [--count N] [--relatives N] SLUG ...
The problems share one family, and the first one's ranges bound the search.
"""

import argparse
import csv
import itertools
import math
import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from app.problems import Problem, Variant, bundled_problems, solved_variant
from app.problems.designs import designs_file, draw_near, strayed
from app.problems.family import UndefinedError, Values
from app.problems.figures.rendering import gaps_to_links, joint_gaps, joint_pixels, label_clash
from app.problems.marking.known_mistakes import wrong_answers
from app.problems.quantities import ANGULAR_VELOCITY
from app.problems.ranges import OneOf, draw_each
from app.problems.variants.fairness import objections
from app.problems.variants.working import by_hand, work_through

# A descent or a walk ends after this many steps without progress.
ROUGH_PATIENCE = 150
FINE_PATIENCE = 200
WALK_PATIENCE = 1500
STEPS_APART = 14
SAMPLES = 20
LEAST_FAIR = 7
# What the rough stage aims for, as shares of the right value.
MISTAKE_MARGIN = 0.05
HAND_ERROR = 0.005
# In pixels, with room for a sketch to move the joints.
JOINT_GAP = 60
GAP_TO_LINK = 30

Faults = Callable[[Variant], Iterator[float]]


def rough_faults(variant: Variant) -> Iterator[float]:
    """Quick, and graded where it can be, so that a descent has a slope to follow."""
    keys = {route: variant.right_values(route) for route in variant.problem.routes}
    for route, key in keys.items():
        yield 3 * sum(bool(step.objection and step.objection(key)) for step in route.steps)
        hand = work_through(route.steps, {**key, **variant.shown_values(route)}, by_hand)
        for step in route.steps:
            names = [f.name for f in step.fields if f.name in route.asked and not f.quantity.is_angle]
            wrongs = [wrong for mistake in step.mistakes if names for wrong in wrong_answers(mistake, key)]
            for name in names:
                size = abs(key[name]) or 1e-9
                yield min(2, max(0, abs(hand.get(name, 0) - key[name]) / size / HAND_ERROR - 1))
                gaps = (abs(wrong[name] - key[name]) / size for wrong in wrongs if name in wrong)
                yield sum(max(0, 1 - gap / MISTAKE_MARGIN) for gap in gaps)
    diagrams = [draw(key) for key in keys.values() if (draw := variant.problem.family.diagram)]
    for diagram in diagrams:
        joints = joint_pixels(diagram)
        yield sum(2 * max(0, 1 - gap / JOINT_GAP) for gap in joint_gaps(joints))
        yield sum(2 * max(0, 1 - gap / GAP_TO_LINK) for gap in gaps_to_links(diagram, joints))
    yield from (0.7 * bool(label_clash(diagram)) for diagram in diagrams)


def all_faults(variant: Variant) -> Iterator[float]:
    seen = set()
    for objection in objections(variant):
        yield objection not in seen
        seen.add(objection)


@dataclass
class Search:
    problems: Sequence[Problem]
    rng: random.Random

    def designs(self, choices: Sequence[Values], relatives: int) -> Iterator[Values]:
        """Without end. Each choice of sides takes its turn."""
        for sides in itertools.cycle(choices):
            found = 0
            while not found:
                for design in itertools.islice(self.walk(self.first_fair(sides)), relatives):
                    found += 1
                    yield design

    def first_fair(self, sides: Values) -> Values:
        while True:
            design: Values = {**draw_each(self.problems[0].ranges, self.rng), **sides}
            if self.total(rough_faults, design, most=20) > 20:
                continue
            design, left = self.descend(rough_faults, design, ROUGH_PATIENCE)
            if left < 1.5:
                design, left = self.descend(all_faults, design, FINE_PATIENCE)
                if not left:
                    return design

    def walk(self, design: Values) -> Iterator[Values]:
        """From one fair design to the next, which is far cheaper than a new search."""
        steps = idle = 0
        while idle < WALK_PATIENCE:
            moved = self.moved(design, reach=6, share=0.25)
            idle += 1
            if moved != design and not self.total(all_faults, moved, most=0):
                design, steps = moved, steps + 1
                if steps >= STEPS_APART and self.is_sturdy(design):
                    steps = idle = 0
                    yield design

    def total(self, faults: Faults, givens: Values, most: float = math.inf) -> float:
        """Stops counting once it is over `most`."""
        total = 0.0
        for problem in self.problems:
            try:
                variant = solved_variant(problem, {name: givens[name] for name in problem.ranges})
            except UndefinedError:
                return math.inf
            for fault in faults(variant):
                total += fault
                if total > most:
                    return total
        return total

    def descend(self, faults: Faults, design: Values, patience: int) -> tuple[Values, float]:
        least, idle = self.total(faults, design), 0
        while least and idle < patience:
            moved = self.moved(design, self.rng.choice((3, 8, 20) if faults is rough_faults else (2, 5)), 0.3)
            total = self.total(faults, moved, least)
            idle = 0 if total < least - 0.02 else idle + 1
            if total <= least:
                design, least = moved, total
        return design, least

    def is_sturdy(self, design: Values) -> bool:
        first = self.problems[0]
        draws = (draw_near(design, first.family, first.ranges, self.rng) for _ in range(SAMPLES))
        return sum(not self.total(all_faults, givens, most=0) for givens in draws) >= LEAST_FAIR

    def moved(self, design: Values, reach: float, share: float) -> Values:
        first = self.problems[0]
        moved: dict[str, Any] = dict(design)
        for name, allowed in first.ranges.items():
            quantity = first.family.parameters_by_name[name].quantity
            if quantity.measured and quantity is not ANGULAR_VELOCITY and self.rng.random() < share:
                moved[name] = allowed.nearest(strayed(design[name], quantity, self.rng, reach))
        return moved


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("slugs", nargs="+")
    parser.add_argument("--count", type=int, default=32)
    parser.add_argument("--relatives", type=int, default=1, help="designs to take from each search")
    arguments = parser.parse_args()
    problems = [bundled_problems()[slug] for slug in arguments.slugs]
    family, ranges = problems[0].family, problems[0].ranges
    choices = {
        name: allowed.values
        for name, allowed in ranges.items()
        if family.parameters_by_name[name].options and isinstance(allowed, OneOf)
    }
    sides = [dict(zip(choices, each, strict=True)) for each in itertools.product(*choices.values())]
    designs = Search(problems, random.Random(0)).designs(sides, arguments.relatives)
    with designs_file(family).open("w", encoding="utf-8", buffering=1) as file:
        writer = csv.DictWriter(file, list(ranges), lineterminator="\n")
        writer.writeheader()
        writer.writerows(itertools.islice(designs, arguments.count))


if __name__ == "__main__":
    main()
