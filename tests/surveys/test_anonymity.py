from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from sqlalchemy import select

from app.courses.models import Member, Role
from app.surveys.models import BallotBox, Participation, responses_in
from app.web.database import db, transaction
from app.web.models import Model
from tests.people import Person, new_person
from tests.surveys.polls import FIVE_RESPONSES, new_survey

EXPORTS = [f"/{table}.{kind}" for table in ("responses", "statistics") for kind in ("csv", "xlsx")]


def stored(app, survey):
    with app.app_context():
        return responses_in(db.session.get(BallotBox, survey.id).lines)


def every_row(app):
    with app.app_context():
        return {
            name: db.session.execute(select(table)).all() for name, table in Model.metadata.tables.items()
        }


def set_role(app, person, role):
    with app.app_context(), transaction():
        db.session.scalar(select(Member).filter_by(user_id=person.user.id)).role = role


def at_once(*calls):
    barrier = Barrier(len(calls))

    def run(call):
        barrier.wait()
        return call()

    with ThreadPoolExecutor(len(calls)) as pool:
        return list(pool.map(run, calls))


def assert_sealed(survey):
    for path in ["/results", *EXPORTS]:
        assert survey.api("GET", path).json["error"]["code"] == "sealed"
        assert survey.instructor.get(survey.url + path).status_code == 409
    assert "course" not in [each["source"] for each in survey.api("GET", "/comparison").json["items"]]
    for path in ("", "/edit", "/comparison", "/results?source=imported", "/responses.csv?source=imported"):
        page = survey.instructor.get(survey.url + path)
        assert page.status_code == 200
        assert "zebra" not in page.text


def test_the_whole_database_is_the_same_whoever_said_what(app, survey, students):
    def after(responses):
        survey.fill(students, responses)
        rows = every_row(app)
        with app.app_context(), transaction():
            db.session.query(Participation).delete()
            db.session.get(BallotBox, survey.id).lines = ""
        return rows

    first = after(FIVE_RESPONSES)
    assert after(FIVE_RESPONSES[::-1]) == first
    # One row holds them all, so there is no rowid, place on disk or xmin for each response.
    assert len(first["survey_ballot_boxes"]) == 1
    assert {row._fields for row in first["survey_participations"]} == {("survey_id", "user_id")}


def test_results_and_exports_do_not_follow_arrival(instructor, course, students):
    shown = []
    for responses in (FIVE_RESPONSES, FIVE_RESPONSES[::-1]):
        survey = new_survey(instructor, course)
        survey.fill(students, responses)
        survey.close()
        shown.append((survey.items(), survey.api("GET", "/responses.csv").text))
    assert shown[0] == shown[1]
    assert "zebra" in shown[0][1]


def test_nothing_shows_while_it_is_open_except_the_rate(survey, students):
    survey.fill(students)
    assert_sealed(survey)
    assert survey.api("GET").json["response_rate"] == pytest.approx(5 / 6)
    assert "Responses: 5 of 6 (83.3%)" in survey.instructor.get(survey.url).text


def test_four_responses_stay_sealed_whatever_is_imported_and_it_can_reopen(survey, students):
    survey.fill(students[:4])
    assert survey.api("POST", "/imports", data="Q1,Q2\n" + "3,3\n" * 9).status_code == 201
    assert survey.close() == "closed"
    assert_sealed(survey)
    assert survey.answer(students[4], {"1": 1}).json["error"]["code"] == "closed"
    survey.api("POST", "/open")
    survey.fill(students[4:5], [{"1": 1}])
    assert survey.close() == "final"
    assert survey.items()[0]["counts"] == [1, 1, 0, 2, 1]
    assert survey.items("imported")[0]["counts"] == [0, 0, 9, 0, 0]


def test_closing_with_results_is_final_and_a_copy_takes_no_answers(app, instructor, course, survey, students):
    survey.fill(students)
    survey.close()
    assert survey.api("POST", "/open").json["error"]["code"] == "final"
    assert survey.api("PATCH", json={"state": "open"}).status_code == 422
    assert survey.api("DELETE").status_code == 409
    assert survey.answer(students[5], {"1": 1}).status_code == 409
    copy = new_survey(instructor, course, copy_of=survey.id)
    assert (stored(app, copy), copy.close()) == ([], "closed")


def test_staff_cannot_make_up_the_five(app, instructor, assistant, survey, students):
    survey.fill(students[:4])
    for person in (instructor, assistant):
        assert survey.answer(person, {"1": 3}).status_code == 403
    set_role(app, instructor, Role.STUDENT)
    assert survey.answer(instructor, {"1": 3}).status_code == 403
    set_role(app, instructor, Role.INSTRUCTOR)
    set_role(app, assistant, Role.STUDENT)
    assert survey.answer(assistant, {"1": 3}).status_code == 204
    set_role(app, assistant, Role.ASSISTANT)
    assert survey.close() == "closed"


def test_dropping_a_student_changes_neither_the_results_nor_who_may_answer(app, survey, students):
    survey.fill(students)
    for student in (students[0], students[5]):
        set_role(app, student, Role.DROPPED)
    assert survey.answer(students[5], {"1": 1}).status_code == 404
    assert survey.close() == "final"
    assert (survey.items()[0]["score"]["n"], survey.api("GET").json["response_rate"]) == (5, 1)


def test_only_the_courses_instructors_read_results(survey, students, assistant, outsider):
    survey.fill(students)
    survey.close()
    for person, status in ((students[0], 403), (assistant, 403), (outsider, 404)):
        for path in ("/results", "/comparison", "/responses.csv", "/results?source=imported"):
            assert person.api("GET", survey.url + path).status_code == status
            assert person.get(survey.url + path).status_code == status


def test_simultaneous_posts_by_one_student_store_one_response(app, course, survey):
    for round_number in range(1, 6):
        student = new_person(app, f"racer{round_number}", course)
        tabs = [Person(app, student.user, student.token) for _ in range(2)]
        replies = at_once(*(lambda tab=tab: survey.answer(tab, {"1": 4}) for tab in tabs))
        assert sorted(reply.status_code for reply in replies) == [204, 409]
        assert len(stored(app, survey)) == survey.api("GET").json["responses"] == round_number


def test_simultaneous_students_lose_nothing(app, survey, students):
    at_once(*(lambda each=each: survey.answer(each, {"4": each.user.login}) for each in students))
    assert [response[3] for response in stored(app, survey)] == [each.user.login for each in students]


def test_no_response_arrives_after_the_results_are_shown(app, survey, students):
    survey.fill(students)

    def close_and_count():
        survey.close()
        return survey.api("GET", "/results").json["responses"]

    shown, _ = at_once(close_and_count, lambda: survey.answer(students[5], {"1": 1}))
    assert shown == len(stored(app, survey))
