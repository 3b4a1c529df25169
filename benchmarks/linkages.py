"""How fair, how varied and how fast the six-bars and the machines are, judged by an independent student.

Usage: python -m benchmarks.linkages [--variants N | --quick] [SLUG ...]
Exits with 1 if a target is missed. Times are CPU time. Copying is measured in classes of up to 100.
"""

import argparse
import statistics
import sys
import time

from app.problems import bundled_problems, generate, grade
from app.problems.variants.tolerances import policy_tolerance, wider_tolerance
from tests.problems.students import machinist

CLASS = 100
# The most that each measure may be. Students may share a machine of four givens, but never a six-bar.
TARGETS = {
    "four figures %": 0.5,
    "three decimals %": 0.5,
    "mistakes passed": 0,
    "sharing": 0,
    "copying %": 25,
    "tolerance ×": 1.5,
    "median ms": 100,
    "worst ms": 1000,
}


def loses_marks(variant, rounding):
    try:
        return grade(variant, machinist.answers(variant, rounding)).score < 1
    except ValueError:
        return True


def mistakes_passed(variant):
    graded = ((typed, grade(variant, typed).fields) for _, typed in machinist.mistaken_steps(variant))
    return sum(all(verdicts[name].status == "correct" for name in typed) for typed, verdicts in graded)


def sharing(variants):
    """Students whose dimensions and input position are a classmate's, at any speed."""
    parameters = variants[0].problem.family.parameters_by_name
    shapes = [
        [v for n, v in each.givens.items() if not parameters[n].quantity.time_power] for each in variants
    ]
    return sum(shapes.count(shape) > 1 for shape in shapes)


def tolerances(variant):
    """For each asked field, the policy's and its own."""
    problem = variant.problem
    for name in problem.asked:
        usual = policy_tolerance(variant, problem.family.fields[name], problem.policy)
        yield name, usual, wider_tolerance(variant, name, problem.policy) or usual


def copying(variant, classmates):
    """The share of fields that the most useful classmate's key gets right."""
    criteria = {name: own for name, _, own in tolerances(variant)}
    return max(
        statistics.fmean(each.accepts(other.key[name], variant.key[name]) for name, each in criteria.items())
        for other in classmates
        if other is not variant
    )


def measure(problem, count):
    variants, times = [], []
    for seed in range(count):
        start = time.process_time()
        variants.append(generate(problem, seed))
        times.append(1000 * (time.process_time() - start))
    widths = (
        own.allowance(variant.key[name]) / usual.allowance(variant.key[name])
        for variant in variants
        for name, usual, own in tolerances(variant)
    )
    a_class = variants[:CLASS]
    return {
        **{
            f"{name} %": 100 * statistics.fmean(loses_marks(variant, rounding) for variant in variants)
            for name, rounding in machinist.ROUNDINGS.items()
        },
        "mistakes passed": sum(map(mistakes_passed, a_class)),
        "sharing": sharing(a_class),
        "copying %": 100 * statistics.fmean(copying(variant, a_class) for variant in a_class),
        "tolerance ×": statistics.median(widths),
        "median ms": statistics.median(times),
        "worst ms": max(times),
    }


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("slugs", nargs="*", metavar="SLUG")
    parser.add_argument("--variants", type=int, default=400)
    parser.add_argument("--quick", action="store_const", const=12, dest="variants")
    options = parser.parse_args()
    print(f"{'':30}", *TARGETS, sep="  ")
    missed = False
    for slug, problem in bundled_problems().items():
        if machinist.method_for(problem) and (slug in options.slugs or not options.slugs):
            cells = []
            for name, value in measure(problem, options.variants).items():
                is_exempt = name == "sharing" and problem.family.name == "linkage"
                is_missed = value > TARGETS[name] and not is_exempt
                missed |= is_missed
                cells.append(f"{'*' * is_missed}{value:.{4 if value >= 100 else 3}g}".rjust(len(name)))
            print(f"{slug:30}", *cells, sep="  ", flush=True)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
