"""Times a sweep of 360 poses with every force, beside kinepy.

Each figure is the median CPU time of many runs, in which the two engines take turns. Both start from a built
mechanism and give arrays. The exit status is 1 if a target is missed.
"""

import argparse
import math
import sys
from importlib.metadata import version

import numpy as np

from app.solver import read_mechanism, sweep
from benchmarks.timing import milliseconds
from tests.solver.peer import MACHINES, Peer

POSES = 360
LOADING = {key: MACHINES["four-bar"][key] for key in ("masses", "loads", "gravity")}
NAMED = {"type": "four-bar", "L1": 1, "L2": 0.2, "L3": 0.8, "L4": 0.5, "theta2": 0, "omega2": 12, **LOADING}
# Each is a mechanism, the same for the peer, and the most milliseconds that it may take.
CASES = {
    "four-bar": (NAMED, MACHINES["four-bar"], 5),
    "four-bar as a linkage": (MACHINES["four-bar"], MACHINES["four-bar"], 5),
    "shaper": (MACHINES["shaper"], MACHINES["shaper"], 25),
    "Stephenson III": (MACHINES["Stephenson III"], MACHINES["Stephenson III"], 25),
}


def ours(mechanism, branch=None):
    driven = read_mechanism(mechanism)
    cycle = driven.mechanism.sweep
    return lambda: driven.mechanism.forces(cycle(driven.theta, driven.omega, 0, branch), driven.loading).input


def compared(name, mechanism, same, most, runs):
    peer, theta = Peer(same), np.arange(POSES) * math.tau / POSES
    torque = peer.run(theta, same["input"]["omega"])
    # The same job: the branch that the peer took, to the accuracy of its finite differences.
    branches = read_mechanism(mechanism).mechanism.assemblies(0.0)
    gaps = {each: np.nanmax(np.abs(ours(mechanism, each)() - torque)) for each in branches}
    branch = min(gaps, key=gaps.get)
    assert gaps[branch] < 0.01 * np.nanmax(np.abs(torque))
    jobs = ours(mechanism, branch), lambda: peer.run(theta, 12), lambda: sweep(mechanism, branch)
    mine, theirs, in_json = milliseconds(runs, *jobs)
    print(
        f"{name}: {mine:.2f} ms (target {most}); kinepy {theirs:.2f} ms; {theirs / mine:.1f} times as fast; "
        f"JSON to JSON {in_json:.1f} ms"
    )
    return mine <= most and mine < theirs


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="20 runs in place of 200")
    runs = 20 if parser.parse_args().quick else 200
    print(", ".join(f"{name} {version(name)}" for name in ("numpy", "kinepy")))
    met = [compared(name, *case, runs) for name, case in CASES.items()]
    (rocking,) = milliseconds(runs // 4, ours(NAMED | {"L2": 0.6}))
    print(f"four-bar whose input rocks: {rocking:.1f} ms (target 5)")
    return 0 if all(met) and rocking <= 5 else 1


if __name__ == "__main__":
    sys.exit(main())
