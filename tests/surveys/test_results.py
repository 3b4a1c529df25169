import csv
import io

import pytest
from openpyxl import load_workbook

from app.courses.models import Course, Role
from app.courses.service import enrol
from app.web.database import db, transaction
from tests.people import new_course
from tests.surveys.polls import SECTIONS, new_survey

PUBLISHED = [4.66, 4.62, 4.62, 4.66, 4.81, 4.66, 4.81, 4.81, 4.57, 4.76, 4.76, 4.86, 4.95]


@pytest.fixture
def closed(survey, students):
    survey.fill(students)
    survey.close()
    return survey


def test_results_count_what_was_given_and_score_what_was_meant(closed):
    plain, reverse, choice, text = closed.items()
    assert (plain["score"]["n"], plain["score"]["mean"]) == (5, pytest.approx(3.6))
    assert (reverse["score"]["n"], reverse["score"]["mean"], reverse["counts"]) == (4, 3.5, [1, 2, 0, 0, 1])
    assert choice["counts"] == [3, 1]
    assert text["comments"] == ["<b>Más</b>\nejemplos", "=1+1", "zebra crossing"]
    page = closed.instructor.get(f"{closed.url}/results", headers={"Accept-Language": "es"}).text
    assert all(words in page for words in ("3,60", "Celular", "&lt;b&gt;Más", "Intervalo del 95 %"))
    assert "González" not in page


def test_the_published_means_stand_beside_the_bundled_items_as_another_study(instructor, course, students):
    survey = new_survey(instructor, course, sections=None)
    survey.fill(students, [{"1": 5}] * 5)
    survey.close()
    assert [item["published_mean"] for item in survey.items()] == [*PUBLISHED, None]
    for path in ("/results", "/comparison"):
        page = instructor.get(survey.url + path).text
        assert all(words in page for words in ("4.95", "a different study", "different wording"))
        assert not any(words in page for words in ("undefined", "×"))


def test_sus_is_scored_from_0_to_100(instructor, course, students):
    items = [{"text": f"Statement {number}"} for number in range(10)]
    survey = new_survey(instructor, course, sections=[{"items": items}], scoring="sus")
    survey.fill(students, [{str(number): 4 if number % 2 else 2 for number in range(1, 11)}] * 5)
    survey.close()
    assert survey.api("GET", "/results").json["sus"] == {"n": 5, "mean": 75, "sd": 0, "interval": [75, 75]}
    assert "75.00" in instructor.get(f"{survey.url}/results").text


def test_exports_keep_skipped_items_empty_and_comments_as_text(closed):
    rows = list(csv.reader(io.StringIO(closed.api("GET", "/responses.csv").text)))
    assert ["2", "5", "Laptop", "'=1+1"] in rows
    assert ["4", "", "", "<b>Más</b>\nejemplos"] in rows
    sheet = load_workbook(io.BytesIO(closed.instructor.get(f"{closed.url}/responses.xlsx").data)).active
    assert (sheet["D2"].value, sheet["D2"].data_type, sheet["A2"].value) == ("=1+1", "s", 2)
    figures = load_workbook(io.BytesIO(closed.api("GET", "/statistics.xlsx").data)).active
    assert [cell.value for cell in figures[2]][:4] == ["Hints", "1. The hints help.", 5, pytest.approx(3.6)]


@pytest.mark.parametrize(("kind", "language"), [("csv", "en"), ("csv", "es"), ("xlsx", "es")])
def test_an_export_imports_as_the_same_responses(closed, kind, language):
    exported = closed.api("GET", f"/responses.{kind}", headers={"Accept-Language": language}).data
    assert closed.api("POST", "/imports", data=exported).json["responses"] == 5
    assert closed.items("imported") == closed.items()


def test_terms_compare_across_ones_own_courses_when_the_items_are_the_same(app, instructor, outsider, closed):
    later = new_course(app, "Next term")
    with app.app_context(), transaction():
        enrol(db.session.merge(instructor.user), db.session.get(Course, later.id), Role.INSTRUCTOR)
    [foreign] = outsider.api("GET", "/courses").json["items"]
    for survey in (
        new_survey(instructor, later, copy_of=closed.id),
        new_survey(instructor, later, sections=SECTIONS[:1]),
        new_survey(outsider, Course(id=foreign["id"])),
    ):
        assert survey.api("POST", "/imports", data="Q1,Q2\n1,5\n2,4").status_code == 201
    terms = closed.api("GET", "/comparison").json["items"]
    assert [(each["course"], each["source"], each["responses"]) for each in terms] == [
        ("Mechanisms", "course", 5),
        ("Next term", "imported", 2),
    ]
    page = instructor.get(f"{closed.url}/comparison").text
    assert all(words in page for words in ("3.60", "1.50", "Next term", "Laptop"))


def test_an_import_is_whole_or_nothing_and_can_be_taken_back(instructor, survey):
    refused = instructor.post(f"{survey.url}/import", {"pasted": "Q1\tQ2\n4\t4\n5\t7"})
    assert "Row 3, column B (Q2): “7”" in refused.text
    assert "5\t7" in refused.text
    assert survey.api("GET", "/imports").json["items"] == []

    def upload():
        sheet = io.BytesIO(b"Timestamp,Name,Q1,Q2\n2026-03-01 10:00,Ana,4,4\n")
        return instructor.post(f"{survey.url}/import", {"file": (sheet, "paper.csv")})

    assert "Columns left out: A (Timestamp), B (Name)" in upload().text
    assert "already been imported" in upload().text
    assert survey.api("PATCH", json={"sections": SECTIONS[:1]}).status_code == 409
    [sheet] = survey.api("GET", "/imports").json["items"]
    assert survey.api("DELETE", f"/imports/{sheet['id']}").status_code == 204
    assert survey.api("PATCH", json={"sections": SECTIONS[:1]}).status_code == 200
