import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

from app.errors import InputError
from app.solver import Linkage, Slider, read_mechanism, solve, sweep
from tests.solver.chains import SLIDE_DRIVEN, assembly_at, distances, driven_at, gaps, posed, poses_of

pytestmark = pytest.mark.filterwarnings("error")

PISTON = {
    "type": "linkage",
    "ground": {"O": [0, 0]},
    "links": {"2": {"O": [0, 0], "A": [3, 0]}, "3": {"A": [0, 0], "B": [4, 0]}},
    "sliders": [{"point": "B", "through": [-10, 0]}],
    "input": {"slider": "B", "s": 15, "v": -7.5},
}


def test_marghitu_and_dupacs_inverted_slider_has_its_printed_accelerations():
    mechanism = {
        "type": "linkage",
        "ground": {"A": [0, 0], "C": [-0.3, 0]},
        "links": {
            "2": {"A": [0, 0], "B": [0.15, 0]},
            "3": {"C": [0, 0], "D": [0.2, 0]},
            "4": {"D": [0, 0], "E": [0.14, 0]},
        },
        "sliders": [
            {"point": "B", "on": "3", "through": [0, 0], "angle": -180},
            {"point": "E", "through": [-0.55, 0], "angle": 90},
        ],
        "input": {"link": "2", "theta": -160, "omega": 700 * math.pi / 30},
    }
    found = max(solve(mechanism)["assemblies"], key=lambda each: each["sliders"]["E"]["s"])
    assert found["links"]["3"]["alpha"] == pytest.approx(7157.347, abs=1e-3)
    assert found["sliders"]["E"] == pytest.approx({"s": 0.1880512, "v": 8.383329, "a": -1660.866}, rel=1e-6)
    assert found["sliders"]["B"] == pytest.approx({"s": 0.1671157, "v": 6.751085, "a": 1086.9445}, rel=1e-6)


def test_a_cylinder_lifts_a_boom():
    mechanism = {
        "type": "linkage",
        "ground": {"O": [0.5411008329459, -0.4720488205475], "Q": [0, 0]},
        "links": {"2": {"O": [0, 0]}, "3": {"Q": [0, 0], "B": [1.003626981227, 0]}},
        "sliders": [{"point": "B", "on": "2", "through": [0, 0]}],
        "input": {"slider": "B", "s": 1.089947592916, "v": 0.1755168230613, "a": 0.8024155949939},
    }
    boom = min(
        (each["links"]["3"] for each in solve(mechanism)["assemblies"]), key=lambda link: link["theta"]
    )
    assert boom == pytest.approx({"theta": 35.46331625379, "omega": 0.2729221763306, "alpha": 1.273881675211})


