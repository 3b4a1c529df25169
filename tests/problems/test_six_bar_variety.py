import statistics
from dataclasses import replace
from itertools import combinations

import pytest

from app.problems import (
    bundled_problems,
    careful_answers,
    check_problem,
    dump_problem,
    generate,
    grade,
    load_problem,
    solved_variant,
)
from app.problems.kinematics.arms import Arm
from app.problems.kinematics.six_bar import FOUR_BAR, six_bar_family
from tests.problems.tutor_tally import copying_score

BANK = bundled_problems()
SIX_BARS = [slug for slug in BANK if slug.startswith(("stephenson", "watt"))]


@pytest.mark.parametrize("slug", SIX_BARS)
@pytest.mark.thorough
def test_a_classmates_key_earns_little(samples_of, slug):
    assert statistics.fmean(copying_score(*pair) for pair in combinations(samples_of(slug), 2)) < 0.1


@pytest.mark.parametrize("slug", ["stephenson-1-analysis", "stephenson-3-analysis"])
def test_the_full_analyses_ask_every_rate_on_both_branches_with_an_accelerating_input(samples_of, slug):
    assert len(BANK[slug].asked) == 2 * 3 * 4
    assert all(variant.givens["alpha2"] for variant in samples_of(slug))


@pytest.mark.thorough
def test_each_of_the_32_configurations_of_stephenson_1_is_issued():
    variants = (generate(BANK["stephenson-1-joints"], seed) for seed in range(1000))
    issued = set()
    while len(issued) < 32 and (variant := next(variants, None)):
        issued.add(tuple(variant.givens[f"t{n}"] for n in range(1, 6)))
    assert len(issued) == 32


def test_a_slip_that_equals_the_other_branchs_value_is_no_copy_where_the_given_angles_differ(samples_of):
    variant = samples_of("stephenson-3-velocities")[0]
    route = variant.problem.routes[1]
    slip = {**variant.right_values(route), "omega3": variant.key["open.omega3"]}
    later = route.steps[-1].results(slip) | {"omega3": slip["omega3"]}
    answers = careful_answers(variant) | {f"crossed.{name}": value for name, value in later.items()}
    assert grade(variant, answers).fields["crossed.omega5"].status == "follow-through"


def test_a_six_bar_can_be_set_in_another_unit():
    data = dump_problem(BANK["stephenson-1-accelerations"])
    lengths = {name: {"min": 4, "max": 20, "step": 0.1} for name in data["givens"] if name[0] in "Lr"}
    variant = generate(load_problem({**data, "givens": data["givens"] | lengths, "length_unit": "cm"}), 0)
    assert 4 <= variant.givens["L1"] <= 20


def test_a_six_bar_may_still_be_written_arm_by_arm(samples_of):
    arms = (
        Arm(4, "O4", "C", second=True),
        Arm(1, "O2", "O6", second=True),
        Arm(5, "C", "D"),
        Arm(6, "O6", "D"),
    )
    variant = samples_of("watt-2-analysis")[0]
    problem = replace(variant.problem, family=six_bar_family("mine", variant.problem.title, FOUR_BAR + arms))
    assert solved_variant(problem, variant.givens).key == variant.key


@pytest.mark.thorough
def test_a_problem_that_was_stored_with_the_first_releases_wide_ranges_can_be_saved_and_set():
    data = dump_problem(BANK["stephenson-1-analysis"])
    wide = {name: {"min": 40, "max": 200} for name in data["givens"] if name[0] in "Lr"}
    wide |= {name: {"min": 30, "max": 100, "either_sign": True} for name in ("delta2", "delta4")}
    wide |= {"theta2": {"min": 25, "max": 155}, "outer": ["left", "right"]}
    problem = load_problem({**data, "givens": data["givens"] | wide})
    assert check_problem(problem).error is None
    variants = [generate(problem, seed) for seed in range(3)]
    assert len({(each.givens["L1"], each.givens["L2"], each.givens["L3"]) for each in variants}) == 3
    assert all(each.givens[name] in problem.ranges[name] for each in variants for name in problem.ranges)
