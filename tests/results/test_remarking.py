"""One exercise marked again, on Norton's four-bar: θ3 is 88.84° and θ4 is 117.29°. It needs no database."""

from dataclasses import replace
from fractions import Fraction

import pytest

from app import problems
from app.homework.models import Counts, Exercise, Grade, Submission
from app.homework.verdicts import packed
from app.results.regrading.marking import Remarking
from tests.homework.test_terms import hour, terms

GIVENS = {"L1": 6, "L2": 2, "L3": 7, "L4": 9, "theta2": 30, "omega2": 10, "alpha2": 0}
PROBLEM = replace(problems.bundled_problems()["four-bar-analysis"], asked=("open.theta3", "open.theta4"))
VARIANT = problems.solved_variant(PROBLEM, GIVENS)
THIRD, FOURTH, NEAR = {"open.theta3": "88.84"}, {"open.theta4": "117.29"}, {"open.theta3": "89.6"}
HEAVY, WIDE = {"weights": {"open.theta3": 4}}, {"angle_tolerance": 1}


def remark(answers, policy, may_lower=False, recomputes=False, reweighed=(), **columns):
    """Attempts come an hour apart, each after as many hints as there were attempts before it."""
    stored = {"givens": GIVENS, "key": dict(VARIANT.key), "version": 7} | columns
    exercise, submissions = Exercise(id=1, user_id=2, **stored), []
    for number, typed in enumerate(answers):
        old = problems.grade(problems.Variant(PROBLEM, GIVENS, exercise.key), typed)
        grade = Grade(score=old.score, verdicts=packed(old.fields), policy_version_id=5)
        sent = {"answers": typed, "language": "en", "created_at": hour(number), "hints_used": number}
        submissions.append(Submission(grade=grade, **sent))
    problem = replace(PROBLEM, policy=replace(PROBLEM.policy, **policy))
    return Remarking(exercise, submissions, problem, recomputes, may_lower, reweighed)


def moved(remarking, *names, **settings):
    move = remarking.move(terms(**settings), Fraction(10))
    return tuple(move[name] for name in names or ("outcome", "before", "after"))


@pytest.mark.parametrize(
    ("answers", "policy", "may_lower", "move", "replaced"),
    [
        ([], HEAVY, False, ("unchanged", None, None), 0),
        ([THIRD], {}, True, ("unchanged", 5, 5), 0),
        ([THIRD], HEAVY, False, ("rises", 5, 8), 1),
        ([NEAR], WIDE, False, ("rises", 0, 5), 1),
        ([FOURTH], HEAVY, False, ("spared", 5, 2), 0),
        ([FOURTH], HEAVY, True, ("falls", 5, 2), 1),
        ([FOURTH, THIRD], HEAVY, False, ("rises", 5, 8), 1),
        # Its verdict changes although its score does not.
        ([NEAR], WIDE | {"weights": {"open.theta3": 0}}, False, ("unchanged", 0, 0), 1),
    ],
)
def test_only_attempts_that_change_and_may_are_replaced(answers, policy, may_lower, move, replaced):
    remarking = remark(answers, policy, may_lower)
    assert (moved(remarking), len(remarking.replaced)) == (move, replaced)
    assert moved(remarking, "exercise_id", "user_id", "old_key", "is_unsolvable") == (1, 2, None, False)
    assert remarking.read_version == 7


def test_penalties_and_overrides_hold_through_a_regrade():
    costs = {"due_at": 0, "late_penalty": Fraction(50), "hint_cost": Fraction(25)}
    assert moved(remark([NEAR, THIRD], HEAVY), **costs) == ("rises", Fraction(15, 8), 3)
    assert moved(remark([THIRD], HEAVY, override=Fraction(0))) == ("overridden", 5, 8)


@pytest.mark.parametrize(("may_lower", "after"), [(False, 5), (True, Fraction(16, 5))])
def test_an_attempt_that_is_spared_still_counts_towards_the_new_score(may_lower, after):
    # The first would fall from 5 to 2. The last, which counts, rises from 0 to 8, less 60% for its hint.
    remarking = remark([FOURTH, NEAR], HEAVY | WIDE, may_lower)
    assert moved(remarking, "after", hint_cost=Fraction(60), counts=Counts.LAST) == (after,)


def test_a_diagnosed_mistake_that_now_passes_is_told_from_a_near_miss():
    def passes(typed, tolerance):
        return moved(
            remark([FOURTH | {"open.theta3": typed}], {"angle_tolerance": tolerance}), "passes_mistake"
        )

    crossed, unknown = "244.79", "99.9"
    assert [*passes(crossed, 180), *passes(crossed, 1)] == [True, False]
    assert [*passes("89.6", 1), *passes(unknown, 20)] == [False, False]


def test_a_recomputed_key_replaces_a_wrong_one_unless_there_is_none():
    wrong = VARIANT.key | {"open.theta3": -88.84}
    mended = remark([THIRD], {}, recomputes=True, key=wrong)
    assert moved(mended, "after", "old_key", "passes_mistake") == (5, wrong, False)
    assert mended.key["open.theta3"] == pytest.approx(88.84, abs=0.01)
    assert remark([THIRD], {}, key=wrong).key == wrong
    stuck = remark([], {}, recomputes=True, givens=GIVENS | {"L4": 99})
    assert (moved(stuck, "is_unsolvable"), stuck.key) == ((True,), VARIANT.key)


def test_tolerances_are_measured_when_the_rule_asks_and_kept_once_issued():
    issued = {"open.theta3": 2.0, "open.theta4": 2.0}
    assert remark([], {}).tolerances is None
    assert set(remark([], {"tolerance": "measured"}).tolerances) >= set(issued)
    assert remark([], {}, tolerances=issued).tolerances == issued
    assert moved(remark([NEAR], {"tolerance": "measured"}, tolerances=issued)) == ("rises", 0, 5)


def test_reweighing_keeps_the_stored_verdicts():
    remarking = remark([NEAR | FOURTH], HEAVY | WIDE, True, reweighed={5})
    assert moved(remarking) == ("falls", 5, 2)
    assert remarking.replaced[0].packed_grade.verdicts["open.theta3"]["diagnosis"] == "imprecise"


def test_a_rise_that_comes_only_from_a_spared_attempt_is_reported():
    # The last counts, at a quarter: 2 points before, and 2 after. But the first keeps its 10, so 8 stand.
    remarking = remark([FOURTH, THIRD], HEAVY)
    for attempt, old in zip(remarking.attempts, (Fraction(1), Fraction(1, 5)), strict=True):
        attempt.submission.grade.score = old
    assert moved(remarking, hint_cost=Fraction(75), counts=Counts.LAST) == ("rises", 2, 8)


def test_each_attempt_is_read_in_its_own_language():
    problem = replace(PROBLEM, asked=("open.alpha3",))
    fast = problems.solved_variant(problem, GIVENS | {"omega2": 100})  # α3 is 2608 rad/s².
    old = Grade(score=Fraction(0), verdicts={})
    sent = [Submission(answers={"open.alpha3": "2.608"}, language=each, grade=old) for each in ("es", "en")]
    remarking = Remarking(Exercise(givens=fast.givens, key=fast.key), sent, problem, False, False)
    assert [each.grade.score for each in remarking.attempts] == [1, 0]
