import csv
import io
import re
import time

import pytest
from openpyxl import load_workbook

from app.results.exports.platform_file import read_platform_file
from app.sheets import read_sheet
from tests.coursework import change
from tests.people import boxes, new_person
from tests.results.classwork import override, set_member
from tests.surveys.polls import new_survey
from tests.workbooks import saved_workbook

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
    f"Zoë;Peña;;ZOE@example.edu;{{zoe}};-;{time.time():.0f}\r\n"
    f"Ida;Lee;44;ida@example.org;{{ida}};-;{time.time():.0f}\r\n"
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
        "Week 1 (out of 10),Week 4 (out of 1),Total (out of 11),Course grade (%)",
        "'=1+1,formula,,0045,A,10,,10,100",
        "Ida Lee,ilee,,0044,B,,,0,",
        "Sam Roy,sroy,,0043,A,5,,5,50",
        "Zoë Peña,zpena,zoe@example.edu,0042,A,8.5,1,9.5,86.36",
    ]
    assert spanish.data.decode().splitlines()[-1] == "Zoë Peña;zpena;zoe@example.edu;0042;A;8,5;1;9,5;86,36"
    sheet = load_workbook(io.BytesIO(instructor.api("GET", f"{url}.xlsx?section=A").data)).active
    assert (sheet.max_row, sheet["A2"].value, sheet["A2"].data_type) == (4, "=1+1", "s")
    assert (sheet["D4"].value, sheet["F4"].value) == ("0042", 8.5)


@pytest.mark.parametrize(
    ("template", "encoding", "empty", "score", "zero"),
    [
        (CANVAS, "utf-8", "", "34.00", "0.00"),
        (MOODLE, "cp1252", "-", "8.50", "0.00"),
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
    saved = saved_workbook((["Username", "Student ID", "Lab", "Week 1"], ["zpena", "0042", 6.5]))
    assert list(load_workbook(io.BytesIO(send(saved).data)).active.values)[1] == (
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
    assert filled.data == MOODLE.format(zoe="85.00", ida="-").encode("cp1252")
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


def test_points_possible_scale_the_score_wherever_they_are_stated(send):
    headings = [
        *(
            "Week 1 (out of 20)",
            "Week 1 (20 pts)",
            "Week 1 （20 pts）",
            "Week 1 - 20 points",
            "Week 1 [20]",
            "Week 1 /20",
            "Week1/20.00",
        ),
        *("Week 1 (max: 20)", "Week 1 (sobre 20)", "Week 1 (20 puntos)", "Week 1[Total Pts:20 Score]|12"),
        *("Week 1  [Total Pts:\xa020 Score]", "Week 1 Points Grade <Numeric MaxPoints: 20 Weight:5>"),
    ]
    sheets = [f"Name,Login,{heading}\nSam Roy,sroy,@\n" for heading in headings] + [
        "Name,Login,Week 1\n Points  Possible:,,20 pts\nSam Roy,sroy,@\n",
        "Max points,,20\nName,Login,Week 1\nSam Roy,sroy,@\n",
        "Name,Login,Week 1\nSam Roy,sroy,@\nMáximo,,20\n",
        "Name,Login,Week 1,Week 1 - Max Points\nSam Roy,sroy,@,20.0\n",
    ]
    for sheet in sheets:
        assert send(sheet.replace("@", "").encode()).data.decode() == sheet.replace("@", "10.00"), sheet
    found = send(b"Name,Login,Quiz 3/4,Lab (2),Lab 2\nMax,max,1,2,3\n", "/preview").json
    assert [column["out_of"] for column in found["columns"]] == [None] * 3


def test_brightspace_gets_points_grades_before_its_end_of_line(send):
    heading = "OrgDefinedId,Username,Week 1 Points Grade <Numeric MaxPoints:20>,Week 1 Weighted Grade"
    sheet = f"{heading},End-of-Line Indicator\n#0045,#formula,,,#\n#0043,#sroy,,,#\n".encode()
    assert [column["number"] for column in send(sheet, "/preview").json["columns"]] == [3]
    assert send(sheet).data.decode().splitlines()[1:] == ["#0045,#formula,20.00,,#", "#0043,#sroy,10.00,,#"]
    assert send(sheet, "?fill=total:new").data.decode().splitlines()[:2] == [
        f"{heading},Linkwork total Points Grade <Numeric MaxPoints:10>,End-of-Line Indicator",
        "#0045,#formula,,,10.00,#",
    ]


def test_no_column_keeps_a_heading_that_canvas_skips(send, instructor, assignment):
    change(instructor, assignment, title="Final Score quiz")
    sheet = CANVAS.format(zoe="", ida="").replace("Quiz (78)", "Current Grade check (78)").encode()
    warnings = send(sheet, "/preview").json["warnings"]
    assert ["“Final-Score quiz”" in warnings[0], "“Current-Grade check (78)”" in warnings[1]] == [True, True]
    filled = send(sheet, f"?fill=assignment-{assignment['id']}:new&fill=total:7").data.decode()
    assert filled.splitlines()[0].endswith("(77),Current-Grade check (78),Final-Score quiz,Current Score")


def test_moodle_gets_points_in_text_with_a_time_that_it_accepts(send):
    rows = [
        [
            "First name",
            "ID number",
            "Quiz: Week 1 (Percentage)",
            "Quiz: Week 1 (Real)",
            "Last downloaded from this course",
        ],
        ["Zoë", "0042", "-", "-", "1700000000"],
    ]
    colons = "\n".join(
        ":".join(f'"{cell}"' if " " in cell else cell for cell in row) for row in rows
    ).encode()
    for sheet, separator in ((colons, ":"), (saved_workbook([["Notes"]], rows), ",")):
        found = send(sheet, "/preview").json
        assert ([column["number"] for column in found["columns"]], len(found["warnings"])) == ([4], 2)
        *cells, downloaded = next(csv.reader(send(sheet).data.decode().splitlines()[1:], delimiter=separator))
        assert (cells, 0 < time.time() - int(downloaded) < 120) == (["Zoë", "0042", "-", "8.50"], True)


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (CANVAS, 4),
        (MOODLE, 2),
        ("Points possible,,20\nName,Login,HW1\nIda Lee,ilee,3\n", 3),
        ("Name,Login,HW1\nIda Lee,ilee,3\nPoints possible,,20\n", 2),
    ],
)
def test_a_gradebook_file_says_where_its_students_begin(text, line):
    assert read_platform_file(read_sheet(text.encode())).first_student_line == line
