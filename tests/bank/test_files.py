import io
import tomllib

import pytest

from app.problems import bundled_problems, dump_problem, read_problems
from tests.bank.authoring import ROCKER, TEXTBOOK, UNREACHABLE, create, fetch, file_of, listed

SECOND = ROCKER | {"slug": "second"}


def import_file(author, content):
    return author.api("POST", "/problem-file", data=content, content_type="application/x-www-form-urlencoded")


def test_importing_twice_changes_nothing(instructor):
    created = import_file(instructor, file_of(ROCKER, SECOND)).json["created"]
    again = import_file(instructor, file_of(ROCKER, SECOND).decode().encode("utf-16")).json
    assert again == {"created": [], "updated": [], "unchanged": created, "warnings": []}
    assert listed(instructor, "shelf=own") == created
    assert [fetch(instructor, {"slug": slug})["version"] for slug in created] == ["1.1", "1.1"]


def test_a_changed_problem_becomes_the_next_version_with_its_warnings(instructor, rocker):
    imported = import_file(instructor, file_of(ROCKER | {"givens": TEXTBOOK})).json
    assert (imported["updated"], fetch(instructor, rocker)["version"]) == ([rocker["slug"]], "2.1")
    assert imported["warnings"][0].startswith("Problem rocker: Every given is fixed")


@pytest.mark.parametrize(
    ("fault", "start"),
    [
        ({"givens": ROCKER["givens"] | {"L3": "long"}}, "Problem second: givens.L3: "),
        ({"givens": UNREACHABLE}, "Problem second: givens: Only 0 of"),
        ({"title": "a\0b"}, "Problem second: title: "),
        ({"colour": "red"}, "Problem second: colour: "),
    ],
)
def test_one_bad_problem_stops_the_import_and_is_named_with_its_key(instructor, fault, start):
    response = import_file(instructor, file_of(ROCKER, SECOND | fault))
    assert response.status_code == 422
    assert response.json["error"]["message"].startswith(start)
    assert listed(instructor, "shelf=own") == []


def test_an_import_that_takes_too_long_to_check_is_refused(instructor, monkeypatch):
    monkeypatch.setattr("app.bank.transfer.CHECK_SECONDS", -1)
    assert "Split the file" in import_file(instructor, file_of(ROCKER)).json["error"]["message"]


def test_two_instructors_and_the_bundled_bank_can_use_one_slug(instructor, outsider):
    content = file_of(ROCKER | {"slug": "four-bar-analysis"})
    slugs = [import_file(author, content).json["created"][0] for author in (instructor, outsider)]
    assert len({*slugs, "four-bar-analysis"}) == 3
    assert fetch(instructor, {"slug": "four-bar-analysis"})["version"] == "1.1"
    outsider.api("PATCH", f"/problems/{slugs[1]}", {"shared_with_all": True})
    exported = read_problems(instructor.api("GET", "/problem-file").data)
    assert len(exported) == len(bundled_problems()) + 2


def test_an_export_imports_as_the_same_problems(instructor, outsider, rocker):
    create(instructor, slug="second", tags=["other"])
    exported = instructor.get("/bank/export?shelf=own&tag=wipers")
    assert exported.headers["Content-Disposition"].startswith('attachment; filename="problems.toml"')
    assert tomllib.loads(exported.text) == {"problem": [rocker["definition"]]}
    page = outsider.post("/bank/import", {"file": (io.BytesIO(exported.data), "bank.toml")})
    assert "New: 1. Updated: 0." in page.text
    [slug] = listed(outsider, "shelf=own")
    assert fetch(outsider, {"slug": slug})["definition"] == rocker["definition"]


def test_the_bundled_bank_exports_as_its_own_files(instructor):
    exported = read_problems(instructor.get("/bank/export?shelf=bundled").data)
    assert list(map(dump_problem, exported)) == list(map(dump_problem, bundled_problems().values()))


def test_the_import_page_asks_for_a_file(instructor):
    response = instructor.post("/bank/import")
    assert (response.status_code, "Choose a file." in response.text) == (422, True)


def test_a_file_in_a_legacy_code_page_is_read_with_a_warning(instructor):
    imported = import_file(instructor, file_of(ROCKER).decode().encode("cp1252")).json
    assert fetch(instructor, {"slug": imported["created"][0]})["definition"]["title"] == ROCKER["title"]
    assert "read as cp1252" in imported["warnings"][0]
