import math
import random

import pytest
from latex2mathml.converter import convert as to_mathml

from app.errors import InputError
from app.grader import ExpressionFormat, Reading, Unreadable, equivalent, parse_expression, read

SYMBOLS = ("L1", "L2", "L3", "L4", "theta2", "theta3", "theta4", "omega2", "omega4", "alpha2", "xB", "d")
EXPRESSION = ExpressionFormat(SYMBOLS)
EQUATION = ExpressionFormat(SYMBOLS, equation=True)

LOOP_X = "L2*cos(theta2) + L3*cos(theta3) - L4*cos(theta4) - L1 = 0"
OMEGA4 = "L2*omega2*sin(theta2 - theta3)/(L4*sin(theta4 - theta3))"


def typed(text, answer_format=EXPRESSION, language="en"):
    reading = read(text, answer_format, language)
    assert isinstance(reading, Reading), reading
    return reading.value


def matches(text, key, answer_format=EXPRESSION, points=None):
    return equivalent(typed(text, answer_format), parse_expression(key, answer_format), points)


@pytest.mark.parametrize(
    ("key", "spellings"),
    [
        ("theta3", ["θ3", "θ₃", "theta_3", "theta_{3}", r"\theta_3", "Theta3", "ϑ3", "teta3", "𝜃3", "θ 3"]),
        ("omega2^2", ["w2^2", "ω2²", "ω₂²", "W2**2", "ω2ω2", "ω²₂"]),
        ("alpha2*xB", ["α2 x_B", "alfa2 xb", "a2·x_{B}"]),
        (
            "L2*cos(theta2)",
            ["L2 cos θ2", "l2cosθ2", "cos θ2 L2", "L2.cos(θ2)", "L2×COS[θ2]", "L2 sin(θ2+90°)"],
        ),
        ("L2*cos(theta2)", [r"L_2 \cdot \cos\left(\theta_2\right)", "L2 sen(π/2 − θ2)", "Ax = L2 cos θ2."]),
        ("L2*omega2*sin(theta2)", ["L2ω2sin(θ2)", "w2 L2 sen θ2", "-L2w2cos(θ2+90 deg)"]),
        ("2*L2", ["2L2", "L2+L2", "L2/0,5", "sqrt(4L2²)", "abs(-2 L2)"]),
        ("cos(theta2)^2", ["cos²θ2", "cos^2(θ2)", "cos(θ2)^2", "1 - sin^2 θ2", "(1+cos 2θ2)/2", "1/sec²θ2"]),
        ("tan(theta2)", ["tg θ2", "sin θ2/cos θ2", "1/cotg(θ2)"]),
        ("asin(d/L3)", ["arcsen(d/L3)", "sin^-1(d/L3)", "sen⁻¹(d/L3)", "90° - acos(d/L3)"]),
        ("atan(d/L3)", ["arctg(d/L3)", "tan^(-1)(d/L3)", "atan2(d, L3)", "atan2(d;L3)"]),
        (OMEGA4, ["ω4 = (L2/L4) ω2 sin(θ3-θ2)/sin(θ3-θ4)", "w4=L2w2(sinθ2cosθ3-cosθ2sinθ3)/(L4sin(θ4-θ3))"]),
        ("0", ["0", "sin²θ2 + cos²θ2 - 1"]),
    ],
)
def test_any_spelling_of_an_equal_expression_passes(key, spellings):
    assert [text for text in spellings if not matches(text, key)] == []


