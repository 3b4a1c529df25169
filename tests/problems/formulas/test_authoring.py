"""Problems that an instructor writes as formulas."""

import math
import re
from html import unescape

import pytest

from app.errors import InputError
from app.problems import (
    Variant,
    check_problem,
    generate,
    grade,
    hint,
    read_problems,
    worked_solution,
    worksheet,
    write_problems,
    written_key,
)
from tests.problems.formulas.writing import problem, status, step

UNBALANCE = r"""
[[problem]]
slug = "unbalance"
family = "formulas"
title.en = "A spinning mass"
statement.en = "A mass of {m} sits {r} from the axis of a shaft that turns at {n}. Find $F = m r \\omega^2$."

[problem.givens]
m = { min = 0.5, max = 4, step = 0.25, unit = "kg" }
r = { min = 40, max = 160, step = 5, unit = "mm" }
n = { min = 300, max = 1500, step = 50, unit = "rpm" }

[[problem.steps]]
name = "omega"
label.en = "Speed"
formula = "n"
unit = "rad/s"

[[problem.steps]]
name = "F"
label.en = "Force on the shaft"
formula = "m * r * omega^2"
unit = "N"
mistakes = [{ code = "halved", formula = "m * r * omega^2 / 2", message.en = "The half belongs to energy." }]
"""


def words(html):
    return " ".join(unescape(re.sub("<[^>]+>", "", str(html))).split())


@pytest.fixture(scope="module")
def unbalance():
    (read,) = read_problems(UNBALANCE.encode())
    return read


@pytest.fixture(scope="module")
def spinning(unbalance):
    givens = {"m": 2, "r": 80, "n": 900}
    return Variant(unbalance, givens, {"omega": 30 * math.pi, "F": 0.16 * (30 * math.pi) ** 2})


def test_the_key_needs_no_conversion_factor(unbalance):
    for seed in range(20):
        variant = generate(unbalance, seed)
        m, r, n = (variant.givens[name] for name in "mrn")
        assert variant.mechanism == {"type": "formulas", "givens": {"m": m, "r": r, "n": n}}
        assert variant.key["F"] == pytest.approx(m * r / 1000 * (n * math.pi / 30) ** 2)


def test_a_problem_survives_export_and_import(unbalance):
    (again,) = read_problems(write_problems([unbalance]).encode())
    assert generate(again, 5).key == generate(unbalance, 5).key


def test_a_slip_is_followed_through(spinning):
    verdicts = grade(spinning, {"omega": "90", "F": "1.296 kN"}).fields
    assert (verdicts["omega"].status, verdicts["F"].status) == ("incorrect", "follow-through")


def test_the_authors_mistake_is_named_in_the_authors_words(spinning):
    verdict = grade(spinning, {"omega": "94.25", "F": "710.6"}).fields["F"]
    assert (verdict.diagnosis, verdict.message.en) == ("halved", "The half belongs to energy.")


def test_a_mistake_that_the_author_did_not_list_is_derived_from_the_formula(spinning):
    assert grade(spinning, {"omega": "94.25", "F": "15.08"}).fields["F"].diagnosis == "not-squared"


def test_three_hints_lead_to_the_students_own_numbers_and_never_to_the_key(spinning):
    first, second, third = (words(hint(spinning, "F", level, "en", {"omega": "90"})) for level in (1, 2, 3))
    assert "ω (Speed)" in first
    assert second.replace(" ", "") == "F=mrω2"
    assert "(2kg)(80mm)(90rad/s)2" in third.replace(" ", "")
    assert "94" not in words(hint(spinning, "omega", 3, "en")) + words(hint(spinning, "F", 3, "en"))


def test_the_worked_solution_converts_first_and_follows_the_language(spinning):
    speed, force = (words(each.html).replace(" ", "") for each in worked_solution(spinning, "es"))
    assert speed == "ω=n=900rpm=94,248rad/s"
    assert force == "r=80mm=0,08mF=mrω2=(2kg)(0,08m)(94,248rad/s)2=1421,2N"


@pytest.mark.parametrize(
    ("formula", "unit", "key"),
    [
        ("in + e", "mm", 80.2),
        ("N * e / h", "mm/min", 80 / 30),
        ("r * cos(theta) + r * sin(phi)", "cm", 8 * (math.sin(0.5) - math.sqrt(3) / 2)),
        ("theta + phi", "rad", math.radians(210) + 0.5),
        ("n * h", "rev", 27000),
        ("n / 1 [rev]", "Hz", 15),
        ("m * 9.81 [m/s^2] * in", "lb-in", 2 * 9.81 * 3 / 4.4482216),
        ("e / r", "%", 5),
        ("5 [Hz] * 1 [rev]", "rpm", 300),
        ("2 * pi * 5 [Hz]", "rpm", 300),
        ("6 [lbf] * 24 [in] / 12 [m/m]", "lbf*ft", 1),
        ("2 [in] * (6 [in])^3 / 12", "in^4", 36),
        ("e^4", "m^4", 2.56e-10),
        ("if(r > 2*e, max(r, in), 0)", "mm", 80),
        ("ceil(in / 5 [mm]) * 5 [mm]", "mm", 80),
        ("(T1 + T2) / 2", "°C", 57.5),
        ("T2 - T1", "°F", 135),
        ("m * c * (T2 - T1)", "kJ", 69),
        ("T1 + 9.2 [kJ] / (m * c)", "°C", 30),
    ],
)
def test_a_formula_reads_quantities_under_any_name(formula, unit, key):
    variant = generate(problem(step(formula, unit)), 0)
    assert variant.key["x"] == pytest.approx(key)
    assert grade(variant, written_key(variant, "es"), "es").score == 1
    assert "\\" not in words(worked_solution(variant, "en")[0].html)


