import pytest

from app.courses.models import Course, Role
from app.courses.service import enrol
from app.homework.models import Exercise
from app.web.database import db, transaction
from tests.people import boxes, new_course


def send(exercise, text="The figure is mirrored.", **others):
    return exercise.student.api("POST", f"{exercise.url}/notes", {"text": text, **others})


def test_a_note_reaches_the_inbox_with_its_author_and_exact_variant(instructor, course, student, exercise):
    assert f'href="{exercise.url}/notes"' in student.get(exercise.url).text
    exercise.submit({"open.theta3": "12.5"})
    assert "Your note is sent" in student.post(f"{exercise.url}/notes", {"text": "<i>θ3</i> is off"}).text
    exercise.submit({"open.theta3": "99"})
    inbox = instructor.get(f"/courses/{course.id}/notes").text
    assert all(words in inbox for words in ("&lt;i&gt;θ3", "Student", "Week 1", "Unresolved"))
    [note] = instructor.api("GET", f"/courses/{course.id}/notes").json["items"]
    assert instructor.api("GET", f"/notes/{note['id']}").json["mechanism"] == exercise.mechanism
    page = instructor.get(f"/notes/{note['id']}")
    assert f"<dd>{exercise.mechanism['theta2']:g}°</dd>" in page.text
    assert (boxes(page)["open.theta3"], page.text.count("Right answer")) == ("12.5", 13)


def test_resolving_sends_it_down_the_inbox_and_shows_the_reply(assistant, course, student, exercise):
    older, newer = (send(exercise, text).json["id"] for text in ("One", "Two"))
    assistant.post(f"/notes/{newer}", {"resolved": "true", "reply": "It is the crossed one."})
    inbox = assistant.api("GET", f"/courses/{course.id}/notes").json["items"]
    assert [(note["id"], note["resolved"]) for note in inbox] == [(older, False), (newer, True)]
    assert "It is the crossed one." in student.get(f"{exercise.url}/notes").text
    assert f'href="{exercise.url}/notes">Your note about' in student.get("/").text
    reopened = assistant.api("PATCH", f"/notes/{newer}", {"resolved": False}).json
    assert (reopened["resolved_at"], reopened["reply"]) == (None, "It is the crossed one.")


def test_only_staff_read_a_note_and_its_key(course, student, classmate, outsider, exercise):
    note = send(exercise).json
    assert "key" not in note
    for person in (student, classmate, outsider):
        assert person.get(f"/notes/{note['id']}").status_code == 404
        assert person.api("GET", f"/notes/{note['id']}").status_code == 404
        assert person.api("PATCH", f"/notes/{note['id']}", {"resolved": True}).status_code == 404
    assert student.api("GET", f"/courses/{course.id}/notes").status_code == 403
    assert classmate.api("GET", f"{exercise.url}/notes").status_code == 404
    assert classmate.api("POST", f"{exercise.url}/notes", {"text": "x"}).status_code == 404


def test_a_double_click_sends_one_note_and_a_flood_is_stopped_with_the_text_kept(student, exercise):
    assert len({send(exercise).json["id"] for _ in range(10)}) == 1
    page = student.post(f"{exercise.url}/notes", {"text": "One more thing"})
    assert (page.status_code, "One more thing</textarea>" in page.text) == (429, True)


def test_bad_text_is_refused(exercise):
    for text in (" ", "a\x00", "\ud800", "x" * 2001, 5, None):
        assert send(exercise, text).json["error"]["message"].startswith("text: ")


@pytest.mark.parametrize("is_practice", [False, True])
def test_only_practice_lets_the_student_choose_the_course(app, course, student, exercise, is_practice):
    second, foreign = new_course(app, "Statics"), new_course(app, "Optics")
    with app.app_context(), transaction():
        enrol(db.session.merge(student.user), db.session.get(Course, second.id), Role.STUDENT)
        if is_practice:
            db.session.get(Exercise, exercise.id).item = None
    sent = [send(exercise, course_id=each).json.get("course_id") for each in (None, second.id, foreign.id)]
    assert sent == ([None, second.id, None] if is_practice else [course.id, None, None])
    assert ("Statics" in student.get(f"{exercise.url}/notes").text) == is_practice
