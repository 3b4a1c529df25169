import io
import zipfile
from datetime import date

import pytest
from openpyxl import Workbook

from app.errors import InputError
from app.sheets import read_sheet, write_xlsx

TEXT = "Nombre,Nota\nJosé Peña,7\n"
CELLS = [["Nombre", "Nota"], ["José Peña", "7"]]
WORKSHEET = "xl/worksheets/sheet1.xml"


def cells(data):
    return [row.texts() for row in read_sheet(data).rows]


def saved(workbook):
    workbook.save(file := io.BytesIO())
    return file.getvalue()


def archive(parts):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as zipped:
        for name, content in parts.items():
            zipped.writestr(name, content)
    return file.getvalue()


def workbook_with(change):
    with zipfile.ZipFile(io.BytesIO(b"".join(write_xlsx(CELLS)))) as zipped:
        parts = {name: zipped.read(name).decode() for name in zipped.namelist()}
    return archive(parts | {WORKSHEET: change(parts[WORKSHEET])})


def with_rows(xml):
    return workbook_with(lambda sheet: sheet.replace("</sheetData>", xml + "</sheetData>"))


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "mac-roman", "cp850"]
)
@pytest.mark.parametrize(("separator", "line_end"), [(",", "\n"), (";", "\r\n"), ("\t", "\r"), ("|", "\n")])
def test_every_way_of_saving_gives_the_same_cells(encoding, separator, line_end):
    assert cells(TEXT.replace(",", separator).replace("\n", line_end).encode(encoding)) == CELLS


@pytest.mark.parametrize(
    "name", ["Sean O’brien", "Ana Gil\N{NO-BREAK SPACE}de Luna", "Roy–Gil", "Žana Šiml", "Kožena"]
)
def test_windows_text_is_not_taken_for_an_older_encoding(name):
    assert cells(f"Name\r\n{name}".encode("cp1252"))[1] == [name]


def test_utf8_with_a_row_added_in_windows_text_keeps_both():
    assert cells("Peña\n".encode() + "José\n".encode("cp1252")) == [["Peña"], ["José"]]


def test_rows_keep_the_lines_they_were_on():
    rows = read_sheet(b'sep=;\nTitle\n\na;"two\nlines"\n ; \nb;c').rows
    assert [row.line for row in rows] == [2, 4, 7]


@pytest.mark.parametrize(
    ("text", "last_row", "decimal_mark"),
    [
        ("Name;Score\nPeña, Eva;7,5", ["Peña, Eva", "7,5"], ","),
        ("Name;Score\nEva;7.5", ["Eva", "7.5"], "."),
        ("Name,Groups,Score\nEva,A;B,7", ["Eva", "A;B", "7"], "."),
        ('Name, Score\n"Peña; Eva", "7,5"', ["Peña; Eva", "7,5"], ","),
        ("Cams, spring\nMondays, room 4\nName\tScore\nPeña, Eva\t7", ["Peña, Eva", "7"], "."),
    ],
)
def test_commas_inside_cells_are_not_separators(text, last_row, decimal_mark):
    sheet = read_sheet(text.encode())
    assert (sheet.rows[-1].texts(), sheet.text_format.decimal_mark) == (last_row, decimal_mark)


def test_workbook_cells_read_as_they_are_shown():
    workbook = Workbook()
    workbook.active.append(["hidden"])
    workbook.active.sheet_state = "hidden"
    workbook.create_sheet("Empty")
    workbook.active = sheet = workbook.create_sheet("Class")
    sheet.append([])
    sheet.append([123, 12345, 202012345678, 0.1 + 0.2, 4.0, date(2027, 3, 1), None, "007"])
    sheet["A2"].number_format, sheet["B2"].number_format = "00000", r"00\-0000"
    [row] = read_sheet(saved(workbook)).rows
    assert (row.line, row.cells) == (
        2,
        ["00123", "01-2345", "202012345678", "0.3", "4", "2027-03-01", "", "007"],
    )


def test_a_workbook_that_understates_its_size_is_read_whole():
    assert (
        cells(workbook_with(lambda sheet: sheet.replace("<sheetViews>", '<dimension ref="A1"/><sheetViews>')))
        == CELLS
    )


REFUSED = {
    "old Excel": lambda: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(100),
    "PDF": lambda: b"%PDF-1.7\n",
    "OpenDocument": lambda: archive({"content.xml": "<a/>"}),
    "not a spreadsheet": lambda: archive({"word/document.xml": "<a/>"}),
    "encoding that it does not name": lambda: "Name\nИван Петров".encode("cp1251"),
    "web page": lambda: b"<html><table>",
    "empty": lambda: b"\xef\xbb\xbf\r\n,,\r\n",
    "Line 2 opens a quotation": lambda: b'a,b\n"c,d\ne,f\n',
    "larger than 10 MB": lambda: b"a" * (10 * 2**20 + 1),
    "larger than 50 MB": lambda: with_rows(" " * 50 * 2**20),
    "more than 50,000 rows": lambda: b"a\n" * 50_001,
    "50,000 rows": lambda: with_rows("<row><c><v>1</v></c></row>" * 50_000),
    "rows": lambda: with_rows('<row r="99999999999"><c><v>1</v></c></row>'),
    "more than 2,000 columns": lambda: b"a," * 2_001,
    "more than 1,000,000 cells": lambda: (b"a," * 1_000 + b"\n") * 1_000,
    "too much besides": lambda: with_rows("<row/>" * 1_300_000),
    "too much": lambda: with_rows("<row>" + "<c/>" * 600_000 + "</row>"),
    "workbook is damaged": lambda: with_rows("<row>"),
    "damaged": lambda: workbook_with(
        lambda sheet: sheet.replace("<worksheet", '<!DOCTYPE a [<!ENTITY e "x">]><worksheet')
    ),
}


@pytest.mark.parametrize("reason", REFUSED)
def test_a_refusal_names_its_cause(reason):
    with pytest.raises(InputError, match=reason):
        read_sheet(REFUSED[reason]())
