import pytest

from app.homework.access import release_time
from app.homework.models import Assignment
from app.homework.service.settings import section_box
from app.web.database import db
from tests.coursework import change, extend, new_assignment, own_points
from tests.homework.pages import as_sent
from tests.homework.sittings import at, give_time, move, new_exam, own, sit

AFTERNOON = [{"section": "B", "opens_at": at("14:00"), "due_at": at("16:00")}]


@pytest.fixture
def exam(instructor, course, student, classmate, set_clock):
    """The student is in no section and sits in the morning. The classmate sits in the afternoon."""
    set_clock(at("10:10"))
    move(instructor, course, classmate, section="B")
    return new_exam(instructor, course, section_dates=AFTERNOON)


def released_at(app, exam):
    with app.app_context():
        return release_time(db.session.get(Assignment, exam["id"])).strftime("%H:%M")


def test_each_section_sits_in_turn_and_the_release_waits_for_the_last(student, classmate, exam, set_clock):
    early = sit(student, exam)
    early.submit(early.right)
    assert (own(classmate), classmate.get(f"/items/{exam['items'][0]['id']}").status_code) == (None, 404)
    set_clock(at("15:30"))
    late = sit(classmate, exam)
    assert late.submit(late.right).json["is_late"] is False
    set_clock(at("16:00"))
    assert (early.solution().status_code, own_points(student)) == (409, None)
    set_clock(at("16:00:01"))
    assert (early.solution().status_code, own_points(student), own_points(classmate)) == (200, 10, 10)


def test_section_extra_time_and_extension_add_up(
    app, instructor, course, student, classmate, exam, set_clock
):
    give_time(instructor, course, classmate, 1.5)
    extend(instructor, exam, "classmate", extra_minutes=10)
    set_clock(at("15:50"))
    sit(classmate, exam)
    assert (own(classmate)["time_limit_minutes"], own(classmate)["closes_at"]) == (100, at("16:40:00"))
    assert released_at(app, exam) == "16:40"
    extend(instructor, exam, "classmate", closes_at=at("19:00"))
    assert (own(classmate)["closes_at"], released_at(app, exam)) == (at("17:20:00"), "19:00")
    move(instructor, course, classmate, role="dropped")
    assert released_at(app, exam) == "16:00"


def test_a_release_by_hand_waits_for_the_last_section_too(instructor, exam, set_clock):
    set_clock(at("12:30"))
    refused = instructor.api("PATCH", f"/assignments/{exam['id']}", {"state": "released"})
    assert (refused.status_code, refused.json["error"]["code"]) == (409, "section-to-come")
    set_clock(at("16:30"))
    change(instructor, exam, state="released")


def test_erasing_a_student_ends_the_wait_for_their_extension(
    admin, instructor, student, classmate, exam, set_clock, announced
):
    exercise = sit(student, exam)
    extend(instructor, exam, "classmate", closes_at=at("23:00"))
    set_clock(at("17:00"))
    assert exercise.solution().status_code == 409
    announced.clear()
    assert (
        admin.api("POST", f"/accounts/{classmate.user.id}/erasure", {"login": "classmate"}).status_code < 300
    )
    assert (exercise.solution().status_code, announced) == (200, [None])


def test_a_move_gives_no_second_sitting_but_helps_one_who_missed_theirs(
    instructor, course, student, classmate, exam, set_clock
):
    exam = change(instructor, exam, time_limit_minutes=None)
    move(instructor, course, classmate, section="A")
    exercise = sit(student, exam)
    set_clock(at("14:30"))
    for person in (student, classmate):
        move(instructor, course, person, section="B")
    assert (exercise.submit(exercise.right).status_code, own(classmate)["status"]) == (409, "open")


def test_a_move_never_makes_work_late(instructor, course, student, set_clock):
    move(instructor, course, student, section="B")
    settings = {"due_at": at("12:00"), "late_penalty": 50, "section_dates": AFTERNOON}
    homework = new_assignment(instructor, course, **settings)
    set_clock(at("15:00"))
    exercise = sit(student, homework)
    exercise.submit(exercise.right)
    move(instructor, course, student, section="A")
    change(instructor, homework, title="Scored again")
    assert (own_points(student), own(student)["due_at"]) == (10, at("16:00:00"))
    change(instructor, homework, section_dates=[{"section": "B", "due_at": at("13:00")}])
    assert own_points(student) == 5


def test_the_form_sets_a_sections_dates_and_names_the_one_at_fault(
    instructor, course, classmate, exam, set_clock
):
    url = f"/assignments/{exam['id']}/settings"
    shown = as_sent(instructor.get(url))
    assert shown[section_box("due_at", "B")] == "2040-03-01T11:00"
    refused = instructor.post(url, shown | {section_box("due_at", "B"): "2040-03-01T08:00"})
    assert "Section B: The due time must come after the opening." in refused.text
    instructor.post(url, shown | {section_box("due_at", "B"): "2040-03-01T12:00"})
    set_clock(at("14:00"))
    assert own(classmate)["closes_at"] == at("17:00:00")
    notes = change(instructor, exam, section_dates=[{"section": "b", "due_at": at("17:00")}])["notes"]
    assert "No student is in section b" in notes[0]


def test_several_students_get_an_extension_together_or_not_at_all(instructor, exam):
    url, grant = f"/assignments/{exam['id']}", {"reason": "Power cut", "extra_minutes": 10}
    refused = instructor.api("POST", f"{url}/group-extensions", grant | {"logins": ["student", "nobody"]})
    assert (refused.status_code, instructor.api("GET", f"{url}/extensions").json["items"]) == (422, [])
    page = instructor.post(
        f"{url}/extensions", grant | {"logins": ["student", "classmate"], "login": "Student"}
    )
    assert ("2 extensions are saved" in page.text, page.text.count("10 extra minutes.")) == (True, 2)


def test_an_extension_after_the_key_gives_new_numbers_or_a_warning(
    instructor, course, student, classmate, set_clock
):
    set_clock(at("10:10"))
    exam = new_exam(instructor, course, time_limit_minutes=None, items=[{"problem": "four-bar-analysis"}] * 2)
    answered, blank = sit(student, exam), sit(student, exam, 1)
    answered.submit(answered.right_in(2))
    set_clock(at("13:00"))
    assert answered.solution().status_code == blank.solution().status_code == 200
    # This hides the solutions again, but the student has seen theirs.
    [hidden_again] = extend(instructor, exam, "classmate", due_at=at("18:00"))["notes"]
    assert "release now waits" in hidden_again
    fresh, same = extend(instructor, exam, "student", due_at=at("18:00"))["notes"]
    assert ("new numbers" in fresh, "keep their numbers" in same) == (True, True)
    assert (sit(student, exam), len(answered.history())) == (answered, 1)
    assert sit(student, exam, 1).mechanism != blank.mechanism


def test_whoever_keeps_their_old_sitting_can_still_be_given_extra_time(
    instructor, course, classmate, exam, set_clock
):
    set_clock(at("13:00"))
    move(instructor, course, classmate, section="A")
    give_time(instructor, course, classmate, 2)
    set_clock(at("14:00"))
    assert (own(classmate)["closes_at"], own(classmate)["time_limit_minutes"]) == (at("17:00:00"), 120)