@pytest.mark.parametrize("chain", SLIDE_DRIVEN.values(), ids=SLIDE_DRIVEN)
def test_driving_any_slide_as_the_crank_moved_it_gives_the_cranks_motion_back(chain):
    by_crank, pose = posed(chain, np.random.default_rng(3))
    expected = assembly_at(by_crank, pose)
    for slide in expected["sliders"]:
        found = assembly_at(driven_at(by_crank, slide, expected), pose)
        for part in ("links", "sliders"):
            for name, motion in expected[part].items():
                assert found[part][name] == pytest.approx(motion, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("name", ["shaper", "cylinder with its rod", "triad on a stud"])
def test_a_slides_rates_are_the_slopes_of_its_measured_place(name):
    mechanism, pose = posed(SLIDE_DRIVEN[name], np.random.default_rng(3))
    driven, branch = read_mechanism(mechanism), assembly_at(mechanism, pose)["branch"]
    time = 1e-4 * np.array([-1, 0, 1])
    motion = driven.mechanism.motion(driven.theta + 1.5 * time - 0.25 * time**2, 1.5, -0.5, branch)
    for slider in mechanism["sliders"]:
        origin, turned = 0, 1
        if (on := slider["on"]) != "ground":
            point, at = next(iter(mechanism["links"][on].items()))
            turned = np.exp(1j * motion.links[on].theta)
            origin = motion.points[point].position - turned * complex(*at)
        local = (motion.points[slider["point"]].position - origin) / turned - complex(*slider["through"])
        s = (local * np.exp(-1j * math.radians(slider["angle"]))).real
        slide = motion.sliders[slider["point"]]
        assert_allclose(slide.s, s, atol=1e-9)
        slopes = [(s[2] - s[0]) / 2e-4, np.diff(s, 2)[0] / 1e-8]
        assert_allclose([slide.v[1], slide.a[1]], slopes, rtol=1e-4, atol=1e-4)


def test_a_driven_piston_reverses_at_its_dead_centres_while_the_crank_turns_on():
    cycle = sweep(PISTON, steps=12)
    assert cycle["period"] == pytest.approx(12)
    assert sorted(cycle["toggles"]) == pytest.approx([11, 17])
    assert_allclose(cycle["sliders"]["B"]["s"], [15, 14, 13, 12, 11, 12, 13, 14, 15, 16, 17, 16])
    assert [index for index, stuck in enumerate(cycle["singular"]) if stuck] == [4, 10]
    assert cycle["sliders"]["B"]["v"][5] == 7.5
    crank = np.unwrap(cycle["links"]["2"]["theta"], period=360)
    assert abs(np.sign(np.diff(crank)).sum()) == 11


@pytest.mark.parametrize("name", ["shaper", "cylinder with its rod", "triad with a slider", "scissor lift"])
def test_a_sweep_from_a_slide_keeps_every_joint_at_any_step(name):
    by_crank, pose = posed(SLIDE_DRIVEN[name], np.random.default_rng(3))
    start = assembly_at(by_crank, pose)
    mechanism = driven_at(by_crank, next(iter(start["sliders"])), start)
    branch = assembly_at(mechanism, pose)["branch"]
    fine, rough = (poses_of(mechanism, sweep(mechanism, branch, steps)) for steps in (90, 3))
    assert distances(pose, fine[0]) < 1e-7
    assert np.abs(gaps(mechanism, fine)).max() < 1e-7
    assert distances(rough, fine[::30]).diagonal().max() < 1e-6


def test_a_scissor_lift_rises_as_its_triangle_says():
    arms = {"2": {"O": 0j, "P": 2, "A": 1}, "3": {"B": 0j, "P": 2, "C": 4}, "4": {"A": 0j}}
    lift = Linkage({"O": 0j}, arms, "C", [Slider("C", "4"), Slider("B")], slide_driven=True)
    # At 30° the arms make 60° at P, so s² = 1 + 4 − 4·cos 60°, and 2·s·v = 4·sin 60° · 2ω.
    found = lift.assemblies(math.sqrt(3), 1.0).values()
    rising = next(each for each in found if abs(each.points["C"].position - 2j) < 1e-9 < each.sliders["B"].s)
    assert (rising.links["2"].theta, rising.links["2"].omega) == pytest.approx((math.pi / 6, 0.5))


def test_a_ladder_has_no_pivot_and_is_driven_at_its_foot():
    slides = [Slider("A"), Slider("B", angle=math.pi / 2)]
    ladder = Linkage({}, {"2": {"A": 0j, "B": 5}}, "A", slides, slide_driven=True)
    top = max((each.sliders["B"] for each in ladder.assemblies(3, 2).values()), key=lambda slide: slide.s)
    assert (top.s, top.v, top.a) == pytest.approx((4, -1.5, -25 / 16))


def test_two_slides_at_one_point_have_a_name_each():
    slides = [Slider("P", "2"), Slider("P", through=1j), Slider("Q", through=1j)]
    arm = Linkage({"O": 0j}, {"2": {"O": 0j}, "3": {"P": 0j, "Q": 1}}, "2", slides)
    found = next(iter(arm.assemblies(math.pi / 4).values())).sliders
    assert (found["P"].s, found["P/ground"].s) == pytest.approx((math.sqrt(2), 1))
    with pytest.raises(InputError, match="on two slides"):
        Linkage(arm.ground, arm.links, "P/ground", slides, slide_driven=True)


@pytest.mark.parametrize(
    ("drive", "words"),
    [
        ({"slider": "B", "s": 30}, "at s = 30. It does from 3 to 9 and from 11 to 17"),
        ({"slider": "A", "s": 15}, "names the slider A"),
        ({"slider": "B"}, "input.s"),
        ({"slider": "B", "s": 15, "omega": 2}, "input.omega"),
    ],
)
def test_a_bad_slide_input_is_refused_with_its_cause(drive, words):
    with pytest.raises(InputError, match=words):
        solve(PISTON | {"input": drive})


def test_a_stroke_without_end_is_told_as_such():
    slides = [Slider("B", "2", through=2j), Slider("C", through=3j), Slider("D", through=3j)]
    cylinder = Linkage({"O": 0j}, {"2": {"O": 0j}, "3": {"B": 0j, "C": 1, "D": 2}}, "B", slides, True)
    assert_allclose(cylinder.input_ranges, [(-math.inf, -math.sqrt(5)), (math.sqrt(5), math.inf)], rtol=1e-6)
