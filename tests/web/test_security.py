import pytest

from app import create_app
from app.errors import InputError
from config import Settings
from tests.people import PASSWORD, boxes


def test_a_form_without_its_token_saves_nothing_and_keeps_what_was_typed(instructor):
    page = instructor.post("/courses/new", {"title": "Cams", "csrf_token": "stale"})
    assert page.status_code == 400
    assert "had expired" in page.text
    assert "Cams" not in instructor.get("/").text
    assert "Cams" in instructor.post("/courses/new", boxes(page)).text


def test_a_stale_form_does_not_get_round_the_permission_check(student):
    assert student.post("/courses/new", {"title": "Cams", "csrf_token": "stale"}).status_code == 403


def test_a_button_without_its_token_does_nothing(instructor):
    assert instructor.post("/sign-out", {"csrf_token": "", "_redisplay": ""}).status_code == 400
    assert "Your courses" in instructor.get("/").text


def test_another_site_cannot_fill_in_a_form(instructor):
    fields = {"title": "Planted", "csrf_token": "", "_redisplay": ""}
    page = instructor.post("/courses/new", fields, headers={"Sec-Fetch-Site": "cross-site"})
    assert page.status_code == 400
    assert "Planted" not in page.text


@pytest.mark.parametrize(
    "target", ["https://a.test/", "//a.test", "/\\a.test", "/\t/a.test", "javascript:1", ""]
)
def test_redirects_stay_on_the_site(visitor, student, target):
    fields = {"login": "student", "password": PASSWORD, "next": target, "csrf_token": visitor.csrf_token}
    assert visitor.client.post("/sign-in", data=fields).location == "/"
    assert visitor.client.get("/language/es", query_string={"next": target}).location == "/"


def test_pages_forbid_inline_and_foreign_content(visitor):
    policy = visitor.get("/sign-in").headers["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "unsafe" not in policy


def test_a_body_past_the_limit_is_refused(instructor):
    page = instructor.post("/courses/new", {"title": "x" * 2**20})
    assert (page.status_code, "1024 kB" in page.text) == (413, True)
    assert instructor.api("POST", "/courses", {"title": "x" * 2**20}).json["error"]["code"] == "too-large"


def test_an_id_too_large_for_the_database_is_not_found(student):
    assert student.get(f"/courses/{10**30}").status_code == 404


def test_an_installation_makes_its_own_key_once_and_can_demand_https(app, tmp_path):
    first, second = (create_app(Settings(data=tmp_path, https=True)) for _ in range(2))
    assert first.secret_key == second.secret_key != app.secret_key
    assert (tmp_path / "linkwork.sqlite").stat().st_mode & 0o077 == 0
    for path in ("/sign-in", "/language/es"):
        cookie = first.test_client().get(path).headers["Set-Cookie"]
        assert cookie.startswith("__Host-linkwork")
        assert all(flag in cookie for flag in ("Secure", "HttpOnly", "SameSite=Lax", "Path=/;"))
    assert "Iniciar sesión" in first.test_client().get("/language/es", follow_redirects=True).text


def test_signing_out_empties_the_browsers_cache(student):
    response = student.client.post("/sign-out", data={"csrf_token": student.csrf_token})
    assert response.headers["Clear-Site-Data"] == '"cache"'


def test_a_bad_setting_is_named(monkeypatch):
    monkeypatch.setenv("LINKWORK_WORKERS", "many")
    with pytest.raises(InputError, match="LINKWORK_WORKERS: must be a whole number"):
        Settings.from_environment()


def test_a_flag_outranks_its_variable(monkeypatch, tmp_path):
    monkeypatch.setenv("LINKWORK_DATA", str(tmp_path))
    assert Settings.from_environment(data=None).data == tmp_path
    assert Settings.from_environment(data=tmp_path / "flag").data == tmp_path / "flag"
