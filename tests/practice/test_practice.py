import re
from dataclasses import replace

from app.homework.models import Exercise
from app.practice import service
from app.problems import bundled_problems
from app.web.database import db
from tests.coursework import OpenExercise, change, hours, new_assignment, own_points

FOUR_BAR = {"problem": "four-bar-analysis"}


def practise(student):
    started = student.api("POST", "/me/practice", FOUR_BAR)
    assert started.status_code == 201, started.json
    return OpenExercise(student, started.json["id"], started.json["mechanism"])


def with_sign_lost(exercise):
    return exercise.right | {"open.alpha4": str(-float(exercise.right["open.alpha4"]))}


def profile(student):
    found = student.api("GET", "/me/skills").json
    return found | {"skills": {skill["name"]: skill for skill in found["skills"]}}


def test_another_like_this_has_new_numbers_no_limit_and_no_grade(exercise, student):
    assert "Try another like this" in student.get(exercise.url).text
    page = student.post(f"{exercise.url}/practice")
    assert "Practice, with no grade" in page.text
    [listed] = student.api("GET", "/me/practice").json["items"]
    practice = OpenExercise(student, listed["id"], listed["mechanism"])
    assert practice.mechanism != exercise.mechanism
    assert {practice.submit({"open.theta3": angle}).status_code for angle in range(5)} == {201}
    assert practice.submit(practice.right).json["score"] == 1
    assert own_points(student) is None


def test_giving_up_shows_the_solution_and_ends_the_exercise(student, classmate):
    practice = practise(student)
    assert practice.solution().status_code == 409
    assert classmate.post(f"{practice.url}/give-up").status_code == 404
    assert "<math" in student.post(f"{practice.url}/give-up").text
    assert practice.submit(practice.right).json["error"]["code"] == "closed"


def test_homework_cannot_be_given_up(exercise, student):
    assert student.api("POST", f"{exercise.url}/give-up").status_code == 404


def test_practice_offers_no_solution_or_free_hint_for_unfinished_homework(
    exercise, student, instructor, assignment
):
    practice = practise(student)
    assert practice.hint("open.position", 1).status_code == 200
    change(instructor, assignment, hint_cost=5)
    assert practice.hint("open.position", 2).json["error"]["code"] == "no-hints"
    assert student.api("POST", f"{practice.url}/give-up").json["error"]["code"] == "not-released"
    exercise.submit(exercise.right)
    assert practice.hint("open.position", 2).status_code == 200
    assert student.api("POST", f"{practice.url}/give-up").json["shows_solution"]


def test_an_assignment_that_shows_solutions_on_finishing_allows_them_in_practice(
    student, instructor, assignment
):
    change(instructor, assignment, solutions="when-finished")
    assert student.api("POST", f"{practise(student).url}/give-up").json["shows_solution"]


def test_an_exam_pauses_practice_from_its_opening_to_its_release(student, instructor, assignment):
    change(instructor, assignment, mode="exam", opens_at=hours(1))
    begun = practise(student)
    begun.hint("open.position", 1)
    for state in ("open", "closed"):
        change(instructor, assignment, opens_at=None, state=state)
        refused = student.api("POST", "/me/practice", FOUR_BAR), begun.submit(begun.right)
        refused += begun.hint("open.position", 1), student.api("POST", f"{begun.url}/give-up")
        assert {response.json["error"]["code"] for response in refused} == {"practice-paused"}
        assert FOUR_BAR["problem"] not in profile(student)["problems"]
    change(instructor, assignment, state="released")
    assert begun.submit(begun.right).status_code == 201


def test_past_the_stated_rate_a_student_is_asked_to_wait(student, monkeypatch):
    monkeypatch.setattr(service, "VARIANTS", replace(service.VARIANTS, uses=2))
    assert [student.api("POST", "/me/practice", FOUR_BAR).status_code for _ in range(3)] == [201, 201, 429]


def test_an_unknown_problem_is_refused(student):
    assert student.post("/practice/new", {"problem": "cams"}).status_code == 422


def test_skills_come_from_homework_and_practice(exercise, student):
    assert {skill["status"] for skill in profile(student)["skills"].values()} == {"not-tried"}
    exercise.submit(exercise.right_in(6) | {"open.alpha4": "77777"})
    exercise.submit(with_sign_lost(exercise))
    found = profile(student)
    summary = {name: (s["status"], s["right_unaided"]) for name, s in found["skills"].items() if s["tried"]}
    assert summary == {
        "position": ("shown", 0),  # The first try left one assembly out.
        "velocity": ("shown", 0),
        "acceleration": ("needs-practice", 0),
        "classification": ("shown", 1),
    }
    assert (found["mistakes"], found["suggestion"]["skill"]) == ([], "acceleration")


def test_a_mistake_in_two_exercises_recurs_until_it_is_mended(student):
    for _ in range(2):
        practice = practise(student)
        practice.submit(with_sign_lost(practice))
    found = profile(student)
    assert [(each["diagnosis"], each["exercises"], each["is_mended"]) for each in found["mistakes"]] == [
        ("sign", 2, False)
    ]
    assert (found["suggestion"]["skill"], found["suggestion"]["diagnosis"]) == ("acceleration", "sign")
    assert "One mistake keeps coming back: Reversed sign" in student.get("/practice").text
    practice = practise(student)
    practice.submit(practice.right)
    assert profile(student)["mistakes"][0]["is_mended"]


def test_each_problem_is_offered_once_under_the_last_skill_that_it_needs(student):
    page = student.get("/practice").text
    under = dict(re.findall(r'<section id="([\w-]+)">(.*?)</section>', page, re.S))
    assert 'value="four-bar-position"' in under["position"]
    assert 'value="four-bar-analysis"' in under["acceleration"]
    offered = re.findall(r'name="problem" value="(.*?)"', "".join(under.values()))
    assert sorted(offered) == sorted(bundled_problems())


def test_practice_never_issues_the_students_own_linkage(exercise, student, app, monkeypatch):
    with app.app_context():
        own_seed = db.session.get(Exercise, exercise.id).seed
    seeds = iter([own_seed, own_seed, 5])
    monkeypatch.setattr("app.homework.service.exercises.secrets.randbits", lambda _: next(seeds, own_seed))
    assert practise(student).mechanism != exercise.mechanism
    refused = student.api("POST", "/me/practice", FOUR_BAR)
    assert (refused.status_code, refused.json["error"]["code"]) == (409, "practice-paused")


def test_a_paused_problem_is_listed_with_the_reason(student, instructor, course):
    new_assignment(instructor, course, items=[{"problem": "six-bar-chains"}])
    found = profile(student)
    assert "six-bar-chains" not in found["problems"]
    assert list(found["paused"]) == ["six-bar-chains"]
    assert "give your homework away" in found["paused"]["six-bar-chains"]
    assert "give your homework away" in student.get("/practice").text
