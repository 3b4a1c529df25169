import json
import math
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

from app.errors import InputError
from app.solver import FourBar, Load, Loading, Mass, read_mechanism, solve, sweep
from tests.solver.chains import LONGER, SIX_BARS, SLIDE_DRIVEN, WITH_SLIDERS, assembly_at, driven_at, posed
from tests.solver.peer import MACHINES, Peer

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

CHAINS = SIX_BARS | WITH_SLIDERS | SLIDE_DRIVEN | LONGER
# Computed by another program.
WORKED = [*map(json.loads, Path(__file__).with_name("worked_linkages.jsonl").read_text().splitlines())]
FOUR_BAR = {"type": "four-bar", "L1": 4, "L2": 3, "L3": 2.5, "L4": 2.5, "theta2": 45}
TORQUE = {"loads": [{"link": "4", "torque": 10}]}


def vector(pair):
    return complex(*pair)


def cross(arm, force):
    return (arm.conjugate() * force).imag


def loaded(chain, seed):
    random = np.random.default_rng(seed)
    mechanism, pose = posed(chain, random)
    mechanism |= {"masses": {}, "loads": [], "gravity": 9.81}
    for name, points in mechanism["links"].items():
        mass, inertia, *centre = random.uniform(0.5, 3, 4).tolist()
        torque, *force = random.uniform(-20, 20, 3).tolist()
        mechanism["masses"][name] = {"mass": mass, "inertia": inertia, "centre": centre}
        mechanism["loads"].append({"link": name, "point": [*points][-1], "force": force, "torque": torque})
    for slider in mechanism["sliders"]:
        slider |= {"mass": random.uniform(0, 2), "inertia": random.uniform(0, 2)}
        mechanism["loads"].append({"slider": slider["point"], "force": random.uniform(-9, 9, 2).tolist()})
    return mechanism, pose


def applied(mechanism, found):
    """Each load, weight and inertia force as (body, force, couple, place, velocity, ω), from the JSON."""
    links = found["links"] | {"ground": {"theta": 0, "omega": 0, "alpha": 0}}
    bodies = [
        (name, name, *next(iter(mechanism["links"][name].items())), m)
        for name, m in mechanism["masses"].items()
    ]
    bodies += [(f"block {s['point']}", s["on"], s["point"], [0, 0], s) for s in mechanism["sliders"]]
    for body, turning, point, at, mass in bodies:
        theta, omega, alpha = links[turning].values()
        place, velocity, acceleration = map(vector, found["points"][point].values())
        arm = (vector(mass.get("centre", at)) - vector(at)) * np.exp(1j * math.radians(theta))
        force = -mass["mass"] * (acceleration + (1j * alpha - omega**2) * arm + 9.81j)
        yield body, force, -mass["inertia"] * alpha, place + arm, velocity + 1j * omega * arm, omega
    for load in mechanism["loads"]:
        place, velocity, _ = map(vector, found["points"][load.get("point") or load["slider"]].values())
        body, omega = (
            load.get("link") or f"block {load['slider']}",
            links[load.get("link", "ground")]["omega"],
        )
        yield body, vector(load["force"]), load.get("torque", 0), place, velocity, omega


