import math
from fractions import Fraction

import pytest

from app.errors import InputError
from app.problems import Policy, fixed_variant, generate, grade
from tests.problems import textbook
from tests.problems.textbook import NORTON, only

OPEN, CROSSED = (textbook.chain(NORTON, branch, rounded=False) for branch in textbook.BRANCHES)
THETA3, THETA4 = OPEN["open.theta3"], OPEN["open.theta4"]
RATES = ["open.omega3", "open.omega4", "open.alpha3", "open.alpha4"]


def marks(variant, answers, names=None, **options):
    verdicts = grade(variant, answers, **options).fields
    return [verdicts[name].status for name in names or answers]


def as_branch(answers, branch):
    return {f"{branch}.{name.split('.')[1]}": value for name, value in answers.items()}


def test_thirteen_thirteenths_are_exactly_one(norton):
    assert grade(norton, {**OPEN, **CROSSED, "class": "GCCC"}).score == 1
    assert grade(norton, OPEN).score == Fraction(6, 13)


def test_weights_shift_the_score(norton):
    assert grade(norton, {"class": "1"}, policy=Policy(weights={"class": 0.5})).score == Fraction(1, 25)


@pytest.mark.parametrize(
    ("name", "answer", "status"),
    [
        ("open.theta3", THETA3 + 0.5, "correct"),
        ("open.theta3", THETA3 - 360.5, "correct"),
        ("open.theta3", THETA3 + 0.501, "incorrect"),
        ("open.omega3", OPEN["open.omega3"] * 1.01, "correct"),
        ("open.omega3", OPEN["open.omega3"] * 0.9899, "incorrect"),
    ],
)
def test_the_edge_of_the_tolerance_passes_and_no_more(norton, name, answer, status):
    assert marks(norton, {name: answer}) == [status]


def test_zero_can_be_answered(analysis):
    parallelogram = fixed_variant(analysis, {**NORTON, "L1": 4, "L2": 2, "L3": 4, "L4": 2, "theta2": 60})
    assert (
        marks(parallelogram, {"open.theta3": "360", "open.omega3": "0", "open.alpha3": "0.01"})
        == ["correct"] * 3
    )


@pytest.mark.parametrize("language", ["en", "es"])
def test_a_json_number_is_never_read_as_grouped_thousands(norton, language):
    assert grade(norton, {"open.alpha3": -23.511}, language).fields["open.alpha3"].value == -23.511


@pytest.mark.parametrize("answers", [{"open.theta5": "1"}, {"class": True}, {"class": ["1"]}])
def test_an_answer_that_would_be_lost_is_refused(norton, answers):
    with pytest.raises(InputError, match=next(iter(answers))):
        grade(norton, answers)


@pytest.mark.parametrize(
    ("answer", "status"),
    [
        *(
            (text, "correct")
            for text in ("doble manivela", "drag link", "Type 1 GCCC", "Grashof double crank", 1)
        ),
        *(
            (text, "incorrect")
            for text in ("RRR3", "change-point double crank", "balancín-manivela", "deltoid")
        ),
        *((text, "invalid") for text in ("triple balancín", "Grashof", "non-Grashof", "change point", "15")),
    ],
)
def test_a_class_is_a_number_a_code_or_a_name(norton, answer, status):
    assert marks(norton, {"class": answer}) == [status]


