"""Generated formulas, against Python's arithmetic, exact fractions and pint."""

import math
from contextlib import suppress
from fractions import Fraction

import pint
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from app.errors import InputError
from app.grader import ExpressionFormat, parse_expression, unit_named
from app.grader.formula_dimensions import dimension_of
from app.grader.formulas import parse_condition, parse_formula
from app.problems import generate, grade, hint, worked_solution
from app.problems.mathml import mathml
from tests.fuzzing import built_from, jumbles, mistyped, seeded
from tests.problems.formulas.writing import GIVENS, problem, step

VALUES = {"a": 1.7, "b": -0.9, "theta2": 3.1}
PYTHON = {name: getattr(math, name) for name in ("sin", "cos", "atan", "sqrt", "exp", "hypot")}
PYTHON |= {"ln": math.log, "abs": math.fabs, "when": lambda holds, first, second: first if holds else second}
UNITS = {name: unit for name, (_, unit) in GIVENS.items()}
PIECES = [
    *"019.,;+-*/^()[]<>=!°²√π_",
    *("m", "r", "n", "theta", "N", "T1", "e", "pi", "and", "or", "not", "1e308", "1e-320", "[mm]", "[°C]"),
    *("if(", "min(", "mod(", "floor(", "sin", "atan2(", "sqrt(", "ln", "hypot(", "sign("),
]


ARITHMETIC = ["{} + {}", "{} - {}", "{} * {}", "{} / {}", "({})", "(-{})", "({})^2", "sin({})", "sqrt({})"]
NUMBERS = [*VALUES, "2.0", "0.5", "pi"]
formulas = built_from(
    [*UNITS, "0", "2", "0.5", "pi", "30°", "25 [mm]", "1 [rev]", "1e300", "1e-300"],
    [
        *ARITHMETIC,
        *("{} {}", "{}^{}", "exp({})", "ln({})", "floor({})", "sign({})", "asin({})", "abs({})", "tan({})"),
        *("atan2({}, {})", "mod({}, {})", "min({}, {})", "hypot({}, {})", "if({0} < {1}, {2}, {0})"),
    ],
    most=4,
)


def by_python(text, nudge=1.0):
    values = {name: value * nudge for name, value in (VALUES | {"pi": math.pi}).items()}
    try:
        return float(eval(text.replace("^", "**").replace("if(", "when("), dict(PYTHON), values))
    except (ArithmeticError, ValueError, TypeError):  # A complex power gives the last.
        return math.nan


def well_conditioned(text):
    """Python's value, unless rounding decides it, as in 1/sin(pi)."""
    value = by_python(text)
    assume(abs(value) < 1e6)
    assume(all(abs(by_python(text, 1 + nudge) - value) < 1e-7 for nudge in (1e-11, -1e-11)))
    return value


@seeded(60)
@given(
    built_from(
        NUMBERS,
        [
            *ARITHMETIC,
            *("{}^{}", "{}^-{}", "exp({})", "ln({})", "abs({})", "atan({})", "cos({})", "hypot({}, {})"),
            *("min({}, {}, {})", "max({}, {})", "if({} < 0.123, {}, {})"),
        ],
    )
)
def test_a_formula_has_the_value_that_python_gives(text):
    assume(len(text) < 300)
    expected = well_conditioned(text)
    assert parse_formula(text, VALUES).evaluate(VALUES) == pytest.approx(expected, rel=1e-9, abs=1e-7)


@seeded(40)
@given(built_from(NUMBERS, ARITHMETIC))
def test_an_author_and_a_student_who_write_the_same_mean_the_same(text):
    assume(len(text) < 300)
    formula, answer = parse_formula(text, VALUES), parse_expression(text, ExpressionFormat(tuple(VALUES)))
    assert (formula.tree, formula.latex()) == (answer.tree, answer.latex())


whole = st.sampled_from(["0", "1", "2", "N", "N - 1", "2*N"])
signs = st.sampled_from(["<", "<=", ">", ">=", "==", "!="])
comparisons = st.tuples(whole, signs, whole) | st.tuples(whole, signs, whole, signs, whole)


