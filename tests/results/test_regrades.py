from fractions import Fraction

import pytest
from sqlalchemy import select

from app.homework.models import Exercise, Grade
from app.web.database import db, transaction
from tests.bank.authoring import create
from tests.coursework import (
    change,
    extend,
    four_bar_answers,
    hours,
    new_assignment,
    open_exercise,
    own_points,
)
from tests.people import boxes, new_course, new_person
from tests.results.classwork import apply, item_url, moves, off_by, override, points_by_login, preview

ONE = pytest.approx(10 / 13)
CLASS_HEAVY = {"weights": {"class": 8}}  # Of 20 in all.


def test_a_preview_names_who_moves_and_changes_nothing(exercise, classmate, instructor, course, assignment):
    exercise.submit(off_by(exercise, 0.8))
    other = open_exercise(classmate)
    other.submit(other.right)
    regrade = preview(instructor, assignment, grading={"angle_tolerance": 1})
    assert (regrade["stage"], regrade["outcomes"]["unchanged"], regrade["mistakes_passed"]) == (
        "previewed",
        1,
        0,
    )
    assert moves(instructor, regrade) == {"student": ("rises", 0, ONE)}
    assert points_by_login(instructor, course) == {"student": 0, "classmate": 10}
    assert instructor.api("GET", f"/courses/{course.id}/regrades").json["items"] == []

    apply(instructor, regrade)
    assert points_by_login(instructor, course) == {"student": ONE, "classmate": 10}
    assert exercise.history()[0]["fields"]["open.theta3"]["status"] == "correct"
    assert "±1°" in exercise.student.get(exercise.url).text
    [entry] = instructor.api("GET", f"/courses/{course.id}/regrades").json["items"]
    assert (entry["reason"], entry["applied_by"]["login"], entry["stage"]) == (
        "Announced",
        "instructor",
        "applied",
    )
    assert (entry["old_grading"]["angle_tolerance"], entry["new_grading"]["angle_tolerance"]) == (0.5, 1)
    assert entry["applied_at"]
    [found] = instructor.api("GET", f"/courses/{course.id}/statistics").json["items"]
    assert (found["first_tries"][0]["correct"], found["mistakes"]) == (2, [])


@pytest.mark.parametrize("counts", ["best", "last"])
def test_nobody_is_lowered_then_or_later_unless_asked(app, exercise, instructor, assignment, counts):
    student = exercise.student
    change(instructor, assignment, counts=counts)
    exercise.submit(exercise.right_in(12))
    done = apply(instructor, preview(instructor, assignment, grading=CLASS_HEAVY))
    assert moves(instructor, done) == {"student": ("spared", pytest.approx(120 / 13), 6)}
    extend(instructor, assignment, "student", extra_attempts=1)
    change(instructor, assignment, title="Renamed")
    override(instructor, assignment, student, 1)
    override(instructor, assignment, student, None)
    assert own_points(student) == pytest.approx(120 / 13)

    done = apply(instructor, preview(instructor, assignment), may_lower=True)
    assert moves(instructor, done) == {"student": ("falls", pytest.approx(120 / 13), 6)}
    assert own_points(student) == 6
    with app.app_context():
        grades = db.session.execute(select(Grade.score, Grade.is_current).order_by(Grade.id)).all()
    assert grades == [(Fraction(12, 13), False), (Fraction(3, 5), True)]


def test_an_override_is_kept_over_the_new_score(exercise, instructor, assignment):
    exercise.submit({"class": exercise.right["class"]})
    override(instructor, assignment, exercise.student, 2)
    done = apply(instructor, preview(instructor, assignment, grading=CLASS_HEAVY), may_lower=True)
    assert (moves(instructor, done), own_points(exercise.student)) == ({"student": ("overridden", ONE, 4)}, 2)
    override(instructor, assignment, exercise.student, None)
    assert own_points(exercise.student) == 4


def test_later_exercises_follow_and_other_courses_do_not(app, student, instructor, course, assignment):
    shelf = instructor.api("GET", "/problems").json
    apply(instructor, preview(instructor, assignment, grading=CLASS_HEAVY))
    elsewhere = new_course(app, "Another")
    new_assignment(new_person(app, "colleague", elsewhere, "instructor"), elsewhere)
    for person, points in ((student, 4), (new_person(app, "stranger", elsewhere), ONE)):
        exercise = open_exercise(person)
        exercise.submit({"class": exercise.right["class"]})
        assert own_points(person) == points
    assert instructor.api("GET", "/problems").json == shelf


