from datetime import timedelta

import pytest

from app.accounts import sign_ins, tokens
from app.accounts.service import find_user, set_password
from app.web.models import now
from tests.accounts.queries import statements_sent
from tests.people import PASSWORD, Visitor, new_person


def is_signed_in(browser):
    return browser.get("/account").request.path == "/account"


def test_a_copied_cookie_dies_at_sign_out_and_other_devices_stay(app, visitor, student):
    visitor.post("/sign-in", {"login": "student", "password": PASSWORD})
    copy = Visitor(app)
    copy.client.set_cookie("linkwork", visitor.client.get_cookie("linkwork").value)
    assert is_signed_in(copy)
    visitor.post("/sign-out")
    assert not is_signed_in(copy)
    assert is_signed_in(student)


def test_a_sign_in_ends_after_two_weeks(student, monkeypatch):
    monkeypatch.setattr(sign_ins, "now", lambda: now() + timedelta(days=14, minutes=1))
    assert not is_signed_in(student)


def test_credentials_made_during_a_password_change_are_born_dead(app, student):
    with app.app_context():
        set_password(find_user("student"), "a longer new one")
    with app.app_context():  # `student.user` was read before the change.
        assert sign_ins.owner_of(sign_ins.begin(student.user)) is None
        assert tokens.owner_of(tokens.create_token(student.user, "late")) is None


def test_knowing_who_asks_takes_one_query(app, student):
    with statements_sent(app) as statements:
        statuses = student.get("/healthz").status_code, student.api("GET", "/me").status_code
    assert (statuses, len(statements)) == ((200, 200), 2)


def test_tokens_are_made_listed_and_revoked_through_the_api(student, classmate):
    made = student.api("POST", "/me/tokens", {"label": "script"}).json
    student.token = made["token"]
    listed = student.api("GET", "/me/tokens")
    assert [token["label"] for token in listed.json["items"]] == ["tests", "script"]
    assert made["token"] not in listed.text
    assert classmate.api("DELETE", f"/me/tokens/{made['id']}").status_code == 404
    assert student.api("DELETE", f"/me/tokens/{made['id']}").status_code == 204
    assert student.api("GET", "/me").status_code == 401


def test_tokens_are_limited_in_number(student):
    statuses = [student.api("POST", "/me/tokens", {"label": "more"}).status_code for _ in range(50)]
    assert statuses == [201] * 49 + [409]


@pytest.mark.parametrize(
    "password",
    [
        "1qaz2wsx3edc",
        "QWERTY123456",
        "xyzxyzxyzxyzxyz",
        " " * 12,
        "Contraseña2027!",
        "Eva Peña Lund 1",
        "evapena@example.edu",
    ],
)
def test_a_guessable_password_is_refused(app, password):
    eva = new_person(app, "evapena@example.edu", name="Eva Peña Lund")
    answer = eva.api("PUT", "/me/password", {"current_password": PASSWORD, "new_password": password})
    assert answer.json["error"]["code"] == "weak-password"


@pytest.mark.parametrize(
    "password",
    ["only small letters", "830592716403958", "机构 ⚙️ \x00 \ud800 " + PASSWORD * 4 + "!"],
    ids=["letters", "digits", "anything"],
)
def test_any_characters_will_do_and_the_change_revokes_tokens(student, password):
    answer = student.api("PUT", "/me/password", {"current_password": PASSWORD, "new_password": password})
    assert answer.status_code == 204
    assert student.api("GET", "/me").status_code == 401


def test_only_an_administrator_sees_and_changes_accounts(admin, instructor, student):
    path = f"/accounts/{student.user.id}"
    for url in ("/accounts", path):
        assert instructor.get(url).status_code == instructor.api("GET", url).status_code == 403
    assert instructor.api("PATCH", path, {"can_create_courses": True}).status_code == 403
    assert [each["login"] for each in admin.api("GET", "/accounts?search=STUD").json["items"]] == ["student"]
    admin.post(f"{path}/rights", {"can_create_courses": "true"})
    assert student.api("POST", "/courses", {"title": "Cams"}).status_code == 201
