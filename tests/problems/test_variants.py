from dataclasses import replace

import pytest

from app.errors import InputError
from app.problems import (
    Policy,
    accepted_mistakes,
    bundled_problems,
    check_problem,
    fixed_variant,
    generate,
    grade,
)
from app.problems.issuing import generation
from app.solver import solve
from tests.problems import textbook
from tests.problems.textbook import BRANCHES, NORTON, only

ACCELERATIONS = [f"{branch}.alpha{link}" for branch in BRANCHES for link in (3, 4)]


def statuses(variant, answers):
    verdicts = grade(variant, answers).fields
    return {verdicts[name].status for name in answers}


def test_the_key_matches_nortons_printed_answers(norton):
    printed = {
        "open.theta3": 343.685,
        "open.theta4": 7.23605,
        "crossed.theta3": 155.72,
        "open.omega3": 76.357,
    }
    printed |= {"crossed.omega4": 168.6, "open.alpha3": -23510, "crossed.alpha4": -47436}
    for name, value in printed.items():
        assert round(norton.key[name], len(str(value).partition(".")[2])) == value


def test_the_key_matches_the_textbook_formulas_and_the_solver(variants):
    for variant in variants:
        solved = solve(variant.mechanism)
        assert variant.key["class"] == str(solved["classification"]["barker"])
        for assembly in solved["assemblies"]:
            for name, expected in textbook.chain(
                variant.mechanism, assembly["branch"], rounded=False
            ).items():
                rate, link = name.split(".")[1][:-1], name[-1]
                assert variant.key[name] == pytest.approx(expected, abs=1e-7)
                assert variant.key[name] == pytest.approx(assembly["links"][link][rate], abs=1e-7)


def test_a_seed_always_gives_the_same_variant(analysis, variants):
    assert generate(analysis, 7).givens == variants[7].givens


@pytest.mark.thorough
def test_five_hundred_variants_differ_are_tidy_and_keep_clear_of_toggles(analysis):
    givens = [generate(analysis, seed).givens for seed in range(500)]
    assert len({tuple(each.values()) for each in givens}) >= 495
    for each in givens:
        assert all(isinstance(value, int) and value != 0 for value in each.values())
        theta3, theta4 = textbook.angles(each, "open")
        assert textbook.sin(theta4 - theta3) >= textbook.sin(19.999)


def test_decimal_steps_give_tidy_decimals(edited):
    metres = {name: {"min": 0.4, "max": 1.3, "step": 0.1} for name in ("L1", "L2", "L3", "L4")}
    variant = generate(edited(metres, length_unit="m"), 1)
    assert all(variant.givens[name] == round(variant.givens[name], 1) for name in metres)


def test_textbook_hand_work_passes_whichever_boxes_are_filled(variants):
    for variant in variants:
        for branch in BRANCHES:
            work = textbook.chain(variant.mechanism, branch)
            for answers in (
                work,
                only(work, "alpha"),
                only(work, "omega"),
                only(work, "theta") | only(work, "alpha"),
            ):
                assert statuses(variant, answers) == {"correct"}


def test_textbook_hand_work_passes_when_only_accelerations_are_asked(edited):
    problem = edited(ask=ACCELERATIONS)
    for seed in range(20):
        variant = generate(problem, seed)
        answers = {
            n: v for b in BRANCHES for n, v in only(textbook.chain(variant.mechanism, b), "alpha").items()
        }
        assert grade(variant, answers).score == 1


@pytest.mark.parametrize("rounded", [True, False])
@pytest.mark.thorough
def test_no_dropped_term_gets_an_acceleration_accepted(variants, rounded):
    for variant in variants:
        m = variant.mechanism
        for branch in BRANCHES:
            works = [textbook.chain({**m, "alpha2": 0}, branch, rounded=rounded)]
            works += [
                textbook.chain(m, branch, rounded=rounded, dropped=d) for d in textbook.CENTRIPETAL_SUBSETS
            ]
            for work in works:
                for answers in (work, only(work, "alpha")):
                    verdicts = grade(variant, answers).fields
                    assert {verdicts[name].status for name in only(work, "alpha")} == {"incorrect"}


@pytest.mark.parametrize(
    ("givens", "reason"),
    [
        ({"L1": {"min": 900, "max": 1000}}, "does not assemble"),
        ({"omega2": {"min": 500, "max": 600}, "alpha2": 1}, "no-input-acceleration"),
        ({"L2": {"min": 1, "max": 2}, "alpha2": 0}, "no-centripetal"),
    ],
)
def test_an_author_is_told_which_condition_hopeless_ranges_fail(edited, givens, reason):
    report = check_problem(edited(givens))
    assert reason in report.error.en
    assert report.draws == generation.SAMPLE_DRAWS


