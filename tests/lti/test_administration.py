import subprocess
import sys

import pytest

from app.lti import keys
from tests.lti.steps import roles
from tests.people import boxes
from tests.running import ROOT


def test_an_administrator_registers_a_platform_on_the_page_that_shows_the_addresses(admin, platform):
    page = admin.get("/lti/platforms")
    assert all(f"http://localhost/lti/{path}<" in page.text for path in ("login", "launch", "jwks"))
    fields = platform.details() | {"deployment_ids": "1:a  2:b"}
    page = admin.post("/lti/platforms", fields | {"token_url": "http://campus.test/token", "sites": "campus"})
    assert (page.text.count("begins with https://"), boxes(page)["deployment_ids"]) == (2, "1:a  2:b")
    assert "Campus is registered" in admin.post("/lti/platforms", fields).text
    assert "already registered" in admin.post("/lti/platforms", fields).text
    admin.post("/lti/platforms/1", boxes(admin.get("/lti/platforms/1")) | {"name": "Aula"})
    [saved] = admin.api("GET", "/lti/platforms").json["items"]
    assert (saved["name"], saved["deployment_ids"]) == ("Aula", ["1:a", "2:b"])


def test_only_administrators_manage_platforms_and_only_instructors_their_course(
    linked, instructor, assistant, outsider, course, assignment
):
    details = linked.platform.details()
    for method, path in [
        ("GET", ""),
        ("POST", "/key"),
        ("GET", "/platforms"),
        ("POST", "/platforms"),
        ("PUT", "/platforms/1"),
        ("DELETE", "/platforms/1"),
    ]:
        assert instructor.api(method, f"/lti{path}", details).status_code == 403
    link, column = f"/courses/{course.id}/lti", f"/assignments/{assignment['id']}/lti-column"
    for method, path in [
        ("GET", link),
        ("DELETE", link),
        ("GET", f"{link}/undelivered"),
        ("POST", f"{link}/roster"),
        ("POST", f"{link}/retry"),
        ("PUT", column),
        ("DELETE", column),
    ]:
        assert [each.api(method, path).status_code for each in (assistant, outsider)] == [403, 404]


def test_a_rotated_key_signs_at_once_and_the_old_one_is_withdrawn(linked, assignment, monkeypatch):
    [old] = linked.platform.tool_keys()["keys"]
    assert set(old) == {"kty", "n", "e", "kid", "alg", "use"}
    new_id = linked.admin.api("POST", "/lti/key").json["key_id"]
    assert [key["kid"] for key in linked.platform.tool_keys()["keys"]] == [new_id, old["kid"]]
    monkeypatch.setattr(keys, "RETIRED_KEY_LIFETIME", -keys.RETIRED_KEY_LIFETIME)
    assert [key["kid"] for key in linked.platform.tool_keys()["keys"]] == [new_id]
    assert linked.pick(assignment) == 0


def test_unlinking_keeps_people_and_stops_scores(linked, graded, instructor, course):
    graded.submit(graded.right)
    assert "open Linkwork from your course" in instructor.post(f"/courses/{course.id}/lti/unlink").text
    linked.work()
    assert (linked.platform.received, roles(instructor, course)["Ana Peña"]) == ([], "student")
    assert "not set up" in linked.launch("s1").text


_LIBRARIES = ("pylti1p3", "jwt", "jwcrypto", "cryptography", "requests")
_SERVICE = """
import sys
from pathlib import Path

libraries, is_installed = {libraries}, {is_installed}
if not is_installed:
    sys.modules.update(dict.fromkeys(libraries))

from app import create_app
from app.courses.models import Role
from app.lti.background import work_once
from config import Settings
from tests.coursework import new_assignment, open_exercise
from tests.people import new_course, new_person

app = create_app(Settings(data=Path(sys.argv[1])))
course = new_course(app)
admin = new_person(app, "admin", course, Role.INSTRUCTOR, is_admin=True)
new_assignment(admin, course)
exercise = open_exercise(new_person(app, "student", course))
assert exercise.submit(exercise.right).json["score"] == 1
assert not work_once(app)
assert len(admin.get("/lti/jwks").json["keys"]) == is_installed
for path in ("/lti/platforms", "/courses/1/settings", "/lti/login"):
    assert ("pip install" in admin.get(path).text) != is_installed, path
assert not any(map(sys.modules.get, libraries))
"""


@pytest.mark.parametrize("is_installed", [True, False])
@pytest.mark.thorough
def test_the_service_needs_none_of_the_libraries_until_a_platform_calls(is_installed, tmp_path):
    program = _SERVICE.format(libraries=_LIBRARIES, is_installed=is_installed)
    subprocess.run([sys.executable, "-c", program, tmp_path], cwd=ROOT, check=True)
