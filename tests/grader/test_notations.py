"""The notations that students bring from textbooks, calculators and pasted LaTeX."""

import pytest

from app.grader import (
    ExpressionFormat,
    NumberFormat,
    Unreadable,
    equivalent,
    parse_expression,
    read,
    read_together,
)

ANGLE = NumberFormat("deg")
SWING = NumberFormat("deg", axis="size")
OMEGA = NumberFormat("rad/s", 6)
ALPHA = NumberFormat("rad/s^2", 36)
X = NumberFormat("mm", 100, "x")
VX = NumberFormat("mm/s", 1000, "x")
VY = NumberFormat("mm/s", 1000, "y")
SPEED = NumberFormat("mm/s", 1000, "size")
ALONG_A_SLIDE = NumberFormat("mm/s", 1000)
PURE = NumberFormat("", 1)
SYMBOLIC = ExpressionFormat(("L2", "L4", "theta2", "theta3", "omega2", "alpha2"))


def cases(*rows):
    return [(text, *rest) for *rest, texts in rows for text in texts.split(" ¦ ")]


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize(
    ("text", "answer_format", "expected"),
    cases(
        (ANGLE, 86.03, r"86.03^\circ ¦ $86.03^{\circ}$ ¦ \(\theta_3 \approx 86{,}03^\circ\) ¦ \ang{86.03}"),
        (ANGLE, 86.03, r"\boxed{86.03\degree} ¦ \theta_{3,\text{open}} = 86.03\,\mathrm{deg} ¦ \angle 86.03"),
        (ANGLE, 86.03, "86.03^0 ¦ 86.03^o ¦ 86.03o ¦ ∠86.03° ¦ θ3(open) = 86.03° ¦ θ3 abierta: 86,03"),
        (ANGLE, 86.03, "86.03° (open) ¦ 86.03° ccw from +x axis ¦ 86,03° respecto al eje x ¦ θ3 = ∠86.03"),
        (ANGLE, 86.5, "86 deg 30 min ¦ 86 grados y 30 minutos ¦ 86° 30 min 0 s ¦ 86d 30m 0s"),
        (
            ANGLE,
            349.28,
            "349.28 (-10.7) ¦ -11° or 349.28° ¦ 349,28° o -10,7° ¦ 349.28; -10.7 ¦ 349.28, -10.7",
        ),
        (ANGLE, 349.28, "360 -10.72 ¦ 360-10.72 = 349.28 ¦ 349.28° (10.7° cw) ¦ 349.28° (6.1 rad)"),
        (ANGLE, 349.28, "349.28 -10.72 ¦ 349.28°/-10.72° ¦ θ3 = 349.28° = -10.72°"),
        (ANGLE, -10.72, "-10.72 349.28 ¦ -10.72° (349.28°)"),
        (ANGLE, 169.28, "180 -10.72 ¦ 180°-10.72° ¦ 338.56/2"),
        (ANGLE, 359.6, "360 -0.4 ¦ 360-0.4"),
        (OMEGA, -22.11, "-22.11 k rad/s ¦ -22.11k ¦ -22.11 k̂ ¦ -22.11 rad/s k ¦ (-22.11 k) rad/s ¦ 22,11 SH"),
        (
            OMEGA,
            -22.11,
            r"-22.11\ \text{rad/s} ¦ -22.11\,\hat{k}\;\frac{\text{rad}}{\text{s}} ¦ ω3 (cw) = 22.11",
        ),
        (OMEGA, -22.11, r"\SI{-22.11}{\radian\per\second} ¦ -22.11~\mathrm{rad\,s^{-1}} ¦ -\frac{44.22}{2}"),
        (OMEGA, -22.11, "|ω3| = 22.11 cw ¦ -22.11 rad/s (-211 rpm) ¦ -211 rpm = -22.11 rad/s"),
        (OMEGA, -22.11, r"-22.11\,\text{rad}\cdot\text{s}^{-1} ¦ \frac{{-44.22}}{\sqrt{{2}^{2}}}"),
        (OMEGA, 22.11, r"22,11 rad/s SAH ¦ 22.11 \circlearrowleft ¦ \vec{\omega}_3 = 22.11\mathbf{k}"),
        (ALPHA, -677.3, r"-6.773 \times 10^{2} ¦ -6{,}773\cdot10^2\,\text{rad/s}^2"),
        (VX, -723.6, "723.6 mm/s left ¦ 723,6 hacia la izquierda ¦ 723.6 ← ¦ ←723.6 ¦ 723.6 (to the left)"),
        (
            VX,
            -723.6,
            "723.6 mm/s izq. ¦ 723.6 in the -x direction ¦ 0.7236 m/s, leftward ¦ vB(left) = -723.6",
        ),
        (VX, -723.6, r"-723.6 i mm/s ¦ -723.6î ¦ -723.6\hat{\imath} ¦ (-723.6i + 58j) mm/s ¦ -723.6 - j58"),
        (VX, 723.6, "723.6 right ¦ 723,6 a la derecha ¦ 723.6 mm/s→ ¦ 723.6 -> ¦ vB(right) = 723.6"),
        (VY, -58, "58 down ¦ 58 mm/s hacia abajo ¦ 58↓ ¦ -58 j ¦ 723.6 i - 58 j ¦ -723.6 - j58 mm/s"),
        (VY, 58, "58 up ¦ 58 hacia arriba ¦ 58 ĵ mm/s"),
        (SPEED, 395.8, "395.8 @ 188.5° ¦ 395.8∠-171.5 ¦ 395.8 mm/s at 188.5 deg ¦ 395,8 mm/s a 188,5°"),
        (SPEED, 395.8, r"|vP| = 395.8 ¦ ‖v_P‖ = 395.8 ¦ |\vec{v}_P| = 395.8 ¦ 395.8 (188.5°) ¦ 395.8 left"),
        (SPEED, 395.8, "395.8 < 188.5° ¦ 395.8 mm/s, 188.5° ¦ 395.8 @ 188.5° ccw from +x"),
        (SPEED, 395.8, "(395.8 ∠ 188.5°) mm/s ¦ 0.3958∠188.5° m/s ¦ 395.8 ∠188°30' ¦ 395.8 @ 3.29 rad"),
        (OMEGA, -22.11, "22.11 rad/s (-k) ¦ 22.11(-k̂) rad/s"),
        (ANGLE, 180, "1/2 turns ¦ θ_3^{open} = 180"),
        (SWING, 221, "221° cw ¦ 221 antihorario"),
        (X, 160.102154976, "160.102 154 976 ¦ 160,102 154 976 mm"),
        (
            X,
            160.3375,
            r'6 5/16 in ¦ 6-5/16 in ¦ 6 5/16" ¦ 6 y 5/16 pulg ¦ 6\frac{5}{16}\text{ in} ¦ 6⁵⁄₁₆ in',
        ),
        (X, -160.3375, "-6 5/16 in ¦ -6-5/16 in ¦ 6 5/16 in left"),
        (X, 393.7, "1 ft 3.5 in ¦ 1' 3 1/2\" ¦ 1'-3½\""),
        (PURE, 1.232, "1.232:1 ¦ 1,232 : 1 ¦ 1.232 to 1 ¦ 1,232 a 1 ¦ 154:125 ¦ Q = 1.232:1"),
        (PURE, 1, "1 DOF ¦ 1 gdl ¦ M = 1 degree of freedom ¦ un grado de libertad ¦ 1:1 ¦ 1 half joint"),
        (PURE, 6, "6 eslabones ¦ six links ¦ 6 pares inferiores ¦ 6 teeth ¦ 6 barras ¦ seis"),
    ),
    ids=ascii,
)
def test_a_notation_gives_the_value_that_was_meant(text, answer_format, expected, language):
    reading = read(text, answer_format, language)
    assert getattr(reading, "value", reading) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "answer_format", "cause"),
    cases(
        (VX, "x component alone", "58 up ¦ 58 j ¦ 395.8 @ 188.5° ¦ 723 + 58i"),
        (VY, "y component alone", "58 left ¦ 58i"),
        (VX, "sign together", "-723.6 left ¦ -723.6 right ¦ +723.6 ←"),
        (VX, "sign unclear", "|vB| = 723.6 ¦ vB (left) = 723.6"),
        (VX, "more than one", "5 left right"),
        (OMEGA, "sign unclear", "|ω3| = 22.11"),
        (ALONG_A_SLIDE, "does not lie along", "5 left ¦ 5 i"),
        (SPEED, "takes the magnitude", "3i + 4j ¦ -3i"),
        (NumberFormat("rad/s^2", 1e4), "thousands", "23.5k ¦ 23.5 k rad/s^2"),
        (NumberFormat("N*m", 5), "thousands", "5 k N·m"),
        (ANGLE, "written twice", "349.28 - 10.72 ¦ 270 -90 ¦ 200 -160 ¦ 349°/-20° ¦ 86°/274°"),
        (ANGLE, "final value", "tan θ3 = 0.5 ¦ θ3/2 = 43 ¦ 349.28 = -12"),
        (SWING, "two answers", "221 (-139)"),
        (ANGLE, "cannot be converted", "5 grados/seg ¦ 5 rads/min"),
        (X, "cannot be converted", "5 mts/s ¦ 5 cms/s ¦ 5 ms/s"),
        (X, "mixed number or a subtraction", "6-5/16"),
        (X, "degree sign or a power", "160^0"),
        (PURE, "both ways round", "1:1.232"),
        (OMEGA, "“fast”", "5 rad/s fast ¦ 5 fast rad/s ¦ 5 radians per second fast ¦ 5 radians per fast"),
        (OMEGA, "“Sek”", "5 rad/Sek"),
        (OMEGA, "“pr”", "5 radians pr second"),
        (VX, "“lfet”", "5 mm/s lfet ¦ 5 mm/s (lfet)"),
        (ALPHA, "“horaio”", "5 rad/s² horaio ¦ 5 rad/s^2, horaio"),
    ),
    ids=ascii,
)
def test_a_notation_that_could_mean_something_else_is_asked_back(text, answer_format, cause):
    refusal = read(text, answer_format, "en")
    assert isinstance(refusal, Unreadable), refusal
    assert cause in refusal.reason.en


