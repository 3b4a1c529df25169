import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

from app.errors import InputError
from app.solver import FourBar, SliderCrank, solve, sweep
from tests.solver.chains import LONGER, SIX_BARS, WITH_SLIDERS, distances, gaps, posed, poses_of

pytestmark = pytest.mark.filterwarnings("error")

CHAINS = {**SIX_BARS, **LONGER} | {
    name: WITH_SLIDERS[name]
    for name in ("shaper", "Scotch yoke", "triad with a slider", "loop with a slider")
}
DYADIC = ["OQ OA AB QB", WITH_SLIDERS["shaper"], SIX_BARS["Watt I from the ternary"]]
coarse = pytest.mark.parametrize("steps", [1, 2, 3, 4, 7, 12])


def four_bar(L1, L2, L3, L4, theta2, **more):
    return {"type": "four-bar", "L1": L1, "L2": L2, "L3": L3, "L4": L4, "theta2": theta2, "omega2": 1, **more}


def unit(link):
    return np.exp(1j * np.radians(link["theta"]))


@coarse
@pytest.mark.parametrize(("branch", "sign"), [("open", 1), ("crossed", -1)])
def test_a_drag_link_keeps_its_branch_at_any_step(steps, branch, sign):
    cycle = sweep(four_bar(2, 7, 6, 8, 30), branch, steps)
    assert (sign * (unit(cycle["links"]["4"]) / unit(cycle["links"]["3"])).imag > 0).all()
    assert_allclose(cycle["links"]["2"]["theta"], (30 + 360 * np.arange(steps) / steps) % 360)


@coarse
@pytest.mark.parametrize("start", [30, 90, 179.9])
def test_a_parallelogram_stays_one_with_its_rates(steps, start):
    cycle = sweep(four_bar(5, 2, 5, 2, start, alpha2=3), "open", steps)
    links = cycle["links"]
    assert_allclose(unit(links["4"]), unit(links["2"]), atol=1e-7)
    assert_allclose([links["4"]["omega"], links["4"]["alpha"]], [[1] * steps, [3] * steps], atol=1e-4)
    assert_allclose(np.exp(1j * np.radians(cycle["change_points"])), [-1, 1], atol=1e-6)


def test_a_change_point_is_flagged_and_renames_the_branch():
    cycle = sweep(four_bar(5, 2, 5, 2, 90), "open", 4)
    assert cycle["singular"] == [False, True, False, True]
    assert cycle["branch"] == ["open", "crossed", "crossed", "open"]


@pytest.mark.parametrize(
    ("lengths", "start", "period"),
    [((5, 2, 5, 2), 0, 360), ((4, 2, 5, 3), 0, 720), ((2, 2, 5, 5), 0, 720), ((5, 2, 2, 5), 40, 360),
     ((3, 3, 3, 3), 60, 360), ((0.7, 0.1, 0.3, 0.5), 10, 720)],
)  # fmt: skip
def test_change_points_are_passed_without_a_kink(lengths, start, period):
    cycle = sweep(four_bar(*lengths, start), "open", 720)
    B = np.array(cycle["points"]["B"]["position"]) @ [1, 1j]
    velocity = np.array(cycle["points"]["B"]["velocity"]) @ [1, 1j]
    assert cycle["period"] == pytest.approx(period)
    central = (np.roll(B, -1) - np.roll(B, 1)) / (2 * math.radians(period / 720))
    assert_allclose(velocity, central, atol=2e-3 * max(lengths))


@coarse
@pytest.mark.parametrize("start", [0, 45, 90, 270])
def test_the_input_reverses_at_its_toggles_and_no_link_stretches(steps, start):
    cycle = sweep(four_bar(4, 3, 2.5, 2.5, start), "open", steps)
    A, B = (np.array(cycle["points"][name]["position"]) @ [1, 1j] for name in "AB")
    assert_allclose([abs(A), abs(B - A), abs(B - 4)], np.repeat([[3], [2.5], [2.5]], steps, axis=1))
    travel = math.remainder(start, 360) + 360 * np.arange(steps) / steps
    assert_allclose(A, 3 * np.exp(1j * np.arcsin(np.sin(np.radians(travel)))), atol=1e-6)
    assert sorted(cycle["toggles"]) == pytest.approx([90, 270])


@pytest.mark.parametrize(
    ("gap", "branches"), [(1e-3, {"open"}), (1e-7, {"open"}), (-1e-7, {"open", "crossed"})]
)
def test_a_near_change_point_is_not_taken_for_one(gap, branches):
    cycle = sweep(four_bar(7, 2, 5 + gap, 4, 50), "open", 9)
    assert set(cycle["branch"]) == branches
    assert not cycle["change_points"]


def test_a_negative_speed_sweeps_clockwise():
    cycle = sweep(four_bar(10, 2, 8, 5, 60, omega2=-2), steps=4)
    assert cycle["links"]["2"]["theta"] == pytest.approx([60, 330, 240, 150])


