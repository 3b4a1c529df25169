from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest
from sqlalchemy import select

from app.homework.models import Exercise, Grade
from app.web.database import db, transaction
from tests.coursework import open_exercise


def attempts_left(student):
    return student.api("GET", "/me/exercises").json["items"][0]["attempts_left"]


def at_once(action, times):
    with ThreadPoolExecutor(times) as pool:
        return list(pool.map(action, range(times)))


def test_the_list_shows_the_question_and_nothing_of_the_key(student, assignment):
    [listed] = student.api("GET", "/me/exercises").json["items"]
    assert set(listed) == {"id", "problem", "mechanism", "fields", "attempts_left"}
    givens = {"L1", "L2", "L3", "L4", "theta1", "theta2", "omega2", "alpha2"}
    assert set(listed["mechanism"]) - givens == {"type", "givens"}
    assert set(listed["mechanism"]["givens"]) <= givens
    assert len(listed["fields"]) == 13
    assert {"name": "open.omega3", "unit": "rad/s"} in listed["fields"]


def test_each_student_keeps_their_own_variant(exercise, student, classmate):
    assert open_exercise(student) == exercise
    assert open_exercise(classmate).mechanism != exercise.mechanism


def test_simultaneous_first_visits_issue_one_exercise(student, assignment):
    assert len(set(at_once(lambda _: open_exercise(student).id, 4))) == 1


def test_right_answers_score_exactly_one(app, exercise):
    response = exercise.submit(exercise.right)
    assert (response.status_code, response.json["score"]) == (201, 1)
    assert {field["status"] for field in response.json["fields"].values()} == {"correct"}
    assert exercise.history() == [response.json]
    assert response.json["answers"] == exercise.right


def test_the_best_attempt_counts_as_an_exact_fraction(app, exercise):
    exercise.submit({name: exercise.right[name] for name in ("open.theta3", "open.theta4")})
    exercise.submit({"class": exercise.right["class"]})
    with app.app_context():
        assert db.session.get(Exercise, exercise.id).score == Fraction(2, 13)


def test_json_numbers_read_the_same_in_spanish(exercise):
    numbers = {name: round(float(text), 3) for name, text in exercise.right.items()}
    assert exercise.submit(numbers, {"Accept-Language": "es"}).json["score"] == 1


def test_unreadable_text_judges_nothing_else_and_costs_nothing(exercise, student):
    response = exercise.submit(exercise.right | {"open.omega3": "fast"})
    assert (response.status_code, set(response.json)) == (422, {"error", "fields"})
    assert {name: field["status"] for name, field in response.json["fields"].items()} == {
        "open.omega3": "invalid"
    }
    assert attempts_left(student) == 3


@pytest.mark.parametrize(
    "answers",
    [
        {},
        {"class": " ", "open.theta3": None},
        {"theta3": "1"},
        {"class": ["1"]},
        {"open.theta3": "1" * 10**5},
        "1",
    ],
    ids=["empty", "blank", "misnamed", "list", "huge", "text"],
)
def test_a_blank_or_malformed_submission_costs_nothing(exercise, student, answers):
    assert exercise.submit(answers).status_code == 422
    assert attempts_left(student) == 3


def test_repeating_the_last_answers_costs_nothing(exercise, student):
    first = exercise.submit({"open.theta3": "10"})
    again = exercise.submit({"open.theta3": " 10", "class": ""})
    assert (again.status_code, again.json) == (200, first.json)
    assert attempts_left(student) == 2


def test_a_key_returns_its_own_submission_even_after_others(exercise):
    first = exercise.submit({"open.theta3": "10"}, {"Idempotency-Key": "a"})
    exercise.submit({"open.theta3": "20"}, {"Idempotency-Key": "b"})
    again = exercise.submit({"open.theta3": "10"}, {"Idempotency-Key": "a"})
    assert (again.status_code, again.json) == (200, first.json)
    other = exercise.submit({"open.theta3": "20"}, {"Idempotency-Key": "a"})
    assert (other.status_code, other.json["error"]["code"]) == (409, "key-reused")
    assert len(exercise.history()) == 2


def test_twenty_simultaneous_posts_for_the_last_attempt_spend_one(exercise):
    for angle in ("100", "200"):
        exercise.submit({"open.theta3": angle})
    statuses = at_once(lambda angle: exercise.submit({"open.theta3": angle}).status_code, 20)
    assert sorted(statuses) == [201] + [409] * 19
    assert [each["attempt"] for each in exercise.history()] == [1, 2, 3]


def test_a_closed_assignment_takes_no_answers_but_still_acknowledges_a_retry(
    exercise, instructor, assignment
):
    exercise.submit({"open.theta3": "10"})
    instructor.api("PATCH", f"/assignments/{assignment['id']}", {"state": "closed"})
    refused = exercise.submit(exercise.right)
    assert (refused.status_code, refused.json["error"]["code"]) == (409, "closed")
    assert exercise.submit({"open.theta3": "10"}).status_code == 200
    assert exercise.student.api("GET", "/me/exercises").json == {"items": [], "next": None}


def test_someone_elses_exercise_does_not_exist(exercise, classmate, outsider, assignment):
    for person in (classmate, outsider):
        assert person.api("GET", f"{exercise.url}/submissions").status_code == 404
        assert (
            person.api("POST", f"{exercise.url}/submissions", {"answers": {"class": "1"}}).status_code == 404
        )
        assert person.get(exercise.url).status_code == 404
    assert outsider.get(f"/items/{assignment['items'][0]['id']}").status_code == 404


def test_history_shows_the_current_one_of_several_grades(app, exercise):
    exercise.submit(exercise.right)
    with app.app_context(), transaction():
        old = db.session.scalar(select(Grade))
        old.is_current = False
        db.session.add(
            Grade(
                submission_id=old.submission_id, policy_version_id=old.policy_version_id, score=0, verdicts={}
            )
        )
    assert [each["score"] for each in exercise.history()] == [0]
