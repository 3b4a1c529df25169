import re
from datetime import timedelta

import pytest

from app.rosters import password_links
from app.sheets import read_sheet
from app.web.database import db
from app.web.models import Model, now
from tests.people import PASSWORD, Visitor, boxes
from tests.rosters.steps import CHOSEN, imported_link, is_dead, members, path_of, reset, use


def import_on_the_page(instructor, course, pasted="name,login\n=1+1,eva"):
    url = f"/courses/{course.id}/roster"
    page = instructor.post(url, boxes(instructor.post(url, {"pasted": pasted})) | {"apply": "yes"})
    return re.search(r"/password/\w+", page.text)[0]


def test_a_link_survives_being_opened_and_a_weak_password_and_works_once(app, visitor, instructor):
    link = imported_link(instructor)
    assert "Eva Peña" in visitor.get(link).text
    assert "too common" in visitor.post(link, {"password": "qwerty123456"}).text
    assert "Mechanisms" in use(app, link).get("/").text
    assert is_dead(app, link)
    assert "Mechanisms" in visitor.post("/sign-in", {"login": "eva", "password": CHOSEN}).text


@pytest.mark.parametrize(
    ("days", "first_works", "reset_works"), [(1, True, True), (3, True, False), (15, False, False)]
)
def test_links_expire(visitor, instructor, student, monkeypatch, days, first_works, reset_works):
    links = imported_link(instructor), path_of(reset(instructor, "student").json)
    monkeypatch.setattr(password_links, "now", lambda: now() + timedelta(days=days))
    assert [visitor.get(link).status_code == 200 for link in links] == [first_works, reset_works]


def test_the_database_holds_no_link(app, instructor):
    secret = imported_link(instructor).rpartition("/")[2]
    with app.app_context():
        stored = repr([db.session.execute(table.select()).all() for table in Model.metadata.tables.values()])
    assert "Eva Peña" in stored
    assert secret not in stored


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_the_links_download_as_a_sheet(instructor, assistant, course, kind):
    link = import_on_the_page(instructor, course)
    url = f"/courses/{course.id}/links.{kind}"
    row = read_sheet(instructor.get(url).data).rows[1]
    assert (row.text(0), row.text(1), row.text(3)) == ("=1+1", "eva", f"http://localhost{link}")
    assert assistant.get(url).status_code == 403


def test_another_sign_in_cannot_see_the_links_but_can_replace_them(app, visitor, instructor, course):
    old = import_on_the_page(instructor, course)
    visitor.post("/sign-in", {"login": "instructor", "password": PASSWORD})
    assert "/password/" not in visitor.get(f"/courses/{course.id}/links").text
    new = re.search(r"/password/\w+", visitor.post(f"/courses/{course.id}/links/renew").text)[0]
    assert is_dead(app, old)
    use(app, new)


def test_a_reset_ends_the_old_password_only_when_it_is_used(app, instructor, student):
    replaced, link = (path_of(reset(instructor, "student").json) for _ in range(2))
    assert is_dead(app, replaced)
    assert student.api("GET", "/me").status_code == 200
    use(app, link)
    assert student.api("GET", "/me").status_code == 401
    assert student.get("/").request.path == "/sign-in"


def test_changing_the_password_ends_a_reset_link(app, instructor, student):
    link = path_of(reset(instructor, "student").json)
    student.post("/account", {"current_password": PASSWORD, "new_password": CHOSEN})
    assert is_dead(app, link)


def test_the_instructor_resets_from_the_persons_page(app, course, instructor, assistant, student):
    url = f"/courses/{course.id}/people/{members(instructor)['student']['id']}/password-link"
    assert assistant.post(url).status_code == 403
    use(app, re.search(r"/password/\w+", instructor.post(url).text)[0])


def test_only_an_administrator_resets_any_account(app, admin, instructor, outsider):
    url = f"/accounts/{instructor.user.id}/password-link"
    assert outsider.post(url).status_code == outsider.api("POST", url).status_code == 403
    use(app, re.search(r"/password/\w+", admin.post(url).text)[0])
    assert "Mechanisms" in Visitor(app).post("/sign-in", {"login": "instructor", "password": CHOSEN}).text
