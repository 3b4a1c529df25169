"""Times the solver: a four-bar beside pylinkage with numba, every assembly of a six-bar, and sweeps.

    pip install ".[bench]" && python -m benchmarks.solver

Each figure is the median CPU time of many runs. The two four-bar solvers take turns, so that both meet
the same machine. The exit status is 1 if a target is missed.
"""

import math
import sys
from importlib.metadata import version

import numpy as np
from pylinkage.actuators import Crank
from pylinkage.components import Ground
from pylinkage.dyads import RRRDyad
from pylinkage.simulation import Linkage

from app.solver import FourBar, solve, sweep
from benchmarks.options import parser_for
from benchmarks.timing import milliseconds

LENGTHS = L1, L2, L3, L4 = 10, 2, 8, 5
OMEGA, ALPHA = 3.0, 1.0
LEAST_RATIO = {360: 1.5, 100_000: 3.0}
MOST_MILLISECONDS = 5.0

FOUR_BAR = {"type": "four-bar", "L1": L1, "L2": L2, "L3": L3, "L4": L4, "theta2": 60, "omega2": OMEGA}
STEPHENSON_II = {
    "type": "linkage",
    "ground": {"C": [-5, 8], "G": [5, 0]},
    "links": {
        "ABC": {"A": [-5, -9], "B": [-9, 3], "C": [-5, 8]},
        "AD": {"A": [-5, -9], "D": [-8, 9]},
        "BE": {"B": [-9, 3], "E": [3, -1]},
        "DEF": {"D": [-8, 9], "E": [3, -1], "F": [-5, -7]},
        "FG": {"F": [-5, -7], "G": [5, 0]},
    },
    "input": {"link": "FG", "theta": 1, "omega": 2, "alpha": -3},
}


def peer(poses):
    O2, O4 = Ground(0, 0), Ground(L1, 0)
    crank = Crank(anchor=O2, radius=L2, angular_velocity=math.tau / poses)
    B = RRRDyad(anchor1=crank.output, anchor2=O4, distance1=L3, distance2=L4, x=8, y=5)
    linkage = Linkage([O2, O4, crank, B])
    linkage.set_input_velocity(crank, omega=OMEGA, alpha=ALPHA)
    return lambda: linkage.step_fast_with_kinematics(iterations=poses)


def ours(poses):
    four_bar = FourBar(*LENGTHS)
    return lambda: four_bar.motion(np.arange(1, poses + 1) * (math.tau / poses), OMEGA, ALPHA)


def four_bar_ratio(poses):
    theirs, mine = peer(poses), ours(poses)
    # This first run compiles the peer, and shows that both do the same job.
    B = mine().points["B"]
    for expected, found in zip(theirs(), (B.position, B.velocity, B.acceleration), strict=True):
        np.testing.assert_allclose(found, expected[:, 3] @ [1, 1j], atol=1e-6)
    peer_time, our_time = milliseconds(2000 if poses < 1000 else 30, theirs, mine)
    ratio = peer_time / our_time
    print(
        f"four-bar, {poses} poses: {our_time:.3f} ms; pylinkage {peer_time:.3f} ms; "
        f"{ratio:.1f} times as fast (target {LEAST_RATIO[poses]})"
    )
    return ratio


def main():
    quick = parser_for(__doc__, "without the sweep of 100,000 poses").parse_args().quick
    print(", ".join(f"{name} {version(name)}" for name in ("numpy", "pylinkage", "numba")))
    met = [
        four_bar_ratio(poses) >= least for poses, least in LEAST_RATIO.items() if poses == 360 or not quick
    ]
    count = len(solve(STEPHENSON_II)["assemblies"])
    (taken,) = milliseconds(300, lambda: solve(STEPHENSON_II))
    print(f"Stephenson II, {count} assemblies, JSON to JSON: {taken:.2f} ms (target {MOST_MILLISECONDS})")
    print(
        "four-bar, both assemblies, JSON to JSON: {:.2f} ms".format(
            *milliseconds(300, lambda: solve(FOUR_BAR))
        )
    )
    sweeps = milliseconds(15, lambda: sweep(FOUR_BAR), lambda: sweep(STEPHENSON_II))
    print("sweep of 360 steps, JSON to JSON: four-bar {:.0f} ms; Stephenson II {:.0f} ms".format(*sweeps))
    return 0 if all(met) and taken <= MOST_MILLISECONDS else 1


if __name__ == "__main__":
    sys.exit(main())