def test_a_tolerance_that_lets_mistakes_pass_warns_and_still_issues(
    exercise, classmate, instructor, assignment
):
    regrade = preview(
        instructor,
        assignment,
        grading={"angle_tolerance": 20, "relative_tolerance": 0.25, "tolerance_floor": 0.1},
    )
    assert any("would be accepted" in text for text in regrade["passing_mistakes"])
    assert regrade["unfairness"]
    assert "Known mistakes would now pass" in instructor.get(f"/regrades/{regrade['id']}").text
    apply(instructor, regrade)
    late = open_exercise(classmate)
    late.submit(off_by(late, 15))
    assert own_points(classmate) == ONE


def test_a_students_own_diagnosed_mistake_that_would_pass_is_counted(student, instructor, course):
    """Without its input acceleration, this linkage's coupler acceleration changes by about a tenth."""
    givens = {"L1": 6, "L2": 2, "L3": 7, "L4": 9, "theta2": 30, "omega2": 10, "alpha2": 4}
    problem = create(instructor, givens=givens, ask=["open.alpha3"], statement="Solve it.")
    assignment = new_assignment(instructor, course, items=[{"problem": problem["slug"]}])
    exercise = open_exercise(student)
    flawed = four_bar_answers(exercise.mechanism | {"alpha2": 0})["open.alpha3"]
    assert (
        exercise.submit({"open.alpha3": flawed}).json["fields"]["open.alpha3"]["diagnosis"]
        == "no-input-acceleration"
    )
    regrade = preview(instructor, assignment, grading={"relative_tolerance": 0.25})
    assert regrade["mistakes_passed"] == 1
    assert any("no-input-acceleration" in text for text in regrade["passing_mistakes"])


def test_recomputed_keys_mend_a_fault(app, exercise, instructor, assignment):
    with app.app_context(), transaction():
        stored = db.session.get(Exercise, exercise.id)
        stored.key = stored.key | {"open.theta3": stored.key["open.theta3"] + 40}
    exercise.submit(exercise.right_in(1))
    assert moves(instructor, preview(instructor, assignment)) == {}
    done = apply(instructor, preview(instructor, assignment, recompute_keys=True))
    assert (done["keys_changed"], own_points(exercise.student)) == (1, ONE)
    assert exercise.submit(exercise.right).json["score"] == 1


def test_the_banks_newer_policy_can_be_adopted(student, instructor, course):
    problem = create(instructor, ask=["open.theta3"])
    assignment = new_assignment(instructor, course, items=[{"problem": problem["slug"]}])
    exercise = open_exercise(student)
    exercise.submit(off_by(exercise, 0.8))
    url = f"{item_url(assignment)}/regrade"
    assert "Use those" not in instructor.get(url).text
    edited = problem["definition"] | {"grading": {"angle_tolerance": 1}}
    instructor.api("PUT", f"/problems/{problem['slug']}", {"definition": edited})
    assert "Use those" in instructor.get(url).text
    assert boxes(instructor.get(f"{url}?from_bank=1"))["grading.angle_tolerance"] == "1"
    assert own_points(student) == 0
    apply(instructor, preview(instructor, assignment, from_bank=True))
    assert own_points(student) == 10


def test_the_form_reads_percentages_and_a_weight_back_at_one(exercise, instructor, assignment):
    exercise.submit({"class": exercise.right["class"]})
    apply(instructor, preview(instructor, assignment, grading=CLASS_HEAVY))
    url = f"{item_url(assignment)}/regrade"
    refused = instructor.post(url, {"grading.relative_tolerance": "40"})
    assert (refused.status_code, boxes(refused)["grading.relative_tolerance"]) == (422, "40")
    shown = instructor.post(url, {"grading.weights.class": "1", "grading.follow_through_credit": "62,5"})
    assert instructor.api("GET", shown.request.path).json["new_grading"]["follow_through_credit"] == 0.625
    assert instructor.post(shown.request.path, {"may_lower": "on"}).status_code == 422
    assert (
        "Regrade applied" in instructor.post(shown.request.path, {"reason": "Undo", "may_lower": "on"}).text
    )
    assert own_points(exercise.student) == ONE


def test_only_the_latest_preview_is_applied_and_only_once(instructor, assignment):
    first, second = (preview(instructor, assignment) for _ in range(2))
    statuses = [
        instructor.api("POST", f"/regrades/{e['id']}/apply", {"reason": "Why"}).status_code
        for e in (first, second, second)
    ]
    assert statuses == [409, 200, 409]


