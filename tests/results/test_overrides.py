import pytest

from tests.coursework import change, new_assignment, open_exercise, own_points
from tests.people import boxes
from tests.results.classwork import item_url, override, points_by_login


def test_an_override_outlasts_later_attempts_until_it_is_removed(exercise, instructor, course, assignment):
    student = exercise.student
    exercise.submit({"class": "14"})
    assert override(instructor, assignment, student, 7.5).status_code == 201
    exercise.submit(exercise.right)
    change(instructor, assignment, counts="last")
    assert points_by_login(instructor, course) == {"student": 7.5}
    assert "set by your instructor" in student.get(exercise.url).text
    assert "Done on paper" not in student.get(exercise.url).text
    override(instructor, assignment, student, None, "Wrong student")
    assert own_points(student) == 10
    trail = instructor.api("GET", f"/courses/{course.id}/overrides").json["items"]
    assert [
        (e["before"], e["after"], e["reason"], e["made_by"]["login"], e["is_removal"]) for e in trail
    ] == [
        (7.5, 10, "Wrong student", "instructor", True),
        (0, 7.5, "Done on paper", "instructor", False),
    ]
    assert "Wrong student" in instructor.get(f"/courses/{course.id}/results/corrections").text


def test_a_student_who_never_opened_the_problem_can_be_given_a_score(student, instructor, course, assignment):
    assert override(instructor, assignment, student, None).status_code == 409
    override(instructor, assignment, student, 0)
    assert own_points(student) == 0
    assert "Overridden" in instructor.get(f"/courses/{course.id}/results").text
    override(instructor, assignment, student, None)
    assert points_by_login(instructor, course) == {"student": None}
    assert override(instructor, assignment, student, None).status_code == 409


def test_an_exam_shows_no_override_before_its_release(student, instructor, course):
    exam = new_assignment(instructor, course, mode="exam")
    exercise = open_exercise(student)
    override(instructor, exam, student, 7.25)
    for state, is_shown in (("open", False), ("closed", False), ("released", True)):
        change(instructor, exam, state=state)
        page = student.get(exercise.url).text
        assert ("set by your instructor" in page, "7.25 of" in page) == (is_shown, is_shown)
        assert (
            own_points(student)
            == student.api("GET", exercise.url).json["points"]
            == (7.25 if is_shown else None)
        )


@pytest.mark.parametrize(
    ("points", "reason"), [(10.5, "Why"), (-1, "Why"), ("nan", "Why"), (5, " "), (5, "a\x00")]
)
def test_a_bad_override_is_refused(student, instructor, course, assignment, points, reason):
    assert override(instructor, assignment, student, points, reason).status_code == 422
    assert points_by_login(instructor, course) == {"student": None}


def test_the_form_keeps_what_was_typed_and_sets_and_removes(student, instructor, assignment):
    url = f"{item_url(assignment)}/students/{student.user.id}/override"
    refused = instructor.post(url, {"points": "11", "reason": "Oral exam"})
    assert "worth 10 points at most" in refused.text
    assert boxes(refused)["reason"] == "Oral exam"
    assert instructor.post(url, {"points": "", "reason": "Oral exam"}).status_code == 422
    assert "9 of 10 points" in instructor.post(url, {"points": "9", "reason": "Oral exam"}).text
    instructor.post(url, {"points": "9", "reason": "A slip", "remove": ""})
    assert own_points(student) is None


def test_a_class_marked_on_paper_is_entered_on_one_page(exercise, classmate, instructor, course, assignment):
    exercise.submit(exercise.right)
    url = f"{item_url(assignment)}/scores"
    assert url in instructor.post(f"/assignments/{assignment['id']}/papers").text
    own, theirs = (f"points-{each.user.id}" for each in (exercise.student, classmate))
    assert {own, theirs} <= boxes(instructor.get(url)).keys()
    assert "1 score is set." in instructor.post(url, {own: "", theirs: "6.25", "reason": "Paper"}).text
    assert points_by_login(instructor, course) == {"student": 10, "classmate": 6.25}
    instructor.post(url, {own: "0", theirs: "7", "reason": "Second marker"})
    assert points_by_login(instructor, course) == {"student": 0, "classmate": 7}
    trail = instructor.api("GET", f"/courses/{course.id}/overrides").json["items"]
    assert [each["reason"] for each in trail] == ["Second marker", "Second marker", "Paper"]


@pytest.mark.parametrize("wrong", ["10.5", "-1", "nan", "seven"])
def test_one_bad_score_saves_none_and_loses_none(student, classmate, instructor, course, assignment, wrong):
    typed = {f"points-{student.user.id}": "4", f"points-{classmate.user.id}": wrong, "reason": "Paper"}
    page = instructor.post(f"{item_url(assignment)}/scores", typed)
    assert typed.items() <= boxes(page).items()
    assert page.text.count('aria-invalid="true"') == 1
    assert points_by_login(instructor, course) == {"student": None, "classmate": None}


@pytest.mark.parametrize(
    ("typed", "points"), [("0,5", 0.5), (" 7,25 ", 7.25), ("0,750", 0.75), ("1,000", None)]
)
def test_a_decimal_comma_is_read_unless_it_may_mark_thousands(
    student, classmate, instructor, course, assignment, typed, points
):
    instructor.post(f"{item_url(assignment)}/scores", {f"points-{classmate.user.id}": typed, "reason": "1,5"})
    url = f"{item_url(assignment)}/students/{student.user.id}/override"
    assert 'type="number"' not in instructor.get(url).text
    instructor.post(url, {"points": typed, "reason": "1,5"})
    assert points_by_login(instructor, course) == {"student": points, "classmate": points}
    trail = instructor.api("GET", f"/courses/{course.id}/overrides").json["items"]
    assert [each["reason"] for each in trail] == (["1,5"] * 2 if points else [])
