"""What the browser plays back."""

import gzip
import json
import math

import numpy as np
import pytest

from app.lab.cycle import trace_cycle
from app.lab.library import entries
from app.lab.playback import playback
from app.solver import read_mechanism, solve

CRANK_ROCKER = {"type": "four-bar", "L1": 7, "L2": 2, "L3": 6, "L4": 4.5, "theta2": 25.5, "omega2": 3}
TRIPLE_ROCKER = {"type": "four-bar", "L1": 9, "L2": 4, "L3": 5, "L4": 6, "theta2": 65, "omega2": 1}
# By the law of cosines, with links 3 and 4 stretched.
TOGGLE = math.degrees(math.acos((9**2 + 4**2 - 11**2) / (2 * 9 * 4)))


def played(mechanism, branch=None, **options):
    return playback(trace_cycle(read_mechanism(mechanism), branch, **options))


def entry_played(slug):
    return played(entries()[slug].mechanism, entries()[slug].branch)


def path(cycle, name, motion="motion"):
    point = cycle[motion]["points"][name]
    return np.array(point["x"]) + 1j * np.array(point["y"])


@pytest.mark.parametrize("omega", [3, -3, 0])
def test_a_crank_runs_from_zero_through_every_degree_and_the_angle_asked_for(omega):
    cycle = played(CRANK_ROCKER | {"omega2": omega})
    sense = -1 if omega < 0 else 1
    assert cycle["travel"] == pytest.approx(sorted([*range(361), sense * 25.5 % 360]))
    assert np.diff(cycle["input"]) == pytest.approx(sense * np.diff(cycle["travel"]))
    assert cycle["input"][cycle["start"]] % 360 == pytest.approx(25.5)


@pytest.mark.parametrize("omega", [1, -1])
@pytest.mark.parametrize("theta", [65, 300, TOGGLE, -TOGGLE])
@pytest.mark.parametrize("branch", ["open", "crossed"])
def test_a_rocker_runs_from_its_lower_toggle_to_the_upper_and_back(omega, theta, branch):
    cycle = played(TRIPLE_ROCKER | {"theta2": theta, "omega2": omega}, branch)
    rise = np.array(cycle["input"]) - cycle["input"][0]
    assert cycle["input"][0] % 360 == pytest.approx(360 - TOGGLE)
    assert (rise.min(), rise.max(), rise[-1]) == pytest.approx((0, 2 * TOGGLE, 0), abs=1e-5)
    assert cycle["input"][cycle["start"]] % 360 == pytest.approx(theta % 360)
    assert cycle["singular"] == [0, rise.argmax(), len(rise) - 1]
    assert np.abs(np.diff(path(cycle, "B"))).max() < 0.2, "frames crowd where the output races"
    if abs(theta) != TOGGLE:
        assert cycle["branches"][cycle["start"]] == branch
        assert cycle["motion"]["links"]["2"]["omega"][cycle["start"]] == omega


@pytest.mark.parametrize(
    "slug", ["crank-rocker", "triple-rocker-3", "change-point-crank-rocker", "slider-crank"]
)
def test_both_branches_and_the_centres_are_the_solvers_at_each_frame(slug):
    mechanism, cycle = entries()[slug].mechanism, entry_played(slug)
    for frame in range(13, len(cycle["input"]), 47):
        omega = cycle["motion"]["links"]["2"]["omega"][frame]
        assemblies = solve(mechanism | {"theta2": cycle["input"][frame], "omega2": omega})["assemblies"]
        own, other = sorted(assemblies, key=lambda each: each["branch"] != cycle["branches"][frame])
        for motion, assembly in (("motion", own), ("twin", other)):
            columns = cycle[motion]["points"]["B"]
            expected = [value for pair in assembly["points"]["B"].values() for value in pair]
            assert [column[frame] for column in columns.values()] == pytest.approx(expected, 1e-6, 1e-9)
        assert_centres_match(cycle, frame, own)


def assert_centres_match(cycle, frame, assembly):
    assert cycle["centres"]
    for name, centre in cycle["centres"].items():
        place = assembly["instant_centres"][name]
        expected = pytest.approx(place, 1e-6, 1e-9) if place else [None, None]
        assert [centre["x"][frame], centre["y"][frame]] == expected, name


