from fractions import Fraction

from app.results.gradebook import get_gradebook
from app.web.paging import Window
from tests.coursework import change, new_assignment, open_exercise
from tests.people import new_person
from tests.results.classwork import counted_queries, points_by_login, set_member
from tests.surveys.polls import new_survey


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
        assert get_gradebook(instructor.user, course.id).page(Window()).items[0].total == Fraction(3, 10)


def test_a_score_of_zero_leads_to_what_was_typed_and_the_key(exercise, instructor, course, assignment):
    exercise.submit({"open.omega3": "5 * 10^3 cw"})
    url = f"/assignments/{assignment['id']}/students/{exercise.student.user.id}"
    assert f'href="{url}">0<' in instructor.get(f"/courses/{course.id}/results").text
    page = instructor.get(url).text
    assert all(text in page for text in ("5 * 10^3 cw", "Right answer", "Drawn to scale"))


def test_the_api_gives_each_attempt_with_its_text_and_the_key(exercise, classmate, instructor, assignment):
    exercise.submit({"open.theta3": "1,5 rad"})
    exercise.submit(exercise.right)
    url = f"/assignments/{assignment['id']}/students"
    [item] = instructor.api("GET", f"{url}/{exercise.student.user.id}").json["items"]
    assert [each["answers"]["open.theta3"] for each in item["attempts"]] == [
        exercise.right["open.theta3"],
        "1,5 rad",
    ]
    assert (
        abs(float(item["exercise"]["key"]["open.theta3"].rstrip("°")) - float(exercise.right["open.theta3"]))
        < 0.02
    )
    [unopened] = instructor.api("GET", f"{url}/{classmate.user.id}").json["items"]
    assert (unopened["exercise"], unopened["attempts"]) == (None, [])


def test_the_figure_shows_the_attempt_that_is_chosen(exercise, instructor, assignment):
    wrong = exercise.submit({f"open.theta{n}": exercise.right[f"crossed.theta{n}"] for n in (3, 4)}).json[
        "id"
    ]
    exercise.submit(exercise.right)
    url = f"/assignments/{assignment['id']}/students/{exercise.student.user.id}"
    latest, chosen = (
        instructor.get(url + end).text.split("</figure>")[0] for end in ("", f"?attempt={wrong}")
    )
    assert ("The thin links" in latest, "The thin links" in chosen) == (False, True)


def test_a_section_or_a_name_narrows_the_gradebook(app, student, classmate, instructor, course, assignment):
    set_member(app, student, section="A")
    assert list(points_by_login(instructor, course, "?section=A")) == ["student"]
    assert list(points_by_login(instructor, course, "?search=CLASSM")) == ["classmate"]
    assert list(points_by_login(instructor, course, "?per_page=1&page=2")) == ["student"]
    assert "No student matches" in instructor.get(f"/courses/{course.id}/results?section=Z").text
    assert instructor.get(f"/courses/{course.id}/results?section=%00").status_code == 422


def test_survey_credit_counts_in_the_total(exercise, classmate, instructor, course):
    exercise.submit(exercise.right)
    survey = new_survey(instructor, course, points=1.5)
    survey.answer(exercise.student, {"1": 4})
    rows = instructor.api("GET", f"/courses/{course.id}/results").json["items"]
    assert [(row["surveys"][0]["points"], row["total"]) for row in rows] == [(None, 0), (1.5, 11.5)]
    assert "Survey: Week 4" in instructor.get(f"/courses/{course.id}/results").text


def test_a_problem_that_was_taken_out_counts_for_nothing(exercise, instructor, course, assignment):
    exercise.submit(exercise.right)
    change(instructor, assignment, items=[{"problem": "slider-crank-analysis"}])
    assert points_by_login(instructor, course) == {"student": None}


def test_a_dropped_students_work_can_still_be_opened(app, exercise, instructor, course, assignment):
    exercise.submit({"open.omega3": "12345"})
    set_member(app, exercise.student, role="dropped")
    assert points_by_login(instructor, course) == {}
    assert (
        "12345" in instructor.get(f"/assignments/{assignment['id']}/students/{exercise.student.user.id}").text
    )


def test_a_name_stays_text_on_the_pages(app, instructor, course, assignment):
    new_person(app, "eve", course, name="<b>=1+1</b>")
    for url in (f"/courses/{course.id}/results", f"/assignments/{assignment['id']}/results"):
        assert "&lt;b&gt;=1+1&lt;/b&gt;" in instructor.get(url).text


def test_a_larger_course_takes_no_more_queries(app, exercise, instructor, course, assignment):
    urls = [f"/courses/{course.id}/{end}" for end in ("results", "results/problems", "grades.csv")]
    urls.append(f"/assignments/{assignment['id']}/results")

    def queries():
        with counted_queries(app) as seen:
            assert all(instructor.get(url).data for url in urls)
        return len(seen)

    exercise.submit({"class": "1"})
    small = queries()
    for number in range(3):
        new_assignment(instructor, course)
        work = open_exercise(new_person(app, f"student{number}", course))
        for attempt in range(3):
            work.submit({"open.theta3": str(attempt)})
    assert queries() == small
