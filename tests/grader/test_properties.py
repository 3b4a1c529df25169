import math
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.grader import (
    ChoiceFormat,
    Expression,
    ExpressionFormat,
    NumberFormat,
    Option,
    Reading,
    Unreadable,
    equivalent,
    parse_expression,
    read,
)
from app.language import Text, format_number
from tests.fuzzing import languages, seeded

SYMBOLIC = ExpressionFormat(("L2", "theta2", "d"))
FORMATS = [
    NumberFormat("deg"),
    NumberFormat("rad/s^2", 1e4),
    NumberFormat("in", 0),
    NumberFormat(""),
    ChoiceFormat((Option("1", Text.same("one")), Option("2", Text.same("two"), ("type b",)))),
    SYMBOLIC,
    ExpressionFormat(SYMBOLIC.symbols, equation=True),
]
PIECES = [
    *"0129.,'\" +-*/^()=°eπ√²⁻₂½x{}\\↻",
    "1,234",
    "999",
    "rad",
    "/s",
    "cw",
    "sin",
    "atan2(",
    "L2",
    "θ2",
    "d",
]


def check_every_format(text, language):
    for answer_format in FORMATS:
        result = read(text, answer_format, language)
        if isinstance(result, Unreadable):
            assert result.reason.to(language).encode()
        elif result is None:
            assert not any(character.isalnum() for character in text)
        elif isinstance(result.value, Expression):
            assert result.value.latex()
            assert not equivalent(result.value, parse_expression("L2^d - 0.37*theta2", answer_format))
        elif isinstance(result.value, float):
            assert math.isfinite(result.value)


@seeded(150)
@given(st.text(st.characters()), languages)
def test_any_text_gets_a_reading_or_a_reason(text, language):
    check_every_format(text, language)


@seeded(400)
@given(st.lists(st.sampled_from(PIECES), max_size=8).map("".join), languages)
def test_any_jumble_of_mathematics_gets_a_reading_or_a_reason(text, language):
    check_every_format(text, language)


@pytest.mark.parametrize("piece", [*PIECES, "9^", "d/", "1 ", "sin^", "type ", "ﷺ"])
def test_long_repetition_gets_a_reading_or_a_reason(piece):
    for length in (199, 599, 100_000):
        check_every_format(piece * (length // len(piece)) + "1", "es")


@seeded(150)
@given(st.floats(1e-9, 1e15), st.sampled_from([1, -1]), languages, st.floats(0.11, 9))
def test_a_number_reads_back_however_it_was_formatted(size, sign, language, typical_ratio):
    value = sign * size
    answer_format = NumberFormat("rad/s", size * typical_ratio)
    spellings = [repr(value), f"{value:.8E}", format_number(value, language, 8)]
    spellings.append(f"{value:.8e}".replace("e", " × 10^").replace(".", ","))
    if size > 1000:
        spellings += [
            f"{value:,.4f}".translate({44: group, 46: point}) for group, point in (",.", ".,", " ,")
        ]
    for text in spellings:
        reading = read(text, answer_format, language)
        assert reading.value == pytest.approx(value, rel=1e-6), text
        assert read(reading.echo.to(language), answer_format, language).value == pytest.approx(
            value, rel=1e-5
        )


@seeded(150)
@given(
    st.from_regex(r"[-−]?[0-9]{1,4}([.,][0-9]{2,4})?", fullmatch=True),
    st.builds(NumberFormat, st.sampled_from(["deg", "rad", "rad/s^2", ""]), st.none() | st.floats(0, 1e6)),
    languages,
)
def test_bare_digits_read_the_same_as_they_do_inside_arithmetic(digits, answer_format, language):
    assert read(digits, answer_format, language) == read(f"1*{digits}", answer_format, language)


def combined(parts):
    binary = st.tuples(parts, st.sampled_from("+-*/"), parts).map(" ".join)
    return binary | st.builds(str.format, st.sampled_from(["({})", "(-{})", "sin({})", "({})**2"]), parts)


@seeded(150)
@given(st.recursive(st.sampled_from(["L2", "theta2", "d", "2", "0.5", "pi"]), combined, max_leaves=10))
def test_an_expression_and_its_echo_have_the_value_python_gives(text):
    values = {"L2": 1.7, "theta2": -0.9, "d": 3.1}
    try:
        expected = eval(text, {"sin": math.sin, "pi": math.pi}, values)
    except ZeroDivisionError:
        return
    reading = read(text, SYMBOLIC, "en")
    assert isinstance(reading, Reading), reading
    for expression in (reading.value, read(reading.echo.es, SYMBOLIC, "es").value):
        # Python divides in another order, which moves the last bit of a value as large as 1/sin(pi).
        assert expression.evaluate(values) == pytest.approx(expected, rel=1e-14, abs=1e-9)


def test_importing_the_grader_loads_no_heavy_library():
    code = "import sys, app.grader; print({'flask', 'sqlalchemy', 'sympy', 'numpy'} & set(sys.modules))"
    result = subprocess.run(
        [sys.executable, "-c", code],
        cwd=Path(__file__).parents[2],
        capture_output=True,
        text=True,
        check=True,
    )
    assert result.stdout.strip() == "set()"
