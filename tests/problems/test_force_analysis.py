import cmath
import math
from copy import deepcopy
from xml.etree import ElementTree

import numpy as np
import pytest

from app.errors import InputError
from app.problems import (
    bundled_problems,
    check_problem,
    dump_problem,
    grade,
    hint,
    hint_levels,
    load_problem,
    solved_variant,
    worked_solution,
    worksheet,
)
from app.problems.forces.building import Analysis
from app.problems.kinematics.building import linkage_family
from app.solver import solve
from tests.problems.students.matrix import FLAWS, MatrixStudent
from tests.problems.students.matrix_tally import FORCE_PROBLEMS, ForceTally
from tests.solver.chains import LONGER, SIX_BARS, SLIDE_DRIVEN, assembly_at, driven_at
from tests.solver.test_forces import loaded

# Two triads with their centres of mass have more points than a problem may.
CHAINS = SLIDE_DRIVEN | SIX_BARS | {name: chain for name, chain in LONGER.items() if name != "two triads"}
QUICK = ("slider-crank", "a pin through three links", "loader-cylinder-force", "turning-link-forces")


def mostly_thorough(names):
    return [pytest.param(name, marks=() if name in QUICK else pytest.mark.thorough) for name in names]


def edited(slug, linkage=None, givens=None, **changes):
    data = deepcopy(dump_problem(bundled_problems()[slug]))
    data["linkage"] = {key: value for key, value in (data["linkage"] | (linkage or {})).items() if value}
    data["givens"] = {
        name: given for name, given in (data["givens"] | (givens or {})).items() if given is not None
    }
    return load_problem(data | changes)


def as_problem(mechanism, found, **more):
    """The solver's linkage, with its links numbered and its gravity as a given."""
    numbers = {name: str(number) for number, name in enumerate(mechanism["links"], start=2)} | {
        "ground": "ground"
    }

    def renamed(entry):
        return {key: numbers[value] if key in ("link", "on") else value for key, value in entry.items()}

    table = mechanism | {"input": renamed(mechanism["input"]), "gravity": "g"}
    table |= {
        key: {numbers[name]: each for name, each in mechanism[key].items()} for key in ("links", "masses")
    }
    table |= {key: [renamed(entry) for entry in mechanism[key]] for key in ("sliders", "loads")}
    table["near"] = {name: point["position"] for name, point in found["points"].items()}
    words = {"slug": "any", "title": {"en": "Any"}, "statement": {"en": "Any."}, "length_unit": "m"}
    return load_problem(
        words | {"family": "linkage", "linkage": table, "givens": {"g": 9.81}} | more
    ), numbers


def assert_agrees_with_the_solver(mechanism, pose, **more):
    found = assembly_at(mechanism, pose)
    problem, numbers = as_problem(mechanism, found, **more)
    variant, forces = solved_variant(problem, {"g": 9.81}), found["forces"]
    key, close = variant.key, {"rel": 1e-5, "abs": 1e-5}
    assert key["torque" if "link" in mechanism["input"] else "thrust"] == pytest.approx(
        forces["input"], **close
    )
    shaking = [*forces["shaking_force"], forces["shaking_moment"]]
    assert [key["FSx"], key["FSy"], key["MS"]] == pytest.approx(shaking, **close)
    for slider in mechanism["sliders"]:
        angle = slider["angle"] + found["links"].get(slider["on"], {"theta": 0})["theta"]
        push = key[f"N{slider['point']}"] * cmath.rect(1, math.radians(angle + 90))
        assert [push.real, push.imag] == pytest.approx(forces["sliders"][slider["point"]], **close)
    for bodies in forces["pins"].values():
        if len(bodies) == 2 and bodies.keys() <= numbers.keys():
            source, body = (numbers[name].replace("ground", "1") for name in bodies)
            if f"F{source}{body}x" in key:
                pin = [key[f"F{source}{body}{part}"] for part in ("x", "y", "")]
                assert pin == pytest.approx([*(own := [*bodies.values()][1]), math.hypot(*own)], **close)
    return variant


def lightened(mechanism):
    """With one load, so that two-force members abound."""
    sliders = [
        {key: value for key, value in s.items() if key not in ("mass", "inertia")}
        for s in mechanism["sliders"]
    ]
    load = [load for load in mechanism["loads"] if "link" in load][-1]
    return mechanism | {"masses": {}, "sliders": sliders, "loads": [load]}


