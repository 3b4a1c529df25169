from xml.etree import ElementTree

import pytest

from app.problems import bundled_problems, grade, solved_variant, typeset_answer

GIVENS = {"L1": 100, "L2": 50, "L3": 90, "L4": 75, "theta1": 20}
PROBLEMS = {
    "loop": "four-bar-loop-equations",
    "velo": "four-bar-velocity-equations",
    "omeg": "four-bar-velocity-equations",
    "acce": "four-bar-acceleration-equations",
}


def variant_asking(name, **directions):
    return solved_variant(bundled_problems()[PROBLEMS[name[:4]]], {**GIVENS, **directions})


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("loop_x", "L2 cos θ2 + L3 cos θ3 = L1 cos θ1 + L4 cos θ4"),
        ("loop_y", "2*L1*sen(theta_1) + 2*L4*sen(theta_4) - 2*L2*sen(theta_2) - 2*L3*sen(theta_3) = 0"),
        ("velocity_x", "L2 w2 sin(theta2) + L3 w3 sin(theta3) = L4 w4 sin(theta4)"),
        ("velocity_y", "ω4 = (L2 ω2 cos θ2 + L3 ω3 cos θ3)/(L4 cos θ4)"),
        ("omega4", "ω4 = L2 ω2 (sin θ2 cos θ3 - cos θ2 sin θ3) / (L4 sin(θ4 - θ3))"),
        (
            "acceleration_y",
            "L2(α2 cos θ2 - ω2² sin θ2) + L3(α3 cos θ3 - ω3² sin θ3) = L4(α4 cos θ4 - ω4² sin θ4)",
        ),
    ],
)
def test_a_textbooks_form_is_right_until_a_vector_is_reversed(name, text):
    assert grade(variant_asking(name), {name: text}).fields[name].status == "correct"
    verdict = grade(variant_asking(name, output="reversed"), {name: text}).fields[name]
    assert verdict.status == "incorrect"


@pytest.mark.parametrize(
    ("name", "text", "diagnosis"),
    [
        ("loop_x", "0 = 0", None),
        ("loop_x", "L2 cos θ2 + L3 cos θ3 + L4 cos θ4 = L1 cos θ1", "sign"),
        ("loop_x", "L2 cos θ2 + L3 cos θ3 = L1 + L4 cos θ4", "ground-angle-ignored"),
        ("loop_x", "L2 sin θ2 + L3 sin θ3 = L1 sin θ1 + L4 sin θ4", "swapped-components"),
        ("velocity_y", "L2 cos θ2 + L3 cos θ3 = L4 cos θ4", "chain-rule"),
        ("acceleration_y", "L2 α2 cos θ2 + L3 α3 cos θ3 = L4 α4 cos θ4", "no-centripetal"),
    ],
)
def test_a_wrong_form_is_named(name, text, diagnosis):
    verdict = grade(variant_asking(name), {name: text}).fields[name]
    assert (verdict.status, verdict.diagnosis) == ("incorrect", diagnosis)


def test_an_expression_is_echoed_as_it_was_read():
    html = typeset_answer(variant_asking("omega4"), "omega4", "0,5 L2/L4*sin(theta_3)^2", "es")
    assert "<mfrac>" in html
    assert "".join(ElementTree.fromstring(html).itertext()) == "0,5L2(sen(θ3))2L4"


@pytest.mark.parametrize(
    "text", ["(" * 25 + "L2" + ")" * 25, "L2^" * 12 + "2", "abs(atan2(L2; L3)) + 30° + 1e-9"]
)
def test_whatever_can_be_read_can_be_typeset(text):
    variant = variant_asking("omega4")
    readable = grade(variant, {"omega4": text}).fields["omega4"].status != "invalid"
    assert (typeset_answer(variant, "omega4", text, "en") is not None) == readable


@pytest.mark.parametrize(
    ("name", "text"), [("omega4", "L9"), ("omega4", " "), ("omega4", "<b>"), ("x", "L2")]
)
def test_nothing_is_echoed_for_unreadable_text_or_another_field(name, text):
    assert typeset_answer(variant_asking("omega4"), name, text, "en") is None


def test_nothing_is_echoed_for_a_number(norton):
    assert typeset_answer(norton, "open.theta3", "12", "en") is None
