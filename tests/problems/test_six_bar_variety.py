import statistics
from itertools import combinations

import pytest

from app.problems import (
    bundled_problems,
    careful_answers,
    dump_problem,
    generate,
    grade,
    load_problem,
)
from tests.problems.tutor_tally import copying_score

BANK = bundled_problems()
SIX_BARS = [slug for slug in BANK if slug.startswith(("stephenson", "watt"))]


@pytest.mark.parametrize("slug", SIX_BARS)
def test_a_classmates_key_earns_little(samples_of, slug):
    assert statistics.fmean(copying_score(*pair) for pair in combinations(samples_of(slug), 2)) < 0.1


@pytest.mark.parametrize("slug", ["stephenson-1-analysis", "stephenson-3-analysis"])
def test_the_full_analyses_ask_every_rate_on_both_branches_with_an_accelerating_input(samples_of, slug):
    assert len(BANK[slug].asked) == 2 * 3 * 4
    assert all(variant.givens["alpha2"] for variant in samples_of(slug))


def test_stephenson_1_is_set_in_many_of_its_configurations(samples_of):
    sides = {tuple(each.givens[f"t{n}"] for n in range(1, 6)) for each in samples_of("stephenson-1-joints")}
    assert len(sides) >= 6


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
