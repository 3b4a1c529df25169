"""Measured tolerances, rows, and what the search for a fair variant may swallow."""

import math
from dataclasses import replace

import pytest

from app.errors import InputError
from app.problems import (
    Variant,
    bundled_problems,
    check_problem,
    dump_problem,
    fixed_variant,
    generate,
    grade,
    load_problem,
    read_problems,
    solved_variant,
    worksheet,
    write_problems,
)
from app.problems.variants.likeness import is_near

BANK = bundled_problems()
FROM_SCRATCH = BANK["four-bar-accelerations-only"]
# Norton's table of four-bars, rows a, c and e.
ROWS = [
    {"L1": 6, "L2": 2, "L3": 7, "L4": 9, "theta2": 30},
    {"L1": 3, "L2": 10, "L3": 6, "L4": 8, "theta2": 45},
    {"L1": 8, "L2": 5, "L3": 8, "L4": 6, "theta2": 75},
]
IMPOSSIBLE = {"L1": 10, "L2": 2, "L3": 2, "L4": 2, "theta2": 30}


def with_rows(rows, **givens):
    wording = {"slug": "table", "family": "four-bar", "title": "Table", "statement": "With {L1}."}
    return load_problem(wording | {"ask": ["open.theta3", "open.theta4"], "rows": rows, "givens": givens})


def boxes(variant, **options):
    sheet = worksheet(variant, "en", **options)
    return {box.name: box for section in sheet.sections for stage in section.stages for box in stage.boxes}


@pytest.fixture(scope="module")
def widened():
    variants = (generate(FROM_SCRATCH, seed) for seed in range(50))
    return next(each for each in variants if boxes(each)["open.alpha3"].tolerance == "±2%")


def test_the_figure_beside_a_box_is_the_one_that_marks(widened):
    def status(factor, **options):
        answers = {"open.alpha3": widened.key["open.alpha3"] * factor}
        return grade(widened, answers, **options).fields["open.alpha3"].status

    assert [status(factor) for factor in (0.9805, 1.0195, 0.979, 1.021)] == ["correct"] * 2 + [
        "incorrect"
    ] * 2
    fixed = replace(FROM_SCRATCH.policy, tolerance="fixed")
    assert status(1.0195, policy=fixed) == "incorrect"
    assert boxes(widened, policy=fixed)["open.alpha3"].tolerance == ""


def test_an_issued_exercise_keeps_the_tolerances_that_it_was_issued_with(widened):
    key = widened.key["open.alpha3"]
    issued = Variant(FROM_SCRATCH, widened.givens, widened.key, {"open.alpha3": abs(key) * 0.039})
    assert boxes(issued)["open.alpha3"].tolerance == "±4%"
    assert grade(issued, {"open.alpha3": key * 1.035}).fields["open.alpha3"].status == "correct"


def test_a_tolerance_follows_the_slope_of_the_answer():
    """With the crank on the ground line, cos μ = (L3² + L4² − d²) / (2·L3·L4) for d = L1 − L2."""
    data = dump_problem(BANK["crank-rocker-transmission"]) | {"ask": ["mu_0"], "grading": {}}
    L1, L2, L3, L4 = 100, 30, 90, 70
    variant = solved_variant(load_problem(data), {"L1": L1, "L2": L2, "L3": L3, "L4": L4, "theta2": 60})
    d = L1 - L2
    cosine = (L3**2 + L4**2 - d**2) / (2 * L3 * L4)
    slopes = (d * L1 / (L3 * L4), d * L2 / (L3 * L4), L3 / L4 - cosine, L4 / L3 - cosine)
    expected = 2 * math.degrees(0.002 * math.hypot(*slopes) / math.sqrt(1 - cosine**2))
    assert variant.tolerances["mu_0"] == pytest.approx(expected, rel=0.01)


