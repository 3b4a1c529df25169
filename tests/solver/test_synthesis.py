import json
import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import least_squares

from app.errors import InputError
from app.solver import DEFECTS, MOST_PRECISION_POINTS, FourBar, solve, synthesize
from app.solver.synthesis.defects import defects
from tests.solver.round_trip import KINDS, drive, misses, random_task

pytestmark = pytest.mark.filterwarnings("error")

# Espinosa Bedoya and Cañón Rodríguez: the output's rotation after each 30° of the input.
PUBLISHED = [
    16.8061081, 30.51290909, 40.12926537, 44.9380961, 44.19515865, 36.11461341, 15.89579813, 335.9208293,
    308.9647598, 322.3228232, 341.290177,
]  # fmt: skip
CRANK_ROCKER = {"L1": 10, "L2": 3, "L3": 9, "L4": 7, "coupler_point": {"distance": 6, "angle": 40}}


def function(*rows):
    keys = ("d_theta2", "d_theta4", "omega2", "omega4", "alpha2", "alpha4")
    return {"type": "function", "points": [dict(zip(keys, row, strict=False)) for row in rows]}


def path(points, d_theta2=None):
    task = {"type": "path", "points": [[complex(point).real, complex(point).imag] for point in points]}
    return task if d_theta2 is None else task | {"d_theta2": list(d_theta2)}


def lengths(solution):
    return [solution["mechanism"][key] for key in ("L1", "L2", "L3", "L4")]


def test_twelve_published_points_give_the_published_linkage():
    best = synthesize(function(*zip(range(30, 360, 30), PUBLISHED, strict=True)))["solutions"][0]
    assert_allclose(lengths(best), [1, 0.452260, 1.404429, 0.896384], atol=1e-6)
    assert best["mechanism"]["theta2"] == pytest.approx(102.9946, abs=1e-4)
    assert (best["branch"], best["defects"]) == ("open", [])
    assert [point["d_theta2"] for point in best["points"]] == list(range(0, 360, 30))


@pytest.mark.parametrize(("count", "scale"), [(2, 1), (4, 1e-40), (5, 1e40), (6, 1), (12, 1e3), (40, 1e-3)])
@pytest.mark.parametrize("kind", KINDS)
def test_points_from_a_crank_rocker_are_met_again(kind, count, scale):
    task = random_task(np.random.default_rng(count), kind, count, scale)
    solutions = synthesize(task)["solutions"]
    assert not solutions[0]["defects"]
    assert misses(task, solutions[0]).max() < 1e-6 * (scale if "path" in kind else 1)
    json.dumps(solutions, allow_nan=False)


def test_each_point_says_where_it_is_met_and_by_how_much_it_is_missed():
    angles = np.linspace(0, math.tau, 10)[:-1]
    task = path(3 * np.cos(angles) + 1j * np.sin(angles) ** 3, np.degrees(angles) + 15)
    for solution in synthesize(task)["solutions"]:
        for wanted, point in zip(task["points"], solution["points"], strict=True):
            assemblies = solve(solution["mechanism"] | {"theta2": point["theta2"]})["assemblies"]
            (pose,) = (each for each in assemblies if each["branch"] == point["branch"])
            assert math.dist(pose["points"]["P"]["position"], wanted) == pytest.approx(point["miss"])
        assert solution["error"] == max(point["miss"] for point in solution["points"]) > 1e-3


def test_the_error_counts_missed_rates():
    task = function((0, 0, 10, 5, 0, 3), (40, 25, 10, 7, 0, 0), (60, 35))
    best = synthesize(task)["solutions"][0]
    assert best["error"] == pytest.approx(misses(task, best).max())
    assert ["alpha_miss" in point for point in best["points"]] == [False, True, True, False]


def test_noisy_points_get_the_least_squares_fit_that_scipy_finds_from_the_true_linkage():
    d_theta2 = np.arange(0, 360, 20.0)

    def outputs(L2, L3, L4, start):
        theta4 = drive({"L1": 1, "L2": L2, "L3": L3, "L4": L4}, "open", np.radians(start + d_theta2))[0]
        return np.degrees(np.unwrap(theta4) - theta4[0])[1:]

    noisy = outputs(0.3, 0.9, 0.7, 70) + np.random.default_rng(1).normal(0, 0.5, 17)
    expected = least_squares(lambda x: outputs(*x) - noisy, [0.3, 0.9, 0.7, 70], xtol=1e-14, ftol=1e-14).x
    best = synthesize(function(*zip(d_theta2[1:], noisy, strict=True)))["solutions"][0]
    assert_allclose([*lengths(best)[1:], best["mechanism"]["theta2"]], expected, rtol=1e-4)


@pytest.mark.parametrize(
    "task", [function((30, 16.8)), function((0, 0, 2, 1)), path([1 + 2j, 2 + 3j], [0, 30])]
)
def test_too_few_points_give_several_well_made_linkages(task):
    solutions = synthesize(task)["solutions"]
    assert len({tuple(np.round(lengths(each), 1)) for each in solutions}) == 5
    for solution in solutions:
        assert misses(task, solution).max() < 1e-7
        assert solution["transmission_min"] > 40
        assert max(lengths(solution)) < 6 * min(lengths(solution))


def test_a_fit_does_not_run_off_to_a_slider():
    x = np.linspace(0.1, 1, 10)
    best = synthesize(function(*zip(90 * x, 90 * x * x, strict=True)))["solutions"][0]
    assert best["error"] < 0.2
    assert max(lengths(best)) < 22 * min(lengths(best))


