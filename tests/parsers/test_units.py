"""Generated units, against pint."""

import math
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.errors import InputError
from app.grader import NumberFormat, Reading, read, unit_meanings, unit_named
from app.grader.unit_table import NAMED
from tests.fuzzing import jumbles, languages, mistyped, seeded
from tests.grader.test_units import PINT_NAMES, assert_same

# Alone or in a product, "g" is also the acceleration of gravity, which is asked back.
NAMES = [name for name in NAMED if name != "g"]
PIECES = [
    *'0126/*·.-^()°%"²³⁻ ',
    *("m", "s", "N", "kg", "lb", "in", "rad", "rev", "rpm", "Hz", "g", "C", "K", "GPa", "μm", "^6", "^-6"),
    *("per", "por", "squared", "cubic", "al cuadrado", "force", "libras", "grados", "kilo"),
]
FIELDS = [NumberFormat(unit, 5) for unit in ("", "deg", "rad/s", "N*m", "kgf", "degC", "mm/rad", "%")]
RAISED = str.maketrans("-123", "⁻¹²³")

products = st.dictionaries(st.sampled_from(NAMES), st.sampled_from([1, 2, 3, -1, -2]), min_size=1, max_size=3)


@st.composite
def spelled(draw, powers):
    times = draw(st.sampled_from(["*", "·", " ", " * ", "⋅"]))
    style = draw(st.sampled_from(["{}^{}", "{}**{}", "{}^({})", "raised"]))

    def factor(name, power):
        if power == 1:
            return name
        return name + str(power).translate(RAISED) if style == "raised" else style.format(name, power)

    above = times.join(factor(name, power) for name, power in powers.items() if power > 0)
    below = times.join(factor(name, -power) for name, power in powers.items() if power < 0)
    if above and below and draw(st.booleans()):
        return f"{above}/({below})"
    return times.join(factor(*each) for each in powers.items())


def by_pint(registry, powers):
    return math.prod(registry.Quantity(1.0, PINT_NAMES.get(name, name)) ** n for name, n in powers.items())


@seeded(80)
@given(products, st.data())
def test_a_product_of_units_has_the_size_and_dimension_that_pint_gives(registry, powers, data):
    assert_same(unit_named(data.draw(spelled(powers))), by_pint(registry, powers))


@seeded(60)
@given(products, st.data())
def test_a_unit_reads_back_from_its_id_and_from_its_symbol(powers, data):
    unit = unit_named(data.draw(spelled(powers)))
    for spelling in (unit.id, unit.symbol):
        again = unit_named(spelling)
        assert (again.dimension, again.size) == (unit.dimension, pytest.approx(unit.size, rel=1e-12, abs=0))


@pytest.mark.thorough
@seeded(80)
@given(products, st.data(), languages)
def test_an_answer_in_other_units_is_converted_as_pint_does_or_asked_back(registry, powers, data, language):
    def alike(name):
        return st.sampled_from([other for other in NAMES if NAMED[other].dimension == NAMED[name].dimension])

    typed = {}
    for name, power in powers.items():
        other = data.draw(alike(name).filter(lambda other: other not in typed))
        typed[other] = power
    field = NumberFormat(data.draw(spelled(powers)))
    reading = read(f"2.5 {data.draw(spelled(typed))}", field, language)
    if isinstance(reading, Reading):
        sizes = [by_pint(registry, each).to_base_units().magnitude for each in (typed, powers)]
        assert reading.value == pytest.approx(2.5 * sizes[0] / sizes[1], rel=1e-9, abs=0)
    else:
        assert any(cause in reading.reason.en for cause in ("give the answer in", "without “%”"))


def check_unit(text, language="en"):
    with suppress(InputError):
        for unit in unit_meanings(text):
            assert 0 < unit.size < math.inf
    for field in FIELDS:
        reading = read(f"2.5 {text}", field, language)
        assert math.isfinite(reading.value) if isinstance(reading, Reading) else reading.reason.to(language)


@seeded(100)
@given(jumbles(PIECES) | mistyped(products.flatmap(spelled), PIECES), languages)
def test_any_text_is_a_unit_or_is_refused(text, language):
    check_unit(text, language)


@pytest.mark.parametrize("piece", ["(", "m", "lb ", "lb/", "/m s", "m por ", "GPa^6 ", "μm^6 ", "/μm^6", "ﷺ"])
def test_long_repetition_is_a_unit_or_is_refused(piece):
    for length in (79, 195):
        check_unit((piece * (length // len(piece))).strip())
    with pytest.raises(InputError, match="not a known unit"):
        unit_named(piece * 1_000_000)
