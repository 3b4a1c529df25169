"""An instructor never gets into an account that is used outside their courses, in any order of events."""

import re

import pytest

from app.accounts.models import User
from app.accounts.service import add_user
from app.courses.models import Course, Role
from app.courses.service import enrol
from app.web.database import db
from tests.people import PASSWORD, Visitor, boxes, new_person
from tests.rosters.steps import (
    CHOSEN,
    EVA,
    actions,
    imported_link,
    is_dead,
    join_code,
    members,
    own_course,
    path_of,
    reset,
    send,
    set_role,
    use,
)

NEW_ACCOUNT = {"name": "Eva Peña", "login": "eva2", "password": PASSWORD}


@pytest.mark.parametrize("login", ["student", "instructor", "admin", "STUDENT"])
def test_importing_a_login_used_elsewhere_gives_no_hold_on_the_account(
    student, instructor, admin, outsider, login
):
    sheet = f"name,login,email\nRenamed,{login},mine@example.org"
    answer = send(outsider, sheet)
    assert [(link["kind"], link["name"]) for link in answer.json["links"]] == [("invitation", "Renamed")]
    assert list(members(outsider)) == ["outsider"]
    assert {each.api("GET", "/me").json["email"] for each in (student, instructor, admin)} == {None}
    assert actions(send(outsider, sheet)) == ["keep"]


def test_an_invitation_brings_the_owner_in_once_and_then_nobody_resets_them(
    app, instructor, student, outsider
):
    sheet = "name,login,section\nRenamed,student,C"
    link = imported_link(outsider, sheet)
    assert "Statics" in student.post(link).text
    assert Visitor(app).get(link).status_code == 404
    assert actions(send(outsider, sheet)) == ["keep"]
    member = members(outsider)["student"]
    assert (member["section"], member["user"]["name"]) == ("C", "Student")
    assert reset(outsider, "student").status_code == reset(instructor, "student").status_code == 403


def test_an_invitation_can_be_withdrawn_by_its_own_course_alone(instructor, course, student, outsider):
    secret = imported_link(outsider, "login\nstudent").rpartition("/")[2]
    path = f"/courses/{own_course(outsider)}/invitations"
    [invitation] = outsider.api("GET", path).json["items"]
    assert instructor.api("DELETE", f"/courses/{course.id}/invitations/{invitation['id']}").status_code == 404
    assert outsider.api("POST", "/me/invitations", {"secret": secret}).status_code == 409
    assert outsider.api("DELETE", f"{path}/{invitation['id']}").status_code == 204
    assert student.api("POST", "/me/invitations", {"secret": secret}).status_code == 404


@pytest.mark.parametrize("uses_it_first", [True, False])
def test_whoever_imports_a_login_first_does_not_get_its_place_in_another_course(
    app, visitor, instructor, outsider, course, uses_it_first
):
    held = imported_link(outsider)
    squatter = use(app, held) if uses_it_first else None
    invitation = imported_link(instructor)
    squatter = squatter or use(app, held)
    assert squatter.get(f"/courses/{course.id}").status_code == 404
    assert "Mechanisms" in visitor.post(invitation, NEW_ACCOUNT).text
    assert members(instructor)["eva2"]["student_id"] == "00420"
    assert actions(send(instructor, EVA)) == ["keep"]


@pytest.mark.parametrize("in_the_course", [True, False])
def test_registering_a_login_before_the_roster_names_it_does_not_get_that_place(
    app, visitor, instructor, outsider, in_the_course
):
    code = join_code(instructor if in_the_course else outsider)
    Visitor(app).post("/join", {"name": "Ivo Lund", "login": "eva", "password": PASSWORD} | code)
    invitation = imported_link(instructor, drop_missing="true")
    assert actions(send(instructor, EVA, drop_missing="true")) == ["keep"]
    visitor.post(invitation, NEW_ACCOUNT)
    assert actions(send(instructor, EVA)) == ["keep"]
    listed = {
        login: each["student_id"] for login, each in members(instructor).items() if each["role"] == "student"
    }
    assert listed == {"eva2": "00420"} | ({"eva": None} if in_the_course else {})


