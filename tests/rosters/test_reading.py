import io
import json

import pytest
from click.testing import CliRunner
from openpyxl import Workbook

from app.cli import main

EVA = {"name": "Eva Peña", "login": None, "email": "eva@example.edu", "student_id": "00420", "section": "B"}
EVA_BY_LOGIN = EVA | {"login": "epena", "email": None}

CANVAS = """\ufeffStudent,ID,SIS User ID,SIS Login ID,Section,Quiz (77),Final Score
,,,,,Manual Posting,
    Points Possible,,,,,5.00,(read only)
"Peña, Eva",9001,00420,epena,B,4.50,90.00
"Student, Test",9002,,5f1d7c0a9b,B,,
"""


def check(content, *options):
    data = content.encode() if isinstance(content, str) else content
    result = CliRunner().invoke(main, ["roster", "check", "-", "--json", *options], input=data)
    answer = json.loads(result.stdout)
    assert result.exit_code == ("error" in answer)
    return answer


def workbook_with_numeric_ids():
    workbook = Workbook()
    for row in (
        ["Cams, spring term"],
        [],
        ["Email", "Name", "Section", "ID"],
        ["eva@example.edu", "Eva Peña", "B", 420],
    ):
        workbook.active.append(row)
    workbook.active["D4"].number_format = "00000"
    workbook.save(saved := io.BytesIO())
    return saved.getvalue()


@pytest.mark.parametrize(
    ("content", "student"),
    [
        ("name,email,student_id,section\nEva Peña,Eva@Example.edu,00420,B", EVA),
        (CANVAS, EVA_BY_LOGIN),
        (
            '"Last Name"\t"First Name"\t"Username"\t"Student ID"\r\n'
            '"Peña"\t"Eva"\t"epena"\t"00420"\r\n'.encode("utf-16"),
            EVA_BY_LOGIN | {"section": None},
        ),
        (
            "Nombre;Apellido(s);Número de ID;Dirección de correo;Grupos\r\n"
            "Eva;Peña;00420;eva@example.edu;B\r\n;;;;".encode("cp1252"),
            EVA,
        ),
        (
            "Curso:;Levas, 2.º año;Grupo:;B\n\nSECCIÓN;MATRÍCULA;E-MAIL;APELLIDOS Y NOMBRE\n\n"
            "B;00420;eva@example.edu;Peña, Eva",
            EVA,
        ),
        (
            "Nombres|Apellido paterno|Apellido materno|Usuario|Código|Grupo\n"
            ' Eva | Peña |Gil|EPena|="00420"|B',
            EVA_BY_LOGIN | {"name": "Eva Peña Gil"},
        ),
        ("Name,Surname,Login,ID,Group,Section\nEva,Pen\u0303a,epena\u200b,'00420,team 3,B", EVA_BY_LOGIN),
        ("Eva Peña\teva@example.edu", EVA | {"student_id": None, "section": None}),
        ("Nom,Courriel\nEva Peña,eva@example.edu", EVA | {"student_id": None, "section": None}),
        ("eva@example.edu", dict.fromkeys(EVA) | {"email": "eva@example.edu"}),
        pytest.param(workbook_with_numeric_ids(), EVA, id="xlsx"),
    ],
)
def test_each_layout_gives_the_same_student(content, student):
    assert check(content)["students"] == [student]


def test_canvas_rows_that_are_not_students_are_listed_with_their_reasons():
    reasons = {each["line"]: each["reason"] for each in check(CANVAS)["skipped"]}
    assert list(reasons) == [2, 3, 5]
    assert "points possible" in reasons[3]
    assert "test student" in reasons[5]


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("Tom Roy,,,", "no login, email or student ID"),
        ("Tom Roy,tom at example,7,", "not an email address"),
        ("Tom Roy,EVA@example.edu,7,", "already on line 2"),
        ("Tom Roy,tom@example.edu,00420,", "already on line 2"),
        ("Tom Roy,tom@example.edu,2.01235E+11,", "rounded the ID"),
        ("Tom Roy,tom@example.edu,7,Teacher", "not a student's"),
        ("Roy, Tom,tom@example.edu,7,Student", "stray separator"),
        ('"Tom\nRoy",tom@example.edu,7,', "several lines"),
        ("T" * 201 + ",tom@example.edu,7,", "too long"),
        ("Total,,1 student,", "cannot be a login"),
        ("name,email,id,role", "repeats the headings"),
    ],
)
def test_a_faulty_row_is_skipped_and_the_others_are_read(row, reason):
    answer = check(f"name,email,id,role\nEva Peña,eva@example.edu,00420,Student\n{row}")
    assert [student["name"] for student in answer["students"]] == ["Eva Peña"]
    [skipped] = answer["skipped"]
    assert skipped["line"] == 3
    assert reason in skipped["reason"]


@pytest.mark.parametrize(
    ("content", "question", "columns"),
    [
        (
            "Name,Email,Personal email\nEva Peña,eva@example.edu,e@example.org",
            "2 (Email), 3 (Personal email)",
            "name,email",
        ),
        ("Eva Peña\teva@example.edu\t00420\tB", "no headings", "name,email,student_id,section"),
        ("Wer,Email\nEva Peña,eva@example.edu", "which column holds the names", "name,email"),
    ],
)
def test_an_ambiguous_sheet_is_asked_about_and_the_answer_is_followed(content, question, columns):
    error = check(content)["error"]
    assert error["code"] == "ambiguous-columns"
    assert question in error["message"]
    [student] = check(content, "--columns", columns)["students"]
    assert (student["name"], student["email"]) == ("Eva Peña", "eva@example.edu")


def test_an_empty_or_copied_column_is_no_rival():
    content = "Email,Correo,Other email,Login\neva@example.edu,eva@example.edu,,epena"
    assert check(content)["students"][0]["email"] == "eva@example.edu"


def test_names_alone_are_not_enough():
    assert "Each student needs one to sign in" in check("Name\nEva Peña")["error"]["message"]


def test_a_suffix_is_not_taken_for_a_given_name():
    assert check('name,login\n"Tom Roy, Jr.",troy')["students"][0]["name"] == "Tom Roy, Jr."


def test_too_long_a_roster_is_refused():
    assert check("login\n" + "a\n" * 20_001)["error"]["code"] == "too-large"


def test_people_get_a_table():
    printed = CliRunner().invoke(main, ["roster", "check", "-"], input=CANVAS.encode()).stdout
    assert "Eva Peña   epena" in printed
    assert "Students: 1. Skipped rows: 3." in printed
