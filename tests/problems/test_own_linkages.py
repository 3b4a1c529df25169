"""A loaded linkage in an author's own names."""

import math

import pytest

from app.problems import check_problem, generate, load_problem, worksheet
from app.problems.forces import building
from app.solver import read_mechanism

PUMP = {
    "slug": "pump",
    "family": "linkage",
    "title": "Pump",
    "statement": "Find the torque.",
    "ask": ["torque"],
    "linkage": {
        "ground": {"O2": [0, 0]},
        "links": {"2": {"O2": [0, 0], "A": ["a", 0]}, "3": {"A": [0, 0], "B": ["b", 0]}},
        "sliders": [{"point": "B", "through": [0, 0], "mass": "mb"}],
        "input": {"link": "2", "theta": "theta2", "omega": 40},
        "masses": {"3": {"mass": 2, "centre": ["b/2", 0]}},
        "near": {"B": [300, 0]},
    },
    "givens": {"a": 100, "b": 300, "mb": 1.5, "theta2": {"min": 20, "max": 50}},
}


def test_the_distance_to_a_centre_of_mass_is_not_named_as_its_links_length():
    fields = load_problem(PUMP).family.fields
    assert "LAG3" in fields
    assert "L3" not in fields


def test_a_given_whose_name_is_a_word_is_listed_under_the_name_that_the_equations_use():
    givens = worksheet(generate(load_problem(PUMP), 0), "en").givens
    assert [each.symbol for each in givens if each.name == "mb"] == ["<var>mb</var>"]


def test_the_check_of_a_loaded_linkage_ends_with_its_budget_though_fair_draws_keep_coming(monkeypatch):
    monkeypatch.setattr(building, "CHECKING_BUDGET", 16)
    monkeypatch.setattr("app.problems.issuing.generation.SAMPLE_DRAWS", 8)
    report = check_problem(load_problem(PUMP))
    assert (report.draws, bool(report.samples), bool(report.error)) == (8, True, True)


def test_a_fixed_point_that_no_loop_passes_through_is_drawn_in_its_place():
    ground = {"O2": [0, 0], "M": [120, -70]}
    variant = generate(load_problem({**PUMP, "linkage": {**PUMP["linkage"], "ground": ground}}), 0)
    values = variant.right_values(variant.problem.routes[0])
    assert variant.problem.family.diagram(values).points["M"] == 120 - 70j


def test_a_point_on_two_slides_is_placed_by_hand_although_the_solver_takes_its_link_as_a_triad():
    linkage = {
        "ground": {"O2": [0, 0], "O4": [200, 0]},
        "links": {
            "2": {"O2": [0, 0]},
            "3": {"A": [0, 0], "B": [150, 0]},
            "4": {"O4": [0, 0], "B": [120, 0]},
        },
        "sliders": [{"point": "A", "on": "2", "through": [0, 0]}, {"point": "A", "through": [0, 60]}],
        "input": {"link": "2", "theta": "theta2", "omega": 5},
        "near": {"A": [60, 60], "B": [200, 120]},
    }
    problem = load_problem({**PUMP, "linkage": linkage, "givens": {"theta2": 45}, "ask": ["sA", "theta4"]})
    variant = generate(problem, 0)
    assert read_mechanism(variant.mechanism).mechanism.groups == [["3", "4"]]
    assert not problem.shown
    assert variant.key["sA"] == pytest.approx(60 * math.sqrt(2))


def test_a_rod_whose_length_is_reversed_by_mistake_reaches_the_same_pin_pointing_the_other_way():
    variant = generate(load_problem(PUMP), 0)
    (position,) = (step for step in variant.problem.family.steps if step.name == "position")
    right = variant.right_values(variant.problem.routes[0])
    found = position.results({**right, "b": -300})
    assert found == pytest.approx({"theta3": (right["theta3"] + 180) % 360, "sB": right["sB"]})