class TestFollowThrough:
    def test_rates_from_accepted_angles_are_correct_even_outside_the_keys_tolerance(self, norton):
        work = textbook.chain(NORTON, "open", thetas=(THETA3 + 0.45, THETA4 - 0.45))
        assert marks(norton, only(work, "alpha")) == ["incorrect"] * 2
        assert marks(norton, work) == ["correct"] * 6

    def test_a_slip_costs_its_own_field_and_half_of_what_follows(self, norton):
        work = textbook.chain(NORTON, "open", thetas=(THETA3 - 8, THETA4))
        assert marks(norton, work) == ["incorrect", "correct"] + ["follow-through"] * 4
        assert grade(norton, work).score == Fraction(3, 13)
        assert grade(norton, work, policy=Policy(follow_through_credit=1)).score == Fraction(5, 13)

    def test_a_slip_in_a_velocity_is_followed_with_the_keys_angles_where_those_are_blank(self, norton):
        work = textbook.chain(NORTON, "open", rounded=False, omegas=(100, OPEN["open.omega4"]))
        assert marks(norton, {name: work[name] for name in RATES})[2:] == ["follow-through"] * 2

    def test_blank_velocities_may_have_been_worked_from_the_students_angles(self, norton):
        work = textbook.chain(NORTON, "open", rounded=False, thetas=(THETA3 - 8, THETA4))
        assert marks(norton, only(work, "theta") | only(work, "alpha"))[2:] == ["follow-through"] * 2

    def test_a_named_mistake_is_followed_however_far_off(self, norton):
        work = textbook.chain(NORTON, "open", thetas=(THETA3 - 180, THETA4 + 180))
        assert marks(norton, work, RATES) == ["follow-through"] * 4

    @pytest.mark.parametrize(
        "invented", [{"thetas": (325, 85)}, {"thetas": (THETA3 - 21, THETA4)}, {"omegas": (20, 20)}]
    )
    def test_invented_values_earn_nothing_but_the_method_is_acknowledged(self, norton, invented):
        verdict = grade(norton, textbook.chain(NORTON, "open", **invented)).fields["open.alpha4"]
        assert (verdict.status, verdict.credit, verdict.diagnosis) == ("incorrect", 0, None)
        assert "method is right" in verdict.message.en

    def test_a_slip_that_makes_a_rate_vanish_earns_nothing(self, norton):
        work = textbook.chain(NORTON, "open", thetas=(THETA3, NORTON["theta2"]))
        assert work["open.omega3"] == 0
        assert grade(norton, work).score == Fraction(1, 13)

    def test_parallel_links_give_no_rates_to_follow(self, norton):
        answers = {"open.theta3": 355, "open.theta4": 355, "open.omega3": 1e15, "open.alpha3": 0}
        assert grade(norton, answers).score == 0

    def test_a_right_chain_copied_into_both_branches_is_paid_once(self, norton):
        result = grade(norton, {**OPEN, **as_branch(OPEN, "crossed")})
        assert result.score == Fraction(6, 13)
        assert {result.fields[name].diagnosis for name in CROSSED} == {"other-branch"}

    def test_a_slipped_chain_copied_into_both_branches_is_paid_once(self, norton):
        work = textbook.chain(NORTON, "open", thetas=(THETA3 - 8, THETA4 + 5))
        lenient = Policy(slip_angle=180)
        assert grade(norton, {**work, **as_branch(work, "crossed")}, policy=lenient).score == Fraction(2, 13)

    def test_exchanged_branches_are_both_followed(self, norton):
        answers = {**as_branch(OPEN, "crossed"), **as_branch(CROSSED, "open")}
        assert grade(norton, answers).score == Fraction(4, 13)

    def test_values_handed_to_the_student_count_as_accepted(self, edited):
        problem = edited(ask=["open.omega3", "open.omega4"], show=["open.theta3", "open.theta4"])
        variant = fixed_variant(problem, {**NORTON, "L4": 8.2, "theta2": 5})
        thetas = [round(theta, 1) for theta in textbook.angles(variant.mechanism, "open")]
        work = only(textbook.chain(variant.mechanism, "open", rounded=False, thetas=thetas), "omega")
        assert (
            marks(variant, work, policy=Policy(relative_tolerance=1e-6, tolerance_floor=1e-9))
            == ["correct"] * 2
        )


def radian_mode(m):
    thetas = [math.degrees(round(theta, 1)) for theta in textbook.angles(m, "open")]
    omega3, omega4 = textbook.velocities({**m, "theta2": math.degrees(m["theta2"])}, *thetas)
    return only(textbook.chain(m, "open"), "theta") | {"open.omega3": omega3, "open.omega4": omega4}


