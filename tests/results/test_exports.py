import csv
import io
import re

import pytest
from openpyxl import Workbook, load_workbook

from tests.coursework import change
from tests.people import boxes, new_person
from tests.results.classwork import override, set_member
from tests.surveys.polls import new_survey

CANVAS = (
    "\ufeffStudent,ID,SIS User ID,SIS Login ID,Section,Week 1 (77),Quiz (78),Current Score\n"
    ",,,,,Manual Posting,,\n"
    '    Points Possible,,,,,40.00,"1,000.00",(read only)\n'
    '"Peña, Zoë",1,="0042",zpena,"ME 1",{zoe},7,70.00\n'
    "\n"
    '"Roy, Sam",2,0043,sroy,ME 1,EX,-1.5,\n'
    '"Lee, Ida",3,0044,ilee,"ME\n1",{ida},,\n'
    '"Nadie, Ana",4,0099,anadie,ME 1,3,,\n'
    ",,,,,,,"
)
MOODLE = (
    'Nombre;Apellido(s);"Número de ID";"Dirección de correo";"Tarea: Week 1 (Real)";"Total del curso (Real)";'
    '"Última descarga desde este curso"\r\n'
    "Zoë;Peña;;ZOE@example.edu;{zoe};-;1700000000\r\n"
    "Ida;Lee;44;ida@example.org;{ida};-;1700000000\r\n"
)
BLACKBOARD = (
    '\ufeff"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Availability"\t'
    '"Total [Total Pts: up to 25 Score] |9"\t"Week 1 [Total Pts: 25 Score] |12"\r\n'
    '"Peña"\t"Zoë"\t"zpena"\t""\t"Yes"\t""\t"{zoe}"\r\n'
    '"Lee"\t"Ida"\t"ilee"\t""\t"Yes"\t""\t"{ida}"\r\n'
)


@pytest.fixture
def graded(app, instructor, course, assignment):
    """Zoë has 8.5 of 10, Sam 5, Ida nothing, and "=1+1" 10."""
    people = {}
    for login, name, student_id, points in (
        ("zpena", "Zoë Peña", "0042", 8.5),
        ("sroy", "Sam Roy", "0043", 5),
        ("ilee", "Ida Lee", "0044", None),
        ("formula", "=1+1", "0045", 10),
    ):
        person = people[login] = new_person(
            app, login, course, name=name, email="zoe@example.edu" if login == "zpena" else None
        )
        set_member(app, person, student_id=student_id, section="A" if points else "B")
        if points:
            override(instructor, assignment, person, points)
    return people


@pytest.fixture
def send(instructor, course, graded):
    def post(data, end=""):
        return instructor.api("POST", f"/courses/{course.id}/gradebook-file{end}", data=data)

    return post


def test_our_own_sheets_suit_excel_in_each_language(instructor, course, graded):
    new_survey(instructor, course, points=1).answer(graded["zpena"], {"1": 3})
    url = f"/courses/{course.id}/grades"
    english, spanish = (
        instructor.get(f"{url}.csv", headers={"Accept-Language": tag}, buffered=True) for tag in ("en", "es")
    )
    assert english.data.decode().splitlines() == [
        "\ufeffFull name,Login,Email,Student ID,Section,"
        "Week 1 (out of 10),Week 4 (out of 1),Total (out of 11)",
        "'=1+1,formula,,0045,A,10,,10",
        "Ida Lee,ilee,,0044,B,,,0",
        "Sam Roy,sroy,,0043,A,5,,5",
        "Zoë Peña,zpena,zoe@example.edu,0042,A,8.5,1,9.5",
    ]
    assert spanish.data.decode().splitlines()[-1] == "Zoë Peña;zpena;zoe@example.edu;0042;A;8,5;1;9,5"
    sheet = load_workbook(io.BytesIO(instructor.api("GET", f"{url}.xlsx?section=A").data)).active
    assert (sheet.max_row, sheet["A2"].value, sheet["A2"].data_type) == (4, "=1+1", "s")
    assert (sheet["D4"].value, sheet["F4"].value) == ("0042", 8.5)


@pytest.mark.parametrize(
    ("template", "encoding", "empty", "score", "zero"),
    [
        (CANVAS, "utf-8", "", "34.00", "0.00"),
        (MOODLE, "cp1252", "-", "8,50", "0,00"),
        (BLACKBOARD, "utf-16-le", "", "21.25", "0.00"),
    ],
    ids=["canvas", "moodle", "blackboard"],
)
def test_a_platforms_file_changes_only_in_its_scores(send, template, encoding, empty, score, zero):
    blank = template.format(zoe=empty, ida=empty).encode(encoding)
    assert len(send(blank, "/preview").json["columns"]) == (2 if template is CANVAS else 1)
    assert send(blank).data == template.format(zoe=score, ida=empty).encode(encoding)
    assert send(blank, "?zeros=true").data == template.format(zoe=score, ida=zero).encode(encoding)