def test_a_key_stored_before_its_step_gained_a_field_is_still_marked_and_shown():
    variant = generate(FROM_SCRATCH, 1)
    old = Variant(FROM_SCRATCH, variant.givens, {n: v for n, v in variant.key.items() if "theta4" not in n})
    assert grade(old, {name: variant.key[name] for name in FROM_SCRATCH.asked}).score == 1
    assert grade(old, dict.fromkeys(FROM_SCRATCH.asked, "1")).score == 0
    assert worksheet(old, "en") == worksheet(variant, "en")


def test_a_fault_in_a_familys_code_is_raised_and_not_blamed_on_the_draw():
    def faulty(values):
        raise ValueError("not enough values to unpack")

    family = replace(FROM_SCRATCH.family, refusal=faulty)
    with pytest.raises(ValueError, match="unpack"):
        check_problem(replace(FROM_SCRATCH, family=family))


def test_a_mechanism_lists_every_given_and_its_own_keys_still_rule():
    variant = generate(BANK["four-bar-position"], 1)
    assert variant.mechanism["givens"] == variant.givens
    edited = variant.mechanism | {"L2": variant.givens["L2"] + 1}
    assert fixed_variant(variant.problem, edited).givens == variant.givens | {"L2": edited["L2"]}


def test_a_student_gets_one_whole_row_and_every_row_is_issued():
    problem = with_rows(ROWS)
    drawn = [dict(generate(problem, seed).givens) for seed in range(30)]
    assert all(givens in ROWS for givens in drawn)
    assert all(row in drawn for row in ROWS)


def test_givens_outside_the_rows_are_still_drawn():
    problem = with_rows([{"L1": 8, "L2": 5}, {"L1": 9, "L2": 4}], L3=8, L4=6, theta2={"min": 50, "max": 99})
    drawn = [generate(problem, seed).givens for seed in range(20)]
    assert {(givens["L1"], givens["L2"]) for givens in drawn} == {(8, 5), (9, 4)}
    assert len({givens["theta2"] for givens in drawn}) > 5


def test_an_unfair_row_is_issued_with_a_warning_and_an_unsolvable_one_never():
    near_toggle = {"L1": 10, "L2": 4, "L3": 4, "L4": 6.8, "theta2": 90}
    problem = with_rows([near_toggle, IMPOSSIBLE])
    report = check_problem(problem)
    assert not report.error
    assert [each.en[:15] for each in report.warnings] == ["Row 1 is issued", "Row 2 cannot be"]
    assert all(generate(problem, seed).givens == near_toggle for seed in range(8))
    assert "No row can be solved" in check_problem(with_rows([IMPOSSIBLE])).error.en


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ({"L1": 6}, "row 2 must have the same givens"),
        (ROWS[0] | {"L2": -1}, "row 2: L2 must be a length"),
        (ROWS[0] | {"L2": [1]}, "row 2: L2 must be a number"),
    ],
)
def test_a_bad_row_is_refused_by_its_number(row, cause):
    with pytest.raises(InputError, match=cause):
        with_rows([ROWS[0], row])


def test_rows_survive_a_problem_file():
    [read] = read_problems(write_problems([with_rows(ROWS)]).encode())
    assert list(read.rows) == ROWS


@pytest.mark.parametrize(
    ("changes", "near"),
    [
        ({"omega2": -30, "alpha2": 1}, True),
        ({"L1": 200, "L2": 80, "L3": 220, "L4": 160}, True),
        ({"L3": 115, "theta2": 65}, True),
        ({"theta2": 75}, False),
        ({"L3": 135}, False),
    ],
)
def test_a_linkage_is_near_another_whatever_its_size_speed_or_problem(changes, near):
    givens = {"L1": 100, "L2": 40, "L3": 110, "L4": 80, "theta2": 60, "omega2": 5, "alpha2": 30}
    other = solved_variant(BANK["four-bar-analysis"], givens | changes)
    assert is_near(solved_variant(FROM_SCRATCH, givens), other) is near


def test_unlike_mechanisms_are_never_near():
    assert not is_near(generate(BANK["slider-crank-position"], 1), generate(BANK["linkage-mobility"], 1))
