"""Measures the bundled force problems with a student who solves the full matrix with rounded entries.

Each row is one problem. "Lost" is careful work, at four figures or three decimals, that loses marks. "Passed"
counts usual mistakes that earn full marks, "named" the share of them given a true cause, and "false" a false
one. "Twins" share their givens with a classmate, and "copied" is the share of fields won by copying the best
of the others. "Wide" is the median tolerance over the policy's. The exit status is 1 if a target is missed.
"""

import argparse
import statistics
import sys
import time
from collections import Counter

from app.problems import bundled_problems, generate
from app.problems.marking.criteria import criteria_for
from app.problems.variants.tolerances import policy_tolerance
from tests.problems.students.matrix_tally import FORCE_PROBLEMS, ForceTally

CLASS = 100


def classroom(variants):
    """The share of fields won by copying, and the median tolerance."""
    won, widths = [], []
    for variant in variants:
        problem = variant.problem
        criteria = criteria_for(variant, problem.routes[0], problem.policy)
        scores = (
            statistics.mean(
                criteria[name].accepts(other.key[name], variant.key[name]) for name in problem.asked
            )
            for other in variants
            if other is not variant
        )
        won.append(max(scores))
        for field in variant.fields:
            usual, key = policy_tolerance(variant, field.declared, problem.policy), variant.key[field.name]
            widths.append(criteria[field.name].allowance(key) / usual.allowance(key))
    return statistics.mean(won), statistics.median(widths)


def measured(slug, count, flawed):
    variants, times, tally = [], [], ForceTally()
    for seed in range(count):
        start = time.process_time()
        variants.append(generate(bundled_problems()[slug], seed))
        times.append(1e3 * (time.process_time() - start))
        tally.add(variants[-1], with_flaws=seed < flawed)
    faults = Counter(measure for measure, _ in tally.faults.elements())
    lost, mistaken = faults["careful rejected"] / tally.counts["careful"], tally.counts["mistaken"] or 1
    shared = Counter(tuple(variant.givens.values()) for variant in variants[:CLASS])
    twins, (copied, wide) = sum(n for n in shared.values() if n > 1), classroom(variants[:CLASS])
    median, worst = statistics.median(times), max(times)
    print(
        f"{slug:30}{lost:6.1%}{faults['mistake accepted']:7}{tally.counts['named'] / mistaken:7.0%}"
        f"{faults['false cause'] / mistaken:7.1%}{twins:7}{copied:7.0%}{wide:6.2f}{median:7.0f}{worst:7.0f}",
        *(f"\n    {measure}, {kind}: {n}" for (measure, kind), n in tally.faults.items()),
        flush=True,
    )
    is_fair = lost <= 0.005 and not faults["mistake accepted"] and copied <= 0.25 and wide <= 1.5
    return is_fair and not twins and median <= 100 and worst <= 1000


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("slugs", nargs="*", default=FORCE_PROBLEMS)
    parser.add_argument("--quick", action="store_true", help="10 variants of each in place of 200")
    options = parser.parse_args()
    count, flawed = (10, 4) if options.quick else (200, 25)
    print(f"{'':30}  lost passed  named  false  twins copied  wide  ms at the median and at worst")
    met = [measured(slug, count, flawed) for slug in options.slugs]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
