import math

import pytest

from app.grader import NumberFormat, Reading, Unreadable, read

ANGLE = NumberFormat("deg")
OMEGA = NumberFormat("rad/s", typical=100)
ALPHA = NumberFormat("rad/s^2", typical=10_000)
LENGTH = NumberFormat("mm", typical=100)
SPEED = NumberFormat("m/s", typical=1)
RATIO = NumberFormat("", typical=1)


def value_of(text, answer_format, language="en"):
    reading = read(text, answer_format, language)
    assert isinstance(reading, Reading), reading
    return reading.value


def each(text):
    return [entry for line in text.strip().splitlines() for entry in line.strip().split(" | ")]


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize(
    "text",
    each("""
    -23510 | −23510 | –23510 | —23510 | ‐23510 | ‑23510 | －２３５１０ | ﹣23510 | ⁻23510 | - 23510 | (-)23510
    minus 23510 | menos 23510 | \u200e-23510\u200f | -23\u200b510 | \ufeff-23510 | -٢٣٥١٠ | ➖23510
    -23 510 | -23\u00a0510 | -23\u202f510 | -23\u2009510 | -23'510 | -23’510 | -23,510 | -23,510. | -23510.
    -23,510.0 | -23.510,0 | -23 510,0 | -23'510.0 | -23510,000 | -23510.000 | -023510
    -2.351e4 | -2,351e4 | -2.351E+04 | -2.351 E 4 | -2.351ᴇ4 | -235100e-1 | -235100e−1 | -23.51e3 | -23,510e3
    -2,351 x 10^4 | -2.351X10^4 | -2.351×10⁴ | -2.351*10**4 | -2.351·10^(4) | -2.351 10^4 | -2.351×10^{4}
    -23510000·10⁻³ | -23510000*10^(-3) | -23510000*10^-3 | -23510×10⁰ | -2.351(10^4) | -2.351x10^+4
    (-23510) | [-23510] | -(23510) | 490-24000 | -47020/2 | -47020÷2 | 2*-11755 | -2(11000+755) | -23,000-510
    α3 = -23510 | alpha_3=-23510 | α₃ ≈ -23510 | = -23510 | ≈ -23510 | ~-23510 | aprox. -23510 | a3: -23510
    -23510 rad/s^2 | -23510rad/s² | -23510 rad/s2 | -23510 rad/s/s | -23510 rad·s⁻² | -23510 rad s^-2
    -23510 rad/seg^2 | -23510 RAD/SEC^2 | -23510 rad / s ^ 2 | -23510 rad/s**2 | -23510 rad/(s^2) | -23510 s-2
    -23510 1/s^2 | -23510/s² | -23510 (rad/s²) | -23510 [rad/s^2] | (-23510 rad/s²) | -23510 rad/s².
    -23510 radianes por segundo al cuadrado | -23510 radians per second squared | -23510 rad/seg.2
    23510 cw | 23510CW | cw 23510 | CW: 23510 | 23510 (cw) | 23510, cw | 23510 c.w. | 23510 ↻ | ↻23510
    23510 clockwise | 23510 horario | 23510 sentido horario | 23510 rad/s² en sentido horario | 23510 cw ↻
    23,510 rad/s² [CW] | 23510 cw rad/s^2 | 23510 (rad/s², cw) | 23510 in the clockwise direction
    23510 en el sentido de las agujas del reloj | α3 = 23510 rad/s² (horario). | 23510 SMR
    """),
)
def test_one_acceleration_however_it_is_typed(text, language):
    assert value_of(text, ALPHA, language) == pytest.approx(-23510)


@pytest.mark.parametrize(
    "text",
    each("""
    +76.4 | 76,4 | 76.4. | 76.4… | 76.4 ccw | +76.4 ccw | 76.4 ↺ | 76.4 anticlockwise | 76.4 counter-clockwise
    76.4 counter clockwise | 76,4 antihorario | 76,4 anti horario | 76,4 (sentido anti-horario) | 76.4 acw
    76,4 en sentido contrario a las manecillas del reloj | 76,4 contra reloj | 76.4 C.C.W.
    76.4 rad/seg | 76.4 rad s^-1 | 76.4 rads^-1 | 76.4 rad.s-1 | 76.4 rads/sec | 76.4 1/s | 76.4/s | 76.4 s⁻¹
    76.4 (1/s) | 76,4 radianes por segundo | 76.4 ㎮ | 76.4*rad/s | 4584 rad/min
    """),
)
def test_one_velocity_however_it_is_typed(text):
    assert value_of(text, OMEGA) == pytest.approx(76.4)


@pytest.mark.parametrize(
    "text",
    each("""
    12.5° | 12.5º | 12.5˚ | 12.5⁰ | 12,5 ° | 12.5 deg | 12.5 Degrees | 12,5 grados | 12,500 | 12.500 | 12½
    12°30' | 12° 30′ | 12º30’ | 12°30'0" | 12°30'00'' | 12°30°0° | 180°-167.5° | 12'5
    θ3 = 12.5° | 12.5° ccw | (12.5°) | 12.5^o
    """),
)
def test_one_angle_however_it_is_typed(text):
    assert value_of(text, ANGLE, "es") == pytest.approx(12.5)


