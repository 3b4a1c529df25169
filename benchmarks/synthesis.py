"""Takes precision points from random crank-rockers and counts how often synthesis meets them again.

    python -m benchmarks.synthesis [TASKS [SEED]]

A task counts if the first solution has no defect and, driven by formulas that are not the solver's, misses
by at most 1e-3 in degrees, rates, or lengths on a ground of 10. The number of points, their spacing, the
scale and the offset all vary. Times are CPU times. The exit status is 1 if a target is missed.
"""

import statistics
import sys
import time
from contextlib import suppress

import numpy as np

from app.errors import InputError
from app.solver import MOST_PRECISION_POINTS, synthesize
from benchmarks.options import parser_for
from tests.solver.round_trip import KINDS, misses, random_task
from tests.solver.test_guidance import assert_meets, motion, random_poses

COUNTS = (2, 3, 4, 5, 6, 7, 8, 9, 12, 12, 12, 20, 36)
TOLERANCE = 1e-3
LEAST_SHARE = dict(zip(KINDS, (0.99, 0.99, 0.95, 0), strict=True))
MOST_SECONDS = dict(zip(KINDS, (0.3, 0.3, 3, 3), strict=True))


def attempt(random, kind, count):
    scale = 10 ** random.uniform(-3, 3)
    task = random_task(random, kind, count, scale)
    start = time.process_time()
    best = synthesize(task)["solutions"][0]
    seconds = time.process_time() - start
    miss = misses(task, best).max() / (scale if "path" in kind else 1)
    return not best["defects"] and miss <= TOLERANCE, seconds


def round_trip(kind, tasks, seed):
    random = np.random.default_rng(seed)
    counts = [COUNTS[number % len(COUNTS)] for number in range(tasks)]
    met, seconds = zip(*(attempt(random, kind, count) for count in counts), strict=True)
    twelve = [taken for taken, count in zip(seconds, counts, strict=True) if count == 12]
    target = f"target {LEAST_SHARE[kind]:.0%}" if LEAST_SHARE[kind] else "no target"
    print(
        f"{kind}: {sum(met)} of {tasks} met ({target}); twelve points in {statistics.median(twelve):.2f} s, "
        f"at worst {max(twelve):.2f} s (target {MOST_SECONDS[kind]}); "
        f"{MOST_PRECISION_POINTS} points in {attempt(random, kind, MOST_PRECISION_POINTS)[1]:.1f} s",
        flush=True,
    )
    return sum(met) >= LEAST_SHARE[kind] * tasks and max(twelve) <= MOST_SECONDS[kind]


def guide(tasks, seed):
    """Two to five poses in turn. They count if they are met to 1e-6 with no defect."""
    random, met, seconds = np.random.default_rng(seed), 0, []
    for number in range(tasks):
        poses, start = random_poses(random, 2 + number % 4)[1], time.process_time()
        with suppress(InputError, AssertionError):
            best = synthesize(motion(poses))["solutions"][0]
            seconds.append(time.process_time() - start)
            assert_meets(poses, best)
            met += not best["defects"]
    print(f"motion: {met} of {tasks} met (target 99%), in {statistics.median(seconds):.2f} s")
    return met >= 0.99 * tasks


def main(tasks=200, seed=1):
    passed = [round_trip(kind, tasks, seed) for kind in KINDS] + [guide(tasks, seed)]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    parser = parser_for(__doc__, "20 tasks of each kind")
    parser.add_argument("tasks", nargs="?", type=int, default=200)
    parser.add_argument("seed", nargs="?", type=int, default=1)
    arguments = parser.parse_args()
    sys.exit(main(20 if arguments.quick else arguments.tasks, arguments.seed))
