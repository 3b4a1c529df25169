import pytest

from app.bank.pasted_rows import Column, read_rows
from app.errors import InputError
from tests.bank.authoring import ROCKER, SAVE, create, editor, fetch

COLUMNS = [Column("L1", "mm", ("Ground link",)), Column("theta2", "deg"), Column("n"), Column("N")]
ROWS = [{"L1": 120, "theta2": 30.5}, {"L1": 110, "theta2": -45}]


@pytest.mark.parametrize(
    "text",
    [
        "L1\ttheta2\r\n120\t30.5\r\n110\t-45\r\n",
        "L1; theta2\n120; 30,5\n\n110\t−45",
        "\ufeffL1,theta2\n120,30.5\n110,-45",
        'L1,theta2,\n"120","30,5",\n110,-45,\n,,',
        "l1 theta_2\n120   30.5\n110 -45",
        "Table P4-1\nRow\tGround link (mm)\tθ₂ [°]\na\t120 mm\t30.5°\nb\t110\t–45",
        "\tL1\tθ2\na\t120\t30.5\nb\t110\t-45",
        "L1\tRow\ttheta2\n120\ta\t30.5\n110\tb\t-45",
        "| L1 | theta2 |\n|---|---|\n| 120 | 30.5 |\n| 110 | -45 |",
    ],
)
def test_rows_are_read_as_people_paste_and_type_them(text):
    assert read_rows(text, COLUMNS, "en") == ROWS


def test_one_column_may_have_decimal_commas_and_names_keep_their_case():
    assert read_rows("N\n1,5\n2", COLUMNS, "es") == [{"N": 1.5}, {"N": 2}]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("120\t30\n110\t45", "Begin with a line that names the givens"),
        ("L1\tL9\n1\t2", "“L9” names no given"),
        ("L1\tl1\n1\t2", "Two columns are headed L1"),
        ("L1 (in)\ttheta2\n1\t2", "not in this given's unit"),
        ("L1\ttheta2 (rad)\n1\t2", "not in this given's unit"),
        ("L1;theta2\n1.100;30,5", "can be read in two ways"),
        ("Row;L1\na;1\nTotal;1", "Line 3, “Total”, is no row"),
        ("L1\ttheta2", "Add a line of values"),
        ("L1,theta2\n120,30,5", "Line 2 has 3 values under 2 headings"),
        ("L1\ttheta2\n1\t2\n\t3", "Line 3, L1: Type a number"),
        ("L1\ttheta2\n1,250\t2", "can be read in two ways"),
        ("L1\n" + "1\n" * 60_000, "At most 200 rows"),
    ],
    ids=lambda value: value[:20],
)
def test_what_is_unclear_is_refused_with_its_place(text, cause):
    with pytest.raises(InputError, match=cause):
        read_rows(text, COLUMNS, "en")


def test_pasted_rows_take_the_place_of_their_givens_and_come_back(instructor, rocker):
    pasted = "L1\tL2\ttheta2\n120\t40\t60\n110\t35\t80\n900\t35\t80"
    page = editor(instructor, rocker)(SAVE | {"rows": pasted, "givens.L1.min": ""}).text
    assert "Row 3 cannot be solved" in page
    saved = fetch(instructor, rocker)["definition"]
    assert (saved["rows"][1], saved["givens"]) == ({"L1": 110, "L2": 35, "theta2": 80}, {"L3": 100, "L4": 80})
    assert "version 2.1" in editor(instructor, rocker)(SAVE).text


def test_columns_entered_as_lists_are_warned_of(instructor):
    lists = {"L1": [120, 110, 115], "L2": [35, 40, 45], "L3": [100, 105, 95]}
    [warning] = create(instructor, givens=ROCKER["givens"] | lists)["warnings"]
    assert "L₁, L₂, L₃ are drawn separately" in warning
