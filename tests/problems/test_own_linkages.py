"""A loaded linkage in an author's own names."""

from app.problems import check_problem, generate, load_problem, worksheet
from app.problems.forces import building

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
