from sqlalchemy import update

from app.accounts.models import User
from app.accounts.service import set_password
from app.courses.models import Role
from app.rosters.custody import manages
from app.web.database import db, transaction
from tests.coursework import open_exercise
from tests.lti.platform import LEARNER
from tests.lti.steps import LTI, roles, sign_in_as, undelivered
from tests.people import PASSWORD, Visitor, new_course, new_person


def link(campus, subject, person):
    visitor = Visitor(campus.app)
    return visitor.post(campus.launch(subject, visitor=visitor).request.path, sign_in_as(person))


def let_know_password(app, instructor, person):
    with app.app_context(), transaction():
        known = update(User).filter_by(id=person.user.id)
        db.session.execute(known.values(password_issuer_id=instructor.user.id, from_roster=True))


def test_neither_an_email_nor_a_sign_in_left_in_the_browser_attaches_a_launch(app, linked):
    linked.platform.people["new"] = ("Eva", [LEARNER])
    local = new_person(app, "new@campus.test", email="new@campus.test", name="Eva")
    assert "Sign out" in linked.launch("new", visitor=local).text
    assert linked.person("new").user.id != local.user.id
    assert local.api("GET", "/courses").json["items"] == []


def test_a_student_links_their_own_account_with_its_password_and_its_score_follows(
    linked, instructor, course, assignment, student, classmate, visitor
):
    activity = linked.pick(assignment)
    exercise = open_exercise(student)
    exercise.submit(exercise.right)
    linked.work()
    assert [status for status, _ in undelivered(instructor, course)] == ["unmatched"]
    question = linked.launch("s1", activity, visitor).request.path
    assert "password is wrong" in visitor.post(question, {"login": "student", "password": "guess"}).text
    assert visitor.post(question, sign_in_as(student)).request.path == f"/assignments/{assignment['id']}"
    linked.work()
    assert linked.platform.scores("s1") == [10]
    assert "Ana Peña" not in roles(instructor, course)
    assert "already linked to someone else" in link(linked, "s2", student).text


def test_an_account_in_use_cannot_be_swapped_for_another(linked, student, visitor):
    question = linked.launch("s1", visitor=visitor).request.path
    other_tab = Visitor(linked.app)
    other_tab.post(linked.launch("s1", visitor=other_tab).request.path, {"new": ""})
    assert "another cannot be linked" in visitor.post(question, sign_in_as(student)).text


def test_an_instructor_cannot_reset_a_platform_account(app, linked, instructor):
    account = linked.person("s1").user
    with app.app_context():
        assert not manages(instructor.user, account)


def test_a_password_that_an_instructor_knows_does_not_reach_another_course(app, linked, instructor, student):
    let_know_password(app, instructor, student)
    link(linked, "s1", student)
    assert "Sign out" in Visitor(app).post("/sign-in", sign_in_as(student)).text

    statics = new_course(app, "Statics")
    colleague = new_person(app, "colleague", statics, Role.INSTRUCTOR)
    linked.platform.people["t2"] = linked.platform.people["t1"]
    elsewhere = {f"{LTI}context": {"id": "course-2"}}
    page = linked.launch("t2", visitor=(visitor := Visitor(app)), claims=elsewhere)
    page = visitor.post(page.request.path, sign_in_as(colleague))
    visitor.post(page.request.path, {"title": "Statics", "course_id": statics.id})

    assert "Statics" in linked.launch("s1", claims=elsewhere).text
    assert "password is wrong" in Visitor(app).post("/sign-in", sign_in_as(student)).text
    assert student.api("GET", "/courses").status_code == 401
    assert linked.person("s1").user.id == student.user.id
    assert "Sign out" in linked.launch("s1").text


def test_a_link_made_with_such_a_password_ends_when_the_password_changes(app, linked, instructor, student):
    let_know_password(app, instructor, student)
    link(linked, "s2", student)
    with app.app_context():
        set_password(db.session.get(User, student.user.id), PASSWORD)
    assert linked.launch("s2").request.path.endswith("/account")
    link(linked, "s1", student)
    assert linked.person("s1").user.id == student.user.id
