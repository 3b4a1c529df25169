from datetime import UTC, datetime, timedelta

import pytest

from app.lti.claims import GRADES, ROSTER
from tests.coursework import change, hours, new_assignment, open_exercise
from tests.lti.platform import INSTRUCTOR, LEARNER
from tests.lti.products import Blackboard, Brightspace, Canvas, Moodle, on_product
from tests.lti.steps import LTI, on, roles, undelivered
from tests.people import Visitor
from tests.results.classwork import override


def sync(instructor, course):
    assert instructor.api("POST", f"/courses/{course.id}/lti/roster").status_code == 200
    return roles(instructor, course)


def enter_as_new(campus, subject):
    page = campus.launch(subject, visitor=(visitor := Visitor(campus.app)))
    visitor.post(page.request.path, {"new": ""})


@on_product(Canvas)
def test_canvas_keeps_each_grade_despite_its_late_policy_and_its_attempts(
    linked, graded, instructor, assignment
):
    canvas = linked.platform
    canvas.due_at, canvas.allowed_attempts = datetime.now(UTC) - timedelta(days=4.5), 1
    change(instructor, assignment, due_at=hours(-108))
    for step, kept in (
        (lambda: override(instructor, assignment, graded.student, 10), 10),
        (lambda: override(instructor, assignment, graded.student, None), None),
        (lambda: graded.submit(graded.right_in(11)), pytest.approx(110 / 13)),
        (lambda: graded.submit(graded.right_in(12)), pytest.approx(120 / 13)),
    ):
        step()
        linked.work()
        assert canvas.grades == {"s1": kept}


def test_the_platform_gets_the_sum_of_the_problems_that_are_still_set(linked, instructor, course):
    items = [{"problem": "four-bar-analysis", "points": points} for points in (2, 3, 7)]
    assignment = new_assignment(instructor, course, items=items)
    linked.pick(assignment)
    student = linked.person("s1")
    for index in range(3):
        exercise = open_exercise(student, index)
        exercise.submit(exercise.right)
    linked.work()
    change(
        instructor,
        assignment,
        items=[{"id": item["id"], "points": item["points"]} for item in assignment["items"][:2]],
    )
    linked.work()
    sent = [(score["scoreGiven"], score["scoreMaximum"]) for _, score in linked.platform.received]
    assert sent == [(12, 12), (5, 5)]


@on_product(Moodle)
def test_a_grade_overridden_in_moodle_is_not_called_sent(linked, graded, instructor, course):
    moodle = linked.platform
    graded.submit(graded.right_in(4))
    linked.work()
    assert undelivered(instructor, course) == []
    moodle.overrides["s1"] = 72.5
    graded.submit(graded.right_in(6))
    linked.work()
    [(status, reason)] = undelivered(instructor, course)
    assert (status, "keeps 72.5 of 100" in reason) == ("differs", True)
    assert "Overridden there" in instructor.get(f"/courses/{course.id}/lti").text
    for overrides, left in (({"s1": 72.5}, 1), ({}, 0)):
        moodle.overrides = overrides
        instructor.api("POST", f"/courses/{course.id}/lti/retry")
        linked.work()
        assert len(undelivered(instructor, course)) == left
    moodle.interfere = on("/results", ("", 500))
    graded.submit(graded.right)
    linked.work()
    assert (moodle.grades, undelivered(instructor, course)) == ({"s1": 100}, [])


@on_product(Moodle)
def test_moodles_roster_unseats_no_teacher_until_it_says_something_new(linked, instructor, course):
    moodle = linked.platform
    names = {"early": "Early", "late": "Late", "manager": "Manager", "editing": "Editing"}
    moodle.people |= {subject: (name, [INSTRUCTOR]) for subject, name in names.items()}
    moodle.non_editing_teachers, moodle.managers = {"early", "late"}, {"manager"}
    for subject in ("early", "manager", "editing"):
        enter_as_new(linked, subject)
    assert sync(instructor, course)["Late"] == "student"
    enter_as_new(linked, "late")
    for _ in range(2):
        assert [sync(instructor, course)[name] for name in names.values()] == ["instructor"] * 4
    del moodle.people["early"]
    moodle.people |= {"editing": ("Editing", [LEARNER]), "late": ("Late", [LEARNER])}
    linked.launch("late")
    found = sync(instructor, course)
    assert [found[name] for name in names.values()] == ["dropped", "student", "instructor", "student"]


@on_product(Canvas)
def test_a_reinstalled_app_finds_its_course_but_a_copy_of_the_site_does_not(linked, graded, assignment):
    canvas = linked.platform
    canvas.deployment_id = "deployment-2"
    assert "is not registered" in linked.launch("s1", 0).text
    for accepted in (["deployment-2"], ["*"]):
        linked.admin.api("PUT", "/lti/platforms/1", canvas.details() | {"deployment_ids": accepted})
        assert linked.launch("s1", 0).request.path == f"/assignments/{assignment['id']}"
        canvas.deployment_id += "x"
    graded.submit(graded.right)
    linked.work()
    assert canvas.grades == {"s1": 10}
    elsewhere = {ROSTER: {"context_memberships_url": "http://127.0.0.1/members"}, GRADES: None}
    assert "not set up" in linked.launch("s1", claims=elsewhere).text


@on_product(Blackboard, Brightspace)
def test_blackboard_and_brightspace_take_a_pick_and_a_score(linked, graded):
    graded.submit(graded.right)
    linked.work()
    assert linked.platform.scores("s1") == [10]


def test_a_test_student_joins_neither_by_the_roster_nor_by_a_launch(linked, instructor, course):
    test_user = "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"
    linked.platform.people["view"] = ("Test Student", [LEARNER, test_user])
    assert "Leave the student view" in linked.launch("view").text
    assert "Test Student" not in sync(instructor, course)


def test_someone_without_a_name_is_known_by_what_the_platform_does_share(linked, instructor, course):
    linked.platform.people["new"] = ("Eva", [LEARNER])

    def name_after(**claims):
        linked.launch("new", claims=claims)
        [name] = set(roles(instructor, course)) - {"Instructor", "Ana Peña", "Luis Gil"}
        return name

    assert name_after(name=None, email=None).startswith("Unnamed (")
    assert name_after(name=None, **{f"{LTI}lis": {"person_sourcedid": "77"}}) == "new@campus.test"
    assert [name_after(), name_after(name=None)] == ["Eva", "Eva"]
