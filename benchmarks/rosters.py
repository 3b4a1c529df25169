"""Time to import large rosters and to refuse oversized sheets: python -m benchmarks.rosters."""

import io
import tempfile
import time
import zipfile
from pathlib import Path

from app import create_app
from app.courses.models import Role
from app.sheets import excel_format, write_text, write_xlsx
from benchmarks.options import parser_for
from config import Settings
from tests.people import new_course, new_person


def class_list(count, prefix):
    yield ["Name", "Email", "Student ID", "Section"]
    for number in range(count):
        yield [
            f"Simulated student {number}",
            f"{prefix}{number}@example.edu",
            f"{number:07}",
            "AB"[number % 2],
        ]


def as_csv(rows):
    return b"".join(write_text(rows, excel_format("en")))


def as_xlsx(rows):
    return b"".join(write_xlsx(rows))


def zip_bomb():
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", bytes(200 * 2**20))
    return file.getvalue()


def report(label, instructor, path, sheet, status):
    start = time.process_time()
    answer = instructor.api("POST", path, data=sheet)
    assert answer.status_code == status, answer.text
    print(f"{label:44}{time.process_time() - start:6.2f} s of CPU")


def main():
    sizes = ((1_000, "CSV", as_csv), (10_000, "CSV", as_csv), (10_000, "xlsx", as_xlsx))
    if parser_for(__doc__, "only 1,000 students").parse_args().quick:
        sizes = sizes[:1]
    with tempfile.TemporaryDirectory() as folder:
        app = create_app(Settings(data=Path(folder)))
        for count, kind, save in sizes:
            course = new_course(app)
            instructor = new_person(app, f"instructor{course.id}", course, Role.INSTRUCTOR)
            path, sheet = f"/courses/{course.id}/roster", save(class_list(count, f"c{course.id}s"))
            for step, suffix in (("preview", "/preview"), ("import", ""), ("import again", "")):
                report(f"{count:,} students, {kind}: {step}", instructor, path + suffix, sheet, 200)
        for label, sheet in {
            "11 MB file": bytes(11 * 2**20),
            "200 MB unpacked": zip_bomb(),
            "60,000 rows of CSV": as_csv(class_list(60_000, "s")),
            "60,000 rows of xlsx": as_xlsx(class_list(60_000, "s")),
        }.items():
            report(f"Refusing {label}", instructor, path, sheet, 413)


if __name__ == "__main__":
    main()