def assert_balanced(mechanism, found, speed):
    forces, acting = found["forces"], list(applied(mechanism, found))
    powers = [
        (force.conjugate() * velocity).real + couple * omega
        for _, force, couple, _, velocity, omega in acting
    ]
    assert forces["input"] * speed == pytest.approx(-sum(powers), rel=1e-7)
    assert vector(forces["shaking_force"]) == pytest.approx(sum(each[1] for each in acting), rel=1e-6)
    moment = sum(cross(place, force) + couple for _, force, couple, place, *_ in acting)
    assert forces["shaking_moment"] == pytest.approx(moment, rel=1e-6)
    # Each body by itself.
    wrenches = [(body, force, cross(place, force) + couple) for body, force, couple, place, *_ in acting]
    wrenches.append((mechanism["input"].get("link"), 0, forces["input"]))
    for point, bodies in forces["pins"].items():
        place = vector(found["points"][point]["position"])
        wrenches += [(body, vector(force), cross(place, vector(force))) for body, force in bodies.items()]
        assert abs(sum(map(vector, bodies.values()))) < 1e-6
    for slider in mechanism["sliders"]:
        point, guide = slider["point"], found["links"].get(slider["on"], {"theta": 0, "alpha": 0})
        along, push = (
            np.exp(1j * math.radians(guide["theta"] + slider["angle"])),
            vector(forces["sliders"][point]),
        )
        assert abs((push / along).real) < 1e-9 * abs(push)
        push += along * forces["input"] * (mechanism["input"].get("slider") == point)
        moment = cross(vector(found["points"][point]["position"]), push) + slider["inertia"] * guide["alpha"]
        wrenches += [(f"block {point}", push, moment), (slider["on"], -push, -moment)]
    for name in {body for body, *_ in acting}:
        own = np.array([wrench for body, *wrench in wrenches if body == name])
        assert np.abs(own.sum(axis=0)).max() < 1e-8 * np.abs(own).max()


@pytest.mark.parametrize("name", CHAINS)
def test_power_and_every_body_balance_in_a_random_linkage_whatever_drives_it(name):
    mechanism, pose = loaded(CHAINS[name], seed=5)
    found = assembly_at(mechanism, pose)
    assert_balanced(mechanism, found, mechanism["input"]["omega"])
    for slide in found["sliders"] if name in SLIDE_DRIVEN else ():
        pushed = driven_at(mechanism, slide, found)
        assert_balanced(pushed, assembly_at(pushed, pose), pushed["input"]["v"])


@pytest.mark.parametrize("mechanism", MACHINES.values(), ids=MACHINES)
def test_every_assembly_agrees_with_an_independent_engine(mechanism):
    peer, theta = Peer(mechanism), 1 + 2e-4 * np.arange(-2, 3)
    ours = solve(mechanism | {"input": mechanism["input"] | {"theta": math.degrees(1)}})["assemblies"]
    matched = set()
    for signs in product((1, -1), repeat=peer.choices):
        peer.choose(signs)
        with np.errstate(invalid="ignore"):
            if math.isnan(torque := peer.run(theta, mechanism["input"]["omega"])[2]):
                continue
        found = min(ours, key=lambda each: abs(each["forces"]["input"] - torque))
        matched.add(found["branch"])
        assert found["forces"]["input"] == pytest.approx(torque, rel=1e-4)
        for point, (body, joint) in peer.pins.items():
            assert_allclose(found["forces"]["pins"][point][body], joint.force[:, 2], rtol=1e-4, atol=1e-3)
    assert len(matched) == len(ours)