def test_a_difference_of_temperatures_may_be_a_factor_later():
    rise = problem(step("T2 - T1", "°C", "dT"), step("m * c * dT", "kJ"))
    assert generate(rise, 0).key["x"] == pytest.approx(69)


@pytest.mark.parametrize(("formula", "unit", "shown"), [("W * a", "lbf", "lbm"), ("W / a", "kg", "lbf")])
def test_pounds_are_read_as_whatever_makes_the_dimensions_fit(formula, unit, shown):
    givens = {"W": {"value": 3, "unit": "lb"}, "a": {"value": 2, "unit": "m/s^2"}}
    variant = generate(problem(step(formula, unit), givens=givens), 0)
    assert worksheet(variant, "en").givens[0].value.endswith(shown)


@pytest.mark.parametrize(
    ("formula", "unit", "cause"),
    [
        ("m * r * n", "N", r"steps.0.unit: .* momentum \(kg·m/s\), but N measures force \(kg·m/s²\)"),
        ("m * r", "", "without a unit"),
        ("r", "furlong", "steps.0.unit: .*not a known unit"),
        ("r + m", "mm", "steps.0.formula: r is length .* m is mass"),
        ("r + 5", "mm", r"25 \[mm\]"),
        ("sin(r)", "", "pure number is needed"),
        ("r^N", "mm", "fixed number"),
        ("ceil(r)", "mm", "Only a pure number can be rounded"),
        ("x + 1", "", "“x” is not a given or an earlier step"),
        ("theta + 180", "deg", "Write 180°"),
        ("mod(theta, 360)", "deg", "Write 360°"),
        ("sin(30)", "", "Write 30°"),
        ("360 / N", "deg", "Write 360°"),
        ("sin(theta * pi / 180)", "", "seems to convert"),
        ("atan(e / r) * 180 / pi", "deg", "seems to convert"),
        ("2 * pi * n / 60", "rad/s", "seems to convert"),
        ("pi * r * n", "m/s", "seems to convert"),
        ("9550 * 3 [kW] / n", "N*m", "9550 seems to convert"),
        ("63000 * 3 [hp] / n", "lbf*in", "63000 seems to convert"),
        ("100 * e / r", "%", "100 seems to convert"),
        ("m * (r / 1000) * n^2", "N", "1000 seems to convert"),
        ("m * (r / 1000)^2", "kg*m^2", "1000 seems to convert"),
        ("5 [lbf] * 2 [in] / 12", "lbf*ft", r"write it as 12 \[m/m\]"),
        ("n / 60", "rev/s", "60 seems to convert"),
        ("n", "Hz", "Hz counts turns"),
        ("n / 60", "Hz", "Hz counts turns"),
        ("60 * 5 [Hz]", "rpm", "Hz counts turns"),
        ("T2 / T1", "", "temperature or a difference"),
        ("T2", "K", "different scales"),
        ("T2", "°F", "different scales"),
    ],
)
def test_a_formula_that_would_give_a_wrong_key_is_refused_with_the_cause(formula, unit, cause):
    with pytest.raises(InputError, match=cause):
        problem(step(formula, unit))


@pytest.mark.parametrize(
    ("steps", "keys", "cause"),
    [
        ([], {}, "steps: must have a length"),
        ([step("1", name="m")], {}, "steps.0.name: m is already"),
        ([step("1", name="2x")], {}, "steps.0.name: must begin with a letter"),
        ([{"name": "x"}], {}, "either a formula or options"),
        ([step("1", hidden=True)], {}, "must not be hidden"),
        ([step("1", hidden=True), step("2", name="y")], {"ask": ["x"]}, "ask: x is a hidden step"),
        ([step("1", mistakes=[{"formula": "q", "message": "No."}])], {}, "steps.0.mistakes.0.formula: “q”"),
        ([step("1")], {"conditions": ["r > 20"]}, "conditions.0: r is length"),
        ([step("+".join("N" * 290), name=f"x{n}") for n in range(9)], {}, "too long in all"),
        ([step("1")], {"figure": {"description": "A", "shapes": [{"shape": "gear"}]}}, "shapes.0.radius"),
    ],
)
def test_a_bad_problem_is_refused_with_its_key(steps, keys, cause):
    with pytest.raises(InputError, match=cause):
        problem(*steps, **keys)


@pytest.mark.parametrize("formula", ["r * cos(theta - 120°)", "r - 20*e", "in - 76.2 [mm]"])
def test_a_result_that_cancels_is_exactly_zero(formula):
    assert status(generate(problem(step(formula, "mm")), 0), "0") == "correct"