def test_a_reset_link_dies_when_the_student_joins_another_course(app, instructor, student, outsider):
    link = path_of(reset(instructor, "student").json)
    student.post("/join", join_code(outsider))
    assert is_dead(app, link)
    set_role(outsider, "student", "dropped")  # Their work there remains.
    assert is_dead(app, link)
    assert reset(instructor, "student").status_code == 403


@pytest.mark.parametrize("by_invitation", [True, False])
def test_a_password_handed_over_by_one_instructor_does_not_open_anothers_course(
    app, visitor, instructor, outsider, by_invitation
):
    holder = use(app, imported_link(outsider))
    visitor.post("/sign-in", {"login": "eva", "password": CHOSEN})
    url, fields = (imported_link(instructor), {}) if by_invitation else ("/join", join_code(instructor))
    assert "current_password" in boxes(visitor.post(url, fields))
    fields["current_password"] = CHOSEN
    assert "already have" in visitor.post(url, fields | {"new_password": CHOSEN}).text
    assert "eva" not in members(instructor)
    assert "Mechanisms" in visitor.post(url, fields | {"new_password": "the owner's own words"}).text
    assert "eva" in members(instructor)
    assert holder.get("/").request.path == "/sign-in"
    assert reset(outsider, "eva").status_code == 403


def test_what_an_instructor_made_inside_an_account_ends_when_its_owner_gets_it_back(app, instructor, student):
    intruder = use(app, path_of(reset(instructor, "student").json))
    student.token = re.search(r"lw_[\w-]+", intruder.post("/account/tokens", {"label": "kept"}).text)[0]
    assert student.api("GET", "/me").status_code == 200
    use(app, path_of(reset(instructor, "student").json), "the owner's own words")
    assert student.api("GET", "/me").status_code == 401
    assert intruder.get("/").request.path == "/sign-in"


@pytest.mark.parametrize("uses_it_first", [True, False])
def test_rights_given_later_do_not_reach_whoever_held_the_link(
    app, visitor, admin, instructor, uses_it_first
):
    link = imported_link(instructor)
    holder = use(app, link) if uses_it_first else visitor
    admin.api("PATCH", f"/accounts/{members(instructor)['eva']['user']['id']}", {"can_create_courses": True})
    assert is_dead(app, link)
    assert holder.get("/").request.path == "/sign-in"
    assert holder.post("/sign-in", {"login": "eva", "password": CHOSEN}).status_code == 422


def test_demoting_a_colleague_does_not_open_their_account(app, course, instructor):
    new_person(app, "colleague", course, Role.INSTRUCTOR)
    set_role(instructor, "colleague", "student")
    assert reset(instructor, "colleague").status_code == 403


def test_links_die_with_their_makers_role(app, course, instructor):
    link = imported_link(new_person(app, "colleague", course, Role.INSTRUCTOR))
    assert set_role(instructor, "eva", "instructor").status_code == 409
    set_role(instructor, "colleague", "assistant")
    assert is_dead(app, link)


def test_an_instructors_own_students_come_straight_into_their_next_course(app, course, instructor):
    eva = use(app, imported_link(instructor))
    instructor.api("POST", "/courses", {"title": "Cams"})
    assert actions(send(instructor, EVA)) == ["enrol"]
    assert "Cams" in eva.get("/").text
    assert reset(instructor, "eva").status_code == 201


@pytest.mark.parametrize("uses_it_first", [True, False])
def test_a_colleagues_link_does_not_follow_a_student_to_another_course(
    app, course, instructor, uses_it_first
):
    link = imported_link(new_person(app, "colleague", course, Role.INSTRUCTOR))
    if uses_it_first:
        use(app, link)
    instructor.api("POST", "/courses", {"title": "Cams"})
    assert actions(send(instructor, EVA)) == ["invite" if uses_it_first else "enrol"]
    assert is_dead(app, link)


def test_an_account_that_signs_in_elsewhere_cannot_be_given_a_password(app, course, instructor):
    with app.app_context():
        enrol(
            add_user(User(login="launched", name="Launched")), db.session.get(Course, course.id), Role.STUDENT
        )
    assert reset(instructor, "launched").status_code == 403
    assert instructor.api("POST", f"/courses/{course.id}/links").json == {"links": []}