@pytest.mark.parametrize("name", mostly_thorough(CHAINS))
def test_the_steps_give_the_solvers_forces_in_any_linkage_by_any_method(name):
    mechanism, pose = loaded(CHAINS[name], seed=3)
    for number, points in enumerate(mechanism["links"].values()):
        points[f"Z{number}"] = [1, 2]  # so that `near` can tell which way round each link is
    slides = list(assembly_at(mechanism, pose)["sliders"])[:1] if name in SLIDE_DRIVEN else []
    for driven in (mechanism, *(driven_at(mechanism, s, assembly_at(mechanism, pose)) for s in slides)):
        variant = assert_agrees_with_the_solver(lightened(driven), pose)
        assert_agrees_with_the_solver(driven, pose)
        by_work = assert_agrees_with_the_solver(
            driven, pose, ask=["torque" if driven is mechanism else "thrust"]
        )
        assert by_work.problem.routes[0].steps[-1].name == "virtual-work"
        pieces = [step.html for step in worked_solution(variant, "es")[-4:]]
        pieces += [hint(variant, step, 2, "en") for step in list(hint_levels(variant))[-4:]]
        for piece in pieces:
            assert not set("".join(ElementTree.fromstring(f"<div>{piece}</div>").itertext())) & set("@#$\\{}")


def test_khurmi_and_guptas_engine_has_its_printed_answers():
    problem = edited("engine-torque", ask=["FAB", "NB", "torque"])
    givens = {"L2": 0.3, "L3": 1.2, "theta2": 60, "omega2": 250, "m4": 250, "p": 0.35, "D": 500}
    variant = solved_variant(problem, givens)
    assert grade(variant, {"FAB": "-50.65 kN", "NB": "10.97 kN", "torque": "14.49 kN·m cw"}).score == 1


@pytest.mark.parametrize("slug", mostly_thorough(FORCE_PROBLEMS))
def test_the_full_matrix_with_rounded_entries_earns_full_marks_and_no_mistake_does(slug, samples_of):
    tally = ForceTally()
    for variant in samples_of(slug)[:2]:
        tally.add(variant)
    assert tally.counts["careful"] == 4
    assert not tally.faults


@pytest.mark.parametrize(
    ("flaw", "slug"),
    [
        ("inertia reversed", "four-bar-dynamic-forces"),
        ("no couple", "slider-crank-dynamic-forces"),
        ("no weight", "loader-cylinder-force"),
        ("inertia about a pin", "four-bar-dynamic-forces"),
        ("weight for mass", "turning-link-forces"),
        ("lengths unconverted", "slider-crank-dynamic-forces"),
        ("same sign", "slider-crank-static-forces"),
        ("two-force", "four-bar-dynamic-forces"),
    ],
)
def test_each_usual_mistake_is_named_for_what_it_is(flaw, slug, samples_of):
    named = [
        {
            verdict.diagnosis
            for verdict in grade(variant, MatrixStudent(variant, flaw=flaw).answers()).fields.values()
        }
        for variant in samples_of(slug)[:3]
    ]
    assert sum(FLAWS[flaw][0] in codes for codes in named) >= 2, named


def test_forces_follow_through_from_a_students_own_accelerations(samples_of):
    variant = samples_of("turning-link-forces")[0]
    givens, answers = variant.givens, MatrixStudent(variant).answers()
    answers["aG2x"] *= 1.3
    lost = answers["FD2x"] * 0.3
    answers["FD2x"] += lost
    answers["F12x"] -= lost
    answers["torque"] += lost * givens["rG2"] * math.sin(math.radians(givens["theta2"]))
    status = {name: verdict.status for name, verdict in grade(variant, answers).fields.items()}
    assert (status["aG2x"], status["FD2x"], status["F12x"]) == (
        "incorrect",
        "follow-through",
        "follow-through",
    )
    assert status["torque"] != "incorrect"
    assert status["F12y"] == "correct"


def test_the_steps_run_from_the_load_back_to_the_driver_through_the_two_force_members(samples_of):
    sheet = worksheet(samples_of("stephenson-3-forces")[0], "en")
    assert [stage.title for stage in sheet.sections[0].stages] == [
        "Balance of link 6",
        "Forces on the pins of link 5",
        "Force at O₆",
        "Balance of link 3",
        "Forces on the pins of link 4",
        "Force at A",
        "Driving torque",
    ]


def test_a_hint_draws_the_same_free_body_for_every_student(samples_of):
    first, second = (hint(each, "forces-3-4", 2, "en") for each in samples_of("four-bar-dynamic-forces")[:2])
    assert first == second
    assert first.count("<svg") == 2


