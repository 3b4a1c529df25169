import pytest
from sqlalchemy import update

from app.accounts.models import User
from app.courses.models import Member, Role
from app.web.database import db, transaction
from tests.coursework import change, extend, hours, open_exercise
from tests.homework.pages import as_sent
from tests.people import boxes


def test_an_extension_reopens_it_for_that_student_alone(exercise, classmate, instructor, assignment):
    theirs = open_exercise(classmate)
    change(instructor, assignment, due_at=hours(-5), closes_at=hours(-2), late_penalty=50)
    url = f"/assignments/{assignment['id']}/extensions"
    page = instructor.post(url, {"login": "Student", "due_at": "2090-01-01T10:00", "reason": "<b>Flu"})
    assert "&lt;b&gt;Flu" in page.text
    assert exercise.submit(exercise.right).json["earned"] == 1
    assert theirs.submit(theirs.right).status_code == 409
    own_page = exercise.student.get(exercise.url).text
    assert ("You have an extension" in own_page, "Flu" in own_page) == (True, False)


def test_an_extension_never_shortens_anything(exercise, instructor, assignment):
    change(instructor, assignment, due_at=hours(5), closes_at=hours(9), late_penalty=50)
    extend(instructor, assignment, "student", due_at=hours(-2), closes_at=hours(-1))
    assert exercise.submit(exercise.right).json["earned"] == 1


def test_extra_attempts_add_to_the_limit(exercise, instructor, assignment):
    extend(instructor, assignment, "student", extra_attempts=2)
    assert [exercise.submit({"open.theta3": n}).status_code for n in range(6)] == [201] * 5 + [409]


def test_the_history_keeps_who_when_and_why(student, instructor, assistant, assignment):
    extend(instructor, assignment, "student", extra_attempts=1, reason="Power cut")
    second = extend(instructor, assignment, "student", extra_attempts=2, reason="Another")
    url = f"/assignments/{assignment['id']}/extensions"
    listed = assistant.api("GET", url).json["items"]
    assert [(each["reason"], each["granted_by"]["login"], bool(each["ended_at"])) for each in listed] == [
        ("Another", "instructor", False),
        ("Power cut", "instructor", True),
    ]
    assert "Ended by Instructor" in instructor.post(f"/extensions/{second['id']}/withdraw").text
    assert student.api("GET", "/me/exercises").json["items"][0]["attempts_left"] == 3


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({"login": "outsider", "extra_attempts": "1"}, "No student of this course"),
        ({"login": "student"}, "Give a due time"),
        ({"login": "student", "due_at": "2030-01-02T10:00", "closes_at": "2030-01-01T10:00"}, "cannot come"),
    ],
)
def test_a_refused_extension_keeps_its_form(student, outsider, instructor, assignment, fields, reason):
    page = instructor.post(f"/assignments/{assignment['id']}/extensions", fields | {"reason": "Ill"})
    assert (page.status_code, reason in page.text, as_sent(page)["reason"]) == (422, True, "Ill")


def test_only_the_instructor_grants_and_only_staff_see(student, instructor, assistant, outsider, assignment):
    granted = extend(instructor, assignment, "student", extra_attempts=1)
    url, body = f"/assignments/{assignment['id']}/extensions", {"login": "student", "reason": "Please"}
    for person, reading, writing in ((assistant, 200, 403), (student, 403, 403), (outsider, 404, 404)):
        assert person.get(url).status_code == person.api("GET", url).status_code == reading
        assert person.api("POST", url, body | {"extra_attempts": 9}).status_code == writing
        assert person.api("DELETE", f"/extensions/{granted['id']}").status_code == writing


def test_a_dropped_student_can_do_nothing_and_loses_nothing(app, exercise):
    def become(role):
        with app.app_context(), transaction():
            db.session.execute(update(Member).filter_by(user_id=exercise.student.user.id).values(role=role))

    exercise.submit({"class": "1"})
    become(Role.DROPPED)
    assert (
        exercise.submit({"class": "2"}).status_code == exercise.student.get(exercise.url).status_code == 404
    )
    become(Role.STUDENT)
    assert len(exercise.history()) == 1


def test_a_whole_name_will_do_unless_two_students_share_it(app, student, classmate, instructor, assignment):
    url = f"/assignments/{assignment['id']}/extensions"

    def grant_after_naming(person):
        with app.app_context(), transaction():
            db.session.execute(update(User).filter_by(id=person.user.id).values(name="Inés Muñoz"))
        return instructor.post(url, {"login": "ines muñoz", "extra_attempts": "1", "reason": "Flu"})

    assert grant_after_naming(student).status_code == 200
    assert "No student of this course has the login" in grant_after_naming(classmate).text
    assert [each["student"]["login"] for each in instructor.api("GET", url).json["items"]] == ["student"]


def test_changing_an_extension_starts_from_the_one_in_force(student, instructor, assignment):
    url = f"/assignments/{assignment['id']}/extensions"
    typed = {"login": "student", "due_at": "2090-01-01T10:00", "extra_attempts": "2", "reason": "Flu"}
    assert f"{url}?login=student" in instructor.post(url, typed).text
    assert typed.items() <= boxes(instructor.get(f"{url}?login=student")).items()
    work = instructor.get(f"/assignments/{assignment['id']}/students/{student.user.id}").text
    assert ("2 extra attempts." in work, f"{url}?login=student" in work) == (True, True)


def test_extra_attempts_at_a_closed_assignment_warn_that_it_stays_closed(student, instructor, assignment):
    change(instructor, assignment, due_at=hours(-5), closes_at=hours(-2))
    url = f"/assignments/{assignment['id']}/extensions"
    typed = {"login": "student", "extra_attempts": "2", "reason": "Flu"}
    assert "still closed to them" in instructor.post(url, typed).text
    assert "still closed to them" not in instructor.post(url, typed | {"due_at": "2090-01-01T10:00"}).text


@pytest.mark.parametrize(("state", "warned"), [("open", True), ("released", False)])
def test_an_extension_that_takes_back_the_classs_results_says_so(
    instructor, student, assignment, state, warned
):
    change(
        instructor,
        assignment,
        mode="exam",
        solutions="after-closing",
        closes_at=hours(-2),
        due_at=None,
        state=state,
    )
    notes = extend(instructor, assignment, "student", due_at=hours(5))["notes"]
    assert any("left their course grades" in note for note in notes) is warned
