"""Class lists as other products export them."""

import pytest

from app.rosters.reading import read_roster
from app.sheets import read_sheet
from tests.workbooks import saved_workbook

BANNER = [
    ["Course Information"],
    ["Term", "Fall 2027"],
    ["Status", "Active"],
    ["Summary Class List"],
    ["Student Name", "ID", "Registration Status", "Level", "Class"],
    ["Peña, Eva", "A0011", "**Web Registered**", "Undergraduate", "Junior"],
    ["Roy, Sam", "A0012", "Registered", "Undergraduate", "Sophomore"],
    ["Student", "student", "Withdrawn", "Undergraduate", "Senior"],
    ["Gil, Luis", "A0014", "Drop/Delete", "Undergraduate", "Senior"],
]


def read(data):
    return read_roster(read_sheet(data))


def test_brightspaces_marks_are_no_part_of_an_id_or_a_login():
    sheet = b"OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n#0011,#sroy,Roy,Sam,#\n"
    [student] = read(sheet).students
    assert (student.name, student.login, student.student_id) == ("Sam Roy", "sroy", "0011")


def test_banners_class_is_no_section_and_those_who_left_are_skipped():
    roster = read(saved_workbook(BANNER))
    assert [(each.name, each.section) for each in roster.students] == [("Eva Peña", None), ("Sam Roy", None)]
    assert ["“Withdrawn”" in each.reason.en for each in roster.skipped] == [True, False]
    [student] = read(b"Nombre,Login,Clase,Estado\nEva,eva,3B,Baja California").students
    assert student.section == "3B"


def test_someone_listed_as_withdrawn_can_be_dropped(instructor, course, student):
    answer = instructor.api(
        "POST", f"/courses/{course.id}/roster?drop_missing=true", data=saved_workbook(BANNER)
    )
    assert answer.status_code == 200
    assert student.api("GET", f"/courses/{course.id}").status_code == 404


@pytest.mark.parametrize(
    "cover", [[["Read me"]], [["Course", "ME 301"], ["Email", "prof@example.edu"], ["Room", "B 12"]]]
)
def test_the_class_is_found_behind_a_cover_sheet(cover):
    people, staff = (
        [["Name", "Email"], ["Eva", "eva@example.edu"]],
        [["Name", "Email"], ["T", "t@example.edu"]],
    )
    roster = read(saved_workbook(cover, people, staff))
    assert ([each.name for each in roster.students], "Sheet1" in roster.warning.en) == (["Eva"], True)


@pytest.mark.parametrize(
    ("listed", "name"),
    [
        ("Sam Roy, Jr.", "Sam Roy, Jr."),
        ("Roy, Jr., Sam", "Sam Roy, Jr."),
        ("Roy, Sam Jr.", "Sam Roy, Jr."),
        ("Roy, Sam, III", "Sam Roy, III"),
        ("Eva Peña, Ph.D.", "Eva Peña, Ph.D."),
        ("Peña, Eva, PhD, P.E.", "Eva Peña, PhD, P.E."),
        ("Peña, Eva (she/her)", "Eva Peña"),
        ("Peña, Eva (Evi)", "Eva (Evi) Peña"),
        ("Rahman, Md", "Md Rahman"),
    ],
)
def test_suffixes_follow_a_name_and_pronouns_stay_out_of_it(listed, name):
    assert read(f'Name,Login\n"{listed}",one'.encode()).students[0].name == name


def test_another_sheet_of_people_is_named_and_not_passed_over():
    staff, students = [["Name", "Email"], ["Irene Paz", "ip@example.edu"]], BANNER
    assert "“Sheet1” lists people too" in read(saved_workbook(staff, students)).warning.en
    assert "“Sheet2” lists people too" in read(saved_workbook([["Notes"]], students, students)).warning.en
    assert read(saved_workbook(students, [["Notes"]])).warning is None


@pytest.mark.parametrize("name", ["Ed Poe - he/him", "Ed Poe, he/him/his", "Poe, Ed They/Them"])
def test_pronouns_after_a_name_need_no_brackets(name):
    assert read(f'Name,Login\n"{name}",ed'.encode()).students[0].name == "Ed Poe"
