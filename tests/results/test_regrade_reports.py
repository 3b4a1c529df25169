"""What the instructor is told before and after a regrade."""

from dataclasses import replace

from sqlalchemy import select

from app import problems
from app.homework.models import Exercise, Item
from app.problems import Policy
from app.results.models import Move, Outcome, Stage
from app.results.regrading import policies
from app.results.regrading.report import list_moves, report_of
from app.results.regrading.service import preview_regrade
from app.web.database import db, transaction
from app.web.paging import Window
from tests.bank.authoring import create
from tests.coursework import new_assignment, open_exercise
from tests.people import new_person


def previewed(instructor, assignment, grading=None):
    """It has marked nobody yet."""
    return preview_regrade(instructor.user, assignment["items"][0]["id"], grading, run=lambda _id: None)


def test_a_report_lists_only_what_changes(app, instructor, assignment):
    with app.app_context():
        changes = {"follow_through_credit": 0.1, "weights": {"class": 8}}
        regrade = previewed(instructor, assignment, changes)
        report = report_of(regrade)
        assert report.changed_settings == [("follow_through_credit", Policy().follow_through_credit, 0.1)]
        assert (report.changed_weights, report.changed_rule) == ([("class", 1, 8)], None)
        regrade.old_grading = regrade.old_grading | {"weights": {"class": 8, "open.theta3": 3}}
        assert report.changed_weights == [("open.theta3", 3, 1)]
        fixed, measured = (regrade.old_grading | {"tolerance": rule} for rule in ("fixed", "measured"))
        regrade.old_grading, regrade.new_grading = fixed, measured
        assert report.changed_rule == "measured"
        regrade.old_grading, regrade.new_grading = measured, fixed
        assert report.changed_rule == "fixed"


def test_a_report_counts_students_and_lists_falls_first_then_by_name(
    app, instructor, assistant, course, assignment
):
    zoe, ana, eva = (new_person(app, login, course) for login in ("zoe", "ana", "eva"))
    for person in (zoe, ana, eva):
        open_exercise(person)
    second = new_assignment(instructor, course, title="Week 2")
    open_exercise(zoe)
    rows = [
        (zoe, {"outcome": Outcome.RISES, "passes_mistake": True, "old_key": {"class": 1}}),
        (ana, {"outcome": Outcome.RISES, "old_key": {"class": 1}}),
        (eva, {"outcome": Outcome.FALLS}),
    ]
    with app.app_context():
        regrade = previewed(instructor, assignment)
        assert (report_of(regrade).done, report_of(regrade).total) == (0, 3)
        with transaction():
            for person, columns in rows:
                own = select(Exercise.id).filter_by(item_id=regrade.item_id, user_id=person.user.id)
                ids = {"exercise_id": db.session.scalar(own), "user_id": person.user.id}
                flags = {"passes_mistake": False, "is_unsolvable": False}
                db.session.add(Move(regrade_id=regrade.id, **ids | flags | columns))
        report = report_of(regrade)
        assert report.outcomes == {"rises": 2, "falls": 1, "spared": 0, "overridden": 0, "unchanged": 0}
        assert (report.mistakes_passed, report.keys_changed, report.keys_unsolvable) == (1, 2, 0)
        listed = list_moves(assistant.user, regrade.id, Window()).items
        assert [each.student.login for each in listed] == ["eva", "ana", "zoe"]
        other = previewed(instructor, second)
        assert (report.done, report_of(other).done, report_of(other).total) == (3, 0, 1)
        assert list_moves(assistant.user, other.id, Window()).items == []
        with transaction():
            other.stage = Stage.PREVIEWED
        assert report_of(other).total == 0  # Exercises opened after it ended are not owed.


def test_only_tolerances_decide_whether_mistakes_need_checking_again():
    policy = Policy()
    credits = {"weights": {"class": 8}, "follow_through_credit": 0.1, "requirement_credit": 0.1}
    assert policies.has_same_tolerances(policy, replace(policy, **credits))
    assert not policies.has_same_tolerances(policy, replace(policy, angle_tolerance=3))


def test_mistakes_are_sought_in_the_students_own_variants_first(
    app, exercise, instructor, assignment, monkeypatch
):
    seen = []
    monkeypatch.setattr(policies, "VARIANTS_CHECKED", 2)
    monkeypatch.setattr(problems, "accepted_mistakes", lambda variant, _policy: seen.append(variant) or [])
    with app.app_context():
        own = db.session.get(Exercise, exercise.id)
        item = db.session.get(Item, own.item_id)
        policies.passing_mistakes(item, replace(item.problem.policy, angle_tolerance=1))
        assert [each.givens for each in seen] == [own.givens, problems.generate(item.problem, 0).givens]


def test_the_banks_policy_is_not_offered_to_one_who_cannot_use_the_problem(app, instructor, outsider, course):
    problem = create(instructor, ask=["open.theta3"])
    [shown] = new_assignment(instructor, course, items=[{"problem": problem["slug"]}])["items"]
    edited = problem["definition"] | {"grading": {"angle_tolerance": 1}}
    instructor.api("PUT", f"/problems/{problem['slug']}", {"definition": edited})
    with app.app_context():
        item = db.session.get(Item, shown["id"])
        assert policies.newer_in_bank(instructor.user, item).angle_tolerance == 1
        assert policies.newer_in_bank(outsider.user, item) is None
