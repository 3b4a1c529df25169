"""Steps that are answered by choosing."""

import json

import pytest

from app.errors import InputError
from app.problems import Variant, generate, grade, worksheet, written_key
from tests.problems.formulas.writing import problem, status


def choice(*rights, **keys):
    options = [
        {"label": f"No. {n}, {n}", "right": right, "feedback": f"On {n}."} for n, right in enumerate(rights)
    ]
    return {"name": "x", "label": "Which?", "options": options, **keys}


def values_of(variant, *numbers):
    by_label = {option.label.en: option.value for option in variant.fields[0].options}
    return [by_label[f"No. {n}, {n}"] for n in numbers]


def test_options_are_shuffled_though_no_given_varies_and_a_stored_exercise_keeps_its_order():
    fixed = problem(choice(True, False, False, False))
    variants = [generate(fixed, seed) for seed in range(200)]
    places = [[option.value for option in each.fields[0].options].index(each.key["x"]) for each in variants]
    assert all(30 <= places.count(place) <= 70 for place in range(4))
    for seed, variant in enumerate(variants[:10]):
        stored = Variant(fixed, *json.loads(json.dumps([variant.givens, variant.key])))
        assert (
            stored.fields[0].options == variant.fields[0].options == generate(fixed, seed).fields[0].options
        )


def test_what_a_student_sees_is_the_same_whichever_option_is_right_or_listed_first():
    first, last = choice(True, False, False), choice(False, False, True)
    last["options"].reverse()
    one, other = (generate(problem(each), 7) for each in (first, last))
    assert one.key != other.key
    assert (worksheet(one, "en"), one.mechanism) == (worksheet(other, "en"), other.mechanism)


def test_each_option_gets_its_own_feedback():
    variant = generate(problem(choice(True, False)), 0)
    right, wrong = (grade(variant, {"x": value}).fields["x"] for value in values_of(variant, 0, 1))
    assert (right.status, right.message.en) == ("correct", "Correct. On 0.")
    assert (wrong.status, wrong.diagnosis, wrong.message.en[-5:]) == ("incorrect", None, "On 1.")


def test_the_right_option_may_depend_on_the_givens():
    signs = problem(choice("v > 0", "v < 0"), givens={"v": {"min": -3, "max": 3, "unit": "m/s"}})
    variants = [generate(signs, seed) for seed in range(30)]
    assert {each.givens["v"] for each in variants} == {-3, -2, -1, 1, 2, 3}
    assert all([each.key["x"]] == values_of(each, int(each.givens["v"] < 0)) for each in variants)


def test_several_options_are_right_only_all_together_and_in_any_order():
    variant = generate(problem(choice(True, False, True)), 0)
    a, b, c = values_of(variant, 0, 1, 2)
    for answer in ([a, c], [c, a], f"{c}, {a}", "No. 2, 2; No. 0, 0", written_key(variant, "en")["x"]):
        assert status(variant, answer) == "correct"
    assert [status(variant, each) for each in ([a], [a, b, c], [], "zzz")] == [
        "incorrect",
        "incorrect",
        "blank",
        "invalid",
    ]


def test_two_options_for_a_single_choice_are_asked_back():
    variant = generate(problem(choice(True, False)), 0)
    assert status(variant, ",".join(values_of(variant, 0, 1))) == "invalid"


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        (choice(False, False), "at least one option must be right"),
        (choice(True, True, several=False), "several must be true"),
        (choice(True, "N"), "options.1.right: A condition is needed"),
        (
            {"name": "x", "options": [{"label": "A", "right": True}, {"label": "A"}]},
            "two options have this text",
        ),
    ],
)
def test_a_bad_choice_is_refused(written, cause):
    with pytest.raises(InputError, match=cause):
        problem(written)