@pytest.mark.parametrize(
    ("text", "key"),
    [
        (f"-{OMEGA4}", OMEGA4),
        (f"1.001*{OMEGA4}", OMEGA4),
        (OMEGA4.replace("L4", "L3"), OMEGA4),
        ("1e20 - 1e20", OMEGA4),
        ("1/0", OMEGA4),
        ("sqrt(-L2)", "L2"),
        ("sqrt(1 - cos²θ2)", "sin(theta2)"),
        ("abs(ω2)", "omega2"),
        ("L2 + d/1000", "L2"),
    ],
)
def test_a_different_expression_fails(text, key):
    assert not matches(text, key)


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("L2cosθ2 + L3cosθ3 = L1 + L4cosθ4", LOOP_X),
        ("L1 + L4cosθ4 - L2cosθ2 - L3cosθ3", LOOP_X),
        ("-0,5(L2cosθ2 + L3cosθ3) = -(L1 + L4cosθ4)/2", LOOP_X),
        ("cos θ3 = (L1 + L4cosθ4 - L2cosθ2)/L3", LOOP_X),
        ("L3 = (L1 + L4cosθ4 - L2cosθ2)/cos θ3", LOOP_X),
        ("(L2cosθ2 + L3cosθ3 - L4cosθ4)/L1 = 1", LOOP_X),
        ("ω4 L4 sin(θ4-θ3) = ω2 L2 sin(θ2-θ3)", f"omega4 = {OMEGA4}"),
        ("ω4/ω2 = L2 sin(θ2-θ3)/(L4 sin(θ4-θ3))", f"omega4 = {OMEGA4}"),
        ("tan θ3 = d/xB", "xB*sin(theta3) = d*cos(theta3)"),
    ],
)
def test_any_rearrangement_of_an_equation_passes(text, key):
    assert matches(text, key, EQUATION)
    assert matches(key, text, EQUATION)


@pytest.mark.parametrize(
    "text",
    [
        "0 = 0",
        "1 = 0",
        "L2 = L2",
        "sin²θ2 + cos²θ2 = 1",
        "1e20(sin²θ2 + cos²θ2 - 1)",
        "0(L2cosθ2 + L3cosθ3 - L4cosθ4 - L1) = 0",
        "L2cosθ2 + L3cosθ3 - L4cosθ4 + L1 = 0",
        "L2cosθ2 + L3cosθ3 - L4cosθ4 = 1.001 L1",
        "L2sinθ2 + L3sinθ3 - L4sinθ4 = 0",
        "(L2cosθ2 + L3cosθ3 - L4cosθ4 - L1)(L2sinθ2 + L3sinθ3 - L4sinθ4) = 0",
        "(L2cosθ2 + L3cosθ3)² = (L1 + L4cosθ4)²",
        "1/(L2cosθ2 + L3cosθ3 - L4cosθ4 - L1) = 0",
        "sqrt(-L1) = 0",
    ],
)
def test_identities_and_equations_with_other_solutions_fail(text):
    assert not matches(text, LOOP_X, EQUATION)


def test_the_verdict_on_an_equation_does_not_depend_on_the_points_drawn():
    generator = random.Random(1)
    for _ in range(40):
        points = [{name: generator.uniform(0.2, 6) for name in SYMBOLS} for _ in range(24)]
        assert matches("ω4 L4 sin(θ4-θ3) = ω2 L2 sin(θ2-θ3)", f"omega4 = {OMEGA4}", EQUATION, points)
        assert not matches("(L2cosθ2 + L3cosθ3)² = (L1 + L4cosθ4)²", LOOP_X, EQUATION, points)


def slider_crank_poses():
    for step in range(8):
        theta2, crank, rod = 0.3 + 0.8 * step, 20 + step, 70 + 3 * step
        theta3 = -math.asin(crank * math.sin(theta2) / rod)
        slider = crank * math.cos(theta2) + rod * math.cos(theta3)
        yield {"L2": crank, "L3": rod, "theta2": theta2, "theta3": theta3, "xB": slider}


def test_given_points_admit_forms_that_are_equal_only_on_the_mechanism():
    text, key = "L2cosθ2 + sqrt(L3² - L2² sin²θ2)", "L2*cos(theta2) + L3*cos(theta3)"
    assert matches(text, key, points=list(slider_crank_poses()))
    assert not matches(text, key)


def test_equations_are_told_apart_even_at_points_that_satisfy_them_all():
    poses, key = list(slider_crank_poses()), "xB = L2*cos(theta2) + L3*cos(theta3)"
    assert matches("cos θ3 = (xB - L2cosθ2)/L3", key, EQUATION, poses)
    assert not matches("L2sinθ2 + L3sinθ3 = 0", key, EQUATION, poses)
    assert not matches("0 = 0", key, EQUATION, poses)


