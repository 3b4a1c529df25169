"""What a student types, is told and is shown on machines with slides."""

import cmath
import random
import re

import pytest

from app.problems import bundled_problems, grade, solved_variant, worksheet
from app.problems.equations import Equation
from app.problems.figures.sketch import known_part

# The results used below were worked by hand from these.
GIVENS = {
    "crank-shaper": {"d": 235, "h": 620, "L2": 140, "L4": 580, "L5": 250, "theta2": 14, "omega2": -72},
    "whitworth-quick-return": {"d": 74, "L2": 130, "L4": 105, "L5": 215, "theta2": 138, "omega2": -50},
    "scotch-yoke": {"L2": 88, "b": 75, "c": 70, "theta2": 39, "omega2": 12.5, "alpha2": -25},
    "toggle-press": {
        **{"a": 248, "L2": 80, "r2": 198, "L3": 146, "L4": 156, "L5": 134},
        **{"theta2": 245, "omega2": -1.8},
    },
}


def variant_of(slug):
    return solved_variant(bundled_problems()[slug], GIVENS[slug])


def verdict(slug, name, typed):
    return grade(variant_of(slug), {name: typed}).fields[name]


def diagram_of(slug):
    variant = variant_of(slug)
    return variant.problem.family.diagram(variant.right_values(variant.problem.routes[0]))


@pytest.mark.parametrize(
    ("slug", "name", "typed", "status"),
    [
        ("crank-shaper", "sC_dot", "916,8 a la derecha", "correct"),
        ("crank-shaper", "sC_dot", "916.8 left", "incorrect"),
        ("crank-shaper", "sC_ddot", "7.621 m/s2 ←", "correct"),
        ("crank-shaper", "sC_ddot", "-7621 i", "correct"),
        ("crank-shaper", "sC_dot", "916.8 up", "invalid"),
        ("crank-shaper", "sA_dot", "799 down", "invalid"),  # The lever turns.
        ("scotch-yoke", "sA_dot", "854.9 up", "correct"),
        ("scotch-yoke", "sB_dot", "692.3 left", "correct"),
        # The punch's distance runs downwards.
        ("toggle-press", "sC_dot", "110.5", "correct"),
        ("toggle-press", "sC_dot", "110.5 down", "correct"),
        ("toggle-press", "sC_dot", "-110.5 j", "correct"),
        ("toggle-press", "sC_dot", "110.5 (-j)", "correct"),
        ("toggle-press", "sC_dot", "0i - 110.5j", "correct"),
        ("toggle-press", "sC_dot", "110.5 up", "incorrect"),
        ("toggle-press", "sC_dot", "110.5 j", "incorrect"),
        ("toggle-press", "sC_dot", "-110.5 down", "invalid"),
        ("toggle-press", "sC_dot", "v (up) = 110.5", "invalid"),
    ],
)
def test_a_direction_on_the_page_is_read_along_the_slide(slug, name, typed, status):
    assert verdict(slug, name, typed).status == status


def test_a_punch_that_is_measured_downwards_is_not_told_that_up_is_positive():
    reversed_ = verdict("toggle-press", "sC_dot", "-110.5")
    assert reversed_.diagnosis == "sign"
    assert "the way that its distance s is measured" in reversed_.message.en


@pytest.mark.parametrize(
    ("slug", "name", "typed"), [("crank-shaper", "coriolisA", "-3659"), ("toggle-press", "vH", "-356.4")]
)
def test_a_negative_magnitude_is_called_that(slug, name, typed):
    assert "never negative" in verdict(slug, name, typed).message.en


def test_a_coriolis_acceleration_is_not_blamed_on_a_square_that_it_lacks():
    assert verdict("crank-shaper", "coriolisA", "1598").diagnosis != "not-squared"  # 2 × 799, with no ω


def test_a_sketch_keeps_the_crank_in_its_given_quadrant():
    diagram, rng = diagram_of("crank-shaper"), random.Random(0)
    sketches = [points for _ in range(100) if (points := diagram.redraw(rng))]
    assert len(sketches) > 30
    assert all(0 < cmath.phase(each["A"] - each["O2"]) < cmath.pi / 2 for each in sketches)


def test_a_slot_is_drawn_beside_wrong_work_only_once_its_angle_is_known():
    diagram = diagram_of("whitworth-quick-return")

    def has_slot(unknown):
        return any("Slot" in type(part).__name__ for part in known_part(diagram, unknown).parts)

    assert has_slot({"C"})
    assert not has_slot({"A", "B", "C"})


@pytest.mark.parametrize("slug", ["crank-shaper", "toggle-press"])
def test_a_solution_repeats_no_number_and_keeps_no_english_name(slug):
    variant = variant_of(slug)
    route = variant.problem.routes[0]
    lines = [line for step in route.steps for line in step.worked(variant.right_values(route))]
    written = [line.latex("es") for line in lines if isinstance(line, Equation)]
    assert not [latex for latex in written if re.search(r"= (\S+) = \1$|advantage", latex)]


def test_the_conventions_set_a_points_name_as_a_subscript():
    convention = worksheet(variant_of("crank-shaper"), "es").convention
    assert "s<sub>A</sub>" in convention
    assert "_" not in convention
