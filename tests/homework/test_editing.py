import re
from dataclasses import replace

from app.language import Text
from app.problems import bundled_problems
from tests.coursework import bundle, change, four_bar_answers, new_assignment, open_exercise, own_points
from tests.homework.pages import as_sent, confirmed
from tests.results.classwork import preview

FOUR_BAR = "four-bar-analysis"


def add_to_bank(app, slug, title):
    with app.app_context():
        bundle(replace(bundled_problems()[FOUR_BAR], slug=slug, title=Text.same(title)))


def edit(instructor, assignment, fields):
    url = f"/assignments/{assignment['id']}"
    page = instructor.post(f"{url}/settings", as_sent(instructor.get(f"{url}/settings")) | fields)
    return confirmed(instructor, page), instructor.api("GET", url).json["items"]


def test_the_form_reorders_and_repoints(instructor, course):
    assignment = new_assignment(instructor, course, items=[{"problem": FOUR_BAR}] * 3)
    first, second, third = (item["id"] for item in assignment["items"])
    _, items = edit(instructor, assignment, {f"position-{third}": "1", f"points-{second}": "2.5"})
    assert [(item["id"], item["points"]) for item in items] == [(third, 10), (first, 10), (second, 2.5)]
    _, items = edit(instructor, assignment, {f"position-{third}": "3"})
    assert [item["id"] for item in items] == [first, second, third]


def test_a_removed_problem_comes_back_with_its_work(app, exercise, student, instructor, assignment):
    exercise.submit(exercise.right)
    add_to_bank(app, "another", "Another")
    removal = {f"remove-{assignment['items'][0]['id']}": "true"}
    assert "from 1 to 50 problems" in edit(instructor, assignment, removal)[0].text
    _, items = edit(instructor, assignment, removal | {"problems": "another"})
    assert [item["problem"] for item in items] == ["another"]
    assert (own_points(student), student.get(exercise.url).status_code) == (None, 404)
    edit(instructor, assignment, {"problems": FOUR_BAR, "points": "4"})
    assert (own_points(student), len(exercise.history())) == (4, 1)


def test_new_wording_reaches_issued_exercises_with_their_numbers(
    app, exercise, instructor, course, assignment
):
    exercise.submit(exercise.right_in(6))
    settings = f"/assignments/{assignment['id']}/settings"
    assert "newer version" not in instructor.get(settings).text
    add_to_bank(app, FOUR_BAR, "Edited")
    assert "newer version" in instructor.get(settings).text
    assert "Newer version" in instructor.get(f"/courses/{course.id}").text
    page, _ = edit(instructor, assignment, {f"adopt-{assignment['items'][0]['id']}": "true"})
    assert "the new wording, with the same numbers: 1" in page.text
    assert "Edited" in exercise.student.get(exercise.url).text
    assert open_exercise(exercise.student) == exercise
    assert exercise.submit(exercise.right).json["score"] == 1


def test_a_new_question_reaches_only_exercises_not_yet_issued(
    app, exercise, classmate, instructor, assignment
):
    add_to_bank(app, FOUR_BAR, "Reworded")
    with app.app_context():
        bundle(replace(bundled_problems()[FOUR_BAR], title=Text.same("Edited"), asked=("open.theta3",)))
    saved = change(instructor, assignment, items=[{"id": assignment["items"][0]["id"], "adopt": True}])
    assert "more than the wording has changed" in saved["notes"][0]
    assert "Edited" in classmate.get(open_exercise(classmate).url).text
    assert "Reworded" in exercise.student.get(exercise.url).text
    assert exercise.submit(exercise.right).json["score"] == 1


def test_a_drafts_variants_are_drawn_again_but_never_those_of_a_student_who_started(
    exercise, classmate, instructor, assignment
):
    url = f"/assignments/{assignment['id']}/papers"

    def mechanisms():
        return [paper["exercises"][0]["mechanism"] for paper in instructor.api("POST", url).json["items"]]

    before = mechanisms()
    assert instructor.api("DELETE", url).json["error"]["code"] == "not-a-draft"
    change(instructor, assignment, state="draft")
    assert "Draw the variants" in instructor.post(f"{url}/clear").text
    assert [old == new for old, new in zip(before, mechanisms(), strict=True)] == [False, True]