def altered(word, change):
    return lambda m: {name: change(value) for name, value in only(textbook.chain(m, "open"), word).items()}


MISTAKES = [
    ("other-branch", "theta", lambda m: as_branch(textbook.chain(m, "crossed"), "open")),
    ("other-branch", "alpha", lambda m: only(as_branch(textbook.chain(m, "crossed"), "open"), "alpha")),
    ("sign", "omega", altered("omega", lambda omega: -omega)),
    ("radians", "theta", altered("theta", lambda theta: round(math.radians(theta), 3))),
    ("quadrant", "theta", altered("theta", lambda theta: theta - 180)),
    ("half-angle", "theta", altered("theta", lambda theta: math.remainder(theta, 360) / 2)),
    ("rpm", "omega", altered("omega", lambda omega: omega * 30 / math.pi)),
    ("scale", "alpha", altered("alpha", lambda alpha: alpha / 1000)),
    ("imprecise", "theta", altered("theta", lambda theta: theta + 1)),
    ("swapped-links", "theta", lambda m: textbook.chain(m, "open", thetas=textbook.angles(m, "open")[::-1])),
    ("no-input-acceleration", "alpha", lambda m: textbook.chain({**m, "alpha2": 0}, "open")),
    ("no-input-acceleration", "alpha", lambda m: only(textbook.chain({**m, "alpha2": 0}, "open"), "alpha")),
    ("no-centripetal", "alpha", lambda m: textbook.chain(m, "open", dropped=(2, 3, 4))),
    ("no-centripetal", "alpha", lambda m: textbook.chain(m, "open", dropped=(4,))),
    ("calculator-mode", "omega", radian_mode),
]


class TestNamedMistakes:
    @pytest.mark.parametrize(("code", "word", "work"), MISTAKES)
    def test_a_textbook_students_mistake_is_named(self, variants, code, word, work):
        named = []
        for variant in variants:
            answers = work(variant.mechanism)
            verdicts = grade(variant, answers).fields
            named += [verdicts[name].diagnosis == code for name in only(answers, word)]
        assert sum(named) >= 0.95 * len(named)

    def test_an_ignored_ground_angle_is_named(self, edited):
        variant = generate(edited({"theta1": 12}), 2)
        verdicts = grade(variant, textbook.chain({**variant.mechanism, "theta1": 0}, "open")).fields
        assert verdicts["open.theta4"].diagnosis == "ground-angle-ignored"
        assert verdicts["open.alpha4"].status == "follow-through"

    def test_a_mistake_in_angles_that_were_not_asked_is_named_from_the_rates(self, edited):
        variant = generate(edited({"theta1": 12}, ask=["open.alpha3", "open.alpha4"]), 2)
        answers = only(textbook.chain({**variant.mechanism, "theta1": 0}, "open", rounded=False), "alpha")
        assert grade(variant, answers).fields["open.alpha3"].diagnosis == "ground-angle-ignored"

    def test_no_cause_is_invented(self, norton):
        verdict = grade(norton, {"open.omega3": "41.7"}).fields["open.omega3"]
        assert (verdict.status, verdict.diagnosis) == ("incorrect", None)

    @pytest.mark.parametrize(
        ("answer", "comparison"), [("6", "Grashof comparison"), ("2", "is the shortest")]
    )
    def test_a_wrong_class_is_told_which_comparison_to_redo(self, norton, answer, comparison):
        assert comparison in grade(norton, {"class": answer}).fields["class"].message.en

    def test_a_triple_rocker_classed_by_its_shortest_link_is_named(self, analysis):
        variant = fixed_variant(analysis, {**NORTON, "L1": 10, "L2": 4, "L3": 6, "L4": 5, "theta2": 56})
        assert grade(variant, {"class": "RRR2"}).fields["class"].diagnosis == "shortest-for-longest"
