"""How fairly and how fast each bundled problem is set and marked.

Usage: python -m benchmarks.tutor [--variants N] [--jobs N] [SLUG ...]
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
from tests.problems import textbook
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
    "variant ms": (0, 20),
    "right ms": (0, 2),
    "mistaken ms": (0, 2),
    "all wrong ms": (0, 2),
    "distinct": (0, 1),
    "copying": (0, 0.10),
}


def grading_time(variant: Variant, answers: dict[str, str]) -> float:
    """From the stored givens and key, as a request does."""
    start = time.process_time()
    grade(Variant(variant.problem, variant.givens, variant.key), answers)
    return 1000 * (time.process_time() - start)


def measure(count: int, slug: str) -> dict[str, float | None]:
    problem, rng = bundled_problems()[slug], random.Random(0)
    tally = Tally(MISTAKES_PER_VARIANT)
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
        if is_numeric and classmate:
            copied.append(copying_score(variant, classmate))
        classmate = variant
        if seed < TIMED_GRADINGS:
            times["right ms"].append(grading_time(variant, careful_answers(variant)))
            times["all wrong ms"].append(grading_time(variant, wild_answers(variant, rng)))
            if work := next(shuffled_mistakes(variant, rng), None):
                times["mistaken ms"].append(grading_time(variant, work.answers))
    medians = {name: statistics.median(taken) if taken else None for name, taken in times.items()}
    variety = {"distinct": len(drawn) / count, "copying": statistics.fmean(copied) if copied else None}
    return {name: tally.share(name) for name in TARGETS} | medians | variety


def textbook_student(count: int) -> tuple[list[str], bool]:
    """The same promises, kept to a student who shares no code with the families."""
    problem = bundled_problems()["four-bar-analysis"]
    rejected = accepted = 0
    for seed in range(count):
        variant = generate(problem, seed)
        mechanism = variant.mechanism
        for branch in textbook.BRANCHES:
            work = textbook.chain(mechanism, branch)
            for answers in (work, textbook.only(work, "alpha")):
                verdicts = grade(variant, answers).fields
                rejected += any(verdicts[name].status != "correct" for name in answers)
            flawed = [textbook.chain({**mechanism, "alpha2": 0}, branch)]
            flawed += [textbook.chain(mechanism, branch, dropped=d) for d in textbook.CENTRIPETAL_SUBSETS]
            for answers in flawed:
                verdicts = grade(variant, answers).fields
                accepted += any(verdicts[name].credit for name in textbook.only(answers, "alpha"))
    lines = [
        f"Textbook student: {rejected} of {4 * count} careful solutions rejected",
        f"Textbook student: {accepted} of {16 * count} with a dropped term accepted",
    ]
    return lines, rejected == accepted == 0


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
    parser.add_argument("--variants", type=int, default=2000)
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="problems measured at once")
    arguments = parser.parse_args()
    print(f"{'':34}", *(f" {name}" for name in TARGETS))
    with ProcessPoolExecutor(arguments.jobs) as pool:
        textbook_lines = None
        if "four-bar-analysis" in arguments.slugs:
            textbook_lines = pool.submit(textbook_student, arguments.variants)
        measured = pool.map(partial(measure, arguments.variants), arguments.slugs)
        met = [report(slug, measures) for slug, measures in zip(arguments.slugs, measured, strict=True)]
    if textbook_lines:
        lines, kept = textbook_lines.result()
        print(*lines, sep="\n")
        met.append(kept)
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