def agrees(expected, found):
    if isinstance(expected, dict):
        return all(agrees(value, found[key]) for key, value in expected.items())
    return found == pytest.approx(expected, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("case", WORKED, ids=[case["name"] for case in WORKED])
def test_a_linkage_worked_elsewhere_has_the_same_slides_and_forces(case):
    assert any(agrees(case["assembly"], found) for found in solve(case["mechanism"])["assemblies"])


def test_the_slider_crank_of_the_guanajuato_notes_has_its_printed_torque_and_guide_force():
    masses = {
        "2": {"mass": 1, "inertia": 0.0075, "centre": [0.15, 0]},
        "3": {"mass": 2, "inertia": 0.08 / 3, "centre": [0.2, 0]},
        "4": {"mass": 1.5},
    }
    shape = {"type": "slider-crank", "L2": 0.3, "L3": 0.4, "theta2": 53.13010235416, "omega2": 2}
    loading = {"masses": masses, "gravity": 9.81, "loads": [{"link": "3", "point": "B", "force": [20, 0]}]}
    forces = solve(shape | loading)["assemblies"][0]["forces"]
    assert (forces["input"], *forces["sliders"]["B"]) == pytest.approx((10.80, 0, 8.00), abs=0.005)
    assert forces["pins"]["O2"]["2"] == pytest.approx([-22.66203125, 34.7083203125])


def test_khurmi_and_guptas_engine_has_its_printed_forces():
    gas = {"link": "4", "force": [-0.35e6 * math.pi * 0.25**2, 0]}
    engine = {"type": "slider-crank", "L2": 0.3, "L3": 1.2, "theta2": 60, "omega2": 250 * math.pi / 30}
    forces = solve(engine | {"masses": {"4": {"mass": 250}}, "loads": [gas]})["assemblies"][0]["forces"]
    found = (forces["sliders"]["B"][1], math.hypot(*forces["pins"]["B"]["3"]), -forces["input"])
    # The book takes the piston's acceleration from two terms of its series.
    assert found == pytest.approx((10_970, 50_650, 14_490), rel=2e-3)


def test_the_watt_linkage_of_the_pmks_verification_has_its_torque():
    at = {"A": -3.74 - 2.41j, "B": -2.72 + 0.91j, "C": 1.58 + 0.43j, "D": -0.24 + 4.01j}
    at |= {"E": 5.08 + 5.31j, "F": 8.14 + 3.35j, "G": 7.32 - 3.51j, "P": 5.68 + 0.09j}
    links = {"AB": (5, 0.1), "BCD": (10, 0.2), "DE": (5, 0.1), "EF": (10, 0.2), "CFGP": (5, 0.1)}

    def pairs(names):
        return {name: [at[name].real, at[name].imag] for name in names}

    masses = {
        link: {"mass": mass, "inertia": inertia, "centre": np.mean([*pairs(link).values()], axis=0).tolist()}
        for link, (mass, inertia) in links.items()
    }
    mechanism = {"type": "linkage", "ground": pairs("AG"), "links": {link: pairs(link) for link in links}}
    mechanism |= {
        "input": {"link": "AB", "theta": 0, "omega": math.pi / 3},
        "masses": masses,
        "gravity": 9.81,
    }
    mechanism["loads"] = [{"link": "CFGP", "point": "P", "force": [50, 25]}]
    found = min(
        solve(mechanism)["assemblies"],
        key=lambda each: sum(abs(vector(each["points"][p]["position"]) - at[p]) for p in at),
    )
    assert found["forces"]["input"] == pytest.approx(1844.317, abs=1e-3)


def test_a_named_type_keeps_its_centres_in_each_links_frame():
    shape = dict(zip("abcdefghijk", (2, 2.5, 3, 6, 5, 4, 3, 5, 6, 4, 3), strict=True))
    mechanism = {
        "type": "stephenson-1",
        **shape,
        "A": [1, 1],
        "B": [7, 0],
        "phi": 70,
        "gravity": 10,
        "omega": 1e-6,
    }
    for found in solve(mechanism | {"masses": {"5": {"mass": 2, "centre": [6, 0]}}})["assemblies"]:
        lifting = 2 * 10 * found["points"]["G"]["velocity"][1] / 1e-6
        assert found["forces"]["input"] == pytest.approx(lifting)


@pytest.mark.parametrize("mechanism", [MACHINES["shaper"], FOUR_BAR | TORQUE], ids=["crank", "rocker"])
def test_a_sweep_gives_at_each_pose_what_solving_it_gives(mechanism):
    cycle = sweep(mechanism, steps=7)
    theta = cycle["links"]["2"]["theta"][3]
    moved = {"theta2": theta} if "theta2" in mechanism else {"input": mechanism["input"] | {"theta": theta}}
    found = next(
        each for each in solve(mechanism | moved)["assemblies"] if each["branch"] == cycle["branch"][3]
    )
    assert cycle["forces"]["input"][3] == pytest.approx(found["forces"]["input"])
    assert cycle["forces"]["pins"]["B"]["4"][3] == pytest.approx(found["forces"]["pins"]["B"]["4"])


def test_a_steady_crank_does_no_work_over_a_cycle_against_a_load_that_varies_but_stores_energy():
    bar = FourBar(10, 2, 8, 5)
    cycle = bar.sweep(0.0, 9.0)
    spring = Load("4", torque=-40 * (cycle.links["4"].theta - 2))
    torque = bar.forces(cycle, Loading({"3": Mass(2, 0.4, 4 + 1j)}, [spring], gravity=9.81)).input
    assert abs(torque.mean()) < 1e-9 * torque.std()


def test_a_singular_pose_has_no_forces_and_a_nearly_singular_one_says_so():
    def forces(theta):
        return solve(FOUR_BAR | TORQUE | {"theta2": theta})["assemblies"][0]["forces"]

    assert forces(90) is None
    assert (forces(90 - 1e-5)["near_singular"], forces(80)["near_singular"]) == (True, False)
    cycle = sweep(FOUR_BAR | TORQUE | {"theta2": 0}, steps=4)["forces"]
    assert [each is None for each in cycle["input"]] == [False, True, False, True]
    assert cycle["pins"]["A"]["2"][1] is None


def test_without_masses_or_loads_there_are_no_forces():
    assert read_mechanism(FOUR_BAR | {"gravity": 9.81}).loading is None
    assert "forces" not in solve(FOUR_BAR)["assemblies"][0]


@pytest.mark.parametrize(
    ("loading", "words"),
    [
        ({"masses": {"3": {"mass": -1}}}, r"masses\.3.*mass"),
        ({"masses": {"3": {"inertia": -1}}}, r"masses\.3.*inertia"),
        ({"masses": {"7": {"mass": 1}}}, "names 7, which is no moving link. Choose one of: 2, 3, 4"),
        ({"masses": {"3": {"mass": 1, "centre": "Z"}}}, "point Z, which is not on 3"),
        ({"masses": {"3": {"mass": 1e308, "centre": "B"}}, "omega2": 100}, "too large"),
        ({"loads": [{"link": "ground", "torque": 1}]}, "names ground, which is no moving link"),
        ({"loads": [{"link": "2", "point": "B", "force": [1, 0]}]}, "point B, which is not on 2"),
        ({"loads": [{"link": "2", "force": [1, 0]}]}, "needs the point"),
        ({"loads": [{"slider": "B", "force": [1, 0]}]}, "names block B"),
        ({"loads": [{"link": "2"}]}, "a force or a torque"),
        ({"loads": [{"torque": 1}]}, "a link or a slider"),
        ({"loads": TORQUE["loads"] * 201}, "at most 200"),
        ({"gravity": -9.81}, "gravity"),
    ],
)
def test_a_bad_loading_is_refused_with_its_cause(loading, words):
    with pytest.raises(InputError, match=words):
        solve(FOUR_BAR | loading)


def test_python_refuses_a_negative_mass_too():
    bar = FourBar(10, 2, 8, 5)
    with pytest.raises(InputError, match="0 or more"):
        bar.forces(bar.motion(1.0), Loading({"3": Mass(-1)}))


def test_a_crank_may_turn_alone():
    link = {"type": "linkage", "ground": {"O": [0, 0]}, "links": {"2": {"O": [0, 0], "P": [10, 0]}}}
    link |= {"input": {"link": "2", "theta": 30, "omega": 20, "alpha": 15}}
    link["masses"] = {"2": {"mass": 4 / 386, "inertia": 0.08, "centre": [5, 0]}}
    link["loads"] = [{"link": "2", "point": "P", "force": [40, 0]}]
    torque = (0.08 + 25 * 4 / 386) * 15 + 40 * 5
    assert solve(link)["assemblies"][0]["forces"]["input"] == pytest.approx(torque)
    assert sweep(link, steps=2)["forces"]["input"] == pytest.approx([torque, torque - 400])
