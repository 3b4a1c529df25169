import random
import statistics
from contextlib import suppress
from itertools import combinations, product

import pytest

from app.problems import (
    bundled_problems,
    careful_answers,
    dump_problem,
    generate,
    grade,
    load_problem,
    solved_variant,
)
from app.problems.family import UndefinedError
from app.problems.variants.fairness import objections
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


def test_each_of_the_32_configurations_of_stephenson_1_is_drawn_and_can_be_fair():
    problem, rng = BANK["stephenson-1-joints"], random.Random(0)
    missing = set(product(("left", "right"), repeat=5))
    for _ in range(5000):
        givens = problem.family.draw(problem.ranges, rng)
        sides = tuple(givens[f"t{n}"] for n in range(1, 6))
        with suppress(UndefinedError):
            if sides in missing and next(objections(solved_variant(problem, givens)), None) is None:
                missing.remove(sides)
    assert not missing


@pytest.mark.parametrize(
    "changes",
    [
        {"L1": 100, "theta2": [40, 50], "outer": "right"},
        {"L2": {"min": 900, "max": 950, "step": 25}, "omega2": 0},
        {"yO6": {"min": 5, "max": 9, "either_sign": True}, "alpha2": 0, "delta3": {"min": -3, "max": 3}},
    ],
)
def test_edited_ranges_rule_over_the_designs(changes):
    data = dump_problem(BANK["stephenson-3-analysis"])
    problem, rng = load_problem({**data, "givens": data["givens"] | changes}), random.Random(0)
    for _ in range(50):
        givens = problem.family.draw(problem.ranges, rng)
        assert all(givens[name] in allowed for name, allowed in problem.ranges.items())


def test_a_slip_that_equals_the_other_branchs_value_is_no_copy_where_the_given_angles_differ(samples_of):
    variant = samples_of("stephenson-3-velocities")[0]
    route = variant.problem.routes[1]
    slip = {**variant.right_values(route), "omega3": variant.key["open.omega3"]}
    later = route.steps[-1].results(slip) | {"omega3": slip["omega3"]}
    answers = careful_answers(variant) | {f"crossed.{name}": value for name, value in later.items()}
    assert grade(variant, answers).fields["crossed.omega5"].status == "follow-through"


def test_the_designs_follow_a_change_of_unit():
    data = dump_problem(BANK["stephenson-1-accelerations"])
    lengths = {name: {"min": 4, "max": 20, "step": 0.1} for name in data["givens"] if name[0] in "Lr"}
    variant = generate(load_problem({**data, "givens": data["givens"] | lengths, "length_unit": "cm"}), 0)
    assert 4 <= variant.givens["L1"] <= 20
