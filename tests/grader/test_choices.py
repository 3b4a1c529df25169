import pytest

from app.grader import ChoiceFormat, Option, Unreadable, read
from app.language import Text


def option(number, code, english, spanish):
    label = Text(f"{number} · {code} · {english}", f"{number} · {code} · {spanish}")
    return Option(str(number), label, (code, english, spanish))


CLASSES = ChoiceFormat(
    (
        option(1, "GCCC", "double crank", "doble manivela"),
        option(2, "GCRR", "crank-rocker", "manivela-balancín"),
        option(3, "GRCR", "double rocker", "doble balancín"),
        option(4, "GRRC", "rocker-crank", "balancín-manivela"),
        option(5, "RRR1", "triple rocker", "triple balancín"),
        option(7, "RRR3", "triple rocker", "triple balancín"),
        option(9, "SCCC", "change-point double crank", "doble manivela con punto de cambio"),
        option(10, "SCRR", "change-point crank-rocker", "manivela-balancín con punto de cambio"),
        option(12, "SRRC", "change-point rocker-crank", "balancín-manivela con punto de cambio"),
        option(13, "S2X", "parallelogram", "paralelogramo"),
    )
)


@pytest.mark.parametrize(
    ("value", "spellings"),
    [
        ("1", ["1", "gccc", "Double-Crank", "doublecrank", "crank double", "manivela doble", "１", "1."]),
        ("2", ["2 GCRR", "Type 2 (crank-rocker)", "type2", "tipo 2 de Barker", "crank–rocker", "#2", "2.0"]),
        ("2", ["MANIVELA BALANCIN", "manivela-balanci\u0301n", "G C R R", "2 · GCRR · crank-rocker"]),
        ("4", ["rocker-crank", "Rocker crank linkage", "Barker class 4"]),
        ("7", ["triple rocker RRR3", "RRR 3", "7, triple rocker", "balancín triple (7)", "RRR₃"]),
        ("9", ["change point double crank", "double crank, change-point"]),
        ("10", ["change-point crank-rocker", "10 crank-rocker change-point"]),
        ("13", ["s2x", "13 S2X"]),
    ],
)
def test_an_option_is_found_by_any_of_its_names_alone_or_together(value, spellings):
    assert [read(text, CLASSES, "en").value for text in spellings] == [value] * len(spellings)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("triple rocker", "Say which: 5 · RRR1 · triple rocker; 7 · RRR3 · triple rocker"),
        ("crank-rocker change-point", "several"),
        ("2 GRRC", "different options"),
        ("4 GRRC crank-rocker", "different options"),
        ("triple rocker 3", "different options"),
        ("1 2", "different options"),
        ("1-3", "different options"),
        ("15", "Type one of: 1, 2"),
        ("type", "not one of"),
        ("crank", "not one of"),
        ("not a crank-rocker", "not one of"),
        ("---", "not one of"),
    ],
)
def test_text_that_does_not_name_one_option_is_asked_back(text, cause):
    refusal = read(text, CLASSES, "en")
    assert isinstance(refusal, Unreadable)
    assert cause in refusal.reason.en


def test_the_echo_is_the_options_label():
    assert read("gccc", CLASSES, "es").echo.es == "1 · GCCC · doble manivela"


def test_signs_can_be_options():
    signs = ChoiceFormat((Option("+", Text("up", "sube")), Option("-", Text("down", "baja"))))
    assert [read(text, signs, "en").value for text in ("+", "-", "−", "Baja")] == ["+", "-", "-", "-"]
    assert isinstance(read("...", signs, "en"), Unreadable)