def test_a_count_is_marked_exactly():
    variant = generate(problem(step("N + 2 * 90")), 0)
    assert [status(variant, answer) for answer in ("200", "200.0", "201")] == [
        "correct",
        "correct",
        "incorrect",
    ]
    assert "must be exact" in worksheet(variant, "en").convention


def test_a_draw_whose_count_is_not_whole_is_discarded():
    thirds = problem(step("N / 3", whole=True), givens={"N": {"min": 20, "max": 90}})
    assert {generate(thirds, seed).givens["N"] % 3 for seed in range(20)} == {0}


@pytest.mark.parametrize(
    ("formula", "unit", "answer", "expected"),
    [
        ("theta + 180°", "deg", "30", "correct"),
        ("atan2(-e, -e)", "deg", "225", "correct"),
        ("atan2(-e, -e)", "rad", "3.927", "correct"),
        ("atan2(-e, -e)", "rad", "0.785", "incorrect"),
        ("n * 0.1 [s]", "deg", "540", "correct"),
        ("n * 0.1 [s]", "deg", "180", "incorrect"),
        ("n * 7.77 [s]", "deg", "41960", "correct"),
        ("e / (9 * in)", "deg", "0", "incorrect"),
    ],
)
def test_a_direction_wraps_and_a_rotation_does_not(formula, unit, answer, expected):
    assert status(generate(problem(step(formula, unit)), 0), answer) == expected


def test_every_variant_meets_the_conditions():
    teeth = {name: {"min": 12, "max": 80} for name in ("Na", "Nb")}
    pair = problem(step("Nb / Na"), givens=teeth, conditions=["Nb > 2*Na", "x < 3"])
    assert all(2 < generate(pair, seed).key["x"] < 3 for seed in range(30))


def test_an_author_is_told_which_condition_or_mistake_discards_every_draw():
    teeth = {"N": {"min": 12, "max": 80}}
    assert "N > 99" in check_problem(problem(step("N / 7"), givens=teeth, conditions=["N > 99"])).error.en
    same = step("N / 7", mistakes=[{"code": "same", "formula": "2*N / 14", "message": "No."}])
    assert "“same” would be accepted" in check_problem(problem(same, givens=teeth)).error.en


def test_a_very_large_problem_is_given_up_on_after_fewer_draws():
    steps = [
        step("+".join("N" * 20), name=f"x{n}", mistakes=[{"formula": "1", "message": "No."}] * 12)
        for n in range(30)
    ]
    report = check_problem(problem(*steps, givens={"N": {"min": 12, "max": 80}}, conditions=["N > 99"]))
    assert report.error
    assert report.draws < 100


def test_a_hidden_step_is_worked_but_not_asked():
    variant = generate(problem(step("n", "rad/s", "omega", hidden=True), step("omega * r", "m/s")), 0)
    assert [field.name for field in variant.fields] == ["x"]
    assert [each.name for each in worked_solution(variant, "en")] == ["omega", "x"]


def test_a_shape_without_a_value_is_left_out():
    shapes = [{"shape": "mass", "at": ["sqrt(-N)", 0], "label": "lost"}, {"shape": "pin", "label": "kept"}]
    variant = generate(problem(step("N"), figure={"description": "A pin.", "shapes": shapes}), 0)
    assert words(worksheet(variant, "en").sections[0].figure.svg) == "kept"


def test_an_authors_words_stay_text():
    markup = "<script>alert(1)</script>"
    figure = {"description": markup, "shapes": [{"shape": "text", "label": "<script>"}]}
    options = [{"label": markup, "right": True, "feedback": markup}, {"label": rf"$\text{{{markup}}}$"}]
    steps = step("N", label=markup, hint=markup), {"name": "y", "label": markup, "options": options}
    variant = generate(problem(*steps, figure=figure), 0)
    (section,) = worksheet(variant, "en").sections
    pieces = [
        section.figure.svg,
        hint(variant, "x", 1, "en"),
        *dict(section.stages[1].boxes[0].options).values(),
    ]
    assert "<script" not in "".join([*pieces, *(each.html for each in worked_solution(variant, "en"))])


@pytest.mark.parametrize(
    ("value", "printed"), [(2.312, "2,3120"), (-1.004, "−1,0040"), (76.357, "76,36"), (0.125, "0,125")]
)
def test_a_printed_key_keeps_four_figures_and_cannot_be_read_as_thousands(value, printed):
    variant = generate(problem(step("k"), givens={"k": {"value": value}}), 0)
    assert written_key(variant, "es") == {"x": printed}
    assert status(variant, printed) == "correct"


def test_the_default_hint_typesets_a_subscript_of_letters():
    givens = {name: {"value": 2} for name in ("v_in", "m", "v_m", "gear_ratio")}
    nudge = hint(
        generate(problem(step("v_in m v_m gear_ratio", name="a_max"), givens=givens), 0), "a_max", 1, "en"
    )
    assert nudge.count("<msub>") == 3
    assert words(nudge) == "You can find amax from vin, m, vm, gear_ratio."
