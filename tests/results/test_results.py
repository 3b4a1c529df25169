from fractions import Fraction

from sqlalchemy import event

from app.results.service import gradebook
from app.web.database import db
from app.web.paging import Window
from tests.coursework import new_assignment, open_exercise
from tests.people import new_person


def test_staff_see_each_students_points_and_none_of_their_own(
    exercise, classmate, assistant, course, assignment
):
    exercise.submit(exercise.right)
    assistant.post(assistant.get(f"/items/{assignment['items'][0]['id']}").request.path, {"class": "1"})
    rows = assistant.api("GET", f"/courses/{course.id}/results").json["items"]
    assert {row["student"]["login"]: row["assignments"] for row in rows} == {
        "classmate": [{"id": assignment["id"], "points": None, "out_of": 10}],
        "student": [{"id": assignment["id"], "points": 10, "out_of": 10}],
    }


def test_points_add_exactly(app, instructor, student, course):
    new_assignment(
        instructor, course, items=[{"problem": "four-bar-analysis", "points": p} for p in (0.1, 0.2)]
    )
    for index in (0, 1):
        exercise = open_exercise(student, index)
        exercise.submit(exercise.right)
    with app.app_context():
        assert gradebook(instructor.user, course.id, Window()).rows.items[0].total == Fraction(3, 10)


def test_a_score_of_zero_leads_to_what_was_typed_and_the_key(exercise, instructor, course, assignment):
    exercise.submit({"open.omega3": "5 * 10^3 cw"})
    url = f"/assignments/{assignment['id']}/students/{exercise.student.user.id}"
    assert f'href="{url}">0<' in instructor.get(f"/courses/{course.id}/results").text
    page = instructor.get(url).text
    assert all(text in page for text in ("5 * 10^3 cw", "Right answer", "Drawn to scale"))


def test_results_are_for_the_courses_staff_alone(student, instructor, outsider, course, assignment):
    work = f"/assignments/{assignment['id']}/students"
    for person, status in ((student, 403), (outsider, 404), (instructor, 200)):
        assert person.get(f"/courses/{course.id}/results").status_code == status
        assert person.api("GET", f"/courses/{course.id}/results").status_code == status
        assert person.get(f"{work}/{student.user.id}").status_code == status
    assert instructor.get(f"{work}/{outsider.user.id}").status_code == 404


def test_a_larger_course_takes_no_more_queries(app, exercise, instructor, course):
    def queries():
        seen = []

        def note(*statement):
            seen.append(statement)

        with app.app_context():
            engine = db.engine
        event.listen(engine, "before_cursor_execute", note)
        instructor.get(f"/courses/{course.id}/results")
        event.remove(engine, "before_cursor_execute", note)
        return len(seen)

    small = queries()
    for number in range(3):
        new_assignment(instructor, course)
        open_exercise(new_person(app, f"student{number}", course)).submit({"class": "1"})
    assert queries() == small