@pytest.mark.parametrize("slug", ["watt-1", "stephenson-2", "jansen"])
def test_a_linkage_at_rest_still_has_its_centres(slug):
    entry = entries()[slug]
    at_rest = entry.mechanism | {"input": entry.mechanism["input"] | {"omega": 0}}
    cycle = played(at_rest, entry.branch, step=math.radians(30))
    [assembly] = (each for each in solve(at_rest)["assemblies"] if each["branch"] == entry.branch)
    assert_centres_match(cycle, cycle["start"], assembly)


def test_the_assembly_nearest_a_dragged_pose_outranks_the_name():
    assert played(CRANK_ROCKER, "open", near={"B": 6 - 4j})["branches"][0] == "crossed"


def test_an_angle_out_of_reach_gives_way_to_the_nearest_only_when_asked(student):
    request = {"mechanism": TRIPLE_ROCKER | {"theta2": 150}}
    refused = student.client.post("/lab/cycle", json=request)
    assert (refused.status_code, refused.json["error"]["code"]) == (422, "unreachable")
    nudged = student.client.post(
        "/lab/cycle", json=request | {"nudge": True}, headers={"Accept-Encoding": "gzip"}
    )
    cycle = json.loads(gzip.decompress(nudged.data))
    assert TOGGLE - 0.1 < cycle["input"][cycle["start"]] % 360 < TOGGLE


def test_the_library_has_every_barker_type_and_each_entry_assembles_as_named():
    types = set()
    for entry in entries().values():
        answer = solve(entry.mechanism)
        assert entry.branch in (None, *(each["branch"] for each in answer["assemblies"]))
        if "(type " in entry.title.en:
            types.add(answer["classification"]["barker"])
            assert entry.title.en.endswith(f"(type {answer['classification']['barker']})")
    assert types == set(range(1, 15))
    assert len(entry_played("stephenson-1")["assemblies"]) == 32


@pytest.mark.parametrize(("slug", "height"), [("chebyshev", 4), ("hoeken", 8)])
def test_the_straight_line_linkages_draw_a_straight_line(slug, height):
    traced = path(entry_played(slug), "P")
    straight = traced[np.abs(traced.imag - height) < height / 400]
    assert np.ptp(straight.real) > height


def test_a_parallelograms_coupler_does_not_turn_at_all():
    cycle = played({"type": "four-bar", "L1": 6, "L2": 3, "L3": 6, "L4": 3, "theta2": 60, "omega2": 10})
    links = cycle["motion"]["links"]
    assert {*links["3"]["omega"], *links["3"]["alpha"], *links["4"]["alpha"]} == {0}


def boom(scale, **drive):
    return {
        "type": "linkage",
        "ground": {"O": [0, 0], "C": [3 * scale, 0]},
        "links": {"2": {"O": [0, 0], "B": [4 * scale, 0]}, "3": {"C": [0, 0]}},
        "sliders": [{"point": "B", "on": "3", "through": [0, 0]}],
        "input": {"slider": "B", **drive},
    }


@pytest.mark.parametrize(("scale", "v"), [(1, 2), (1e-3, -1), (500, 0)])
def test_a_cylinder_runs_out_and_back_between_its_toggles(scale, v):
    cycle = played(boom(scale, s=5 * scale, v=v))
    s = np.array(cycle["input"]) / scale
    assert (s[0], s.max(), s[cycle["start"]], s[-1]) == pytest.approx((1, 7, 5, 1))
    assert np.abs(path(cycle, "B") / scale - 3) == pytest.approx(s, abs=1e-6)
    assert cycle["travel"][-1] * cycle["unit"] == pytest.approx(12 * scale)
    assert 200 < len(s) < 800
    # At s = 5 the boom is square to the ground, so s·v = 3·4·ω.
    assert abs(cycle["motion"]["links"]["2"]["omega"][cycle["start"]]) == pytest.approx(
        5 * abs(v) / 12 / scale
    )


def test_a_stroke_out_of_reach_gives_way_to_the_nearest():
    cycle = played(boom(1, s=400), nudge=True)
    assert cycle["input"][cycle["start"]] == pytest.approx(7, abs=0.01)