@seeded(40)
@given(
    st.recursive(
        comparisons.map(" ".join),
        lambda parts: st.builds(
            str.format, st.sampled_from(["{} and {}", "{} or {}", "({})", "not ({})"]), parts, parts
        ),
        max_leaves=8,
    )
)
def test_a_condition_holds_where_it_does_in_python(text):
    assert parse_condition(text, ["N"]).evaluate({"N": 2}) == eval(text, {"N": 2})


@seeded(80)
@given(st.integers(-40, 40), st.sampled_from([0, 0, 1, 2]), st.integers(1, 40), st.sampled_from([10, 1000]))
def test_rounding_decimals_gives_what_exact_fractions_give(times, rest, below, scale):
    above = times * below + rest  # Noise decides a rounding only where the ratio is whole.
    ratio = Fraction(above, below)
    expected = {
        "floor(a/b)": math.floor(ratio),
        "ceil(a/b)": math.ceil(ratio),
        "round(a/b)": math.copysign(math.floor(abs(ratio) + Fraction(1, 2)), ratio),
        "mod(a, b)": above % below / scale,
    }
    values = {"a": above / scale, "b": below / scale}
    assert {text: parse_formula(text, values).evaluate(values) for text in expected} == pytest.approx(
        expected
    )


@seeded(40)
@given(
    built_from(
        ["m", "r", "t", "F", "v", "L"],
        ["{} * {}", "{} / {}", "({})^2", "({})^0.5", "({} + {})", "({0} + {0} * L / r)", "({0} + v * t)"],
        most=3,
    )
)
def test_a_formula_has_the_dimension_and_size_that_pint_gives(registry, text):
    givens = {"m": "g", "r": "mm", "t": "min", "F": "lbf", "v": "ft/s", "L": "in"}
    assume(len(text) < 200)
    formula = parse_formula(text, givens)
    quantities = {name: registry.Quantity(1.5, unit) for name, unit in givens.items()}
    try:
        expected = eval(text.replace("^", "**"), quantities).to_base_units()
    except pint.DimensionalityError:
        with pytest.raises(InputError, match="cannot be added"):
            dimension_of(formula, givens)
        return
    found = dimension_of(formula, givens)
    exponents = [expected.dimensionality[base] for base in ("[mass]", "[length]", "[time]")]
    assert [found.mass, found.length, found.time] == pytest.approx(exponents)
    in_si = {name: 1.5 * unit_named(unit).size for name, unit in givens.items()}
    assert formula.evaluate(in_si) == pytest.approx(expected.magnitude, rel=1e-9, abs=0)


def check_formula(text, unit=""):
    for parse in (parse_formula, parse_condition):
        with suppress(InputError):
            formula = parse(text, UNITS)
            for degrees in (False, True):
                assert not math.isinf(formula.evaluate(dict.fromkeys(UNITS, 2.0), degrees))
            assert len(text) > 100 or mathml(formula.latex())
            dimension_of(formula, UNITS, unit)


@seeded(150)
@given(
    formulas | jumbles(PIECES) | mistyped(formulas, PIECES), st.sampled_from(["", "deg", "Hz", "mm", "degF"])
)
def test_any_text_is_a_formula_that_can_be_worked_and_typeset_or_is_refused(text, unit):
    check_formula(text, unit)


@pytest.mark.parametrize("piece", [*PIECES, "m^", "m<", "-(", "sin^", "m/", "not(", "1[m]", "ﷺ", "½"])
def test_long_repetition_is_a_formula_or_is_refused(piece):
    check_formula(piece * (599 // len(piece)) + "1")
    with pytest.raises(InputError, match="600 characters"):
        parse_formula(piece * 1_000_000, UNITS)


@pytest.mark.thorough
@seeded(100)
@given(formulas)
def test_a_formula_that_is_accepted_gives_an_exercise_whose_key_earns_the_mark(text):
    try:
        found = dimension_of(parse_formula(text, UNITS), UNITS)
        powers = zip(("kg", "m", "s", "rad", "K"), found.exponents if found else (), strict=False)
        unit = "*".join(f"{base}^{power:g}" for base, power in powers if power)
        variant = generate(problem(step(text, unit)), 0)
    except InputError:
        return
    assert grade(variant, {"x": f"{variant.key['x']:.6e}"}).score == 1
    assert all((hint(variant, "x", 2, "es"), worked_solution(variant, "es")))