def test_each_free_body_lists_what_acts_on_it():
    definition = bundled_problems()["slider-crank-dynamic-forces"].definition
    free = Analysis(*linkage_family(definition), definition).free
    assert [(a.kind, a.name, a.point, a.quarters) for a in free.bodies[4].actions] == [
        ("pin", "F43x", "B", 2),
        ("pin", "F43y", "B", 3),
        ("normal", "NB", "B", 1),
        ("load", "P", "B", 2),
        ("inertia", "FD4x", "B", 0),
    ]


def test_a_pins_force_is_worked_the_way_round_that_it_is_asked():
    problem = edited("four-bar-dynamic-forces", ask=["F34x", "F34y"])
    assert problem.routes[0].steps[-1].names == ("F34x", "F34y")


@pytest.mark.parametrize(
    "slug", ["slider-crank-dynamic-forces", "turning-link-forces", "loader-cylinder-force"]
)
def test_the_printed_mechanism_is_in_consistent_units(slug, samples_of):
    variant = samples_of(slug)[0]
    effort = (
        variant.key.get("thrust")
        or variant.key["torque"] * {"mm": 1000, "in": 1}[variant.problem.length_unit]
    )
    found = [each["forces"]["input"] for each in solve(variant.mechanism)["assemblies"]]
    assert np.isclose(found, effort).any()


def test_a_centre_may_be_a_place_and_an_inertia_a_formula_in_other_units():
    links = {"2": {"O2": [0, 0], "A": ["L2", 0]}}
    rod = {"2": {"mass": "m2", "inertia": "m2*L2^2/12", "centre": ["L2/2", 0]}}
    givens = dict.fromkeys(("rG2", "W2", "IG2", "P", "beta")) | {"m2": {"value": 600, "unit": "g"}}
    table = {"links": links, "masses": rod, "loads": None, "gravity": None}
    problem = edited(
        "turning-link-forces",
        table,
        givens,
        length_unit="cm",
        ask=["aG2y", "torque"],
        statement={"en": "A rod."},
    )
    variant = solved_variant(problem, {"L2": 50, "theta2": 0, "omega2": 9, "alpha2": 40, "m2": 600})
    assert (variant.key["aG2y"], variant.key["torque"]) == pytest.approx((25 * 40, 0.6 * 0.5**2 / 3 * 40))


def test_forces_may_be_asked_in_both_assemblies():
    near = {"open": {"B": [330, 230]}, "crossed": {"B": [230, -150]}}
    report = check_problem(
        edited("four-bar-static-forces", {"near": near}, ask=["open.torque", "crossed.torque"])
    )
    variant = report.samples[0]
    torques = [each["forces"]["input"] / 1000 for each in solve(variant.mechanism)["assemblies"]]
    assert [variant.key["open.torque"], variant.key["crossed.torque"]] == pytest.approx(torques)


@pytest.mark.parametrize(
    ("linkage", "givens", "words"),
    [
        ({"masses": {"7": {"mass": "m3"}}}, {}, "linkage.masses: 7 is not one of: 2, 3"),
        ({"masses": {"3": {"mass": "m3", "centre": "Z"}}}, {}, "masses.3.centre: Z is not one of"),
        ({"masses": {"3": {"mass": "m3", "weight": 5}}}, {}, "masses.3: takes a mass or a weight"),
        ({"masses": {"3": {"mass": "m3", "inertia": -1}}}, {}, "masses.3.inertia: must not be negative"),
        (
            {"masses": {"3": {"mass": "m3", "inertia": "m3*L3"}}},
            {},
            "masses.3.inertia: must come out in kg·m²",
        ),
        ({}, {"m3": {"min": -5, "max": 5, "step": 1}}, "givens.m3: must not be negative"),
        ({}, {"m3": {"value": 5, "unit": "N"}}, "masses.3.mass: must come out in kg"),
        ({}, {"P": {"value": 5, "unit": "parsecs"}}, "givens.P.unit"),
        ({"loads": [{"link": "9", "point": "C", "force": [0, "P"]}]}, {}, "loads.0.link: 9 is not one of"),
        ({"loads": [{"link": "2", "point": "C", "force": [0, "P"]}]}, {}, "loads.0.point: C is not one of"),
        ({"loads": [{"slider": "C", "force": [0, "P"]}]}, {}, "loads.0.slider: C is not one of"),
        ({"loads": [{"link": "3", "force": [0, "P"]}]}, {}, "loads.0: needs the point"),
        ({"loads": [{"force": [0, "P"]}]}, {}, "loads.0: must name either"),
        ({"gravity": "thrust"}, {"thrust": 9.81}, "givens.thrust: has the name of a result"),
    ],
)
def test_a_bad_loading_is_refused_with_its_key_and_cause(linkage, givens, words):
    with pytest.raises(InputError, match=words):
        edited("loader-cylinder-force", linkage, givens)
