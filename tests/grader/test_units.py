import itertools

import pint
import pytest

from app.errors import InputError
from app.grader import LENGTH_UNITS, Dimension, NumberFormat, convert, read, unit_named, unit_symbol
from app.grader.unit_table import NAMED
from app.grader.units import UNITS


def test_every_conversion_agrees_with_pint(registry):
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


PINT_NAMES = {
    "%": "percent", "rev": "revolution", "gn": "standard_gravity", "lbm": "pound", "ozm": "ounce",
    "degC": "delta_degC", "degF": "delta_degF", "blob": "slinch", "CV": "metric_horsepower",
}  # fmt: skip
BASES = {"[mass]": "mass", "[length]": "length", "[time]": "time", "[temperature]": "temperature"}


@pytest.fixture(scope="module")
def registry():
    return pint.UnitRegistry()


def assert_same(unit, quantity):
    assert unit.size == pytest.approx(quantity.to_base_units().magnitude, rel=1e-12), unit
    exponents = {BASES[base]: power for base, power in quantity.dimensionality.items()}
    assert unit.dimension.without_angle == Dimension(**exponents), unit


def test_every_named_unit_has_the_size_and_dimension_that_pint_gives(registry):
    for name in NAMED:
        assert_same(unit_named(name), registry.Quantity(1, PINT_NAMES.get(name, name)))


@pytest.mark.parametrize(
    ("theirs", "spellings"),
    [
        (
            "N*m",
            "N·m | Nm | N-m | N m | N.m | N*m | nm | NM | mN | m·N | J | newton-metres | newton por metro",
        ),
        ("N*m", "N x m | (N·m) | [N m] | newton metro | Newtons-metro | julios | N·m/rad | kg·m²/s² | N⋅m."),
        ("N*mm", "Nmm | N-mm | N·mm | mN·m | mNm"),
        ("kN*m", "kNm | KN.m | kN-m | kJ | kilo newton metres"),
        (
            "lbf*inch",
            "lb-in | in-lb | in·lbf | lbin | inch-pounds | lb·pulg | libras-pulgada | in.-lb. | lb_f in",
        ),
        ("lbf*ft", "ft-lb | ft·lbs | lb-pie | foot pounds | ftlbf | libra fuerza pie"),
        ("kgf*m", "kgf·m | kgfm | kp·m | kilográmetros | kg-f m"),
        ("kg*m**2", "kg·m² | kgm2 | kg m^2 | kg-m2 | Kg.m² | N·m·s² | Nms2 | kilogramos metro cuadrado"),
        ("lbf*inch*s**2", "lb-in-s^2 | lbf·in·s² | in-lb-sec2 | blob·in² | lb·pulg·seg²"),
        ("pound*inch**2", "lb·in² | lbm-in2 | lb in^2"),
        ("kg*mm", "kg·mm | kgmm | g·m | kg-mm"),
        ("ounce*inch", "oz-in | oz·in | onzas pulgada"),
        ("pound", "lb | lbs | lbm | libras | pounds mass | libras masa"),
        ("lbf", "lb | LBF | libras | libras-fuerza | pound-force | lb(f)"),
        ("kgf", "kgf | kp | kilopondios | kilogramos fuerza | kg-f"),
        ("MN", "MN | meganewtons"),
        ("mN", "mN | milinewtons"),
        ("MPa", "MPa | mpa | Mpa | N/mm² | N/mm2 | N mm^-2 | newtons per square millimetre"),
        ("psi", "psi | lb/in² | lb/pulg2 | pounds per square inch | libras por pulgada cuadrada"),
        ("kgf/cm**2", "kgf/cm² | kg/cm2"),
        ("N/mm", "N/mm | kN/m | newtons por milímetro | N·mm⁻¹"),
        ("N*s/m", "N·s/m | Ns/m | kg/s | N/(m/s) | N/m·s"),
        ("hp", "hp | HP | h.p. | horsepower | caballos de fuerza"),
        ("metric_horsepower", "CV | cv | C.V. | caballos de vapor"),
        ("kW", "kW | kw | KW | kilovatios | kJ/s"),
        ("kW*hour", "kWh | kW·h"),
        ("mm/s**3", "mm/s³ | mm/s3 | mm/s^3 | mm s^-3 | mm/s/s/s | mm/s²/s | milímetros por segundo al cubo"),
        ("mm/rad", "mm/rad | mm | mm por radián | mm·rad⁻¹"),
        ("mm/degree", "mm/deg | mm/° | mm/grado"),
        ("ms", "ms | milisegundos | msec"),
        ("J/kg/K", "J/(kg·K) | J/kg·K | J/kg°C | J/(kg ºC) | J/kgK | J/kg/℃"),
        ("standard_gravity", "g"),
    ],
)
def test_a_unit_is_read_however_students_write_it(registry, theirs, spellings):
    quantity = registry.Quantity(2.5, theirs).to_base_units()
    field = NumberFormat(f"{quantity.units:~C}")
    for spelling in spellings.split(" | "):
        reading = read(f"2.5 {spelling}", field, "en")
        assert getattr(reading, "value", reading) == pytest.approx(quantity.magnitude), spelling


@pytest.mark.parametrize(
    ("text", "unit", "cause"),
    [
        ("5 kg", "N", "kgf"),
        ("5 kg·m", "N*m", "kgf"),
        ("5 caballos", "kW", "hp or CV"),
        ("5 mw", "kW", "mW or MW"),
        ("5 mPa", "MPa", "millipascals"),
        ("5 tons", "kg", "metric"),
        ("5 N", "N*m", "N cannot be converted to N·m"),
        ("5 lbm", "N", "cannot be converted"),
        ("5 mm", "mm/deg", "cannot be converted"),
        ("5 rpm", "Hz", "turns or radians"),
        ("5 ms^-1", "rad/s", "turns or radians"),
        ("300 K", "degC", "give the answer in °C"),
        ("5 N cw", "N", "not a rotation"),
    ],
)
def test_a_doubtful_or_wrong_unit_is_asked_back(text, unit, cause):
    assert cause in read(text, NumberFormat(unit), "en").reason.en


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [("5 kg", "kgf", 5), ("5 caballos", "CV", 5), ("5 mw", "MW", 5), ("5 %", "%", 5), ("5 Nm cw", "N*m", -5)],
)
def test_the_fields_own_unit_settles_a_doubt(text, unit, expected):
    assert read(text, NumberFormat(unit), "en").value == expected


def test_an_authors_pound_is_settled_by_a_dimension_or_asked_back():
    with pytest.raises(InputError, match="lbf·in or lbm·in"):
        unit_named("lb-in")
    assert unit_named("lb-in-s2", unit_named("kg m2").dimension).id == "lbf*in*s^2"
    assert convert(1, "kg", "lb") == pytest.approx(2.20462262)


def test_dimensions_multiply_and_are_named():
    mass, length, speed = (unit_named(unit).dimension for unit in ("kg", "mm", "rpm"))
    force = (mass * length * speed**2).without_angle
    assert force == unit_named("lbf").dimension
    assert (force.name.en, force.name.es) == ("force (kg·m/s²)", "fuerza (kg·m/s²)")
    assert (length**0.5 / mass).name.en == "m^0.5/kg"


def test_a_unit_too_small_for_a_float_is_asked_back():
    assert "not understood" in read("5 " + "/μm^6" * 12, NumberFormat("mm"), "en").reason.en


def test_a_prefix_keeps_its_case_in_a_field_of_kilograms_force():
    assert read("9806.65 mN", NumberFormat("kgf"), "en").value == pytest.approx(1)
