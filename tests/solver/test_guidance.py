"""Synthesis through poses of a body. Freudenstein's equation drives the answers, and the solver does not."""

import json
import math

import numpy as np
import pytest

from app.errors import InputError
from app.lab.pasted_points import read_points
from app.solver import synthesize
from tests.cli.test_exercises import run
from tests.solver.round_trip import crank_rocker, drive

pytestmark = pytest.mark.filterwarnings("error")


def motion(poses):
    return {"type": "motion", "poses": poses}


def coupler_poses(mechanism, branch, theta2):
    """The coupler point, and the direction of A-B in degrees."""

    def traced(distance):
        return drive(mechanism | {"coupler_point": {"distance": distance, "angle": 0}}, branch, theta2)[3]

    along = traced(mechanism["L3"]) - traced(0)
    return drive(mechanism, branch, theta2)[3], np.degrees(np.angle(along))


def random_poses(random, count, scale=1.0):
    source, steps = crank_rocker(random, scale), random.uniform(0.5, 1.5, count)
    span = random.choice([-1, 1]) * random.uniform(1.5, math.tau)
    theta2 = random.uniform(0, math.tau) + span * steps.cumsum() / steps.sum()
    places, angles = coupler_poses(source, random.choice(["open", "crossed"]), theta2)
    return source, np.column_stack([places.real, places.imag, angles + random.uniform(-400, 400)]).tolist()


def assert_meets(poses, solution, scale=1.0):
    """A sound one must also get there on its first branch, turning one way and never coming apart."""
    mechanism, points = solution["mechanism"], solution["points"]
    x, y, wanted = np.transpose(poses)
    theta2 = np.radians([mechanism["theta2"] + point["d_theta2"] for point in points])
    met = [coupler_poses(mechanism, point["branch"], at) for point, at in zip(points, theta2, strict=True)]
    places, angles = np.transpose(met)
    assert np.abs(places - x - 1j * y).max() < 1e-6 * scale
    assert np.abs((angles.real - wanted - angles[0].real + wanted[0] + 180) % 360 - 180).max() < 1e-5
    steps = np.diff(theta2)
    with np.errstate(invalid="ignore"):
        on_the_way = drive(mechanism, solution["branch"], np.linspace(theta2[0], theta2[-1], 2000))[0]
    runs = (
        {point["branch"] for point in points} == {solution["branch"]}
        and (steps * steps[0] > 0).all()
        and abs(steps.sum()) < math.tau
        and np.isfinite(on_the_way).all()
    )
    assert runs == (not solution["defects"])


@pytest.mark.parametrize("count", [2, 3, 4, 5])
def test_poses_of_a_random_crank_rocker_are_met_again(count):
    random = np.random.default_rng(count)
    for scale in (1, 1, 1, 1e-30, 1e30, 1e3):
        _, poses = random_poses(random, count, scale)
        solutions = synthesize(motion(poses))["solutions"]
        assert not solutions[0]["defects"]
        for solution in solutions:
            assert_meets(poses, solution, scale)
        json.dumps(solutions, allow_nan=False)


def test_five_poses_give_back_the_four_bar_that_made_them():
    random = np.random.default_rng(0)
    for _ in range(10):
        source, poses = random_poses(random, 5)
        wanted = pytest.approx([source[f"L{n}"] for n in "1234"], rel=1e-5)
        solutions = synthesize(motion(poses))["solutions"]
        assert any([each["mechanism"][f"L{n}"] for n in "1234"] == wanted for each in solutions)


@pytest.mark.thorough
def test_arbitrary_poses_get_their_defects_named_or_a_refusal():
    random, seen = np.random.default_rng(1), set()
    for count in [4, 5] * 10:
        poses = (random.normal(size=(count, 3)) * [3, 3, 50]).tolist()
        try:
            solutions = synthesize(motion(poses))["solutions"]
        except InputError as error:
            seen.add(error.code)
            continue
        for solution in solutions:
            assert_meets(poses, solution)
            seen.update(solution["defects"])
    assert seen == {"circuit", "branch", "order", "cannot-assemble"}


def test_the_joints_keep_their_distances_as_the_body_carries_them():
    poses = [[1, 1, 0], [3, 3.5, -10], [6, 4.2, -30]]
    for solution in synthesize(motion(poses))["solutions"]:
        at = {name: complex(*place) for name, place in solution["joints"].items()}
        assert at["P"] == pytest.approx(1 + 1j)
        for x, y, angle in poses:
            for pin, pivot, length in (("A", "O2", "L2"), ("B", "O4", "L4")):
                carried = complex(x, y) + (at[pin] - at["P"]) * np.exp(1j * math.radians(angle))
                assert abs(carried - at[pivot]) == pytest.approx(solution["mechanism"][length])


@pytest.mark.parametrize(
    "poses",
    [
        [[0, 0, 20], [1, 1, 20], [3, 1, 20]],
        [[0, 0, 0], [4, 0, 0]],
        [[2, 2, 0], [2, 2, 40]],
        [[0, 0, 0], [1, 0, 10], [2, 0, 30], [3, 0, 60]],
    ],
    ids=["no turn", "one shift", "one turn", "in line"],
)
def test_special_poses_are_met_too(poses):
    best = synthesize(motion(poses))["solutions"][0]
    assert not best["defects"]
    assert_meets(poses, best)


@pytest.mark.parametrize(
    ("poses", "words"),
    [
        ([[0, 0, 0]], "two to five"),
        ([[n, n * n, n] for n in range(6)], "two to five"),
        ([[0, 0, 0], [1, 2, 30], [0, 0, 360]], "Poses 1 and 3 are the same"),
        ([[2, 1, 0], [1, 2, 90], [0, 1, 180]], r"turns about the point \(1; 1\)"),
        ([[0, 0, 0], [1, 0, 0], [2, 0, 0]], "No four-bar"),
        ([[0, 0, 0], [1, 2]], "poses.1"),
        ([[0, 0, 0], [1e200, 2, 3]], "too large"),
    ],
)
def test_poses_that_ask_the_impossible_are_told_why(poses, words):
    with pytest.raises(InputError, match=words):
        synthesize(motion(poses))


def test_the_command_and_the_api_give_the_pivots_and_the_coupler_point(student):
    task = motion([[1, 2, 0], [3, 3.5, -10], [6, 4.2, -30]])
    assert_meets(task["poses"], student.api("POST", "/synthesize", task).json["solutions"][0])
    printed = run("synthesize", "-", entries=[task]).output
    assert all(words in printed for words in ("O2 (", "O4 (", "P (1; 2)", "Miss (°)"))


def test_pasted_poses_may_name_their_columns_in_any_order():
    text = "Ángulo (°)\tx\ty\n0\t1\t2\n-10,5\t3\t4"
    assert read_points(text, "motion", "es") == [[1, 2, 0], [3, 4, -10.5]]
