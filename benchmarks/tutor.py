"""How fairly and how fast each bundled problem is set and marked.

Usage: python -m benchmarks.tutor [--variants N | --quick] [--jobs N] [--details] [SLUG ...]
Exits with 1 if a target is missed. Times are CPU time.
"""

import argparse
import os
import random
import statistics
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from app.problems import Variant, bundled_problems, careful_answers, generate, grade
from app.problems.simulation import shuffled_mistakes
from tests.problems.students.listed_mistakes import LISTED
from tests.problems.students.student import kind_of
from tests.problems.students.tally import Outcomes
from tests.problems.students.unlisted_mistakes import UNLISTED
from tests.problems.tutor_tally import Tally, copying_score, wild_answers

MISTAKES_PER_VARIANT = 12
TIMED_GRADINGS = 200
# Each measure's lowest and highest acceptable value.
TARGETS = {
    "careful rejected": (0, 0),
    "mistake accepted": (0, 0),
    "mistake named": (0.95, 1),
    "random named": (0, 0.10),
    "slip followed": (0.98, 1),
    "variant ms": (0, 100),
    "right ms": (0, 2),
    "mistaken ms": (0, 15),
    "all wrong ms": (0, 15),
    "all slipped ms": (0, 15),
    "distinct": (0, 1),
    "copying": (0, 0.10),
}


def grading_time(variant: Variant, answers: dict[str, str]) -> float:
    """From the stored givens, key and tolerances, as a request does."""
    tolerances = dict(variant.tolerances) if variant.problem.is_measured_by(variant.problem.policy) else None
    start = time.process_time()
    grade(Variant(variant.problem, variant.givens, variant.key, tolerances), answers)
    return 1000 * (time.process_time() - start)


def slipped_answers(variant: Variant, rng: random.Random) -> dict[str, str]:
    """Each number a few per cent off: near enough to be followed through, and so the dearest to diagnose."""
    key = {name: variant.key[name] for name in variant.problem.asked}
    return {
        n: f"{v * rng.uniform(1.04, 1.06):.5g}" if isinstance(v, float) else str(v) for n, v in key.items()
    }


def measure(count: int, slug: str) -> tuple[dict[str, float | None], Outcomes]:
    problem, rng = bundled_problems()[slug], random.Random(0)
    tally, outcomes = Tally(MISTAKES_PER_VARIANT), Outcomes()
    times: dict[str, list[float]] = {name: [] for name in TARGETS if name.endswith("ms")}
    drawn = set()
    # Choices and counts have too few answers for copying to differ from guessing.
    is_numeric = any(problem.family.fields[name].quantity.measured for name in problem.asked)
    copied: list[float] = []
    classmate = None
    for seed in range(count):
        start = time.process_time()
        variant = generate(problem, seed)
        times["variant ms"].append(1000 * (time.process_time() - start))
        drawn.add(tuple(variant.givens.values()))
        tally.add(variant, seed)
        if kind_of(problem):
            outcomes.add(variant, seed)
        if is_numeric and classmate:
            copied.append(copying_score(variant, classmate))
        classmate = variant
        if seed < TIMED_GRADINGS:
            times["right ms"].append(grading_time(variant, careful_answers(variant)))
            times["all wrong ms"].append(grading_time(variant, wild_answers(variant, rng)))
            times["all slipped ms"].append(grading_time(variant, slipped_answers(variant, rng)))
            if work := next(shuffled_mistakes(variant, rng), None):
                times["mistaken ms"].append(grading_time(variant, work.answers))
    outcomes.counts.update(
        {"random": tally.tried["random named"], "random named": tally.hits["random named"]}
    )
    medians = {name: statistics.median(taken) if taken else None for name, taken in times.items()}
    variety = {"distinct": len(drawn) / count, "copying": statistics.fmean(copied) if copied else None}
    return {name: tally.share(name) for name in TARGETS} | medians | variety, outcomes


def headlines(outcomes: Outcomes) -> bool:
    """From the students who share no code with the families."""
    figures = [
        ("Careful solutions that lost marks", "careful rejected", "careful", 0),
        ("Random answers given a cause, in every problem", "random named", "random", 0.05),
        ("Coarse rounding blamed on a mistake", "rounding blamed", "hasty", 0),
        ("Mistaken submissions given a false cause", "false cause", "mistaken", 0.003),
        ("  given another cause that yields the very same numbers", "twin cause", "mistaken", 1),
        ("  told only that they are close", "called imprecise", "mistaken", 1),
    ]
    met = True
    for title, measure, of, most in figures:
        if (share := outcomes.share(measure, of)) is not None:
            met &= share <= most
            counts = f"{outcomes.counts[measure]} of {outcomes.counts[of]}"
            print(f"{title}: {counts}, {share:.2%}{'' if share <= most else ' MISSED'}")
    for title, kinds, least in (("listed", LISTED, 0.9), ("unlisted", UNLISTED, 0.6)):
        if (reach := outcomes.reach(kinds)) is not None:
            met &= reach >= least
            count = len(outcomes.named_by_kind(kinds))
            print(f"Named, of {count} {title} kinds: {reach:.1%}{'' if reach >= least else ' MISSED'}")
    return met


def report(slug: str, measures: dict[str, float | None]) -> bool:
    met, cells = True, []
    for name, value in measures.items():
        within = value is None or TARGETS[name][0] <= value <= TARGETS[name][1]
        met &= within
        shown = "none" if value is None else f"{value:.2f}" if name.endswith("ms") else f"{value:.2%}"
        cells.append(f"{shown if within else f'MISSED {shown}':>{len(name) + 1}}")
    print(f"{slug:34}", *cells, flush=True)
    return met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("slugs", nargs="*", default=list(bundled_problems()))
    parser.add_argument("--variants", type=int, default=200)
    parser.add_argument("--quick", action="store_const", const=3, dest="variants", help="under a minute")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="problems measured at once")
    parser.add_argument("--details", action="store_true", help="list each kind's share, and each fault")
    arguments = parser.parse_args()
    print("Students simulated from each family's own steps, and times:")
    print(f"{'':34}", *(f" {name}" for name in TARGETS))
    met, outcomes = True, Outcomes()
    with ProcessPoolExecutor(arguments.jobs) as pool:
        measured = pool.map(partial(measure, arguments.variants), arguments.slugs)
        for slug, (measures, independent) in zip(arguments.slugs, measured, strict=True):
            met &= report(slug, measures)
            outcomes += independent
    print("\nIndependent students, by Norton's K1 to K5 and A to F, or by the law of cosines:")
    met &= headlines(outcomes)
    if arguments.details:
        for kind, share in outcomes.named_by_kind(LISTED | UNLISTED).items():
            print(f"{share:6.0%} {kind}")
        for fault, count in sorted(outcomes.faults.items(), key=str):
            print(f"{count:6}", *filter(None, fault), sep="  ")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
