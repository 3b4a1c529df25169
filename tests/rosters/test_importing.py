import io
import re

import pytest

from app.rosters import service
from tests.accounts.queries import statements_sent
from tests.people import PASSWORD, boxes, new_person
from tests.rosters.steps import EVA, EVA_AND_TOM, actions, join_code, members, send


def test_a_preview_changes_nothing(instructor):
    assert actions(send(instructor, EVA_AND_TOM, "/preview")) == ["create", "create"]
    assert list(members(instructor)) == ["instructor"]


def test_an_import_adds_the_students_and_a_second_one_changes_nothing(instructor):
    assert [link["login"] for link in send(instructor, EVA_AND_TOM).json["links"]] == ["eva", "tom"]
    before = members(instructor)
    assert (before["eva"]["user"]["name"], before["eva"]["student_id"], before["tom"]["section"]) == (
        "Eva Peña",
        "00420",
        "B",
    )
    again = send(instructor, EVA_AND_TOM, drop_missing="true")
    assert (actions(again), again.json["links"]) == (["keep", "keep"], [])
    assert members(instructor) == before


@pytest.mark.parametrize("student_id", ["00420", "420"])
def test_another_export_of_the_same_student_makes_no_second_account(instructor, student_id):
    send(instructor, EVA)
    [step] = send(instructor, f"name,email,id\nEva Peña,e@example.edu,{student_id}").json["applied"]["steps"]
    assert step["differences"] == [{"field": "email", "old": None, "new": "e@example.edu"}]
    assert list(members(instructor)) == ["instructor", "eva"]
    assert (members(instructor)["eva"]["student_id"], members(instructor)["eva"]["section"]) == ("00420", "A")


@pytest.mark.parametrize("row", ["Ivo Lund,ivo,00420", "Tom Roy,tom,00420"])
def test_a_mistyped_id_does_not_hand_over_someone_elses_place(instructor, row):
    send(instructor, EVA_AND_TOM)
    plan = send(instructor, f"name,login,id\n{row}", "/preview").json
    assert plan["steps"] == []
    assert "belongs to Eva Peña" in plan["skipped"][0]["reason"]


def test_students_missing_from_the_file_are_dropped_only_when_asked_and_can_come_back(instructor, assistant):
    send(instructor, EVA_AND_TOM)
    assert [each["login"] for each in send(instructor, EVA).json["applied"]["missing"]] == ["tom"]
    assert members(instructor)["tom"]["role"] == "student"
    send(instructor, EVA, drop_missing="true")
    assert [each["role"] for each in members(instructor).values()] == [
        "instructor",
        "assistant",
        "student",
        "dropped",
    ]
    assert actions(send(instructor, EVA_AND_TOM)) == ["keep", "restore"]
    assert members(instructor)["tom"]["role"] == "student"


def test_nobody_is_dropped_for_a_faulty_row_or_an_empty_sheet(instructor):
    send(instructor, EVA_AND_TOM)
    send(instructor, EVA + "Tom Roy,t om,7.8E+2,B", drop_missing="true")
    assert send(instructor, "name,login", drop_missing="true").status_code == 422
    assert members(instructor)["tom"]["role"] == "student"


def test_a_roster_does_not_demote_staff(instructor, assistant):
    [skipped] = send(instructor, EVA + "Someone,assistant,5,A").json["applied"]["skipped"]
    assert "staff" in skipped["reason"]
    assert members(instructor)["assistant"]["role"] == "assistant"


def test_a_student_who_joined_with_the_code_gets_their_details(visitor, instructor):
    visitor.post("/join", {"name": "eva", "login": "eva", "password": PASSWORD} | join_code(instructor))
    answer = send(instructor, EVA)
    assert (actions(answer), answer.json["links"]) == (["update"], [])
    assert members(instructor)["eva"]["user"]["name"] == "Eva Peña"


def test_a_failure_half_way_imports_nobody(instructor, monkeypatch):
    def fail(*arguments):
        raise OSError("disk full")

    monkeypatch.setattr(service, "add_links", fail)
    with pytest.raises(OSError, match="disk full"):
        send(instructor, EVA_AND_TOM)
    assert list(members(instructor)) == ["instructor"]


def test_an_import_that_would_differ_from_its_preview_is_refused(app, instructor):
    fingerprint = send(instructor, EVA_AND_TOM, "/preview").json["fingerprint"]
    new_person(app, "tom")
    assert send(instructor, EVA_AND_TOM, fingerprint=fingerprint).status_code == 409
    assert list(members(instructor)) == ["instructor"]


def test_an_ambiguous_sheet_is_not_imported_until_the_question_is_answered(instructor):
    sheet = "name,email,correo\nEva,a@example.edu,b@example.edu"
    assert "More than one column" in send(instructor, sheet, "/preview").json["question"]
    assert send(instructor, sheet).json["error"]["code"] == "ambiguous-columns"
    assert send(instructor, sheet, columns="name,nonsense").status_code == 422
    assert send(instructor, sheet, columns="name,,email").json["links"][0]["login"] == "b@example.edu"


def test_only_the_instructor_imports(course, assistant, student, outsider, admin):
    for step in ("", "/preview"):
        statuses = [
            send(each, EVA, step, course.id).status_code for each in (assistant, student, outsider, admin)
        ]
        assert statuses == [403, 403, 404, 404]


def test_the_number_of_queries_does_not_grow_with_the_class(app, instructor, course):
    def queries(logins):
        sheet = "login,section\n" + "\n".join(f"s{n},{'A' if n % 2 else ''}" for n in logins)
        with statements_sent(app) as statements:
            assert len(send(instructor, sheet, course_id=course.id).json["links"]) == len(logins)
        return len(statements)

    assert queries(range(2)) == queries(range(2, 200))


def test_a_file_above_the_usual_body_limit_goes_through_preview_and_import(instructor, course):
    url = f"/courses/{course.id}/roster"
    sheet = "name,login,notes\n" + "".join(f"<b>{n}</b>,s{n},{'x' * 100_000}\n" for n in range(12))
    page = instructor.post(url, {"file": (io.BytesIO(sheet.encode()), "class.csv")})
    assert "&lt;b&gt;11" in page.text
    page = instructor.post(url, boxes(page) | {"apply": "yes"}, content_type="multipart/form-data")
    assert len(re.findall(r"/password/\w+", page.text)) == 12


@pytest.mark.parametrize("megabytes", [11, 16])
def test_too_large_a_file_is_refused_with_the_limit(instructor, course, megabytes):
    content = b"a" * megabytes * 2**20
    page = instructor.post(f"/courses/{course.id}/roster", {"file": (io.BytesIO(content), "class.csv")})
    for response in (page, send(instructor, content.decode())):
        assert (response.status_code, "larger than 10 MB" in response.text) == (413, True)


def test_what_was_pasted_is_kept_when_it_cannot_be_read(instructor, course):
    url = f"/courses/{course.id}/roster"
    page = instructor.post(url, {"pasted": 'name,login\n"Eva,eva'})
    assert "Line 2 opens a quotation mark" in page.text
    assert "Eva,eva</textarea>" in page.text
    assert "Choose a file, or paste" in instructor.post(url).text


def test_switching_the_language_on_a_preview_applies_nothing(instructor, course):
    url = f"/courses/{course.id}/roster"
    fields = boxes(instructor.post(url, {"pasted": EVA})) | {"apply": "yes", "_redisplay": "es"}
    assert "Cuentas nuevas" in instructor.post(url, fields).text
    assert list(members(instructor)) == ["instructor"]
