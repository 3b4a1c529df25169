"""Marks and causes, for students who share no code with the families."""

import math
import re

import pytest

from app.problems import bundled_problems, diagnosis_title, fixed_variant, generate, grade, solved_variant
from app.problems.diagnoses import CHANGES
from tests.problems import textbook
from tests.problems.students.listed_mistakes import LISTED, negated
from tests.problems.students.sheet import exactly
from tests.problems.students.student import Student, kind_of
from tests.problems.students.tally import Outcomes, marked
from tests.problems.students.unlisted_mistakes import UNLISTED
from tests.problems.textbook import NORTON, only

BANK = bundled_problems()


def causes(variant, answers):
    verdicts = grade(variant, answers).fields
    return [verdicts[name].diagnosis for name in answers]


@pytest.fixture(scope="module")
def outcomes():
    tally = Outcomes()
    for problem in filter(kind_of, BANK.values()):
        for seed in range(2):
            tally.add(generate(problem, seed), seed)
    return tally


class TestIndependentStudents:
    @pytest.mark.parametrize("uses_norton", [True, False])
    def test_either_method_agrees_with_freudensteins_equation(self, norton, uses_norton):
        answers = Student(uses_norton, exactly, exactly).answers(norton)
        expected = {
            n: v for b in textbook.BRANCHES for n, v in textbook.chain(NORTON, b, rounded=False).items()
        }
        assert answers == pytest.approx(expected)

    def test_work_to_four_figures_earns_full_marks(self, outcomes):
        assert outcomes.counts["careful"] > 400
        assert outcomes.share("careful rejected", "careful") <= 0.005, outcomes.faults

    def test_each_listed_kind_of_mistake_is_named(self, outcomes):
        shares = outcomes.named_by_kind(LISTED)
        assert len(shares) >= len(LISTED) - 1
        assert min(shares.values()) >= 0.75, shares
        assert outcomes.reach(LISTED) >= 0.95

    def test_most_unlisted_kinds_are_named(self, outcomes):
        assert outcomes.reach(UNLISTED) >= 0.6

    def test_a_false_cause_is_rare(self, outcomes):
        """Twice the benchmark's limit, since this sample is small."""
        assert outcomes.share("false cause", "mistaken") <= 0.006, outcomes.faults

    def test_coarse_rounding_is_rarely_blamed_on_a_mistake(self, outcomes):
        assert outcomes.share("rounding blamed", "hasty") <= 0.02, outcomes.faults


class TestWhatACauseMustAgreeWith:
    @pytest.mark.parametrize("seed", range(6))
    def test_a_sliders_reversed_rod_speed_is_a_sign_and_not_the_other_branch(self, seed):
        verdicts = marked(
            generate(BANK["slider-crank-analysis"], seed), Student(True, flaws={"omega3": negated})
        )
        assert verdicts["right.omega3"].diagnosis == "sign"
        assert verdicts["right.vB"].diagnosis is None

    def test_right_angles_rule_out_the_other_branch(self, norton):
        opened, crossed = (textbook.chain(NORTON, branch) for branch in textbook.BRANCHES)
        speeds = {name.replace("crossed", "open"): value for name, value in only(crossed, "omega").items()}
        assert causes(norton, speeds) == ["other-branch"] * 2
        assert causes(norton, speeds | only(opened, "theta"))[:2] == ["mixed-branches"] * 2

    def test_a_mistake_that_would_have_spoilt_a_right_answer_is_not_named(self, norton):
        right, slowed = (textbook.chain(m, "open") for m in (NORTON, {**NORTON, "omega2": 50}))
        assert causes(norton, only(slowed, "omega")) == ["halved"] * 2
        dropped = textbook.chain(NORTON, "open", dropped=(4,))
        assert causes(norton, {"open.alpha3": dropped["open.alpha3"]}) == ["no-centripetal"]
        mixed = {"open.alpha3": dropped["open.alpha3"], "open.alpha4": right["open.alpha4"]}
        assert causes(norton, mixed) == [None, None]

    def test_a_right_answer_to_two_figures_is_only_imprecise(self, variants):
        named = set()
        for variant in variants:
            work = textbook.chain(variant.mechanism, "open", rounded=False)
            for name, value in (only(work, "omega") | only(work, "alpha")).items():
                named.update(causes(variant, {name: f"{value:.2g}"}))
        assert named == {None, "imprecise"}

    def test_zeros_are_not_excused_as_a_speed_left_out(self, norton):
        assert causes(norton, {"open.omega3": 0, "open.omega4": 0}) == [None, None]


