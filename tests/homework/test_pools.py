import pytest

from tests.coursework import change, new_assignment
from tests.homework.pages import as_sent
from tests.homework.sittings import own, sit
from tests.people import new_person

POOL = ["four-bar-position", "four-bar-velocity"]


@pytest.fixture
def pooled(instructor, course):
    items = [{"problem": slug, "pool": "A", "points": 6} for slug in POOL]
    return new_assignment(instructor, course, items=[*items, {"problem": "four-bar-analysis", "points": 4}])


def solve(exercise):
    asked = [each["name"] for each in exercise.student.api("GET", exercise.url).json["fields"]]
    assert exercise.submit({name: exercise.right[name] for name in asked}).json["score"] == 1


def test_each_student_gets_one_problem_of_a_pool_by_any_route(app, instructor, course, pooled):
    students = [new_person(app, f"student{number}", course) for number in range(8)]
    papers = instructor.api("POST", f"/assignments/{pooled['id']}/papers").json["items"]
    drawn = [[each["problem"] for each in paper["exercises"]] for paper in papers]
    assert {tuple(each) for each in drawn} == {(slug, "four-bar-analysis") for slug in POOL}
    assert all(paper["is_complete"] for paper in papers)
    student = students[0]
    assert sit(student, pooled, 0) == sit(student, pooled, 1)
    assert [each["problem"] for each in student.api("GET", "/me/exercises").json["items"]] == drawn[0]


def test_a_pool_counts_once_everywhere(instructor, course, student, pooled):
    for index in (0, 2):
        solve(sit(student, pooled, index))
    assert (own(student)["points"], own(student)["out_of"]) == (10, 10)
    [row] = instructor.api("GET", f"/courses/{course.id}/results").json["items"]
    assert (row["total"], row["assignments"][0]["out_of"]) == (10, 10)
    assert instructor.api("GET", f"/courses/{course.id}/overview").json["items"][0]["mean"] == 1
    assert (
        len(instructor.api("GET", f"/assignments/{pooled['id']}/students/{student.user.id}").json["items"])
        == 2
    )


def test_a_score_set_by_hand_goes_to_the_problem_that_the_student_has(instructor, student, pooled):
    sit(student, pooled)
    for item, points in zip(pooled["items"], (2, 5), strict=False):
        url = f"/items/{item['id']}/students/{student.user.id}"
        assert instructor.get(f"{url}/override").status_code == 200
        instructor.api("POST", f"{url}/overrides", {"points": points, "reason": "On paper"})
        assert own(student)["points"] == points


def test_a_student_keeps_their_problem_when_the_pool_grows(instructor, student, pooled):
    exercise = sit(student, pooled)
    kept = [{"id": item["id"]} for item in reversed(pooled["items"])]
    more = [{"problem": "four-bar-acceleration", "pool": "A"}] * 5
    changed = change(instructor, pooled, items=kept + more)
    assert [item["points"] for item in changed["items"]] == [4] + [6] * 7
    assert (sit(student, changed, 7), own(student)["out_of"]) == (exercise, 10)


def test_no_edit_leaves_a_student_with_two_problems_of_a_pool(instructor, student, pooled):
    def refusal(items):
        return instructor.api("PATCH", f"/assignments/{pooled['id']}", {"items": items}).json["error"]["code"]

    solve(sit(student, pooled))
    held = own(student)["items"][0]["id"]
    rest = change(
        instructor, pooled, items=[{"id": each["id"]} for each in pooled["items"] if each["id"] != held]
    )
    sit(student, rest)
    assert refusal([{"id": each["id"], "pool": "A"} for each in pooled["items"][:2]]) == "already-issued"
    assert (
        refusal([{"problem": "four-bar-class", "pool": "B", "points": n} for n in (1, 2)]) == "unequal-points"
    )


def test_the_form_makes_a_pool_and_keeps_it(instructor, course, student):
    typed = {"title": "Quiz", "problems": POOL, "points": "5", "as_pool": "true"}
    instructor.post(f"/courses/{course.id}/assignments/new", typed)
    url = f"/assignments/{own(student)['id']}/settings"
    shown = as_sent(instructor.get(url))
    [box] = (name for name, value in shown.items() if name.startswith("points-") and value)
    instructor.post(url, shown | {box: "7"})
    assert (len(own(student)["items"]), own(student)["out_of"]) == (1, 7)
