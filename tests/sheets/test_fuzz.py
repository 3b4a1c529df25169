"""Damaged files give a sheet or a refusal, never a crash. The seeds are fixed, so a failure repeats."""

import io
import random
import zipfile
from collections import Counter

import pytest

from app.errors import InputError
from app.rosters.reading import read_roster
from app.sheets import TextFormat, read_sheet, write_text, write_xlsx

TABLE = [
    ["Name", "Email", "ID"],
    ["Peña, Eva", "eva@example.edu", 420],
    ['Tom "T" Roy', "tom@example.edu", "007"],
]
PIECES = [
    *(bytes([byte]) for byte in b"\"',;\t\r\n\x00\x1a\x81\xff<>&=@-"),
    b"sep=;\n", b"\xff\xfe", b"\xef\xbb\xbf", b"\x00\xd8", b"&#xD800;", b"1e999", b"nan", b"9" * 5000,
    b"<row>", b"</c>", b' t="s"', b' s="99"', b"Login",
]  # fmt: skip


def damaged(data, chance):
    data = bytearray(data)
    for _ in range(chance.randint(1, 4)):
        start = chance.randrange(len(data) + 1)
        piece = chance.choice([chance.choice(PIECES), chance.randbytes(2), data[start - 20 : start], b""])
        data[start : start + chance.choice([0, 0, 1, 3, 30])] = piece
    return bytes(data)


def damaged_text(chance):
    encoding = chance.choice(["utf-8", "cp1252", "utf-16-le"])
    text_format = TextFormat(encoding, encoding == "utf-16-le", chance.choice(",;\t"))
    return damaged(b"".join(write_text(TABLE, text_format)), chance)


def damaged_archive(chance):
    return damaged(b"".join(write_xlsx(TABLE)), chance)


def damaged_xml(chance):
    source = zipfile.ZipFile(io.BytesIO(b"".join(write_xlsx(TABLE))))
    victim = chance.choice([*source.namelist(), *["xl/worksheets/sheet1.xml"] * 10])
    with zipfile.ZipFile(file := io.BytesIO(), "w") as copy:
        for name in source.namelist():
            copy.writestr(name, damaged(source.read(name), chance) if name == victim else source.read(name))
    return file.getvalue()


@pytest.mark.filterwarnings("ignore::UserWarning:openpyxl")
@pytest.mark.parametrize(("make", "runs"), [(damaged_text, 1500), (damaged_archive, 150), (damaged_xml, 200)])
def test_a_damaged_file_is_read_or_refused(make, runs):
    outcomes = Counter()
    for seed in range(runs):
        try:
            sheet = read_sheet(make(random.Random(seed)))
            students = read_roster(sheet).students
        except InputError:
            outcomes["refused"] += 1
            continue
        outcomes["read"] += 1
        text = "".join(cell for row in sheet.rows for cell in row.cells)
        assert b"\x00" not in text.encode(), seed  # PostgreSQL takes neither that nor a lone surrogate.
        assert len({student.account_login for student in students}) == len(students), seed
    assert set(outcomes) == {"read", "refused"}


def test_whatever_is_written_is_read_back():
    chance = random.Random(0)
    for seed in range(60):
        texts = ["a" + "".join(chance.choices(',;\t"\n <&ñ€=', k=4)) + "z" for _ in range(6)]
        rows = [["one", "two", "three"], texts[:3], texts[3:]]
        written = (
            write_xlsx(rows)
            if seed % 3 == 0
            else write_text(rows, TextFormat(separator=chance.choice(",;\t")))
        )
        assert [row.cells for row in read_sheet(b"".join(written)).rows] == rows, seed
