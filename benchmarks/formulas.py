"""How fairly and how fast the bundled `formulas` problems are set. Times are CPU time.

Usage: python -m benchmarks.formulas [--variants N | --quick] [SLUG ...]
Exits with 1 if a target is missed.
"""

import argparse
import statistics
import sys
import time
from collections import Counter
from collections.abc import Iterator, Sequence

from app.grader import Tolerance
from app.problems import Problem, Variant, bundled_problems, generate, grade
from app.problems.marking.criteria import criteria_for
from app.problems.simulation import mistaken_work
from app.problems.variants.tolerances import policy_tolerance
from tests.problems.formulas.by_hand import four_figures, three_decimals, worked_by_hand

CLASS_SIZE = 100
# Each measure's highest acceptable value.
TARGETS = {
    "hand work failed": 0.005,
    "mistake passed": 0,
    "shared": 1,
    "best copy": 0.25,
    "tolerance times": 1.5,
    "median ms": 20,
    "worst ms": 1000,
}


def mistakes_passed(variant: Variant) -> Iterator[bool]:
    for work in mistaken_work(variant):
        if work.wrong:
            verdicts = grade(variant, work.answers).fields
            yield all(verdicts[name].status == "correct" for name in work.wrong)


def widenings(variant: Variant) -> Iterator[float]:
    problem = variant.problem
    for name, criterion in criteria_for(variant, problem.routes[0], problem.policy).items():
        if isinstance(criterion, Tolerance) and name in problem.asked:
            usual = policy_tolerance(variant, problem.family.fields[name], problem.policy)
            yield criterion.allowance(variant.key[name]) / usual.allowance(variant.key[name])


def best_copy(variant: Variant, classmates: Sequence[Variant]) -> float:
    """The share of its fields that the most helpful classmate's key would win."""
    problem = variant.problem
    criteria = criteria_for(variant, problem.routes[0], problem.policy)
    others = (other.key for other in classmates if other is not variant)
    won = (sum(criteria[n].accepts(key[n], variant.key[n]) for n in problem.asked) for key in others)
    return max(won) / len(problem.asked)


def measure(problem: Problem, count: int) -> dict[str, float | None]:
    variants, times = [], []
    for seed in range(max(count, CLASS_SIZE)):
        start = time.process_time()
        variants.append(generate(problem, seed))
        times.append(1000 * (time.process_time() - start))
    tried, a_class = variants[:count], variants[:CLASS_SIZE]
    ways = (four_figures, three_decimals)
    failed = [grade(each, worked_by_hand(each, way)).score < 1 for each in tried for way in ways]
    passed = [each for variant in tried[: count // 10] for each in mistakes_passed(variant)]
    widened = [each for variant in tried for each in widenings(variant)]
    drawn = Counter(tuple(variant.givens.get(name) for name in problem.ranges) for variant in a_class)
    # Choices have too few answers for copying to differ from guessing.
    is_numeric = "concepts" not in problem.tags
    return {
        "hand work failed": statistics.fmean(failed),
        "mistake passed": statistics.fmean(passed) if passed else None,
        "shared": sum(n for n in drawn.values() if n > 1) / CLASS_SIZE if is_numeric else None,
        "best copy": statistics.fmean(best_copy(each, a_class) for each in a_class) if is_numeric else None,
        "tolerance times": statistics.median(widened) if widened else None,
        "median ms": statistics.median(times),
        "worst ms": max(times),
    }


def main() -> int:
    problems = {slug: each for slug, each in bundled_problems().items() if each.family.name == "formulas"}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("slugs", nargs="*", default=list(problems))
    parser.add_argument("--variants", type=int, default=300)
    parser.add_argument("--quick", action="store_const", const=20, dest="variants", help="under a minute")
    arguments = parser.parse_args()
    print(f"{'':28}", *(f"{name:>16}" for name in TARGETS))
    met = True
    for slug in arguments.slugs:
        cells = []
        for name, value in measure(problems[slug], arguments.variants).items():
            within = value is None or value <= TARGETS[name]
            met &= within
            shown = "none" if value is None else f"{value:.2f}" if TARGETS[name] > 1 else f"{value:.1%}"
            cells.append(f"{shown if within else f'MISSED {shown}':>16}")
        print(f"{slug:28}", *cells, flush=True)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