@pytest.mark.parametrize(
    ("text", "answer_format", "expected"),
    [
        (".5", OMEGA, 0.5),
        (",5", OMEGA, 0.5),
        ("-,5", OMEGA, -0.5),
        ("5.", OMEGA, 5),
        ("1,5e3", OMEGA, 1500),
        ("10²", OMEGA, 100),
        ("-2^2", OMEGA, -4),
        ("2^3^2", OMEGA, 512),
        ("8/4/2", OMEGA, 1),
        ("8/4*2", OMEGA, 4),
        ("2π", OMEGA, math.tau),
        ("2pi rad/s", OMEGA, math.tau),
        ("24.3*PI", OMEGA, 24.3 * math.pi),
        ("sqrt(2)", RATIO, math.sqrt(2)),
        ("2√3/4", RATIO, math.sqrt(3) / 2),
        ("raíz(4)", RATIO, 2),
        ("76.41/s", OMEGA, 76.41),
        ("1,234,567", ALPHA, 1234567),
        ("1.234.567,5", ALPHA, 1234567.5),
        ("12,34,567", ALPHA, 1234567),
        ("pi/3 rad", ANGLE, 60),
        ("pi/3rad", ANGLE, 60),
        ("2pirad", ANGLE, 360),
        ("0.1*180/pi", ANGLE, math.degrees(0.1)),
        ("703.7", ANGLE, 703.7),
        ("-12°30'36\"", ANGLE, -12.51),
        ("16.3° cw", ANGLE, -16.3),
        ("60 rpm", OMEGA, math.tau),
        ("60 r.p.m.", OMEGA, math.tau),
        ("60 rev/min", OMEGA, math.tau),
        ("60 revoluciones por minuto", OMEGA, math.tau),
        ("60 RPM cw", OMEGA, -math.tau),
        ("1 rev/s", OMEGA, math.tau),
        ("180 grados/s", OMEGA, math.pi),
        ("180°/s", OMEGA, math.pi),
        ("180 º/s²", ALPHA, math.pi),
        ("60 rpm/s", ALPHA, math.tau),
        ("1,5 m", LENGTH, 1500),
        ("2 pulg", LENGTH, 50.8),
        ("2 pulg.", LENGTH, 50.8),
        ("2”", LENGTH, 50.8),
        ("2 pies", LENGTH, 609.6),
        ("2 centímetros", LENGTH, 20),
        ("10 in/sec", SPEED, 0.254),
        ("3 ms^-1", SPEED, 3),
        ("3 mm s-1", SPEED, 0.003),
    ],
)
def test_arithmetic_and_units_give_the_value_in_the_fields_unit(text, answer_format, expected):
    assert value_of(text, answer_format) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "answer_format", "language", "expected"),
    [
        ("7,236", ANGLE, "en", 7.236),
        ("5.998 rad", NumberFormat("rad", 5000), "es", 5.998),
        ("23.510", ALPHA, "en", 23.51),
        ("23.510", ALPHA, "es", 23510),
        ("76,357", OMEGA, "en", 76.357),
        ("76.357", OMEGA, "es", 76.357),
        ("76,357", NumberFormat("rad/s", -100), "es", 76.357),
        ("1,000", OMEGA, "en", 1000),
        ("10,000", OMEGA, "en", 10),
        ("0,123", ALPHA, "en", 0.123),
        ("1234,567", NumberFormat("rad/s^2", 1e6), "en", 1234.567),
        ("4,375 deg/s", OMEGA, "en", math.radians(4375)),
        ("9,000 rpm", OMEGA, "es", 300 * math.pi),
        ("1,250 m", NumberFormat("mm", 1000), "en", 1250),
        ("23.510 horario", ALPHA, "es", -23510),
        ("100-23,643", OMEGA, "es", 76.357),
        ("3,200/40", OMEGA, "en", 80),
        ("3,000/1,500", NumberFormat(""), "en", 2),
        ("3,512e1", ALPHA, "es", 35.12),
        ("3.512×10²", ALPHA, "es", 351.2),
    ],
)
def test_a_lone_mark_is_settled_by_the_kind_of_field_the_language_and_the_typical_size(
    text, answer_format, language, expected
):
    assert value_of(text, answer_format, language) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "answer_format", "cause"),
    [
        ("3,200", OMEGA, "Type 3200 for the whole number, or 3,2 for the decimal"),
        ("3,201 cw", OMEGA, "3,2010"),
        ("76,357", NumberFormat("rad/s"), "two ways"),
        ("76,357", NumberFormat("rad/s", 0), "two ways"),
        ("1 2", OMEGA, "Nothing joins"),
        ("1 1/2", OMEGA, "Nothing joins"),
        ("76, 4", OMEGA, "space after"),
        ("76. 4", OMEGA, "space after"),
        ("1 2345", OMEGA, "not one number"),
        ("0 123", OMEGA, "not one number"),
        ("1.2.3", OMEGA, "not one number"),
        ("1,234,5", OMEGA, "not one number"),
        ("1,23.4", OMEGA, "not one number"),
        ("5'3", LENGTH, "not one number"),
        ("nan", OMEGA, "“nan”"),
        ("inf", OMEGA, "“inf”"),
        ("1_0", OMEGA, "not understood"),
        ("0x10", OMEGA, "decimal number"),
        ("1①", OMEGA, "not understood"),
        ("5\x00", OMEGA, "U+0000"),
        ("5\ud800", OMEGA, "U+D800"),
        ("50%", RATIO, "“%”"),
        ("±5", OMEGA, "margin"),
        ("343.7° (7.2°)", ANGLE, "two answers"),
        ("76.4 (729) rpm", OMEGA, "two answers"),
        ("5 or 6", OMEGA, "“or”"),
        ("5 not cw", OMEGA, "“not”"),
        ("1e999", OMEGA, "too large"),
        ("1e200", OMEGA, "too large"),
        ("9^9^9^9", OMEGA, "too large"),
        ("1/0", OMEGA, "divides by zero"),
        ("(-8)^0.5", OMEGA, "negative"),
        ("--5", OMEGA, "out of place"),
        ("76.4 +- 0.5", OMEGA, "margin"),
        ("5-", OMEGA, "missing"),
        ("rad/s", OMEGA, "number is missing"),
        ("(5", OMEGA, "brackets"),
        ("5)", OMEGA, "brackets"),
        ("60/2π", OMEGA, "denominator"),
        ("2.35x104", OMEGA, "power of ten"),
        ("2.35×10-4", OMEGA, "power of ten"),
        ("2.35*10e4", OMEGA, "power of ten"),
        ("2.10^4", OMEGA, "power of ten"),
        ("76·4", OMEGA, "decimal point or a product"),
        ("8cos(25)", LENGTH, "calculator"),
        ("θ3 = 343.7, θ4 = 7.2", ANGLE, "final value"),
        ("pi/3", ANGLE, "radians"),
        ("π - 30°", ANGLE, "radians"),
        ("30° + 1 rad", ANGLE, "“°”"),
        ("12°75'", ANGLE, "below 60"),
        ("12°30", ANGLE, "Nothing joins"),
        ("-23510 cw", ALPHA, "sign together with a direction"),
        ("ccw -5", ALPHA, "sign together with a direction"),
        ("+5 cw", ALPHA, "sign together with a direction"),
        ("5 cw ccw", ALPHA, "both"),
        ("5 cw", SPEED, "not a rotation"),
        ("-23510 rad/s", ALPHA, "rad/s cannot be converted to rad/s²"),
        ("5°", OMEGA, "cannot be converted"),
        ("5 m/s", OMEGA, "cannot be converted"),
        ("5/s", SPEED, "cannot be converted"),
        ("5 mm", RATIO, "pure number"),
        ("5 Hz", OMEGA, "turns or radians"),
        ("5 min^-1", OMEGA, "turns or radians"),
        ("5 rad/s^3", ALPHA, "rad/s³ cannot be converted"),
        ("5 rad/s^-1", OMEGA, "not understood"),
        ("(" * 30 + "1" + ")" * 30, OMEGA, "20 deep"),
        ("1" * 201, OMEGA, "200 characters"),
    ],
    ids=ascii,
)
def test_doubtful_text_is_asked_back_with_its_cause(text, answer_format, cause):
    refusal = read(text, answer_format, "en")
    assert isinstance(refusal, Unreadable), refusal
    assert cause in refusal.reason.en
    assert refusal.reason.es != refusal.reason.en


@pytest.mark.parametrize("text", ["", "  ", "\t\n", "\u00a0", "\u200b", "\u200e \ufeff"])
def test_nothing_visible_is_blank(text):
    assert read(text, OMEGA, "en") is None


@pytest.mark.parametrize(
    ("text", "answer_format", "english", "spanish"),
    [
        ("-23,510", ALPHA, "−23510 rad/s²", "−23510 rad/s²"),
        ("343,7", ANGLE, "343.7°", "343,7°"),
        ("-0", RATIO, "0", "0"),
        ("729.2 rpm", OMEGA, "729.2 rpm = 76.36 rad/s", "729,2 rpm = 76,36 rad/s"),
        ("2π", OMEGA, "6.28319 rad/s", "6,28319 rad/s"),
        ("5 cw", OMEGA, "5 rad/s clockwise = −5 rad/s", "5 rad/s en sentido horario = −5 rad/s"),
    ],
)
def test_the_echo_says_how_it_was_read(text, answer_format, english, spanish):
    echo = read(text, answer_format, "en").echo
    assert (echo.en, echo.es) == (english, spanish)