def test_any_travel_can_be_asked_for():
    travel = np.array([0.0, 100.0, -3.0])
    bar = FourBar(10, 2, 8, 5)
    swept = bar.sweep(1.0, 2.0, branch="crossed", travel=travel).points["B"]
    assert_allclose(swept.velocity, bar.motion(1 + travel, 2.0, branch="crossed").points["B"].velocity)


def test_an_isosceles_slider_crank_carries_its_slider_through_the_pivot():
    cycle = SliderCrank(2, 2).sweep(0.0, 1.0, branch="right", steps=8)
    assert_allclose(cycle.points["B"].position, 4 * np.cos(np.arange(8) * math.tau / 8), atol=1e-7)


@pytest.mark.parametrize("chain", CHAINS.values(), ids=CHAINS)
def test_a_coarse_sweep_samples_the_unbroken_motion_of_a_fine_one(chain):
    mechanism, pose = posed(chain, np.random.default_rng(6))
    answer = solve(mechanism)
    branch = answer["assemblies"][distances(pose, poses_of(mechanism, answer)).argmin()]["branch"]
    fine, rough = (poses_of(mechanism, sweep(mechanism, branch, steps)) for steps in (900, 3))
    assert distances(pose, fine[0]) < 1e-7
    assert np.abs(gaps(mechanism, fine)).max() < 1e-7
    assert distances(rough, fine[::300]).diagonal().max() < 1e-6
    # Near a toggle the steps grow as a square root. A jump to another assembly would stand out alone.
    turned = np.abs(np.sin((fine - np.roll(fine, 1, axis=0))[:, 2::3] / 2)).max(axis=1)
    assert (turned < 5 * np.maximum(np.roll(turned, 1), np.roll(turned, -1))).all()


@pytest.mark.parametrize("chain", DYADIC, ids=DYADIC)
def test_dyads_swept_in_closed_form_move_as_when_they_are_traced(chain, monkeypatch):
    mechanisms = [posed(chain, np.random.default_rng(seed))[0] for seed in range(3)]
    starts = [(each, solve(each)["assemblies"][-1]["branch"], 11) for each in mechanisms]
    quick = [sweep(*start) for start in starts]
    monkeypatch.setattr("app.solver.mechanism.strokes", lambda *_: None)
    for start, found in zip(starts, quick, strict=True):
        traced = sweep(*start)
        assert found["branch"] == traced["branch"]
        assert_allclose(
            [found["period"], *found["toggles"]], [traced["period"], *traced["toggles"]], atol=1e-6
        )
        for name, point in traced["points"].items():
            assert_allclose(found["points"][name]["velocity"], point["velocity"], rtol=1e-5, atol=1e-6)


def test_jansens_leg_walks_with_a_flat_stride():
    def bar(first, second, length):
        return {first: [0, 0], second: [length, 0]}

    def triangle(names, base, left, right):
        x = (base**2 + left**2 - right**2) / (2 * base)
        return dict(zip(names, ([0, 0], [base, 0], [x, math.sqrt(left**2 - x**2)]), strict=True))

    links = {
        "m": bar("O", "A", 15), "j": bar("A", "B", 50), "k": bar("A", "C", 61.9), "c": bar("Q", "C", 39.3),
        "f": bar("D", "E", 39.4), "hip": triangle("QBD", 41.5, 40.1, 55.8),
        "foot": triangle("CEF", 36.7, 49, 65.7),
    }  # fmt: skip
    ground = {"O": [0, 0], "Q": [-38, -7.8]}
    leg = {"type": "linkage", "ground": ground, "links": links, "input": {"link": "m", "theta": 90}}
    standing = min(solve(leg)["assemblies"], key=lambda each: each["points"]["F"]["position"][1])
    cycle = sweep(leg, standing["branch"], 120)
    x, y = np.transpose(cycle["points"]["F"]["position"])
    assert cycle["period"] == pytest.approx(360)
    assert np.abs(gaps(leg, poses_of(leg, cycle))).max() < 1e-9
    assert np.ptp(x[y < y.min() + 1]) > 0.7 * np.ptp(x) > 40


def test_a_sweep_never_starts_from_another_pose_than_the_one_named():
    mechanism, _ = posed(LONGER["a dyad and a triad"], np.random.default_rng([12, 18, 77]), grid=5)
    with pytest.raises(InputError, match="cannot turn from this assembly"):
        sweep(mechanism, "L1")


def test_a_slider_that_runs_away_has_no_cycle():
    mechanism, _ = posed("O O PXY P/O XY/", np.random.default_rng(1))
    with pytest.raises(InputError, match="infinity"):
        sweep(mechanism)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [(("left", 4), "no branch left"), ((None, 0), "1 to 3600"), ((None, 3601), "1 to 3600")],
)
def test_a_bad_branch_or_count_of_steps_is_refused(arguments, words):
    with pytest.raises(InputError, match=words):
        sweep(four_bar(10, 2, 8, 5, 60), *arguments)
