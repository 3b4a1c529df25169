import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

from app.errors import InputError
from app.solver import solve


def four_bar(L1, L2, L3, L4, theta2, **more):
    return {"type": "four-bar", "L1": L1, "L2": L2, "L3": L3, "L4": L4, "theta2": theta2, **more}


def refusal(mechanism):
    with pytest.raises(InputError) as caught:
        solve(mechanism)
    return caught.value


def test_nortons_problem_agrees_with_gonzalez_2016():
    printed = {
        "open": [343.685, 76.357, -23510, 7.23605, 146.87, -19783],
        "crossed": [155.72, 239.11, -43709, 132.17, 168.6, -47436],
    }
    answer = solve(four_bar(6, 8, 8, 9, 25, omega2=100, alpha2=18))
    found = {
        assembly["branch"]: [value for name in "34" for value in assembly["links"][name].values()]
        for assembly in answer["assemblies"]
    }
    assert found == {branch: approx(values, rel=1e-4) for branch, values in printed.items()}
    assert answer["classification"] == {"grashof": "grashof", "barker": 1, "code": "GCCC"}
    assert answer["assemblies"][0]["transmission_angle"] == approx(23.551, abs=1e-3)


def test_a_tilted_ground_agrees_with_myszkas_sprayer():
    answer = solve(four_bar(12.0933, 3, 10, 6, 60, theta1=352.8749, omega2=-10.4719, alpha2=100))
    rocker = answer["assemblies"][0]["links"]["4"]
    assert (rocker["omega"], rocker["alpha"]) == approx((-3.977, 78.532), rel=4e-4)


def test_a_coupler_point_agrees_with_clemente_martinez_2014():
    point = {"distance": 8, "angle": -30}
    answer = solve(four_bar(15, 6, 11, 9, 60, omega2=-20, alpha2=150, coupler_point=point))
    assert answer["assemblies"][0]["points"]["P"]["acceleration"] == approx([-2296, -1090.16], rel=2e-3)


def test_at_a_toggle_positions_stand_and_only_undefined_rates_are_null():
    answer = solve(four_bar(4, 3, 2.5, 2.5, 90, omega2=1))
    assert answer["toggle_angles"] == approx([90, 270])
    for assembly in answer["assemblies"]:
        assert assembly["singular"]
        assert assembly["points"]["B"] == {
            "position": approx([2, 1.5]),
            "velocity": None,
            "acceleration": None,
        }
        assert assembly["points"]["A"]["velocity"] == approx([-3, 0])


def test_links_along_the_axis_print_0_and_180():
    opened, crossed = solve(four_bar(9, 3, 5, 5, 90 + 360 * 10**9))["assemblies"]
    assert opened["links"]["3"]["theta"] == approx(0, abs=1e-9)
    assert crossed["links"]["4"]["theta"] == approx(180)


@pytest.mark.parametrize(
    ("mechanism", "code", "words"),
    [
        (four_bar(4, 3, 2.5, 2.5, 120), "unreachable", "from 270° to 90°"),
        (four_bar(9, 6, 2, 7, 0), "unreachable", "° and from "),
        (four_bar(10, 2, 3, 4, 0), "cannot-assemble", "shorter than L2 + L3 + L4 = 9"),
        (four_bar(0.9, 0.2, 0.3, 0.4, 0), "cannot-assemble", "L1 = 0.9"),
        (four_bar(2, 2, 5, 5, 360), "indeterminate", "another angle"),
        (four_bar(6, -2, 7, 9, 30), "invalid", "L2: must be above 0"),
        (four_bar(6, True, 7, 9, 30), "invalid", "L2: must be a number"),
        (four_bar(6, "2", 7, 9, 30), "invalid", "L2: must be a number"),
        (four_bar(6, 2, 7, 9, float("nan")), "invalid", "theta2: must be a finite number"),
        (four_bar(6, 2, 7, 10**400, 30), "invalid", "L4: must be a finite number"),
        (four_bar(6, 2, 7, 9, 30, omega=1), "invalid", "omega: is not a known key"),
        (four_bar(6, 2, 7, 9, 30, origin=[1]), "invalid", "origin: must have a length of 2"),
        (four_bar(6, 2, 7, 9, 30, givens=3), "invalid", "givens"),
        (four_bar(6, 2, 7, 9, 30, omega2=1e200), "invalid", "too large"),
        (four_bar(6, 1e-30, 7, 9, 30), "invalid", "L2 is too small beside L4"),
        ({"type": "five-bar"}, "invalid", "four-bar"),
        ({"type": []}, "invalid", "type: must be text"),
    ],
)
def test_a_refusal_names_its_cause(mechanism, code, words):
    error = refusal(mechanism)
    assert error.code == code
    assert words in error.message.en
    assert error.message.es != error.message.en


def test_givens_are_ignored():
    assert solve(four_bar(6, 2, 7, 9, 30, givens={"rpm": 3})) == solve(four_bar(6, 2, 7, 9, 30))


@pytest.mark.filterwarnings("error")
def test_every_answer_is_finite_with_angles_in_one_turn():
    random = np.random.default_rng(6)
    answers = []
    for _ in range(400):
        scale, rate = 10.0 ** random.choice([-320, -300, -160, 0, 0, 160, 300, 307], 2)
        lengths = (random.integers(1, 7, 4) * scale).tolist()
        angles = (random.integers(-8, 8, 2) * 90).tolist()
        try:
            answers.append(solve(four_bar(*lengths, angles[0], theta1=angles[1], omega2=rate, alpha2=-rate)))
        except InputError:
            continue
    assert len(answers) > 100
    for answer in answers:
        assert "-0.0," not in json.dumps(answer, allow_nan=False)
        thetas = [link["theta"] for assembly in answer["assemblies"] for link in assembly["links"].values()]
        assert all(0 <= angle < 359.999999 for angle in thetas + answer["toggle_angles"])


def test_importing_the_solver_loads_no_web_database_or_algebra_library():
    script = "import sys, app.solver; print(sorted({'flask', 'sqlalchemy', 'sympy'} & set(sys.modules)))"
    root = Path(__file__).parents[2]
    assert subprocess.check_output([sys.executable, "-c", script], cwd=root, text=True).strip() == "[]"