def test_a_bad_policy_is_refused(exercise, instructor, assignment):
    weightless = {"weights": dict.fromkeys(exercise.right, 0)}
    bad = [
        {"angle_tolerance": 0},
        {"angle_tolerance": "nan"},
        {"nope": 1},
        {"weights": {"x": 1}},
        {"weights": 3},
        [],
    ]
    for grading in (*bad, weightless):
        assert (
            instructor.api("POST", f"{item_url(assignment)}/regrades", {"grading": grading}).status_code
            == 422
        )


def test_a_regrade_reads_each_attempt_in_the_language_it_was_sent_in(student, instructor, course):
    givens = {"L1": 6, "L2": 2, "L3": 7, "L4": 9, "theta2": 30, "omega2": 100, "alpha2": 0}
    problem = create(instructor, family="four-bar", givens=givens, ask=["open.alpha3"], speed_unit="rad/s")
    assignment = new_assignment(instructor, course, items=[{"problem": problem["slug"], "points": 10}])
    # The answer is 2608 rad/s², and in English this would be 2.608.
    attempt = open_exercise(student).submit({"open.alpha3": "2.608"}, {"Accept-Language": "es"})
    assert attempt.json["score"] == 1
    report = apply(instructor, preview(instructor, assignment), may_lower=True)
    assert (report["outcomes"]["unchanged"], own_points(student)) == (1, 10)


def test_new_weights_alone_score_as_marking_afresh_does(exercise, instructor, assignment):
    exercise.submit(off_by(exercise, 0.8) | {"class": exercise.right["class"]})

    def after(**body):
        return moves(instructor, preview(instructor, assignment, **body))["student"][2]

    assert after(grading=CLASS_HEAVY) == after(grading=CLASS_HEAVY, recompute_keys=True) == 4
    assert after(grading=CLASS_HEAVY | {"angle_tolerance": 1}) == 4.5


def test_the_form_and_the_report_show_the_rule_for_tolerances(exercise, instructor, assignment):
    exercise.submit(exercise.right)
    url = f"{item_url(assignment)}/regrade"
    form = instructor.get(url)
    assert '<option value="fixed" selected>' in form.text
    report = instructor.post(url, boxes(form) | {"grading.tolerance": "measured"})
    assert "Where rounding matters more: <strong>Widen" in report.text
    assert "stay as they are" in instructor.post(url, boxes(form) | {"grading.tolerance": "fixed"}).text


def test_a_preview_counts_the_late_penalty(exercise, instructor, assignment):
    exercise.submit({"class": exercise.right["class"]})
    change(instructor, assignment, due_at=hours(-1), closes_at=hours(1), late_penalty=50)
    regrade = preview(instructor, assignment, grading=CLASS_HEAVY)
    assert moves(instructor, regrade) == {"student": ("rises", pytest.approx(5 / 13), 2)}


def test_a_second_regrade_starts_from_the_first(instructor, assignment):
    apply(instructor, preview(instructor, assignment, grading=CLASS_HEAVY))
    regrade = preview(instructor, assignment, grading={"weights": {"open.theta3": 2}})
    assert regrade["new_grading"]["weights"] == {"class": 8, "open.theta3": 2}


def test_tolerances_that_a_regrade_measures_stay_with_the_exercise(app, exercise, instructor, assignment):
    with app.app_context():
        assert db.session.get(Exercise, exercise.id).tolerances is None
    apply(instructor, preview(instructor, assignment, grading={"tolerance": "measured"}))
    with app.app_context():
        assert "open.theta3" in db.session.get(Exercise, exercise.id).tolerances


def test_weights_that_leave_an_earlier_revision_worthless_are_refused(student, instructor, course):
    problem = create(instructor, ask=["open.theta3"])
    items = [{"problem": problem["slug"]}]
    assignment = new_assignment(instructor, course, items=items)
    open_exercise(student).submit({"open.theta3": "1"})
    edited = problem["definition"] | {"ask": ["open.theta3", "open.theta4"]}
    instructor.api("PUT", f"/problems/{problem['slug']}", {"definition": edited})
    change(instructor, assignment, items=[{"id": assignment["items"][0]["id"], "adopt": True}])
    grading = {"weights": {"open.theta3": 0}}
    assert instructor.api("POST", f"{item_url(assignment)}/regrades", {"grading": grading}).status_code == 422
    preview(instructor, new_assignment(instructor, course, title="Week 2", items=items), grading=grading)
