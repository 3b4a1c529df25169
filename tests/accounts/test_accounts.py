import re

import pytest
from click.testing import CliRunner
from sqlalchemy import select

from app.accounts.models import ApiToken
from app.accounts.service import setup_code
from app.cli import main
from app.web.database import db
from tests.people import PASSWORD, Visitor, boxes

NEW_USER = {"name": "Inés Muñoz", "login": "Ines", "password": "contraseña larga"}


def signs_in(app, login, password):
    return "Your courses" in Visitor(app).post("/sign-in", {"login": login, "password": password}).text


def test_signing_in_returns_to_the_page_that_was_asked_for(visitor, student):
    fields = boxes(visitor.get("/account")) | {"login": " Student ", "password": PASSWORD}
    assert visitor.post("/sign-in", fields).request.path == "/account"


@pytest.mark.parametrize("login", ["student", "nobody"])
def test_a_wrong_password_and_an_unknown_login_look_alike(visitor, student, login):
    page = visitor.post("/sign-in", {"login": login, "password": "not the password"})
    assert "The login or the password is wrong." in page.text
    assert (boxes(page)["login"], boxes(page)["password"]) == (login, "")


def test_signing_out_ends_the_sign_in(student):
    student.post("/sign-out")
    assert student.get("/account").request.path == "/sign-in"


def test_a_form_sent_after_the_sign_in_ended_comes_back_filled_in(instructor):
    instructor.client.delete_cookie("linkwork")
    page = instructor.post("/courses/new", {"title": "Cams & <gears>", "a_password": "hidden words"})
    assert "hidden" not in boxes(page)["carried"]
    page = instructor.post("/sign-in", boxes(page) | {"login": "instructor", "password": "a slip"})
    page = instructor.post("/sign-in", boxes(page) | {"password": PASSWORD})
    assert 'action="/courses/new"' in page.text
    page = instructor.post("/courses/new", boxes(page) | {"_redisplay": ""})
    assert (page.status_code, boxes(page)["title"]) == (200, "Cams & <gears>")


def test_a_new_password_signs_out_other_devices(app, visitor, student):
    visitor.post("/sign-in", {"login": "student", "password": PASSWORD})
    page = student.post("/account", {"current_password": PASSWORD, "new_password": "a longer new one"})
    assert page.request.path == "/account"
    assert visitor.get("/account").request.path == "/sign-in"
    assert signs_in(app, "student", "a longer new one")
    assert not signs_in(app, "student", PASSWORD)


@pytest.mark.parametrize(
    ("current", "new", "reason"),
    [("a guess", "a longer new one", "not your current password"), (PASSWORD, "short", "from 12 to 200")],
)
def test_a_password_change_needs_the_old_one_and_a_long_new_one(app, student, current, new, reason):
    assert reason in student.post("/account", {"current_password": current, "new_password": new}).text
    assert signs_in(app, "student", PASSWORD)


def test_the_setup_link_makes_one_administrator(app, visitor):
    with app.app_context():
        link = f"/setup/{setup_code()}"
    assert visitor.post("/setup/ñ", NEW_USER).status_code == 404
    assert "Instructors" in visitor.post(link, NEW_USER).text
    assert Visitor(app).post(link, NEW_USER | {"login": "second"}).status_code == 404


def test_only_an_administrator_adds_instructors(app, admin, instructor):
    assert instructor.post("/instructors", NEW_USER).status_code == 403
    assert "Inés Muñoz can now sign in" in admin.post("/instructors", NEW_USER).text
    assert signs_in(app, "ines", "contrasen\N{COMBINING TILDE}a larga")
    assert "already has this login" in admin.post("/instructors", NEW_USER | {"login": "INES"}).text


def test_a_token_is_shown_once_stored_hashed_and_revoked_by_its_owner(app, student, classmate):
    student.token = re.search(r"lw_[\w-]+", student.post("/account/tokens", {"label": "script"}).text)[0]
    assert student.api("GET", "/me").json["login"] == "student"
    assert student.token not in student.get("/account/tokens").text
    with app.app_context():
        stored = db.session.scalar(select(ApiToken).filter_by(label="script"))
    assert student.token[3:] not in stored.digest
    assert classmate.post(f"/account/tokens/{stored.id}/revoke").status_code == 404
    student.post(f"/account/tokens/{stored.id}/revoke")
    assert student.api("GET", "/me").status_code == 401


def test_the_operator_can_reset_a_password(app, student):
    def reset(login):
        arguments = ["password", login, "--data", app.instance_path]
        return CliRunner().invoke(main, arguments, input="chosen at the terminal\n" * 2)

    assert reset("nobody").exit_code == 1
    assert reset("student").exit_code == 0
    assert signs_in(app, "student", "chosen at the terminal")
