from dataclasses import replace
from datetime import timedelta

import pytest
from argon2 import PasswordHasher

from app.accounts import authentication, passwords
from app.accounts.models import User
from app.web import throttle
from app.web.database import db, transaction
from app.web.models import now
from tests.people import PASSWORD, Visitor, boxes

HALL, HOME = "192.0.2.1", "198.51.100.7"


@pytest.fixture(autouse=True)
def quick_hashes(app, student, classmate, monkeypatch):
    quick = PasswordHasher(time_cost=1, memory_cost=8, parallelism=1)
    monkeypatch.setattr(passwords, "_decoy", lambda: quick.hash("decoy"))
    with app.app_context(), transaction():
        for person in (student, classmate):
            db.session.get(User, person.user.id).password_hash = quick.hash(PASSWORD)


def attempt(browser, password=PASSWORD, login="student", address=HALL):
    return browser.post(
        "/sign-in", {"login": login, "password": password}, environ_base={"REMOTE_ADDR": address}
    )


def guess(app, times, address=HALL):
    """From a new browser each time, as a script would."""
    return [attempt(Visitor(app), "a guess", address=address).status_code for _ in range(times)]


@pytest.mark.parametrize("login", ["student", "nobody"])
def test_ten_wrong_passwords_stop_a_browser_for_a_quarter_of_an_hour(visitor, login, monkeypatch):
    assert {attempt(visitor, "a guess", login).status_code for _ in range(10)} == {422}
    page = attempt(visitor, PASSWORD, login.upper())
    assert (page.status_code, boxes(page)["login"]) == (429, login.upper())
    assert "Try again in 15 min" in page.text
    assert 840 < int(page.headers["Retry-After"]) <= 900
    monkeypatch.setattr(throttle, "now", lambda: now() + timedelta(minutes=16))
    assert attempt(visitor, PASSWORD, login).status_code == (200 if login == "student" else 422)


def test_a_classmate_who_keeps_guessing_does_not_lock_the_student_out(app, visitor):
    for _ in range(40):
        attempt(visitor, "a guess")
    assert attempt(Visitor(app)).status_code == 200


def test_a_script_is_stopped_while_the_student_and_the_hall_still_get_in(app, visitor):
    attempt(visitor)
    visitor.post("/sign-out")
    visitor.csrf_token = boxes(visitor.get("/sign-in"))["csrf_token"]
    assert guess(app, 31) == [422] * 30 + [429]
    assert attempt(visitor).status_code == 200
    assert attempt(Visitor(app), address=HOME).status_code == 200
    assert attempt(Visitor(app), login="classmate").status_code == 200


def test_guesses_from_many_addresses_add_up_but_spare_a_known_browser(app, visitor, classmate, monkeypatch):
    monkeypatch.setattr(authentication, "ANYWHERE", replace(authentication.ANYWHERE, uses=5))
    attempt(visitor)
    attempt(classmate, login="classmate")
    assert [guess(app, 1, f"203.0.113.{n}")[0] for n in range(6)] == [422] * 5 + [429]
    assert attempt(classmate).status_code == 429
    assert attempt(visitor).status_code == 200


def test_an_address_that_tries_many_logins_is_slowed_but_not_closed(app, visitor, monkeypatch):
    few = replace(authentication.ALL_LOGINS_AT_ADDRESS, uses=5)
    monkeypatch.setattr(authentication, "ALL_LOGINS_AT_ADDRESS", few)
    for number in range(5):
        attempt(visitor, "a guess", f"login{number}")
    assert guess(app, 4) == [422, 422, 422, 429]
    assert attempt(Visitor(app), login="classmate").status_code == 200


def test_right_passwords_are_never_limited(visitor):
    assert {attempt(visitor).status_code for _ in range(12)} == {200}


def test_a_borrowed_browser_cannot_guess_the_current_password(student):
    fields = {"current_password": "a guess", "new_password": "a longer new one"}
    assert [student.post("/account", fields).status_code for _ in range(11)] == [422] * 10 + [429]
