import itertools

import pint
import pytest

from app.errors import InputError
from app.grader import LENGTH_UNITS, NumberFormat, convert, read, unit_symbol
from app.grader.units import UNITS


def test_every_conversion_agrees_with_pint():
    registry = pint.UnitRegistry()
    theirs = {unit: registry.Quantity(2.5, unit.replace("rev", "revolution")) for unit in UNITS}
    pairs = [p for p in itertools.product(UNITS, UNITS) if UNITS[p[0]].dimension == UNITS[p[1]].dimension]
    assert len(pairs) > len(UNITS)
    for given, wanted in pairs:
        expected = theirs[given].to(theirs[wanted].units).magnitude
        assert convert(2.5, given, wanted) == pytest.approx(expected, rel=1e-12), (given, wanted)


def test_every_unit_is_read_by_its_id_and_by_its_symbol():
    for unit in UNITS:
        for spelling in (unit, unit_symbol(unit)):
            assert read(f"2.5 {spelling}", NumberFormat(unit), "en").value == pytest.approx(2.5), spelling


@pytest.mark.parametrize(("given", "wanted"), [("rad", "rad/s"), ("m", "deg"), ("", "rad"), ("yd", "m")])
def test_units_that_do_not_convert_are_refused(given, wanted):
    with pytest.raises(InputError):
        convert(1, given, wanted)


def test_a_field_cannot_be_given_an_unknown_unit():
    with pytest.raises(InputError, match="furlong"):
        NumberFormat("furlong")


def test_symbols_are_typeset():
    assert [unit_symbol(unit) for unit in ("deg", "rad/s^2", "in/s", "")] == ["°", "rad/s²", "in/s", ""]
    assert LENGTH_UNITS == ("mm", "cm", "m", "in", "ft")
