import math

import pytest

from app.errors import InputError
from app.grader.formulas import parse_condition, parse_formula

VALUES = {"m": 2, "N": 3, "e": 5, "h": 7, "in": 11, "min": 13, "Nb": 40, "omega_arm": -4, "omega2": 6}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("m * N + e / h", 6 + 5 / 7),
        ("2 m in", 44),
        ("2e - 3", 7),
        ("2e-3", 0.002),
        ("e^2", 25),
        ("-m^2", -4),
        ("Nb**2 − ω₂² × omega_arm", 1744),
        ("min(min, in) + max(1; m; N)", 14),
        ("sin(30°) + sen(30 deg) + cos(pi)", 0),
        ("atan2(N, -N)", 0.75 * math.pi),
        ("if(m > N, 1, N <= e < h, 2, 3)", 2),
        ("if(m < N, 1, 1/0)", 1),
        ("floor(0.3/0.1) + ceil(2.1) + round(2.5) + round(-2.5)", 6),
        ("mod(-30°, 360°)", math.radians(330)),
        ("hypot(N, 4) * sign(omega_arm)", -5),
        ("ln(exp(m)) + log10(1000)", 5),
        ("25 [mm] + 1[in]", 0.0504),
    ],
)
def test_a_formula_has_the_value_that_its_author_means(text, value):
    assert parse_formula(text, VALUES).evaluate(VALUES) == pytest.approx(value, abs=1e-12)


@pytest.mark.parametrize(
    ("text", "holds"),
    [
        ("Nb > 2*N", True),
        ("m < N < e", True),
        ("m < e < N", False),
        ("0.1 + 0.2 == 0.3", True),
        ("0.1 + 0.2 > 0.3", False),
        ("m ≥ N or (e ≠ h and not m = N)", True),
    ],
)
def test_a_condition_holds_or_does_not(text, holds):
    assert parse_condition(text, VALUES).evaluate(VALUES) == holds


def test_e_is_the_base_of_logarithms_only_where_no_given_has_that_name():
    assert parse_formula("e^x", ["x"]).evaluate({"x": 1}) == math.e


def test_a_formula_can_be_worked_in_degrees():
    formula = parse_formula("asin(sin(theta + 10°)) + 5", ["theta"])
    assert formula.evaluate({"theta": 20}, degrees=True) == pytest.approx(35)


@pytest.mark.parametrize("text", ["sqrt(-m)", "1/(m-2)", "9^9^9^9", "ln(0)", "mod(m, 0)"])
def test_a_formula_without_a_real_value_gives_nan(text):
    assert math.isnan(parse_formula(text, VALUES).evaluate(VALUES))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("mN", "“mN” is not a given"),
        ("0,5*m", "decimals with a point"),
        ("log(m)", "“log” is not a function"),
        ("m.real", "no meaning"),
        ("m > N", "where a value is needed"),
        ("if(m, 1, 2)", "A condition is needed"),
        ("if(m > N, 1)", "wrong number of values"),
        ("max(m)", "wrong number of values"),
        ("3 [parsec]", "not a known unit"),
        ("1e999", "too large"),
        ("", "missing"),
        ("(" * 30 + "m" + ")" * 30, "nested"),
        ("min(1," * 30 + "m" + ")" * 30, "nested"),
        ("m+" * 400 + "m", "600 characters"),
    ],
)
def test_a_bad_formula_is_refused_with_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_formula(text, VALUES)
