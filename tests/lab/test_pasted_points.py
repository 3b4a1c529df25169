import pytest

from app.errors import InputError
from app.lab.pasted_points import read_points


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize(
    "text",
    [
        "1.5\t2\n-3\t4.125\n",
        "1,5\t2\r\n−3\t4,125\r\n\r\n",
        "x\ty\n1,5\t2\n-3\t4,125",
        "\ufeffPuntos de la leva\n\nPunto;Y (mm);X (mm)\n1;2;1,5\n2;4,125;-3",
        "name,x,y\nP1,1.5,2\nP2,-3,4.125",
        '"1,5",2\n-3,"4,125"',
        "1,5 2\n-3   4,125",
        "(1.5, 2)\n(-3, 4.125)",
        "\t1.5E+00\t2\n\t-3\t4.125e0",
    ],
)
def test_points_read_alike_however_they_were_written(text, language):
    assert read_points(text, "path", language) == [[1.5, 2, None], [-3, 4.125, None]]


def test_a_header_places_the_columns_of_a_function():
    text = "ω4\tΔθ₄ (°)\tdelta theta 2\tomega2\n\t16,8°\t30\t\n2\t30\t60\t5"
    assert read_points(text, "function", "es") == [
        [30, 16.8, None, None, None, None],
        [60, 30, 5, 2, None, None],
    ]


def test_the_other_numbers_or_the_language_tell_what_a_mark_means():
    assert read_points("1,250\t2.5", "path", "es")[0][:2] == [1250, 2.5]
    assert read_points("1,250\t2", "path", "es")[0][:2] == [1.25, 2]
    assert read_points("1.250\t2", "path", "en")[0][:2] == [1.25, 2]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("1,250\t2", "Line 1: “1,250” can be read in two ways"),
        ("1\t2\n3\t#REF!", "Line 2: “#REF!” is not a number"),
        ("1\t(3.75)", "Line 1"),
        ("1\t2\n3\t1e999", "Line 2"),
        ("1\t2\n3", "Line 2: a point needs both x and y"),
        ("1\t2\t3\t4", "more than 3 columns"),
        ("n\tx\n1\t5\n2\t7", "Line 2: a point needs both"),
        ("x\ty", "No points"),
        (" ", "empty"),
        ("1\t2\n" * 401, "at most 400"),
    ],
    ids=range(10),
)
def test_what_cannot_be_read_is_named(text, reason):
    with pytest.raises(InputError, match=reason):
        read_points(text, "path", "en")


@pytest.mark.parametrize(
    "text",
    [
        "INDICE DT2 DT4\n1 15 19.3\n2 30 35.1",
        "#\tgiro\trespuesta\n7\t15\t19.3\n9\t30\t35.1",
        "1 15 19.3\n2 30 35.1",
        "0;15;19,3\n1;30;35,1",
        "P1 15 19.3\nP2 30 35.1",
    ],
)
def test_a_column_that_numbers_the_points_is_left_out(text):
    assert read_points(text, "function", "es") == [[15, 19.3, *[None] * 4], [30, 35.1, *[None] * 4]]


def test_a_path_whose_first_column_counts_needs_a_header():
    rows = "1 2 5\n2 4 6\n3 7 9"
    with pytest.raises(InputError, match="could be x or the points' numbers"):
        read_points(rows, "path", "en")
    assert [read_points(f"{header}\n{rows}", "path", "en")[0] for header in ("n x y", "x y dt2")] == [
        [2, 5, None],
        [1, 2, 5],
    ]


@pytest.mark.parametrize(
    ("task", "message"),
    [
        (
            {"type": "function", "points": [{"d_theta2": 15, "d_theta4": 19, "omega2": 2}]},
            "Point 1, ω₄: is required with ω₂",
        ),
        ({"type": "path", "points": [[0, 0], [1, 2]], "d_theta2": [0, 1e300]}, "Point 2, Δθ₂: must be from"),
    ],
)
def test_the_page_names_a_faulty_box_as_its_table_does(student, task, message):
    answer = student.client.post("/lab/synthesize", json=task, headers={"X-CSRFToken": student.csrf_token})
    assert answer.json["error"]["message"].startswith(message)