def test_an_exact_fit_on_two_circuits_is_reported_after_the_sound_ones():
    theta2 = np.radians([20, 60, 110, 170, 230, 280, 330])
    opened, crossed = (drive(CRANK_ROCKER, branch, theta2)[0] for branch in ("open", "crossed"))
    theta4 = np.concatenate([opened[:4], crossed[4:]])
    rows = np.degrees([theta2 - theta2[0], theta4 - theta4[0]]).T[1:]
    solutions = synthesize(function(*rows.tolist()))["solutions"]
    flawed = [bool(each["defects"]) for each in solutions]
    exact = solutions[flawed.index(True)]
    assert flawed == sorted(flawed)
    assert not flawed[0]
    assert exact["defects"] == ["circuit"]
    assert_allclose(lengths(exact), [1, 0.3, 0.9, 0.7])
    assert [point["branch"] for point in exact["points"]] == ["open"] * 4 + ["crossed"] * 3


def test_two_swapped_points_of_a_path_are_an_order_defect():
    points = drive(CRANK_ROCKER, "open", np.radians(np.arange(0, 360, 30)))[3]
    points[[3, 7]] = points[[7, 3]]
    closest = min(synthesize(path(points))["solutions"], key=lambda each: each["error"])
    assert closest["error"] < 1e-6
    assert closest["defects"] == ["order"]


def test_a_closed_path_may_end_where_it_began():
    best = synthesize(path([0, 1, 1 + 1j, 1j, 0]))["solutions"][0]
    assert not best["defects"]
    assert best["error"] < 1e-8
    assert abs(best["points"][-1]["d_theta2"]) == pytest.approx(360)


@pytest.mark.parametrize(
    ("bar", "theta2", "sides", "timed", "expected"),
    [
        ((10, 3, 9, 7), [300, 200, 100, 0], "oooo", False, []),
        ((10, 3, 9, 7), [0, 200, 100, 300], "oooo", False, ["order"]),
        ((10, 3, 9, 7), [0, 200, 100, 300], "oooo", True, []),
        ((10, 3, 9, 7), [0, 100], "oc", True, ["circuit"]),
        ((5, 2, 5, 2), [90, 270], "oc", True, ["branch"]),
        # This input rocks between −90° and 90°.
        ((4, 3, 2.5, 2.5), [-80, 0, 80], "ooc", True, ["branch"]),
        ((4, 3, 2.5, 2.5), [0, -30, 30], "ooo", True, []),
        ((4, 3, 2.5, 2.5), [0, 350, 340], "ooo", True, []),
        ((4, 3, 2.5, 2.5), [0, 30, 330], "ooo", True, ["order"]),
        ((4, 3, 2.5, 2.5), [0, 60, -60], "ccc", False, ["order"]),
        # This one rocks between 31.6° and 70.5°, or in the mirror image of that range.
        ((9, 6, 2, 7), [40, 60, -60], "ooo", True, ["circuit"]),
        ((9, 6, 2, 7), [-40, -60, 60], "oco", True, ["circuit", "branch"]),
    ],
)
def test_defects_are_told_apart(bar, theta2, sides, timed, expected):
    tilt = 2.0
    is_open = np.array(list(sides)) == "o"
    assert defects(FourBar(*bar, tilt), np.radians(theta2) + tilt, is_open, timed) == expected
    assert set(expected) <= DEFECTS.keys()


def test_the_same_task_gives_the_same_answer_and_progress_rises_to_1():
    task, shares = path([0, 2, 3 + 1j, 1 + 2j]), []
    assert synthesize(task, shares.append) == synthesize(task)
    assert shares == sorted(shares)
    assert len(shares) > 10
    assert (shares[0], shares[-1]) == (0, 1)


def test_progress_may_cancel():
    def cancel(share):
        raise TimeoutError

    with pytest.raises(TimeoutError):
        synthesize(function((30, 10)), cancel)


@pytest.mark.parametrize(
    ("task", "words"),
    [
        (function((30, 10), (390, 20)), "point 1 and point 2 have the same input angle but different output"),
        (function((60, 9), (360, 5)), r"the first position \(0, 0\) and point 2"),
        (function((30, 10, 1, 1), (30, 10, 2, 1)), "rates that cannot both hold"),
        (function((30, 10, 0, 1)), "cannot move while the input stands still"),
        (function((30, 10, 0, 0, 0, 1)), "cannot move while the input stands still"),
        (function((30, 10, 1)), "omega4: is required with omega2"),
        (function((30, 10, None, None, 1, 1)), "omega2: is required with alpha2"),
        (function(), "at least one point"),
        (function((0, 0)), "at least one point"),
        (function((30, math.nan)), "finite"),
        (function((True, 1)), "must be a number"),
        (function(("30", 1)), "must be a number"),
        (function((1e300, 1)), "must be from"),
        (path([0, 1], [10, 370]), "different positions"),
        (path([0, 1], [30]), "one angle for each point"),
        (path([]), "two different points"),
        (path([1j, 1j]), "two different points"),
        (path([-1e308, 1e308]), "too large"),
        (path(range(MOST_PRECISION_POINTS + 1)), "at most 400"),
        ({"type": "path", "points": [[1, 2, 3], [0, 0]]}, "length of 2"),
        ({"type": "gait"}, "function, path"),
        ([], "keys and values"),
    ],
)
def test_a_refusal_names_its_cause(task, words):
    with pytest.raises(InputError, match=words) as caught:
        synthesize(task)
    assert caught.value.code == "invalid"
    assert caught.value.message.es != caught.value.message.en
