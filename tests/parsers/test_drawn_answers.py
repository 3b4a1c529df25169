"""Generated answers on the figure, as a script or a student would type them."""

import cmath
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.problems import grade, worksheet
from tests.fuzzing import jumbles, languages, mistyped, seeded
from tests.problems.test_drawn_answers import centres, pair, piston, velocities, verdict

PIECES = [
    *"0159.,;:@∠∞°()[]<+-−=/ijxy\n",
    *("inf", "nan", "1e11", "1e-300", "mm", "cm/s", "rad", "at", "A", "B", "O2", "O₂", "cw", "ccw", "up"),
]
NOTATIONS = ["{x}; {y}", "({x}, {y})", "{x} {y}", "[{x}; {y}] mm", "y = {y}, x = {x}", "{x} mm, {y} mm"]

hundredths = st.integers(-99_999, 99_999).map(lambda count: count / 100)
coordinates = st.floats(-1e6, 1e6) | st.sampled_from([0, 60, 80, -80, 120, 170, -600, 1e11])
points = st.builds("{:.6e}; {:.6e}".format, coordinates, coordinates)
far_points = st.builds("inf {:.4f}".format, st.floats(-720, 720))


def free_bodies(*names):
    force = st.builds("{}: {:.1f}".format, st.sampled_from(names), st.floats(-360, 720))
    return st.lists(force | st.sampled_from(["cw", "ccw"]), min_size=1, max_size=7).map("; ".join)


FIELDS = [
    *((centres, name, points | far_points) for name in ("I12", "I13", "I24")),
    *((velocities, name, points) for name in ("vA_arrow", "vB_arrow", "vP_arrow")),
    (piston, "body2", free_bodies("O2", "A")),
    (piston, "body3", free_bodies("A", "B")),
    (piston, "body4", free_bodies("B")),
]


@seeded(60)
@given(hundredths, hundredths, st.sampled_from([*NOTATIONS, "{x}i {signed}j"]), languages)
def test_a_point_is_read_as_the_numbers_that_were_typed(x, y, notation, language):
    numbers = {"x": f"{x:.2f}", "y": f"{y:.2f}", "signed": f"{y:+.2f}"}
    mark = "," if language == "es" else "."
    typed = notation.format(**{name: digits.replace(".", mark) for name, digits in numbers.items()})
    assert pair(verdict(centres(), "I24", typed, language).value) == pytest.approx(complex(x, y))


@seeded(30)
@given(hundredths.map(abs), st.integers(-360, 360), st.sampled_from(["{} @ {}", "{} mm ∠ {}°", "{} at {}"]))
def test_a_length_at_an_angle_is_the_point_that_trigonometry_gives(length, angle, notation):
    found = pair(verdict(centres(), "I24", notation.format(length, angle)).value)
    assert found == pytest.approx(cmath.rect(length, math.radians(angle)), rel=1e-5)


@seeded(60)
@given(st.sampled_from(FIELDS), st.data(), languages)
def test_the_stored_form_and_the_echo_read_back_as_the_same_answer(field, data, language):
    variant, name, answers = field
    first = verdict(variant(), name, data.draw(answers), language)
    assert verdict(variant(), name, first.value, language).value == first.value
    assert (
        verdict(variant(), name, first.reading.echo.to(language), language).reading.echo == first.reading.echo
    )


@seeded(30)
@given(st.permutations(["O2: x", "O2: y", "A: 143", "cw"]), st.sets(st.integers(0, 3), max_size=1))
def test_a_free_body_is_right_in_any_order_and_wrong_with_an_arrow_missing(arrows, left_out):
    typed = "; ".join(arrow for place, arrow in enumerate(arrows) if place not in left_out)
    assert verdict(piston(), "body2", typed).status == ("incorrect" if left_out else "correct")


@pytest.mark.thorough
@seeded(150)
@given(st.sampled_from([centres, velocities, piston]), st.data(), languages)
def test_any_texts_are_marked_or_asked_back_and_then_drawn(variant, data, language):
    typed = {
        name: data.draw(answers | mistyped(answers, PIECES) | jumbles(PIECES), name)
        for owner, name, answers in FIELDS
        if owner is variant
    }
    verdicts = grade(variant(), typed, language).fields
    assert all(each.message.to(language) for each in verdicts.values() if each.status == "invalid")
    for board in worksheet(variant(), language, released=True, verdicts=verdicts).sections[0].boards:
        assert "nan" not in board.svg


@pytest.mark.parametrize("piece", ["(", "1;", "1 ", "1i+", "@", "inf ", "A:", "A: x y ", "cw;", "9"])
def test_long_repetition_is_asked_back(piece):
    for variant, name in ((centres, "I13"), (velocities, "vB_arrow"), (piston, "body3")):
        assert verdict(variant(), name, piece * (599 // len(piece))).status == "invalid"
        assert "at most" in verdict(variant(), name, piece * 100_000).message.en
