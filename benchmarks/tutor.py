"""How fairly and how fast each bundled problem is set and marked.

Usage: python -m benchmarks.tutor [--variants N] [SLUG ...]
Exits with 1 if a target is missed. Times are CPU time.
"""

import argparse
import random
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial

from app.problems import Problem, Variant, bundled_problems, careful_answers, generate, grade
from app.problems.simulation import mistaken_work
from tests.problems import textbook
from tests.problems.tutor_tally import Tally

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
}


def milliseconds(action: Callable[[], object]) -> float:
    start = time.process_time()
    action()
    return 1000 * (time.process_time() - start)


def grading_time(variant: Variant, answers: dict[str, str]) -> float:
    """From the stored givens and key, as a request does."""
    return milliseconds(lambda: grade(Variant(variant.problem, variant.givens, variant.key), answers))


def measure(problem: Problem, count: int) -> dict[str, float | None]:
    variants: list[Variant] = []
    drawing = [
        milliseconds(partial(lambda s: variants.append(generate(problem, s)), seed)) for seed in range(count)
    ]
    tally = Tally(MISTAKES_PER_VARIANT)
    for seed, variant in enumerate(variants):
        tally.add(variant, seed)
    rng, timed = random.Random(0), variants[:TIMED_GRADINGS]
    return {
        **{name: tally.share(name) for name in TARGETS if not name.endswith("ms")},
        "variant ms": statistics.median(drawing),
        "right ms": statistics.median(grading_time(v, careful_answers(v)) for v in timed),
        "mistaken ms": statistics.median(
            grading_time(v, rng.choice(list(mistaken_work(v))).answers) for v in timed
        ),
    }


def textbook_student(count: int) -> bool:
    """The same promises, kept to a student who shares no code with the families."""
    problem, rng = bundled_problems()["four-bar-analysis"], random.Random(0)
    rejected = accepted = 0
    all_wrong = []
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
        guesses = {name: f"{rng.uniform(1, 99):.1f}" for name in problem.asked} | {"class": "14"}
        all_wrong.append(grading_time(variant, guesses))
    slowest = statistics.median(all_wrong)
    print(f"Textbook student: {rejected} of {4 * count} careful solutions rejected")
    print(f"Textbook student: {accepted} of {16 * count} with a dropped term accepted")
    print(f"Thirteen wrong answers, each searched for a cause: {slowest:.2f} ms")
    return rejected == accepted == 0 and slowest <= 2


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("slugs", nargs="*", default=list(bundled_problems()))
    parser.add_argument("--variants", type=int, default=2000)
    arguments = parser.parse_args()
    print(f"{'':34}", *(f"{name:>17}" for name in TARGETS))
    met = True
    for slug in arguments.slugs:
        cells = []
        for name, value in measure(bundled_problems()[slug], arguments.variants).items():
            within = value is None or TARGETS[name][0] <= value <= TARGETS[name][1]
            met &= within
            shown = "none" if value is None else f"{value:.2f}" if name.endswith("ms") else f"{value:.2%}"
            cells.append(f"{shown if within else f'MISSED {shown}':>17}")
        print(f"{slug:34}", *cells, flush=True)
    if "four-bar-analysis" in arguments.slugs:
        met &= textbook_student(arguments.variants)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