def test_the_message_says_what_was_changed_in_either_language():
    variant = generate(BANK["four-bar-coupler-position"], 0)
    verdict = marked(variant, Student(False, flaws={"delta3": negated}))["open.xP"]
    assert verdict.message.en.startswith("This is what you get with δ₃ reversed.")
    assert verdict.message.es.startswith("Esto es lo que sale si cambias de signo δ₃.")


def test_a_derived_mistake_is_followed_through(analysis):
    variant = fixed_variant(analysis, NORTON)
    verdicts = marked(variant, Student(False, flaws={"psi3": lambda *_: 0}))
    assert "tilt of the diagonal left out" in verdicts["open.theta3"].message.en
    assert verdicts["open.alpha4"].status == "follow-through"


@pytest.mark.parametrize("code", [*CHANGES, "mirrored", "mixed-branches"])
def test_a_derived_code_has_a_title_in_both_languages(code):
    title = diagnosis_title(code)
    assert len({code, title.en, title.es}) == 3


class TestInSymbols:
    X = "-L2*alpha2*sin(theta2) - L3*alpha3*sin(theta3) + L4*alpha4*sin(theta4)"
    SQUARES = " - L2*omega2^2*cos(theta2) - L3*omega3^2*cos(theta3) + L4*omega4^2*cos(theta4)"

    @pytest.mark.parametrize(
        ("equation", "code"),
        [
            (X + SQUARES, None),
            (X + SQUARES.replace("^2", ""), "not-squared"),
            (X + SQUARES.replace("omega3^2", "omega3"), "not-squared"),
            (f"{X} = {SQUARES}", "term-reversed"),
            (f"2*({X}) = 2*({SQUARES})", "term-reversed"),
            (X + SQUARES.replace("+", "-"), "term-reversed"),
            (X + SQUARES.replace("L3*", ""), "term-dropped"),
            ((X + SQUARES).replace("L4", "L1"), "input-replaced"),
            (X + SQUARES + " + L1", None),
        ],
    )
    def test_one_change_to_an_equation_is_named_without_giving_a_term_away(self, equation, code):
        givens = {"L1": 95, "L2": 45, "L3": 115, "L4": 75, "theta1": 15}
        variant = solved_variant(BANK["four-bar-acceleration-equations"], givens)
        verdict = grade(variant, {"acceleration_x": equation}).fields["acceleration_x"]
        assert (verdict.diagnosis, verdict.status == "correct") == (code, equation == self.X + self.SQUARES)
        assert not re.search(r"(sin|cos)\(", verdict.message.en)


class TestSizesOfAngles:
    """A travel or a swing is not a direction, and so is not the same a turn later."""

    def test_the_arc_that_cannot_be_reached_is_not_the_travel(self):
        variant = generate(BANK["four-bar-toggles"], 0)
        unreached = 360 - 2 * math.degrees(math.acos((40**2 + 100**2 - 120**2) / (2 * 40 * 100)))
        marks = [
            grade(variant, {"beta": beta}).fields["beta"].status
            for beta in (360 - unreached, -unreached, unreached)
        ]
        assert marks == ["correct", "incorrect", "incorrect"]

    @pytest.mark.parametrize("name", ["swing", "mu_min"])
    def test_a_turn_more_or_less_is_wrong(self, name):
        variant = generate(BANK["crank-rocker-quick-return"], 0)
        right = Student(False).answers(variant)[name]
        marks = [grade(variant, {name: right + turn}).fields[name].status for turn in (0, 360, -360)]
        assert marks == ["correct", "incorrect", "incorrect"]