def test_a_symbol_missing_from_the_given_points_is_free_to_vary():
    poses, key = list(slider_crank_poses()), "L2*cos(theta2)"
    assert not matches("L2 cos θ4", key, points=poses)
    assert matches("L2 cos θ2 + d - d", key, points=poses)


@pytest.mark.parametrize(
    ("text", "answer_format", "cause"),
    [
        ("L5 cos θ2", EXPRESSION, "“L5” is not a symbol of this question. You can use: L₁, L₂"),
        ("L2cosθ5", EXPRESSION, "“θ5”"),
        ("L22", EXPRESSION, "“L22”"),
        ("__import__('os')", EXPRESSION, "not a symbol"),
        ("L2 ω2/L4 sin θ4", EXPRESSION, "denominator"),
        ("sin θ2/2", EXPRESSION, "brackets"),
        ("cos θ2²", EXPRESSION, "brackets"),
        ("sin(θ2 + 90)", EXPRESSION, "90°"),
        ("180 - θ3", EXPRESSION, "180°"),
        ("sin 2(θ2 + θ3)", EXPRESSION, "brackets"),
        ("arctan d/L3", EXPRESSION, "brackets"),
        ("√d/L3", EXPRESSION, "brackets"),
        ("1,500 L2", EXPRESSION, "two ways"),
        ("atan2(d)", EXPRESSION, "two values"),
        ("L2 cos θ2 = d", EXPRESSION, "not an equation"),
        ("L1 = L2 = L3", EQUATION, "single"),
        ("L1 =", EQUATION, "missing"),
        ("acos(phi)", ExpressionFormat(("a", "phi")), "a*cos"),
        ("sin " * 40 + "d", EXPRESSION, "deep"),
        ("d^" * 40 + "d", EXPRESSION, "deep"),
        ("d+" * 300 + "d", EXPRESSION, "600 characters"),
    ],
)
def test_doubtful_text_is_asked_back_with_its_cause(text, answer_format, cause):
    refusal = read(text, answer_format, "en")
    assert isinstance(refusal, Unreadable), refusal
    assert cause in refusal.reason.en


def test_single_letter_symbols_do_not_swallow_functions_or_exponents():
    letters = ExpressionFormat((*"abcdefghijk", "phi", "A"))
    values = {"a": 2, "A": 7, "c": 3, "e": 5, "phi": 0.5}
    assert typed("ccosφ + a sin phi", letters).evaluate(values) == 3 * math.cos(0.5) + 2 * math.sin(0.5)
    assert typed("2e-3A", letters).evaluate(values) == -11


def test_the_echo_shows_what_was_understood():
    assert read("l2 sen theta2 - 0.5d", EQUATION, "es").echo.es == "L₂·sin(θ₂) − 0,5·d = 0"
    assert read("w4 = d/(2 L2)", EXPRESSION, "en").echo.en == "d/(2·L₂)"


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("w2²/(xB-d)", r"\frac{\omega_{2}^{2}}{x_{B} - d}"),
        ("d-(L1-2*3)", r"d - \left(L_{1} - 2 \cdot 3\right)"),
        ("(-d)^2 √2", r"\left(-d\right)^{2} \, \sqrt{2}"),
        ("sen 90°", r"\sin\left(90^{\circ}\right)"),
    ],
)
def test_latex_comes_from_the_tree(text, latex):
    assert typed(text).latex() == latex
    assert "\\" not in to_mathml(latex)


def test_an_equation_evaluates_to_left_minus_right_and_nan_where_undefined():
    equation = parse_expression("sqrt(d) = 1", EQUATION)
    assert (equation.text, equation.evaluate({"d": 9})) == ("sqrt(d) = 1", 2)
    assert math.isnan(equation.evaluate({"d": -1}))


def test_a_bad_key_raises():
    with pytest.raises(InputError, match="L9"):
        parse_expression("L9", EXPRESSION)