def test_every_printed_page_says_whose_it_is(student, classmate, instructor, course):
    items = [{"problem": FOUR_BAR}, {"problem": "four-bar-class"}]
    made = new_assignment(
        instructor, course, items=items, instructions="<No> phones", due_at="2040-03-01T10:00"
    )
    headers = re.findall(
        r"<header>(.*?)</header>", instructor.post(f"/assignments/{made['id']}/papers").text, re.S
    )
    expected = [(name, number) for name in ("Classmate", "Student") for number in range(1, 5)]
    for header, (name, number) in zip(headers, expected, strict=True):
        assert all(
            each in header
            for each in (name, f"Page {number} of 4", "Mechanisms", "1 Mar 2040", "&lt;No&gt; phones")
        )


def test_an_item_of_another_assignment_cannot_be_taken(instructor, course, assignment):
    other = new_assignment(instructor, course)
    refused = instructor.api(
        "PATCH", f"/assignments/{other['id']}", {"items": [{"id": assignment["items"][0]["id"]}]}
    )
    assert refused.json["error"]["code"] == "unknown-item"


def test_papers_hold_each_students_own_variant_and_keys_are_apart(student, classmate, instructor, assignment):
    change(instructor, assignment, state="draft")
    url = f"/assignments/{assignment['id']}/papers"
    assert "Draw the variants" in instructor.get(url).text
    printed = instructor.post(url).text
    assert (printed.count("are a sketch"), "Drawn to scale" in printed) == (4, False)
    papers = instructor.api("GET", url).json["items"]
    assert [paper["student"]["login"] for paper in papers] == ["classmate", "student"]
    [mine] = papers[1]["exercises"]
    angle = mine["key"]["open.theta4"]
    assert abs(float(angle.rstrip("°")) - float(four_bar_answers(mine["mechanism"])["open.theta4"])) < 0.02
    assert (f">{angle}<" in instructor.get(f"{url}?print=keys").text, f">{angle}<" in printed) == (
        True,
        False,
    )
    change(instructor, assignment, state="open")
    assert open_exercise(student).mechanism == mine["mechanism"]
    assert instructor.api("POST", f"{url}?section=Z").json["items"] == []


def test_papers_are_for_staff(student, assistant, outsider, assignment):
    url = f"/assignments/{assignment['id']}/papers"
    for person, status in ((student, 403), (outsider, 404), (assistant, 200)):
        responses = [
            person.get(f"{url}?print=keys"),
            person.post(url),
            person.api("GET", url),
            person.api("POST", url),
        ]
        assert {response.status_code for response in responses} == {status}


def test_the_form_lets_a_browser_take_fractions_of_a_point(instructor, course):
    page = instructor.get(f"/courses/{course.id}/assignments/new").text
    assert re.search(r'<input [^>]*name="late_penalty"[^>]*inputmode="decimal"', page)
    assert not re.search(r'<input type="number"[^>]*name="(late_penalty|hint_cost|points)"', page)


def test_the_form_takes_decimal_commas(instructor, course):
    typed = {"title": "1,5", "problems": "four-bar-position", "points": "2,5", "late_penalty": "7,5"}
    instructor.post(f"/courses/{course.id}/assignments/new", typed)
    [made] = instructor.api("GET", f"/courses/{course.id}/assignments").json["items"]
    assert (made["title"], made["items"][0]["points"], made["late_penalty"]) == ("1,5", 2.5, 7.5)


def test_new_wording_leaves_a_regrades_policy_in_force(app, classmate, instructor, assignment):
    regrade = preview(instructor, assignment, grading={"weights": {"open.theta3": 12}})
    instructor.api("POST", f"/regrades/{regrade['id']}/apply", {"reason": "Announced"})
    add_to_bank(app, FOUR_BAR, "Edited")
    change(instructor, assignment, items=[{"id": assignment["items"][0]["id"], "adopt": True}])
    exercise = open_exercise(classmate)
    assert exercise.submit(exercise.right_in(1)).json["score"] == 12 / 24


def test_the_form_saves_an_exam_whose_due_time_has_seconds(instructor, course):
    exam = new_assignment(instructor, course, mode="exam", due_at="2090-01-01T10:00:59+00:00")
    edit(instructor, exam, {"title": "Midterm"})
    saved = instructor.api("GET", f"/assignments/{exam['id']}").json
    assert (saved["title"], saved["closes_at"]) == ("Midterm", exam["due_at"])