def test_the_unmatched_are_listed_on_both_sides(app, send, graded):
    set_member(app, graded["sroy"], role="dropped")
    found = send(CANVAS.format(zoe="", ida="").encode(), "/preview").json
    assert [(row["line"], row["reason"].split()[-1]) for row in found["unmatched_rows"]] == [
        (6, "course."),
        (9, "ID."),
    ]
    assert ([each["login"] for each in found["missing_students"]], found["matched"]) == (["formula"], 2)


def test_a_doubtful_row_gets_nobodys_score(send):
    def filled(text):
        return send(text.encode(), "?fill=total:new").data.decode().splitlines()[1:]

    assert filled("Name,Username,Student ID\nZoë Peña,zpena,0043\nSam Roy,,\n") == [
        "Zoë Peña,zpena,0043,",
        "Sam Roy,,,",
    ]
    assert filled("Student,ID\nSomeone Else,0042\nSam Roy,0043\n") == [
        "Someone Else,0042,",
        "Sam Roy,0043,5.00",
    ]
    assert filled("Username,Email\nzpena,\nother,zoe@example.edu\n") == [
        "zpena,,8.50",
        "other,zoe@example.edu,",
    ]


def test_columns_are_chosen_scaled_or_added(send, assignment):
    key = f"assignment-{assignment['id']}"
    filled = send(CANVAS.format(zoe="1", ida="").encode(), f"?fill={key}:7&fill=total:new:20").data
    rows = list(csv.reader(io.StringIO(filled.decode("utf-8-sig"), newline="")))
    assert [row[5:] for row in rows[:4]] == [
        ["Week 1 (77)", "Quiz (78)", "Linkwork total", "Current Score"],
        ["Manual Posting", "", "", ""],
        ["40.00", "1,000.00", "20.00", "(read only)"],
        ["1", "850.00", "17.00", "70.00"],
    ]


def test_a_formula_in_the_file_comes_back_as_text(send):
    assert send(b"Name,Login,Week 1\n=1+1,formula\n").data == b"Name,Login,Week 1\n'=1+1,formula,10.00\n"


def test_a_workbook_comes_back_as_a_workbook(send):
    workbook, saved = Workbook(), io.BytesIO()
    for row in (["Username", "Student ID", "Lab", "Week 1"], ["zpena", "0042", 6.5]):
        workbook.active.append(row)
    workbook.save(saved)
    assert list(load_workbook(io.BytesIO(send(saved.getvalue()).data)).active.values)[1] == (
        "zpena",
        "0042",
        6.5,
        8.5,
    )


def test_bad_files_and_choices_are_refused_by_name(send):
    canvas = CANVAS.format(zoe="", ida="").encode()
    for data, end, status, words in (
        (canvas, "?fill=total:4", 422, "Column 4"),
        (canvas, "?fill=total:8", 422, "Column 8"),
        (canvas, "?fill=total:6&fill=total:6", 422, "chosen twice"),
        (canvas, "?fill=survey-9:6", 422, "survey-9"),
        (canvas, "?fill=x", 422, "must be like"),
        (b"Login,Lab\nzpena,\n", "", 422, "Choose a column"),
        (b"Name,Lab\nSam Roy,\n", "", 422, "no row of headings"),
        (b"%PDF-1.4", "", 422, "PDF"),
        (b"Login\n" + b"a\n" * 20_001, "", 422, "20,000 rows"),
        (b"a" * (10 * 2**20 + 1), "", 413, "10 MB"),
    ):
        response = send(data, end)
        assert (response.status_code, words in response.json["error"]["message"]) == (status, True), words


def test_the_page_carries_the_file_from_its_columns_to_the_download(instructor, course, assignment, graded):
    url, key = f"/courses/{course.id}/results/export", f"assignment-{assignment['id']}"
    data = MOODLE.format(zoe="-", ida="-").encode("cp1252")
    page = instructor.post(url, {"file": (io.BytesIO(data), "notas.csv")})
    assert '<option value="5" selected>' in page.text
    assert "Sam Roy" in page.text
    form = {"upload": boxes(page)["upload"], f"column.{key}": "5", f"out_of.{key}": "100"}
    assert instructor.post(url, form | {"column.total": "5"}).status_code == 422
    filled = instructor.post(url, form)
    assert filled.data == MOODLE.format(zoe="85,00", ida="-").encode("cp1252")
    assert "notas.csv" in filled.headers["Content-Disposition"]


def test_the_points_possible_are_found_in_any_order_of_columns(send):
    reordered = b"SIS Login ID,Student,Week 1 (77)\n,Points Possible,40\nsroy,Sam Roy,\n"
    assert send(reordered).data == reordered.replace(b"Roy,", b"Roy,20.00")


@pytest.mark.parametrize(("title", "is_chosen"), [("HW 11", True), ("HW 1.1", False)])
def test_a_column_is_chosen_despite_spacing_but_not_for_another_number(
    student, instructor, course, assignment, title, is_chosen
):
    change(instructor, assignment, title=title)
    sheet = b"Student,ID,SIS Login ID,Section,HW11 (4821)\nPoints Possible,,,,10\nAda,1,student,A,\n"
    page = instructor.post(
        f"/courses/{course.id}/results/export", {"file": (io.BytesIO(sheet), "canvas.csv")}
    )
    assert bool(re.search(r"selected>\s*HW11", page.text)) == is_chosen
