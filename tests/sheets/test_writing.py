import io
from decimal import Decimal
from fractions import Fraction

import pytest
from openpyxl import load_workbook

from app.sheets import excel_format, read_sheet, write_text, write_xlsx

TABLE = [["Name", "ID", "Score"], ["=1+1", "00123", Fraction(17, 2)], ["Muñoz; Inés", None, -0.00001]]


def test_csv_for_english_excel_has_a_mark_commas_and_points():
    expected = "\ufeffName,ID,Score\r\n'=1+1,00123,8.5\r\nMuñoz; Inés,,-0.00001\r\n"
    assert b"".join(write_text(TABLE, excel_format("en"))) == expected.encode()


def test_csv_for_spanish_excel_has_semicolons_and_decimal_commas():
    expected = '\ufeffName;ID;Score\r\n\'=1+1;00123;8,5\r\n"Muñoz; Inés";;-0,00001\r\n'
    assert b"".join(write_text(TABLE, excel_format("es"))) == expected.encode()


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-1+1", "@SUM(A1)", " =1+1", "\t=1+1"])
def test_text_that_looks_like_a_formula_is_marked_as_text_in_csv(text):
    assert b"".join(write_text([[text]], excel_format("en"))).decode("utf-8-sig") == f"'{text}\r\n"


def test_xlsx_keeps_text_as_text_and_numbers_as_numbers():
    rows = [*TABLE, ["<a>&\x00\ud800", float("nan"), Decimal("8.50"), *range(30)]]
    sheet = load_workbook(io.BytesIO(b"".join(write_xlsx(rows)))).active
    assert [(cell.value, cell.data_type) for cell in sheet[2][:3]] == [
        ("=1+1", "s"),
        ("00123", "s"),
        (8.5, "n"),
    ]
    assert [cell.value for cell in sheet[4]] == ["<a>&", None, 8.5, *range(30)]


@pytest.mark.parametrize("write", [write_xlsx, lambda rows: write_text(rows, excel_format("en"))])
def test_bytes_leave_before_the_last_row_is_made(write):
    rows = ([f"Student {number}", number / 7] for number in range(100_000))
    assert next(write(rows))
    assert next(rows, None) is not None


@pytest.mark.parametrize(
    "saved",
    [
        '\ufeff"Last Name"\t"HW1 |12"\r\n"Peña"\t"8.50"\r\n"Roy"\t""\r\n'.encode("utf-16-le"),
        "\ufeffa\tb\r\nñ\t1\r\n".encode("utf-16-be"),
        '\ufeffStudent,HW1 (48)\n    Points Possible,10.00\n"Peña, Eva","two\rlines"\n'.encode(),
        "sep=;\r\nNombre;Nota\r\nPeña;-\r\nRoy;-1,5\r\n".encode("cp1252"),
        b"a,b\r1,2\r",
    ],
)
def test_a_file_is_written_back_byte_for_byte(saved):
    sheet = read_sheet(saved)
    assert b"".join(write_text([row.cells for row in sheet.rows], sheet.text_format)) == saved
