import pytest

from app.errors import InputError
from app.problems import dump_problem, generate, read_problems

FILE = """\
[[problem]]
slug = "wiper"
family = "four-bar"
title.es = "Limpiaparabrisas"
statement.es = "La manivela mide {L2}. ¿Qué ángulo?"
ask = ["open.theta4", "open.theta3"]

[problem.givens]
L1 = { min = 90, max = 120, step = 10 }
L2 = [40, 45]
L3 = 100
L4 = 70
theta2 = { min = 30, max = 120 }

[problem.grading]
angle_tolerance = 1
weights = { open.theta3 = 2, "open.theta4" = 1 }
"""


def read_one(text, encoding="utf-8"):
    (problem,) = read_problems(text.encode(encoding))
    return problem


def test_a_small_file_makes_a_working_problem():
    problem = read_one(FILE)
    assert problem.asked == ("open.theta3", "open.theta4")
    assert problem.policy.weights == {"open.theta3": 2, "open.theta4": 1}
    assert problem.title.en == "Limpiaparabrisas"
    assert generate(problem, 0).givens["L2"] in (40, 45)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_however_it_was_saved_it_reads_the_same(encoding, line_end):
    assert dump_problem(read_one(FILE.replace("\n", line_end), encoding)) == dump_problem(read_one(FILE))


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        ('"four-bar"', '"five-bar"', "family"),
        ("L3 = 100", "L3 = -100", "givens.L3"),
        ("L3 = 100", 'L3 = "100"', "givens.L3"),
        ("L3 = 100", "L3 = nan", "givens.L3"),
        ("L3 = 100", "L3 = []", "givens.L3"),
        ("L3 = 100", "", "givens.L3"),
        ("L3 = 100", "L3 = 100\nL9 = 1", "L9"),
        ("min = 90", "min = 190", "givens.L1"),
        ("step = 10", "step = 0", "givens.L1.step"),
        ("step = 10", "step = 10, either_sign = true", "givens.L1"),
        ('"open.theta4", "open', '"open.theta5", "open', "ask"),
        ('"open.theta4", "open', '"open.theta3", "open', "ask"),
        ("ask =", 'show = ["open.theta3"]\nask =', "show"),
        ("{L2}", "{theta3}", "statement"),
        ("angle_tolerance = 1", "angle_tolerance = 0", "grading.angle_tolerance"),
        ("angle_tolerance", "angle_tolerence", "grading.angle_tolerence"),
        ('= 2, "open.theta4" = 1', '= 0, "open.theta4" = 0', "grading.weights"),
    ],
)
def test_an_error_names_the_problem_and_the_key_in_both_languages(old, new, named):
    with pytest.raises(InputError) as refusal:
        read_one(FILE.replace(old, new))
    message = refusal.value.message
    assert message.en.startswith("Problem wiper: ")
    assert named in message.en
    assert named in message.es
    assert message.en.split(": ")[-2:] != message.es.split(": ")[-2:]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no problem"),
        (FILE + FILE, "twice"),
        (FILE.replace("L3 = 100", "L3 = 100,5"), "line 11"),
        ("x = " + "[" * 50_000, "nested"),
        ("#" * 2**21, "1 MB"),
    ],
    ids=["empty", "repeated", "comma", "deep", "large"],
)
def test_a_file_that_is_no_bank_says_why(text, cause):
    with pytest.raises(InputError, match=cause):
        read_problems(text.encode())
