"""The bundled problems on gears, cams, balancing, flywheels and concepts."""

import math

import pytest

from app.problems import bundled_problems, dump_problem, generate, grade, load_problem, solved_variant
from tests.problems.formulas.by_hand import worked_by_hand
from tests.problems.formulas.other_methods import METHODS

BEVAN = {"m": (200, 300, 240, 260), "r": (9, 7, 10, 12), "theta": (0, 45, 120, 255)}


def test_every_bundled_formulas_problem_has_another_method():
    assert {slug for slug, each in bundled_problems().items() if each.family.name == "formulas"} == {*METHODS}


@pytest.mark.parametrize("slug", METHODS)
def test_every_key_agrees_with_a_method_that_reads_no_formula(slug, samples_of):
    for variant in samples_of(slug):
        expected = METHODS[slug](**variant.givens)
        for field in variant.fields:
            key, other = variant.key[field.name], expected[field.name]
            if field.options:
                labels = sorted(label.en for label in field.labels_of(key))
                assert [label[: len(start)] for label, start in zip(labels, other, strict=True)] == other
            else:
                assert key == pytest.approx(other, rel=1e-4), field.name


@pytest.mark.parametrize(
    ("slug", "givens", "printed"),
    [
        pytest.param(
            "gear-compound-train",
            {"N2": 20, "N3": 50, "N4": 25, "N5": 75, "N6": 26, "N7": 65, "n2": -975},
            {"n7": "52"},
            id="Khurmi and Gupta 13.1",
        ),
        pytest.param(
            "planetary-two-inputs",
            {"N_s": 36, "N_p": 45, "n_s": 0, "n_arm": 150},
            {"n_p": "270"},
            id="Khurmi and Gupta 13.4, sun fixed",
        ),
        pytest.param(
            "planetary-two-inputs",
            {"N_s": 36, "N_p": 45, "n_s": -300, "n_arm": 150},
            {"n_p": "510"},
            id="Khurmi and Gupta 13.4, sun turning",
        ),
        pytest.param(
            "planetary-fixed-ring",
            {"N_s": 32, "N_p": 20, "n_arm": 18, "T_s": 1},
            {"N_r": "72", "n_s": "58.5", "n_p": "-46.8"},
            id="Khurmi and Gupta 13.6",
        ),
        pytest.param(
            "gear-contact-ratio",
            {"N2": 30, "N3": 80, "m": 12, "a": 10, "phi": 20},
            {"Z": "52.3", "q": "55.6", "m_c": "1.48"},
            id="Khurmi and Gupta 12.3",
        ),
        pytest.param(
            "cam-harmonic-peaks",
            {"h": 40, "beta1": 60, "beta2": 90, "n": 300},
            {"a1": "177.7", "a2": "79.0"},
            id="Sarkar, chapter 9, example 2",
        ),
        pytest.param(
            "flywheel-torque-diagram",
            {"T1": 750, "T2": 3000, "theta1": 0.5, "theta2": 1.5, "theta3": 2, "theta4": 3}
            | {"n": 250, "m": 500, "k": 0.6},
            {"P": "49.1", "C_s": "0.072"},
            id="Khurmi and Gupta 16.6",
        ),
    ],
)
def test_a_published_example_comes_out_to_its_printed_figures(slug, givens, printed):
    key = solved_variant(bundled_problems()[slug], givens).key
    for name, figure in printed.items():
        assert f"{key[name]:.{len(figure.partition('.')[2])}f}" == figure


def test_bevans_four_masses_are_balanced_in_his_own_pounds_and_inches():
    """Chapter 14, example 2."""
    units = {"m": "lb", "r": "in", "theta": "deg"}
    givens = {
        f"{letter}{number}": {"value": value, "unit": units[letter]}
        for letter, values in BEVAN.items()
        for number, value in enumerate(values, start=1)
    }
    data = dump_problem(bundled_problems()["balancing-one-plane"])
    data["steps"][2]["unit"] = "lb"
    key = generate(load_problem({**data, "givens": givens | {"r_b": {"value": 24, "unit": "in"}}}), 0).key
    assert (round(key["m_b"], 1), round(key["theta_b"] - 180, 2)) == (57.9, 23.28)


@pytest.mark.parametrize(
    ("slug", "velocity", "acceleration"),
    [("cam-cycloidal-motion", 2, math.tau), ("cam-polynomial-motion", 1.875, 5.7735)],
)
def test_a_motion_law_has_its_tabulated_peaks(slug, velocity, acceleration):
    unit_rise = {"h": 1000, "beta": math.degrees(1), "theta": 15, "n": 60 / math.tau}
    key = solved_variant(bundled_problems()[slug], unit_rise).key
    assert (key["v_max"], key["a_max"]) == pytest.approx((velocity, acceleration), abs=5e-5)


def shapes(variant, kind):
    diagram = variant.problem.family.diagram(variant.right_values(variant.problem.routes[0]))
    return [shape for shape in diagram.parts if shape.kind == kind]


def test_a_rotors_masses_are_drawn_at_their_radii_and_angles(samples_of):
    for variant in samples_of("balancing-one-plane"):
        for number, mass in enumerate(shapes(variant, "mass"), start=1):
            angle = math.radians(variant.givens[f"theta{number}"])
            place = variant.givens[f"r{number}"] / 1000 * complex(math.cos(angle), math.sin(angle))
            assert (mass.label, mass.centre) == (f"m{number}", pytest.approx(place))
        assert number == 4


def test_a_trains_gears_are_drawn_with_their_own_teeth_and_touching(samples_of):
    for variant in samples_of("gear-simple-train"):
        first, idler, last = shapes(variant, "gear")
        assert [gear.teeth for gear in (first, idler, last)] == [variant.givens[f"N{n}"] for n in (2, 3, 4)]
        assert abs(last.centre - idler.centre) == pytest.approx(last.radius + idler.radius)


def test_a_cams_outline_touches_its_roller_and_never_cuts_it(samples_of):
    for variant in samples_of("cam-pressure-angle"):
        (cam,), (roller,) = shapes(variant, "area"), shapes(variant, "circle")
        nearest = min(abs(point - roller.centre) for point in cam.points)
        assert 0.999 * roller.radius <= nearest <= 1.08 * roller.radius


@pytest.mark.parametrize("slug", METHODS)
def test_work_rounded_to_four_figures_at_every_operation_earns_full_marks(slug, samples_of):
    assert {grade(variant, worked_by_hand(variant)).score for variant in samples_of(slug)} == {1}