def test_a_search_that_runs_dry_falls_back_on_a_variant_proven_fair(analysis, monkeypatch):
    monkeypatch.setattr(generation, "MOST_DRAWS", 0)
    assert generate(analysis, 5).givens in [sample.givens for sample in check_problem(analysis).samples]


def test_a_problem_that_could_no_longer_be_saved_still_gives_its_few_fair_variants(analysis, monkeypatch):
    monkeypatch.setattr(generation, "MOST_DRAWS", 0)
    monkeypatch.setattr(generation, "SAMPLE_DRAWS", check_problem(analysis).draws - 1)
    report = check_problem(analysis)
    assert report.error
    assert generate(analysis, 5).givens in [sample.givens for sample in report.samples]


def test_a_draw_on_which_the_arithmetic_fails_is_only_discarded(analysis):
    def diagram(values):
        return analysis.family.diagram(values) if values["omega2"] > 0 else 1 / 0

    fragile = replace(analysis, family=replace(analysis.family, diagram=diagram))
    assert all(generate(fragile, seed).givens["omega2"] > 0 for seed in range(8))


def test_a_textbook_row_is_allowed_with_warnings(edited):
    row = {name: value for name, value in NORTON.items() if name != "type"}
    problem = edited(row)
    report = check_problem(problem)
    assert report.error is None
    assert any("no-input-acceleration" in warning.en for warning in report.warnings)
    assert generate(problem, 123).givens == row


def test_a_fixed_row_that_cannot_assemble_is_an_error(edited):
    row = {"L1": 20, "L2": 2, "L3": 3, "L4": 4, "theta2": 25, "omega2": 1, "alpha2": 1}
    assert "does not assemble" in check_problem(edited(row)).error.en


def test_a_wider_tolerance_is_known_to_let_mistakes_through(variants):
    assert not any(list(accepted_mistakes(variant, Policy())) for variant in variants)
    assert any(list(accepted_mistakes(variant, Policy(relative_tolerance=0.1))) for variant in variants)


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"L1": 40}, "cannot-assemble"),
        ({"L1": 4, "L2": 3, "L3": 2.5, "L4": 2.5, "theta2": 120}, "unreachable"),
        ({"L1": 4, "L2": 3, "L3": 2.5, "L4": 2.5, "theta2": 90}, "invalid"),
        ({"L2": "8"}, "invalid"),
    ],
)
def test_a_mechanism_without_a_key_is_refused(analysis, changes, code):
    with pytest.raises(InputError) as refusal:
        fixed_variant(analysis, {**NORTON, **changes})
    assert refusal.value.code == code


def test_a_speed_in_rpm_is_shown_in_rpm_and_solved_in_radians(edited):
    variant = generate(edited({"omega2": [60]}, speed_unit="rpm"), 0)
    assert variant.givens["omega2"] == 60
    assert variant.mechanism["omega2"] == pytest.approx(6.283185307)
    assert statuses(variant, textbook.chain(variant.mechanism, "open")) == {"correct"}
    unconverted = grade(variant, textbook.chain({**variant.mechanism, "omega2": 60}, "open")).fields
    assert unconverted["open.omega3"].diagnosis == "rpm"
    assert unconverted["open.alpha4"].diagnosis == "rpm"


def test_a_key_that_a_decimal_comma_would_misread_is_unfair(edited):
    # ω3 is −1.14 rad/s, and "−1,140" beside an input of 200 rad/s would be read as −1140.
    row = {"L1": 100, "L2": 40, "L3": 100, "L4": 80, "theta2": 100, "omega2": 200, "alpha2": 0}
    assert 1 < abs(textbook.chain(row, "open")["open.omega3"]) < 2
    warnings = check_problem(edited(row, ask=["open.omega3"])).warnings
    assert any("decimal comma" in warning.en for warning in warnings)


@pytest.mark.parametrize("seed", [1201, 1505])
def test_every_digit_copied_after_rounded_angles_passes(seed):
    """These seeds' first otherwise fair draws pass only if the last result is rounded too."""
    variant = generate(bundled_problems()["four-bar-accelerations-only"], seed)
    thetas = [round(theta, 1) for theta in textbook.angles(variant.givens, "open")]
    answers = textbook.chain(variant.givens, "open", rounded=False, thetas=thetas)
    assert grade(variant, textbook.only(answers, "alpha")).score == 1