@pytest.mark.parametrize(
    ("text", "key"),
    cases(
        ("L2*omega2/L4", r"\frac{L_2\omega_2}{L_4} ¦ \omega_4=\dfrac{L_{2}\dot\theta_2}{L_{4}} ¦ r2 w2/r4"),
        ("L2*omega2/L4", r"\dot{\theta}_4 = \frac{r_2}{r_4}\dot{\theta_2} ¦ L2 θ̇2/L4 ¦ R2*th2_dot/R4"),
        ("L2*alpha2", r"L_2\ddot\theta_2 ¦ L_2\dot{\omega}_{2} ¦ L2 θ̈₂ ¦ L2 θ2'' ¦ L2*thetaddot2"),
        ("omega2^2*cos(theta2)", r"\dot\theta_2^2\cos\theta_2 ¦ \omega^{2}_{2}\cos{\theta_2} ¦ w2^2 cos th2"),
        ("L2*omega2/L4", r"\frac{{L}_{2}{\omega}_{2}}{{L}_{4}} ¦ L_2\dot\vartheta_2/L_4"),
        ("sin(theta2/2)", r"\sin\frac{\theta_2}{2} ¦ \operatorname{sen}\left(\frac12\theta_{2}\right)"),
        ("1/(L2/L4+1)", r"\frac{1}{\frac{L_2}{L_4}+1} ¦ \frac{L_4}{\sqrt[3]{(L_2+L_4)^{3}}}"),
    ),
    ids=ascii,
)
def test_symbols_are_read_as_textbooks_and_latex_write_them(text, key):
    reading = read(text, SYMBOLIC, "en")
    assert not isinstance(reading, Unreadable), reading
    assert equivalent(reading.value, parse_expression(key, SYMBOLIC))


def test_r4_is_not_taken_for_l4_where_a_question_has_an_r():
    assert read("r_4", ExpressionFormat(("L4", "r4")), "en").value.symbols == {"r4"}
    assert isinstance(read("r2", ExpressionFormat(("L2", "r4")), "en"), Unreadable)


@pytest.mark.parametrize(
    ("others", "expected"),
    [(["86,031"], 2.345), (["86,03°", "12"], 2.345), (["86.03"], None), (["86,03", "7.5"], None), ([], None)],
)
def test_a_students_other_entries_show_which_mark_is_their_decimal(others, expected):
    entries = {text: (text, ANGLE) for text in others} | {"omega": ("2,345", NumberFormat("rad/s", 100))}
    assert getattr(read_together(entries, "es")["omega"], "value", None) == expected


@pytest.mark.parametrize("text", ["-677,294", "-677.294", "677,294 rad/s² horario"])
def test_three_decimals_in_spanish_are_no_thousands_that_would_be_absurdly_large(text):
    assert read(text, ALPHA, "es").value == -677.294


def test_the_echo_says_which_way_a_direction_was_taken():
    assert read("723.6 left", VX, "en").echo.es == "723,6 mm/s hacia la izquierda = −723,6 mm/s"
