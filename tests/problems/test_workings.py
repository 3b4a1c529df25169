"""One text gives a hand-written step its value, its inputs, its typeset lines and its derived mistakes."""

import math
from dataclasses import replace

import pytest

from app.problems import bundled_problems, careful_answers, generate, grade
from app.problems.family import UndefinedError
from app.problems.formulas import Calculated, Formula, Working, evaluated, posed, within_a_turn
from app.problems.four_bars.crank_rocker import transmission_formula
from app.problems.triangles import NO_ASSEMBLY


def written(lines):
    return [line.latex("en").replace(r"\left", "").replace(r"\right", "").replace(" ", "") for line in lines]


def test_a_negative_number_is_bracketed_wherever_its_sign_could_be_misread():
    (line,) = written(Calculated("z", "a + b - c^2 + 2 d").posed({"a": -1, "b": -2, "c": -3, "d": -4}))
    assert line == r"z={-1}+({-2})-({-3})^{2}+2\,({-4})"


def test_an_angle_is_parted_from_the_factor_before_it():
    assert written(Calculated("beta", "2 gamma").posed({"gamma": 45})) == [r"\beta=2\cdot{45\text{°}}"]


def test_a_solution_shows_the_turn_that_brings_a_direction_into_range():
    working = Working(Calculated("theta", "psi - gamma", wrap=within_a_turn))
    (line,) = written(working.worked({"psi": 10, "gamma": 40}))
    assert line.endswith(r"+360\text{°}={330\text{°}}")


def test_a_long_sum_under_a_root_has_a_line_of_its_own():
    working = Working(Calculated("s", "sqrt(a^2 + b^2 - 2 a b cos(gamma))"))
    square, root = written(working.worked({"a": 3, "b": 8, "gamma": 60}))
    assert square.startswith("s^2=")
    assert square.endswith("={49}")
    assert root == r"s=\sqrt{{49}}={7}"
    assert [line[:4] for line in written(working.posed({}))] == ["s^2="]


def test_a_difference_of_angles_has_as_many_decimals_as_the_angles():
    working = Working(Calculated("swing", "theta_b - theta_a", "deg"))
    (line,) = written(working.worked({"theta_b": 138.2712, "theta_a": 78.7621}))
    assert line.endswith(r"={138.27\text{°}}-{78.76\text{°}}={59.51}")


def test_a_family_is_refused_if_a_step_reads_a_result_that_it_does_not_come_after():
    family = bundled_problems()["crank-rocker-limits"].family
    swing = family.steps[1]
    forgetful = Working(Calculated("swing", "theta4_b - theta4_a")).step(
        swing.fields, name="swing", title=swing.title, skill=swing.skill, nudge=swing.nudge
    )
    with pytest.raises(ValueError, match="swing reads theta4_b, so `after` must name limits"):
        replace(family, steps=(family.steps[0], forgetful))


def test_a_formula_without_a_value_gives_the_workings_own_reason():
    with pytest.raises(UndefinedError, match=NO_ASSEMBLY.en):
        Working(Calculated("theta", "asin(h / L)"), undefined=NO_ASSEMBLY).values({"h": 2, "L": 1})


def test_both_kinds_of_line_go_in_one_list():
    lines, values = [Formula("s", "#L1#"), transmission_formula("mu", "s")], {"L1": 5, "L3": 3, "L4": 4}
    assert len(posed(lines, values)) == 2
    assert written(evaluated(lines, {**values, "s": 5, "mu": 90}))[1].endswith(r"={90\text{°}}")


def test_a_slip_in_one_term_of_a_hand_written_step_is_named():
    variant = generate(bundled_problems()["four-bar-newton-raphson"], 1)
    x, y, crank = (variant.givens[name] for name in ("xA_0", "yA_0", "L2"))
    assert math.isclose(variant.key["Phi1"], x**2 + y**2 - crank**2)
    answers = {name: text for name, text in careful_answers(variant).items() if name.startswith("Phi")}
    verdict = grade(variant, {**answers, "Phi1": f"{x**2 + y**2 + crank**2:.5g}"}).fields["Phi1"]
    assert (verdict.status, verdict.diagnosis) == ("incorrect", "term-reversed")
    assert "L₂²" in verdict.message.en
